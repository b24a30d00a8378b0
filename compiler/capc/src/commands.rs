//! What each command does.

use crate::cli::{AllowArgs, Cli, CodeArgs, Command, ConfinementArgs, ProgramArgs, ReportArgs};
use crate::failure::{Failure, Outcome};
use crate::output::{self, Destination};
use crate::scratch::{self, Scratch};
use crate::session::Session;
use crate::{emit, explain, fix, repl, streams, testing};
use capc_driver::allowance::{Allowance, Sandbox};
use capc_driver::authority::{Authority, Detail};
use capc_driver::{BuildOptions, Host, Linking, threads};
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
        Command::Run { program, confinement, level, args } => {
            run(&program, &confinement, &CodeArgs { level, target: None }.options(), &args)
        }
        Command::Build { program, confinement, code, is_static, output } => {
            let linking = if is_static { Linking::Static } else { Linking::Dynamic };
            build(&program, &confinement, &BuildOptions { linking, ..code.options() }, output)
        }
        Command::Check { program, allow } => check(&program, &allow),
        Command::Fix(args) => fix::command(&args),
        Command::Emit(args) => emit::emit(&args),
        Command::Eval { program, allow, trace, args } => return evaluate(&program, &allow, trace, &args),
        Command::Repl(args) => return repl::command(&args),
        Command::Test(args) => testing::command(&args),
        Command::Authority { program, allow, report } => authority(&program, &allow, &report),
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
pub fn print_timings() {
    if std::env::var_os("CAPC_TIMINGS").is_some() {
        for (phase, time) in capc_driver::take_timings() {
            streams::ERRORS.say(&format!("{phase:>10} {:8.1} ms\n", time.as_secs_f64() * 1000.0));
        }
    }
}

impl CodeArgs {
    pub fn options(&self) -> BuildOptions {
        BuildOptions {
            optimise: self.level.optimise(),
            target: self.target.clone(),
            linking: Linking::Dynamic,
            grants: None,
        }
    }
}

impl AllowArgs {
    /// Without `--allow` there is none, and everything is allowed.
    pub fn allowance(&self) -> Outcome<Option<Allowance>> {
        self.allow.as_deref().map(Allowance::parse).transpose().map_err(Failure::Usage)
    }

    /// For a program that is about to run on this machine, where what is granted must exist.
    pub fn present_allowance(&self) -> Outcome<Option<Allowance>> {
        let allowance = self.allowance()?;
        allowance.iter().try_for_each(Allowance::check_present).map_err(Failure::Usage)?;
        Ok(allowance)
    }
}

impl ConfinementArgs {
    fn sandbox(&self) -> Sandbox {
        if self.sandbox { Sandbox::Required } else { Sandbox::WherePossible }
    }
}

fn check(args: &ProgramArgs, allow: &AllowArgs) -> Outcome {
    let allowance = allow.allowance()?;
    let session = Session::open(args)?;
    let program = session.check()?;
    session.limit_authority(program, allowance.as_ref(), Sandbox::WherePossible)?;
    program.term_type().map_or(Ok(()), |ty| output::print(format!("{ty}\n").as_bytes()))
}

/// Builds the executable in a scratch folder, and passes its path on while the folder lasts.
fn with_executable<T>(
    session: &Session,
    allowance: Option<&Allowance>,
    sandbox: Sandbox,
    options: &BuildOptions,
    then: impl FnOnce(&Path) -> Outcome<T>,
) -> Outcome<T> {
    options.check_linkable().map_err(|error| session.build_failure(error, &SourceMap::default()))?;
    let program = session.check_runnable()?;
    let options = BuildOptions { grants: session.limit_authority(program, allowance, sandbox)?, ..options.clone() };
    let scratch = Scratch::new().map_err(|cause| Failure::Usage(cause.to_string()))?;
    let executable = scratch.path().join("program");
    program.executable(&options, &executable).map_err(|error| session.build_failure(error, program.sources))?;
    then(&executable)
}

fn build(
    args: &ProgramArgs,
    confinement: &ConfinementArgs,
    options: &BuildOptions,
    output: Option<PathBuf>,
) -> Outcome {
    let allowance = confinement.allow.allowance()?;
    let session = Session::open(args)?;
    let destination = Destination::choose(output, &args.paths[0], output::EXECUTABLE, &session.inputs)?;
    with_executable(&session, allowance.as_ref(), confinement.sandbox(), options, |executable| {
        destination.write(
            &std::fs::read(executable)
                .map_err(|cause| Failure::Usage(format!("the linker left no executable: {cause}")))?,
        )
    })
}

/// Replaces this process with the program, which so gets its streams and signals, and leaves no file behind.
fn run(
    args: &ProgramArgs,
    confinement: &ConfinementArgs,
    options: &BuildOptions,
    program_args: &[OsString],
) -> Outcome {
    let allowance = confinement.allow.present_allowance()?;
    let cannot_start = |cause| Failure::Usage(format!("cannot start the program: {cause}"));
    let session = Session::open_to_run(args)?;
    let executable = with_executable(&session, allowance.as_ref(), confinement.sandbox(), options, |path| {
        scratch::check_executable().map_err(Failure::Usage)?;
        std::fs::File::open(path).map_err(cannot_start)
    })?;
    print_timings();
    let mut command = std::process::Command::new(format!("/proc/self/fd/{}", executable.as_raw_fd()));
    Err(cannot_start(command.arg0(&args.paths[0]).args(program_args).exec()))
}

fn evaluate(args: &ProgramArgs, allow: &AllowArgs, trace: bool, program_args: &[OsString]) -> Outcome<u8> {
    let allowance = allow.present_allowance()?;
    let session = Session::open_to_run(args)?;
    let program = session.check_runnable()?;
    let grants = session.limit_authority(program, allowance.as_ref(), Sandbox::WherePossible)?;
    let mut host = Host::new(program_args.iter().map(|arg| arg.to_string_lossy().into_owned()).collect());
    grants.iter().try_for_each(|grants| host.limit(grants)).map_err(Failure::Usage)?;
    Ok(program.evaluate(&mut host, trace)? as u8)
}

fn authority(args: &ProgramArgs, allow: &AllowArgs, report: &ReportArgs) -> Outcome {
    let allowance = allow.allowance()?;
    let session = Session::open(args)?;
    let program = session.check_runnable()?;
    session.limit_authority(program, allowance.as_ref(), Sandbox::WherePossible)?;
    let (authority, allowance) = (Authority::of(program.checked, program.sources), allowance.unwrap_or_default());
    let detail = if report.why { Detail::WithUses } else { Detail::Names };
    let text = if report.json { authority.to_json(detail, &allowance) } else { authority.to_text(detail, &allowance) };
    output::print(text.as_bytes())
}
