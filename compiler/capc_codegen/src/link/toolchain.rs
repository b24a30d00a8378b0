//! Links through the system's C compiler.

mod process;

use super::{Linking, RUNTIME};
use crate::Error;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::process::Command;
use std::{fs, path::Path};

/// `setting` is that of `CAPC_CC`.
pub fn link(setting: &OsStr, object: &[u8], linking: Linking, needs_math: bool, out: &Path) -> Result<(), Error> {
    let parent = out.parent().unwrap_or(Path::new("."));
    let unwritable = |cause| Error::Io(format!("cannot write to `{}`: {cause}", parent.display()));
    let folder = tempfile::Builder::new().prefix("capc").tempdir_in(parent).map_err(unwritable)?;
    let mut command = c_compiler(setting)?;
    if std::env::var_os("PATH").is_none() {
        // The system finds the compiler without one, but the compiler does not then find its own parts.
        command.env("PATH", "/usr/bin:/bin");
    }
    let is_static = linking == Linking::Static || command.get_args().any(asks_for_static);
    for (name, bytes) in [("program.o", object), ("runtime.o", RUNTIME)] {
        let path = folder.path().join(name);
        fs::write(&path, bytes).map_err(unwritable)?;
        command.arg(path);
    }
    command.arg("-Wl,--gc-sections");
    if needs_math {
        command.arg("-lm");
    }
    if !is_static {
        // Left to itself, the compiler would have the linker read `libgcc_s` and more, for nothing.
        command.args(["-nodefaultlibs", "-lc", "-lgcc"]);
    } else if !command.get_args().any(asks_for_static) {
        command.arg("-static");
    }
    process::run(command.arg("-o").arg(out), folder.path())
}

fn asks_for_static(argument: &OsStr) -> bool {
    ["-static", "--static", "-static-pie"].iter().any(|flag| argument == *flag)
}

/// The setting is the path of a program, or else a command whose words are quoted as in a shell.
fn c_compiler(setting: &OsStr) -> Result<Command, Error> {
    if Path::new(setting).is_file() {
        return Ok(Command::new(setting));
    }
    let words = shlex::bytes::split(setting.as_bytes())
        .ok_or_else(|| Error::Link(format!("CAPC_CC has a quote that is never closed: {}", setting.display())))?;
    let mut words = words.into_iter().map(OsString::from_vec);
    let mut command = Command::new(words.next().unwrap_or("cc".into()));
    command.args(words);
    Ok(command)
}
