//! Buffered reading of lines, text and bytes.

use super::MAX_LENGTH;
use super::encoding::{Encoding, MARKS, Transcoder};
use super::failure::{Attempt, Failure};
use crate::sys;
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

/// Appends more bytes and says how many: none at the end.
pub type Source<'a> = &'a mut dyn FnMut(&mut Vec<u8>) -> Attempt<usize>;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Format {
    /// Text in which an invalid sequence is a failure.
    #[default]
    Strict,
    /// Text in which an invalid sequence becomes U+FFFD, for a reader that has no way to report it.
    Lenient,
    /// File names, each ended by a NUL. Nothing in them is dropped.
    Names,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineEnd {
    Dropped,
    Kept,
}

/// How much a read needs, unless the end comes first.
#[derive(Clone, Copy)]
pub enum Amount {
    Bytes(usize),
    /// The start of one.
    Character,
    Line,
    Text,
}

#[derive(Default)]
pub struct Input {
    format: Format,
    bytes: Vec<u8>,
    /// Where the unread part of `bytes` starts.
    start: usize,
    bytes_read: u64,
    lines_read: u64,
    /// Up to this offset, `fetch` has found no end of the current line.
    searched: u64,
    /// A terminal signals the end once, and would wait if it were asked again.
    ended: bool,
    /// Whether a read of text has looked for a byte-order mark.
    has_started: bool,
    assumed: Option<Encoding>,
    transcoder: Option<Transcoder>,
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
        let before = self.unread().len();
        while !self.ended && self.unread().len() == before {
            self.bytes.drain(..core::mem::take(&mut self.start));
            let Some(transcoder) = &mut self.transcoder else {
                self.ended = source(&mut self.bytes)? == 0;
                break;
            };
            self.ended = source(&mut transcoder.waiting)? == 0;
            transcoder.drain_into(&mut self.bytes);
            if self.ended {
                transcoder.finish_into(&mut self.bytes);
            }
        }
        if self.unread().len() > MAX_LENGTH { Err(Failure::TOO_LARGE) } else { Ok(self.unread().len() > before) }
    }

    fn take(&mut self, count: usize) -> &[u8] {
        self.start += count;
        self.bytes_read += count as u64;
        &self.bytes[self.start - count..self.start]
    }

    pub fn has_unread(&self) -> bool {
        !self.unread().is_empty()
    }

    /// Makes text that was read the next to be read, and forgets having met the end.
    pub fn give_back(&mut self, text: &str) {
        if self.bytes[..self.start].ends_with(text.as_bytes()) {
            self.start -= text.len();
        } else {
            self.bytes.splice(self.start..self.start, text.bytes());
        }
        (self.bytes_read, self.searched) = (self.bytes_read.saturating_sub(text.len() as u64), 0);
        self.ended = false;
    }

    /// Says how to read text that has no byte-order mark. It counts only before the first read.
    pub fn assume(&mut self, encoding: Option<Encoding>) {
        self.assumed = encoding;
    }

    /// Waits for no byte that could not be part of a mark: the other side may be waiting for an answer.
    #[cold]
    fn detect_encoding(&mut self, source: Source) -> Attempt<()> {
        let may_grow_to_a_mark =
            |start: &[u8]| MARKS.iter().any(|(mark, _)| mark.len() > start.len() && mark.starts_with(start));
        while may_grow_to_a_mark(self.unread()) && self.fill(source)? {}
        self.has_started = true;
        let found = MARKS.into_iter().find(|(mark, _)| self.unread().starts_with(mark));
        let (mark, encoding) = found.unwrap_or((b"", self.assumed));
        self.take(mark.len());
        if let Some(encoding) = encoding {
            let mut transcoder = Transcoder { encoding, waiting: self.bytes.split_off(self.start) };
            transcoder.drain_into(&mut self.bytes);
            if self.ended {
                transcoder.finish_into(&mut self.bytes);
            }
            self.transcoder = Some(transcoder);
        }
        Ok(())
    }

    fn start_text(&mut self, source: Source) -> Attempt<()> {
        if self.has_started || self.bytes_read > 0 || self.format == Format::Names {
            Ok(())
        } else {
            self.detect_encoding(source)
        }
    }

    fn place(&self) -> Place {
        let encoding = self.transcoder.as_ref().map(|transcoder| transcoder.encoding);
        Place { format: self.format, encoding, line: self.lines_read + 1, offset: self.bytes_read }
    }

    /// Buffers an amount, and takes none of it. After a failure of the source, it can go on where it stopped.
    pub fn fetch(&mut self, amount: Amount, source: Source) -> Attempt<()> {
        if !matches!(amount, Amount::Bytes(_)) {
            self.start_text(source)?;
        }
        while !self.holds(amount) && self.fill(source)? {}
        Ok(())
    }

    fn holds(&mut self, amount: Amount) -> bool {
        match amount {
            Amount::Bytes(count) => self.unread().len() >= count,
            Amount::Character => !self.unread().is_empty(),
            Amount::Line => {
                let skipped = self.searched.saturating_sub(self.bytes_read) as usize;
                let found = self.unread().get(skipped..).and_then(|rest| find(rest, b'\n'));
                self.searched = self.bytes_read + found.map_or(self.unread().len(), |found| skipped + found) as u64;
                found.is_some()
            }
            Amount::Text => false,
        }
    }

    pub fn has_more(&mut self, source: Source) -> Attempt<bool> {
        self.start_text(source)?;
        Ok(!self.unread().is_empty() || self.fill(source)?)
    }

    pub fn read_line(&mut self, line_end: LineEnd, source: Source) -> Attempt<Cow<'_, str>> {
        self.start_text(source)?;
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
        let place = self.place();
        self.lines_read += 1;
        let bytes = self.take(length + usize::from(terminated));
        decode(if line_end == LineEnd::Kept { bytes } else { &bytes[..length - usize::from(is_crlf)] }, place)
    }

    pub fn read_text(&mut self, source: Source) -> Attempt<Cow<'_, str>> {
        self.start_text(source)?;
        let place = self.place();
        decode(self.read_bytes(usize::MAX, source)?, place)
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
    if found.is_null() { None } else { Some(found.addr() - bytes.as_ptr().addr()) }
}

/// Where in what kind of stream some text starts.
struct Place {
    format: Format,
    /// What the stream was in before it became UTF-8.
    encoding: Option<Encoding>,
    line: u64,
    offset: u64,
}

fn decode(bytes: &[u8], place: Place) -> Attempt<Cow<'_, str>> {
    match str::from_utf8(bytes) {
        Ok(text) => Ok(Cow::Borrowed(text)),
        Err(_) if place.format != Format::Strict => Ok(String::from_utf8_lossy(bytes)),
        Err(error) => Err(invalid_text(&bytes[..error.valid_up_to()], place)),
    }
}

#[cold]
fn invalid_text(valid: &[u8], start: Place) -> Failure {
    let line = start.line + valid.iter().filter(|&&byte| byte == b'\n').count() as u64;
    let this_line = valid.iter().rev().take_while(|&&byte| byte != b'\n');
    let column = 1 + this_line.filter(|&&byte| byte & 0xc0 != 0x80).count();
    let offset = start.offset + valid.len() as u64;
    Failure::Described(match start.encoding {
        Some(encoding) => alloc::format!("Not valid {} at line {line}, column {column}", encoding.name()),
        None => alloc::format!("Not valid UTF-8 at line {line}, column {column} (byte offset {offset})"),
    })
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
            lines.push(input.read_line(LineEnd::Dropped, &mut source)?.into_owned());
        }
        Ok(lines)
    }

    #[test]
    fn short_reads_change_no_line() {
        for size in 1..20 {
            let found = lines("\u{feff}é\r\n\n\u{feff}日本\nla\rst".as_bytes(), Format::Strict, size);
            assert_eq!(found.unwrap(), ["é", "", "\u{feff}日本", "la\rst"]);
            assert_eq!(lines("\u{feff}".as_bytes(), Format::Strict, size), Ok(Vec::new()));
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
    fn a_byte_order_mark_gives_the_encoding_however_the_reads_fall() {
        let text = "\u{feff}é\r\n\u{a0a}😀\nlast";
        let forms: [Vec<u8>; 4] = [
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        ];
        for form in &forms {
            for size in 1..=form.len() {
                assert_eq!(lines(form, Format::Strict, size).unwrap(), ["é", "\u{a0a}😀", "last"]);
            }
        }
        assert_eq!(lines(b"\xff\xfe", Format::Strict, 1), Ok(Vec::new()));
    }

    #[test]
    fn half_a_character_is_invalid() {
        for text in [&b"\xff\xfea\0\n\0b\0c"[..], b"\xff\xfea\0\n\0b\0\x3d\xd8", b"\xff\xfea\0\n\0b\0\0\xdc"] {
            for size in 1..=text.len() {
                let failure = lines(text, Format::Strict, size).unwrap_err();
                assert_eq!(failure.to_string(), "Not valid UTF-16 at line 2, column 2");
                assert_eq!(lines(text, Format::Lenient, size).unwrap(), ["a", "b\u{fffd}"]);
            }
        }
    }

    #[test]
    fn a_fetched_line_is_read_without_the_source_however_often_that_was_not_ready() {
        let text: Vec<u8> = "\u{feff}é\r\n\n😀 last".encode_utf16().flat_map(u16::to_le_bytes).collect();
        for size in 1..=text.len() {
            let (mut chunks, mut is_ready) = (text.chunks(size), true);
            let mut source = |bytes: &mut Vec<u8>| {
                is_ready = !is_ready;
                let chunk =
                    if is_ready { chunks.next().unwrap_or_default() } else { Err(Failure::System(sys::EAGAIN))? };
                bytes.extend(chunk);
                Ok(chunk.len())
            };
            let mut input = Input::default();
            for line in ["é", "", "😀 last"] {
                while input.fetch(Amount::Line, &mut source).is_err() {}
                assert_eq!(input.read_line(LineEnd::Dropped, &mut |_| panic!("it would block")).unwrap(), line);
            }
        }
    }

    #[test]
    fn names_are_kept_whole() {
        let found = lines("\u{feff}a\r\0b\nc\0".as_bytes(), Format::Names, 4);
        assert_eq!(found.unwrap(), ["\u{feff}a\r", "b\nc"]);
    }
}
