//! From checked Core to the machine IR: `erase` gives the erased IR, the optimiser improves it, and `emit` lays it out.

mod emit;
mod erase;

use capc_ir::{self as ir, UserFiles};
use capc_kernel::Checked;
use capc_optimiser::{Verify, optimise};
use capc_span::{Diagnostic, SourceMap, Span};
use erase::{Roots, Survey};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub optimise: bool,
    /// Whether to check the IR after each pass, and panic on a fault.
    pub verify: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Erased,
    /// Holds only what the entry point reaches.
    Opt,
    Closures,
}

/// The text of one function or closure.
#[derive(Clone, Debug)]
pub struct Listing {
    pub name: String,
    pub span: Span,
    pub text: String,
}

pub fn lower(
    checked: &Checked,
    sources: &SourceMap,
    options: &Options,
) -> Result<capc_machine::Program, Box<Diagnostic>> {
    let user = UserFiles::new(sources);
    let survey = Survey::new(checked, &|span| !user.contain(span));
    let mut program = erase::erase(checked, &survey, &user, Roots::Entry)?;
    if options.verify {
        program.functions.values().for_each(|function| ir::verify::expect_valid(function, &program, "erasure"));
        ir::verify::expect_complete_tables(&program);
    }
    if options.optimise {
        optimise(&mut program, &user, if options.verify { Verify::AfterEachPass } else { Verify::Never });
    }
    let layouts = if options.optimise { emit::Layouts::Trusted } else { emit::Layouts::Checked };
    let program = capc_machine::Program { definitions: survey.definitions(), ..emit::emit(&program, &user, layouts) };
    if options.verify
        && let Err(fault) = capc_machine::verify(&program)
    {
        panic!("invalid machine IR: {fault}");
    }
    Ok(program)
}

/// Lists the user's code at a stage, and with `all` the library's too.
pub fn dump(checked: &Checked, sources: &SourceMap, stage: Stage, all: bool) -> Result<Vec<Listing>, Box<Diagnostic>> {
    let user = UserFiles::new(sources);
    let survey = Survey::new(checked, &|span| !user.contain(span));
    let roots = match stage {
        Stage::Erased => Roots::UserCode,
        Stage::Opt => Roots::Entry,
        Stage::Closures => {
            let mut listings = erase::environments::list(checked, &survey);
            listings.retain(|listing| all || user.contain(listing.span));
            return Ok(listings);
        }
    };
    let mut program = erase::erase(checked, &survey, &user, roots)?;
    let mut shown: Vec<ir::FuncId> = program.functions.keys().collect();
    if stage == Stage::Opt {
        optimise(&mut program, &user, Verify::Never);
        shown = ir::reach::Reach::of(&program).functions.into_iter().collect();
    }
    let holds_user_code =
        |function: &ir::Function| user.contain(function.span) || function.insts().any(|inst| user.contain(inst.span));
    shown.retain(|&id| all || holds_user_code(&program.functions[id]));
    shown.sort_by_key(|&id| (!user.contain(program.functions[id].span), program.functions[id].span));
    let mut printer = ir::print::Printer::new(&program);
    let listing = |id: ir::FuncId| {
        let function = &program.functions[id];
        Listing { name: function.name.to_string(), span: function.span, text: printer.definition(id) }
    };
    Ok(shown.into_iter().map(listing).collect())
}
