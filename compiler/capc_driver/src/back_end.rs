//! What can be done with a program that the kernel has accepted.

use crate::allowance::Grants;
use crate::guard::{InternalError, phase};
use capc_codegen::Linking;
use capc_eval::Host;
use capc_kernel::Checked;
use capc_span::codes::NO_MAIN;
use capc_span::{Diagnostic, SourceMap, Span};
use std::path::Path;

#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub checked: &'a Checked,
    pub sources: &'a SourceMap,
}

#[derive(Clone, Debug)]
pub struct BuildOptions {
    pub optimise: bool,
    /// A target triple, or nothing for the host.
    pub target: Option<String>,
    pub linking: Linking,
    /// What the executable confines itself to, if anything.
    pub grants: Option<Grants>,
}

#[derive(Debug)]
pub enum BuildError {
    /// The program is past a limit.
    Refused(Box<Diagnostic>),
    /// Something about the machine or the options, such as a missing linker.
    Environment(String),
    Internal(InternalError),
}

impl From<capc_codegen::Error> for BuildError {
    fn from(error: capc_codegen::Error) -> BuildError {
        match error {
            capc_codegen::Error::Internal(message) => BuildError::Internal(InternalError::new(message)),
            other => BuildError::Environment(other.to_string()),
        }
    }
}

fn refused(error: impl Into<Box<Diagnostic>>) -> BuildError {
    BuildError::Refused(error.into())
}

/// The stages after Core that can be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Erased,
    Opt,
    Closures,
    Clif,
    Asm,
}

/// Whose code is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    User,
    WithLibrary,
}

/// One function in one stage.
#[derive(Clone, Debug)]
pub struct Listing {
    pub span: Span,
    pub text: String,
}

/// The verifiers and the watcher run in the debug builds that the tests use, and wherever `CAPC_VERIFY` is set.
fn verifies() -> bool {
    cfg!(debug_assertions) || std::env::var_os("CAPC_VERIFY").is_some()
}

impl BuildOptions {
    fn for_codegen(&self) -> capc_codegen::Options {
        capc_codegen::Options {
            optimise: self.optimise,
            verify: verifies(),
            target: self.target.clone(),
            linking: self.linking,
            grants: self.grants.clone(),
        }
    }

    /// Fails if this machine cannot link for the target.
    pub fn check_linkable(&self) -> Result<(), BuildError> {
        Ok(capc_codegen::check_linkable(&self.for_codegen())?)
    }
}

impl Program<'_> {
    /// The error for a program that can only be checked.
    pub fn missing_main(self) -> Option<Diagnostic> {
        let (first_file, _) = self.sources.files().next()?;
        matches!(self.checked.program().entry, capc_core::Entry::None).then(|| {
            Diagnostic::error(NO_MAIN, Span::new(first_file, 0, 0), "the program has no `main`")
                .note("a `main(args: Array[String])` in an object counts if no other object has one, or if `--main` names it")
                .help("add `def main(using Console): Unit = …` at the top level, or mark a def with `@main`")
        })
    }

    /// The minimal type of a term of the bare calculus.
    pub fn term_type(self) -> Option<String> {
        self.checked.term_type().map(|ty| capc_core::text::show_type(self.checked.program(), ty))
    }

    /// Runs the reference evaluator, and gives the exit status.
    pub fn evaluate(self, host: &mut Host, trace: bool) -> Result<i32, InternalError> {
        let options = capc_eval::Options { trace, watch: verifies(), max_steps: None };
        phase("eval", || capc_eval::run(self.checked, self.sources, host, options)).map_err(InternalError::new)
    }

    fn lower(self, options: &BuildOptions) -> Result<capc_machine::Program, BuildError> {
        let options = capc_lower::Options { optimise: options.optimise, verify: verifies() };
        phase("lower", || capc_lower::lower(self.checked, self.sources, &options)).map_err(refused)
    }

    pub fn object(self, options: &BuildOptions) -> Result<Vec<u8>, BuildError> {
        let lowered = self.lower(options)?;
        Ok(phase("codegen", || capc_codegen::object(&lowered, self.sources, &options.for_codegen()))?)
    }

    /// Writes the executable to `path`, and intermediate files beside it.
    pub fn executable(self, options: &BuildOptions, path: &Path) -> Result<(), BuildError> {
        let lowered = self.lower(options)?;
        Ok(phase("codegen", || capc_codegen::executable(&lowered, self.sources, &options.for_codegen(), path))?)
    }

    /// The functions in a stage.
    pub fn listings(self, stage: Stage, options: &BuildOptions, extent: Extent) -> Result<Vec<Listing>, BuildError> {
        match stage {
            Stage::Erased => self.lowered_listings(capc_lower::Stage::Erased, extent),
            Stage::Opt => self.lowered_listings(capc_lower::Stage::Opt, extent),
            Stage::Closures => self.lowered_listings(capc_lower::Stage::Closures, extent),
            Stage::Clif | Stage::Asm => {
                let lowered = self.lower(options)?;
                let list = if stage == Stage::Clif { capc_codegen::clif } else { capc_codegen::asm };
                let listings = phase("codegen", || {
                    list(&lowered, self.sources, &options.for_codegen(), extent == Extent::WithLibrary)
                })?;
                Ok(listings.into_iter().map(|it| Listing { span: it.span, text: it.text }).collect())
            }
        }
    }

    fn lowered_listings(self, stage: capc_lower::Stage, extent: Extent) -> Result<Vec<Listing>, BuildError> {
        let listings =
            phase("lower", || capc_lower::dump(self.checked, self.sources, stage, extent == Extent::WithLibrary))
                .map_err(refused)?;
        Ok(listings.into_iter().map(|it| Listing { span: it.span, text: it.text }).collect())
    }
}
