//! Names the characters that cannot stand in code, most of which come from word processors.

use super::Lexer;
use capc_span::{Diagnostic, codes};

fn straightened(c: char) -> Option<char> {
    match c {
        '“' | '”' | '„' => Some('"'),
        '‘' | '’' => Some('\''),
        _ => None,
    }
}

impl Lexer<'_> {
    pub(super) fn bad_character(&mut self, c: char) {
        let start = self.offset;
        self.offset += c.len_utf8();
        let (name, fix) = match c {
            _ if straightened(c).is_some() => ("curly quote", Some(("use straight quotes", self.curly_quoted(c)))),
            '\u{A0}' | '\u{202F}' => ("non-breaking space", Some(("write an ordinary space", " ".to_owned()))),
            '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' => {
                ("invisible character", Some(("delete it", String::new())))
            }
            '\u{2010}'..='\u{2015}' | '\u{2212}' => ("typographic dash", Some(("write `-`", "-".to_owned()))),
            _ if c.is_whitespace() => ("unusual space", Some(("write an ordinary space", " ".to_owned()))),
            _ if c.is_control() => ("control character", None),
            _ => ("character", None),
        };
        let span = self.span_from(start);
        let message = format!("{name} (U+{:04X}) outside a string or a comment", u32::from(c));
        let mut error = Diagnostic::error(codes::BAD_CHARACTER, span, message);
        if let Some((text, replacement)) = fix {
            error = error.fix(text, span, replacement);
        }
        self.skip_while(|next| next == c);
        self.push_error(start, error);
    }

    /// Reads on to the closing quote, if the line has one, and gives the text with both quotes made straight.
    fn curly_quoted(&mut self, opening: char) -> String {
        let quote = straightened(opening).unwrap_or(opening);
        let mut line = self.rest().char_indices().take_while(|&(_, c)| c != '\n');
        let Some((length, closing)) = line.find(|&(_, c)| straightened(c).unwrap_or(c) == quote) else {
            return quote.into();
        };
        let text = format!("{quote}{}{quote}", &self.rest()[..length]);
        self.offset += length + closing.len_utf8();
        text
    }
}
