//! The state of elaboration. Each part keeps its own rules; the methods here open scopes in all of them at once.

mod declarations;
mod report;
mod type_vars;
mod value;
mod writer;

pub(crate) use declarations::{Declared, MemberInfo};
pub(crate) use report::{LocalTest, Report};
pub(crate) use value::Value;
pub(crate) use writer::BlockId;

use crate::Options;
use crate::classes::placeholder;
use crate::env::{Env, Explicit, Role, Site, SlotKey, SlotKind, Tick};
use crate::errors::Clues;
use crate::lessons::Lessons;
use crate::terms::{Maker, Origins, ReturnTarget};
use crate::types::SetParams;
use capc_core::{
    Block, Capture, CaptureSet, ClassId, Expr, Header, MethodId, Name, Op, Program, Stmt, Type, VarId, cv,
};
use capc_span::{Diagnostic, SourceMap, Span};
use capc_typeck::tree::{self, NodeId};
use declarations::Declarations;
use rustc_hash::{FxHashMap, FxHashSet};
use type_vars::TypeVars;
use writer::Writer;

const TEMPORARIES_PER_VARIABLE: usize = 8;

/// What the enclosing definitions mean for the term at hand.
#[derive(Clone, Default)]
pub(crate) struct Enclosing {
    pub returns: Option<ReturnTarget>,
    /// Whether a lambda or a `try` lies between the term and its def.
    pub is_nested: bool,
    pub universal: Option<MethodId>,
    pub maker: Maker,
    pub is_user_code: bool,
    /// While a group's signatures are converted, a moment at which none of their parameters was in scope.
    pub outside_signatures: Option<Tick>,
    /// The `val`s that an expected type around the term names, so that their fields must count as theirs.
    pub named_objects: Vec<VarId>,
    pub depth: usize,
}

pub(crate) struct Elaborator<'t> {
    pub tree: &'t tree::Program,
    pub sources: &'t SourceMap,
    pub options: Options<'t>,

    /// Its signatures hold slots until `finish_classes`.
    pub core: Program,
    pub env: Env,
    pub bounds: TypeVars,
    pub declarations: Declarations,
    pub writer: Writer,
    pub enclosing: Enclosing,

    pub lessons: Lessons,
    pub set_params: SetParams,
    /// The `val`s of which a field was taken to be the constructor's argument.
    pub projected: FxHashSet<VarId>,
    /// The label of each def that has a non-local `return`, by the def's result.
    pub return_labels: FxHashMap<NodeId, VarId>,
    pub origins: Origins,
    pub clues: Clues,
    pub report: Report,
    /// How many expressions have been elaborated, in all runs.
    pub work: u64,
}

impl<'t> Elaborator<'t> {
    pub fn new(
        tree: &'t tree::Program,
        sources: &'t SourceMap,
        options: Options<'t>,
        lessons: Lessons,
        explicit: Explicit,
    ) -> Elaborator<'t> {
        let mut core = Program { type_vars: tree.type_vars.clone(), hints: tree.hints.clone(), ..Program::default() };
        core.vars = tree.vars.values().map(|var| var.name).collect();
        core.classes = tree.classes.values().map(placeholder).collect();
        // Growing these tables step by step would copy them, and room that is never touched costs nothing.
        let room = tree.vars.len() * TEMPORARIES_PER_VARIABLE;
        core.vars.reserve(room);
        let env = Env::new(core.vars.push(Name::default()), explicit, room);
        let set_params = SetParams::new(tree, &mut core.vars);
        Elaborator {
            tree,
            sources,
            options,
            core,
            env,
            bounds: TypeVars::default(),
            declarations: Declarations::new(tree, sources),
            writer: Writer::default(),
            enclosing: Enclosing::default(),
            lessons,
            set_params,
            projected: FxHashSet::default(),
            return_labels: FxHashMap::default(),
            origins: Origins::default(),
            clues: Clues::default(),
            report: Report::default(),
            work: 0,
        }
    }

    /// Gives a variable its type, and starts its scope.
    pub fn introduce(&mut self, var: VarId, ty: Type, role: Role, site: Site) {
        self.env.introduce(var, ty, role, site);
        self.writer.known_mut().forget(var);
    }

    pub fn temporary(&mut self, ty: Type, site: Site) -> VarId {
        let var = self.core.vars.push(Name { span: site.span, ..Name::default() });
        self.env.add_temporary(var, ty, site);
        var
    }

    /// The slot for `key`, which may name whatever is in scope now.
    pub fn slot(&mut self, key: SlotKey) -> VarId {
        self.env.slot(key, SlotKind::default(), &mut self.core.vars)
    }

    /// Whether the user never wrote its name.
    pub fn is_generated(&self, var: VarId) -> bool {
        !self.set_params.is_written(var) && self.tree.vars.get(var).is_none_or(|var| var.generated)
    }

    /// Runs `inside`, and ends the scope of the variables that it introduces.
    pub fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.env.scopes.mark();
        let result = inside(self);
        self.env.scopes.leave(mark);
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
        let (outer, refinements) = (self.writer.open(), self.bounds.mark());
        let result = self.scoped(inside);
        self.bounds.leave(refinements);
        (self.writer.close(outer), result)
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
        let ty = self.env.pruned(value.ty);
        let span = value.site.span;
        let var = self.temporary(ty, value.site);
        self.push_let(var, None, Expr { op: value.op, span });
        var
    }

    /// Binds a value at exactly the type `ty`.
    pub fn define(&mut self, var: VarId, role: Role, ty: Type, value: Value) {
        let (written, span) = (self.env.finished(&ty), value.site.span);
        let ty = self.env.pruned(ty);
        self.introduce(var, ty, role, value.site);
        self.push_let(var, Some(written), Expr { op: value.op, span });
    }

    fn push_let(&mut self, var: VarId, ty: Option<Type>, value: Expr) {
        self.env.mark_pruned(var);
        self.writer.push(Stmt::Let { var, ty: ty.map(Box::new), value });
    }

    /// The value, at exactly the type `ty`.
    pub fn ascribe(&mut self, value: Value, ty: Type) -> Value {
        let span = value.site.span;
        let var = self.temporary(Type::default(), Site::default());
        self.define(var, Role::Temporary, ty, value);
        self.variable(var, span)
    }

    pub fn variable(&self, var: VarId, span: Span) -> Value {
        Value::new(Op::Var(var), Type::new(CaptureSet::of(var), self.env[var].ty.shape.clone()), span)
    }

    /// The tracked part of `cv(body)` that calls are not charged for, with the place of each use.
    pub fn uses_of(&mut self, body: &Block, header: &Header, span: Span) -> (CaptureSet, Site) {
        let uses = cv(&self.core, body).without(header);
        if let Some(span) = uses.use_of_unknown() {
            self.unknown_set_used(span);
        }
        let mut set = uses.set();
        for own in header.type_params.iter().filter_map(|param| param.set) {
            if let Some(span) = uses.first_use(Capture::Var(own)) {
                self.mark_used(own, span);
                set = set.iter().filter(|&capture| capture != Capture::Var(own)).collect();
            }
        }
        let set = self.env.tracked(&set);
        let places = set.iter().filter_map(|capture| Some((capture, uses.first_use(capture)?))).collect();
        (set, Site::with_uses(span, places))
    }

    /// What the class's body uses so far. Core's table is brought up to date, since `cv` and `Instance` read it there.
    pub fn class_uses(&mut self, class: ClassId) -> CaptureSet {
        self.core.classes[class].uses = self.env.solution(SlotKey::ClassUses(class));
        self.core.classes[class].uses.clone()
    }

    pub fn error(&mut self, error: Diagnostic) {
        self.report.diagnostics.push(error);
    }
}
