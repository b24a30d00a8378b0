//! Temporary folders that are removed even if the process is interrupted.

use crate::signals;
use rustix::fs::{StatVfsMountFlags, statvfs};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

type Folders = MutexGuard<'static, Vec<PathBuf>>;

static FOLDERS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new() -> io::Result<Scratch> {
        let mut folders = hold_off_signals();
        let folder = tempfile::Builder::new().prefix("capc-").tempdir().map_err(|cause| {
            io::Error::other(format!("cannot make a temporary folder in `{}`: {cause}", std::env::temp_dir().display()))
        })?;
        folders.push(folder.path().to_owned());
        Ok(Scratch(folder.keep()))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl AsRef<Path> for Scratch {
    fn as_ref(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        remove(&self.0);
        hold_off_signals().retain(|folder| *folder != self.0);
    }
}

/// Fails if a program that is built in a scratch folder could not be run there.
pub fn check_executable() -> Result<(), String> {
    let parent = std::env::temp_dir();
    if statvfs(&parent).is_ok_and(|mount| mount.f_flag.contains(StatVfsMountFlags::NOEXEC)) {
        return Err(format!(
            "cannot run a program in the temporary folder `{}`: it is mounted `noexec`\n\
             help: set TMPDIR to a folder in which programs may run",
            parent.display()
        ));
    }
    Ok(())
}

/// While the result lives, an interruption waits.
pub fn hold_off_signals() -> Folders {
    static WATCHER: Once = Once::new();
    WATCHER.call_once(|| {
        signals::on_interruption(|| {
            let folders = lock();
            folders.iter().for_each(|folder| remove(folder));
            folders
        });
    });
    lock()
}

/// For a process that must end now, and may itself be in the middle of making a folder.
pub fn remove_all_unless_busy() {
    if let Ok(folders) = FOLDERS.try_lock() {
        folders.iter().for_each(|folder| remove(folder));
    }
}

fn lock() -> Folders {
    FOLDERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A linker that is still running may add a file at the last moment.
fn remove(folder: &Path) {
    const ATTEMPTS: usize = 10;
    for _ in 0..ATTEMPTS {
        if !std::fs::remove_dir_all(folder).is_err_and(|cause| cause.kind() == io::ErrorKind::DirectoryNotEmpty) {
            return;
        }
    }
}
