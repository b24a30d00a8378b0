//! Writes results without ever harming a file of the user's.

use crate::failure::{Failure, Outcome};
use crate::{scratch, streams};
use capc_driver::input::{Input, is_core, is_source};
use std::fs::{self, Permissions};
use std::io::{self, Read, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

/// A kind of file that capc writes.
#[derive(Clone, Copy)]
pub struct Product {
    extension: &'static str,
    /// How such a file starts.
    signature: &'static [u8],
    mode: u32,
}

const ELF: &[u8] = b"\x7FELF";
pub const EXECUTABLE: Product = Product { extension: "", signature: ELF, mode: 0o777 };
pub const OBJECT: Product = Product { extension: "o", signature: ELF, mode: 0o666 };
pub const PAGE: Product = Product { extension: "html", signature: crate::html::SIGNATURE.as_bytes(), mode: 0o666 };
pub const LISTING: Product = Product { extension: "txt", signature: b"", mode: 0o666 };
pub const CORE: Product = Product { extension: "core", signature: b"core ", mode: 0o666 };

pub fn print(bytes: &[u8]) -> Outcome {
    let mut stdout = streams::OUTPUT;
    stdout.write_all(bytes).map_err(|cause| match cause.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedOutput,
        _ => Failure::Usage(format!("cannot write to standard output: {cause}")),
    })
}

pub struct Destination {
    pub path: PathBuf,
    mode: u32,
}

impl Destination {
    /// The path that was asked for, or else one named after the `program`.
    pub fn choose(asked: Option<PathBuf>, program: &Path, product: Product, inputs: &[Input]) -> Outcome<Destination> {
        let is_default = asked.is_none();
        let path = asked.unwrap_or_else(|| default_path(program, product));
        let resolved = path.canonicalize().unwrap_or_else(|_| path.clone());
        let has_source_name = |path: &Path| is_source(path) || is_core(path) && product.extension != CORE.extension;
        let objection = if has_source_name(&path)
            || has_source_name(&resolved)
            || inputs.iter().any(|input| is_same_file(&input.path, &path))
        {
            "it would be a source file"
        } else if path.is_dir() {
            "it is a folder"
        } else if (is_default || is_core(&resolved)) && path.is_file() && !starts_with(&path, product.signature) {
            "it exists, and capc did not write it"
        } else {
            return Ok(Destination { path: resolved, mode: product.mode });
        };
        Err(Failure::Usage(format!("will not write `{}`: {objection}; choose another name with `-o`", path.display())))
    }

    pub fn write(&self, bytes: &[u8]) -> Outcome {
        let is_device = fs::metadata(&self.path).is_ok_and(|metadata| !metadata.is_file());
        let written = if is_device { fs::write(&self.path, bytes) } else { replace(&self.path, bytes, self.mode) };
        written.map_err(|cause| Failure::Usage(format!("cannot write `{}`: {cause}", self.path.display())))
    }
}

/// Replaces a file in one step, so that it is always either the old one or the new one.
pub fn replace(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::metadata(folder)?;
    let _uninterrupted = scratch::hold_off_signals();
    let mut file =
        tempfile::Builder::new().prefix(".capc-").permissions(Permissions::from_mode(mode)).tempfile_in(folder)?;
    file.as_file_mut().write_all(bytes)?;
    file.persist(path)?;
    Ok(())
}

fn default_path(program: &Path, product: Product) -> PathBuf {
    let folder = program.canonicalize().ok().filter(|path| path.is_dir());
    let name = folder.as_deref().map_or(program.file_stem(), Path::file_name);
    let path = PathBuf::from(name.unwrap_or("main".as_ref())).with_added_extension(product.extension);
    // The folder `app` is often in the current one, where its executable cannot have the same name.
    if path.is_dir() { path.with_added_extension("out") } else { path }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    let identity = |path| fs::metadata(path).ok().map(|metadata| (metadata.dev(), metadata.ino()));
    identity(a).is_some() && identity(a) == identity(b)
}

fn starts_with(path: &Path, signature: &[u8]) -> bool {
    let mut start = vec![0; signature.len()];
    fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == signature
}
