//! A script that is checked one entry at a time, by one `Checker`.
//!
//! An entry's definitions get a frame of their own, inside those of the entries that were kept. So they shadow, and a
//! refused entry leaves nothing but rows in the tables that no name leads to. Its `val`s are variables of the top
//! level, which runs once, so all its classes are global.

mod history;
mod holders;
mod order;
mod statements;

use crate::checker::Checker;
use crate::entry::{CAPABILITIES, Passing};
use crate::expr::exceptions::has_unchecked_exceptions;
use crate::names::{FrameKind, ScopeId};
use crate::reach::Reached;
use crate::symbols::{Action, Flavor, Items, Target, Term, TermId};
use crate::tree::{Group, MemberId, Numbering, Param, Program, Stmt, Var, WrittenBound};
use crate::types::{ClassId, VarId};
use crate::{Completion, Options, Shelf};
use capc_core::{Builtin, EntityRef, Name};
use capc_span::{Diagnostic, FileId, SourceMap, Span};
use capc_syntax::ast;
use history::{Frames, History};
use holders::Holders;
use std::borrow::Cow;

/// What the typing rules know of the entry that is being checked.
#[derive(Clone, Copy)]
pub(crate) struct CurrentEntry {
    /// All user code in earlier files belongs to earlier entries.
    pub first_file: FileId,
    /// What its statements and the values of its `val`s throw with.
    pub can_throw: TermId,
}

/// Which expressions among an entry's statements get a name, such as `res0`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Results {
    None,
    /// Those that have a value worth showing.
    Useful,
    All,
}

/// Definitions and statements that join the session in one step. The tree's tables hold what they name.
#[derive(Default)]
pub struct Part {
    pub globals: Group,
    pub granted: Vec<Param>,
    pub stmts: Vec<Stmt>,
    /// All that it declares, at any depth.
    pub classes: Vec<ClassId>,
    /// Those of `classes` that a later part may extend.
    pub extensible: Vec<ClassId>,
    /// Those of `extensible` whose later subclasses may well use capabilities.
    pub open: Vec<ClassId>,
    /// New members of earlier classes.
    pub members: Vec<MemberId>,
    pub written_bounds: Vec<WrittenBound>,
}

/// A `val` or a `var` of the top level.
pub struct Variable {
    pub name: Span,
    /// Holds its value once the entry has run.
    pub var: VarId,
    /// Its type, if that has a part which the tree erases.
    pub exact_type: Option<String>,
}

pub struct Entry {
    /// What the entry is the first to use of the library. It must join the session even if the entry does not.
    pub support: Part,
    /// Absent after an error.
    pub own: Option<Part>,
    pub variables: Vec<Variable>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// What `keep` and `discard` need of the latest entry.
struct Pending {
    frames: Frames,
    first_class: usize,
    first_join_fact: usize,
    next_result: usize,
    holders: Holders,
    throws_unchecked: bool,
    is_settled: bool,
}

pub struct Session {
    checker: Checker<'static>,
    reached: Reached,
    history: History,
    passing: Passing,
    holders: Holders,
    numbering: Numbering,
    capabilities: Vec<VarId>,
    next_result: usize,
    /// Whether `import scala.language.uncheckedExceptions` is in force.
    throws_unchecked: bool,
    pending: Option<Pending>,
}

impl Session {
    /// Gives also the first part, which grants the platform capabilities that `is_granted` accepts.
    pub fn new(
        sources: SourceMap,
        library: &'static dyn Shelf,
        core: &capc_core::Program,
        is_granted: impl Fn(Builtin) -> bool,
    ) -> (Session, Part) {
        let mut checker = Checker::new(Cow::Owned(sources), library, Options::default());
        checker.pass_over_names_of(core);
        checker.enter_library(&mut Items::default());
        let root = checker.symbols.add_package();
        let root = checker.scopes.new_user_root(checker.library.scope, root);
        let platform = checker.scopes.new_local_frame(root);
        let mut granted = Vec::new();
        for &(name, builtin) in CAPABILITIES.iter().filter(|(_, builtin)| is_granted(*builtin)) {
            let param = checker.in_scope(platform, |this| this.capability_parameter(name, builtin, Span::NONE));
            if builtin == Builtin::Env {
                checker.declare_args(platform, &param, Span::NONE);
            }
            granted.extend(param.var.map(|var| Param { var, ty: param.ty }));
        }
        let capabilities = granted.iter().map(|param| param.var).collect();
        let passing = Passing::new(granted.clone());
        let can_throw = checker.last_resort("Exception", Span::NONE);
        if let Term { target: Target::Variable(var), result: Some(ty), .. } = &checker.symbols[can_throw] {
            granted.push(Param { var: *var, ty: ty.clone() });
        }
        let first_file = FileId(checker.sources.files().count() as u32);
        checker.entry = Some(CurrentEntry { first_file, can_throw });

        let history = History::new(&mut checker, platform);
        let (reached, holders, numbering) = Default::default();
        let mut session = Session {
            checker,
            reached,
            history,
            passing,
            holders,
            numbering,
            capabilities,
            next_result: 0,
            throws_unchecked: false,
            pending: None,
        };
        let roots =
            Items { classes: session.checker.library_class("Exception").into_iter().collect(), ..Items::default() };
        let (mut part, _) = session.list(&roots, &mut []);
        part.granted = granted;
        session.finish(&mut part);
        (session, part)
    }

    pub fn sources(&self) -> &SourceMap {
        &self.checker.sources
    }

    pub fn tree(&self) -> &Program {
        &self.checker.program
    }

    /// Starts the next entry, whose files are those that are added from now on. One that is pending is discarded.
    pub fn start(&mut self, core: &capc_core::Program) -> &mut SourceMap {
        self.discard();
        let checker = &mut self.checker;
        checker.pass_over_names_of(core);
        // A fault in the last entry may have left work unfinished.
        checker.demand = Default::default();
        checker.reports.take();
        let first_file = FileId(checker.sources.files().count() as u32);
        checker.entry = checker.entry.map(|entry| CurrentEntry { first_file, ..entry });
        checker.sources.to_mut()
    }

    /// Later entries see its names only after `keep`.
    pub fn check(&mut self, files: &'static [ast::File], results: Results) -> Entry {
        let first_term = self.checker.symbols.terms().count();
        let (roots, mut stmts, mut variables) = self.check_bodies(files, results);
        let mut entry = Entry { support: Part::default(), own: None, variables: Vec::new(), diagnostics: Vec::new() };
        if !self.checker.reports.has_errors() {
            let (mut support, mut own) = self.list(&roots, &mut stmts);
            let checker = &mut self.checker;
            checker.check_after_bodies(own.classes.iter().copied());
            own.written_bounds = std::mem::take(&mut checker.program.written_bounds);
            own.stmts = stmts;
            self.passing.pass_capabilities(checker, &mut own);
            if let Some(pending) = &mut self.pending {
                pending.holders = self.holders.allow_capabilities(checker, &self.capabilities, &mut own);
            }
            self.passing.narrow_parameters(&mut checker.program, &mut own);
            checker.put_in_order(&mut own, &mut variables);
            let forms = checker.symbols.forms_since(&checker.program, first_term, &own.classes);
            checker.program.forms = forms;
            self.finish(&mut support);
            self.finish(&mut own);
            entry.support = support;
            entry.own = if self.checker.reports.has_errors() { None } else { Some(own) };
        }
        Entry { variables, diagnostics: self.checker.reports.take(), ..entry }
    }

    /// What could stand where the name at this offset does.
    pub fn complete(&mut self, file: &'static ast::File, offset: u32) -> Vec<Completion> {
        self.checker.options.complete_at = Some((file.id, offset));
        self.check_bodies(std::slice::from_ref(file), Results::None);
        self.checker.options.complete_at = None;
        std::mem::take(&mut self.checker.index.completions)
    }

    /// Lets later entries see the latest one's names.
    pub fn keep(&mut self) {
        let Some(Pending { frames, next_result, holders, throws_unchecked, .. }) = self.pending.take() else { return };
        self.history.add(&mut self.checker, frames);
        self.holders.absorb(holders);
        (self.next_result, self.throws_unchecked) = (next_result, throws_unchecked);
    }

    /// The kernel has accepted the latest entry. Even if that fails as it runs, objects of its classes may live on.
    pub fn settle(&mut self) {
        self.pending.iter_mut().for_each(|pending| pending.is_settled = true);
    }

    /// Takes the latest entry's classes out of all that could lead to them without a name.
    fn discard(&mut self) {
        let Some(Pending { first_class, first_join_fact, is_settled: false, .. }) = self.pending.take() else { return };
        let checker = &mut self.checker;
        checker.solver.forget_join_facts(first_join_fact);
        for class in (first_class..checker.program.classes.len()).map(ClassId::new) {
            if checker.is_in_current_entry(checker.program.classes[class].span) {
                let entry = &mut checker.program.classes[class];
                let (_, ancestors) = (std::mem::take(&mut entry.members), std::mem::take(&mut entry.linearization));
                self.reached.forget(class, &ancestors);
                ancestors
                    .iter()
                    .for_each(|&ancestor| checker.symbols[ancestor].children.retain(|&child| child != class));
                checker.symbols[class].is_case = false;
            }
        }
    }

    fn check_bodies(&mut self, files: &'static [ast::File], results: Results) -> (Items, Vec<Stmt>, Vec<Variable>) {
        let checker = &mut self.checker;
        let (first_scope, first_class) = (checker.scopes.all().count(), checker.program.classes.len());
        let package = checker.symbols.add_package();
        let home = checker.scopes.new_frame(self.history.scope(), FrameKind::Package(package));
        let is_unchecked = |file: &ast::File| self.throws_unchecked || has_unchecked_exceptions(file);
        checker.scopes.unchecked_files.extend(files.iter().filter(|file| is_unchecked(file)).map(|file| file.id));
        let (mut roots, mut actions) = (Items::default(), Vec::new());
        let ends: Vec<ScopeId> =
            files.iter().map(|file| checker.enter_entry_file(file, home, &mut roots, &mut actions)).collect();
        if let ([Action::Value(only)], 1) = (&actions[..], files.iter().flat_map(ast::File::stmts).count()) {
            checker.read_earlier_namesake(*only, self.history.scope());
        }
        // The imports and the package of a file stay in force, unless there are others beside it.
        let frames = Frames { package, home, end: if let [end] = ends[..] { end } else { home } };
        let pending = self.pending.insert(Pending {
            frames,
            first_class,
            first_join_fact: checker.solver.join_mark(),
            next_result: self.next_result,
            holders: Holders::default(),
            throws_unchecked: if let [file] = files { is_unchecked(file) } else { self.throws_unchecked },
            is_settled: false,
        });
        if let Some(entry) = checker.entry {
            checker.give_to_statements(&mut actions, entry.can_throw);
        }
        checker.check_items(&roots);
        let (stmts, variables) = checker.check_statements(actions, (results, &mut pending.next_result), home);
        checker.check_imports(first_scope);
        for class in (first_class..checker.program.classes.len()).map(ClassId::new) {
            if checker.is_in_current_entry(checker.program.classes[class].span) {
                checker.open_exported_paths(class);
            }
        }
        (roots, stmts, variables)
    }

    /// Gives all that is newly reached: first what lies outside the entry, then its own.
    fn list(&mut self, roots: &Items, stmts: &mut [Stmt]) -> (Part, Part) {
        let checker = &mut self.checker;
        let growth = checker.list_further(&mut self.reached, roots, stmts);
        if growth.classes.len() + growth.members.len() > 0 {
            checker.untie_bridges();
        }
        let Group { mut defs, classes: globals } = std::mem::take(&mut checker.program.globals);
        defs.sort_by_key(|def| def.var);
        let mut parts = [Part { members: growth.members, ..Part::default() }, Part::default()];
        let index = |span| usize::from(checker.is_in_current_entry(span));
        let class_index = |class: ClassId| index(checker.program.classes[class].span);
        defs.into_iter().for_each(|def| parts[index(def.span)].globals.defs.push(def));
        growth.classes.into_iter().for_each(|class| parts[class_index(class)].classes.push(class));
        for class in globals {
            let (part, info) = (&mut parts[class_index(class)], &checker.symbols[class]);
            part.globals.classes.push(class);
            let is_complete_family = checker.symbols.is_sealed(class) && !info.children.is_empty();
            let is_users = checker.sources.is_user_code(checker.program.classes[class].span);
            if info.flavor == Flavor::Plain && !info.is_case && !checker.symbols.is_final(class) {
                part.extensible.push(class);
                if is_users && !is_complete_family {
                    part.open.push(class);
                }
            }
        }
        parts.into()
    }

    /// Does for one part what `Checker::into_output` does for a whole program.
    fn finish(&mut self, part: &mut Part) {
        let Checker { program, solver, .. } = &mut self.checker;
        for &name in solver.param_names().values().skip(program.type_vars.len()) {
            program.type_vars.push(name);
        }
        program.set_params = solver.set_params();
        self.numbering.part(program, part);
    }
}

impl Checker<'_> {
    /// Core shares the tree's numbers for variables and type variables, and adds its own.
    fn pass_over_names_of(&mut self, core: &capc_core::Program) {
        while self.program.vars.len() < core.vars.len() {
            self.program.vars.push(Var { name: Name::default(), generated: true });
        }
        while self.solver.param_names().len() < core.type_vars.len() {
            self.solver.declare_param(Name::default());
        }
    }

    /// Outside a session, that is all of the user's code.
    pub fn is_in_current_entry(&self, span: Span) -> bool {
        self.sources.is_user_code(span) && self.entry.is_none_or(|entry| span.file >= entry.first_file)
    }
}
