//! Finds imports in the glibc that capc itself runs on. Each must name its version, or the loader takes the oldest.

use super::LOADER;
use super::inputs::Elf;
use cranelift_object::object::read::elf::FileHeader;
use cranelift_object::object::{LittleEndian, ReadCache, elf};
use std::fs::File;
use std::path::{Path, PathBuf};

/// In the order of the search.
const LIBRARIES: [&str; 2] = ["libc.so.6", "libm.so.6"];

/// What an executable asks of the loader.
pub struct Needs {
    /// Those of one library stand together.
    pub versions: Vec<Version>,
    /// One for each import.
    pub found: Vec<Found>,
}

#[derive(PartialEq, Eq)]
pub struct Version {
    pub library: &'static str,
    pub name: Vec<u8>,
}

#[derive(Clone, Copy)]
pub struct Found {
    /// An index of `Needs::versions`.
    pub version: usize,
    pub is_function: bool,
}

/// The folder of the libraries. Nothing on a system that keeps its loader elsewhere, whose toolchain knows better.
pub fn locate() -> Option<PathBuf> {
    let loaded = capc_runtime::host::loaded_libraries();
    if !loaded.iter().any(|path| path == Path::new(LOADER)) {
        return None;
    }
    Some(loaded.iter().find(|path| path.ends_with(LIBRARIES[0]))?.parent()?.to_owned())
}

impl Needs {
    pub fn of(imports: &[&[u8]], folder: &Path) -> Option<Needs> {
        let mut versions = Vec::new();
        let mut found: Vec<Option<Found>> = vec![None; imports.len()];
        for library in LIBRARIES {
            if found.iter().all(Option::is_some) {
                break;
            }
            let file = &ReadCache::new(File::open(folder.join(library)).ok()?);
            let sections = Elf::parse(file).ok()?.sections(LittleEndian, file).ok()?;
            let symbols = sections.symbols(LittleEndian, file, elf::SHT_DYNSYM).ok()?;
            let (table, _) = sections.gnu_hash(LittleEndian, file).ok()??;
            let defined = sections.versions(LittleEndian, file).ok()??;
            for (name, found) in imports.iter().zip(&mut found).filter(|(_, found)| found.is_none()) {
                let default = table.find(LittleEndian, name, elf::gnu_hash(name), None, &symbols, &defined);
                let Some((index, symbol)) = default else { continue };
                let name = defined.version(defined.version_index(LittleEndian, index)).ok()??.name().to_vec();
                let wanted = Version { library, name };
                let version = versions.iter().position(|other| *other == wanted).unwrap_or_else(|| {
                    versions.push(wanted);
                    versions.len() - 1
                });
                *found = Some(Found { version, is_function: symbol.st_type() != elf::STT_OBJECT });
            }
        }
        Some(Needs { versions, found: found.into_iter().collect::<Option<_>>()? })
    }

    pub fn by_library(&self) -> impl Iterator<Item = &[Version]> {
        self.versions.chunk_by(|one, other| one.library == other.library)
    }
}
