//! Compares what a case did with what its annotations expect.

use super::Case;
use super::annotations::Mark;
use super::runner::{Observation, Reported};
use std::path::Path;
use std::time::Duration;

/// After this long, a diff settles for being correct and not minimal.
const DIFF_EFFORT: Duration = Duration::from_secs(1);
const MAX_DIFF_LINES: usize = 200;

impl Reported {
    pub(super) fn is_at(&self, path: &Path, line: usize) -> bool {
        // JSON holds a path as text, which not every path is.
        self.path == Path::new(&*path.to_string_lossy()) && self.line == line
    }

    pub(super) fn fits(&self, mark: Mark) -> bool {
        self.is_error == mark.is_error && self.code.starts_with(mark.code)
    }

    /// Warnings count only in a case that marks one.
    pub(super) fn counts_in(&self, case: &Case) -> bool {
        self.is_error || case.marks().any(|(_, _, mark)| !mark.is_error)
    }
}

pub(super) fn judge(case: &Case, observation: &Observation) -> Result<(), String> {
    let mut faults = misplaced_diagnostics(case, observation);
    let stderr = observation.stderr();
    let (expected_output, expected_status) =
        (case.lines("out"), case.notes("exit").first().map_or("0", |status| status.trim()));
    if let Some(run) = &observation.run {
        if run.stdout != expected_output {
            let is_invisible = run.stdout.lines().map(str::trim_end).eq(expected_output.lines().map(str::trim_end));
            let place = if is_invisible { " only at the ends of its lines" } else { "" };
            faults.push(format!("the output differs{place}:\n{}", diff(&expected_output, &run.stdout)));
        }
        if run.status.to_string() != expected_status {
            faults.push(format!("the exit status is {}, not {expected_status}\n{}", run.status, run.stderr));
        }
    } else if !observation.is_refused() && (!expected_output.is_empty() || expected_status != "0") {
        faults.push("the annotations expect a run, but the program has no `main`".to_owned());
    }
    if faults.is_empty() {
        let absent = case.notes("err").into_iter().filter(|text| !stderr.contains(text));
        faults.extend(absent.map(|text| format!("standard error lacks `{text}`:\n{stderr}")));
    }
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n")) }
}

fn misplaced_diagnostics(case: &Case, observation: &Observation) -> Vec<String> {
    let marks: Vec<_> = case.marks().collect();
    let answers = |reported: &Reported, &(path, line, mark): &(&Path, usize, Mark)| {
        reported.is_at(path, line) && reported.fits(mark)
    };
    let unexpected =
        observation.diagnostics.iter().filter(|it| it.counts_in(case) && !marks.iter().any(|mark| answers(it, mark)));
    let missing = marks.iter().filter(|mark| !observation.diagnostics.iter().any(|it| answers(it, mark)));
    let missing = missing.map(|(path, line, mark)| {
        let severity = if mark.is_error { "error" } else { "warning" };
        format!("missing {} at {}:{line}", format!("{severity} {}", mark.code).trim_end(), path.display())
    });
    unexpected.map(|reported| format!("unexpected {}", reported.rendered)).chain(missing).collect()
}

pub fn diff(expected: &str, actual: &str) -> String {
    let lines = similar::TextDiff::configure().timeout(DIFF_EFFORT).diff_lines(expected, actual);
    let text = lines.unified_diff().header("expected", "actual").to_string();
    text.split_inclusive('\n').take(MAX_DIFF_LINES).collect()
}
