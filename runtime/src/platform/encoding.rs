//! The encodings other than UTF-8. Text in one is turned into UTF-8 as it arrives, so that lines are found in one way.

use super::code_pages::CODE_PAGES;
use super::failure::{Attempt, Failure};
use alloc::string::String;
use alloc::vec::Vec;

/// Stands in the UTF-8 for what was not valid in its own encoding.
const INVALID: u8 = 0xff;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    LittleEndian,
    BigEndian,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Utf16(Order),
    Utf32(Order),
    Ascii,
    Latin1,
    CodePage { name: &'static str, upper_half: &'static str },
}

/// Each byte-order mark with its encoding, or nothing for UTF-8. One that starts with another comes before it.
pub const MARKS: [(&[u8], Option<Encoding>); 5] = [
    (b"\xef\xbb\xbf", None),
    (b"\xff\xfe\0\0", Some(Encoding::Utf32(Order::LittleEndian))),
    (b"\0\0\xfe\xff", Some(Encoding::Utf32(Order::BigEndian))),
    (b"\xff\xfe", Some(Encoding::Utf16(Order::LittleEndian))),
    (b"\xfe\xff", Some(Encoding::Utf16(Order::BigEndian))),
];

/// Names are compared by their letters and digits, ignoring case.
fn simplified(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

impl Encoding {
    /// Gives nothing for UTF-8.
    pub fn named(name: &str) -> Attempt<Option<Encoding>> {
        let wanted = simplified(name);
        Ok(Some(match wanted.as_str() {
            "utf8" => return Ok(None),
            "utf16" | "utf16be" => Encoding::Utf16(Order::BigEndian),
            "utf16le" => Encoding::Utf16(Order::LittleEndian),
            "utf32" | "utf32be" => Encoding::Utf32(Order::BigEndian),
            "utf32le" => Encoding::Utf32(Order::LittleEndian),
            "usascii" | "ascii" => Encoding::Ascii,
            "iso88591" | "latin1" => Encoding::Latin1,
            _ => match CODE_PAGES.iter().find(|(names, _)| names.iter().any(|name| simplified(name) == wanted)) {
                Some((names, upper_half)) => Encoding::CodePage { name: names[0], upper_half },
                None => return Err(Failure::Described(["Unknown encoding \"", name, "\""].concat())),
            },
        }))
    }

    pub fn name(self) -> &'static str {
        match self {
            Encoding::Utf16(_) => "UTF-16",
            Encoding::Utf32(_) => "UTF-32",
            Encoding::Ascii => "US-ASCII",
            Encoding::Latin1 => "ISO-8859-1",
            Encoding::CodePage { name, .. } => name,
        }
    }

    /// The first character, if it is valid, and how many bytes it takes. Gives nothing if the bytes end too soon.
    fn first(self, bytes: &[u8]) -> Option<(Option<char>, usize)> {
        let byte = *bytes.first()?;
        Some(match self {
            Encoding::Utf16(order) => {
                let unit = order.number(bytes.get(..2)?);
                if !(0xd800..0xdc00).contains(&unit) {
                    return Some((char::from_u32(unit), 2));
                }
                match order.number(bytes.get(2..4)?) {
                    low @ 0xdc00..0xe000 => (char::from_u32(0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00)), 4),
                    _ => (None, 2),
                }
            }
            Encoding::Utf32(order) => (char::from_u32(order.number(bytes.get(..4)?)), 4),
            Encoding::Ascii | Encoding::CodePage { .. } if byte.is_ascii() => (Some(byte.into()), 1),
            Encoding::Ascii => (None, 1),
            Encoding::Latin1 => (Some(byte.into()), 1),
            Encoding::CodePage { upper_half, .. } => match upper_half.chars().nth(usize::from(byte - 0x80)) {
                Some(char::REPLACEMENT_CHARACTER) => (None, 1),
                character => (character, 1),
            },
        })
    }
}

impl Order {
    fn number(self, bytes: &[u8]) -> u32 {
        let append = |number: u32, &byte: &u8| number << 8 | u32::from(byte);
        if self == Order::BigEndian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
    }
}

pub struct Transcoder {
    pub encoding: Encoding,
    /// What has arrived and is not yet UTF-8. Between reads, that is at most the start of one character.
    pub waiting: Vec<u8>,
}

impl Transcoder {
    /// Moves every whole character to `text`.
    pub fn drain_into(&mut self, text: &mut Vec<u8>) {
        let mut done = 0;
        while let Some((character, length)) = self.encoding.first(&self.waiting[done..]) {
            match character {
                Some(character) => text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
                None => text.push(INVALID),
            }
            done += length;
        }
        self.waiting.drain(..done);
    }

    /// At the end of the input, half a character is invalid.
    pub fn finish_into(&mut self, text: &mut Vec<u8>) {
        if !core::mem::take(&mut self.waiting).is_empty() {
            text.push(INVALID);
        }
    }
}
