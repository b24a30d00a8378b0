//! `capc repl`: takes entries from a terminal or a pipe, and prints what comes of each.

mod commands;
mod completion;
mod history;
mod pipe;
mod terminal;

use crate::cli::{ErrorFormat, ReplArgs};
use crate::failure::{BUG_STATUS, Failure, Outcome, REFUSED_STATUS};
use crate::{output, render, streams};
use capc_core::Builtin;
use capc_driver::allowance::Allowance;
use capc_driver::input::{self, Input};
use capc_driver::repl::{self, Aspect, Origin, Repl, Reported};
use capc_driver::{Host, InternalError, catching_bugs};
use capc_runtime::platform::{Stop, outlive_ctrl_c};
use capc_span::{Diagnostic, codes};
use capc_syntax::{Completeness, completeness};
use commands::Command;
use std::ops::ControlFlow;
use std::path::PathBuf;

const GREETING: &str = concat!("capc ", env!("CARGO_PKG_VERSION"), ". Enter :help for help, and :quit to leave.\n");

/// Gives the exit status.
pub fn command(args: &ReplArgs) -> Outcome<u8> {
    let mut shell = Shell::start(args)?;
    let is_terminal = streams::INPUT.is_terminal();
    if is_terminal {
        output::print(GREETING.as_bytes())?;
    }
    let mut ending =
        if args.paths.is_empty() { ControlFlow::Continue(()) } else { shell.attempt(|it| it.load(&args.paths))? };
    if ending.is_continue() {
        ending = if is_terminal { terminal::converse(&mut shell)? } else { pipe::read_all(&mut shell)? };
    }
    let status = match ending {
        ControlFlow::Break(Quit::WithStatus(status)) => status,
        _ if is_terminal => 0,
        _ => shell.worst_status,
    };
    shell.host.platform().finish().map_err(stream_failure)?;
    Ok(status)
}

fn stream_failure(stop: Stop) -> Failure {
    match stop {
        Stop::Panic(cause) => Failure::Usage(cause),
        Stop::ClosedPipe => Failure::ClosedOutput,
    }
}

fn new_repl(allowance: Option<&Allowance>) -> Outcome<Repl> {
    Ok(Repl::new(|capability| allowance.is_none_or(|allowance| allowance.permits(capability.name())))?)
}

enum Quit {
    Plain,
    WithStatus(u8),
}

struct Shell {
    allowance: Option<Allowance>,
    format: ErrorFormat,
    repl: Repl,
    host: Host,
    /// How many entries have been given names such as `<entry 1>`.
    entries: usize,
    worst_status: u8,
}

impl Shell {
    fn start(args: &ReplArgs) -> Outcome<Shell> {
        let allowance = args.allow.present_allowance()?;
        allowance.iter().try_for_each(Allowance::check_platform_names).map_err(Failure::Usage)?;
        let mut host = Host::new(args.args.iter().map(|arg| arg.to_string_lossy().into_owned()).collect());
        if let Some(grants) = allowance.as_ref().and_then(Allowance::grants) {
            host.limit(&grants).map_err(Failure::Usage)?;
        }
        outlive_ctrl_c();
        Ok(Shell {
            repl: new_repl(allowance.as_ref())?,
            allowance,
            format: args.error_format,
            host,
            entries: 0,
            worst_status: 0,
        })
    }

    fn handle(&mut self, text: &str) -> Outcome<ControlFlow<Quit>> {
        self.attempt(|shell| shell.obey(commands::parse(text).map_err(Failure::Usage)?))
    }

    fn obey(&mut self, command: Command) -> Outcome<ControlFlow<Quit>> {
        match command {
            Command::Entry(text) if completeness(text) == Completeness::Complete(0) => {}
            Command::Entry(text) => {
                let input = self.named(text);
                return self.evaluate(&[input], Origin::Prompt);
            }
            Command::Load(path) => return self.load(&[path]),
            Command::Inspect(aspect, text) => self.inspect(aspect, text)?,
            Command::Reset => {
                (self.repl, self.entries) = (new_repl(self.allowance.as_ref())?, 0);
                self.answer(&["// all definitions are forgotten".into()])?;
            }
            Command::Help => self.answer(&[commands::help()])?,
            Command::Quit => return Ok(ControlFlow::Break(Quit::Plain)),
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Reports a failure, and passes it on only if the session cannot go on.
    fn attempt(&mut self, work: impl FnOnce(&mut Shell) -> Outcome<ControlFlow<Quit>>) -> Outcome<ControlFlow<Quit>> {
        outlive_ctrl_c();
        let outcome = catching_bugs(|| work(self));
        crate::commands::print_timings();
        match outcome.unwrap_or_else(|bug| Err(bug.into())) {
            Err(Failure::ClosedOutput) => Err(Failure::ClosedOutput),
            Err(failure) => {
                let status = if failure.report() == BUG_STATUS { BUG_STATUS } else { REFUSED_STATUS };
                if status == BUG_STATUS {
                    streams::ERRORS.say("note: if later entries fail too, `:reset` starts afresh\n");
                }
                self.worst_status = self.worst_status.max(status);
                Ok(ControlFlow::Continue(()))
            }
            flow => flow,
        }
    }

    fn named(&mut self, text: &str) -> Input {
        self.entries += 1;
        Input { path: format!("<entry {}>", self.entries).into(), bytes: text.into() }
    }

    fn load(&mut self, paths: &[PathBuf]) -> Outcome<ControlFlow<Quit>> {
        if paths.iter().any(|path| input::is_core(path)) {
            return Err(Failure::Usage("the REPL takes source code, and not Core".into()));
        }
        self.evaluate(&input::read_program(paths)?, Origin::Files)
    }

    fn evaluate(&mut self, inputs: &[Input], origin: Origin) -> Outcome<ControlFlow<Quit>> {
        let checked = self.repl.check(inputs, origin)?;
        let entry = self.report(checked)?;
        let outcome = self.repl.run(entry, &mut self.host);
        self.host.platform().console.flush().map_err(stream_failure)?;
        let complaint = match outcome {
            Ok(lines) => return self.answer(&lines).map(ControlFlow::Continue),
            Err(repl::Failure::Exit(status)) => return Ok(ControlFlow::Break(Quit::WithStatus(status as u8))),
            Err(repl::Failure::Bug(bug)) => return Err(InternalError::new(bug).into()),
            Err(repl::Failure::Panics(reports)) => reports.iter().map(|report| format!("panic: {report}\n")).collect(),
            Err(repl::Failure::Uncaught(report)) => report + "\n",
            Err(repl::Failure::Interrupted) => {
                // A terminal has shown the key as `^C`.
                self.host.is_inside_a_line |= streams::INPUT.is_terminal() && streams::OUTPUT.is_terminal();
                "interrupted\n".into()
            }
        };
        self.start_line()?;
        streams::ERRORS.say(&complaint);
        Err(Failure::Refused)
    }

    fn inspect(&mut self, aspect: Aspect, text: &str) -> Outcome {
        let input = self.named(text);
        let inspected = self.repl.inspect(&input, aspect)?;
        let text = self.report(inspected)?;
        self.answer(&[text])
    }

    fn report<T>(&mut self, Reported { mut diagnostics, result }: Reported<T>) -> Outcome<T> {
        if !diagnostics.is_empty() {
            self.start_line()?;
        }
        diagnostics.iter_mut().for_each(|diagnostic| self.blame_allowance(diagnostic));
        let format = self.format;
        let text = render::without_footer(&diagnostics, self.repl.sources(), format);
        streams::ERRORS.say(if format == ErrorFormat::Human {
            text.strip_suffix('\n').unwrap_or(&text)
        } else {
            &text
        });
        result.ok_or(Failure::Refused)
    }

    /// The usual help for a missing capability is to take it as a parameter.
    fn blame_allowance(&self, error: &mut Diagnostic) {
        let Some(allowance) = &self.allowance else { return };
        let mut names = Builtin::ALL.iter().filter(|builtin| builtin.is_platform()).map(|builtin| builtin.name());
        if error.code == codes::MISSING_GIVEN
            && let Some(name) =
                names.find(|name| !allowance.permits(name) && error.message.contains(&format!("`{name}`")))
        {
            (error.notes, error.suggestions) = (vec![format!("`--allow` does not grant `{name}`")], Vec::new());
        }
    }

    fn answer(&mut self, lines: &[String]) -> Outcome {
        if lines.is_empty() {
            return Ok(());
        }
        self.start_line()?;
        output::print((lines.join("\n") + "\n").as_bytes())
    }

    /// Ends a line that the program has left open.
    fn start_line(&mut self) -> Outcome {
        if std::mem::take(&mut self.host.is_inside_a_line) { output::print(b"\n") } else { Ok(()) }
    }
}
