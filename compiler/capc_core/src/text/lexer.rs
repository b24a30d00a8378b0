//! Splits Core text into tokens, and pairs its brackets.

use crate::Literal;
use capc_span::codes::CORE_SYNTAX;
use capc_span::{Diagnostic, FileId, Span, Symbol};
use std::fmt::Write;

const BARE_KEYWORDS: &[&str] = &["Box", "Top", "box", "forall", "fun", "in", "let", "platform", "unbox"];
const EXTENDED_KEYWORDS: &[&str] = &[
    "Box", "Infinity", "NaN", "Nothing", "Top", "abstract", "any", "as", "box", "case", "catch", "class", "def", "do",
    "else", "entry", "extends", "false", "finally", "forall", "fun", "if", "in", "init", "is", "lazy", "let", "match",
    "narrow", "new", "object", "own", "peek", "rec", "return", "super", "trait", "true", "try", "unbox", "uses", "val",
    "var", "while",
];
const BARE_PUNCTUATION: &[&str] = &["<:", "(", ")", "[", "]", "{", "}", ",", ":", "=", "*"];
const EXTENDED_PUNCTUATION: &[&str] = &[">:", "::", ":=", "==", "=>", ".", "@", "+", "-", "^"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Bare,
    Extended,
}

impl Dialect {
    fn keyword(self, word: &str) -> Option<&'static str> {
        let keywords = if self == Dialect::Bare { BARE_KEYWORDS } else { EXTENDED_KEYWORDS };
        keywords.binary_search(&word).ok().map(|index| keywords[index])
    }

    fn continues_word(self, c: char) -> bool {
        c.is_alphanumeric() || c == '_' || if self == Dialect::Bare { c == '\'' } else { c == '#' || c == '$' }
    }

    /// Whether the text can be written as a name without quotes.
    pub fn is_plain_name(self, text: &str) -> bool {
        text.starts_with(starts_word) && text.chars().all(|c| self.continues_word(c)) && self.keyword(text).is_none()
    }
}

fn starts_word(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

/// `text%number`. The number only tells names apart, and is 0 where none is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identifier {
    pub text: Symbol,
    pub number: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// A keyword or punctuation.
    Fixed(&'static str),
    Name(Identifier),
    Literal(Literal),
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The index of the next token, or for an opening bracket that of the token after its partner.
    pub after: usize,
}

/// Writes text between quotes, with the escapes that the lexer reads.
pub fn write_quoted(out: &mut String, text: &str, quote: char) {
    out.push(quote);
    for c in text.chars() {
        match c {
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            _ if c == quote || c == '\\' => out.extend(['\\', c]),
            // A second slash is escaped so that no tool takes the rest of the line for a comment.
            _ if c.is_control() || (c.is_whitespace() && c != ' ') || (c == '/' && out.ends_with('/')) => {
                let _ = write!(out, "\\u{{{:x}}}", c as u32);
            }
            _ => out.push(c),
        }
    }
    out.push(quote);
}

pub struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    at: usize,
    start: usize,
    dialect: Dialect,
}

impl<'a> Lexer<'a> {
    pub fn new(file: FileId, text: &'a str) -> Lexer<'a> {
        Lexer { file, text, at: 0, start: 0, dialect: Dialect::Bare }
    }

    /// Reads the header if there is one, and gives its version. No term of the bare calculus starts like it.
    pub fn header(&mut self) -> Option<(&'a str, Span)> {
        self.skip_blanks();
        if self.take_while(char::is_alphanumeric) == "core" {
            self.skip_blanks();
            if self.rest().starts_with(|c: char| c.is_ascii_digit()) {
                self.dialect = Dialect::Extended;
                return Some((self.take_while(|c| c.is_alphanumeric() || c == '.'), self.span()));
            }
        }
        self.at = 0;
        None
    }

    /// All remaining tokens. The last is `End`.
    pub fn tokens(mut self) -> Result<Vec<Token>, Box<Diagnostic>> {
        let mut tokens: Vec<Token> = Vec::new();
        let mut open = Vec::new();
        loop {
            self.skip_blanks();
            let Some(first) = self.rest().chars().next() else { break };
            let kind = self.token(first)?;
            let after = tokens.len() + 1;
            match kind {
                Kind::Fixed("(" | "[" | "{") => open.push(tokens.len()),
                Kind::Fixed(")" | "]" | "}") => open.pop().into_iter().for_each(|opener| tokens[opener].after = after),
                _ => {}
            }
            tokens.push(Token { kind, span: self.span(), after });
        }
        let end = tokens.last().map_or(self.start, |last| last.span.end as usize);
        open.into_iter().for_each(|unclosed| tokens[unclosed].after = tokens.len());
        tokens.push(Token { kind: Kind::End, span: Span::new(self.file, end, end), after: tokens.len() });
        Ok(tokens)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn span(&self) -> Span {
        Span::new(self.file, self.start, self.at)
    }

    fn error(&self, message: impl Into<String>) -> Box<Diagnostic> {
        Diagnostic::error(CORE_SYNTAX, self.span(), message).into()
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn next_on_line(&mut self) -> Option<char> {
        let c = self.rest().chars().next().filter(|&c| c != '\n')?;
        self.at += c.len_utf8();
        Some(c)
    }

    fn skip_blanks(&mut self) {
        self.take_while(char::is_whitespace);
        while self.eat("//") {
            self.take_while(|c| c != '\n');
            self.take_while(char::is_whitespace);
        }
        self.start = self.at;
    }

    fn token(&mut self, first: char) -> Result<Kind, Box<Diagnostic>> {
        let dialect = self.dialect;
        if starts_word(first) {
            let word = self.take_while(|c| dialect.continues_word(c));
            return match dialect.keyword(word) {
                Some("true") => Ok(Kind::Literal(Literal::Boolean(true))),
                Some("false") => Ok(Kind::Literal(Literal::Boolean(false))),
                Some("NaN") => Ok(Kind::Literal(Literal::Double(f64::NAN))),
                Some("Infinity") => Ok(Kind::Literal(Literal::Double(f64::INFINITY))),
                Some(keyword) => Ok(Kind::Fixed(keyword)),
                None => self.name(word),
            };
        }
        if dialect == Dialect::Extended
            && let Some(kind) = self.extended_token(first)
        {
            return kind;
        }
        if let Some(mark) = BARE_PUNCTUATION.iter().find(|mark| self.eat(mark)) {
            return Ok(Kind::Fixed(mark));
        }
        self.at += first.len_utf8();
        let error = self.error(format!("unexpected character {first:?}"));
        Err(match dialect {
            Dialect::Bare => error
                .note("a file that does not start with `core` and a version holds a term of the bare calculus")
                .into(),
            Dialect::Extended => error,
        })
    }

    fn extended_token(&mut self, first: char) -> Option<Result<Kind, Box<Diagnostic>>> {
        let unsigned = self.rest().strip_prefix('-').unwrap_or(self.rest());
        Some(match first {
            '%' => self.name(""),
            '`' => self.quoted(first).and_then(|text| self.name(&text)),
            '"' => self.quoted(first).map(|text| Kind::Literal(Literal::String(text.into()))),
            '\'' => self.quoted(first).and_then(|text| match text.parse() {
                Ok(c) => Ok(Kind::Literal(Literal::Char(c))),
                Err(_) => Err(self.error("a character literal holds exactly one character")),
            }),
            _ if unsigned.starts_with(|c: char| c.is_ascii_digit()) => self.number().map(Kind::Literal),
            _ if unsigned.split(|c| !self.dialect.continues_word(c)).next() == Some("Infinity") => {
                self.eat("-Infinity");
                Ok(Kind::Literal(Literal::Double(f64::NEG_INFINITY)))
            }
            _ => Ok(Kind::Fixed(EXTENDED_PUNCTUATION.iter().find(|mark| self.eat(mark))?)),
        })
    }

    fn name(&mut self, text: &str) -> Result<Kind, Box<Diagnostic>> {
        let mut number = 0;
        if self.dialect == Dialect::Extended && self.eat("%") {
            let digits = self.take_while(|c| c.is_ascii_digit());
            number = digits.parse().map_err(|_| self.error("expected a number of up to nine digits after `%`"))?;
        }
        Ok(Kind::Name(Identifier { text: text.into(), number }))
    }

    fn number(&mut self) -> Result<Literal, Box<Diagnostic>> {
        let text = self.take_while(|c| c.is_ascii_alphanumeric() || matches!(c, '.' | '-' | '+'));
        let literal = if let Some(digits) = text.strip_suffix('L') {
            digits.parse().ok().map(Literal::Long)
        } else if let Some(digits) = text.strip_suffix('B') {
            digits.parse().ok().map(Literal::Byte)
        } else if let Some(digits) = text.strip_suffix('S') {
            digits.parse().ok().map(Literal::Short)
        } else if let Some(digits) = text.strip_suffix('F') {
            digits.parse().ok().filter(|value: &f32| value.is_finite()).map(Literal::Float)
        } else if text.contains(['.', 'e', 'E']) {
            text.parse().ok().map(Literal::Double)
        } else {
            text.parse().ok().map(Literal::Int)
        };
        literal.ok_or_else(|| self.error("this number is malformed, or too large for its type"))
    }

    fn quoted(&mut self, quote: char) -> Result<String, Box<Diagnostic>> {
        self.at += 1;
        let mut text = String::new();
        loop {
            match self.next_on_line() {
                None => return Err(self.error(format!("this line lacks a closing {quote}"))),
                Some(c) if c == quote => return Ok(text),
                Some('\\') => text.push(self.escape().ok_or_else(|| self.error("this text holds an unknown escape"))?),
                Some(c) => text.push(c),
            }
        }
    }

    fn escape(&mut self) -> Option<char> {
        match self.next_on_line()? {
            'n' => Some('\n'),
            'r' => Some('\r'),
            't' => Some('\t'),
            c @ ('\\' | '"' | '\'' | '`') => Some(c),
            'u' if self.eat("{") => {
                let code = u32::from_str_radix(self.take_while(|c| c.is_ascii_hexdigit()), 16).ok()?;
                char::from_u32(code).filter(|_| self.eat("}"))
            }
            _ => None,
        }
    }
}
