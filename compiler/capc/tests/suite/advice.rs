//! The advice for every refused program: each edit removes its error, and none undoes one that was taken before.

use crate::fix::ports;
use crate::support::{relative, root};
use capc::testing::discover;
use capc_driver::advice::{advised, apply};
use capc_driver::input::{Input, is_core, read_program};
use capc_driver::{Analysis, Options, analyse, threads};
use capc_span::{Code, Diagnostic, Edit, FileId};
use libtest_mimic::{Failed, Trial};
use std::collections::BTreeSet;
use std::path::PathBuf;

pub fn trials() -> Vec<Trial> {
    let cases = discover(&[root().join("tests")]).unwrap().into_iter();
    let refused = cases.filter(|case| case.expects_errors() && !is_core(&case.path)).map(|case| case.path);
    let trial = |path: PathBuf| {
        Trial::test(format!("advice::{}", relative(&path)), move || threads::on_large_stack(|| follow(path))?)
    };
    // Only `capc fix` makes the changes that these need.
    let ports = ports().into_iter().filter(|path| !path.parent().is_some_and(|folder| folder.ends_with("sweeping")));
    refused.chain(ports).map(trial).collect()
}

fn check(inputs: &[Input]) -> Analysis {
    analyse(inputs, Options::default()).unwrap()
}

fn edited(inputs: &[Input], analysis: &Analysis, edits: &[Edit]) -> Vec<Input> {
    let edit = |(input, file): (&Input, FileId)| Input {
        path: input.path.clone(),
        bytes: apply(&analysis.sources[file].text, file, edits).into_bytes(),
    };
    inputs.iter().zip((0..).map(FileId)).map(edit).collect()
}

/// How often an error with this code and message is on this line.
fn occurrences(analysis: &Analysis, (code, message, line): (Code, &str, u32)) -> usize {
    analysis.diagnostics.iter().filter(|error| identity(analysis, error) == (code, message, line)).count()
}

fn identity<'e>(analysis: &Analysis, error: &'e Diagnostic) -> (Code, &'e str, u32) {
    let span = error.primary.span;
    (
        error.code,
        &error.message,
        analysis
            .sources
            .get(span.file)
            .map_or(0, |file| line_without_import(&file.text, file.position(span.start).line)),
    )
}

/// The import of the platform is the one edit that adds lines, so lines are counted without those that it may add.
fn line_without_import(text: &str, line: u32) -> u32 {
    text.lines().take(line as usize).filter(|line| !may_be_added(line.as_bytes())).count() as u32
}

fn may_be_added(line: &[u8]) -> bool {
    matches!(line.trim_ascii(), b"" | b"import scala.platform.given")
}

/// Each line of the program, by its file and number.
fn lines(inputs: &[Input]) -> BTreeSet<(usize, usize, Vec<u8>)> {
    let numbered = |(file, input): (usize, &Input)| {
        let lines = input.bytes.split(|&byte| byte == b'\n').filter(|line| !may_be_added(line)).enumerate();
        lines.map(|(number, line)| (file, number, line.to_vec())).collect::<Vec<_>>()
    };
    inputs.iter().enumerate().flat_map(numbered).collect()
}

/// Takes the first edit of every error, as far as they do not overlap, and then asks again.
fn follow(path: PathBuf) -> Result<(), Failed> {
    let is_port = path.extension().is_some_and(|extension| extension == "scala");
    let mut inputs = read_program(&[path])?;
    let mut left_behind = BTreeSet::new();
    loop {
        let analysis = check(&inputs);
        let (mut taken, mut tried) = (Vec::<Edit>::new(), BTreeSet::new());
        let now = lines(&edited(&inputs, &analysis, &[]));
        for error in advised(&inputs, &analysis).iter().filter(|diagnostic| diagnostic.is_error()) {
            for (rank, suggestion) in error.suggestions.iter().filter(|it| !it.edits.is_empty()).enumerate() {
                if !tried.insert(suggestion.edits.clone()) {
                    continue;
                }
                let result = edited(&inputs, &analysis, &suggestion.edits);
                let error = identity(&analysis, error);
                if occurrences(&check(&result), error) >= occurrences(&analysis, error) {
                    return Err(format!("`{}` does not remove {error:?}", suggestion.text).into());
                }
                if !lines(&result).is_disjoint(&left_behind) {
                    return Err(format!("`{}`, for {error:?}, undoes an earlier fix", suggestion.text).into());
                }
                let line =
                    |edit: &Edit| (edit.span.file, analysis.sources[edit.span.file].position(edit.span.start).line);
                if rank == 0 && suggestion.edits.iter().all(|new| taken.iter().all(|old| line(old) != line(new))) {
                    taken.extend(suggestion.edits.clone());
                }
            }
        }
        if taken.is_empty() {
            return if is_port && analysis.has_errors() {
                Err("the advice ends before the errors".into())
            } else {
                Ok(())
            };
        }
        taken.sort();
        inputs = edited(&inputs, &analysis, &taken);
        left_behind.extend(now.difference(&lines(&inputs)).cloned());
    }
}
