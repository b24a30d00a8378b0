//! The state that all parts of the checker share.

use crate::call::Indices;
use crate::declare::DeferredBounds;
use crate::infer::Solver;
use crate::library::Library;
use crate::names::Frame;
use crate::prelude::*;
use crate::{Index, Options, Output};
use capc_span::{FileId, SourceMap};

pub struct Checker<'a> {
    pub sources: &'a SourceMap,
    pub options: Options,
    pub spellings: FxHashMap<FileId, ast::Spelling>,
    pub program: Program,
    pub index: Index,
    diagnostics: Vec<Diagnostic>,
    reported: FxHashSet<(Span, Code)>,

    pub terms: PrimaryMap<TermId, Term<'a>>,
    pub classes: PrimaryMap<ClassId, ClassInfo<'a>>,
    pub aliases: PrimaryMap<AliasId, Alias<'a>>,
    pub packages: PrimaryMap<PackageId, Names>,
    pub frames: PrimaryMap<ScopeId, Frame<'a>>,
    /// The lower and the upper bound of each type parameter.
    pub bounds: PrimaryMap<TyVarId, (Type, Type)>,
    pub member_terms: FxHashMap<MemberId, TermId>,
    pub def_terms: FxHashMap<VarId, TermId>,
    pub this_classes: FxHashMap<VarId, ClassId>,
    pub mutable_vars: FxHashSet<VarId>,
    /// The names of the extension methods outside the library.
    pub user_extensions: FxHashSet<Symbol>,
    /// The local givens that a search has found.
    pub used_givens: FxHashSet<VarId>,
    /// For a name that a pattern narrows to an unrelated trait, the same value with the type that it had before.
    pub before_narrowing: FxHashMap<VarId, (VarId, Type)>,
    pub library: Library,

    /// For a class and a name, its members in sets that override each other, nearest first.
    pub member_families: FxHashMap<(ClassId, Symbol), Rc<[Terms]>>,
    pub indices: Indices,
    /// The files whose classes all know their parents, so that their sealed classes know their children.
    pub linked_files: FxHashSet<FileId>,
    pub deferred_bounds: Vec<DeferredBounds>,

    pub scope: ScopeId,
    pub solver: Solver,
    /// How many classes are now looking up their parents.
    pub open_ancestries: usize,
    /// The definitions whose written types are being resolved.
    pub resolving: Vec<TermId>,
    /// How many definitions are waiting for the inferred type of another.
    pub inference_depth: usize,
    /// Where the latest `return` stands.
    pub last_return: Span,
    /// While the pattern of a case is checked, the unknown type arguments that it has named.
    pub case_unknowns: Option<Vec<TyVarId>>,
    pub no_parameters: Rc<Signature>,
}

impl<'a> Checker<'a> {
    pub fn new(sources: &'a SourceMap, options: Options) -> Checker<'a> {
        let mut packages = PrimaryMap::new();
        let root = packages.push(Names::default());
        let mut frames = PrimaryMap::new();
        let scope = frames.push(Frame { parent: None, kind: FrameKind::Package(root), in_library: true });
        Checker {
            sources,
            options,
            spellings: FxHashMap::default(),
            program: Program::default(),
            index: Index::default(),
            diagnostics: Vec::new(),
            reported: FxHashSet::default(),
            terms: PrimaryMap::new(),
            classes: PrimaryMap::new(),
            aliases: PrimaryMap::new(),
            packages,
            frames,
            bounds: PrimaryMap::new(),
            member_terms: FxHashMap::default(),
            def_terms: FxHashMap::default(),
            this_classes: FxHashMap::default(),
            mutable_vars: FxHashSet::default(),
            user_extensions: FxHashSet::default(),
            used_givens: FxHashSet::default(),
            before_narrowing: FxHashMap::default(),
            library: Library::new(root, scope),
            member_families: FxHashMap::default(),
            indices: Indices::default(),
            linked_files: FxHashSet::default(),
            deferred_bounds: Vec::new(),
            scope,
            solver: Solver::default(),
            open_ancestries: 0,
            resolving: Vec::new(),
            inference_depth: 0,
            last_return: Span::NONE,
            case_unknowns: None,
            no_parameters: Rc::new(Signature::empty(scope)),
        }
    }

    pub fn into_output(mut self) -> Output {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span);
        Output { program: self.program, diagnostics: self.diagnostics, index: self.index }
    }

    /// Some syntax is checked twice, such as the pattern of a `for` with a guard, so a repeated report is dropped.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.reported.insert((diagnostic.primary.span, diagnostic.code)) {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(code, span, message));
    }

    /// Reports the error, and gives the expression that stands for it.
    pub fn refuse(&mut self, diagnostic: Diagnostic) -> Expr {
        let span = diagnostic.primary.span;
        self.report(diagnostic);
        Expr::error(span)
    }

    pub fn report_count(&self) -> usize {
        self.diagnostics.len()
    }

    /// Whether code at `span` gets the checks that only find mistakes. The library does when it is checked whole.
    pub fn is_checked_fully(&self, span: Span) -> bool {
        self.options.whole_library || self.sources.is_user_code(span)
    }

    pub fn new_var(&mut self, name: Ident) -> VarId {
        let generated = name.is_missing() || name.is_wildcard() || name.name.contains('$');
        self.program.vars.push(Var { name: Name { text: name.name, span: name.span }, generated })
    }

    pub fn new_type_var(&mut self, name: Name) -> TyVarId {
        self.bounds.push((Type::NOTHING, Type::ANY));
        self.program.type_vars.push(name)
    }

    /// Whether `name` occurs as a word in the text at `span`. It may be in a comment or mean something else, so this
    /// only serves where a false alarm is harmless.
    pub fn text_mentions(&self, span: Span, name: Symbol) -> bool {
        let text = self.sources.snippet(span).unwrap_or_default();
        text.match_indices(name.as_str()).any(|(at, word)| {
            !text[..at].ends_with(char::is_alphanumeric) && !text[at + word.len()..].starts_with(char::is_alphanumeric)
        })
    }
}
