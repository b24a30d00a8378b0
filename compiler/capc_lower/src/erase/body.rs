//! Translates the body of one function: variables, blocks, calls and closures.

use super::functions::{Closure, Code};
use super::layouts::Layouts;
use super::objects::Construction;
use super::survey::Owner;
use super::{Eraser, prims};
use capc_core as cc;
use capc_ir::{self as ir, Block, Constant, FuncId, Function, Local, Op, Rep, Scalar, Value, Values};
use capc_span::Span;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Binding {
    Value(Value),
    /// Kept in the environment of a closure or of an object, and read at each use.
    Captured(Value, ir::FieldId),
    Parameter(Value, cc::FieldId),
    /// The `this` of a constructor, which may not be allocated yet.
    UnderConstruction,
}

/// Where the value of an expression goes.
#[derive(Clone, Copy)]
pub enum Exit {
    Return,
    /// To a block with one parameter.
    Jump(Block),
}

pub struct Body<'a, 'e> {
    pub eraser: &'e mut Eraser<'a>,
    pub function: Function,
    pub block: Block,
    pub span: Span,
    pub layouts: Layouts,
    pub vars: FxHashMap<cc::VarId, Binding>,
    pub construction: Option<Construction>,
}

impl<'a, 'e> Body<'a, 'e> {
    pub fn new(eraser: &'e mut Eraser<'a>, function: Function, layouts: Layouts) -> Self {
        let span = function.span;
        Body { eraser, function, block: Block::ENTRY, span, layouts, vars: FxHashMap::default(), construction: None }
    }

    pub fn emit(&mut self, op: Op, args: &[Value], result: impl Into<Local>) -> Value {
        let result = self.function.append(self.block, op, args, result, self.span);
        if op.yields() { result } else { Value::UNIT }
    }

    /// Ends the current block. What is emitted next is unreachable, unless another block is chosen.
    pub fn close(&mut self, exit: ir::Exit) {
        self.function.close(self.block, exit, self.span);
        self.block = self.function.add_block();
    }

    pub fn branch(&mut self, condition: Value) -> [Block; 2] {
        let targets = [self.function.add_block(), self.function.add_block()];
        self.function.close(self.block, ir::Exit::Branch(condition, targets), self.span);
        targets
    }

    pub fn convert(&mut self, value: Value, rep: Rep) -> Value {
        let constants = &mut self.eraser.program.constants;
        match constants.get(value) {
            Some(&Constant::Raw(scalar, bits)) if rep == Rep::Word => constants.add(Constant::Wrapped(scalar, bits)),
            _ => self.function.convert(self.block, value, rep, self.span),
        }
    }

    pub fn convert_all(&mut self, values: &[Value], reps: impl IntoIterator<Item = Rep>) -> Values {
        values.iter().zip(reps).map(|(&value, rep)| self.convert(value, rep)).collect()
    }

    pub fn leave(&mut self, value: Value, exit: Exit) {
        let exit = match exit {
            Exit::Return => ir::Exit::Return(self.convert(value, self.function.result)),
            Exit::Jump(block) => {
                let rep = self.function.rep(self.function.blocks[block].params[0]);
                ir::Exit::Jump(block, Values::from_slice(&[self.convert(value, rep)]))
            }
        };
        self.close(exit);
    }

    /// Runs code that leaves in several places, and goes on with its value.
    pub fn join(&mut self, rep: Rep, translate: impl FnOnce(&mut Self, Exit)) -> Value {
        let block = self.function.add_block();
        let value = self.function.add_param(block, rep);
        translate(self, Exit::Jump(block));
        self.block = block;
        value
    }

    /// Ends a path that the kernel's guarantees rule out. Unlike `Exit::Unreachable`, it is safe to take.
    pub fn fault(&mut self, what: &str) {
        let cause = self.eraser.program.constants.string(&format!("internal error: {what}"));
        self.plain_prim(cc::Prim::Panic, &[cause]);
    }

    /// Two types with different layouts are equal only under bounds that this copy's type arguments don't meet.
    pub fn expect_layout(&mut self, container: Value, layout: Rep) {
        let shape = self.eraser.program.shape_in(&self.function, container);
        if self.eraser.program.layout_of(shape).is_some_and(|own| own != layout) {
            self.fault(ir::WRONG_LAYOUT);
        }
    }

    pub fn shape_of(&self, var: cc::VarId) -> &'a cc::Shape {
        &self.eraser.checked.type_of(var).shape
    }

    pub fn bind(&mut self, var: cc::VarId, value: Value) {
        let value = self.convert(value, self.layouts.rep(self.shape_of(var)));
        self.vars.insert(var, Binding::Value(value));
    }

    /// Binds a variable to a value just computed. If that is `young` or younger, it gets the variable's name and shape.
    pub fn define(&mut self, var: cc::VarId, value: Value, young: usize) {
        let local = self.eraser.local(var, &self.layouts);
        let value = match self.shape_of(var) {
            cc::Shape::Builtin(cc::Builtin::Unit, _) => Value::UNIT,
            _ => self.convert(value, local.rep),
        };
        if value.local().is_some_and(|index| index >= young) {
            let own = &mut self.function[value];
            own.name = local.name.or(own.name);
            if own.shape == ir::ShapeId::UNKNOWN {
                own.shape = local.shape;
            }
        }
        self.vars.insert(var, Binding::Value(value));
    }

    /// The value of a variable, in whichever representation it is at hand.
    pub fn var(&mut self, var: cc::VarId) -> Value {
        match self.vars[&var] {
            Binding::Value(value) => value,
            Binding::Captured(object, field) => {
                let local =
                    Local { rep: self.eraser.program.fields[field].rep, ..self.eraser.local(var, &self.layouts) };
                self.emit(Op::Get(field), &[object], local)
            }
            Binding::Parameter(object, field) => {
                let value = self.read_field(Some(object), field);
                let local = self.eraser.local(var, &self.layouts);
                self.function[value] = Local { rep: self.function.rep(value), ..local };
                value
            }
            Binding::UnderConstruction => self.allocate(),
        }
    }

    pub fn var_as(&mut self, var: cc::VarId, rep: Rep) -> Value {
        let value = self.var(var);
        self.convert(value, rep)
    }

    pub fn values(&mut self, vars: &[cc::VarId]) -> Values {
        vars.iter().map(|&var| self.var(var)).collect()
    }

    pub fn stmt(&mut self, stmt: &'a cc::Stmt) {
        match stmt {
            _ if self.eraser.survey.is_dropped(stmt) => {}
            cc::Stmt::Let { var, value: expr, .. } => {
                let young = self.function.locals.len();
                let value = match &expr.op {
                    cc::Op::Prim(cc::Prim::CellNew, args) => self.new_cell(self.cell_rep(*var, args), args.values[0]),
                    _ => self.value(expr),
                };
                self.define(*var, value, young);
                if *self.shape_of(*var) == cc::Shape::Nothing {
                    self.close(ir::Exit::Unreachable);
                }
            }
            cc::Stmt::Group(group) => self.enter_group(group),
        }
    }

    pub fn finish_block(&mut self, block: &'a cc::Block, mut exit: Exit) {
        let (mut stmts, mut result) = (&block.stmts[..], &block.result);
        // Sees through `let x = f() in box x` and `let x = f() in return x`, so that the call is in tail position.
        while let cc::Op::Var(copied) | cc::Op::Box(copied) | cc::Op::Unbox(_, copied) | cc::Op::Return(copied) =
            &result.op
            && let [before @ .., cc::Stmt::Let { var, value, .. }] = stmts
            && var == copied
        {
            if let cc::Op::Return(_) = result.op {
                exit = Exit::Return;
            }
            (stmts, result) = (before, value);
        }
        stmts.iter().for_each(|stmt| self.stmt(stmt));
        self.finish(result, exit);
    }

    pub fn block_value(&mut self, block: &'a cc::Block) -> Value {
        if let cc::Op::Return(_) = block.result.op {
            self.finish_block(block, Exit::Return);
            return Value::UNIT;
        }
        block.stmts.iter().for_each(|stmt| self.stmt(stmt));
        self.value(&block.result)
    }

    pub fn locate(&mut self, span: Span) {
        if !span.is_none() {
            self.span = span;
        }
    }

    pub fn finish(&mut self, expr: &'a cc::Expr, exit: Exit) {
        self.locate(expr.span);
        match &expr.op {
            cc::Op::Block(block) => self.finish_block(block, exit),
            cc::Op::If { condition, then, otherwise, .. } => self.conditional(*condition, [then, otherwise], exit),
            cc::Op::Match { scrutinee, cases, .. } => self.match_cases(*scrutinee, cases, exit),
            cc::Op::Try(attempt) => self.try_catch(attempt, exit),
            cc::Op::Finally { ty, body, finalizer } => self.try_finally(ty, body, finalizer, exit),
            cc::Op::Prim(prim, args) if prims::selector(*prim).is_some() => self.universal_on_vars(*prim, args, exit),
            _ => {
                let value = self.value(expr);
                self.leave(value, exit);
            }
        }
    }

    pub fn value(&mut self, expr: &'a cc::Expr) -> Value {
        self.locate(expr.span);
        match &expr.op {
            cc::Op::Var(var) | cc::Op::Box(var) | cc::Op::Unbox(_, var) => self.var(*var),
            cc::Op::Literal(literal) => self.literal(literal),
            cc::Op::Lambda(lambda) => match self.eraser.survey.wrapped(lambda) {
                Some(function) => self.var(function),
                None => self.closure(lambda, None),
            },
            cc::Op::Call { callee, args, .. } => self.call_var(*callee, args),
            cc::Op::Block(block) => self.block_value(block),
            cc::Op::Prim(prim, args) => self.prim(*prim, args),
            cc::Op::If { ty, .. } | cc::Op::Match { ty, .. } | cc::Op::Finally { ty, .. } => {
                self.join(self.layouts.rep(&ty.shape), |body, exit| body.finish(expr, exit))
            }
            cc::Op::Try(attempt) => {
                self.join(self.layouts.rep(&attempt.ty.shape), |body, exit| body.finish(expr, exit))
            }
            cc::Op::While { condition, body } => self.repeat(condition, body),
            cc::Op::Return(var) => {
                let value = self.var(*var);
                self.leave(value, Exit::Return);
                Value::UNIT
            }
            cc::Op::New(class, args) => self.instantiate(*class, args),
            cc::Op::Invoke { receiver, method, after, args, .. } => {
                self.invoke_method(*receiver, *method, *after, args)
            }
            cc::Op::Get(object, field) | cc::Op::Peek(object, field) => self.get(*object, *field),
            cc::Op::Set(object, field, value) => self.set(*object, *field, *value),
            cc::Op::InitField(field, value) => self.init_field(*field, *value),
            cc::Op::InitParent(parent, args) => self.init_parent(*parent, args),
        }
    }

    pub fn literal(&mut self, literal: &cc::Literal) -> Value {
        self.eraser.program.constants.add(match *literal {
            cc::Literal::Unit => Constant::Unit,
            cc::Literal::Boolean(truth) => Constant::Raw(Scalar::Boolean, truth.into()),
            cc::Literal::Byte(number) => Constant::Raw(Scalar::Byte, number.into()),
            cc::Literal::Short(number) => Constant::Raw(Scalar::Short, number.into()),
            cc::Literal::Char(character) => Constant::Raw(Scalar::Char, character as i64),
            cc::Literal::Int(number) => Constant::Raw(Scalar::Int, number.into()),
            cc::Literal::Long(number) => Constant::Raw(Scalar::Long, number),
            cc::Literal::Float(number) => Constant::Raw(Scalar::Float, f64::from(number).to_bits() as i64),
            cc::Literal::Double(number) => Constant::Raw(Scalar::Double, number.to_bits() as i64),
            cc::Literal::String(ref text) => Constant::String(text.clone()),
        })
    }

    pub fn closure(&mut self, lambda: &'a cc::Lambda, platform: Option<cc::VarId>) -> Value {
        let Closure { class, .. } = self.eraser.closure_class(lambda, platform, &self.layouts);
        let captured = self.values(&self.eraser.scope(Owner::lambda(lambda)).free);
        if captured.is_empty() {
            return self.eraser.program.constants.add(Constant::Object { class, fields: [].into(), serial: 0 });
        }
        self.new_object(class, &captured)
    }

    pub fn new_object(&mut self, class: ir::ClassId, fields: &[Value]) -> Value {
        let program = &mut self.eraser.program;
        let shape = program.shapes.among(&[class]);
        let reps: Vec<Rep> = program.classes[class].fields.iter().map(|&field| program.fields[field].rep).collect();
        let fields = self.convert_all(fields, reps);
        self.emit(Op::New(class), &fields, Local { rep: Rep::Word, shape, name: None })
    }

    pub fn call(&mut self, callee: FuncId, args: &[Value]) -> Value {
        let signature = self.eraser.program.functions[callee].clone();
        for (&arg, &param) in args.iter().zip(signature.params()) {
            if let Some(layout) = self.eraser.program.layout_of(signature[param].shape) {
                self.expect_layout(arg, layout);
            }
        }
        let args = self.convert_all(args, signature.param_reps());
        self.emit(Op::Call(callee), &args, signature.result)
    }

    pub fn invoke(&mut self, (slot, receivers): (ir::SlotId, ir::SetId), args: &[Value]) -> Value {
        let ir::Slot { params, result, .. } = &self.eraser.program.slots[slot];
        let (params, result) = (params.clone(), *result);
        let args = self.convert_all(args, params);
        self.emit(Op::Invoke(slot, receivers), &args, result)
    }

    fn call_var(&mut self, callee: cc::VarId, args: &cc::Args) -> Value {
        let relevance = &self.eraser.survey.relevance;
        let type_args: Vec<Option<Rep>> = args.types.iter().map(|arg| relevance.layout(arg, &self.layouts)).collect();
        let Some(&def) = self.eraser.survey.defs.get(&callee) else {
            let slot = self.eraser.application_slot(&type_args, args.values.len());
            let values = self.values(&[&[callee], &args.values[..]].concat());
            return self.invoke(slot, &values);
        };
        let params = def.header.type_params.iter().map(|param| param.var).zip(type_args);
        let layouts = self.eraser.enter(Owner::Def(callee), &self.layouts, params);
        let function = self.eraser.function(Code::Def(def), layouts);
        let values = self.values(&[&args.values[..], &self.eraser.scope(Owner::Def(callee)).free].concat());
        if def.kind == cc::DefKind::Plain { self.call(function, &values) } else { self.force(def, function, &values) }
    }
}
