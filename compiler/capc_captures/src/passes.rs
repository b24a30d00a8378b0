//! Runs inference over the whole program: each top-level definition once, and again whenever a slot that it read grows.

use crate::elaborator::{Elaborator, Report};
use crate::errors::does_not_settle;
use crate::{Elaborated, Options};
use capc_core::{ClassId, Def, Entry};
use capc_span::{SourceMap, Span};
use capc_typeck::tree;

/// Inference may elaborate this many times the program's expressions, and `ALLOWANCE` more.
const REPEATS: u64 = 30;
const ALLOWANCE: u64 = 1_000_000;

pub fn elaborate(tree: &tree::Program, sources: &SourceMap, options: Options) -> Elaborated {
    let (elaborated, pure_this) = pass(Elaborator::new(tree, sources, options));
    if pure_this.is_empty() {
        return elaborated;
    }
    // A class that uses `this` as pure is right by itself, so the errors belong to the subclasses that retain more.
    let mut elaborator = Elaborator::new(tree, sources, options);
    elaborator.pure_this = pure_this.into_iter().rev().collect();
    pass(elaborator).0
}

/// Also gives `Report::pure_this` of all definitions.
fn pass(mut elaborator: Elaborator) -> (Elaborated, Vec<(ClassId, Span)>) {
    let tree = elaborator.tree;
    elaborator.declare_group(&tree.globals);
    let mut reports = vec![std::mem::take(&mut elaborator.report)];

    let (defs, classes) = (&tree.globals.defs, &tree.globals.classes);
    let mut elaborated: Vec<Option<Def>> = vec![None; defs.len()];
    reports.resize_with(1 + defs.len() + classes.len(), Default::default);
    elaborator.env.agenda.schedule_all(defs.len() + classes.len());
    let mut first_round: u64 = 0;
    while let Some(unit) = elaborator.env.agenda.next_unit() {
        if elaborator.work > first_round * REPEATS + ALLOWANCE {
            let name = defs
                .get(unit)
                .map_or_else(|| tree.classes[classes[unit - defs.len()]].name, |def| tree.vars[def.var].name);
            let diagnostics = vec![does_not_settle(name)];
            return (Elaborated { core: None, diagnostics, definitions: Vec::new() }, Vec::new());
        }
        match defs.get(unit) {
            Some(def) => elaborated[unit] = Some(elaborator.def(def)),
            None => elaborator.class_body(classes[unit - defs.len()]),
        }
        if elaborator.env.agenda.is_first_run() {
            first_round = elaborator.work;
        }
        reports[1 + unit] = std::mem::take(&mut elaborator.report);
    }
    elaborator.finish_classes();

    let pure_this = reports.iter().flat_map(|report| report.pure_this.iter().copied()).collect();
    let (diagnostics, definitions) = Report::merge(reports);
    let mut core = elaborator.core;
    core.globals.defs = elaborated.into_iter().flatten().collect();
    core.globals.classes = classes.clone();
    core.entry = tree.main.map_or(Entry::None, Entry::Main);
    let core = if diagnostics.is_empty() { Some(core) } else { None };
    (Elaborated { core, diagnostics, definitions }, pure_this)
}
