//! Finds and reads the files of a program.

use std::collections::HashSet;
use std::fmt;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The largest source file, in bytes.
pub const MAX_FILE_SIZE: usize = 16 << 20;

/// A file as it was saved. Of one that is too large, it has only enough to show that.
#[derive(Clone, Debug)]
pub struct Input {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

/// A path that cannot be used, and why.
#[derive(Debug)]
pub struct InputError(String);

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for InputError {}

fn unreadable(path: &Path, cause: &io::Error) -> InputError {
    InputError(format!("cannot read `{}`: {cause}", path.display()))
}

impl Input {
    pub fn read(path: &Path) -> Result<Input, InputError> {
        let mut bytes = Vec::new();
        let read =
            std::fs::File::open(path).and_then(|file| file.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes));
        read.map_err(|cause| unreadable(path, &cause))?;
        Ok(Input { path: path.to_owned(), bytes })
    }
}

/// A guess from the text alone, for telling apart the programs that share a folder.
pub fn mentions_main(text: &str) -> bool {
    let mut code = text.lines().filter_map(|line| line.split("//").next());
    code.any(|code| code.contains("@main") || ["def main(", "def main:"].iter().any(|start| code.starts_with(start)))
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found == extension)
}

pub fn is_core(path: &Path) -> bool {
    has_extension(path, "core")
}

pub fn is_cc(path: &Path) -> bool {
    has_extension(path, "cc")
}

pub fn is_source(path: &Path) -> bool {
    is_cc(path) || has_extension(path, "scala")
}

/// The `.cc` files below a folder, or if it has none its `.scala` files.
pub fn sources_below(folder: &Path) -> Result<Vec<PathBuf>, InputError> {
    let mut files = files_below(folder, is_source)?;
    if files.iter().any(|file| is_cc(file)) {
        files.retain(|file| is_cc(file));
    } else {
        // What sbt compiles for itself, for its tests and from its own output is no part of the program.
        let is_apart = |file: &PathBuf| {
            let mut builds = file.ancestors().filter(|it| it.starts_with(folder) && it.join("build.sbt").is_file());
            builds.any(|build| ["project", "target", "src/test"].iter().any(|part| file.starts_with(build.join(part))))
        };
        files.retain(|file| !is_apart(file));
    }
    Ok(files)
}

/// The `wanted` files below a folder, in order. Hidden files and folders are passed over, and so are links to folders.
pub fn files_below(folder: &Path, wanted: impl Fn(&Path) -> bool) -> Result<Vec<PathBuf>, InputError> {
    let is_visible =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let mut files = Vec::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible) {
        let path = entry
            .map_err(|cause| unreadable(cause.path().unwrap_or(folder).to_owned().as_path(), &cause.into()))?
            .into_path();
        if wanted(&path) && path.is_file() {
            files.push(path);
        }
    }
    Ok(files)
}

/// Reads each file, and the sources below each folder, once.
pub fn read_program(paths: &[PathBuf]) -> Result<Vec<Input>, InputError> {
    let mut files = Vec::new();
    for path in paths {
        let found = if path.is_dir() { sources_below(path)? } else { vec![path.clone()] };
        if found.is_empty() {
            return Err(InputError(format!("the folder `{}` has no `.cc` file, and no `.scala` file", path.display())));
        }
        files.extend(found);
    }
    let mut seen = HashSet::new();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    if let Some(core) = files.iter().find(|file| is_core(file) && files.len() > 1) {
        return Err(InputError(format!(
            "`{}` is a whole program, and cannot be combined with other files",
            core.display()
        )));
    }
    files.iter().map(|file| Input::read(file)).collect()
}
