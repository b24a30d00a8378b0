//! Splits text into tokens, and records the layout of their lines.

mod brackets;
mod quoted;
mod stray;

use crate::MAX_ERRORS;
use crate::token::{Kind, Token};
use brackets::OpenBracket;
use capc_span::{Diagnostic, FileId, Span, codes};

pub(crate) struct Lexed {
    /// The last one is `EndOfFile`.
    pub tokens: Vec<Token>,
    /// Each doc comment with the index of the token after it, in order.
    pub docs: Vec<(usize, Span)>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Fails if the file's structure cannot be known, which would make any further error a guess.
pub(crate) fn lex(file: FileId, text: &str) -> Result<Lexed, Box<Diagnostic>> {
    let mut lexer = Lexer {
        file,
        text,
        offset: 0,
        output: Lexed {
            tokens: Vec::with_capacity(text.len().min(1 << 20) / 4),
            docs: Vec::new(),
            diagnostics: Vec::new(),
        },
        open: Vec::new(),
        at_line_start: true,
        after_blank_line: false,
        margin: 0..0,
        previous_margin: 0..0,
        fatal: None,
        defines_arrow: !text.is_ascii()
            && ["def ⇒", "def ←", "class ⇒", "type ⇒"].iter().any(|start| text.contains(start)),
    };
    lexer.run();
    lexer.fatal.map_or(Ok(lexer.output), |error| Err(Box::new(error)))
}

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    offset: usize,
    output: Lexed,
    open: Vec<OpenBracket>,
    at_line_start: bool,
    after_blank_line: bool,
    /// The white space that starts this line, and that of the last line with a token.
    margin: std::ops::Range<usize>,
    previous_margin: std::ops::Range<usize>,
    /// The error after which reading stops.
    fatal: Option<Diagnostic>,
    defines_arrow: bool,
}

pub(crate) fn is_name_start(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_alphabetic() || c == '_' || c == '$' } else { unicode_ident::is_xid_start(c) }
}

fn is_name_part(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_alphanumeric() || c == '_' || c == '$' } else { unicode_ident::is_xid_continue(c) }
}

pub(crate) fn is_operator_part(c: char) -> bool {
    matches!(c, '!' | '#' | '%' | '&' | '*' | '+' | '-' | '/' | ':' | '<' | '=' | '>' | '?' | '@' | '\\' | '^' | '|' | '~')
        // The arrows and the mathematical operators, but for the minus sign, which would pass for `-`.
        || matches!(c, '¬' | '±' | '×' | '÷' | '\u{2190}'..='\u{2211}' | '\u{2213}'..='\u{22FF}' | '\u{27C0}'..='\u{27E5}' | '\u{2A00}'..='\u{2AFF}')
}

impl Lexer<'_> {
    fn run(&mut self) {
        if self.text.starts_with("#!") {
            self.skip_while(|c| c != '\n');
        }
        self.read_margin();
        while let Some(c) = self.peek() {
            if self.fatal.is_some() || self.output.diagnostics.len() >= MAX_ERRORS {
                break;
            }
            let start = self.offset;
            match c {
                ' ' | '\t' | '\r' | '\x0C' => self.offset += 1,
                '\n' => self.line_break(),
                '/' if self.byte(1) == b'/' => self.offset += self.rest().find('\n').unwrap_or(self.rest().len()),
                '/' if self.byte(1) == b'*' => self.block_comment(),
                '(' => self.open_bracket(Kind::OpenParen, None),
                '[' => self.open_bracket(Kind::OpenBracket, None),
                '{' => self.open_bracket(Kind::OpenBrace, None),
                ')' => self.close_bracket(Kind::OpenParen, Kind::CloseParen),
                ']' => self.close_bracket(Kind::OpenBracket, Kind::CloseBracket),
                '}' => self.close_bracket(Kind::OpenBrace, Kind::CloseBrace),
                ',' => self.single(Kind::Comma),
                ';' => self.single(Kind::Semicolon),
                '.' if !self.byte(1).is_ascii_digit() => self.single(Kind::Dot),
                '.' | '0'..='9' => self.number(),
                '"' => self.string(),
                '\'' => self.character(),
                '`' => self.backquoted(),
                _ if is_name_start(c) => self.word(),
                _ if is_operator_part(c) => {
                    self.skip_operator();
                    self.push(self.operator_kind(start), start);
                }
                _ => self.bad_character(c),
            }
        }
        self.abandon_brackets(0);
        self.at_line_start = true;
        self.margin = 0..0;
        self.push(Kind::EndOfFile, self.offset);
        self.mark_end_markers();
    }

    fn rest(&self) -> &str {
        &self.text[self.offset..]
    }

    fn peek(&self) -> Option<char> {
        match *self.text.as_bytes().get(self.offset)? {
            byte @ ..0x80 => Some(byte.into()),
            _ => self.rest().chars().next(),
        }
    }

    fn byte(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.offset + ahead).copied().unwrap_or(0)
    }

    fn skip_while(&mut self, accepts: impl Fn(char) -> bool) {
        // Nearly all text is ASCII, which needs no decoding.
        let bytes = &self.text.as_bytes()[self.offset..];
        self.offset += bytes.iter().take_while(|&&byte| byte.is_ascii() && accepts(byte.into())).count();
        if !self.byte(0).is_ascii() {
            self.offset += self.rest().find(|c| !accepts(c)).unwrap_or(self.rest().len());
        }
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start, self.offset)
    }

    fn single(&mut self, kind: Kind) {
        self.offset += 1;
        self.push(kind, self.offset - 1);
    }

    #[inline(never)]
    fn start_line(&mut self, first: Kind) {
        self.check_margin();
        self.abandon_brackets_before(first);
    }

    #[inline]
    fn push(&mut self, kind: Kind, start: usize) {
        if self.at_line_start {
            self.start_line(kind);
        }
        self.output.tokens.push(Token {
            kind,
            starts_line: std::mem::take(&mut self.at_line_start),
            follows_blank_line: std::mem::take(&mut self.after_blank_line),
            indent: self.margin.len() as u32,
            start: start as u32,
            end: self.offset as u32,
            closer: None,
        });
    }

    fn push_error(&mut self, start: usize, error: Diagnostic) {
        self.output.diagnostics.push(error);
        self.push(Kind::Error, start);
    }

    fn line_break(&mut self) {
        self.after_blank_line |= self.margin.end == self.offset;
        self.offset += 1;
        self.at_line_start = true;
        self.read_margin();
    }

    fn read_margin(&mut self) {
        let start = self.offset;
        self.skip_while(|c| c == ' ' || c == '\t');
        self.margin = start..self.offset;
    }

    /// The parser compares margins by their width alone. That is right only if, of two lines in a row, one's margin
    /// starts with the other's: a tab is neither more nor less than two spaces.
    fn check_margin(&mut self) {
        let previous = std::mem::replace(&mut self.previous_margin, self.margin.clone());
        let (above, here) = (&self.text[previous.clone()], &self.text[self.margin.clone()]);
        if !above.starts_with(here) && !here.starts_with(above) && self.fatal.is_none() {
            let describe = |margin: &str| match (margin.contains('\t'), margin.contains(' ')) {
                (true, true) => "indented with tabs and spaces",
                (true, false) => "indented with tabs",
                _ => "indented with spaces",
            };
            let span = Span::new(self.file, self.margin.start, self.margin.end);
            self.fatal = Some(
                Diagnostic::error(
                    codes::INDENTATION,
                    span,
                    "tabs and spaces are mixed, so the indentation is ambiguous",
                )
                .here(describe(here))
                .label(Span::new(self.file, previous.start, previous.end), describe(above))
                .help("indent the whole file with spaces, or the whole file with tabs"),
            );
        }
    }

    fn block_comment(&mut self) {
        let start = self.offset;
        let mut depth = 0_usize;
        loop {
            let bytes = &self.text.as_bytes()[self.offset..];
            self.offset += bytes.iter().take_while(|&&byte| byte != b'/' && byte != b'*').count();
            match (self.byte(0), self.byte(1)) {
                (b'/', b'*') => (depth, self.offset) = (depth + 1, self.offset + 2),
                (b'*', b'/') => (depth, self.offset) = (depth - 1, self.offset + 2),
                _ if self.offset >= self.text.len() => {
                    let error =
                        Diagnostic::error(codes::UNCLOSED, Span::new(self.file, start, start + 2), "unclosed comment");
                    return self.push_error(start, error.note("comments nest, so each `/*` needs a `*/` of its own"));
                }
                _ => self.offset += 1,
            }
            if depth == 0 {
                break;
            }
        }
        let comment = &self.text[start..self.offset];
        if comment.starts_with("/**") && comment.len() > "/**/".len() {
            self.output.docs.push((self.output.tokens.len(), self.span_from(start)));
        }
        self.at_line_start |= comment.contains('\n');
    }

    fn skip_operator(&mut self) {
        while let Some(c) = self.peek().filter(|&c| is_operator_part(c)) {
            if c == '/' && matches!(self.byte(1), b'/' | b'*') {
                break;
            }
            self.offset += c.len_utf8();
        }
    }

    /// The arrows `⇒` and `←` are Scala 2's spellings of `=>` and `<-`, unless the file defines an operator so named.
    fn operator_kind(&self, start: usize) -> Kind {
        match &self.text[start..self.offset] {
            "⇒" if !self.defines_arrow => Kind::FatArrow,
            "←" if !self.defines_arrow => Kind::LeftArrow,
            operator => Kind::of_operator(operator),
        }
    }

    fn word(&mut self) {
        let start = self.offset;
        self.skip_while(is_name_part);
        if self.offset > start + 1 && self.text[..self.offset].ends_with('_') {
            self.skip_operator();
        }
        match Kind::of_word(&self.text[start..self.offset]) {
            Kind::Name if self.byte(0) == b'"' => self.interpolation(start),
            kind => self.push(kind, start),
        }
    }

    /// Takes any letters after the digits too, so that `12ab` is one bad number.
    fn number(&mut self) {
        let start = self.offset;
        let is_decimal = !matches!((self.byte(0), self.byte(1)), (b'0', b'x' | b'X' | b'b' | b'B'));
        let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_';
        self.skip_while(is_part);
        if is_decimal && self.byte(0) == b'.' && self.byte(1).is_ascii_digit() {
            self.offset += 1;
            self.skip_while(is_part);
        }
        let after_exponent = is_decimal && self.text[..self.offset].ends_with(['e', 'E']);
        if after_exponent && matches!(self.byte(0), b'+' | b'-') && self.byte(1).is_ascii_digit() {
            self.offset += 1;
            self.skip_while(is_part);
        }
        self.push(Kind::Number, start);
    }

    /// `end` is a keyword only where it and one more word make up a line.
    fn mark_end_markers(&mut self) {
        let tokens = &mut self.output.tokens;
        for index in 0..tokens.len().saturating_sub(2) {
            let [word, subject, next] = [tokens[index], tokens[index + 1], tokens[index + 2]];
            if word.starts_line
                && word.kind == Kind::Name
                && !subject.starts_line
                && next.starts_line
                && &self.text[word.start as usize..word.end as usize] == "end"
                && (subject.kind.is_identifier()
                    || matches!(
                        subject.kind,
                        Kind::If
                            | Kind::While
                            | Kind::For
                            | Kind::Match
                            | Kind::Try
                            | Kind::New
                            | Kind::This
                            | Kind::Given
                            | Kind::Val
                            | Kind::Throw
                    ))
            {
                tokens[index].kind = Kind::End;
            }
        }
    }
}
