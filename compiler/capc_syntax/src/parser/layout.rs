//! Significant indentation: which line breaks end an expression, and where indented blocks start and end.
//!
//! Whether a line break matters depends on the construct that it falls in, which a lexer cannot know. So there are no
//! indent and outdent tokens. Each token carries the indentation of its line, and the parser carries a [`Region`]. A
//! token that starts a line to the left of the region's floor is *offside*: `at` and `eat` do not see it, so every
//! rule stops there as it would at a closing brace.
//!
//! ```text
//! def total =           statement 0. After `=`, the next line is indented more: a region with floor 2 opens
//!   val n = items       statement 2
//!     .map(price(       `.` is not offside, so the expression goes on. In parentheses the floor is 0,
//!   _))                 and line breaks mean nothing
//!     .sum
//!   n                   starts a line, and no rule wants it: a new statement
//!   + tax               an operator with a space after it continues the line above
//! def other = 0         offside: the region closes, and the rule around it sees `def`
//! ```
//!
//! A rule asks one of three questions about the next token: is it offside, is it *joined* to what came before, or does
//! it start a line that is *indented* more than the current statement, and so may open a block?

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
    line_breaks: LineBreaks,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LineBreaks {
    Separate,
    /// As inside parentheses and square brackets.
    Ignored,
}

impl Region {
    pub const FILE: Region = Region { floor: 0, statement: 0, operator_floor: 0, line_breaks: LineBreaks::Separate };
}

impl Parser<'_> {
    pub(super) fn is_offside(&self) -> bool {
        let token = self.token();
        token.starts_line && token.indent < self.region.floor
    }

    /// Whether no line break that counts comes before the next token.
    pub(super) fn is_joined(&self) -> bool {
        !self.token().starts_line || self.is_in_parens() && !self.is_offside()
    }

    pub(super) fn is_in_parens(&self) -> bool {
        self.region.line_breaks == LineBreaks::Ignored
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
        let result = self
            .in_region(Region { floor, statement: floor, operator_floor, line_breaks: LineBreaks::Separate }, parse);
        self.last_outdent = self.position;
        result
    }

    /// Parses lines that are indented at least to `floor`, the first of which may have begun already.
    pub(super) fn in_lines<T>(&mut self, floor: u32, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.in_region(Region { floor, operator_floor: floor, line_breaks: LineBreaks::Separate, ..self.region }, parse)
    }

    /// Parses something in which line breaks mean nothing.
    pub(super) fn across_lines<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.in_region(Region { line_breaks: LineBreaks::Ignored, ..self.region }, parse)
    }

    /// Parses the inside of the brackets that the next token opens, where line breaks mean nothing.
    pub(super) fn in_parens<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.in_brackets(LineBreaks::Ignored, parse)
    }

    /// Parses the inside of the brackets that the next token opens, where line breaks separate statements.
    pub(super) fn in_braces<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.in_brackets(LineBreaks::Separate, parse)
    }

    fn in_brackets<T>(&mut self, line_breaks: LineBreaks, parse: impl FnOnce(&mut Self) -> T) -> T {
        let opener = self.token();
        self.bump();
        let Some(closer) = opener.closer.map(|closer| closer.get() as usize) else {
            // The lexer has reported the bracket. Indentation is the best guess at where it should have closed.
            match line_breaks {
                LineBreaks::Separate => self.note_damage(),
                LineBreaks::Ignored => self.start_recovery(),
            }
            return self.in_lines(self.region.statement + 1, parse);
        };
        let result = self.in_region(Region { floor: 0, operator_floor: 0, line_breaks, ..self.region }, parse);
        if self.position < closer {
            let closer = self.text_of(self.tokens[closer]);
            self.expected(&format!("`{closer}`"));
        }
        self.position = self.position.max(closer + 1);
        result
    }
}
