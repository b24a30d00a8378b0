//! Parses on a second thread the files that the type checker is likely to ask for.
//!
//! For a program that uses collections, parsing the library is more work than checking the program. A wrong guess
//! changes no result: a parsed file counts only once the checker has entered it.

use super::{ESSENTIAL, FILES, Library, files_defining};
use crate::input::Input;
use crate::threads;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The first name of a collection leads to these.
const ANCESTORS: &[&str] =
    &["collection/seq.cc", "collection/seq_ops.cc", "collection/iterable.cc", "collection/iterable_once.cc"];
/// What the bodies of its methods then need, in about that order.
const USUAL: &[&str] = &[
    "collection/list.cc",
    "collection/vector.cc",
    "collection/iterator.cc",
    "collection/range.cc",
    "core/tuples.cc",
    "core/option.cc",
    "text/string_ops.cc",
    "text/string_builder.cc",
    "text/java_string_builder.cc",
    "core/panics.cc",
    "collection/hashing.cc",
    "collection/array_ops.cc",
    "collection/array_seq.cc",
    "mutable/array_seq.cc",
    "collection/iterator_adaptors.cc",
    "collection/vector_chunks.cc",
];

/// The start of a program says enough about it.
const SCANNED_BYTES: usize = 16 << 10;

/// The thread stops when this is dropped.
pub(crate) struct ReadAhead(Arc<AtomicBool>);

impl ReadAhead {
    pub(crate) fn start(library: &Arc<Library>, inputs: &[Input]) -> ReadAhead {
        let is_over = Arc::new(AtomicBool::new(false));
        if library.is_indexed && library.files.iter().all(|file| file.parsed.get().is_none()) {
            let (library, is_over) = (library.clone(), is_over.clone());
            let text: Vec<u8> = inputs.iter().flat_map(|input| &input.bytes).take(SCANNED_BYTES).copied().collect();
            threads::start_helper(move || {
                // The checker starts with the first of the essential files, and so meets this thread among them.
                let numbers = ESSENTIAL.iter().copied().rev().chain(std::iter::once_with(|| guesses(&text)).flatten());
                for number in numbers.take_while(|_| !is_over.load(Ordering::Relaxed)) {
                    library.parsed(number);
                }
            });
        }
        ReadAhead(is_over)
    }
}

impl Drop for ReadAhead {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// The files of the types that the text names, and the usual ones.
fn guesses(text: &[u8]) -> Vec<u32> {
    let text = String::from_utf8_lossy(text);
    let code = text.lines().filter_map(|line| line.split("//").next());
    let words = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric()));
    let named: Vec<u32> = words.filter(|word| word.starts_with(char::is_uppercase)).flat_map(files_defining).collect();
    let numbers = |paths: &[&str]| paths.iter().filter_map(|path| number_of(path)).collect();
    [numbers(ANCESTORS), named, numbers(USUAL)].concat()
}

fn number_of(path: &str) -> Option<u32> {
    Some(FILES.iter().position(|(other, _)| other.strip_prefix("stdlib/") == Some(path))? as u32)
}

#[cfg(test)]
mod tests {
    use super::{ANCESTORS, USUAL, guesses, number_of};

    #[test]
    fn the_guesses_are_files_of_the_library() {
        let missing: Vec<_> = ANCESTORS.iter().chain(USUAL).filter(|path| number_of(path).is_none()).collect();
        assert!(missing.is_empty(), "{missing:?}");
        let guessed = guesses(b"val a: Either[Int, Int] = ??? // not a BigInt");
        assert!(guessed.contains(&number_of("core/either.cc").unwrap()));
        assert!(!guessed.contains(&number_of("big/big_int.cc").unwrap()));
    }
}
