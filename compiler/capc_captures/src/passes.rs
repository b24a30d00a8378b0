//! Runs inference over the whole program: each top-level definition once, and again whenever a slot that it read grows.

use crate::elaborator::{Elaborator, Report};
use crate::env::{Explicit, Found};
use crate::errors::does_not_settle;
use crate::lessons::Lessons;
use crate::{Elaborated, Options};
use capc_core::{Def, Entry, Group};
use capc_span::{Diagnostic, SourceMap};
use capc_typeck::tree;

/// Inference may elaborate this many times the program's expressions, and `ALLOWANCE` more.
const REPEATS: u64 = 30;
const ALLOWANCE: u64 = 1_000_000;

pub fn elaborate(tree: &tree::Program, sources: &SourceMap, options: Options) -> Elaborated {
    let (mut lessons, mut found, mut passes) = (Lessons::default(), Found::default(), 0);
    loop {
        passes += 1;
        let explicit = Explicit::for_pass(passes, found);
        let mut elaborator = Elaborator::new(tree, sources, options, lessons, explicit);
        let Pass { defs, reports } = match elaborator.pass() {
            Ok(pass) => pass,
            Err(error) => return Elaborated { core: None, diagnostics: vec![*error], definitions: Vec::new() },
        };
        let has_errors = reports.iter().any(|report| !report.diagnostics.is_empty());
        if !(elaborator.env.explicit.is_stale() || (has_errors && elaborator.learn_from_errors(&reports))) {
            return elaborator.finish(defs, reports);
        }
        (found, lessons) = (elaborator.env.explicit.take_found(), elaborator.lessons);
    }
}

/// The last run of each top-level definition.
struct Pass {
    defs: Vec<Def>,
    reports: Vec<Report>,
}

impl Elaborator<'_> {
    fn pass(&mut self) -> Result<Pass, Box<Diagnostic>> {
        let tree = self.tree;
        self.declare_global_origin();
        self.declare_group(&tree.globals, &[]);
        let mut reports = vec![std::mem::take(&mut self.report)];

        let (defs, classes) = (&tree.globals.defs, &tree.globals.classes);
        let mut elaborated: Vec<Option<Def>> = vec![None; defs.len()];
        let outcome = self.run_units(defs.len() + classes.len(), |this, unit| match defs.get(unit) {
            Some(def) => elaborated[unit] = Some(this.def(def)),
            None => this.class_body(classes[unit - defs.len()]),
        });
        reports.extend(outcome.map_err(|unit| {
            let class_name = || tree.classes[classes[unit - defs.len()]].name;
            does_not_settle(defs.get(unit).map_or_else(class_name, |def| tree.vars[def.var].name))
        })?);
        self.check_super_calls(tree.classes.keys());
        self.check_written_bounds(&tree.written_bounds);
        reports.push(std::mem::take(&mut self.report));
        Ok(Pass { defs: elaborated.into_iter().flatten().chain(self.origin_def()).collect(), reports })
    }

    /// Gives the report of each unit's last run, or else the unit at which the work has grown too much.
    pub fn run_units(&mut self, count: usize, mut run: impl FnMut(&mut Self, usize)) -> Result<Vec<Report>, usize> {
        let mut reports: Vec<Report> = (0..count).map(|_| Report::default()).collect();
        self.env.agenda.schedule_all(count);
        let mut first_round: u64 = 0;
        while let Some(unit) = self.next_unit() {
            if self.work > first_round * REPEATS + ALLOWANCE {
                return Err(unit);
            }
            run(self, unit);
            if self.env.agenda.is_first_run() {
                first_round = self.work;
            }
            reports[unit] = std::mem::take(&mut self.report);
        }
        Ok(reports)
    }

    /// Adds the errors that show only once the classes are finished.
    pub fn with_last_errors(&self, mut reports: Vec<Report>) -> Vec<Report> {
        reports.push(Report { diagnostics: self.local_test_errors(&reports), ..Report::default() });
        if self.options.is_well_typed && reports.iter().all(|report| report.diagnostics.is_empty()) {
            reports.iter_mut().for_each(|report| report.diagnostics.append(&mut report.type_errors));
        }
        reports
    }

    fn finish(mut self, defs: Vec<Def>, reports: Vec<Report>) -> Elaborated {
        self.finish_classes(self.tree.classes.keys());
        let (diagnostics, definitions) = Report::merge(self.with_last_errors(reports));
        let mut core = self.core;
        core.globals = Group { defs, classes: self.tree.globals.classes.clone() };
        core.entry = self.tree.main.map_or(Entry::None, Entry::Main);
        Elaborated { core: if diagnostics.is_empty() { Some(core) } else { None }, diagnostics, definitions }
    }

    fn next_unit(&mut self) -> Option<usize> {
        self.env.agenda.next_unit().or_else(|| {
            self.track_new_capabilities();
            self.env.agenda.next_unit()
        })
    }
}
