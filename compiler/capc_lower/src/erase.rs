//! Erasure: from checked Core to closed functions over machine representations.
//!
//! Boxes and types vanish, lambdas become classes whose fields are their environments, and local defs take what they
//! capture as arguments. Only what the roots can reach is translated.

mod adapters;
mod body;
mod classes;
mod control;
mod dispatch;
pub mod environments;
mod functions;
mod init_order;
mod layouts;
mod lazy;
mod matching;
mod objects;
mod prims;
mod survey;
mod tail_calls;

use capc_core as cc;
use capc_ir::{self as ir, FuncId, UserFiles};
use capc_kernel::Checked;
use capc_span::codes::TOO_MANY_VERSIONS;
use capc_span::{Diagnostic, Span};
use classes::Classes;
use dispatch::Dispatch;
use functions::{Code, Functions};
use layouts::Layouts;
use rustc_hash::FxHashMap;
pub use survey::Survey;

/// How many copies of one definition there may be, for different layouts of arrays.
const MAX_COPIES: usize = 2500;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Roots {
    Entry,
    /// Also every top-level def and class of the user's.
    UserCode,
}

struct Eraser<'a> {
    checked: &'a Checked,
    core: &'a cc::Program,
    survey: &'a Survey<'a>,
    roots: Roots,
    program: ir::Program,
    functions: Functions<'a>,
    classes: Classes,
    dispatch: Dispatch<'a>,
    /// The layouts of each class that a pattern with unknown type arguments tries.
    guesses: &'a FxHashMap<cc::ClassId, Vec<Layouts>>,
    /// The classes that such patterns test.
    guessed: ir::IndexSet<cc::ClassId>,
}

pub fn erase(
    checked: &Checked,
    survey: &Survey,
    user: &UserFiles,
    roots: Roots,
) -> Result<ir::Program, Box<Diagnostic>> {
    let mut guesses = FxHashMap::default();
    loop {
        let mut eraser = Eraser {
            checked,
            core: checked.program(),
            survey,
            roots,
            program: ir::Program::default(),
            functions: Functions::default(),
            classes: Classes::default(),
            dispatch: Dispatch::default(),
            guesses: &guesses,
            guessed: ir::IndexSet::default(),
        };
        eraser.program.entry = eraser.entry();
        if roots == Roots::UserCode {
            eraser.request_user_code(user);
        }
        eraser.translate_all()?;
        let missed = eraser.missed_layouts();
        if missed.is_empty() {
            return Ok(eraser.finish());
        }
        for (class, layouts) in missed {
            guesses.entry(class).or_default().push(layouts);
        }
    }
}

impl Eraser<'_> {
    fn entry(&mut self) -> Option<FuncId> {
        let has_entry = !matches!(self.core.entry, cc::Entry::None);
        has_entry.then(|| self.function(Code::Entry, Layouts::default()))
    }

    fn request_user_code(&mut self, user: &UserFiles) {
        let core = self.core;
        for def in core.globals.defs.iter().filter(|def| user.contain(def.span)) {
            self.function(Code::Def(def), Layouts::default());
        }
        for &id in core.globals.classes.iter().filter(|&&class| user.contain(core.classes[class].name.span)) {
            let class = &core.classes[id];
            if class.kind == cc::ClassKind::Concrete {
                self.function(Code::Constructor(id), Layouts::default());
            }
            for &method in class.methods.iter().filter(|&&method| core.methods[method].body.is_some()) {
                self.function(Code::Method(method), Layouts::default());
            }
        }
    }

    /// The layouts that turned out to exist, and that patterns did not try.
    fn missed_layouts(&self) -> ir::IndexSet<(cc::ClassId, Layouts)> {
        let found = self.guessed.iter().flat_map(|&class| self.layouts_of(class).map(move |layouts| (class, layouts)));
        found.filter(|(class, layouts)| !self.guesses_for(*class).any(|guess| guess == *layouts)).collect()
    }

    fn guesses_for(&self, class: cc::ClassId) -> impl Iterator<Item = Layouts> + '_ {
        std::iter::once(Layouts::default()).chain(self.guesses.get(&class).into_iter().flatten().cloned())
    }

    fn finish(self) -> ir::Program {
        let mut program = self.program;
        tail_calls::reconcile(&mut program);
        adapters::insert(&mut program);
        program
    }
}

fn too_many_copies(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(TOO_MANY_VERSIONS, span, format!("`{name}` needs more than {MAX_COPIES} versions"))
        .here("used with too many combinations of type arguments")
        .note("generic code is compiled once for each combination of number types that its arrays hold")
        .help("use fewer type parameters as the elements of arrays, or keep the elements in an `Array[Any]`")
}
