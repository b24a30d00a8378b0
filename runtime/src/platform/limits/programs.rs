//! A granted program. It is found once, so that no file that appears later in `PATH` can take its place.

use super::{locate, open_raw};
use crate::os;
use crate::platform::failure::{Attempt, Failure, retry, to_c_string};
use crate::platform::grants::Grants;
use crate::sys::{self, sandbox as linux};
use alloc::ffi::CString;
use alloc::string::String;
use alloc::vec::Vec;
use core::ffi::CStr;

pub struct Program {
    /// As the grant spells it.
    pub name: String,
    pub path: CString,
    /// Kept if files may be changed, since rewriting this one would make it any program.
    original: Option<Stamp>,
}

/// A file's identity and size, and the time of its last change, which no program can set.
#[derive(PartialEq)]
struct Stamp([u32; 2], u64, u64, [u64; 2]);

impl Program {
    pub fn find(name: &str, grants: &Grants) -> Attempt<Program> {
        let path = if name.contains('/') {
            runnable(name.as_bytes())?
        } else {
            let found = search_path().find_map(|folder| runnable(&[folder, b"/", name.as_bytes()].concat()).ok());
            found.ok_or(Failure::Refused("There is none of that name in PATH"))?
        };
        let original = if grants.can_change_files() { Some(stamp(&path)?) } else { None };
        Ok(Program { name: name.into(), path, original })
    }

    /// Whether this is the path at which it was found, or that path's last name.
    pub fn is_also_called(&self, name: &CStr) -> bool {
        let last_name = self.path.to_bytes().rsplit(|&byte| byte == b'/').next();
        name == self.path.as_c_str() || last_name == Some(name.to_bytes())
    }

    pub fn unchanged_path(&self) -> Attempt<&CStr> {
        match &self.original {
            Some(original) if *original != stamp(&self.path)? => {
                Err(Failure::Refused("The program has been changed since it was granted"))
            }
            _ => Ok(&self.path),
        }
    }

    pub fn is_script(&self) -> bool {
        let mut start = Vec::new();
        let read = open_raw(self.path.to_bytes(), sys::O_RDONLY).and_then(|file| file.read_into(&mut start));
        read.is_ok() && start.starts_with(b"#!")
    }
}

/// The folders of `PATH`, as `execvp` reads it.
pub fn search_path() -> impl Iterator<Item = &'static [u8]> {
    let folders = os::variable(c"PATH").unwrap_or(b"/bin:/usr/bin").split(|&byte| byte == b':');
    folders.map(|folder| if folder.is_empty() { b"." } else { folder })
}

fn runnable(path: &[u8]) -> Attempt<CString> {
    if locate(path)?.status()?.mode & sys::S_IFMT == sys::S_IFDIR {
        return Err(Failure::System(sys::EISDIR));
    }
    let path = to_c_string(path)?;
    // SAFETY: the path is a C string.
    retry(|| unsafe { sys::syscall(linux::SYS_faccessat, sys::AT_FDCWD, path.as_ptr(), linux::X_OK) })?;
    Ok(path)
}

fn stamp(path: &CStr) -> Attempt<Stamp> {
    let status = locate(path.to_bytes())?.status()?;
    Ok(Stamp(status.device, status.inode, status.size, status.changed))
}
