//! Cranelift's IR and the assembly of each function, as text for people.

use crate::compile::Unit;
use crate::translate::{Translation, translate};
use crate::{Error, Options};
use capc_lower::machine::{FuncId, Program};
use capc_span::{SourceMap, Span};
use cranelift_codegen::Context;

pub struct Listing {
    pub name: String,
    pub span: Span,
    pub text: String,
}

/// The user's functions, or `all`, as they are handed to Cranelift.
pub fn clif(program: &Program, sources: &SourceMap, options: &Options, all: bool) -> Result<Vec<Listing>, Error> {
    list(program, sources, options, all, |_, _, context, _| Ok(context.func.to_string()))
}

/// The user's functions, or `all`.
pub fn asm(program: &Program, sources: &SourceMap, options: &Options, all: bool) -> Result<Vec<Listing>, Error> {
    list(program, sources, options, all, |unit, id, context, _| {
        context.set_disasm(true);
        Ok(unit.compile(id, context)?.vcode.clone().unwrap_or_default())
    })
}

fn list(
    program: &Program,
    sources: &SourceMap,
    options: &Options,
    all: bool,
    show: impl Fn(&Unit, FuncId, &mut Context, &Translation) -> Result<String, Error>,
) -> Result<Vec<Listing>, Error> {
    let unit = Unit::new(program, options)?;
    let chosen = program.functions.iter().filter(|(_, function)| all || sources.is_user_code(function.span));
    chosen
        .map(|(id, function)| {
            let mut context = Context::new();
            let translation = translate(&unit, id, &mut context.func);
            let text = show(&unit, id, &mut context, &translation)?;
            Ok(Listing { name: function.name.clone(), span: function.span, text })
        })
        .collect()
}
