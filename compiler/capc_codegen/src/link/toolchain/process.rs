//! Runs the linker, and says why it failed.

use crate::Error;
use std::io::ErrorKind;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Output, Stdio};

const INSTALL: &str = "install a C toolchain: `apt install gcc libc6-dev` on Debian or Ubuntu, \
                       `dnf install gcc` on Fedora, `pacman -S gcc` on Arch";
const FREE_MEMORY: &str = "the system may have run out of memory; free some, or raise the limit, and build again";

/// The linker keeps its own temporary files in `folder`, so that they go with it even if it is killed.
pub(crate) fn run(command: &mut Command, folder: &Path) -> Result<(), Error> {
    let linker = command.get_program().to_string_lossy().into_owned();
    match command.env("TMPDIR", folder).stdin(Stdio::null()).output() {
        Ok(output) if output.status.success() => Ok(()),
        Ok(output) => Err(Error::Link(explain(&linker, &output))),
        Err(cause) if cause.kind() == ErrorKind::NotFound => Err(Error::Link(format!(
            "the linker `{linker}` was not found\nhelp: {INSTALL}; or set CAPC_CC to a C compiler"
        ))),
        Err(cause) => Err(Error::Link(format!("cannot run the linker `{linker}`: {cause}"))),
    }
}

fn explain(linker: &str, output: &Output) -> String {
    const SIGKILL: i32 = 9;
    let said = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes)).concat();
    let mentions = |phrases: &[&str]| phrases.iter().any(|phrase| said.contains(phrase));
    let mut message = match output.status.code() {
        Some(status) => format!("linking failed: the linker `{linker}` exited with status {status}"),
        None => format!("linking failed: the linker `{linker}` was killed by {}", output.status),
    };
    if !said.trim().is_empty() {
        message = format!("{message}\n{}", said.trim_end());
    }
    // A C compiler reports in words that the linker proper, which is its child, was killed.
    let was_killed = output.status.signal() == Some(SIGKILL) || mentions(&["signal 9", "Killed"]);
    if was_killed || mentions(&["memory exhausted", "out of memory", "Cannot allocate memory", "failed to map"]) {
        format!("{message}\nhelp: {FREE_MEMORY}")
    } else if mentions(&["No space left"]) {
        format!("{message}\nhelp: set TMPDIR to a folder with more room")
    } else if mentions(&["cannot find"]) {
        format!("{message}\nhelp: {INSTALL}")
    } else {
        message
    }
}
