//! Turns a file's bytes into the text that the compiler reads: UTF-8, with `\n` at each line's end.

use crate::input::MAX_FILE_SIZE;
use capc_span::codes;
use capc_span::{Diagnostic, FileId, Span};

/// The text, and an error if it is not what the file's author meant.
pub fn decode(file: FileId, bytes: &[u8]) -> (String, Option<Diagnostic>) {
    let start = Span::new(file, 0, 0);
    if bytes.len() > MAX_FILE_SIZE {
        let message = format!("this file is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
        return (
            String::new(),
            Some(Diagnostic::error(codes::FILE_SIZE, start, message).help("split it into several files")),
        );
    }
    let (text, fault) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            (String::new(), Some((0, "this file is in UTF-32".to_owned())))
        }
        _ => {
            let (encoding, rest) = Encoding::of(bytes);
            encoding.decode(rest)
        }
    };
    let error = fault.map(|(offset, message)| {
        let offset = with_line_feeds(text[..offset].to_owned()).len();
        Diagnostic::error(codes::NOT_SOURCE, Span::new(file, offset, offset), message).help("save the file as UTF-8")
    });
    (with_line_feeds(text), error)
}

/// Text with replacement characters where the bytes make no sense, and the offset and the cause of the first.
type Decoded = (String, Option<(usize, String)>);

#[derive(Clone, Copy)]
pub(crate) enum Encoding {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Encoding {
    /// Also gives the bytes after any byte-order mark.
    pub fn of(bytes: &[u8]) -> (Encoding, &[u8]) {
        match bytes {
            [0xEF, 0xBB, 0xBF, rest @ ..] => (Encoding::Utf8, rest),
            [0xFF, 0xFE, rest @ ..] => (Encoding::Utf16LittleEndian, rest),
            [0xFE, 0xFF, rest @ ..] => (Encoding::Utf16BigEndian, rest),
            // Without a mark, UTF-16 shows in the zero bytes of the ASCII that every program starts with.
            [1..=0x7F, 0, 1..=0x7F, 0, ..] => (Encoding::Utf16LittleEndian, bytes),
            [0, 1..=0x7F, 0, 1..=0x7F, ..] => (Encoding::Utf16BigEndian, bytes),
            _ => (Encoding::Utf8, bytes),
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Decoded {
        match self {
            Encoding::Utf8 => from_utf8(bytes),
            Encoding::Utf16LittleEndian => from_utf16(bytes, u16::from_le_bytes),
            Encoding::Utf16BigEndian => from_utf16(bytes, u16::from_be_bytes),
        }
    }
}

fn from_utf8(bytes: &[u8]) -> Decoded {
    match std::str::from_utf8(bytes) {
        Ok(text) => (text.to_owned(), None),
        Err(_) if bytes.contains(&0) => (String::new(), Some((0, "this is a binary file, not UTF-8 text".to_owned()))),
        Err(error) => {
            let byte = bytes[error.valid_up_to()];
            let message = format!(
                "the byte 0x{byte:02X} is not valid UTF-8: the file seems to be in a legacy code page, such as Windows-1252"
            );
            (String::from_utf8_lossy(bytes).into_owned(), Some((error.valid_up_to(), message)))
        }
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    let mut fault = None;
    let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
    for c in characters.chain(odd_byte.iter().map(|_| None)) {
        text.push(c.unwrap_or_else(|| {
            fault.get_or_insert((text.len(), "this file is in UTF-16, but has half a character here".to_owned()));
            char::REPLACEMENT_CHARACTER
        }));
    }
    (text, fault)
}

fn with_line_feeds(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}
