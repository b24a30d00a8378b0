//! `capc fix`.

use crate::cli::FixArgs;
use crate::failure::{Failure, Outcome};
use crate::session::Session;
use crate::{output, scratch};
use capc_driver::advice::{self, Repair};
use capc_driver::input::Input;
use capc_driver::{Options, SavedText};
use capc_span::FileId;
use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::PathBuf;
use tempfile::NamedTempFile;

struct Rewrite {
    old: Input,
    before: SavedText,
    after: SavedText,
}

pub fn command(args: &FixArgs) -> Outcome {
    let mut session = Session::open(&args.program)?;
    let Repair { edits, summary } = advice::repair(&session.inputs, session.analyse(Options::default())?);
    let mut rewrites = Vec::new();
    for (input, file) in session.inputs.iter_mut().zip((0..).map(FileId)) {
        if edits.iter().any(|edit| edit.span.file == file) {
            let before = SavedText::of(&input.bytes);
            let after = before.edited(file, &edits);
            let old = std::mem::replace(input, Input { path: input.path.clone(), bytes: after.to_bytes() });
            rewrites.push(Rewrite { old, before, after });
        }
    }
    // A fault of the compiler's on the new text must show before any file is touched.
    let analysis = session.analyse(Options::default())?;
    analysis.verify()?;
    let report: String = if args.dry_run {
        rewrites.iter().map(Rewrite::diff).collect()
    } else if rewrites.is_empty() {
        String::new()
    } else {
        save(&rewrites)?;
        let changed = rewrites.iter().map(|rewrite| format!("changed {}\n", rewrite.old.path.display()));
        changed.chain([format!("to {summary}\n")]).collect()
    };
    let printed = output::print(report.as_bytes());
    session.report_with_advice(analysis).and(printed)
}

/// No file is replaced until all of the new ones have been written.
fn save(rewrites: &[Rewrite]) -> Outcome {
    let cannot =
        |rewrite: &Rewrite, cause| Failure::Usage(format!("cannot write `{}`: {cause}", rewrite.old.path.display()));
    let _uninterrupted = scratch::hold_off_signals();
    let staged = rewrites.iter().map(|rewrite| rewrite.stage().map_err(|cause| cannot(rewrite, cause)));
    for (rewrite, (file, target)) in rewrites.iter().zip(staged.collect::<Outcome<Vec<_>>>()?) {
        file.persist(target).map_err(|failure| cannot(rewrite, failure.error))?;
    }
    Ok(())
}

impl Rewrite {
    fn diff(&self) -> String {
        let path = self.old.path.display().to_string();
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
        file.as_file_mut().write_all(&self.after.to_bytes())?;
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
