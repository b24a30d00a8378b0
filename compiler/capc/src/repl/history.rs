//! The file that keeps entries from one session to the next, as one JSON string a line.
//!
//! Each entry is appended before it runs, so sessions can share the file and one that is killed loses nothing. The line
//! editor's own file would be cut short and rewritten in place.

use crate::streams;
use std::fs::{DirBuilder, File, OpenOptions};
use std::io::{self, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

/// The path is absent if there is nowhere to keep it.
pub struct HistoryFile(Option<PathBuf>);

impl HistoryFile {
    pub const LENGTH: usize = 1000;

    pub fn of_user() -> HistoryFile {
        let folder = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
        let folder = folder.or_else(|| Some(std::env::home_dir()?.join(".local/state")));
        HistoryFile(folder.map(|folder| folder.join("capc/history")))
    }

    /// The latest entries, oldest first. The rest are dropped from the file once they are as many again.
    pub fn load(&self) -> Vec<String> {
        let Some(path) = self.0.as_ref().filter(|path| path.is_file()) else { return Vec::new() };
        let Ok(_lock) = open_locked(path) else { return Vec::new() };
        let text = String::from_utf8_lossy(&std::fs::read(path).unwrap_or_default()).into_owned();
        let lines: Vec<&str> = text.lines().collect();
        let latest = &lines[lines.len().saturating_sub(Self::LENGTH)..];
        if lines.len() >= 2 * Self::LENGTH {
            // If this fails, the file is only longer than it need be.
            _ = replace(path, &(latest.join("\n") + "\n"));
        }
        latest.iter().filter_map(|line| serde_json::from_str(line).ok()).collect()
    }

    /// A failure is reported once.
    pub fn add(&mut self, entry: &str) {
        let Some(path) = &self.0 else { return };
        let line = format!("{}\n", serde_json::Value::from(entry));
        if let Err(cause) = open_locked(path).and_then(|mut file| file.write_all(line.as_bytes())) {
            streams::ERRORS.say(&format!("warning: cannot save the history in `{}`: {cause}\n", path.display()));
            self.0 = None;
        }
    }
}

/// Entries may hold secrets, so only the user can read the file.
fn open_locked(path: &Path) -> io::Result<File> {
    path.parent().into_iter().try_for_each(|folder| DirBuilder::new().recursive(true).mode(0o700).create(folder))?;
    loop {
        let file = OpenOptions::new().append(true).create(true).mode(0o600).open(path)?;
        file.lock()?;
        // Another session may have replaced the file while this one waited.
        if file.metadata()?.nlink() > 0 {
            return Ok(file);
        }
    }
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = path.canonicalize()?;
    let mut new = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    new.write_all(text.as_bytes())?;
    new.as_file().sync_all()?;
    new.persist(path)?;
    Ok(())
}
