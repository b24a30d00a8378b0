//! What Tab does at the prompt.

use super::Shell;
use super::commands::{self, COMMANDS};
use rustyline::Context;
use rustyline::completion::{FilenameCompleter, Pair};
use std::cell::RefCell;

const INDENTATION: &str = "  ";

pub struct Completer<'c, 's> {
    shell: &'c RefCell<&'s mut Shell>,
    /// Those of the entry that is being typed.
    pub earlier_lines: Vec<String>,
}

impl<'c, 's> Completer<'c, 's> {
    pub fn new(shell: &'c RefCell<&'s mut Shell>) -> Self {
        Completer { shell, earlier_lines: Vec::new() }
    }

    /// The names that could stand after `before`.
    fn names(&self, before: &str) -> Vec<String> {
        let text = self.earlier_lines.iter().map(String::as_str).chain([before]).collect::<Vec<_>>().join("\n");
        // With a letter at the end there is always a name to complete, and the code before it parses.
        let text = text + "x";
        let Some(code) = commands::code_in(&text) else { return Vec::new() };
        let found = capc_driver::catching_bugs(|| self.shell.borrow_mut().repl.complete(code)).unwrap_or_default();
        found.into_iter().map(|completion| completion.name.to_string()).collect()
    }
}

impl rustyline::completion::Completer for Completer<'_, '_> {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        let is_command = self.earlier_lines.is_empty() && before.starts_with(':');
        let (start, mut words) = if before.rsplit('\n').next().unwrap_or_default().trim().is_empty() {
            (cursor, vec![INDENTATION.to_owned()])
        } else if is_command && !before.contains(' ') {
            (0, COMMANDS.map(|(name, argument, _)| name.to_owned() + if argument.is_empty() { "" } else { " " }).into())
        } else if is_command && commands::takes_a_path(before) {
            return FilenameCompleter::new().complete_path(line, cursor);
        } else {
            let start = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
            (start, self.names(&before[..start]))
        };
        words.retain(|word| word.starts_with(&before[start..]));
        words.sort();
        words.dedup();
        Ok((start, words.into_iter().map(|word| Pair { display: word.clone(), replacement: word }).collect()))
    }
}

impl rustyline::Helper for Completer<'_, '_> {}
impl rustyline::highlight::Highlighter for Completer<'_, '_> {}
impl rustyline::validate::Validator for Completer<'_, '_> {}

impl rustyline::hint::Hinter for Completer<'_, '_> {
    type Hint = String;
}
