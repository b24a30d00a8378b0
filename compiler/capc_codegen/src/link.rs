//! Links an object file with the embedded runtime, through the system's C compiler.

use crate::Error;
use std::process::{Command, Stdio};
use std::{env, fs, io, path::Path};

const RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/capc_runtime.o"));

pub fn link(object: &[u8], needs_math: bool, out: &Path) -> Result<(), Error> {
    let parent = out.parent().unwrap_or(Path::new("."));
    let unwritable = |cause| Error::Io(format!("cannot write to `{}`: {cause}", parent.display()));
    let folder = tempfile::Builder::new().prefix("capc").tempdir_in(parent).map_err(unwritable)?;
    let linker = env::var_os("CAPC_CC").filter(|name| !name.is_empty()).unwrap_or("cc".into());
    let mut command = Command::new(&linker);
    for (name, bytes) in [("program.o", object), ("runtime.o", RUNTIME)] {
        let path = folder.path().join(name);
        fs::write(&path, bytes).map_err(unwritable)?;
        command.arg(path);
    }
    command.args(["-Wl,--gc-sections", "-nodefaultlibs"]).args(needs_math.then_some("-lm")).args(["-lc", "-lgcc"]);
    let output = command.arg("-o").arg(out).stdin(Stdio::null()).output().map_err(|cause| match cause.kind() {
        io::ErrorKind::NotFound => Error::MissingLinker(linker.to_string_lossy().into()),
        _ => Error::Io(format!("cannot run the linker `{}`: {cause}", linker.display())),
    })?;
    if output.status.success() { Ok(()) } else { Err(Error::Link(String::from_utf8_lossy(&output.stderr).into())) }
}
