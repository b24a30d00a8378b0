//! What the tests share: the executable, scratch folders and snapshots.

use capc::testing::{Case, Mode, Runner};
use libtest_mimic::Failed;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

pub const CAPC: &str = env!("CARGO_BIN_EXE_capc");

/// Makes a trial of each function, named after its module and itself.
macro_rules! trials_of {
    ($($test:ident),* $(,)?) => {
        vec![$(libtest_mimic::Trial::test(
            format!("{}::{}", module_path!().trim_start_matches("suite::"), stringify!($test)),
            || {
                $test();
                Ok(())
            },
        )),*]
    };
}
pub(crate) use trials_of;

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().to_owned()
}

pub fn relative(path: &Path) -> String {
    path.strip_prefix(root()).unwrap().display().to_string()
}

#[derive(Debug)]
pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    pub fn of(command: &mut Command) -> Output {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Output {
            status: output.status.code().unwrap_or(-1),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    /// Standard output, which must come with status 0.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, 0, "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn assert_fails(&self, status: i32, message: &str) {
        assert!(
            self.status == status && self.stderr.contains(message),
            "expected {status} and `{message}`, got {self:?}"
        );
    }
}

pub fn capc_in(folder: &Path) -> Command {
    let mut command = Command::new(CAPC);
    command.current_dir(folder).env_remove("CLICOLOR_FORCE").env_remove("CAPC_TIMINGS");
    command
}

/// An empty folder to run `capc` in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in one of its folders, in order.
    pub fn list(&self, name: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = capc_in(self.0.path());
        command.args(args);
        command
    }

    pub fn program(&self, program: impl AsRef<Path>, args: &[&str]) -> Command {
        let mut command = Command::new(program.as_ref());
        command.args(args).current_dir(self.path(".")).stdin(Stdio::null());
        command
    }

    pub fn capc(&self, args: &[&str]) -> Output {
        Output::of(&mut self.command(args))
    }
}

/// Runs an annotated program in every way that it can bear.
pub fn run_everywhere(case: &Case) -> Result<(), Failed> {
    if let Some(code) = case.marked_codes().find(|code| code.len() != "E0000".len()) {
        return Err(format!("the mark `{code}` would match other errors too: give the full code").into());
    }
    let modes = [Mode::Unoptimised, Mode::Optimised, Mode::Stressed, Mode::Evaluated];
    let modes = if case.notes("heavy").is_empty() { &modes[..] } else { &modes[..2] };
    Ok(Runner { capc: CAPC.into(), time_limit: Duration::from_secs(120) }.test(case, modes)?)
}

pub fn compare_with_snapshot(path: &Path, actual: &str) -> Result<(), Failed> {
    let expected = std::fs::read_to_string(path).unwrap_or_default();
    if expected == actual {
        Ok(())
    } else if std::env::var_os("CAPC_BLESS").is_some() {
        Ok(std::fs::write(path, actual)?)
    } else {
        Err(format!(
            "{} differs (CAPC_BLESS=1 rewrites it):\n{}",
            relative(path),
            capc::testing::diff(&expected, actual)
        )
        .into())
    }
}
