//! The signatures of the call that is being typed.
//!
//! Such a call rarely parses, so it is found in the text. With its arguments cut out, the completions of its name are
//! its overloads.

use crate::client::Client;
use crate::snapshot::Snapshot;
use capc_driver::{Completion, CompletionKind};
use lsp_types::{ParameterInformation, ParameterLabel, Position, SignatureHelp, SignatureInformation};
use std::ops::Range;

/// A bracket and what it holds, which may be unclosed.
struct Group {
    bracket: char,
    open: usize,
    close: Option<usize>,
    commas: Vec<usize>,
}

/// In the order of their starts. Strings, characters and comments are passed over.
fn groups(text: &str) -> Vec<Group> {
    let (mut groups, mut open) = (Vec::<Group>::new(), Vec::<usize>::new());
    let mut at = 0;
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let through = |start: usize, end: &str| rest[start..].find(end).map_or(rest.len(), |it| start + it + end.len());
        match c {
            '(' | '[' | '{' => {
                open.push(groups.len());
                groups.push(Group { bracket: c, open: at, close: None, commas: Vec::new() });
            }
            ')' | ']' | '}' => open.pop().into_iter().for_each(|group| groups[group].close = Some(at)),
            ',' => open.last().into_iter().for_each(|&group| groups[group].commas.push(at)),
            _ => {}
        }
        at += match rest.as_bytes() {
            [b'/', b'/', ..] => through(2, "\n"),
            [b'/', b'*', ..] => through(2, "*/"),
            [b'"', b'"', b'"', ..] => through(3, "\"\"\""),
            [b'"', ..] => string_length(rest),
            [b'\'', b'\\', _, b'\'', ..] => 4,
            [b'\'', _, b'\'', ..] => 3,
            _ => c.len_utf8(),
        };
    }
    groups
}

fn string_length(text: &str) -> usize {
    let mut is_escaped = false;
    let end = text[1..].find(|c| {
        let ends = c == '\n' || c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        ends
    });
    end.map_or(text.len(), |end| end + 2)
}

struct Call {
    name: Range<usize>,
    /// Where its arguments end, or the cursor if they do not.
    end: usize,
    /// Which clause the cursor is in, and which of its arguments.
    clause: usize,
    argument: usize,
}

fn call_at(text: &str, cursor: usize) -> Option<Call> {
    let groups = groups(text);
    let holds_cursor = |group: &&Group| group.open < cursor && group.close.is_none_or(|close| cursor <= close);
    groups.iter().rev().filter(holds_cursor).filter(|group| group.bracket == '(').find_map(|group| {
        let (mut end, mut clause) = (group.open, 0);
        while let Some(earlier) = groups.iter().find(|earlier| earlier.close.is_some_and(|close| close + 1 == end)) {
            (end, clause) = (earlier.open, clause + usize::from(earlier.bracket != '['));
        }
        let start = text[..end].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
        let argument = group.commas.iter().filter(|&&comma| comma < cursor).count();
        let call = Call { name: start..end, end: group.close.map_or(cursor, |close| close + 1), clause, argument };
        if start < end { Some(call) } else { None }
    })
}

pub fn help(client: &Client, snapshot: &Snapshot, position: Position) -> Option<SignatureHelp> {
    let text = &snapshot.file().text;
    let call = call_at(text, snapshot.offset(position) as usize)?;
    let name = &text[call.name.clone()];
    // Without `new`, the name stands for the constructors and not for the type.
    let before = &text[..call.name.start];
    let without_new = before.strip_suffix("new ").filter(|rest| !rest.ends_with(char::is_alphanumeric));
    let head = [without_new.unwrap_or(before), name].concat();
    let overloads = |selection: &str, name: &str| -> Vec<Completion> {
        let cut = [&head, selection, &text[call.end..]].concat();
        let completions = snapshot.completions(cut, head.len() + selection.len());
        completions.into_iter().filter(|completion| completion.name == name).collect()
    };
    let mut found = overloads("", name);
    if found.iter().any(|completion| matches!(completion.kind, CompletionKind::Module | CompletionKind::Value)) {
        found.retain(|completion| completion.kind != CompletionKind::Value);
        found.extend(overloads(".apply", "apply"));
    }
    let signatures: Vec<_> = found.into_iter().filter_map(|it| signature(client, it.detail, &call)).collect();
    let active = signatures.iter().position(|it| it.active_parameter.is_some()).unwrap_or(0);
    let active_parameter = signatures.get(active)?.active_parameter;
    Some(SignatureHelp { signatures, active_signature: Some(active as u32), active_parameter })
}

/// Nothing if the declaration has no parameters.
fn signature(client: &Client, label: String, call: &Call) -> Option<SignatureInformation> {
    let groups = groups(&label);
    let starting_at = |at: usize| groups.iter().find(|group| group.open == at);
    let first = groups.first().filter(|first| !label[..first.open].contains(": "));
    let header = std::iter::successors(first, |group| starting_at(group.close? + 1));
    let clauses: Vec<&Group> = header.filter(|group| group.bracket == '(').collect();
    clauses.first()?;
    let (mut parameters, mut active_parameter) = (Vec::new(), None);
    for (index, clause) in clauses.iter().enumerate() {
        let starts = std::iter::once(clause.open + 1).chain(clause.commas.iter().map(|comma| comma + ", ".len()));
        let ends = clause.commas.iter().copied().chain(clause.close);
        for (position, (start, end)) in starts.zip(ends).enumerate().filter(|(_, (start, end))| start < end) {
            let is_repeated = label[..end].ends_with('*');
            if index == call.clause && (position == call.argument || is_repeated && position < call.argument) {
                active_parameter = Some(parameters.len() as u32);
            }
            let label = if client.takes_parameter_offsets {
                ParameterLabel::LabelOffsets([start, end].map(|at| label[..at].encode_utf16().count() as u32))
            } else {
                ParameterLabel::Simple(label[start..end].to_owned())
            };
            parameters.push(ParameterInformation { label, documentation: None });
        }
    }
    Some(SignatureInformation { label, documentation: None, parameters: Some(parameters), active_parameter })
}
