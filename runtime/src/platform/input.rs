//! Buffered reading of lines, text and bytes.

use super::MAX_LENGTH;
use super::failure::{Attempt, Failure};
use crate::sys;
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Appends more bytes and says how many: none at the end.
pub type Source<'a> = &'a mut dyn FnMut(&mut Vec<u8>) -> Attempt<usize>;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Format {
    /// Text in which invalid UTF-8 is a failure.
    #[default]
    Strict,
    /// Text in which invalid UTF-8 becomes U+FFFD, for a reader that has no way to report it.
    Lenient,
    /// File names, each ended by a NUL. Nothing in them is dropped.
    Names,
}

#[derive(Default)]
pub struct Input {
    format: Format,
    bytes: Vec<u8>,
    /// Where the unread part of `bytes` starts.
    start: usize,
    bytes_read: u64,
    lines_read: u64,
    /// A terminal signals the end once, and would wait if it were asked again.
    ended: bool,
}

impl Input {
    pub fn new(format: Format, bytes: Vec<u8>) -> Input {
        Input { format, bytes, ..Input::default() }
    }

    fn unread(&self) -> &[u8] {
        &self.bytes[self.start..]
    }

    /// Whether more arrived.
    fn fill(&mut self, source: Source) -> Attempt<bool> {
        if !self.ended {
            self.bytes.drain(..core::mem::take(&mut self.start));
            self.ended = source(&mut self.bytes)? == 0;
        }
        if self.unread().len() > MAX_LENGTH { Err(Failure::TOO_LARGE) } else { Ok(!self.ended) }
    }

    fn take(&mut self, count: usize) -> &[u8] {
        self.start += count;
        self.bytes_read += count as u64;
        &self.bytes[self.start - count..self.start]
    }

    /// Waits for no byte that could not be part of a mark: the other side may be waiting for an answer.
    fn skip_byte_order_mark(&mut self, source: Source) -> Attempt<()> {
        if self.bytes_read == 0 && self.format != Format::Names {
            while self.unread().len() < 3 && BYTE_ORDER_MARK.starts_with(self.unread()) && self.fill(source)? {}
            if self.unread().starts_with(BYTE_ORDER_MARK) {
                self.take(BYTE_ORDER_MARK.len());
            }
        }
        Ok(())
    }

    pub fn has_more(&mut self, source: Source) -> Attempt<bool> {
        self.skip_byte_order_mark(source)?;
        Ok(!self.unread().is_empty() || self.fill(source)?)
    }

    pub fn read_line(&mut self, source: Source) -> Attempt<Cow<'_, str>> {
        self.skip_byte_order_mark(source)?;
        let terminator = if self.format == Format::Names { 0 } else { b'\n' };
        let mut length = 0;
        let terminated = loop {
            if let Some(found) = find(&self.unread()[length..], terminator) {
                length += found;
                break true;
            }
            length = self.unread().len();
            if !self.fill(source)? {
                break false;
            }
        };
        let is_crlf = terminated && terminator == b'\n' && self.unread()[..length].ends_with(b"\r");
        let (format, offset) = (self.format, self.bytes_read);
        self.lines_read += 1;
        let line = self.lines_read;
        let bytes = self.take(length + usize::from(terminated));
        decode(&bytes[..length - usize::from(is_crlf)], format, line, offset)
    }

    pub fn read_text(&mut self, source: Source) -> Attempt<Cow<'_, str>> {
        self.skip_byte_order_mark(source)?;
        let (format, line, offset) = (self.format, self.lines_read + 1, self.bytes_read);
        decode(self.read_bytes(usize::MAX, source)?, format, line, offset)
    }

    pub fn read_bytes(&mut self, count: usize, source: Source) -> Attempt<&[u8]> {
        while self.unread().len() < count && self.fill(source)? {}
        Ok(self.take(count.min(self.unread().len())))
    }
}

fn find(bytes: &[u8], byte: u8) -> Option<usize> {
    if bytes.is_empty() {
        return None;
    }
    // SAFETY: the pointer and the length are those of `bytes`.
    let found = unsafe { sys::memchr(bytes.as_ptr(), byte.into(), bytes.len()) };
    (!found.is_null()).then(|| found.addr() - bytes.as_ptr().addr())
}

/// `line` and `offset` are where the bytes start in their stream.
fn decode(bytes: &[u8], format: Format, line: u64, offset: u64) -> Attempt<Cow<'_, str>> {
    match str::from_utf8(bytes) {
        Ok(text) => Ok(Cow::Borrowed(text)),
        Err(_) if format != Format::Strict => Ok(String::from_utf8_lossy(bytes)),
        Err(error) => Err(invalid_text(bytes, error.valid_up_to(), line, offset)),
    }
}

#[cold]
fn invalid_text(bytes: &[u8], at: usize, first_line: u64, first_offset: u64) -> Failure {
    let valid = &bytes[..at];
    let line = first_line + valid.iter().filter(|&&byte| byte == b'\n').count() as u64;
    let this_line = valid.iter().rev().take_while(|&&byte| byte != b'\n');
    let column = 1 + this_line.filter(|&&byte| byte & 0xc0 != 0x80).count();
    let offset = first_offset + at as u64;
    let is_utf16 = offset == 0 && matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    let hint = if is_utf16 { "; it looks like UTF-16" } else { "" };
    Failure::Described(alloc::format!("Not valid UTF-8 at line {line}, column {column} (byte offset {offset}){hint}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::string::ToString;

    fn lines(text: &[u8], format: Format, chunk_size: usize) -> Attempt<Vec<String>> {
        let mut chunks = text.chunks(chunk_size);
        let mut source = |bytes: &mut Vec<u8>| {
            let chunk = chunks.next().unwrap_or_default();
            bytes.extend(chunk);
            Ok(chunk.len())
        };
        let (mut input, mut lines) = (Input::new(format, Vec::new()), Vec::new());
        while input.has_more(&mut source)? {
            lines.push(input.read_line(&mut source)?.into_owned());
        }
        Ok(lines)
    }

    #[test]
    fn short_reads_change_no_line() {
        for size in 1..20 {
            let found = lines("\u{feff}é\r\n\n\u{feff}日本\nla\rst".as_bytes(), Format::Strict, size);
            assert_eq!(found.unwrap(), ["é", "", "\u{feff}日本", "la\rst"]);
            assert_eq!(lines(BYTE_ORDER_MARK, Format::Strict, size), Ok(Vec::new()));
        }
    }

    #[test]
    fn invalid_text_is_located_or_replaced() {
        let text = b"one\n\xc3\xa9t\xe9\n";
        let failure = lines(text, Format::Strict, 2).unwrap_err();
        assert_eq!(failure.to_string(), "Not valid UTF-8 at line 2, column 3 (byte offset 7)");
        assert_eq!(lines(text, Format::Lenient, 2).unwrap(), ["one", "ét\u{fffd}"]);
    }

    #[test]
    fn names_are_kept_whole() {
        let found = lines("\u{feff}a\r\0b\nc\0".as_bytes(), Format::Names, 4);
        assert_eq!(found.unwrap(), ["\u{feff}a\r", "b\nc"]);
    }
}
