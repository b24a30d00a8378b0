//! `FileSystem`. Every path goes through `FileSystem::open` or `FileSystem::entry`, which enforce `at` and `readOnly`.

use super::beneath::{open_at, open_beneath};
use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure, Stop, retry, to_c_string};
use super::handles::{Handle, Stream};
use super::input::Format;
use super::{Platform, settle};
use crate::sys::{self, sandbox as linux};
use alloc::collections::BTreeMap;
use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::{CStr, c_int};

/// Three flags, and above them the descriptor of the folder that confines it, or 0 for none.
#[derive(Clone, Copy)]
pub struct FileSystem(pub u64);

const READ_ONLY: u64 = 1;
const REFUSES_ALL: u64 = 2;
const REFUSES_PROC: u64 = 4;
const FLAG_BITS: u32 = 3;

/// What a failed `at` yields.
impl Default for FileSystem {
    fn default() -> FileSystem {
        FileSystem(REFUSES_ALL)
    }
}

/// The folders that `at` has opened, by mount, device and inode. They stay open, since a capability has no end.
pub(super) type Folders = BTreeMap<(u64, [u32; 2], u64), Descriptor>;

#[derive(Clone, Copy)]
pub enum OpenMode {
    Read,
    Write,
    Append,
}

#[derive(Clone, Copy, Default)]
pub enum FileKind {
    #[default]
    Missing,
    Folder,
    Link,
    Other,
}

/// A name in a folder, for the calls that follow no link in the last place.
struct Entry {
    folder: Descriptor,
    name: CString,
}

impl FileSystem {
    pub fn read_only(self) -> FileSystem {
        FileSystem(self.0 | READ_ONLY)
    }

    pub(super) fn without_proc(self) -> FileSystem {
        FileSystem(self.0 | REFUSES_PROC)
    }

    pub(super) fn confined_to(folder: &Descriptor) -> FileSystem {
        FileSystem((folder.raw as u64) << FLAG_BITS)
    }

    fn with_flags_of(self, other: FileSystem) -> FileSystem {
        FileSystem(self.0 | other.0 & ((1 << FLAG_BITS) - 1))
    }

    fn check_writable(self) -> Attempt<()> {
        if self.0 & READ_ONLY == 0 { Ok(()) } else { Err(Failure::Refused("This file system is read-only")) }
    }

    fn open(self, path: &str, flags: c_int) -> Attempt<Descriptor> {
        if self.0 & REFUSES_ALL != 0 {
            return Err(Failure::OUTSIDE);
        }
        if flags & sys::O_WRONLY != 0 {
            self.check_writable()?;
        }
        let file = match (self.0 >> FLAG_BITS) as c_int {
            0 => open_at(sys::AT_FDCWD, &to_c_string(path)?, flags)?,
            folder => open_beneath(folder, &to_c_string(path)?, flags)?,
        };
        if self.0 & REFUSES_PROC != 0 && is_in_proc(&file)? {
            return Err(Failure::Refused("A program with grants reaches /proc only if that is its folder"));
        }
        Ok(file)
    }

    fn open_file(self, path: &str, mode: OpenMode) -> Attempt<Descriptor> {
        let flags = match mode {
            OpenMode::Read => sys::O_RDONLY,
            OpenMode::Write => sys::O_WRONLY | sys::O_CREAT | sys::O_TRUNC,
            OpenMode::Append => sys::O_WRONLY | sys::O_CREAT | sys::O_APPEND,
        };
        self.open(path, flags | sys::O_NOCTTY)
    }

    /// The entry that a change to `path` affects.
    fn entry(self, path: &str) -> Attempt<Entry> {
        self.check_writable()?;
        let last = path.trim_end_matches('/').rsplit('/').next().unwrap_or_default();
        let (folder, name) = match (last, path.trim_end_matches('/').len() - last.len()) {
            // These name a folder by where they lead, which has to be checked.
            ("" | "." | "..", _) => (path, "."),
            (_, 0) => (".", path),
            (_, start) => path.split_at(start),
        };
        Ok(Entry { name: to_c_string(name)?, folder: self.open(folder, sys::O_PATH | sys::O_DIRECTORY)? })
    }

    fn kind(self, path: &str, follow: bool) -> Attempt<FileKind> {
        let file = match self.open(path, sys::O_PATH | if follow { 0 } else { sys::O_NOFOLLOW }) {
            Err(Failure::System(sys::ENOENT | sys::ENOTDIR)) => return Ok(FileKind::Missing),
            opened => opened?,
        };
        Ok(match file.status()?.mode & sys::S_IFMT {
            sys::S_IFDIR => FileKind::Folder,
            sys::S_IFLNK => FileKind::Link,
            _ => FileKind::Other,
        })
    }

    fn at(self, path: &str, folders: &mut Folders) -> Attempt<FileSystem> {
        let folder = self.open(path, sys::O_PATH | sys::O_DIRECTORY)?;
        let status = folder.status()?;
        let folder = folders.entry((status.mount, status.device, status.inode)).or_insert(folder);
        Ok(FileSystem::confined_to(folder).with_flags_of(self))
    }

    fn remove(self, path: &str) -> Attempt<()> {
        let Entry { folder, name } = self.entry(path)?;
        // SAFETY: the name is a C string.
        let unlink = |flags| retry(|| unsafe { sys::unlinkat(folder.raw, name.as_ptr(), flags) }).map(drop);
        match unlink(0) {
            Err(Failure::System(sys::EISDIR)) => unlink(sys::AT_REMOVEDIR),
            result => result,
        }
    }

    fn rename(self, from: &str, to: &str) -> Attempt<()> {
        let (from, to) = (self.entry(from)?, self.entry(to)?);
        // SAFETY: the names are C strings.
        retry(|| unsafe { sys::renameat(from.folder.raw, from.name.as_ptr(), to.folder.raw, to.name.as_ptr()) })?;
        Ok(())
    }

    fn create_directory(self, path: &str) -> Attempt<()> {
        let Entry { folder, name } = self.entry(path)?;
        // SAFETY: the name is a C string.
        retry(|| unsafe { sys::mkdirat(folder.raw, name.as_ptr(), 0o777) }).map(drop)
    }
}

/// The file system's type tells, wherever it is mounted and whatever links led there.
pub(super) fn is_in_proc(file: &Descriptor) -> Attempt<bool> {
    let mut status = sys::Opaque::ZERO;
    // SAFETY: there is room for a `statfs`, which starts with the type.
    retry(|| unsafe { sys::syscall(linux::SYS_fstatfs, file.raw, &raw mut status) })?;
    Ok(status.0.starts_with(&linux::PROC_SUPER_MAGIC.to_ne_bytes()))
}

/// The names in a folder, each with its NUL. Sorting UTF-8 by bytes sorts it by characters.
fn sorted_names(folder: Descriptor) -> Attempt<Vec<u8>> {
    let mut names: Vec<Vec<u8>> = Vec::new();
    // SAFETY: the listing takes over the descriptor, and each entry is copied before the next is read.
    let ending = unsafe {
        let listing = sys::fdopendir(folder.raw);
        if listing.is_null() {
            return Err(Failure::last());
        }
        core::mem::forget(folder);
        loop {
            *sys::__errno_location() = 0;
            let entry = sys::readdir(listing);
            if entry.is_null() {
                break;
            }
            names.push(CStr::from_ptr((&raw const (*entry).name).cast()).to_bytes_with_nul().into());
        }
        let ending = Failure::last();
        sys::closedir(listing);
        ending
    };
    if ending != Failure::System(0) {
        return Err(ending);
    }
    names.retain(|name| name != b".\0" && name != b"..\0");
    names.sort_unstable();
    Ok(names.concat())
}

impl Platform {
    /// One with no folder comes from `main`'s, and so stands for what was granted.
    fn granted(&self, files: FileSystem) -> FileSystem {
        match &self.limits {
            Some(limits) if files.0 >> FLAG_BITS == 0 => limits.files.with_flags_of(files),
            _ => files,
        }
    }

    pub fn at(&mut self, files: FileSystem, path: &str) -> Result<FileSystem, Stop> {
        let files = self.granted(files);
        settle(&mut self.failure, files.at(path, &mut self.folders))
    }

    pub fn kind(&mut self, files: FileSystem, path: &str, follow: bool) -> Result<FileKind, Stop> {
        let files = self.granted(files);
        settle(&mut self.failure, files.kind(path, follow))
    }

    pub fn size(&mut self, files: FileSystem, path: &str) -> Result<i64, Stop> {
        let files = self.granted(files);
        settle(&mut self.failure, files.open(path, sys::O_PATH).and_then(|file| Ok(file.status()?.size as i64)))
    }

    pub fn open_file(&mut self, files: FileSystem, path: &str, mode: OpenMode) -> Result<Handle, Stop> {
        let files = self.granted(files);
        self.open(|_| Ok(Stream::open(files.open_file(path, mode)?, path)))
    }

    pub fn list(&mut self, files: FileSystem, path: &str) -> Result<Handle, Stop> {
        let files = self.granted(files);
        let flags = sys::O_RDONLY | sys::O_DIRECTORY;
        self.open(|_| Ok(Stream::in_memory(Format::Names, sorted_names(files.open(path, flags)?)?)))
    }

    pub fn create_directory(&mut self, files: FileSystem, path: &str) -> Result<(), Stop> {
        let files = self.granted(files);
        settle(&mut self.failure, files.create_directory(path))
    }

    pub fn remove(&mut self, files: FileSystem, path: &str) -> Result<(), Stop> {
        let files = self.granted(files);
        settle(&mut self.failure, files.remove(path))
    }

    pub fn rename(&mut self, files: FileSystem, from: &str, to: &str) -> Result<(), Stop> {
        let files = self.granted(files);
        settle(&mut self.failure, files.rename(from, to))
    }
}
