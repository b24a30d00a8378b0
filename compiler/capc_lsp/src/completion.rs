//! Completion of names and members.

use crate::snapshot::Snapshot;
use capc_driver::{Completion, CompletionKind};
use lsp_types::{CompletionItem, CompletionItemKind, Position};

pub fn items(snapshot: &Snapshot, position: Position) -> Vec<CompletionItem> {
    // With a letter at the cursor there is always a name to complete, and the code around it parses.
    let offset = snapshot.offset(position) as usize;
    let mut text = snapshot.file().text.to_string();
    text.insert(offset, 'x');
    if text[offset + 1..].lines().next().is_none_or(|rest| !rest.contains('"')) {
        text.insert_str(offset + 1, capc_syntax::string_closers(&text[..=offset]));
    }
    snapshot.completions(text, offset + 1).into_iter().map(item).collect()
}

fn item(completion: Completion) -> CompletionItem {
    let kind = match completion.kind {
        CompletionKind::Value => CompletionItemKind::VARIABLE,
        CompletionKind::Method => CompletionItemKind::METHOD,
        CompletionKind::Type => CompletionItemKind::CLASS,
        CompletionKind::Module => CompletionItemKind::MODULE,
    };
    CompletionItem {
        label: completion.name.to_string(),
        kind: Some(kind),
        detail: Some(completion.detail),
        ..Default::default()
    }
}
