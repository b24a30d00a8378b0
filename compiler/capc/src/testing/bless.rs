//! Rewrites a case's annotations to say what it did, and leaves everything else in its files as it is.

use super::runner::{Observation, Reported};
use super::{Case, annotations};
use crate::rewrite::{self, Rewrite};
use capc_driver::input::Input;
use capc_span::{Edit, FileId, Span};
use std::path::Path;

const FILE: FileId = FileId(0);

pub(super) fn rewrite(case: &Case, observation: &Observation) -> Result<(), String> {
    let reported: Vec<&Reported> = observation.diagnostics.iter().filter(|it| it.counts_in(case)).collect();
    let mut rewrites = Vec::new();
    for (index, (path, tested)) in case.files.iter().enumerate() {
        let cannot = |cause: &str| format!("cannot bless `{}`: {cause}", path.display());
        let input = Input::read(path).map_err(|cause| cause.to_string())?;
        match capc_driver::decode(FILE, &input.bytes) {
            (_, Some(fault)) => return Err(cannot(&fault.message)),
            (text, None) if text != *tested => return Err(cannot("it has changed since it was read")),
            _ => {}
        }
        let mut lines = Lines(tested.lines().map(|line| Some(line.to_owned())).collect());
        lines.set_marks(path, &reported);
        if index == 0 {
            lines.set_run_notes(case, observation);
        }
        let edits = lines.edits_to(tested);
        if !edits.is_empty() {
            rewrites.push(Rewrite::new(input, FILE, &edits));
        }
    }
    rewrite::save(&rewrites)
}

/// A deleted line becomes `None`, so that the others keep the numbers that the diagnostics know them by.
struct Lines(Vec<Option<String>>);

/// Replaces the end of a line. A line that held nothing but the annotation goes with it.
fn with_tail(line: &str, start: usize, tail: Option<String>) -> Option<String> {
    match tail {
        Some(tail) => Some(format!("{}{tail}", &line[..start])),
        None => Some(line[..start].trim_end().to_owned()).filter(|rest| !rest.is_empty()),
    }
}

impl Lines {
    /// What turns the text that they were taken from into them.
    fn edits_to(self, text: &str) -> Vec<Edit> {
        let edit = |start, end, text| Edit { span: Span::new(FILE, start, end), text };
        let (mut edits, mut start, mut is_last_open) = (Vec::new(), 0, false);
        let mut lines = self.0.into_iter();
        for (whole, new) in text.split_inclusive('\n').zip(&mut lines) {
            let old = whole.trim_end_matches('\n');
            is_last_open = old == whole && new.is_some();
            match new {
                Some(new) if new == old => {}
                Some(new) => edits.push(edit(start, start + old.len(), new)),
                None => edits.push(edit(start, start + whole.len(), String::new())),
            }
            start += whole.len();
        }
        let added: String = lines.flatten().map(|line| line + "\n").collect();
        if !added.is_empty() {
            edits.push(edit(start, start, if is_last_open { format!("\n{added}") } else { added }));
        }
        edits
    }

    fn set_marks(&mut self, path: &Path, reported: &[&Reported]) {
        for (slot, number) in self.0.iter_mut().zip(1..) {
            let Some(line) = slot else { continue };
            let mut here: Vec<&Reported> = reported.iter().copied().filter(|it| it.is_at(path, number)).collect();
            here.sort_by_key(|it| !it.is_error);
            let wanted = here.first().map(|first| {
                let shared = (1..=first.code.len())
                    .rfind(|&length| here.iter().all(|it| it.code.starts_with(&first.code[..length])));
                let code =
                    shared.filter(|&length| length > "E0".len()).map(|length| format!(" {}", &first.code[..length]));
                format!("// {}{}", if first.is_error { "error" } else { "warning" }, code.unwrap_or_default())
            });
            match (annotations::mark(line), wanted) {
                (Some(mark), Some(_)) if here.iter().all(|it| it.fits(mark)) => {}
                (Some(mark), wanted) => *slot = with_tail(line, mark.start, wanted),
                (None, Some(wanted)) => *line = format!("{line} {wanted}"),
                (None, None) => {}
            }
        }
    }

    /// A refused program keeps its expected output, which it will need again once it compiles.
    fn set_run_notes(&mut self, case: &Case, observation: &Observation) {
        if !observation.is_refused() {
            let run = observation.run.as_ref();
            self.set_notes("out", run.iter().flat_map(|run| run.stdout.lines()));
            self.set_notes("exit", run.filter(|run| run.status != 0).map(|run| run.status.to_string()).as_deref());
        }
        let stderr = observation.stderr();
        let (held, stale): (Vec<&str>, Vec<&str>) =
            case.notes("err").into_iter().partition(|text| stderr.contains(text));
        let fresh = if stale.is_empty() { None } else { stderr.lines().next() };
        self.set_notes("err", held.into_iter().chain(fresh));
    }

    /// Fills the notes that are there in order, deletes those left over, and adds more at the end of the file.
    fn set_notes<'a>(&mut self, key: &str, texts: impl IntoIterator<Item = &'a str>) {
        let mut notes = texts
            .into_iter()
            .map(|text| if text.is_empty() { format!("// {key}:") } else { format!("// {key}: {text}") });
        for slot in &mut self.0 {
            if let Some(line) = slot
                && let Some((start, _)) = annotations::note(line, key)
            {
                *slot = with_tail(line, start, notes.next());
            }
        }
        self.0.extend(notes.map(Some));
    }
}
