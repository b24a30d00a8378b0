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

/// After this many passes, no set becomes more precise. A chain of inferred dependent types needs one for each link.
const EXPLORING_PASSES: usize = 16;

pub fn elaborate(tree: &tree::Program, sources: &SourceMap, options: Options) -> Elaborated {
    let (mut lessons, mut found, mut passes) = (Lessons::default(), Found::default(), 0);
    loop {
        passes += 1;
        let explicit = if passes <= EXPLORING_PASSES { Explicit::extending(found) } else { Explicit::frozen(found) };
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
        self.declare_group(&tree.globals);
        let mut reports = vec![std::mem::take(&mut self.report)];

        let (defs, classes) = (&tree.globals.defs, &tree.globals.classes);
        let mut elaborated: Vec<Option<Def>> = vec![None; defs.len()];
        reports.resize_with(1 + defs.len() + classes.len(), Default::default);
        self.env.agenda.schedule_all(defs.len() + classes.len());
        let mut first_round: u64 = 0;
        while let Some(unit) = self.next_unit() {
            if self.work > first_round * REPEATS + ALLOWANCE {
                let class_name = || tree.classes[classes[unit - defs.len()]].name;
                return Err(
                    does_not_settle(defs.get(unit).map_or_else(class_name, |def| tree.vars[def.var].name)).into()
                );
            }
            match defs.get(unit) {
                Some(def) => elaborated[unit] = Some(self.def(def)),
                None => self.class_body(classes[unit - defs.len()]),
            }
            if self.env.agenda.is_first_run() {
                first_round = self.work;
            }
            reports[1 + unit] = std::mem::take(&mut self.report);
        }
        self.check_super_calls();
        self.check_written_bounds();
        reports.push(std::mem::take(&mut self.report));
        Ok(Pass { defs: elaborated.into_iter().flatten().chain(self.origin_def()).collect(), reports })
    }

    fn finish(mut self, defs: Vec<Def>, mut reports: Vec<Report>) -> Elaborated {
        self.finish_classes();
        reports.push(Report { diagnostics: self.local_test_errors(&reports), ..Report::default() });
        if self.options.is_well_typed && reports.iter().all(|report| report.diagnostics.is_empty()) {
            reports.iter_mut().for_each(|report| report.diagnostics.append(&mut report.type_errors));
        }
        let (diagnostics, definitions) = Report::merge(reports);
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
