//! Capture inference and box insertion, producing Core.
//!
//! Each capture set that the source leaves open is a *slot*: a variable whose own capture set is the solution so far.
//! A top-level definition is elaborated straight to Core with the slots as they stand. Where a set does not fit a
//! slot, the slot grows, and every definition that has read it is elaborated again. Slots only grow, so this reaches
//! the least solution, and each definition's last run gives its Core and its errors.
//!
//! Nothing here is trusted: the kernel checks the result.

mod adapt;
mod calls;
mod class_body;
mod class_signature;
mod control;
mod convert;
mod definitions;
mod describe;
mod display;
mod errors;
mod expr;
mod lambda;
mod members;
mod overrides;
mod patterns;
mod selectors;
mod slots;
mod state;
mod subtype;
mod trail;

use capc_core::{ClassId, Entry, Program};
use capc_span::{Diagnostic, FileId, SourceMap, Span};
use capc_typeck::tree;
use state::Elaborator;

/// Inference may elaborate this many times the program's expressions, and `ALLOWANCE` more.
const REPEATS: u64 = 30;
const ALLOWANCE: u64 = 1_000_000;

/// How a file writes capture types: `{c} T` or `T^{c}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Paper,
    Scala,
}

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub spelling_of: &'a dyn Fn(FileId) -> Spelling,
    /// Whether to fill `Elaborated::definitions`.
    pub describe: bool,
    /// Whether those include the library's.
    pub describe_library: bool,
}

pub struct Elaborated {
    /// Absent after a capture error, and meaningless after a type error.
    pub core: Option<Program>,
    pub diagnostics: Vec<Diagnostic>,
    /// The user's definitions, in source order.
    pub definitions: Vec<Definition>,
}

/// A definition with its capturing type, in the syntax of its file.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Span,
    /// How many definitions lie around it.
    pub depth: usize,
    /// Such as `def f(x: Int): T`.
    pub text: String,
    /// Its type, or its result's.
    pub ty: String,
    pub inferred: bool,
    /// What it captures, if anything.
    pub captures: Option<String>,
    pub is_param: bool,
}

pub fn elaborate(tree: &tree::Program, sources: &SourceMap, options: Options) -> Elaborated {
    let (elaborated, pure_this) = solve(Elaborator::new(tree, sources, options));
    if pure_this.is_empty() {
        return elaborated;
    }
    // A class that uses `this` as pure is right by itself, so the errors belong to the subclasses that retain more.
    let mut elaborator = Elaborator::new(tree, sources, options);
    elaborator.pure_this = pure_this.into_iter().rev().collect();
    solve(elaborator).0
}

/// Also gives `Report::pure_this` of all definitions.
fn solve(mut elaborator: Elaborator) -> (Elaborated, Vec<(ClassId, Span)>) {
    let tree = elaborator.tree;
    elaborator.declare_group(&tree.globals);
    let mut reports = vec![std::mem::take(&mut elaborator.report)];

    let (defs, classes) = (&tree.globals.defs, &tree.globals.classes);
    let mut elaborated: Vec<Option<capc_core::Def>> = vec![None; defs.len()];
    reports.resize_with(1 + defs.len() + classes.len(), Default::default);
    elaborator.agenda.schedule_all(defs.len() + classes.len());
    let mut first_pass: u64 = 0;
    while let Some(unit) = elaborator.agenda.next_unit() {
        if elaborator.work > first_pass * REPEATS + ALLOWANCE {
            let name = defs
                .get(unit)
                .map_or_else(|| tree.classes[classes[unit - defs.len()]].name, |def| tree.vars[def.var].name);
            let diagnostics = vec![errors::does_not_settle(name)];
            return (Elaborated { core: None, diagnostics, definitions: Vec::new() }, Vec::new());
        }
        match defs.get(unit) {
            Some(def) => elaborated[unit] = Some(elaborator.def(def)),
            None => elaborator.class_body(classes[unit - defs.len()]),
        }
        if elaborator.agenda.is_first_run() {
            first_pass = elaborator.work;
        }
        reports[1 + unit] = std::mem::take(&mut elaborator.report);
    }
    elaborator.finish_classes();

    let pure_this = reports.iter().flat_map(|report| report.pure_this.iter().copied()).collect();
    let (diagnostics, definitions) = state::Report::merge(reports);
    let mut core = elaborator.core;
    core.globals.defs = elaborated.into_iter().flatten().collect();
    core.globals.classes = classes.clone();
    core.entry = tree.main.map_or(Entry::None, Entry::Main);
    (Elaborated { core: diagnostics.is_empty().then_some(core), diagnostics, definitions }, pure_this)
}
