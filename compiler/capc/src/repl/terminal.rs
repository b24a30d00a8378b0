//! Entries from a person at a terminal.

use super::completion::Completer;
use super::history::HistoryFile;
use super::{Quit, Shell, commands};
use crate::failure::{Failure, Outcome};
use crate::streams;
use capc_syntax::{Completeness, completeness};
use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{CompletionType, Config};
use std::cell::RefCell;
use std::ops::ControlFlow;

const PROMPT: (&str, &str) = ("capc> ", "\x1b[1;34mcapc>\x1b[0m ");
const CONTINUATION: (&str, &str) = ("    | ", "    \x1b[1;34m|\x1b[0m ");

type Editor<'c, 's> = rustyline::Editor<Completer<'c, 's>, MemHistory>;

pub fn converse(shell: &mut Shell) -> Outcome<ControlFlow<Quit>> {
    let shell = RefCell::new(shell);
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(HistoryFile::LENGTH);
    let config = config.map_err(unusable)?.build();
    let mut editor = Editor::with_history(config.clone(), MemHistory::with_config(&config)).map_err(unusable)?;
    editor.set_helper(Some(Completer::new(&shell)));
    let mut history = HistoryFile::of_user();
    for entry in history.load() {
        editor.add_history_entry(entry).map_err(unusable)?;
    }
    while let Some(entry) = next_entry(&mut editor)? {
        if entry.trim().is_empty() {
            continue;
        }
        if editor.add_history_entry(&entry).map_err(unusable)? {
            history.add(&entry);
        }
        let mut shell = shell.borrow_mut();
        // A program may have read up to a Ctrl-D, which on a terminal is not the end.
        let platform = shell.host.platform();
        platform.give_back(platform.standard_input, "");
        let flow = shell.handle(&entry)?;
        shell.start_line()?;
        if flow.is_break() {
            return Ok(flow);
        }
    }
    Ok(ControlFlow::Continue(()))
}

fn unusable(cause: ReadlineError) -> Failure {
    Failure::Usage(format!("cannot read from the terminal: {cause}"))
}

/// Gives nothing at Ctrl-D, and an empty entry at Ctrl-C.
fn next_entry(editor: &mut Editor) -> Outcome<Option<String>> {
    let mut lines: Vec<String> = Vec::new();
    loop {
        editor.helper_mut().into_iter().for_each(|completer| completer.earlier_lines = lines.clone());
        let (plain, coloured) = if lines.is_empty() { PROMPT } else { CONTINUATION };
        match editor.readline(&(plain, if streams::OUTPUT.uses_colour() { coloured } else { plain })) {
            Ok(line) => lines.push(line),
            Err(ReadlineError::Interrupted) => return Ok(Some(String::new())),
            Err(ReadlineError::Eof) if lines.is_empty() => return Ok(None),
            Err(ReadlineError::Eof) => break,
            Err(ReadlineError::Io(cause)) if cause.kind() == std::io::ErrorKind::InvalidData => {
                streams::ERRORS.say("error: what was typed is not UTF-8\n");
                return Ok(Some(String::new()));
            }
            Err(cause) => return Err(unusable(cause)),
        }
        if is_ended(&lines) {
            break;
        }
    }
    Ok(Some(lines.join("\n").trim_end().to_owned()))
}

/// What is pasted, or taken from the history, comes as one of the `lines`.
fn is_ended(lines: &[String]) -> bool {
    let state = |text: &str| commands::code_in(text).map(completeness);
    let (first, last) = (&lines[0], &lines[lines.len() - 1]);
    let blank_lines = lines.iter().rev().take_while(|line| line.trim().is_empty()).count();
    match state(&lines.join("\n")) {
        None => true,
        Some(Completeness::Unclosed) => false,
        Some(Completeness::Unfinished(_)) => blank_lines >= 2,
        Some(Completeness::Complete(_) | Completeness::Wrong) => {
            let is_in_block = lines.len() > 1 && last.starts_with([' ', '\t']) && !last.contains('\n');
            blank_lines > 0 || !is_in_block || state(first) == Some(Completeness::Unclosed)
        }
    }
}
