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
mod symbol;
mod tables;
mod target;
#[cfg(test)]
mod tests;
mod translate;

pub use error::Error;
pub use listing::{Listing, asm, clif};

use capc_lower::machine::Program;
use capc_span::SourceMap;
use compile::Unit;
use std::path::Path;
use target::Target;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub optimize: bool,
    /// Whether to run Cranelift's verifier, which is slow.
    pub verify: bool,
    /// A triple, or `None` for this machine.
    pub target: Option<String>,
}

/// The program as an ELF object file, without the runtime.
pub fn object(program: &Program, sources: &SourceMap, options: &Options) -> Result<Vec<u8>, Error> {
    let unit = Unit::new(program, options)?;
    elf::write(&unit, &unit.compile_all()?, sources)
}

/// Writes the program, linked with the runtime, to `out`. Intermediate files come and go beside it.
pub fn executable(program: &Program, sources: &SourceMap, options: &Options, out: &Path) -> Result<(), Error> {
    check_linkable(options)?;
    let unit = Unit::new(program, options)?;
    let code = unit.compile_all()?;
    let needs_math = code.values().flat_map(|function| &function.symbols).any(|symbol| symbol.is_math());
    link::link(&elf::write(&unit, &code, sources)?, needs_math, out)
}

/// Fails unless `executable` supports the target.
pub fn check_linkable(options: &Options) -> Result<(), Error> {
    match (Target::parse(options.target.as_deref())?, &options.target) {
        (Target::Aarch64 | Target::Riscv64, Some(triple)) => Err(Error::CannotLink(triple.clone())),
        _ => Ok(()),
    }
}
