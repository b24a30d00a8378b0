//! One program on its way through the front end, with its diagnostics printed as they arise.

use crate::cli::{ErrorFormat, ProgramArgs};
use crate::failure::{Failure, Outcome};
use crate::{memory, render};
use capc_driver::allowance::{Allowance, Grants, Sandbox};
use capc_driver::authority::Authority;
use capc_driver::input::{self, Input};
use capc_driver::{Analysis, BuildError, Options, Program, advice};
use capc_span::{Diagnostic, SourceMap, Symbol};
use std::path::PathBuf;

pub struct Session {
    pub inputs: Vec<Input>,
    main: Option<Symbol>,
    format: ErrorFormat,
}

impl Session {
    pub fn open(args: &ProgramArgs) -> Outcome<Session> {
        memory::report_in(args.error_format);
        let main = args.main.as_deref().map(Symbol::from);
        Ok(Session { inputs: input::read_program(&args.paths)?, main, format: args.error_format })
    }

    /// For a command that also takes the program's arguments, which are easily given as paths.
    pub fn open_to_run(args: &ProgramArgs) -> Outcome<Session> {
        let may_be_argument = |path: &PathBuf| !path.exists() && !input::is_source(path);
        Session::open(args).map_err(|failure| match failure {
            Failure::Usage(cause) if args.paths.iter().skip(1).any(may_be_argument) => {
                Failure::Usage(format!("{cause}\nhelp: the program's own arguments go after `--`"))
            }
            other => other,
        })
    }

    /// The result is never freed, since that would only delay the end of the process.
    pub fn analyse(&self, options: Options) -> Outcome<&'static mut Analysis> {
        Ok(Box::leak(Box::new(capc_driver::analyse(&self.inputs, Options { main: self.main, ..options })?)))
    }

    /// Runs the kernel, and prints all diagnostics so far.
    pub fn verify(&self, analysis: &'static mut Analysis) -> Outcome<(Program<'static>, &'static Analysis)> {
        let checked = analysis.verify()?;
        self.report_with_advice(analysis)?;
        let checked = Box::leak(Box::new(checked.ok_or(Failure::Refused)?));
        Ok((Program { checked, sources: &analysis.sources }, analysis))
    }

    pub fn check(&self) -> Outcome<Program<'static>> {
        Ok(self.verify(self.analyse(Options::default())?)?.0)
    }

    /// Checks a program that is going to be run.
    pub fn check_runnable(&self) -> Outcome<Program<'static>> {
        let program = self.check()?;
        self.report(program.missing_main().as_slice(), program.sources)?;
        Ok(program)
    }

    /// Refuses a program whose authority is larger than what is allowed, and gives the grants that it is to run with.
    pub fn limit_authority(
        &self,
        program: Program,
        allowance: Option<&Allowance>,
        sandbox: Sandbox,
    ) -> Outcome<Option<Grants>> {
        if allowance.is_none() && sandbox == Sandbox::WherePossible {
            return Ok(None);
        }
        let authority = Authority::of(program.checked, program.sources);
        let Some(allowance) = allowance else {
            return Ok(Allowance::of_whole(&authority).grants_for(&authority, sandbox));
        };
        allowance.check_names(program.checked).map_err(Failure::Usage)?;
        self.report(&authority.beyond(allowance), program.sources)?;
        Ok(allowance.grants_for(&authority, sandbox))
    }

    pub fn report_with_advice(&self, analysis: &Analysis) -> Outcome {
        self.report(&advice::advised(&self.inputs, analysis), &analysis.sources)
    }

    /// Prints the diagnostics, and fails if one is an error.
    pub fn report(&self, diagnostics: &[Diagnostic], sources: &SourceMap) -> Outcome {
        render::print(diagnostics, sources, self.format);
        if diagnostics.iter().any(Diagnostic::is_error) { Err(Failure::Refused) } else { Ok(()) }
    }

    pub fn build_failure(&self, error: BuildError, sources: &SourceMap) -> Failure {
        match error {
            BuildError::Refused(error) => {
                render::print(&[*error], sources, self.format);
                Failure::Refused
            }
            BuildError::Environment(message) => Failure::Usage(message),
            BuildError::Internal(error) => Failure::Internal(error),
        }
    }
}
