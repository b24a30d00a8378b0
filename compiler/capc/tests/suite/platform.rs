//! What annotations cannot express about the platform: links, full disks, pipes, sockets and executables.

mod authority;
mod console;
mod examples;
mod files;
mod grants;
mod sandbox;
mod server;
mod signals;
mod tasks;

use crate::support::{Folder, Output};
use libtest_mimic::Trial;
use std::process::Command;

pub fn trials() -> Vec<Trial> {
    [
        authority::trials,
        console::trials,
        examples::trials,
        files::trials,
        grants::trials,
        sandbox::trials,
        server::trials,
        signals::trials,
        tasks::trials,
    ]
    .iter()
    .flat_map(|trials| trials())
    .collect()
}

impl Folder {
    /// Writes `main.cc`, and builds it as `main`.
    fn build_main(&self, source: &str) {
        self.write("main.cc", source);
        self.capc(&["build", "main.cc", "-o", "main"]).assert_is(0, "", "");
    }

    fn main(&self, args: &[&str]) -> Command {
        self.program(self.path("main"), args)
    }

    /// The program as an executable, and in the evaluator.
    fn both_ways(&self, source: &str) -> [Command; 2] {
        self.build_main(source);
        [self.main(&[]), self.command(&["eval", "main.cc"])]
    }

    /// Runs a shell script, in which `"$@"` is the command.
    fn shell(&self, script: &str, command: &Command) -> Output {
        Output::of(self.program("sh", &["-c", script, "sh"]).arg(command.get_program()).args(command.get_args()))
    }
}

impl Output {
    #[track_caller]
    fn assert_is(&self, status: i32, stdout: &str, stderr: &str) {
        assert_eq!((self.status, self.stdout.as_str(), self.stderr.as_str()), (status, stdout, stderr));
    }
}
