//! Translates blocks, calls and the operations on objects. Each term leaves its value in the local `to`.

use super::{Compiler, Name, UNIT, UNSET};
use crate::code::{CallPosition, Callee, Instruction, Local, Operand, Slot, Source, THIS};
use crate::layout::{Member, members};
use crate::value::Kind;
use capc_core::{
    Args, Block, Capture, CaptureSet, Class, ClassId, Expr, FieldId, Instantiate, Op, Place, Prim, Program, Rewrite,
    Shape, Stmt, UNIVERSAL_SELECTORS, VarId,
};

/// Replaces a class's parameters and type parameters by the arguments of a `new`, all at once, since those may name
/// the same parameters of another instance.
struct Made<'a> {
    class: &'a Class,
    args: &'a Args,
}

impl Rewrite for Made<'_> {
    fn capture(&mut self, capture: Capture, place: Place) -> Option<CaptureSet> {
        let mut params = self.class.params.iter().zip(&self.args.values);
        match params.find(|(param, _)| capture == Capture::Var(param.param.var)) {
            Some((_, &value)) => Some(CaptureSet::of(value)),
            None => Instantiate { class: self.class, args: &self.args.types }.capture(capture, place),
        }
    }

    fn replace(&mut self, shape: &Shape, place: Place) -> Option<Shape> {
        Instantiate { class: self.class, args: &self.args.types }.replace(shape, place)
    }
}

/// The type arguments that `new class(args)` gives to `owner`, which is that class or an ancestor.
fn ancestor_args(program: &Program, class: ClassId, args: &Args, owner: ClassId) -> Vec<Shape> {
    let class = &program.classes[class];
    match class.ancestors.iter().find(|(ancestor, _)| *ancestor == owner) {
        Some((_, declared)) => declared.iter().map(|arg| Made { class, args }.apply_shape(arg)).collect(),
        None => args.types.clone(),
    }
}

impl<'p> Compiler<'p> {
    pub(super) fn block(&mut self, to: Local, block: &'p Block) {
        self.scoped(|compiler| {
            block.stmts.iter().for_each(|stmt| compiler.stmt(stmt));
            compiler.expr(to, &block.result);
        });
    }

    pub(super) fn stmt(&mut self, stmt: &'p Stmt) {
        match stmt {
            Stmt::Group(group) => self.group(group),
            Stmt::Let { var, ty, value } => {
                self.builder.span = value.span;
                let operand = self.alias(value).unwrap_or_else(|| {
                    let to = self.local();
                    self.expr(to, value);
                    Operand::Local(to)
                });
                self.bind(Name::Var(*var), operand);
                self.trace_binding(*var, operand);
                self.watch_binding(*var, ty.as_deref(), operand);
            }
        }
    }

    /// The operand that already holds a term's value, if there is one.
    fn alias(&mut self, expr: &Expr) -> Option<Operand> {
        let operand = match &expr.op {
            Op::Var(var) => self.var(*var),
            Op::Box(var) => self.boxed(*var),
            Op::Unbox(key, var) => self.unboxed(key, *var),
            Op::Literal(literal) => self.literal(literal),
            _ => return None,
        };
        self.trace_step(expr);
        Some(operand)
    }

    fn expr(&mut self, to: Local, expr: &'p Expr) {
        self.scoped(|compiler| {
            compiler.builder.span = expr.span;
            if let Some(from) = compiler.alias(expr) {
                return compiler.emit(Instruction::Move { to, from });
            }
            compiler.trace_step(expr);
            compiler.watch_operation(&expr.op);
            compiler.op(to, &expr.op);
            compiler.watch_result(to, &expr.op);
        });
    }

    fn op(&mut self, to: Local, op: &'p Op) {
        let program = self.program;
        match op {
            Op::Var(_) | Op::Box(_) | Op::Unbox(..) | Op::Literal(_) => unreachable!("these are aliases"),
            Op::Lambda(lambda) => self.lambda(to, lambda),
            Op::Block(block) => self.block(to, block),
            Op::Call { callee, args, .. } => {
                let callee = match self.defs.get(callee) {
                    Some(&(def, group, _)) => Callee::Known {
                        function: self.function_id(Source::Def(def.var)),
                        environment: self.environment_of(group),
                    },
                    None => Callee::Closure(self.var(*callee)),
                };
                self.call(to, callee, None, &args.types, &args.values);
            }
            Op::Prim(prim, args) => self.prim(to, *prim, args),
            Op::If { condition, then, otherwise, .. } => self.conditional(to, *condition, then, otherwise),
            Op::While { condition, body } => self.repetition(to, condition, body),
            Op::Match { scrutinee, cases, .. } => self.cases(to, *scrutinee, cases),
            Op::Return(var) => {
                let ((to, end), from) = (self.builder.exit, self.var(*var));
                self.emit(Instruction::Move { to, from });
                self.emit(Instruction::Jump(end));
            }
            Op::Try(scope) => self.try_scope(to, scope),
            Op::Finally { body, finalizer, .. } => self.finally(to, body, finalizer),
            Op::New(class, args) => self.new_object(to, *class, args, None),
            Op::Invoke { receiver, method, after, args, .. } => {
                let callee = Callee::Method { method: *method, after: *after };
                let receiver = self.var(*receiver);
                self.call(to, callee, Some(receiver), &args.types, &args.values);
            }
            Op::Get(object, field) | Op::Peek(object, field) => {
                let object = self.var(*object);
                self.load(to, object, program.fields[*field].owner, Member::Field(*field));
            }
            Op::Set(object, field, value) => self.assign(to, *object, *field, *value),
            Op::InitField(field, value) => {
                let class = &program.classes[program.fields[*field].owner];
                self.watch_field(class, *value);
                self.assign(to, class.this, *field, *value);
            }
            Op::InitParent(parent, values) => {
                self.call_init(*parent, Operand::Local(THIS), values);
                self.emit(Instruction::Move { to, from: UNIT });
            }
        }
    }

    fn call(&mut self, to: Local, callee: Callee, receiver: Option<Operand>, types: &[Shape], values: &[VarId]) {
        let mut args: Vec<Operand> = receiver.into_iter().collect();
        args.extend(types.iter().map(|shape| self.type_arg(shape)));
        args.extend(values.iter().map(|&var| self.var(var)));
        self.emit(Instruction::Call { to, callee, args: args.into(), position: CallPosition::Inner });
    }

    pub(super) fn prim(&mut self, to: Local, prim: Prim, Args { types, values }: &Args) {
        let universal = [Prim::ToString, Prim::Equals, Prim::HashCode].iter().position(|&other| other == prim);
        if let Some(index) = universal {
            return self.call(to, Callee::Universal(prim, UNIVERSAL_SELECTORS[index].into()), None, &[], values);
        }
        let mut args: Vec<Operand> = values.iter().map(|&var| self.var(var)).collect();
        if prim == Prim::ArrayNew {
            args.extend(types.iter().map(|shape| self.type_arg(shape)));
        }
        self.emit(match (prim, &args[..]) {
            (Prim::Throw | Prim::Break, &[capability, payload]) => Instruction::Throw { capability, payload },
            _ => Instruction::Prim { to, prim, args: args.into() },
        });
    }

    fn assign(&mut self, to: Local, object: VarId, field: FieldId, value: VarId) {
        let (object, value) = (self.var(object), self.var(value));
        let slot = self.slot(object, self.program.fields[field].owner, Member::Field(field));
        self.emit(Instruction::Store { slot, value });
        self.emit(Instruction::Move { to, from: UNIT });
    }

    /// With a slot to `publish` to, the object is put there before it is initialised.
    pub(super) fn new_object(&mut self, to: Local, class: ClassId, args: &Args, publish: Option<Slot>) {
        let program = self.program;
        let mut slots = Vec::new();
        for owner in program.linearization(class) {
            let group = self.local_classes.get(&owner).copied();
            let type_args = ancestor_args(program, class, args, owner);
            let mut type_args = type_args.iter();
            slots.extend(members(program, owner, self.home(owner)).map(|member| match member {
                Member::Environment => self.environment_of(group),
                Member::TypeArg(_) => type_args.next().map_or(UNSET, |shape| self.type_arg(shape)),
                Member::Field(_) | Member::LazyResult(_) => UNSET,
            }));
        }
        let kind = Kind::Object(self.layout(class));
        self.emit(Instruction::Allocate { to, kind, slots: slots.into() });
        self.watch_new(to, &program.classes[class], args);
        if let Some(slot) = publish {
            self.emit(Instruction::Store { slot, value: Operand::Local(to) });
        }
        self.call_init(class, Operand::Local(to), &args.values);
    }

    fn call_init(&mut self, class: ClassId, this: Operand, values: &[VarId]) {
        let (ignored, function) = (self.local(), self.function_id(Source::Init(class)));
        self.call(ignored, Callee::Init(class, function), Some(this), &[], values);
    }
}
