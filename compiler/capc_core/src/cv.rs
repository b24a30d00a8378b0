//! The paper's `cv`: the variables that a term can use. Unlike its free variables, these leave out what is only boxed
//! and take in the keys of unboxings.

use crate::{Args, Block, Capture, CaptureSet, Def, Expr, Group, Header, Op, Param, Program, Step, Stmt, VarId};
use capc_span::Span;
use rustc_hash::FxHashMap;

/// Captured variables, each with its first use.
#[derive(Clone, Debug, Default)]
pub struct Uses {
    places: FxHashMap<Capture, Span>,
    unknown: Option<Span>,
}

impl Uses {
    pub fn set(&self) -> CaptureSet {
        self.places.keys().copied().collect()
    }

    pub fn first_use(&self, capture: Capture) -> Option<Span> {
        self.places.get(&capture).copied()
    }

    /// What is left for a function with this header to be charged with.
    pub fn without(mut self, header: &Header) -> Uses {
        self.take_all(header);
        self
    }

    /// A place that uses a set which only a pattern names. No caller could be charged with that.
    pub fn use_of_unknown(&self) -> Option<Span> {
        self.unknown
    }

    fn take_all(&mut self, header: &Header) {
        for var in header.charged_to_caller() {
            self.take(var);
        }
    }

    fn take(&mut self, var: VarId) -> Option<Span> {
        self.places.remove(&Capture::Var(var))
    }
}

/// A nested def or class counts with its declared `uses`, which the kernel checks on their own.
pub fn cv(program: &Program, block: &Block) -> Uses {
    let mut walk = Walk { program, uses: Uses::default() };
    walk.block(block);
    walk.uses
}

/// Runs backwards, so that a binding is met after all its uses. Variables are unique, so one table serves all scopes.
struct Walk<'a> {
    program: &'a Program,
    uses: Uses,
}

impl Walk<'_> {
    fn vars(&mut self, vars: &[VarId], span: Span) {
        self.uses.places.extend(vars.iter().map(|&var| (Capture::Var(var), span)));
    }

    fn set(&mut self, set: &CaptureSet, span: Span) {
        self.uses.places.extend(set.iter().map(|capture| (capture, span)));
    }

    fn arguments(&mut self, args: &Args, span: Span) {
        self.uses.places.extend(args.charges().map(|capture| (capture, span)));
    }

    fn block(&mut self, block: &Block) {
        self.expr(&block.result);
        block.stmts.iter().rev().for_each(|stmt| self.stmt(stmt));
    }

    fn binding(&mut self, params: &[Param], body: &Block) {
        self.block(body);
        for param in params {
            self.uses.take(param.var);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Let { var, value, .. } => {
                if self.uses.take(*var).is_some() || !value.op.is_value() {
                    self.expr(value);
                }
            }
            Stmt::Group(group) => self.group(group),
        }
    }

    fn group(&mut self, group: &Group) {
        // Each def, and whether its uses are still to be counted.
        let mut defs: FxHashMap<VarId, (&Def, bool)> = group.defs.iter().map(|def| (def.var, (def, true))).collect();
        let mut pending: Vec<VarId> = group.defs.iter().map(|def| def.var).collect();
        while let Some(var) = pending.pop() {
            if let Some((def, uncounted)) = defs.get_mut(&var)
                && let Some(span) = self.uses.take(var)
                && std::mem::take(uncounted)
            {
                self.set(&def.uses, span);
                pending.extend(def.uses.vars());
            }
        }
    }

    fn steps(&mut self, steps: &[Step]) {
        for step in steps.iter().rev() {
            match step {
                Step::Do(stmt) => self.stmt(stmt),
                Step::Equals(var, _, span) => self.vars(&[*var], *span),
                Step::Test(test) => {
                    self.uses.take(test.var);
                    for set in test.unknowns.iter().filter_map(|unknown| unknown.set) {
                        self.uses.unknown = self.uses.take(set).or(self.uses.unknown);
                    }
                    self.vars(&[test.subject], test.span);
                }
                Step::Any(rows) => rows.iter().rev().for_each(|row| self.steps(row)),
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        let span = expr.span;
        match &expr.op {
            Op::Box(_) | Op::Literal(_) | Op::Peek(..) => {}
            Op::Var(var) | Op::Return(var) | Op::Get(var, _) | Op::InitField(_, var) => self.vars(&[*var], span),
            Op::Lambda(lambda) => {
                self.block(&lambda.body);
                self.uses.take_all(&lambda.header);
            }
            Op::Unbox(key, var) => {
                self.set(key, span);
                self.vars(&[*var], span);
            }
            Op::Call { callee, args, .. } => {
                self.arguments(args, span);
                self.vars(&[*callee], span);
            }
            Op::Block(block) => self.block(block),
            Op::Prim(_, Args { values, .. }) | Op::InitParent(_, values) => self.vars(values, span),
            Op::If { condition, then, otherwise, .. } => {
                self.block(otherwise);
                self.block(then);
                self.vars(&[*condition], span);
            }
            Op::While { condition: first, body: second } | Op::Finally { body: first, finalizer: second, .. } => {
                self.block(second);
                self.block(first);
            }
            Op::Match { cases, .. } => cases.iter().rev().for_each(|case| {
                self.block(&case.body);
                self.steps(&case.steps);
            }),
            Op::Try(scope) => {
                self.binding(std::slice::from_ref(&scope.caught), &scope.handler);
                self.binding(&scope.capabilities, &scope.body);
            }
            Op::New(class, args) => {
                self.set(&self.program.classes[*class].uses_with(&args.types), span);
                self.arguments(args, span);
            }
            Op::Invoke { receiver, method, after, args, .. } => {
                self.arguments(args, span);
                // `super.toString` is as harmless as the override that calls it.
                if after.is_none() || !self.program.methods[*method].is_universal() {
                    self.vars(&[*receiver], span);
                }
            }
            Op::Set(object, _, value) => self.vars(&[*object, *value], span),
        }
    }
}
