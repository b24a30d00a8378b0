//! Links an object file with the embedded runtime, through the system's C compiler.

mod process;

use crate::Error;
use std::process::Command;
use std::{env, fs, path::Path};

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
    process::run(command.arg("-o").arg(out), folder.path())
}
