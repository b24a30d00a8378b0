//! Significant indentation: which line breaks end an expression, and where indented blocks start and end.

use super::Parser;
use crate::token::{Kind, Token};

#[derive(Clone, Copy)]
pub(super) struct Region {
    /// A line that is indented less than this is outside the region.
    pub floor: u32,
    /// The indentation of the line on which the current statement starts.
    pub statement: u32,
    /// A line that starts with an operator continues an expression here if it is indented at least this much.
    operator_floor: u32,
    /// False inside parentheses and square brackets.
    lines_separate: bool,
}

impl Region {
    pub const FILE: Region = Region { floor: 0, statement: 0, operator_floor: 0, lines_separate: true };
}

impl Parser<'_> {
    pub(super) fn is_offside(&self) -> bool {
        let token = self.token();
        token.starts_line && token.indent < self.region.floor
    }

    /// Whether no line break that counts comes before the next token.
    pub(super) fn is_joined(&self) -> bool {
        !self.token().starts_line || !self.region.lines_separate && !self.is_offside()
    }

    pub(super) fn is_in_parens(&self) -> bool {
        !self.region.lines_separate
    }

    pub(super) fn starts_indented_line(&self, token: Token) -> bool {
        token.starts_line && token.indent > self.region.statement && token.indent >= self.region.floor
    }

    /// Whether the next token starts a line that is indented more than the current statement.
    pub(super) fn is_indented(&self) -> bool {
        self.starts_indented_line(self.token())
    }

    /// Whether the next token is this opening bracket, and goes with what comes before it.
    pub(super) fn at_attached(&self, opener: Kind) -> bool {
        self.kind() == opener
            && (self.is_joined()
                || self.is_indented()
                    && !self.token().follows_blank_line
                    && self.last_outdent != self.position
                    && !matches!(self.after_group().kind, Kind::LeftArrow | Kind::FatArrow))
    }

    /// Whether the token at `index` starts a line as an infix operator, as `&& b` does and `-b` does not.
    pub(super) fn is_leading_operator(&self, index: usize) -> bool {
        let (operator, operand) = (self.token_at(index), self.token_at(index + 1));
        let is_symbolic = match operator.kind {
            Kind::Operator => !self.is_word(operator, "???"),
            Kind::Name => self.text_of(operator).ends_with(crate::lexer::is_operator_part),
            kind => kind == Kind::Backquoted && !operand.starts_line,
        };
        is_symbolic
            && !operator.follows_blank_line
            && operator.end < operand.start
            && operand.kind.starts_operand()
            && (operand.kind != Kind::Operator || matches!(self.text_of(operand), "-" | "+" | "!" | "~" | "???"))
            && operand.indent >= operator.indent
    }

    pub(super) fn at_infix_operator(&self) -> bool {
        self.kind().is_identifier()
            && (self.is_joined()
                || self.token().indent >= self.region.operator_floor && self.is_leading_operator(self.position))
    }

    fn in_region<T>(&mut self, region: Region, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.region, region);
        let result = parse(self);
        self.region = outer;
        result
    }

    /// Parses the indented block that starts at the next token.
    pub(super) fn in_indented<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let floor = self.token().indent;
        let operator_floor = floor.min(self.region.statement.max(self.previous().indent) + 1);
        let result = self.in_region(Region { floor, statement: floor, operator_floor, lines_separate: true }, parse);
        self.last_outdent = self.position;
        result
    }

    /// Parses lines that are indented at least to `floor`, the first of which may have begun already.
    pub(super) fn in_lines<T>(&mut self, floor: u32, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.in_region(Region { floor, operator_floor: floor, lines_separate: true, ..self.region }, parse)
    }

    /// Parses something in which line breaks mean nothing.
    pub(super) fn across_lines<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.in_region(Region { lines_separate: false, ..self.region }, parse)
    }

    /// Parses the inside of the brackets that the next token opens, where line breaks mean nothing.
    pub(super) fn in_parens<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.in_brackets(false, parse)
    }

    /// Parses the inside of the brackets that the next token opens, where line breaks separate statements.
    pub(super) fn in_braces<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.in_brackets(true, parse)
    }

    fn in_brackets<T>(&mut self, lines_separate: bool, parse: impl FnOnce(&mut Self) -> T) -> T {
        let opener = self.token();
        self.bump();
        let Some(closer) = opener.closer.map(|closer| closer.get() as usize) else {
            // The lexer has reported the bracket. Indentation is the best guess at where it should have closed.
            if lines_separate {
                self.note_damage()
            } else {
                self.start_recovery()
            }
            return self.in_lines(self.region.statement + 1, parse);
        };
        let result = self.in_region(Region { floor: 0, operator_floor: 0, lines_separate, ..self.region }, parse);
        if self.position < closer {
            let closer = self.text_of(self.tokens[closer]);
            self.expected(&format!("`{closer}`"));
        }
        self.position = self.position.max(closer + 1);
        result
    }
}
