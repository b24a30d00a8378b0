//! Builds a program at both levels, and runs it in each native mode.

use crate::batch::for_each_seed;
use crate::evaluation::{Outcome, accept};
use crate::findings::Fault;
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use tempfile::TempDir;

/// Each mode with its executable and its `CAPC_GC_STRESS`.
const MODES: [(&str, &str, &str); 3] = [("-O0", "plain", "0"), ("optimised", "fast", "0"), ("stressed", "fast", "1")];

/// In CPU seconds, which a busy machine does not use up. Only a hang comes near them.
const BUILD_LIMIT: u32 = 120;
const RUN_LIMIT: u32 = 10;

fn limited(program: &Path, seconds: u32) -> Command {
    let mut command = Command::new("sh");
    command.arg("-c").arg(format!("ulimit -t {seconds}; ulimit -c 0; exec \"$0\" \"$@\"")).arg(program);
    command
}

pub struct Executables(TempDir);

impl Executables {
    pub fn build(file_name: &str, text: &str) -> Result<Executables, Fault> {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(file_name), text).unwrap();
        for flags in [&["-O0", "-o", "plain"][..], &["-o", "fast"]] {
            let mut capc = limited(Path::new(env!("CARGO_BIN_EXE_capc")), BUILD_LIMIT);
            capc.current_dir(&folder).env("CAPC_VERIFY", "1").arg("build").args(flags).arg(file_name);
            let built = capc.output().unwrap();
            if !built.status.success() {
                let errors = String::from_utf8_lossy(&built.stderr);
                let error = errors.find("error").map_or("", |start| &errors[start..]);
                return Err(format!("the build fails with {}: {error:.2000}", built.status));
            }
        }
        Ok(Executables(folder))
    }

    /// Each mode must do with this standard input what the evaluator did.
    pub fn compare(&self, input: &str, expected: &Outcome) -> Result<(), Fault> {
        for (mode, executable, stress) in MODES {
            let mut command = limited(&self.0.path().join(executable), RUN_LIMIT);
            command.env("CAPC_GC_STRESS", stress).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
            let mut child = command.spawn().unwrap();
            // A program that ends without reading its input is judged by what it printed.
            let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
            let ran = child.wait_with_output().unwrap();
            let status = ran.status.code().ok_or_else(|| format!("{mode}: the run ends with {}", ran.status))?;
            let text = String::from_utf8_lossy;
            let outcome = Outcome::new(status, text(&ran.stdout).into_owned(), &text(&ran.stderr));
            let is_same = (outcome.status, &outcome.output, &outcome.panics)
                == (expected.status, &expected.output, &expected.panics);
            if !is_same && !expected.may_vary {
                return Err(format!("{mode}: the run differs\nit gives {outcome:?}\nand the evaluator {expected:?}"));
            }
        }
        Ok(())
    }
}

/// The program of each seed must succeed in the evaluator, and do the same in each mode.
pub fn assert_agreement(seeds: u64, program: fn(u64) -> String) {
    for_each_seed(seeds, |seed| {
        let text = program(seed);
        let compare = || {
            let outcome = accept("program.cc", &text)?.evaluate("")?;
            assert_eq!(outcome.status, 0, "{:?}\n{text}", outcome.panics);
            Executables::build("program.cc", &text)?.compare("", &outcome)
        };
        compare().unwrap_or_else(|fault| panic!("seed {seed}: {fault}\n{text}"));
    });
}
