//! The values of literals: numbers, escapes and interpolated strings.

use super::Parser;
use super::left_out::Feature;
use crate::ast::*;
use crate::token::Kind;
use capc_span::{Diagnostic, Span, codes};

/// What is special in a piece of quoted text.
#[derive(Clone, Copy)]
struct Specials {
    backslash: bool,
    dollar: bool,
    percent: bool,
}

const ESCAPES_ONLY: Specials = Specials { backslash: true, dollar: false, percent: false };

impl Parser<'_> {
    pub(super) fn at_literal(&self) -> bool {
        self.kind().is_literal() || self.at_word("-") && self.kind_at(1) == Kind::Number && self.touches_next()
    }

    /// `None` if the literal is wrong, which has then been reported.
    pub(super) fn literal(&mut self) -> Option<Literal> {
        let start = self.span();
        let negative = self.eat_word("-");
        let (kind, text) = (self.kind(), self.text());
        let span = self.bump();
        let inside = Span { start: span.start + 1, end: span.end - 1, ..span };
        match kind {
            Kind::Number => self.number(text, negative, start.to(span)),
            Kind::Char => self.character(inside, span),
            Kind::String if text.starts_with("\"\"\"") => Some(Literal::String(text[3..text.len() - 3].to_owned())),
            Kind::String => Some(Literal::String(self.unescape(inside, ESCAPES_ONLY))),
            _ => Some(Literal::Bool(kind == Kind::True)),
        }
    }

    fn character(&mut self, inside: Span, span: Span) -> Option<Literal> {
        let text = self.unescape(inside, ESCAPES_ONLY);
        let value = text.parse().ok();
        if value.is_none() {
            let error = Diagnostic::error(codes::BAD_LITERAL, span, "a character literal holds exactly one character");
            self.report(error.fix("a string takes double quotes", span, format!("\"{}\"", self.source(inside))));
        }
        value.map(Literal::Char)
    }

    fn number(&mut self, text: &str, negative: bool, span: Span) -> Option<Literal> {
        let plain = text.replace('_', "").to_ascii_lowercase();
        let (radix, digits) = match plain.split_at_checked(2) {
            Some(("0x", digits)) => (16, digits),
            Some(("0b", digits)) => (2, digits),
            _ => (10, plain.as_str()),
        };
        let value = if text.ends_with('_') {
            Err(Fault::Malformed)
        } else if radix == 10 && digits.contains(['.', 'e', 'd', 'f']) {
            floating(digits, negative)
        } else {
            integer(digits, radix, negative)
        };
        let error = |message: String| Diagnostic::error(codes::BAD_LITERAL, span, message);
        let written = self.source(span);
        let error = match value {
            Ok(literal) => return Some(literal),
            Err(Fault::Malformed) => error("malformed number".to_owned()),
            Err(Fault::NeedsLong) => error("this number does not fit in an `Int`".to_owned()).fix(
                "for a `Long`, add `L`",
                span,
                format!("{written}L"),
            ),
            Err(Fault::OutOfRange(ty)) => error(format!("this number does not fit in a `{ty}`")),
        };
        self.report(error);
        None
    }

    fn unescape(&mut self, span: Span, specials: Specials) -> String {
        let text = self.source(span);
        let mut value = String::with_capacity(text.len());
        let mut rest = text;
        while let Some(c) = rest.chars().next() {
            let start = span.end - rest.len() as u32;
            let second = rest[c.len_utf8()..].chars().next();
            let read = match (c, second) {
                ('\\', _) if specials.backslash => escape(rest).ok_or((
                    "unknown escape",
                    "the escapes are `\\b \\t \\n \\f \\r \\\" \\' \\\\`, and `\\uXXXX` for a whole character",
                )),
                ('$', Some(quoted)) if specials.dollar => Ok((quoted, 2)),
                ('%', Some('%')) if specials.percent => Ok(('%', 2)),
                ('%', Some('n')) if specials.percent => Ok(('\n', 2)),
                ('%', _) if specials.percent => {
                    Err(("a format must come straight after a spliced value", "for a percent sign, write `%%`"))
                }
                _ => Ok((c, c.len_utf8())),
            };
            let (c, length) = read.unwrap_or_else(|(message, help)| {
                let length = 1 + second.map_or(0, char::len_utf8);
                let span = Span { start, end: start + length as u32, ..span };
                self.report(Diagnostic::error(codes::BAD_LITERAL, span, message).help(help));
                (char::REPLACEMENT_CHARACTER, length)
            });
            value.push(c);
            rest = &rest[length..];
        }
        value
    }

    pub(super) fn interpolated(&mut self) -> Expr {
        let interpolator = self.text().trim_end_matches('"');
        let start = self.bump();
        let specials =
            Specials { backslash: matches!(interpolator, "s" | "f"), dollar: true, percent: interpolator == "f" };
        let mut parts = Vec::new();
        loop {
            match self.kind() {
                Kind::InterpolationText => self.interpolated_text(specials, &mut parts),
                Kind::Name | Kind::This | Kind::OpenBrace if !self.token().starts_line => {
                    parts.push(StringPart::Splice { expr: self.atom(), format: None });
                }
                Kind::InterpolationEnd => {
                    self.bump();
                    let span = self.span_from(start);
                    if matches!(interpolator, "s" | "f" | "raw") {
                        return Expr { kind: ExprKind::Interpolated(parts), span };
                    }
                    let name = Ident {
                        name: interpolator.into(),
                        span: Span { end: start.start + interpolator.len() as u32, ..start },
                    };
                    return call_on_string_context(name, parts, span);
                }
                _ => return self.missing_expr("the end of the string"),
            }
        }
    }

    pub(super) fn interpolated_pattern(&mut self) -> PatternKind {
        let is_supported = self.text().trim_end_matches('"') == "s";
        let start = self.bump();
        if !is_supported {
            self.left_out(Feature::PatternInterpolator, start);
        }
        let (mut texts, mut args) = (vec![String::new()], Vec::new());
        loop {
            let arg = match self.kind() {
                Kind::InterpolationText => {
                    let span = self.bump();
                    let text = self.unescape(span, Specials { backslash: is_supported, dollar: true, percent: false });
                    texts[args.len()].push_str(&text);
                    continue;
                }
                Kind::Name if !self.token().starts_line => {
                    let name = self.bump_ident();
                    Pattern {
                        kind: if name.is_wildcard() { PatternKind::Wildcard } else { PatternKind::Variable(name) },
                        span: name.span,
                    }
                }
                Kind::OpenBrace if !self.token().starts_line => self.in_parens(Self::pattern),
                Kind::InterpolationEnd => {
                    self.bump();
                    return if args.is_empty() {
                        PatternKind::Literal(Literal::String(texts.concat()))
                    } else {
                        PatternKind::Interpolated { texts, args }
                    };
                }
                _ => {
                    self.expected("a pattern, or the end of the string");
                    return PatternKind::Error;
                }
            };
            self.nesting_link();
            args.push(arg);
            texts.push(String::new());
        }
    }

    fn interpolated_text(&mut self, specials: Specials, parts: &mut Vec<StringPart>) {
        let mut span = self.bump();
        if specials.percent
            && let Some(StringPart::Splice { format, .. }) = parts.last_mut()
            && let Some(specifier) = format_specifier(self.source(span))
        {
            let end = span.start + specifier.len() as u32;
            *format = Some((specifier.to_owned(), Span { end, ..span }));
            span.start = end;
        }
        if span.start < span.end {
            parts.push(StringPart::Text(self.unescape(span, specials)));
        }
    }
}

/// `name"a${x}b"` is `StringContext("a", "b").name(x)`.
fn call_on_string_context(name: Ident, parts: Vec<StringPart>, span: Span) -> Expr {
    let at = |kind| Expr { kind, span };
    let call = |function: Expr, values: Vec<Expr>| {
        let args = values.into_iter().map(|value| Argument { name: None, value, spread: false }).collect();
        at(ExprKind::Apply { function: Box::new(function), args: Arguments { args, using: false, span } })
    };
    let (mut texts, mut values) = (vec![String::new()], Vec::new());
    for part in parts {
        match part {
            StringPart::Text(text) => texts[values.len()].push_str(&text),
            StringPart::Splice { expr, .. } => {
                values.push(expr);
                texts.push(String::new());
            }
        }
    }
    let class = Ident { name: "StringContext".into(), span: Span { end: span.start, ..span } };
    let context = call(
        at(ExprKind::Ident(class)),
        texts.into_iter().map(|text| at(ExprKind::Literal(Literal::String(text)))).collect(),
    );
    call(at(ExprKind::Select { receiver: Box::new(context), name }), values)
}

enum Fault {
    Malformed,
    NeedsLong,
    OutOfRange(&'static str),
}

fn floating(digits: &str, negative: bool) -> Result<Literal, Fault> {
    let signed = format!("{}{digits}", if negative { "-" } else { "" });
    let (literal, value, ty) = if let Some(number) = signed.strip_suffix('f') {
        let value: f32 = number.parse().map_err(|_| Fault::Malformed)?;
        (Literal::Float(value), value.into(), "Float")
    } else {
        let value: f64 = signed.strip_suffix('d').unwrap_or(&signed).parse().map_err(|_| Fault::Malformed)?;
        (Literal::Double(value), value, "Double")
    };
    let mantissa = digits.split('e').next().unwrap_or_default();
    if value.is_infinite() || value == 0.0 && mantissa.contains(|c| matches!(c, '1'..='9')) {
        return Err(Fault::OutOfRange(ty));
    }
    Ok(literal)
}

fn integer(digits: &str, radix: u32, negative: bool) -> Result<Literal, Fault> {
    let (digits, is_long) = digits.strip_suffix('l').map_or((digits, false), |digits| (digits, true));
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(Fault::Malformed);
    }
    let magnitude = u64::from_str_radix(digits, radix).map_err(|_| Fault::OutOfRange("Long"))?;
    // A hexadecimal or binary number gives the bits, the sign bit among them.
    let fits = |bits: u32| {
        u128::from(magnitude) < if radix == 10 { (1 << (bits - 1)) + u128::from(negative) } else { 1 << bits }
    };
    let value = if negative { magnitude.wrapping_neg() } else { magnitude };
    match is_long {
        _ if !fits(64) => Err(Fault::OutOfRange("Long")),
        true => Ok(Literal::Long(value as i64)),
        false if fits(32) => Ok(Literal::Int(value as i32)),
        false => Err(Fault::NeedsLong),
    }
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
fn escape(text: &str) -> Option<(char, usize)> {
    let code_unit = |at: usize| {
        let digits = text.get(at..at + 6)?.strip_prefix("\\u").filter(|digits| !digits.starts_with('+'))?;
        u16::from_str_radix(digits, 16).ok()
    };
    let simple = match text.as_bytes().get(1)? {
        b'b' => '\x08',
        b't' => '\t',
        b'n' => '\n',
        b'f' => '\x0C',
        b'r' => '\r',
        quoted @ (b'"' | b'\'' | b'\\') => char::from(*quoted),
        _ => {
            let c = char::decode_utf16(std::iter::once(code_unit(0)?).chain(code_unit(6))).next()?.ok()?;
            return Some((c, 6 * c.len_utf16()));
        }
    };
    Some((simple, 2))
}

/// The `%-8.2f` at the start of `text`.
fn format_specifier(text: &str) -> Option<&str> {
    let conversion = text.strip_prefix('%')?.trim_start_matches(|c: char| c.is_ascii_digit() || "-#+ ,(.".contains(c));
    let rest = conversion.strip_prefix(|c: char| c.is_ascii_alphabetic() && c != 'n')?;
    Some(&text[..text.len() - rest.len()])
}
