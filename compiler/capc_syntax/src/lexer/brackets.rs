//! Pairs up brackets, which lets the parser look past a pair in one step and resume after one that has an error.

use super::Lexer;
use super::quoted::OpenString;
use crate::limits;
use crate::token::{Kind, Token};
use capc_span::{Diagnostic, Span, codes};
use std::num::NonZeroU32;

/// How many unclosed brackets a closing one may pass on the way to its own.
const MAX_PASSED: usize = 8;

pub(super) struct OpenBracket {
    token: usize,
    /// For the brace of `${`, the string that goes on after it.
    string: Option<OpenString>,
}

impl OpenBracket {
    /// The brace of a macro's `${`, outside any string.
    pub(super) fn is_splice(&self, lexer: &Lexer) -> bool {
        self.string.is_none() && lexer.text[..lexer.output.tokens[self.token].end as usize].ends_with("${")
    }
}

impl Lexer<'_> {
    pub(super) fn open_bracket(&mut self, kind: Kind, string: Option<OpenString>) {
        self.single(kind);
        self.open.push(OpenBracket { token: self.output.tokens.len() - 1, string });
        if self.open.len() > limits::MAX_NESTING {
            self.fatal = Some(limits::exceeded(self.span_from(self.offset - 1), limits::TOO_DEEP));
        }
    }

    pub(super) fn close_bracket(&mut self, opener: Kind, closer: Kind) {
        let start = self.offset;
        self.offset += 1;
        let mut innermost = self.open.iter().rev().take(MAX_PASSED);
        let Some(passed) = innermost.position(|open| self.output.tokens[open.token].kind == opener) else {
            let message = format!("this `{}` closes nothing", &self.text[start..self.offset]);
            return self.push_error(start, Diagnostic::error(codes::UNCLOSED, self.span_from(start), message));
        };
        self.abandon_brackets(self.open.len() - passed);
        let Some(open) = self.open.pop() else { return };
        self.output.tokens[open.token].closer = NonZeroU32::new(self.output.tokens.len() as u32);
        self.push(closer, start);
        if let Some(string) = open.string {
            self.interpolation_rest(string);
        }
    }

    /// A definition that is not indented cannot be inside parentheses, so they were left open.
    pub(super) fn abandon_brackets_before(&mut self, line_start: Kind) {
        let tokens = &self.output.tokens;
        let may_be_parameter = matches!(line_start, Kind::Val | Kind::Var)
            && tokens.last().is_some_and(|last| matches!(last.kind, Kind::OpenParen | Kind::Comma));
        if line_start.is_definition_keyword() && !may_be_parameter {
            let encloses = |open: &OpenBracket| {
                tokens[open.token].kind == Kind::OpenBrace || (tokens[open.token].indent as usize) < self.margin.len()
            };
            self.abandon_brackets(self.open.iter().rposition(encloses).map_or(0, |index| index + 1));
        }
    }

    /// Gives up on all but the outermost `kept` open brackets, and reports the innermost.
    pub(super) fn abandon_brackets(&mut self, kept: usize) {
        let innermost = self.open.drain(kept..).next_back();
        if let Some(open) = innermost {
            let token = self.output.tokens[open.token];
            let span = Span { file: self.file, start: token.start, end: token.end };
            let message = format!("this `{}` is never closed", &self.text[token.start as usize..token.end as usize]);
            let mut error = Diagnostic::error(codes::UNCLOSED, span, message);
            if let Some(inner) = self.misaligned_brace_after(open.token) {
                error = error.label(inner, "perhaps this one lacks its `}`: the one that closes it is indented less");
            }
            self.output.diagnostics.push(error);
        }
    }

    fn misaligned_brace_after(&self, index: usize) -> Option<Span> {
        let tokens = &self.output.tokens;
        let is_misaligned = |opener: &&Token| {
            let closer = opener.closer.map(|closer| tokens[closer.get() as usize]);
            opener.kind == Kind::OpenBrace
                && closer.is_some_and(|closer| closer.starts_line && closer.indent < opener.indent)
        };
        let brace = tokens[index..].iter().find(is_misaligned)?;
        Some(Span { file: self.file, start: brace.start, end: brace.end })
    }
}
