//! Links an object file with the embedded runtime: in this process where it can, or else through a C toolchain.

mod built_in;
mod toolchain;

use crate::Error;
use std::fs::OpenOptions;
use std::io::{self, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;

const RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/capc_runtime.o"));

/// How an executable gets its C library.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Linking {
    #[default]
    Dynamic,
    /// It holds its own, and needs no other file to run.
    Static,
}

pub fn link(object: &[u8], linking: Linking, needs_math: bool, out: &Path) -> Result<(), Error> {
    let c_compiler = std::env::var_os("CAPC_CC").unwrap_or_default();
    if linking == Linking::Dynamic
        && c_compiler.is_empty()
        && let Some(executable) = built_in::link(object, RUNTIME)
    {
        return write_executable(&executable, out)
            .map_err(|cause| Error::Io(format!("cannot write `{}`: {cause}", out.display())));
    }
    toolchain::link(&c_compiler, object, linking, needs_math, out)
}

fn write_executable(bytes: &[u8], path: &Path) -> io::Result<()> {
    OpenOptions::new().write(true).create(true).truncate(true).mode(0o777).open(path)?.write_all(bytes)
}
