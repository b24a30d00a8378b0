//! Reports syntax errors, one for each mistake, and finds the place to go on from.
//!
//! After a mistake the parser no longer knows where it is, and its next errors would be echoes of the first. So the
//! first one switches reports off. Every rule still returns a tree, with `Error` nodes for what it lacks, until the
//! loop over statements skips to the next line that starts one. Brackets were paired by the lexer, so a skip takes a
//! whole pair in one step and never leaves the pair that it is in.
//!
//! ```text
//! def area(w: Int h: Int) =     the one error: expected `)`. The parser goes on after the paired `)`
//!   w * h                       read, with reports off
//! def twice = area(1, 2) * 2    a new statement: reports are on again
//! ```
//!
//! The type checker would now find that `area` takes one argument, which is one more echo. So the parser also records
//! the [`Damage`]: the span of `area`, and its name, since the mistake was in a signature. The driver drops later
//! errors that lie in such a span or concern such a name. A mistake in a body damages no name.

use super::Parser;
use super::left_out::Feature;
use crate::ast::{Expr, ExprKind};
use crate::token::Kind;
use crate::{Damage, MAX_ERRORS};
use capc_span::{Diagnostic, Span, Symbol, codes};

pub(super) struct Errors {
    diagnostics: Vec<Diagnostic>,
    /// Set from an error to the end of its statement, where further errors are likely to be its echoes.
    recovering: bool,
    damage: Damage,
    harm: Harm,
    in_body: bool,
}

/// What errors have done to the current top-level statement.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Harm {
    None,
    Body,
    Signature,
}

impl Errors {
    pub fn after_lexing(diagnostics: Vec<Diagnostic>) -> Errors {
        Errors { diagnostics, recovering: false, damage: Damage::default(), harm: Harm::None, in_body: false }
    }

    /// The errors in order. Of the syntax errors on a line only the first found is kept, which favours the lexer's.
    pub fn finish(self, text: &str) -> (Vec<Diagnostic>, Damage) {
        let is_cut_short = self.diagnostics.len() >= MAX_ERRORS;
        let mut diagnostics = self.diagnostics;
        diagnostics.truncate(MAX_ERRORS);
        if !diagnostics.is_empty() {
            let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
            let mut seen = std::collections::HashSet::new();
            diagnostics.retain(|error| {
                let line = line_ends.partition_point(|&end| end < error.primary.span.start as usize);
                // The plain syntax errors count as one kind, and each left-out feature as a kind of its own.
                let kind = error.code.max(codes::NOT_SOURCE);
                seen.insert((line, error.is_error(), kind))
            });
            diagnostics.sort_by_key(|error| error.primary.span.start);
        }
        if is_cut_short && let Some(last) = diagnostics.last_mut() {
            last.notes.push(format!("after {MAX_ERRORS} syntax errors, the rest of the file was not read"));
        }
        (diagnostics, Damage { is_total: is_cut_short, ..self.damage })
    }
}

impl Parser<'_> {
    /// Reports an error after which the parser still knows where it is.
    pub(super) fn report(&mut self, error: Diagnostic) {
        if !self.errors.recovering && !self.has_too_many_errors() {
            self.errors.diagnostics.push(error);
        }
    }

    pub(super) fn has_too_many_errors(&self) -> bool {
        self.errors.diagnostics.len() >= MAX_ERRORS
    }

    /// Reports an error that leaves the rest of the statement in doubt.
    pub(super) fn fail(&mut self, error: Diagnostic) {
        self.report(error);
        self.start_recovery();
    }

    pub(super) fn start_recovery(&mut self) {
        self.errors.recovering = true;
        self.note_damage();
    }

    pub(super) fn is_recovering(&self) -> bool {
        self.errors.recovering
    }

    pub(super) fn note_damage(&mut self) {
        self.errors.harm = self.errors.harm.max(if self.errors.in_body { Harm::Body } else { Harm::Signature });
    }

    pub(super) fn misplaced(&mut self, span: Span, message: impl Into<String>, help: &str) {
        self.report(Diagnostic::error(codes::MISPLACED_SYNTAX, span, message).help(help));
        self.note_damage();
    }

    pub(super) fn expected(&mut self, description: &str) {
        let error = |span, found: &str| {
            Diagnostic::error(codes::UNEXPECTED_TOKEN, span, format!("expected {description}, found {found}"))
        };
        let is_keyword = self.text().starts_with(char::is_alphabetic) && Kind::of_word(self.text()) != Kind::Name;
        let error = match self.kind() {
            Kind::Error => return self.start_recovery(),
            Kind::Do if self.at_do_while() => return self.unexpected(description),
            Kind::EndOfFile => error(self.end_of_previous(), "the end of the file"),
            _ if self.token().starts_line && self.position > 0 && (self.is_offside() || !self.is_in_parens()) => {
                error(self.end_of_previous(), "the end of the line")
            }
            _ if is_keyword && description == "a name" => error(self.span(), &format!("the keyword `{}`", self.text()))
                .fix("a keyword in backquotes is a name", self.span(), format!("`{}`", self.text())),
            _ => error(self.span(), &self.describe_token()),
        };
        self.fail(error);
    }

    /// Reports the next token itself, even if it starts a line.
    pub(super) fn unexpected(&mut self, description: &str) {
        match self.kind() {
            Kind::Error => {}
            Kind::Do if self.at_do_while() => self.left_out(Feature::DoWhile, self.span()),
            _ => {
                let message = format!("expected {description}, found {}", self.describe_token());
                self.report(Diagnostic::error(codes::UNEXPECTED_TOKEN, self.span(), message));
            }
        }
        self.start_recovery();
    }

    /// Whether the `do` that comes next, which no loop has taken, stands where a statement starts.
    fn at_do_while(&self) -> bool {
        self.token().starts_line || matches!(self.previous().kind, Kind::OpenBrace | Kind::Equals | Kind::Semicolon)
    }

    fn describe_token(&self) -> String {
        match self.kind() {
            Kind::String | Kind::InterpolationStart | Kind::InterpolationText => "a string".to_owned(),
            _ => format!("`{}`", self.text().chars().take(40).collect::<String>()),
        }
    }

    pub(super) fn missing_expr(&mut self, description: &str) -> Expr {
        self.expected(description);
        Expr { kind: ExprKind::Error, span: self.end_of_previous() }
    }

    /// After an error, skips the rest of the statement, with the lines that are indented under it.
    pub(super) fn recover(&mut self) {
        if !self.errors.recovering {
            return;
        }
        loop {
            let token = self.token();
            let continues =
                matches!(token.kind, Kind::Then | Kind::Else | Kind::Catch | Kind::Finally | Kind::Yield | Kind::Dot);
            if token.kind.is_closer() || token.kind == Kind::EndOfFile {
                return;
            }
            if token.starts_line && !self.is_indented() && (self.is_offside() || !continues) {
                self.errors.recovering = false;
                return;
            }
            self.note_damage();
            self.skip_group();
        }
    }

    /// Parses the body of a def or a val, where an error does not change what other code sees.
    pub(super) fn in_body<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.errors.in_body, true);
        let result = parse(self);
        self.errors.in_body = outer;
        result
    }

    /// Records what errors have done to the top-level statement that started at the token `first`.
    pub(super) fn record_damage(&mut self, first: usize) {
        let harm = std::mem::replace(&mut self.errors.harm, Harm::None);
        if harm == Harm::None {
            return;
        }
        let tokens = &self.tokens[first..self.position.max(first + 1)];
        self.errors.damage.spans.push(self.span_from(self.span_of(tokens[0])));
        let is_import = matches!(tokens[0].kind, Kind::Import | Kind::Export);
        for (index, pair) in tokens.windows(2).enumerate() {
            // A definition at the margin of a broken body was most likely meant to come after it.
            let is_outermost = pair[0].indent <= tokens[0].indent;
            let is_defined = pair[0].kind.is_definition_keyword()
                && (harm == Harm::Signature || is_outermost && index > 0 && pair[0].starts_line);
            if pair[1].kind.is_identifier() && (is_defined || is_import) {
                let name = Symbol::from(self.text_of(pair[1]).trim_matches('`'));
                self.errors.damage.names.push(name);
            }
        }
    }
}
