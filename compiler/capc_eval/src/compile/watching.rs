//! Places the watcher's instructions. Unless the program is watched, nothing here emits any.

use super::{Binding, Compiler, Name, UNIT};
use crate::code::{ENVIRONMENT, Instruction, Local, Operand, THIS};
use crate::value::Value;
use crate::watch::{Boxes, Set, Watch, is_loan};
use capc_core::{
    Args, Capture, CaptureSet, Class, Def, Header, Lambda, Method, Op, Param, Prim, Shape, Test, Type, VarId, cv,
};
use capc_kernel::Checked;
use capc_span::Symbol;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy)]
pub struct Watcher<'p> {
    /// Gives the types that are not written. Without it, only the written ones are watched.
    checked: Option<&'p Checked>,
    /// What `*` stands for in the `uses` of a global def: all the capabilities that global values make.
    globals: Operand,
}

impl<'p> Compiler<'p> {
    pub fn start_watching(&mut self, checked: Option<&'p Checked>) {
        let globals = Value::Unit.holding(self.serials.root("a global capability".into()));
        self.watcher = Some(Watcher { checked, globals: self.constant(globals) });
    }

    fn watch(&mut self, watch: Watch) {
        self.emit(Instruction::Watch(watch));
    }

    fn type_of(&self, var: VarId) -> Option<&'p Type> {
        Some(self.watcher?.checked?.type_of(var))
    }

    fn name_of(&self, var: VarId) -> Symbol {
        self.program.vars[var].text
    }

    /// The others hold nothing, which was checked where they were bound.
    fn may_hold(&self, var: VarId) -> bool {
        self.watcher.is_some() && self.type_of(var).is_none_or(|ty| !ty.captures.is_empty() && !ty.shape.is_data())
    }

    /// The operands that a capture set stands for. A def is no value, so it stands for its `uses`.
    fn set(&mut self, captures: impl IntoIterator<Item = Capture>) -> Vec<Operand> {
        let (mut pending, mut seen, mut operands) = (Vec::from_iter(captures), FxHashSet::default(), Vec::new());
        while let Some(capture) = pending.pop() {
            match capture {
                _ if !seen.insert(capture) => {}
                Capture::Var(var) if let Some((def, ..)) = self.defs.get(&var) => pending.extend(def.uses.iter()),
                Capture::Var(var) if self.may_hold(var) => operands.push(self.set_member(var)),
                Capture::Root => operands.extend(self.watcher.map(|watcher| watcher.globals)),
                Capture::Var(_) | Capture::Bound(_) | Capture::BoundSet(_) => {}
            }
        }
        operands
    }

    fn set_of(&mut self, vars: impl IntoIterator<Item = VarId>) -> Vec<Operand> {
        self.set(vars.into_iter().map(Capture::Var))
    }

    fn set_member(&mut self, var: VarId) -> Operand {
        let Some(&Binding::Member(owner, member)) = self.bindings.get(&Name::Var(var)) else { return self.var(var) };
        let (this, to) = (self.var(self.program.classes[owner].this), self.local());
        let slot = self.slot(this, owner, member);
        self.watch(Watch::Parameter { to, slot });
        Operand::Local(to)
    }

    /// Checks a variable's value against its written type, or else the one that the kernel gave it.
    pub(super) fn watch_binding(&mut self, var: VarId, written: Option<&Type>, value: Operand) {
        if let (Some(_), Some(ty)) = (self.watcher, written.or(self.type_of(var))) {
            self.expect(self.name_of(var), value, ty);
        }
    }

    fn expect(&mut self, name: Symbol, value: Operand, ty: &Type) {
        if ty.shape.is_data() {
            return;
        }
        let boxes = match ty.shape {
            Shape::Function(_) | Shape::Class(..) | Shape::Builtin(..) => Boxes::Excluded,
            _ => Boxes::Possible,
        };
        self.scoped(|compiler| {
            let bound: Option<Set> =
                if ty.captures.has_root() { None } else { Some(compiler.set(ty.captures.iter()).into()) };
            compiler.watch(Watch::Expect { name, value, bound, boxes });
        });
    }

    /// A capture set as a type argument: a value that holds what the set stands for.
    pub(super) fn set_argument(&mut self, captures: &CaptureSet) -> Operand {
        let set = self.set(captures.iter());
        if set.is_empty() {
            return UNIT;
        }
        let to = self.local();
        self.watch(Watch::Gather(to, set.into()));
        Operand::Local(to)
    }

    fn expect_params(&mut self, params: &[Param]) {
        for param in params {
            let value = self.var(param.var);
            self.watch_binding(param.var, Some(&param.ty), value);
        }
    }

    /// Starts a call that may use what `callee` holds, and what the caller was charged with.
    fn enter(&mut self, mut callee: Vec<Operand>, header: &Header) {
        for param in &header.type_params {
            if let (Some(set), Some(bound)) = (param.set, param.bounds.as_set()) {
                let argument = self.var(set);
                self.expect(self.name_of(set), argument, &Type::new(bound.captures.clone(), Shape::Top));
            }
        }
        self.expect_params(&header.params);
        callee.extend(self.set_of(header.charged_to_caller()));
        self.watch(Watch::Enter(callee.into()));
    }

    pub(super) fn watch_def(&mut self, def: &Def) {
        if self.watcher.is_some() {
            self.builder.span = def.span;
            self.scoped(|compiler| {
                let uses = compiler.set(def.uses.iter());
                compiler.enter(uses, &def.header);
            });
        }
    }

    pub(super) fn watch_lambda(&mut self, Lambda { header, result, .. }: &Lambda) {
        if self.watcher.is_none() {
            return;
        }
        self.enter(vec![Operand::Local(ENVIRONMENT)], header);
        for param in &header.params {
            if result.as_ref().is_some_and(|result| is_loan(param, header, result))
                && let Operand::Local(local) = self.var(param.var)
            {
                self.watch(Watch::Lend(local, self.name_of(param.var)));
            }
        }
    }

    pub(super) fn watch_method(&mut self, method: &Method) {
        if self.watcher.is_none() {
            return;
        }
        self.builder.span = method.name.span;
        let this = Operand::Local(THIS);
        // A lazy result outlasts the loan under which it was asked for, and a universal method may come through a box.
        let is_loan_kept = !method.lazy && !method.is_universal();
        self.watch(if is_loan_kept { Watch::Receive } else { Watch::Strip { to: THIS, from: this } });
        self.expect_this(&self.program.classes[method.owner]);
        if !method.is_universal() {
            return self.enter(vec![Operand::Local(THIS)], &method.header);
        }
        // A primitive calls it on any operands, free of charge, so it may use none of them.
        for param in &method.header.params {
            if let from @ Operand::Local(to) = self.var(param.var) {
                self.watch(Watch::Box { to, from });
            }
        }
        self.watch(Watch::Enter(Set::default()));
    }

    pub(super) fn watch_init(&mut self, class: &Class) {
        if self.watcher.is_none() {
            return;
        }
        self.builder.span = class.name.span;
        self.expect_this(class);
        self.enter(vec![Operand::Local(THIS)], &class.constructor());
        for param in class.params.iter().filter(|param| param.field.is_some()) {
            self.watch_field(class, param.param.var);
        }
    }

    fn expect_this(&mut self, class: &Class) {
        self.expect(self.name_of(class.this), Operand::Local(THIS), &Type::new(class.this_bound.clone(), Shape::Top));
    }

    /// What a field is given must be below `{this}`.
    pub(super) fn watch_field(&mut self, class: &Class, value: VarId) {
        if self.may_hold(value) {
            let operand = self.var(value);
            self.expect(self.name_of(value), operand, &Type::new(CaptureSet::of(class.this), Shape::Top));
        }
    }

    /// Checks what an operation is about to use. The blocks inside it check their own.
    pub(super) fn watch_operation(&mut self, op: &Op) {
        if self.watcher.is_none() {
            return;
        }
        let with = |first: VarId, args: &Args| args.charges().chain([Capture::Var(first)]).collect();
        let used: CaptureSet = match op {
            Op::Call { callee, args, .. } => with(*callee, args),
            Op::Invoke { method, .. } if self.program.methods[*method].is_universal() => return,
            Op::Invoke { receiver, args, .. } => with(*receiver, args),
            Op::Prim(_, Args { values, .. }) | Op::InitParent(_, values) => values.iter().copied().collect(),
            Op::New(class, args) => {
                self.program.classes[*class].uses_with(&args.types).union(&args.charges().collect())
            }
            Op::Get(object, _) | Op::Set(object, ..) => CaptureSet::of(*object),
            _ => return,
        };
        let used = self.set(used.iter());
        if !used.is_empty() {
            self.watch(Watch::Use(used.into()));
        }
    }

    /// Says what the result of an operation holds, where the operation's own instruction does not.
    pub(super) fn watch_result(&mut self, to: Local, op: &Op) {
        match op {
            _ if self.watcher.is_none() => {}
            Op::Lambda(lambda) => self.retain(to, &cv(self.program, &lambda.body).without(&lambda.header).set()),
            Op::Peek(..) => self.watch(Watch::Box { to, from: Operand::Local(to) }),
            Op::Prim(prim, args) => self.derive(to, *prim, args),
            _ => {}
        }
    }

    fn derive(&mut self, to: Local, prim: Prim, args: &Args) {
        if let capc_core::Operand::Derived(_) = prim.result() {
            let origin = self.set_of(args.values.first().copied());
            self.watch(Watch::Derive(to, prim.name().into(), origin.into()));
        }
    }

    pub(super) fn watch_new(&mut self, object: Local, class: &Class, args: &Args) {
        if self.watcher.is_some() {
            self.retain(object, &class.instance_captures(&args.types, &args.values));
        }
    }

    fn retain(&mut self, record: Local, captures: &CaptureSet) {
        let set = self.set(captures.iter());
        if !set.is_empty() {
            self.watch(Watch::Retain(record, set.into()));
        }
    }

    pub(super) fn boxed(&mut self, var: VarId) -> Operand {
        let from = self.var(var);
        if !self.may_hold(var) {
            return from;
        }
        let to = self.local();
        self.watch(Watch::Box { to, from });
        Operand::Local(to)
    }

    pub(super) fn unboxed(&mut self, key: &CaptureSet, var: VarId) -> Operand {
        let from = self.var(var);
        if self.watcher.is_none() || key.is_empty() {
            return from;
        }
        let (key, to) = (self.set(key.iter()).into(), self.local());
        self.watch(Watch::Unbox { to, from, key });
        Operand::Local(to)
    }

    /// The value that a test binds. One that looks into a box gives a box again, or an object that holds nothing.
    pub(super) fn tested(&mut self, test: &Test, from: Operand) -> Operand {
        let Some(ty) = self.type_of(test.var) else { return from };
        if !ty.captures.is_empty() {
            return from;
        }
        let to = self.local();
        self.watch(if let Shape::Boxed(_) = ty.shape { Watch::Box { to, from } } else { Watch::Strip { to, from } });
        self.watch_binding(test.var, None, Operand::Local(to));
        Operand::Local(to)
    }

    /// Runs `body` while the capability of a `try` is alive.
    pub(super) fn issuing(&mut self, capability: Local, params: &[Param], body: impl FnOnce(&mut Self)) {
        let (Some(_), Some(param)) = (self.watcher, params.first()) else { return body(self) };
        self.watch(Watch::Issue(capability, self.label_of(param)));
        self.expect_params(params);
        body(self);
        self.emit(Instruction::Leave);
    }

    /// `main`'s arguments.
    pub(super) fn platform(&mut self, header: &Header) -> Box<[Operand]> {
        let argument = |param| {
            let mut capability = Value::Capability(0);
            if self.watcher.is_some() {
                let name = self.label_of(param);
                capability = capability.holding(self.serials.root(name));
            }
            self.constant(capability)
        };
        header.params.iter().map(argument).collect()
    }

    /// A capability's name in a report: that of its variable, or else of its type.
    fn label_of(&self, param: &Param) -> Symbol {
        match param.ty.shape {
            Shape::Builtin(builtin, _) if self.name_of(param.var).is_empty() => builtin.name().into(),
            _ => self.name_of(param.var),
        }
    }
}
