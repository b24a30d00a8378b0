//! One program on its way through the front end, with its diagnostics printed as they arise.

use crate::cli::{AllowArgs, ErrorFormat, ProgramArgs};
use crate::failure::{Failure, Outcome};
use crate::{memory, render};
use capc_driver::authority::{self, Authority};
use capc_driver::input::{self, Input};
use capc_driver::{Analysis, BuildError, Options, Program, advice};
use capc_span::{Diagnostic, SourceMap};

pub struct Session {
    pub inputs: Vec<Input>,
    format: ErrorFormat,
}

impl Session {
    pub fn open(args: &ProgramArgs) -> Outcome<Session> {
        memory::report_in(args.error_format);
        Ok(Session { inputs: input::read_program(&args.paths)?, format: args.error_format })
    }

    /// The result is never freed, since that would only delay the end of the process.
    pub fn analyse(&self, options: Options) -> Outcome<&'static mut Analysis> {
        Ok(Box::leak(Box::new(capc_driver::analyse(&self.inputs, options)?)))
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

    pub fn limit_authority(&self, program: Program, args: &AllowArgs) -> Outcome {
        let Some(allowed) = &args.allow else { return Ok(()) };
        let allowed: Vec<String> = allowed.iter().map(|name| name.trim().to_owned()).collect();
        authority::check_allowed_names(program.checked, &allowed).map_err(Failure::Usage)?;
        self.report(&Authority::of(program.checked, program.sources).beyond(&allowed), program.sources)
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
