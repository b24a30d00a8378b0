//! Turns the machine IR into machine code, object files and executables. It knows no types or capture sets.

mod compile;
mod data;
mod dwarf;
mod elf;
mod error;
mod flow;
mod link;
mod listing;
mod liveness;
mod symbols;
mod tables;
mod target;
#[cfg(test)]
mod tests;
mod translate;

pub use error::Error;
pub use link::Linking;
pub use listing::{Listing, asm, clif};

use capc_machine::Program;
use capc_runtime::platform::grants::Grants;
use capc_span::SourceMap;
use compile::Unit;
use std::path::Path;
use symbols::Symbols;
use target::Target;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub optimise: bool,
    /// Whether to run Cranelift's verifier, which is slow.
    pub verify: bool,
    /// A triple, or `None` for this machine.
    pub target: Option<String>,
    pub linking: Linking,
    /// What the executable confines itself to, if anything.
    pub grants: Option<Grants>,
}

/// The program as an ELF object file, without the runtime.
pub fn object(program: &Program, sources: &SourceMap, options: &Options) -> Result<Vec<u8>, Error> {
    let unit = Unit::new(program, options)?;
    let mut symbols = Symbols::new(&unit)?;
    let code = unit.compile_all(&mut symbols)?;
    elf::write(&unit, symbols, &code, sources, options.grants.as_ref())
}

/// Writes the program, linked with the runtime, to `out`. Intermediate files come and go beside it.
pub fn executable(program: &Program, sources: &SourceMap, options: &Options, out: &Path) -> Result<(), Error> {
    check_linkable(options)?;
    let unit = Unit::new(program, options)?;
    let mut symbols = Symbols::new(&unit)?;
    let code = unit.compile_all(&mut symbols)?;
    let needs_math = symbols.needs_math;
    link::link(&elf::write(&unit, symbols, &code, sources, options.grants.as_ref())?, options.linking, needs_math, out)
}

/// Fails unless `executable` supports the target.
pub fn check_linkable(options: &Options) -> Result<(), Error> {
    match (Target::parse(options.target.as_deref())?, &options.target) {
        (target, Some(triple)) if target != Target::HOST => Err(Error::CannotLink(triple.clone())),
        _ => Ok(()),
    }
}
