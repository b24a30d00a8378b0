//! Edits the user's source files, and keeps their encoding, line ends, owner and mode.

use crate::scratch;
use capc_driver::SavedText;
use capc_driver::input::Input;
use capc_span::{Edit, FileId};
use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

pub struct Rewrite {
    old: Input,
    before: SavedText,
    after: SavedText,
}

/// No file is replaced until all of the new ones have been written.
pub fn save(rewrites: &[Rewrite]) -> Result<(), String> {
    let cannot = |rewrite: &Rewrite, cause| format!("cannot write `{}`: {cause}", rewrite.path().display());
    let _uninterrupted = scratch::hold_off_signals();
    let staged = rewrites.iter().map(|rewrite| rewrite.stage().map_err(|cause| cannot(rewrite, cause)));
    for (rewrite, (file, target)) in rewrites.iter().zip(staged.collect::<Result<Vec<_>, _>>()?) {
        file.persist(target).map_err(|failure| cannot(rewrite, failure.error))?;
    }
    Ok(())
}

impl Rewrite {
    /// Makes those of the edits that are to `file`. Its bytes must have been decoded without an error.
    pub fn new(old: Input, file: FileId, edits: &[Edit]) -> Rewrite {
        let before = SavedText::of(&old.bytes);
        Rewrite { after: before.edited(file, edits), before, old }
    }

    pub fn path(&self) -> &Path {
        &self.old.path
    }

    pub fn new_bytes(&self) -> Vec<u8> {
        self.after.to_bytes()
    }

    pub fn diff(&self) -> String {
        let path = self.path().display().to_string();
        let lines = similar::TextDiff::from_lines(self.before.as_str(), self.after.as_str());
        lines.unified_diff().header(&path, &path).to_string()
    }

    /// Writes the new file beside the one that it is to replace, and gives the path of that, with links followed.
    fn stage(&self) -> io::Result<(NamedTempFile, PathBuf)> {
        let target = self.old.path.canonicalize()?;
        let metadata = fs::metadata(&target)?;
        if !metadata.is_file() || metadata.permissions().readonly() {
            return Err(io::Error::other(if metadata.is_file() {
                "it is read-only"
            } else {
                "it is not a plain file"
            }));
        }
        // Replacing it needs only a right to its folder, which is not meant as a right to the file.
        File::options().write(true).open(&target)?;
        let mut file = tempfile::Builder::new().prefix(".capc-").tempfile_in(target.parent().unwrap_or(&target))?;
        file.as_file_mut().write_all(&self.new_bytes())?;
        // Only root can give a file away, but its group can often be kept.
        _ = fchown(&file, Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(&file, None, Some(metadata.gid())));
        file.as_file().set_permissions(metadata.permissions())?;
        file.as_file().sync_all()?;
        if fs::read(&target)? != self.old.bytes {
            return Err(io::Error::other("it has changed since it was read"));
        }
        Ok((file, target))
    }
}
