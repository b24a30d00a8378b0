//! Shows inferred types: on hover, and as inlay hints.

use crate::client::Client;
use crate::positions;
use crate::snapshot::{OPEN_FILE, Snapshot};
use capc_span::{SourceFile, Span};
use lsp_types::{Hover, HoverContents, InlayHint, InlayHintKind, MarkupContent, MarkupKind, Position, Range};

pub fn hover(client: &Client, snapshot: &Snapshot, position: Position) -> Option<Hover> {
    let (name, target) = snapshot.name_at(position)?;
    let file = &snapshot.analysis.sources[target.file];
    let (before, line) = file.text.split_at(file.line_start(file.position(target.start).line)? as usize);
    let definition = snapshot.analysis.definitions.iter().find(|definition| definition.name == target);
    let header = definition.map_or_else(|| written_header(line), |definition| &definition.text);
    let (kind, mut value) = if client.takes_markdown {
        (MarkupKind::Markdown, format!("```scala\n{header}\n```"))
    } else {
        (MarkupKind::PlainText, header.to_owned())
    };
    // The comment before a parameter's line is its def's.
    if let Some(doc) = doc_comment_at_end(before)
        && definition.is_none_or(|definition| !definition.is_param)
    {
        value = format!("{value}\n\n{}", capc_syntax::doc_text(doc));
    }
    Some(Hover { contents: HoverContents::Markup(MarkupContent { kind, value }), range: Some(snapshot.range(name)) })
}

/// The offsets of the characters that are outside all brackets.
fn outside_brackets(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    text.char_indices().filter_map(move |(at, c)| {
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' if depth > 0 => depth -= 1,
            _ if depth == 0 => return Some(at),
            _ => {}
        }
        None
    })
}

/// The definition at the start of `text`, up to its body, which for an alias is what matters.
fn written_header(text: &str) -> &str {
    let mut text = text.trim_start();
    // These tell only how the library is made.
    if text.starts_with("@primitive(") || text.starts_with("@builtin ") {
        text = text.split_once(' ').map_or(text, |(_, rest)| rest);
    }
    let ends = ["\n", " //", " = ", " =\n", ":\n", " {\n"];
    let ends = if text.starts_with("type ") { &ends[..2] } else { &ends };
    let end = outside_brackets(text).find(|&at| ends.iter().any(|end| text[at..].starts_with(end)));
    text[..end.unwrap_or(text.len())].trim()
}

fn doc_comment_at_end(text: &str) -> Option<&str> {
    let text = Some(text.trim_end()).filter(|text| text.ends_with("*/"))?;
    Some(&text[text.rfind("/*")?..]).filter(|comment| comment.starts_with("/**"))
}

/// The type of each definition that has none written and captures something.
pub fn inlay_hints(snapshot: &Snapshot, range: Range) -> Vec<InlayHint> {
    let shown = snapshot.offset(range.start)..=snapshot.offset(range.end);
    let tracked =
        snapshot.analysis.definitions.iter().filter(|definition| definition.inferred && definition.captures.is_some());
    let visible =
        tracked.filter(|definition| definition.name.file == OPEN_FILE && shown.contains(&definition.name.start));
    let hint = |definition: &capc_driver::Definition| InlayHint {
        position: positions::position(snapshot.file(), after_parameters(snapshot.file(), definition.name)),
        label: format!(": {}", definition.ty).into(),
        kind: Some(InlayHintKind::TYPE),
        text_edits: None,
        tooltip: None,
        padding_left: None,
        padding_right: None,
        data: None,
    };
    visible.map(hint).collect()
}

fn after_parameters(file: &SourceFile, name: Span) -> u32 {
    let rest = &file.text[name.end as usize..];
    name.end + outside_brackets(rest).next().unwrap_or(0) as u32
}
