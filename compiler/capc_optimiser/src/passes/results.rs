//! Returns tuples, `Option`s and small case classes in registers, with their `Long`s and `Double`s unboxed.
//!
//! A call whose result is only taken apart goes to a *worker*: a copy of the callee that returns the fields as extra
//! results. The caller puts the object together again, the worker takes it apart, and folding removes both objects. A
//! result of any other class, such as `None`, is returned as ever. Other callers keep the original, so no program can
//! tell that an object has lost its identity.
//!
//! ```text
//! fun find(key): Word                      fun find'2(key): Word, Double
//!   return new Some(wrap Double x)           return results unset, x
//!   return static None                       return results static None, 0.0
//!
//! o = call find(key)                       o = call find'2(key)
//! if o is {Some} then b1 else b2           y = extra 0 of o
//! b1: y = unwrap Double o.value            if o is whole {None} then b2 else b1
//! ```
//!
//! A worker's tail call goes to a worker of the same form, or else to an original. That never calls a worker in its
//! tail, so a cycle of tail calls still takes constant stack.

mod workers;

pub use workers::Workers;

use crate::Optimiser;
use crate::analyses::consumers::Consumers;
use crate::analyses::form::{Form, Part};
use crate::analyses::plan::Plan;
use capc_ir::{Block, ClassId, Exit, FuncId, Function, Inst, Local, Op, Program, Rep, Value, Values};
use capc_span::Span;

/// Sends the function's calls to workers, and makes it return in its own form if it is one.
pub fn split(optimiser: &mut Optimiser, id: FuncId, function: &mut Function) -> bool {
    let mut workers = std::mem::take(&mut optimiser.workers);
    let own_form = workers.form(id);
    if let Some(form) = &own_form {
        function.extra_results = form.reps();
        for data in function.blocks.values_mut() {
            if let Some(worker) = data.tail_call().and_then(|call| workers.for_call(call.op, form, optimiser)) {
                data.insts.last_mut().into_iter().for_each(|call| call.op = worker);
            }
        }
    }
    let calls = choose_calls(function, id, &mut workers, optimiser);
    optimiser.workers = workers;
    // Splitting a block leaves the calls before that place where they were.
    calls.iter().rev().for_each(|call| call.rewrite(function, optimiser.program));
    if let Some(form) = &own_form {
        return_in_registers(function, form, optimiser.program);
    }
    own_form.is_some() || !calls.is_empty()
}

/// A call that is to go to a worker.
struct Call {
    block: Block,
    position: usize,
    worker: Op,
    form: Form,
    /// The classes that come back whole.
    others: Vec<ClassId>,
}

fn choose_calls(function: &Function, id: FuncId, workers: &mut Workers, optimiser: &mut Optimiser) -> Vec<Call> {
    let may_gain = |inst: &Inst, program: &Program| {
        let classes = program.classes_of(function[inst.result].shape).unwrap_or_default();
        inst.op.is_call() && classes.iter().any(|&class| Form::suits(class, program))
    };
    let mut calls = Vec::new();
    if !function.insts().any(|inst| inst.op.is_call() && may_gain(inst, optimiser.program)) {
        return calls;
    }
    let (plan, consumers) = (Plan::new(function), Consumers::new(function, workers.form(id)));
    let runs_once = optimiser.frequency.runs_once(id);
    for (block, data) in &function.blocks {
        if plan.is_doomed[block] || (runs_once && !plan.is_in_loop[block]) {
            continue;
        }
        let before_tail_call = data.insts.len() - usize::from(data.tail_call().is_some());
        for (position, inst) in data.insts[..before_tail_call].iter().enumerate() {
            if !inst.op.is_call() || !may_gain(inst, optimiser.program) || !consumers.look_into(inst.result) {
                continue;
            }
            let mut others = optimiser.program.classes_of(function[inst.result].shape).unwrap_or_default().to_vec();
            let fits =
                |form: &Form| others.contains(&form.class) && consumers.accept(inst.result, form, optimiser.program);
            if let Some(form) = workers.forms(inst.op, optimiser).into_iter().find(fits)
                && let Some(worker) = workers.for_call(inst.op, &form, optimiser)
            {
                others.retain(|&class| class != form.class);
                calls.push(Call { block, position, worker, form, others });
            }
        }
    }
    calls
}

impl Call {
    fn rewrite(&self, function: &mut Function, program: &mut Program) {
        let (Inst { args, span, .. }, rest) = function.split_at(self.block, self.position);
        let whole = function.append(self.block, self.worker, &args, Rep::Word, span);
        let extra = |(rep, position)| function.append(self.block, Op::Extra(position), &[whole], rep, span);
        let extras: Values = self.form.reps().into_iter().zip(0..).map(extra).collect();
        let mut writer = Writer { function, program, block: self.block, span };
        let test = Op::IsWhole(writer.program.shapes.set(&self.others));
        let is_whole = if self.others.is_empty() { Value::FALSE } else { writer.emit(test, &[whole], Rep::BOOLEAN) };
        let [other, in_parts] = writer.function.branch(self.block, is_whole, span);
        writer.block = in_parts;
        let object = writer.put_together(&self.form, &mut extras.into_iter());
        for (block, result) in [(other, whole), (in_parts, object)] {
            function.close(block, Exit::Jump(rest, Values::from_slice(&[result])), span);
        }
    }
}

fn return_in_registers(function: &mut Function, form: &Form, program: &mut Program) {
    for block in function.blocks.keys() {
        let data = &function.blocks[block];
        let Exit::Return(value) = data.exit else { continue };
        if data.tail_call().is_some_and(|call| !call.op.extra_results(program).is_empty()) {
            continue;
        }
        let mut writer = Writer { span: data.exit_span, function, program, block };
        let has_form = writer.has_class(value, form.class);
        let [in_parts, other] = writer.function.branch(block, has_form, writer.span);
        let mut results = Values::from_slice(&[Value::UNSET]);
        writer.block = in_parts;
        writer.take_apart(value, form, &mut results);
        writer.give(&results);
        let zeros = form.reps().into_iter().map(|rep| writer.program.constants.zero(rep));
        let results: Values = std::iter::once(value).chain(zeros).collect();
        writer.block = other;
        writer.give(&results);
    }
}

struct Writer<'a> {
    function: &'a mut Function,
    program: &'a mut Program,
    block: Block,
    span: Span,
}

impl Writer<'_> {
    fn emit(&mut self, op: Op, args: &[Value], local: impl Into<Local>) -> Value {
        self.function.append(self.block, op, args, local, self.span)
    }

    fn has_class(&mut self, value: Value, class: ClassId) -> Value {
        let classes = self.program.shapes.set(&[class]);
        self.emit(Op::IsClass { classes, among: None }, &[value], Rep::BOOLEAN)
    }

    fn give(&mut self, results: &[Value]) {
        let all = self.emit(Op::WithExtras, results, Rep::Word);
        self.function.close(self.block, Exit::Return(all), self.span);
    }

    fn put_together(&mut self, form: &Form, registers: &mut impl Iterator<Item = Value>) -> Value {
        let mut fields = Values::new();
        for part in form.parts.iter() {
            let mut next = || registers.next().expect("a form has a register for each of its parts");
            fields.push(match part {
                Part::Whole(_) => next(),
                Part::Number(scalar) => self.emit(Op::Wrap(*scalar), &[next()], Rep::Word),
                Part::Object(inner) => self.put_together(inner, registers),
            });
        }
        let shape = self.program.shapes.among(&[form.class]);
        self.emit(Op::New(form.class), &fields, Local { shape, ..Rep::Word.into() })
    }

    fn take_apart(&mut self, object: Value, form: &Form, registers: &mut Values) {
        for (field, part) in self.program.classes[form.class].fields.clone().into_iter().zip(form.parts.iter()) {
            let content = self.emit(Op::Get(field), &[object], self.program.fields[field].rep);
            match part {
                Part::Whole(_) => registers.push(content),
                &Part::Number(scalar) => {
                    let is_number = self.emit(Op::IsBuiltin(scalar.builtin()), &[content], Rep::BOOLEAN);
                    self.expect(is_number);
                    registers.push(self.emit(Op::Unwrap(scalar), &[content], Rep::Raw(scalar)));
                }
                Part::Object(inner) => {
                    let has_form = self.has_class(content, inner.class);
                    self.expect(has_form);
                    self.take_apart(content, inner, registers);
                }
            }
        }
    }

    /// Tests what the analysis promised. The test folds away wherever the content was made in the same function.
    fn expect(&mut self, holds: Value) {
        let cause = self.program.constants.string("internal error: a result has an unexpected form");
        self.emit(Op::Require, &[holds, cause], Rep::BOOLEAN);
    }
}
