//! Follows a page as its reader would: saves each block that has a title, and types each line that starts with `$`.

use super::blocks;
use crate::support::{CAPC, Folder, Output, root};
use libtest_mimic::Failed;
use std::path::Path;
use std::process::Command;

pub fn follow(page: &str) -> Result<(), Failed> {
    let folder = Folder::with(&[]);
    let mut commands = 0;
    for block in blocks(&std::fs::read_to_string(root().join(page))?) {
        if let Some((_, file_name)) = block.language.split_once(" title=") {
            folder.write(file_name, &block.text);
        } else if block.language == "console" {
            for step in format!("\n{}", block.text).split("\n$ ").skip(1) {
                let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
                let printed = type_in(&folder, command);
                if printed.trim_end() != shown.trim_end() {
                    return Err(format!("{page}:{}: `{command}` printed:\n{printed}", block.line).into());
                }
                commands += 1;
            }
        }
    }
    if commands == 0 { Err(format!("{page} has no command").into()) } else { Ok(()) }
}

/// Standard output and standard error together, as a terminal shows them.
fn type_in(folder: &Folder, command: &str) -> String {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("PATH=\"$CAPC_FOLDER:$PATH\"; exec 2>&1; {command}")]).current_dir(folder.path(""));
    shell.env("CAPC_FOLDER", Path::new(CAPC).with_file_name("")).env_remove("CLICOLOR_FORCE");
    Output::of(shell.env_remove("CAPC_TIMINGS")).stdout
}
