//! What each command does.

use crate::cli::{AllowArgs, Cli, CodeArgs, Command, ProgramArgs, ReportArgs};
use crate::failure::{Failure, Outcome};
use crate::output::{self, Destination};
use crate::scratch::{self, Scratch};
use crate::session::Session;
use crate::{emit, explain, fix, streams, testing};
use capc_driver::authority::{Authority, Detail};
use capc_driver::{BuildOptions, Linking, threads};
use capc_span::SourceMap;
use clap::CommandFactory;
use std::ffi::OsString;
use std::os::fd::AsRawFd;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};

/// Gives the exit status.
pub fn execute(command: Command) -> Outcome<u8> {
    if matches!(command, Command::Run { .. } | Command::Build { .. } | Command::Emit(_) | Command::Test(_)) {
        threads::start_pool()?;
    }
    let outcome = match command {
        Command::Run { program, allow, level, args } => {
            run(&program, &allow, &CodeArgs { level, target: None }.options(), &args)
        }
        Command::Build { program, allow, code, is_static, output } => {
            let linking = if is_static { Linking::Static } else { Linking::Dynamic };
            build(&program, &allow, &BuildOptions { linking, ..code.options() }, output)
        }
        Command::Check { program, allow } => check(&program, &allow),
        Command::Fix(args) => fix::command(&args),
        Command::Emit(args) => emit::emit(&args),
        Command::Eval { program, trace, args } => return evaluate(&program, trace, &args),
        Command::Test(args) => testing::command(&args),
        Command::Authority { program, report } => authority(&program, &report),
        Command::Explain { code } => explain::command(&code),
        Command::Lsp { .. } => {
            let served = capc_lsp::serve(streams::INPUT, streams::OUTPUT, || Ok(Box::new(Scratch::new()?)));
            return served.map_err(|error| Failure::Usage(format!("the language server stopped: {error}")));
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "capc", &mut script);
            output::print(&script)
        }
    };
    print_timings();
    outcome.map(|()| 0)
}

/// With `CAPC_TIMINGS` set, shows where the time went.
fn print_timings() {
    if std::env::var_os("CAPC_TIMINGS").is_some() {
        for (phase, time) in capc_driver::take_timings() {
            streams::ERRORS.say(&format!("{phase:>10} {:8.1} ms\n", time.as_secs_f64() * 1000.0));
        }
    }
}

impl CodeArgs {
    pub fn options(&self) -> BuildOptions {
        BuildOptions { optimise: self.level.optimise(), target: self.target.clone(), linking: Linking::Dynamic }
    }
}

fn check(args: &ProgramArgs, allow: &AllowArgs) -> Outcome {
    let session = Session::open(args)?;
    let program = session.check()?;
    session.limit_authority(program, allow)?;
    program.term_type().map_or(Ok(()), |ty| output::print(format!("{ty}\n").as_bytes()))
}

/// Builds the executable in a scratch folder, and passes its path on while the folder lasts.
fn with_executable<T>(
    session: &Session,
    allow: &AllowArgs,
    options: &BuildOptions,
    then: impl FnOnce(&Path) -> Outcome<T>,
) -> Outcome<T> {
    options.check_linkable().map_err(|error| session.build_failure(error, &SourceMap::default()))?;
    let program = session.check_runnable()?;
    session.limit_authority(program, allow)?;
    let scratch = Scratch::new().map_err(|cause| Failure::Usage(cause.to_string()))?;
    let executable = scratch.path().join("program");
    program.executable(options, &executable).map_err(|error| session.build_failure(error, program.sources))?;
    then(&executable)
}

fn build(args: &ProgramArgs, allow: &AllowArgs, options: &BuildOptions, output: Option<PathBuf>) -> Outcome {
    let session = Session::open(args)?;
    let destination = Destination::choose(output, &args.paths[0], output::EXECUTABLE, &session.inputs)?;
    with_executable(&session, allow, options, |executable| {
        destination.write(
            &std::fs::read(executable)
                .map_err(|cause| Failure::Usage(format!("the linker left no executable: {cause}")))?,
        )
    })
}

/// Replaces this process with the program, which so gets its streams and signals, and leaves no file behind.
fn run(args: &ProgramArgs, allow: &AllowArgs, options: &BuildOptions, program_args: &[OsString]) -> Outcome {
    let cannot_start = |cause| Failure::Usage(format!("cannot start the program: {cause}"));
    let session = Session::open(args)?;
    let executable = with_executable(&session, allow, options, |path| {
        scratch::check_executable().map_err(Failure::Usage)?;
        std::fs::File::open(path).map_err(cannot_start)
    })?;
    print_timings();
    let mut command = std::process::Command::new(format!("/proc/self/fd/{}", executable.as_raw_fd()));
    Err(cannot_start(command.arg0(&args.paths[0]).args(program_args).exec()))
}

fn evaluate(args: &ProgramArgs, trace: bool, program_args: &[OsString]) -> Outcome<u8> {
    let program = Session::open(args)?.check_runnable()?;
    let program_args = program_args.iter().map(|arg| arg.to_string_lossy().into_owned()).collect();
    Ok(program.evaluate(program_args, trace)? as u8)
}

fn authority(args: &ProgramArgs, report: &ReportArgs) -> Outcome {
    let program = Session::open(args)?.check_runnable()?;
    let authority = Authority::of(program.checked, program.sources);
    let detail = if report.why { Detail::WithUses } else { Detail::Names };
    output::print(if report.json { authority.to_json(detail) } else { authority.to_text(detail) }.as_bytes())
}
