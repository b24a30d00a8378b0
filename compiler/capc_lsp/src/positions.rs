//! Converts between byte offsets and the protocol's positions, which count UTF-16 units.

use capc_span::{SourceFile, Span};
use lsp_types::{Position, Range};

pub fn position(file: &SourceFile, offset: u32) -> Position {
    let line = file.position(offset).line;
    let start = file.line_start(line).unwrap_or(0) as usize;
    let before = &file.text[start..file.text.floor_char_boundary(offset as usize)];
    Position { line: line - 1, character: before.encode_utf16().count() as u32 }
}

pub fn range(file: &SourceFile, span: Span) -> Range {
    Range { start: position(file, span.start), end: position(file, span.end) }
}

/// A position past the end of its line, or of the file, means that end.
pub fn offset(file: &SourceFile, position: Position) -> u32 {
    let Some(start) = file.line_start(position.line.saturating_add(1)) else { return file.text.len() as u32 };
    let mut units = 0;
    let before = file.text[start as usize..].chars().take_while(|&c| {
        units += c.len_utf16();
        c != '\n' && units <= position.character as usize
    });
    start + before.map(char::len_utf8).sum::<usize>() as u32
}
