//! The paper's small-step semantics, for the bare calculus.
//!
//! The term is kept split as `σ[e[t]]`. Only (rename) differs from the page: its substitution is recorded, and carried
//! out when a variable is next looked at, which keeps a long run of `let`s linear. That is safe because every
//! variable is bound once, and (apply) and (tapply) keep it so by copying the body with fresh names.
//!
//! ```text
//! store σ       context e              focus t
//!                                      let id = fun(a) a in let r = id io in r
//! id            let r = [ ] in r       id io         (apply)
//! id            let r = [ ] in r       io            (rename) records r := io
//! id                                   r             which is read as io: an answer
//! ```

use crate::Bug;
use capc_core::text::{Names, show_term};
use capc_core::{
    Args, Block, Capture, CaptureSet, Entry, Expr, Header, Lambda, Literal, Op, Param, Place, Platform, Program,
    Rewrite, Shape, Stmt, TyVarId, TypeParam, VarId,
};
use capc_span::Span;
use rustc_hash::FxHashMap;
use std::{fmt, mem, vec};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    Apply,
    Tapply,
    Open,
    Rename,
    Lift,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

#[derive(Clone, Debug)]
pub struct Step {
    pub rule: Rule,
    /// The platform capability that the step applied.
    pub used: Option<VarId>,
    /// The redex and what replaced it, when tracing.
    pub text: Option<String>,
}

/// What remains of a block.
#[derive(Clone)]
struct Rest {
    stmts: vec::IntoIter<Stmt>,
    result: Expr,
}

impl From<Block> for Rest {
    fn from(block: Block) -> Rest {
        Rest { stmts: block.stmts.into_iter(), result: block.result }
    }
}

/// A term of the bare calculus, part of the way through its evaluation.
pub struct Reduction {
    /// The tables, which grow with each fresh name.
    program: Program,
    platform: Vec<Platform>,
    /// `σ`, outermost first. It starts with the platform.
    store: Vec<(VarId, Expr)>,
    locations: FxHashMap<VarId, usize>,
    /// `e`, outermost first: each entry is a `let x = [ ] in t`.
    context: Vec<(VarId, Rest)>,
    focus: Rest,
    renamed: FxHashMap<VarId, VarId>,
    names: Option<Names>,
}

fn term(op: Op) -> Block {
    Block { stmts: Vec::new(), result: Expr { op, span: Span::NONE } }
}

impl Reduction {
    /// # Panics
    /// If the program is not a term of the bare calculus.
    pub fn new(program: &Program) -> Reduction {
        let mut program = program.clone();
        let placeholder = Entry::Term { platform: Vec::new(), body: Box::new(term(Op::Literal(Literal::Unit))) };
        let Entry::Term { platform, body } = mem::replace(&mut program.entry, placeholder) else {
            panic!("only a term of the bare calculus can be reduced");
        };
        Reduction {
            program,
            store: platform.iter().map(|capability| (capability.var, capability.value.clone())).collect(),
            locations: platform.iter().enumerate().map(|(index, capability)| (capability.var, index)).collect(),
            platform,
            context: Vec::new(),
            focus: Rest::from(*body),
            renamed: FxHashMap::default(),
            names: None,
        }
    }

    /// A reduction whose steps come with their text.
    pub fn traced(program: &Program) -> Reduction {
        Reduction { names: Some(Names::default()), ..Reduction::new(program) }
    }

    /// Takes one step, or none if the term is an answer in a store.
    pub fn step(&mut self) -> Result<Option<Step>, Bug> {
        loop {
            if let Some(stmt) = self.focus.stmts.next() {
                let Stmt::Let { var, value, .. } = stmt else { return Err(outside_the_calculus()) };
                let rest = self.refocus(Block { stmts: Vec::new(), result: value });
                self.context.push((var, rest));
                continue;
            }
            match &mut self.focus.result.op {
                Op::Block(block) => self.focus = mem::replace(&mut **block, term(Op::Literal(Literal::Unit))).into(),
                Op::Call { .. } | Op::Unbox(..) => return self.contract().map(Some),
                Op::Var(_) | Op::Lambda(_) | Op::Box(_) => {
                    let Some((var, rest)) = self.context.pop() else { return Ok(None) };
                    let answer = mem::replace(&mut self.focus, rest).result;
                    if let Some(step) = self.bind(var, answer) {
                        return Ok(Some(step));
                    }
                }
                _ => return Err(outside_the_calculus()),
            }
        }
    }

    /// The whole current term, `σ[e[t]]` under the original platform.
    pub fn to_program(&self) -> Program {
        let binding = |var: VarId, value: Expr| Stmt::Let { var, ty: None, value };
        let mut body = Block { stmts: self.focus.stmts.clone().collect(), result: self.focus.result.clone() };
        for (var, Rest { stmts, result }) in self.context.iter().rev().cloned() {
            let hole = binding(var, term(Op::Block(Box::new(body))).result);
            body = Block { stmts: std::iter::once(hole).chain(stmts).collect(), result };
        }
        let stored = self.store[self.platform.len()..].iter().map(|(var, value)| binding(*var, value.clone()));
        body.stmts.splice(0..0, stored);
        let mut program = self.program.clone();
        let body = Box::new(Substitution::new(&mut program, &self.renamed).block(&body));
        Program { entry: Entry::Term { platform: self.platform.clone(), body }, ..program }
    }

    fn refocus(&mut self, block: Block) -> Rest {
        mem::replace(&mut self.focus, block.into())
    }

    fn show(&mut self, term: &Block) -> Option<String> {
        self.names.as_mut().map(|names| show_term(&self.program, names, term))
    }

    /// (rename) and (lift). A `let` of a value with no context around it is already part of the store: that is no step.
    fn bind(&mut self, var: VarId, answer: Expr) -> Option<Step> {
        let name = self.show(&term(Op::Var(var)));
        if let Op::Var(alias) = answer.op {
            let target = self.renamed.get(&alias).copied().unwrap_or(alias);
            self.renamed.insert(var, target);
            let names = name.zip(self.show(&term(Op::Var(target))));
            let text = names.map(|(x, y)| format!("let {x} = {y} in … --> [{x} := {y}]…"));
            return Some(Step { rule: Rule::Rename, used: None, text });
        }
        self.locations.insert(var, self.store.len());
        self.store.push((var, answer));
        let text = name.map(|x| format!("e[let {x} = … in …] --> let {x} = … in e[…]"));
        if self.context.is_empty() { None } else { Some(Step { rule: Rule::Lift, used: None, text }) }
    }

    /// (apply), (tapply) and (open).
    fn contract(&mut self) -> Result<Step, Bug> {
        let mut substitution = Substitution::new(&mut self.program, &self.renamed);
        let redex = substitution.op(&self.focus.result.op);
        let (Op::Call { callee: head, .. } | Op::Unbox(_, head)) = redex else { return Err(outside_the_calculus()) };
        let location = *self.locations.get(&head).ok_or_else(|| Bug::Stuck("a variable is not in the store".into()))?;
        let (rule, reduct) = match (&redex, &self.store[location].1.op) {
            (Op::Unbox(..), Op::Box(content)) => (Rule::Open, term(Op::Var(substitution.var(*content)))),
            (Op::Call { args, .. }, Op::Lambda(lambda)) => {
                let Header { type_params, params } = &lambda.header;
                let rule = match (&params[..], &args.values[..], &type_params[..], &args.types[..]) {
                    ([param], [arg], [], []) => {
                        substitution.vars.insert(param.var, *arg);
                        Rule::Apply
                    }
                    ([], [], [param], [arg]) => {
                        substitution.types.insert(param.var, arg.clone());
                        Rule::Tapply
                    }
                    _ => return Err(Bug::Stuck("a function is applied to the wrong sort of argument".into())),
                };
                (rule, substitution.block(&lambda.body))
            }
            _ => return Err(Bug::Stuck("a box is applied, or a function unboxed".into())),
        };
        let text = self.show(&term(redex)).zip(self.show(&reduct)).map(|(from, to)| format!("{from} --> {to}"));
        self.refocus(reduct);
        Ok(Step { rule, used: if location < self.platform.len() { Some(head) } else { None }, text })
    }
}

fn outside_the_calculus() -> Bug {
    Bug::Stuck("a term lies outside the bare calculus".into())
}

/// Copies a term, replacing its free variables and giving its binders fresh names.
struct Substitution<'a> {
    program: &'a mut Program,
    renamed: &'a FxHashMap<VarId, VarId>,
    vars: FxHashMap<VarId, VarId>,
    types: FxHashMap<TyVarId, Shape>,
}

impl Rewrite for Substitution<'_> {
    fn capture(&mut self, capture: Capture, _: Place) -> Option<CaptureSet> {
        let Capture::Var(var) = capture else { return None };
        Some(self.var(var)).filter(|&new| new != var).map(CaptureSet::of)
    }

    fn replace(&mut self, shape: &Shape, _: Place) -> Option<Shape> {
        let Shape::Var(var) = shape else { return None };
        self.types.get(var).cloned()
    }
}

impl<'a> Substitution<'a> {
    fn new(program: &'a mut Program, renamed: &'a FxHashMap<VarId, VarId>) -> Substitution<'a> {
        Substitution { program, renamed, vars: FxHashMap::default(), types: FxHashMap::default() }
    }

    fn var(&self, var: VarId) -> VarId {
        let var = self.renamed.get(&var).unwrap_or(&var);
        *self.vars.get(var).unwrap_or(var)
    }

    fn fresh(&mut self, var: VarId) -> VarId {
        let fresh = self.program.vars.push(self.program.vars[var]);
        self.vars.insert(var, fresh);
        fresh
    }

    fn type_param(&mut self, param: &TypeParam) -> TypeParam {
        let var = self.program.type_vars.push(self.program.type_vars[param.var]);
        self.types.insert(param.var, Shape::Var(var));
        TypeParam::of_type(var, self.apply_bounds(&param.bounds))
    }

    fn block(&mut self, block: &Block) -> Block {
        let stmt = |stmt: &Stmt| match stmt {
            Stmt::Let { var, value, .. } => Stmt::Let { value: self.expr(value), var: self.fresh(*var), ty: None },
            Stmt::Group(_) => stmt.clone(),
        };
        Block { stmts: block.stmts.iter().map(stmt).collect(), result: self.expr(&block.result) }
    }

    fn expr(&mut self, expr: &Expr) -> Expr {
        Expr { op: self.op(&expr.op), span: expr.span }
    }

    fn op(&mut self, op: &Op) -> Op {
        match op {
            Op::Var(var) => Op::Var(self.var(*var)),
            Op::Box(var) => Op::Box(self.var(*var)),
            Op::Unbox(key, var) => Op::Unbox(self.set(key, Place::TOP).unwrap_or_else(|| key.clone()), self.var(*var)),
            Op::Block(block) => Op::Block(Box::new(self.block(block))),
            Op::Call { callee, args, narrow } => {
                let types = args.types.iter().map(|shape| self.apply_shape(shape)).collect();
                let values = args.values.iter().map(|&var| self.var(var)).collect();
                Op::Call { callee: self.var(*callee), args: Args { types, values }, narrow: *narrow }
            }
            Op::Lambda(lambda) => {
                let type_params = lambda.header.type_params.iter().map(|param| self.type_param(param)).collect();
                let param = |param: &Param| Param { ty: self.apply(&param.ty), var: self.fresh(param.var) };
                let header = Header { type_params, params: lambda.header.params.iter().map(param).collect() };
                Op::Lambda(Box::new(Lambda { header, result: None, body: self.block(&lambda.body), is_wrapper: false }))
            }
            // `step` is stuck on these when it reaches them.
            _ => op.clone(),
        }
    }
}
