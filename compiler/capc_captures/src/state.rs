//! The elaborator's state: variables and their scopes, and the block being written.

use crate::selectors::Selectors;
use crate::slots::{Agenda, Slot, SlotKey};
use crate::{Definition, Options};
use capc_core::*;
use capc_span::{Diagnostic, SourceMap, Span};
use capc_typeck::tree::{self, MemberId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

const TEMPORARIES_PER_VARIABLE: usize = 8;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Role {
    /// Made for one run of one definition, so no slot may keep it.
    #[default]
    Temporary,
    Value,
    /// A local `var`, which is bound to its cell.
    Cell,
    Def(tree::DefKind),
    This(ClassId),
    /// The index of its `Slot`.
    Slot(usize),
    /// What a `try`, a `boundary` or a non-local `return` issues.
    Issued(Issuer),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Issuer {
    Try,
    Boundary,
    Return,
}

#[derive(Clone, Copy)]
pub(crate) enum HiddenUse {
    /// A value comes out of a generic type or a `var`.
    TakenOut,
    /// A function is given such a value by generic code.
    Received,
}

/// Where a value comes from, and where it uses each thing that it captures.
#[derive(Clone, Default)]
pub(crate) struct Site {
    pub span: Span,
    pub uses: Option<Rc<[(Capture, Span)]>>,
}

impl Site {
    pub fn at(span: Span) -> Site {
        Site { span, uses: None }
    }

    pub fn use_of(&self, capture: Capture) -> Span {
        let uses = self.uses.as_deref().unwrap_or_default();
        uses.iter().find(|(used, span)| *used == capture && !span.is_none()).map_or(self.span, |(_, span)| *span)
    }
}

#[derive(Clone, Default)]
pub(crate) struct VarInfo {
    pub ty: Type,
    pub role: Role,
    /// Set where it is known for good, which saves following a long chain of `val`s.
    pub is_tracked: bool,
    /// The ticks at which its scope began and ended. A global's never does either.
    pub entered: u32,
    pub left: u32,
    /// The same for a parameter's first scope, its signature, once its body has been entered.
    pub in_signature: Option<(u32, u32)>,
    pub site: Site,
    /// The source text that it is in scope in, if it is lent to that.
    pub extent: Span,
    /// Where a parameter's type is written.
    pub written: Option<Span>,
}

/// A term that is not yet bound to a variable, so that it can still be a tail call.
pub(crate) struct Value {
    pub op: Op,
    pub ty: Type,
    pub site: Site,
}

impl Value {
    pub fn new(op: Op, ty: Type, span: Span) -> Value {
        Value { op, ty, site: Site::at(span) }
    }

    pub fn unit(span: Span) -> Value {
        Value::of_unit(Op::Literal(Literal::Unit), span)
    }

    pub fn of_unit(op: Op, span: Span) -> Value {
        Value::new(op, Shape::from(Builtin::Unit).pure(), span)
    }

    /// Stands for a term whose fault is reported already. It fits everywhere.
    pub fn broken(span: Span) -> Value {
        Value::new(Op::Literal(Literal::Unit), Shape::Nothing.pure(), span)
    }

    pub fn into_expr(self) -> Expr {
        Expr { op: self.op, span: self.site.span }
    }
}

/// What one run of a definition has to tell the user.
#[derive(Default)]
pub(crate) struct Report {
    pub diagnostics: Vec<Diagnostic>,
    pub definitions: Vec<Definition>,
    /// The classes that use `this` as pure, and where, although a subclass has made it impure.
    pub pure_this: Vec<(ClassId, Span)>,
}

impl Report {
    /// One mistake can break several rules, so of the errors about one piece of text only the first is kept.
    pub fn merge(reports: Vec<Report>) -> (Vec<Diagnostic>, Vec<Definition>) {
        let (mut diagnostics, mut definitions) = (Vec::new(), Vec::new());
        let mut starts = FxHashSet::default();
        for report in reports {
            let is_new = |error: &Diagnostic| starts.insert((error.primary.span.file, error.primary.span.start));
            diagnostics.extend(report.diagnostics.into_iter().filter(is_new));
            definitions.extend(report.definitions);
        }
        diagnostics.sort_by_key(|error| error.primary.span);
        definitions.sort_by_key(|definition| (definition.name, definition.is_param));
        definitions.dedup_by_key(|definition| definition.name);
        (diagnostics, definitions)
    }
}

/// A def's or a method's signature, with its slots.
pub(crate) struct Declared {
    pub header: Header,
    pub result: Type,
}

/// What a class member has become in Core.
#[derive(Clone, Default)]
pub(crate) struct MemberInfo {
    pub field: Option<FieldId>,
    /// The method, or a field's getter.
    pub method: Option<MethodId>,
    pub setter: Option<MethodId>,
    /// The written types of parameters that Core takes as the overridden method does.
    pub bridged: Vec<(usize, Type)>,
}

/// What the enclosing definitions mean for the term at hand.
#[derive(Clone, Default)]
pub(crate) struct Enclosing {
    pub returns: Option<crate::control::ReturnTarget>,
    /// Whether a lambda or a `try` lies between the term and its def.
    pub is_nested: bool,
    pub universal: Option<MethodId>,
    pub depth: usize,
}

pub(crate) struct Elaborator<'t> {
    pub tree: &'t tree::Program,
    pub sources: &'t SourceMap,
    pub options: Options<'t>,
    /// Its signatures hold slots until `finish_classes`.
    pub core: Program,
    pub vars: SecondaryMap<VarId, VarInfo>,
    pub bounds: SecondaryMap<TyVarId, Bounds>,
    /// The bounds to put back when the cases that refined them end.
    pub replaced_bounds: Vec<(TyVarId, Bounds)>,
    /// The first type variable that the typed tree does not know.
    pub first_own_type_var: usize,
    pub declared: FxHashMap<VarId, Rc<Declared>>,
    pub members: SecondaryMap<MemberId, MemberInfo>,
    pub selectors: Selectors,
    pub known: KnownObjects,
    /// The block that declares each class; the globals' is 0.
    pub home: SecondaryMap<ClassId, Option<u32>>,
    pub slots: Vec<Slot>,
    pub slot_of: FxHashMap<SlotKey, VarId>,
    pub agenda: Agenda,
    /// The label of each def that has a non-local `return`, by the def's address.
    pub return_labels: FxHashMap<usize, VarId>,
    /// Where each tracked variable was last passed as an argument.
    pub passed_at: FxHashMap<VarId, Span>,
    /// The places that use a capability without naming it, and how.
    pub hidden_uses: FxHashMap<Span, (HiddenUse, CaptureSet)>,
    /// The type arguments that the user wrote with `*`, and the annotations that they stand in.
    pub root_arguments: Vec<(Shape, Span)>,
    /// The classes whose `this` no subclass may widen, each with a use that relies on that.
    pub pure_this: FxHashMap<ClassId, Span>,
    /// Stands in for a refused set: it holds nothing and covers everything, so that no further error follows.
    pub refused: VarId,
    pub report: Report,
    pub enclosing: Enclosing,
    pub clock: u32,
    /// How many expressions have been elaborated, in all runs.
    pub work: u64,
    pub block_id: u32,
    pub fuel: u32,
    pub stmts: Vec<Stmt>,
    scope: Vec<VarId>,
}

impl<'t> Elaborator<'t> {
    pub fn new(tree: &'t tree::Program, sources: &'t SourceMap, options: Options<'t>) -> Elaborator<'t> {
        let mut core = Program { type_vars: tree.type_vars.clone(), ..Program::default() };
        core.vars = tree.vars.values().map(|var| var.name).collect();
        core.classes = tree.classes.values().map(crate::class_signature::placeholder).collect();
        // Growing these tables step by step would copy them, and room that is never touched costs nothing.
        let room = tree.vars.len() * TEMPORARIES_PER_VARIABLE;
        core.vars.reserve(room);
        let refused = core.vars.push(Name::default());
        Elaborator {
            tree,
            sources,
            options,
            core,
            vars: SecondaryMap::with_capacity(room),
            bounds: SecondaryMap::new(),
            replaced_bounds: Vec::new(),
            first_own_type_var: tree.type_vars.len(),
            declared: FxHashMap::default(),
            members: SecondaryMap::new(),
            selectors: Selectors::new(tree),
            known: KnownObjects::default(),
            home: SecondaryMap::new(),
            slots: Vec::new(),
            slot_of: FxHashMap::default(),
            agenda: Agenda::default(),
            return_labels: FxHashMap::default(),
            hidden_uses: FxHashMap::default(),
            root_arguments: Vec::new(),
            pure_this: FxHashMap::default(),
            passed_at: FxHashMap::default(),
            refused,
            report: Report::default(),
            enclosing: Enclosing::default(),
            clock: 0,
            work: 0,
            block_id: 0,
            fuel: 0,
            stmts: Vec::new(),
            scope: Vec::new(),
        }
    }

    pub fn tick(&mut self) -> u32 {
        self.clock += 1;
        self.clock
    }

    /// Gives a variable its type, and starts its scope.
    pub fn introduce(&mut self, var: VarId, ty: Type, role: Role, site: Site) {
        let ty = if ty.shape.is_data() { ty.shape.pure() } else { ty };
        self.vars[var] = VarInfo { ty, role, site, entered: self.tick(), left: u32::MAX, ..VarInfo::default() };
        self.scope.push(var);
        self.known.forget(var);
    }

    /// Starts a parameter's scope again, for a body.
    pub fn enter(&mut self, var: VarId) {
        let now = self.tick();
        let info = &mut self.vars[var];
        info.in_signature.get_or_insert((info.entered, info.left));
        (info.entered, info.left) = (now, u32::MAX);
        self.scope.push(var);
    }

    /// Makes the scope of the variable last introduced the whole program.
    pub fn make_global(&mut self) {
        if let Some(var) = self.scope.pop() {
            self.vars[var].entered = 0;
        }
    }

    pub fn is_in_scope(&self, var: VarId) -> bool {
        self.vars[var].left == u32::MAX
    }

    pub fn temporary(&mut self, ty: Type, site: Site) -> VarId {
        let var = self.core.vars.push(Name { span: site.span, ..Name::default() });
        self.vars[var] = VarInfo { ty, site, ..VarInfo::default() };
        var
    }

    /// Runs `inside`, and ends the scope of the variables that it introduces.
    pub fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.scope.len();
        let result = inside(self);
        let now = self.tick();
        for var in self.scope.drain(mark..) {
            self.vars[var].left = self.vars[var].left.min(now);
        }
        result
    }

    pub fn within<T>(&mut self, enclosing: Enclosing, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.enclosing, enclosing);
        let result = self.scoped(inside);
        self.enclosing = outer;
        result
    }

    /// Runs `inside` where a `return` cannot simply leave.
    pub fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        self.within(Enclosing { is_nested: true, ..self.enclosing.clone() }, inside)
    }

    /// Collects the statements that `inside` writes, in a scope of their own.
    pub fn collect<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> (Vec<Stmt>, T) {
        let outer = std::mem::take(&mut self.stmts);
        let id = self.tick();
        let outer_id = std::mem::replace(&mut self.block_id, id);
        let refinements = self.replaced_bounds.len();
        let known = self.known.mark();
        let result = self.scoped(inside);
        self.known.leave(known);
        for (var, bounds) in self.replaced_bounds.drain(refinements..).rev() {
            self.bounds[var] = bounds;
        }
        self.block_id = outer_id;
        (std::mem::replace(&mut self.stmts, outer), result)
    }

    pub fn block(&mut self, inside: impl FnOnce(&mut Self) -> Value) -> Block {
        let (mut stmts, result) = self.collect(inside);
        // A statement is large, and most blocks have fewer than a vector's first allocation has room for.
        stmts.shrink_to_fit();
        Block { stmts, result: result.into_expr() }
    }

    /// A variable that holds the value.
    pub fn bind(&mut self, value: Value) -> VarId {
        if let Op::Var(var) = value.op {
            return var;
        }
        let ty = self.pruned(value.ty);
        let span = value.site.span;
        let var = self.temporary(ty, value.site);
        self.push_let(var, None, Expr { op: value.op, span });
        var
    }

    /// Binds a value at exactly the type `ty`.
    pub fn define(&mut self, var: VarId, role: Role, ty: Type, value: Value) {
        let (written, span) = (self.zonk(&ty), value.site.span);
        let ty = self.pruned(ty);
        self.introduce(var, ty, role, value.site);
        self.push_let(var, Some(written), Expr { op: value.op, span });
    }

    fn push_let(&mut self, var: VarId, ty: Option<Type>, value: Expr) {
        self.vars[var].is_tracked = !self.vars[var].ty.captures.is_empty();
        self.known.note(var, &value.op);
        self.stmts.push(Stmt::Let { var, ty, value });
    }

    /// The value, at exactly the type `ty`.
    pub fn ascribe(&mut self, value: Value, ty: Type) -> Value {
        let span = value.site.span;
        let var = self.temporary(Type::default(), Site::default());
        self.define(var, Role::Temporary, ty, value);
        self.variable(var, span)
    }

    pub fn variable(&self, var: VarId, span: Span) -> Value {
        Value::new(Op::Var(var), Type::new(CaptureSet::of(var), self.vars[var].ty.shape.clone()), span)
    }

    pub fn error(&mut self, error: Diagnostic) {
        self.report.diagnostics.push(error);
    }
}
