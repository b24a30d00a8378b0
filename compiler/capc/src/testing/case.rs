//! Finds annotated programs, and says what each expects.

use super::annotations::{self, Mark};
use capc_driver::input::{Input, InputError, files_below, is_cc, is_core, mentions_main, sources_below};
use capc_span::FileId;
use capc_syntax::ast::Stmt;
use std::path::{Path, PathBuf};

const MAIN_FILE: &str = "main.cc";

/// One annotated program.
pub struct Case {
    /// A file, or a folder whose `main.cc` has the only `main`.
    pub path: PathBuf,
    /// Each file with its text. The first has the annotations about running.
    pub(super) files: Vec<(PathBuf, String)>,
}

fn read(path: &Path) -> Result<(PathBuf, String), InputError> {
    Ok((path.to_owned(), capc_driver::decode(FileId(0), &Input::read(path)?.bytes).0))
}

/// As for any command, `.scala` files count in a folder that has no others.
fn programs_below(folder: &Path) -> Result<Vec<PathBuf>, InputError> {
    let files = files_below(folder, |file| is_cc(file) || is_core(file))?;
    if files.is_empty() { sources_below(folder) } else { Ok(files) }
}

fn is_script(text: &str) -> bool {
    let parsed = capc_syntax::parse(FileId(0), text);
    parsed.diagnostics.is_empty() && parsed.file.stmts().any(|stmt| matches!(stmt, Stmt::Expr(_)))
}

/// The programs at and below the paths, in order.
pub fn discover(paths: &[PathBuf]) -> Result<Vec<Case>, InputError> {
    let mut cases = Vec::new();
    for path in paths {
        let files = if path.is_dir() { programs_below(path)? } else { vec![path.clone()] };
        let mut programs: Vec<Case> = Vec::new();
        let folders =
            files.iter().filter(|file| *file != path && file.ends_with(MAIN_FILE)).filter_map(|file| file.parent());
        for folder in folders {
            let case = Case::load(folder)?;
            if !case.files[1..].iter().any(|(_, text)| mentions_main(text) || is_script(text)) {
                programs.push(case);
            }
        }
        let is_taken = |file: &Path| is_cc(file) && programs.iter().any(|program| file.starts_with(&program.path));
        let singles = files.iter().filter(|file| !is_taken(file)).map(|file| Case::load(file));
        programs.extend(singles.collect::<Result<Vec<_>, _>>()?);
        programs.sort_by(|a, b| a.path.cmp(&b.path));
        cases.extend(programs);
    }
    Ok(cases)
}

impl Case {
    pub fn load(path: &Path) -> Result<Case, InputError> {
        let mut files = if path.is_dir() { files_below(path, is_cc)? } else { vec![path.to_owned()] };
        files.sort_by_key(|file| *file != path.join(MAIN_FILE));
        Ok(Case { path: path.to_owned(), files: files.iter().map(|file| read(file)).collect::<Result<_, _>>()? })
    }

    /// The text of each `// key: text`, in order.
    pub fn notes(&self, key: &str) -> Vec<&str> {
        self.files.first().map(|(_, text)| annotations::notes(text, key)).unwrap_or_default()
    }

    /// The notes as lines of text.
    pub(super) fn lines(&self, key: &str) -> String {
        self.notes(key).iter().map(|line| format!("{line}\n")).collect()
    }

    /// Each mark, with its file and its line number.
    pub(super) fn marks(&self) -> impl Iterator<Item = (&Path, usize, Mark<'_>)> {
        self.files.iter().flat_map(|(path, text)| {
            text.lines()
                .zip(1..)
                .filter_map(move |(line, number)| Some((path.as_path(), number, annotations::mark(line)?)))
        })
    }

    /// The code of each mark, as far as it is written.
    pub fn marked_codes(&self) -> impl Iterator<Item = &str> {
        self.marks().map(|(_, _, mark)| mark.code)
    }

    pub fn expects_errors(&self) -> bool {
        self.marks().any(|(_, _, mark)| mark.is_error)
    }
}
