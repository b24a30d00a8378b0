//! The edits that diagnostics suggest, as code actions.

use crate::client::Client;
use crate::diagnostics;
use crate::snapshot::Snapshot;
use crate::workspace::Workspace;
use capc_driver::advice;
use lsp_types::{CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Command, Range};
use serde_json::json;

pub const KINDS: [CodeActionKind; 2] = [CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL];
/// For a client that takes only commands. Its argument is the edit to send back.
pub const APPLY_COMMAND: &str = "capc.applyEdit";

pub fn offered(
    workspace: &Workspace,
    client: &Client,
    snapshot: &Snapshot,
    params: &CodeActionParams,
) -> Vec<CodeActionOrCommand> {
    let is_asked_for = |kind: CodeActionKind| {
        let covers = |asked: &CodeActionKind| {
            kind.as_str().strip_prefix(asked.as_str()).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        params.context.only.as_ref().is_none_or(|only| only.iter().any(covers))
    };
    let mut actions = Vec::new();
    if is_asked_for(CodeActionKind::QUICKFIX) {
        actions.extend(quick_fixes(workspace, client, snapshot, params.range));
    }
    // This one is slow, and an editor asks for all kinds at each move of the cursor.
    if params.context.only.is_some() && is_asked_for(CodeActionKind::SOURCE_FIX_ALL) {
        actions.extend(fix_all(workspace, snapshot));
    }
    let in_clients_form = |action: CodeAction| {
        if client.takes_code_actions {
            return action.into();
        }
        Command::new(action.title, APPLY_COMMAND.to_owned(), Some(vec![json!(action.edit)])).into()
    };
    actions.into_iter().map(in_clients_form).collect()
}

/// What `capc fix` would do.
fn fix_all(workspace: &Workspace, snapshot: &Snapshot) -> Option<CodeAction> {
    let repair = advice::repair(&snapshot.inputs, &snapshot.analysis);
    Some(CodeAction {
        edit: Some(workspace.edit(snapshot, &repair.edits)?),
        title: format!("fix all: {}", repair.summary),
        kind: Some(CodeActionKind::SOURCE_FIX_ALL),
        ..Default::default()
    })
}

/// The fixes for the diagnostics on the lines of `range`.
fn quick_fixes(workspace: &Workspace, client: &Client, snapshot: &Snapshot, range: Range) -> Vec<CodeAction> {
    let mut actions: Vec<CodeAction> = Vec::new();
    for diagnostic in snapshot.diagnostics() {
        let lines = snapshot.range(diagnostic.primary.span);
        if lines.end.line < range.start.line || range.end.line < lines.start.line {
            continue;
        }
        for suggestion in &diagnostic.suggestions {
            let edit = workspace.edit(snapshot, &suggestion.edits);
            if edit.is_some() && actions.iter().all(|action| action.edit != edit) {
                actions.push(CodeAction {
                    title: suggestion.text.clone(),
                    kind: Some(CodeActionKind::QUICKFIX),
                    diagnostics: Some(vec![diagnostics::convert(workspace, client, snapshot, diagnostic)]),
                    edit,
                    ..Default::default()
                });
            }
        }
    }
    actions
}
