//! The parts of the checker's state.
//!
//! A question that one part can answer is a method of that part. The methods of `Checker` are the typing rules, which
//! call each other freely, since any of them may need the signature or the body of a definition not yet checked.

mod type_context;

use crate::call::Indices;
use crate::declare::DeferredBounds;
use crate::entry::Script;
use crate::infer::Solver;
use crate::library::{Fetcher, Library, Shelf};
use crate::names::{ScopeId, Scopes};
use crate::pattern::Refinements;
use crate::reports::Reports;
use crate::session::CurrentEntry;
use crate::symbols::{Symbols, TermId, Terms};
use crate::tree::Program;
use crate::types::{ClassId, Type, TypeParam, VarId};
use crate::{Index, Options, Output};
use capc_span::{FileId, SourceMap, Span, Symbol};
use capc_syntax::ast::Ident;
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::rc::Rc;

pub struct Checker<'a> {
    /// A session owns them, since they grow.
    pub sources: Cow<'a, SourceMap>,
    pub options: Options,

    pub symbols: Symbols<'a>,
    pub scopes: Scopes<'a>,
    pub solver: Solver,
    pub library: Library,
    pub fetcher: Fetcher<'a>,

    pub caches: Caches,
    pub demand: Demand,
    pub body: BodyNotes,

    pub script: Option<Script<'a>>,
    /// Each `CanThrow` whose handler ends the program, or the entry of a session.
    pub last_resorts: FxHashSet<TermId>,
    /// Present in a session.
    pub entry: Option<CurrentEntry>,
    /// The program has a class or a trait called `App`, so extending it makes no script.
    pub defines_app: bool,

    pub program: Program,
    pub reports: Reports,
    pub index: Index,
}

/// Answers that are kept only because they are slow to find.
#[derive(Default)]
pub struct Caches {
    /// For a class and a name, its members in sets that override each other, nearest first.
    pub member_families: FxHashMap<(ClassId, Symbol), Rc<[Terms]>>,
    pub indices: Indices,
    /// The values of the `final val`s that are whole numbers, by the spans of their names.
    pub constants: FxHashMap<Span, i32>,
    /// The files whose classes all know their parents, so that their sealed classes know their children.
    pub linked_files: FxHashSet<FileId>,
}

/// The work on demand that has begun and not ended.
#[derive(Default)]
pub struct Demand {
    /// How many classes are now looking up their parents.
    pub open_ancestries: usize,
    /// The definitions whose written types are being resolved.
    pub resolving: Vec<TermId>,
    /// How many definitions are waiting for the inferred type of another.
    pub inference_depth: usize,
    pub deferred_bounds: Vec<DeferredBounds>,
    /// Each trait that calls a method without a body through `super`, with that method.
    pub abstract_super_calls: Vec<(ClassId, TermId)>,
    /// The type parameters for the `?`s in the parameters that are being resolved.
    pub wildcard_params: Vec<TypeParam>,
    /// The export clauses that the running search has tried, each with the name that it was asked for.
    pub searched_exports: Vec<(ScopeId, Symbol)>,
    pub unknown_annotations: Vec<(Ident, ScopeId)>,
}

/// What one expression leaves for the expressions around it or after it.
#[derive(Default)]
pub struct BodyNotes {
    /// The local givens that a search has found.
    pub used_givens: FxHashSet<VarId>,
    /// For a name that a pattern narrows to an unrelated trait, the same value with the type that it had before.
    pub before_narrowing: FxHashMap<VarId, (VarId, Type)>,
    /// The patterns of the generators without `case`, until they are checked.
    pub plain_generators: FxHashSet<Span>,
    /// Where each `rest*` of a sequence pattern is bound. It is a `List` here, and a `Seq` in Scala.
    pub sequence_rests: FxHashSet<Span>,
    /// The argument list in which such a name is now read as a `Seq`.
    pub widened_seed: Option<Span>,
    pub last_return: Option<Span>,
    pub refinements: Refinements,
}

impl<'a> Checker<'a> {
    pub fn new(sources: Cow<'a, SourceMap>, shelf: &'a dyn Shelf, options: Options) -> Checker<'a> {
        let mut symbols = Symbols::new();
        let root = symbols.add_package();
        Checker {
            sources,
            options,
            symbols,
            scopes: Scopes::new(root),
            solver: Solver::default(),
            library: Library::new(root, ScopeId::ROOT),
            fetcher: Fetcher::new(shelf),
            caches: Caches::default(),
            demand: Demand::default(),
            body: BodyNotes::default(),
            script: None,
            last_resorts: FxHashSet::default(),
            entry: None,
            defines_app: false,
            program: Program::default(),
            reports: Reports::default(),
            index: Index::default(),
        }
    }

    pub fn into_output(mut self) -> Output {
        let set_params = self.solver.set_params();
        let forms = if self.options.index { self.symbols.forms(&self.program) } else { FxHashMap::default() };
        let mut program = Program { type_vars: self.solver.into_param_names(), forms, set_params, ..self.program };
        program.number_nodes();
        Output { program, diagnostics: self.reports.take(), index: self.index }
    }

    /// Whether code at `span` gets the checks that only find mistakes. The library does when it is checked whole.
    pub fn is_checked_fully(&self, span: Span) -> bool {
        self.options.whole_library || self.sources.is_user_code(span)
    }

    /// The checks that wait until every body has been seen, for a whole program or for one entry of the REPL.
    pub(crate) fn check_after_bodies(&mut self, classes: impl Iterator<Item = ClassId>) {
        self.check_deferred_bounds();
        self.check_joins();
        self.check_super_calls();
        self.report_unknown_annotations();
        classes.for_each(|class| self.check_variance(class));
    }
}
