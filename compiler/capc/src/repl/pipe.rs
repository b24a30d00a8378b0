//! Entries from a pipe or a file, where nobody presses Enter to end one.
//!
//! An entry is one top-level statement, and only the next line shows whether that has ended. But the writer may be
//! waiting for the answer, so once the text is complete, the REPL looks only at what has already arrived. A line that
//! does not belong to the entry goes back, for the entry to read if it wants to.

use super::{Quit, Shell, commands, stream_failure};
use crate::failure::Outcome;
use crate::streams;
use capc_runtime::platform::{Platform, is_cancelled, outlive_ctrl_c};
use capc_syntax::{Completeness, completeness};
use std::ops::ControlFlow;

pub fn read_all(shell: &mut Shell) -> Outcome<ControlFlow<Quit>> {
    while let Some(entry) = next_entry(shell.host.platform())? {
        if entry.contains(char::REPLACEMENT_CHARACTER) {
            streams::ERRORS.say("warning: this entry has U+FFFD, which stands for bytes that are not UTF-8\n");
        }
        if let quit @ ControlFlow::Break(_) = shell.handle(&entry)? {
            return Ok(quit);
        }
    }
    Ok(ControlFlow::Continue(()))
}

/// With its end, if it has one.
fn next_line(platform: &mut Platform) -> Outcome<Option<String>> {
    loop {
        match platform.read_through_line_end(platform.standard_input) {
            Ok(line) if line.is_empty() => return Ok(None),
            Ok(line) => {
                let line = line.into_owned();
                // As in a source file, a carriage return ends a line even without a line feed.
                let Some((first, rest)) = line.split_once('\r').filter(|(_, rest)| *rest != "\n") else {
                    return Ok(Some(line));
                };
                platform.give_back(platform.standard_input, rest);
                return Ok(Some(format!("{first}\n")));
            }
            // There is no entry for this Ctrl-C to stop.
            Err(_) if is_cancelled() => outlive_ctrl_c(),
            Err(stop) => return Err(stream_failure(stop)),
        }
    }
}

fn next_entry(platform: &mut Platform) -> Outcome<Option<String>> {
    let mut entry = Entry { text: String::new(), margin: 0, is_in_block: false, state: None };
    while entry.text.trim().is_empty() {
        let Some(line) = next_line(platform)? else { return Ok(None) };
        (entry.margin, entry.text) = (indentation(&line), line);
    }
    // Lines that may belong to this entry or to the next, such as empty ones.
    let mut undecided = String::new();
    while commands::code_in(&entry.text).is_some() {
        let may_wait = (entry.is_in_block && undecided.is_empty()) || entry.is_unfinished();
        if !(may_wait || platform.has_unread(platform.standard_input) || streams::INPUT.is_ready()) {
            break;
        }
        let Some(line) = next_line(platform)? else { break };
        undecided += &line;
        if !is_blank(&line) && !entry.takes(&mut undecided, &line) {
            break;
        }
    }
    platform.give_back(platform.standard_input, &undecided);
    Ok(Some(entry.text))
}

struct Entry {
    text: String,
    /// The indentation of its first line.
    margin: usize,
    /// Whether its last line is indented further.
    is_in_block: bool,
    /// Found only when it is needed, which it is not for each line of a long block.
    state: Option<Completeness>,
}

impl Entry {
    fn state(&mut self) -> Completeness {
        *self.state.get_or_insert_with(|| state_of(&self.text))
    }

    fn is_unfinished(&mut self) -> bool {
        matches!(self.state(), Completeness::Unfinished(_) | Completeness::Unclosed)
    }

    /// Adds the lines if they go on with the entry's statement. All but the last are blank.
    fn takes(&mut self, lines: &mut String, last: &str) -> bool {
        use Completeness::{Complete, Unclosed, Unfinished, Wrong};
        let is_indented = indentation(last) > self.margin;
        if !is_indented && commands::is_command(last) && (self.state() != Unclosed || commands::parse(last).is_ok()) {
            return false;
        }
        let belongs = (is_indented && self.is_in_block)
            || match (self.state(), state_of(&(self.text.clone() + lines))) {
                (Unclosed, after) => after != Wrong || is_indented || last.trim_start().starts_with([')', ']', '}']),
                (Unfinished(_) | Wrong, _) if is_indented => true,
                // A feature that is left out counts as no statement, but starts one.
                (Complete(1..), _) if !is_indented && matches!(completeness(last), Complete(_)) => false,
                (Complete(before) | Unfinished(before), Complete(after) | Unfinished(after)) => after <= before.max(1),
                (Complete(before) | Unfinished(before), Unclosed) => self.count_with(lines) <= before.max(1),
                (Wrong, _) => last.starts_with([')', ']', '}']),
                (_, Wrong) => false,
            };
        if belongs {
            self.text += &std::mem::take(lines);
            (self.is_in_block, self.state) = (is_indented, None);
        }
        belongs
    }

    fn count_with(&self, lines: &str) -> usize {
        let text = self.text.clone() + lines;
        capc_syntax::parse(capc_span::FileId(0), commands::code_in(&text).unwrap_or_default()).file.stmts().count()
    }
}

fn state_of(text: &str) -> Completeness {
    completeness(commands::code_in(text).unwrap_or_default())
}

fn is_blank(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with("//")
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}
