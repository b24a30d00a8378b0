//! Inference for a program that grows, one part at a time.
//!
//! One `Elaborator` lives through the session, and a part is elaborated as a program is, with the earlier signatures in
//! place. Once a part is done its slots are *frozen*: its Core has been checked and has run with those sets, so a later
//! part that needs more of one is refused.
//!
//! A whole program shows which classes have subclasses that use capabilities, and which `val`s are overridden. A part
//! must leave room for both, so it is first tried as if there were such subclasses, and then with less and less room.

mod earlier_classes;
mod pass;

use crate::elaborator::{Elaborator, Report};
use crate::env::Explicit;
use crate::lessons::Lessons;
use crate::{Definition, Options, Spelling};
use capc_core::{ClassId, EntityRef, Extension, Program};
use capc_span::{Diagnostic, SourceMap};
use capc_typeck::{Part, tree};
use earlier_classes::EarlierClasses;
use pass::Draft;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

const IDLE: Options<'static> =
    Options { spelling_of: &|_| Spelling::Scala, describe: false, describe_library: false, is_well_typed: true };

pub struct Session {
    /// Between parts it looks at an empty tree.
    elaborator: Option<Elaborator<'static>>,
    earlier: EarlierClasses,
    handed_over: Rows,
}

/// How long the tables were when the last extension was made.
#[derive(Default)]
struct Rows {
    vars: usize,
    type_vars: usize,
    fields: usize,
    methods: usize,
    classes: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The extension goes to the kernel, and later parts may name what it defines.
    Define,
    /// The extension has the definitions and the statements alone, whose tables are those of `Session::core`.
    Inspect,
}

pub struct Step {
    pub extension: Extension,
    /// In source order. What a class captures is what its instances do.
    pub definitions: Vec<Definition>,
}

/// What a part leaves possible for later ones.
#[derive(Clone, Copy)]
struct Room {
    /// Whether subclasses may use capabilities that the class does not.
    for_capabilities: bool,
    for_overriding_vals: bool,
}

impl Default for Session {
    fn default() -> Session {
        let (tree, sources) = (Box::leak(Box::default()), Box::leak(Box::default()));
        let elaborator = Some(Elaborator::new(tree, sources, IDLE, Lessons::default(), Explicit::default()));
        Session { elaborator, earlier: EarlierClasses::default(), handed_over: Rows::default() }
    }
}

impl Session {
    /// The signatures so far, and tables that name all that was ever elaborated.
    pub fn core(&self) -> &Program {
        &self.elaborator.as_ref().expect("every part puts it back").core
    }

    pub fn add(
        &mut self,
        (tree, sources): (&tree::Program, &SourceMap),
        options: Options,
        part: &Part,
        purpose: Purpose,
    ) -> Result<Step, Vec<Diagnostic>> {
        let idle = self.elaborator.take().expect("every part puts it back");
        let (no_tree, no_sources) = (idle.tree, idle.sources);
        let mut elaborator = Elaborator { tree, sources, options, ..idle };
        let outcome = catch_unwind(AssertUnwindSafe(|| self.elaborate(&mut elaborator, part, purpose)));
        elaborator.env.freeze_slots();
        if outcome.is_err() {
            (elaborator.enclosing, elaborator.report) = Default::default();
            elaborator.writer.return_to_top_level();
        }
        self.elaborator = Some(Elaborator { tree: no_tree, sources: no_sources, options: IDLE, ..elaborator });
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }

    fn elaborate(
        &mut self,
        elaborator: &mut Elaborator,
        part: &Part,
        purpose: Purpose,
    ) -> Result<Step, Vec<Diagnostic>> {
        elaborator.catch_up_with_tree();
        let getters = self.earlier.prepare(elaborator, part)?;
        let mut rooms = Vec::new();
        for for_capabilities in [true, false].into_iter().skip(usize::from(part.open.is_empty())) {
            let choices = [true, false].into_iter().skip(usize::from(getters.is_empty()));
            rooms.extend(choices.map(|for_overriding_vals| Room { for_capabilities, for_overriding_vals }));
        }
        let mut outcome = Err(Vec::new());
        for room in rooms {
            let open_classes = if room.for_capabilities { part.open.clone() } else { Vec::new() };
            let selectors = elaborator.declarations.selectors_mut();
            getters.iter().for_each(|&member| selectors.set_overridden(member, room.for_overriding_vals));
            outcome = elaborator.settle(part, self.earlier.lacking_accessors(), open_classes);
            if outcome.is_ok() {
                break;
            }
        }
        let (draft, definitions) = outcome?;
        let mut extension = Extension::default();
        if purpose == Purpose::Define {
            elaborator.continue_after(&draft);
            extension = self.new_rows(&elaborator.core, &part.classes);
            extension.amendments = self.earlier.include(elaborator, part, &draft.added_methods);
        }
        let Draft { globals, granted, stmts, .. } = draft;
        Ok(Step { extension: Extension { globals, granted, stmts, ..extension }, definitions })
    }

    fn new_rows(&mut self, core: &Program, declared: &[ClassId]) -> Extension {
        let Program { vars, type_vars, fields, methods, classes, .. } = core;
        let now = Rows {
            vars: vars.len(),
            type_vars: type_vars.len(),
            fields: fields.len(),
            methods: methods.len(),
            classes: classes.len(),
        };
        let before = std::mem::replace(&mut self.handed_over, now);
        let filled_in = declared.iter().copied().filter(|class| class.index() < before.classes);
        let changed = filled_in.chain((before.classes..classes.len()).map(ClassId::new));
        Extension {
            vars: vars.values().as_slice()[before.vars..].to_vec(),
            type_vars: type_vars.values().as_slice()[before.type_vars..].to_vec(),
            fields: fields.values().as_slice()[before.fields..].to_vec(),
            methods: methods.values().as_slice()[before.methods..].to_vec(),
            classes: changed.map(|class| (class, classes[class].clone())).collect(),
            ..Extension::default()
        }
    }
}

impl Elaborator<'_> {
    /// Runs passes over the part until nothing more is learnt, as `elaborate` does for a program.
    fn settle(
        &mut self,
        part: &Part,
        lacking_accessors: &[tree::MemberId],
        open_classes: Vec<ClassId>,
    ) -> Result<(Draft, Vec<Definition>), Vec<Diagnostic>> {
        self.lessons = Lessons { open_classes, ..Lessons::default() };
        self.env.explicit = Explicit::default();
        for number in 1.. {
            self.env.explicit = Explicit::for_pass(number, self.env.explicit.take_found());
            let (mut draft, reports) = self.pass_over_part(part, lacking_accessors).map_err(|error| vec![*error])?;
            let has_errors = reports.iter().any(|report| !report.diagnostics.is_empty());
            if self.env.explicit.is_stale() || (has_errors && self.learn_from_errors(&reports)) {
                self.withdraw(&draft);
                continue;
            }
            self.finish_part(part, &mut draft);
            let (mut errors, mut definitions) = Report::merge(self.with_last_errors(reports));
            if errors.is_empty() {
                self.describe_instances(&part.classes, &mut definitions);
                return Ok((draft, definitions));
            }
            self.withdraw(&draft);
            self.explain_frozen_sets(&mut errors);
            return Err(errors);
        }
        unreachable!("the passes end, since each has learnt something")
    }
}
