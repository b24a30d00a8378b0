//! Edits a file without changing how it was saved.

use crate::advice::apply;
use crate::decode::Encoding;
use capc_span::{Edit, FileId, Span};

/// A file's text with its own line ends, and what is needed to give back its bytes.
pub struct SavedText {
    text: String,
    mark: Vec<u8>,
    encoding: Encoding,
}

impl SavedText {
    /// The bytes must have been decoded without an error.
    pub fn of(bytes: &[u8]) -> SavedText {
        let (encoding, rest) = Encoding::of(bytes);
        SavedText { text: encoding.decode(rest).0, mark: bytes[..bytes.len() - rest.len()].to_vec(), encoding }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The edits are to the text that the compiler reads, in which each CRLF is one byte.
    pub fn edited(&self, file: FileId, edits: &[Edit]) -> SavedText {
        let pairs = self.text.match_indices("\r\n").enumerate();
        let shortened: Vec<u32> = pairs.map(|(earlier, (at, _))| (at - earlier) as u32).collect();
        let saved = |offset: u32| offset + shortened.partition_point(|&at| at < offset) as u32;
        let moved = |Edit { span, text }: &Edit| Edit {
            span: Span { start: saved(span.start), end: saved(span.end), ..*span },
            text: text.replace('\n', self.line_end()),
        };
        let edits: Vec<Edit> = edits.iter().map(moved).collect();
        SavedText { text: apply(&self.text, file, &edits), mark: self.mark.clone(), encoding: self.encoding }
    }

    fn line_end(&self) -> &'static str {
        match self.text.find(['\r', '\n']).map(|at| &self.text[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        }
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = self.mark.clone();
        match self.encoding {
            Encoding::Utf8 => bytes.extend(self.text.bytes()),
            Encoding::Utf16LittleEndian => bytes.extend(self.text.encode_utf16().flat_map(u16::to_le_bytes)),
            Encoding::Utf16BigEndian => bytes.extend(self.text.encode_utf16().flat_map(u16::to_be_bytes)),
        }
        bytes
    }
}
