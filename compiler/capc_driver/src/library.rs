//! The standard library's sources. A file is parsed only when the type checker wants one of its names.

mod read_ahead;

pub(crate) use read_ahead::ReadAhead;

use crate::input::{files_below, is_cc};
use capc_span::{Diagnostic, FileId, SourceMap};
use capc_syntax::{Parsed, ast};
use capc_typeck::Shelf;
use std::borrow::Cow;
use std::error::Error;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

// `FILES` has each path and text. `NAMES` has each top-level name with the number of a file that defines it, in order.
// The `ESSENTIAL` files are in every program, and not in `NAMES`.
include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// The editor and the search for fixes check one program many times, and need not parse the library again for each.
static LATEST: Mutex<Option<Arc<Library>>> = Mutex::new(None);

pub struct Library {
    /// The files follow the user's, and their trees hold their ids.
    first: u32,
    files: Vec<LibraryFile>,
    is_indexed: bool,
}

struct LibraryFile {
    path: Cow<'static, str>,
    text: Cow<'static, str>,
    parsed: OnceLock<Parsed>,
}

impl LibraryFile {
    fn new(path: impl Into<Cow<'static, str>>, text: impl Into<Cow<'static, str>>) -> LibraryFile {
        LibraryFile { path: path.into(), text: text.into(), parsed: OnceLock::new() }
    }
}

/// The numbers of the embedded files with this name at their top level.
fn files_defining(name: &str) -> impl Iterator<Item = u32> {
    let names = &NAMES[NAMES.partition_point(|&(other, _)| other < name)..];
    names.iter().take_while(move |&&(other, _)| other == name).map(|&(_, number)| number)
}

impl Library {
    /// The library of a program with so many files of its own. For work on the library itself, the folder in
    /// `CAPC_LIBRARY` replaces the embedded one, and is read whole.
    pub(crate) fn after(user_files: usize) -> Result<Arc<Library>, Box<dyn Error>> {
        let first = user_files as u32;
        if let Some(folder) = std::env::var_os("CAPC_LIBRARY") {
            let mut files = Vec::new();
            for path in files_below(Path::new(&folder), is_cc)? {
                files.push(LibraryFile::new(path.display().to_string(), std::fs::read_to_string(&path)?));
            }
            return Ok(Arc::new(Library { first, files, is_indexed: false }));
        }
        let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
        latest.take_if(|library| library.first != first);
        Ok(latest.get_or_insert_with(|| Arc::new(Library::embedded(first))).clone())
    }

    fn embedded(first: u32) -> Library {
        let files = FILES.iter().map(|&(path, text)| LibraryFile::new(path, text)).collect();
        Library { first, files, is_indexed: true }
    }

    /// Adds the library's files to the user's.
    pub(crate) fn add_to(sources: &mut SourceMap) -> Result<Arc<Library>, Box<dyn Error>> {
        let library = Library::after(sources.files().count())?;
        library.files.iter().for_each(|file| _ = sources.add_library_file(file.path.to_string(), file.text.clone()));
        Ok(library)
    }

    pub fn trees(&self) -> impl Iterator<Item = &ast::File> {
        self.all().into_iter().map(|file| self.syntax(file))
    }

    /// Those of the files that have been parsed.
    pub(crate) fn syntax_errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.files.iter().filter_map(|file| file.parsed.get()).flat_map(|parsed| &parsed.diagnostics)
    }

    fn id(&self, number: u32) -> FileId {
        FileId(self.first + number)
    }

    fn parsed(&self, number: u32) -> &Parsed {
        let file = &self.files[number as usize];
        file.parsed.get_or_init(|| capc_syntax::parse(self.id(number), &file.text))
    }
}

impl Shelf for Library {
    fn all(&self) -> Vec<FileId> {
        (0..self.files.len() as u32).map(|number| self.id(number)).collect()
    }

    fn essential(&self) -> Vec<FileId> {
        if self.is_indexed { ESSENTIAL.iter().map(|&number| self.id(number)).collect() } else { self.all() }
    }

    fn packages(&self) -> &[&str] {
        if self.is_indexed { PACKAGES } else { &[] }
    }

    fn defining(&self, name: &str) -> Vec<FileId> {
        if self.is_indexed { files_defining(name).map(|number| self.id(number)).collect() } else { Vec::new() }
    }

    fn syntax(&self, id: FileId) -> &ast::File {
        &self.parsed(id.0 - self.first).file
    }
}

#[cfg(test)]
mod tests {
    use super::{ESSENTIAL, FILES, Library};
    use capc_span::SourceMap;

    /// The files beyond the essential ones that have been parsed once the program is checked.
    fn parsed_for(program: &str) -> Vec<&'static str> {
        let mut sources = SourceMap::default();
        let file = capc_syntax::parse(sources.add("a.cc".into(), program.into()), program).file;
        Library::add_to(&mut sources).unwrap();
        let library = Library::embedded(1);
        assert!(capc_typeck::check(&sources, &[file], &library, Default::default()).diagnostics.is_empty());
        let is_parsed =
            |&number: &u32| !ESSENTIAL.contains(&number) && library.files[number as usize].parsed.get().is_some();
        (0..FILES.len() as u32).filter(is_parsed).map(|number| FILES[number as usize].0).collect()
    }

    #[test]
    fn a_file_is_parsed_only_for_a_program_that_wants_it() {
        let hello = parsed_for("def main(using Console): Unit = println(\"hello\")");
        assert!(hello.len() <= 2, "{hello:?}");
        let either = parsed_for("val a: Either[Int, Int] = Left(1)");
        assert!(either.iter().any(|path| path.ends_with("either.cc")), "{either:?}");
    }
}
