//! Finds where strings, characters and backquoted names end. Their escapes are read later, in `literal`.

use super::{Lexer, is_name_part, is_name_start};
use crate::token::Kind;
use capc_span::{Diagnostic, Span, codes};

const TRIPLE_QUOTE: &str = "\"\"\"";

#[derive(Clone, Copy)]
pub(super) struct OpenString {
    start: usize,
    is_triple: bool,
    is_interpolated: bool,
}

enum Stop {
    /// At the closing quotes, which are this many bytes long.
    Closed(usize),
    Splice,
    Unclosed,
}

impl Lexer<'_> {
    fn open_string(&mut self) -> OpenString {
        let is_triple = self.rest().starts_with(TRIPLE_QUOTE);
        let string = OpenString { start: self.offset, is_triple, is_interpolated: false };
        self.offset += if string.is_triple { TRIPLE_QUOTE.len() } else { 1 };
        string
    }

    fn skip_text(&mut self, string: OpenString) -> Stop {
        while self.offset < self.text.len() {
            match (self.byte(0), self.byte(1)) {
                (b'"', _) if !string.is_triple => return Stop::Closed(1),
                // Of a longer run of quotes, the last three close the string.
                (b'"', b'"') if self.byte(2) == b'"' && self.byte(3) != b'"' => {
                    return Stop::Closed(TRIPLE_QUOTE.len());
                }
                (b'\n', _) if !string.is_triple => break,
                (b'\\', b'"' | b'\\') if !string.is_triple => self.offset += 2,
                (b'$', b'$' | b'"') if string.is_interpolated => self.offset += 2,
                (b'$', _) if string.is_interpolated => return Stop::Splice,
                _ => self.offset += 1,
            }
        }
        Stop::Unclosed
    }

    fn unclosed_string(&mut self, string: OpenString, token_start: usize) {
        let error =
            Diagnostic::error(codes::UNCLOSED, Span::new(self.file, string.start, string.start + 1), "unclosed string");
        let help = if string.is_triple {
            "end it with `\"\"\"`"
        } else {
            "end it with `\"` on the same line, or use `\"\"\"` for several lines"
        };
        self.push_error(token_start, error.help(help));
    }

    pub(super) fn string(&mut self) {
        let string = self.open_string();
        if let Stop::Closed(length) = self.skip_text(string) {
            self.offset += length;
            self.push(Kind::String, string.start);
        } else {
            self.unclosed_string(string, string.start);
        }
    }

    pub(super) fn interpolation(&mut self, start: usize) {
        let string = OpenString { is_interpolated: true, ..self.open_string() };
        self.push(Kind::InterpolationStart, start);
        self.interpolation_rest(string);
    }

    /// Reads up to the end of the string, or up to a `${`, whose closing brace comes back here.
    pub(super) fn interpolation_rest(&mut self, string: OpenString) {
        loop {
            let start = self.offset;
            let stop = self.skip_text(string);
            self.push(Kind::InterpolationText, start);
            let start = self.offset;
            match stop {
                Stop::Unclosed => return self.unclosed_string(string, start),
                Stop::Closed(length) => {
                    self.offset += length;
                    return self.push(Kind::InterpolationEnd, start);
                }
                Stop::Splice => self.offset += 1,
            }
            match self.peek() {
                Some('{') => return self.open_bracket(Kind::OpenBrace, Some(string)),
                Some(c) if is_name_start(c) => {
                    self.skip_while(|c| c != '$' && is_name_part(c));
                    let is_this = &self.text[start + 1..self.offset] == "this";
                    self.push(if is_this { Kind::This } else { Kind::Name }, start + 1);
                }
                _ => {
                    let span = self.span_from(start);
                    let error =
                        Diagnostic::error(codes::BAD_LITERAL, span, "a `$` here must be followed by a name or `{`");
                    self.output.diagnostics.push(error.fix("for a dollar sign, write `$$`", span, "$$"));
                }
            }
        }
    }

    /// The length of what stands between the quote here and the next one on this line.
    fn quoted_length(&self, quote: char, skipped: usize) -> Option<usize> {
        let mut inside = self.rest()[1..].char_indices().take_while(|&(_, c)| c != '\n').skip(skipped);
        inside.find(|&(_, c)| c == quote).map(|(at, _)| at)
    }

    pub(super) fn character(&mut self) {
        let start = self.offset;
        let skipped = match (self.byte(1), self.byte(2)) {
            (b'\\', _) => 2,
            (b'\'', b'\'') => 1,
            _ => 0,
        };
        if let Some(length) = self.quoted_length('\'', skipped) {
            self.offset += length + 2;
            return self.push(Kind::Char, start);
        }
        self.offset += 1;
        let is_in_splice = self.open.iter().any(|open| open.is_splice(self));
        let error = if is_in_splice || matches!(self.byte(0), b'{' | b'[') {
            Diagnostic::error(codes::MACRO, self.span_from(start), "macros are not supported")
                .help("write an ordinary `def`")
        } else if self.byte(0).is_ascii_alphabetic() && self.byte(1).is_ascii_alphanumeric() {
            self.skip_while(is_name_part);
            let (span, name) = (self.span_from(start), &self.text[start + 1..self.offset]);
            Diagnostic::error(codes::OTHER_FORM, span, "symbol literals are not supported").fix(
                "write a string",
                span,
                format!("\"{name}\""),
            )
        } else {
            Diagnostic::error(codes::UNCLOSED, self.span_from(start), "unclosed character literal")
        };
        self.push_error(start, error);
    }

    pub(super) fn backquoted(&mut self) {
        let start = self.offset;
        if let Some(length) = self.quoted_length('`', 0).filter(|&length| length > 0) {
            self.offset += length + 2;
            return self.push(Kind::Backquoted, start);
        }
        self.offset += 1;
        self.push_error(
            start,
            Diagnostic::error(codes::UNCLOSED, self.span_from(start), "unclosed or empty backquoted name"),
        );
    }
}
