//! The standard library's sources. A file is parsed only when the type checker wants one of its names.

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
    text: Cow<'static, str>,
    parsed: OnceLock<Parsed>,
}

impl Library {
    /// For work on the library itself, the folder in `CAPC_LIBRARY` replaces the embedded one, and is read whole.
    pub(crate) fn add_to(sources: &mut SourceMap) -> Result<Arc<Library>, Box<dyn Error>> {
        let first = sources.files().count() as u32;
        let mut add = |path: String, text: Cow<'static, str>| {
            sources.add_library_file(path, text.clone());
            LibraryFile { text, parsed: OnceLock::new() }
        };
        if let Some(folder) = std::env::var_os("CAPC_LIBRARY") {
            let mut files = Vec::new();
            for path in files_below(Path::new(&folder), is_cc)? {
                files.push(add(path.display().to_string(), std::fs::read_to_string(&path)?.into()));
            }
            return Ok(Arc::new(Library { first, files, is_indexed: false }));
        }
        let files = FILES.iter().map(|&(path, text)| add(path.to_owned(), text.into())).collect();
        let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
        latest.take_if(|library| library.first != first);
        Ok(latest.get_or_insert_with(|| Arc::new(Library { first, files, is_indexed: true })).clone())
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
        let names = if self.is_indexed { &NAMES[NAMES.partition_point(|&(other, _)| other < name)..] } else { &[] };
        names.iter().take_while(|&&(other, _)| other == name).map(|&(_, number)| self.id(number)).collect()
    }

    fn syntax(&self, id: FileId) -> &ast::File {
        let file = &self.files[(id.0 - self.first) as usize];
        &file.parsed.get_or_init(|| capc_syntax::parse(id, &file.text)).file
    }
}

#[cfg(test)]
mod tests {
    use super::{ESSENTIAL, FILES, LATEST};
    use crate::input::Input;
    use crate::{Options, analyse};

    /// The files beyond the essential ones that have been parsed once the program is checked.
    fn parsed_for(program: &str) -> Vec<&'static str> {
        let inputs = [Input { path: "a.cc".into(), bytes: program.into() }];
        assert!(!analyse(&inputs, Options::default()).unwrap().has_errors());
        let library = LATEST.lock().unwrap().take().unwrap();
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
