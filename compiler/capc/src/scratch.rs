//! Temporary folders that are removed even if the process is interrupted.

use signal_hook::consts::{SIGINT, SIGTERM};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

static FOLDERS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new() -> std::io::Result<Scratch> {
        let mut folders = hold_off_signals();
        let folder = tempfile::Builder::new().prefix("capc-").tempdir().map_err(|cause| {
            std::io::Error::other(format!(
                "cannot make a temporary folder in `{}`: {cause}",
                std::env::temp_dir().display()
            ))
        })?;
        folders.push(folder.path().to_owned());
        Ok(Scratch(folder.keep()))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        _ = std::fs::remove_dir_all(&self.0);
        hold_off_signals().retain(|folder| *folder != self.0);
    }
}

/// While the result lives, an interruption waits.
pub fn hold_off_signals() -> MutexGuard<'static, Vec<PathBuf>> {
    static WATCHER: Once = Once::new();
    WATCHER.call_once(|| {
        // Without the watcher, an interruption only leaves a temporary folder behind.
        let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
        _ = std::thread::Builder::new().spawn(move || {
            for signal in &mut signals {
                let folders = FOLDERS.lock().unwrap_or_else(PoisonError::into_inner);
                folders.iter().for_each(|folder| _ = std::fs::remove_dir_all(folder));
                _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    });
    FOLDERS.lock().unwrap_or_else(PoisonError::into_inner)
}
