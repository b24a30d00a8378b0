//! Compiles and runs a case through the `capc` executable, and records what happens.

use super::process::{self, Finished};
use super::{Case, bless, verdict};
use crate::scratch::Scratch;
use capc_span::codes::NO_MAIN;
use serde_json::Value;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Unoptimised,
    Optimised,
    /// Optimised, with a collection at every allocation.
    Stressed,
    Evaluated,
}

pub struct Runner {
    pub capc: PathBuf,
    pub time_limit: Duration,
}

/// A diagnostic, as `--error-format json` gives it.
#[derive(Clone)]
pub(super) struct Reported {
    pub path: PathBuf,
    pub line: usize,
    pub is_error: bool,
    pub code: String,
    pub rendered: String,
}

pub(super) struct Observation {
    pub diagnostics: Vec<Reported>,
    /// Absent if the program was refused, or has no `main`.
    pub run: Option<Finished>,
}

/// An executable, or the diagnostics that stand in its place.
struct Build {
    diagnostics: Vec<Reported>,
    executable: Option<PathBuf>,
}

impl Runner {
    /// Runs the case in each mode, and says what is wrong with the first that fails.
    pub fn test(&self, case: &Case, modes: &[Mode]) -> Result<(), String> {
        self.observe(case, modes, |observation| verdict::judge(case, observation))
    }

    /// Rewrites the case's annotations to say what it does.
    pub fn bless(&self, case: &Case, mode: Mode) -> Result<(), String> {
        self.observe(case, &[mode], |observation| bless::rewrite(case, observation))?;
        self.test(&Case::load(&case.path).map_err(|cause| cause.to_string())?, &[mode])
    }

    fn observe(
        &self,
        case: &Case,
        modes: &[Mode],
        judge: impl Fn(&Observation) -> Result<(), String>,
    ) -> Result<(), String> {
        let scratch = Scratch::new().map_err(|cause| cause.to_string())?;
        let mut builds: [Option<Build>; 2] = [None, None];
        for &mode in modes {
            let in_mode = |fault: String| if modes.len() > 1 { format!("{mode:?}: {fault}") } else { fault };
            let build = match &mut builds[usize::from(mode != Mode::Unoptimised)] {
                Some(build) => build,
                empty => {
                    empty.insert(self.build(case, mode, scratch.path()).map_err(|cause| in_mode(cause.to_string()))?)
                }
            };
            let run = build.executable.as_ref().map(|executable| self.run(case, mode, executable, scratch.path()));
            let run = run.transpose().map_err(|cause| in_mode(cause.to_string()))?;
            judge(&Observation { diagnostics: build.diagnostics.clone(), run }).map_err(in_mode)?;
            if build.executable.is_none() {
                break;
            }
        }
        Ok(())
    }

    fn build(&self, case: &Case, mode: Mode, scratch: &Path) -> io::Result<Build> {
        let level = if mode == Mode::Unoptimised { "-O0" } else { "-O1" };
        let executable = scratch.join(format!("program{level}"));
        let mut command = Command::new(&self.capc);
        command.args(["build", "--error-format", "json", "-o"]).arg(&executable).arg(level);
        command.args(allow_options(case));
        let finished = process::run(command.arg("--").arg(&case.path), "", self.time_limit)?;
        let mut diagnostics: Vec<Reported> = finished.stderr.lines().filter_map(reported).collect();
        if finished.status != i32::from(diagnostics.iter().any(|diagnostic| diagnostic.is_error)) {
            return Err(io::Error::other(format!("the compiler exited with {}\n{}", finished.status, finished.stderr)));
        }
        let no_main = NO_MAIN.to_string();
        if !case.marks().any(|(_, _, mark)| mark.code == no_main) {
            diagnostics.retain(|diagnostic| diagnostic.code != no_main);
        }
        Ok(Build { diagnostics, executable: if finished.status == 0 { Some(executable) } else { None } })
    }

    fn run(&self, case: &Case, mode: Mode, executable: &Path, scratch: &Path) -> io::Result<Finished> {
        let mut command = Command::new(if mode == Mode::Evaluated { &self.capc } else { executable });
        match mode {
            Mode::Evaluated => {
                _ = command.arg("eval").args(allow_options(case)).arg(std::path::absolute(&case.path)?).arg("--")
            }
            Mode::Stressed => _ = command.env("CAPC_GC_STRESS", "1"),
            Mode::Unoptimised | Mode::Optimised => {}
        }
        let folder = tempfile::tempdir_in(scratch)?;
        command.args(case.notes("args").iter().flat_map(|line| line.split_whitespace())).current_dir(&folder);
        process::run(&mut command, &case.lines("in"), self.time_limit)
    }
}

fn allow_options(case: &Case) -> Vec<String> {
    case.notes("allow").iter().map(|allowed| format!("--allow={allowed}")).collect()
}

fn reported(line: &str) -> Option<Reported> {
    let object: Value = serde_json::from_str(line).ok()?;
    let text = |key: &str| object[key].as_str().unwrap_or_default().to_owned();
    Some(Reported {
        path: text("path").into(),
        line: object["line"].as_u64().unwrap_or(0) as usize,
        is_error: object["severity"] == "error",
        code: text("code"),
        rendered: text("rendered"),
    })
}

impl Observation {
    /// The compiler's standard error, then the program's.
    pub fn stderr(&self) -> String {
        let rendered = self.diagnostics.iter().map(|diagnostic| format!("{}\n", diagnostic.rendered));
        rendered.chain(self.run.as_ref().map(|run| run.stderr.clone())).collect()
    }

    pub fn is_refused(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.is_error)
    }
}
