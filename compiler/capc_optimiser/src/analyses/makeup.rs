//! Finds what the result of a call is made of: the classes that its callees allocate, and what goes into their fields.
//!
//! A returned value is followed back to allocations, constants and other calls. Those calls may lead back to the first,
//! so each starts as returning nothing, and all are looked at again until none gains anything:
//!
//! ```text
//! fun parse(at):                                first look     second look
//!   return static None                          None           None
//!   return new Some(new Tuple2(x, wrap n))      Some(Tuple2)   Some(Tuple2)
//!   return call parse(at + 1)                   nothing        both, which is no news
//! ```
//!
//! The answer is not trusted: the code that takes a result apart tests each class first.

use crate::Optimiser;
use crate::analyses::form::{Form, Part};
use capc_ir::cfg::{self, Definitions, Predecessors};
use capc_ir::{ClassId, Constant, Exit, FuncId, Function, IndexMap, IndexSet, Op, Program, Rep, Scalar, Value};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// An object, the objects in it, and the numbers in those.
const MAX_DEPTH: usize = 3;
const MAX_REGISTERS: usize = 5;
/// A search gives up beyond so many callees, and so many values in one of them.
const MAX_CALLEES: usize = 200;
const MAX_STEPS: usize = 120;

#[derive(Clone, Default, PartialEq)]
pub struct Makeup {
    objects: BTreeMap<ClassId, Instances>,
    numbers: IndexSet<Scalar>,
    /// It may be anything, also an object of one of those classes with other contents.
    is_unknown: bool,
}

#[derive(Clone, PartialEq)]
struct Instances {
    fields: Vec<Makeup>,
    /// False if all are constants.
    is_allocated: bool,
}

impl Makeup {
    fn unknown() -> Makeup {
        Makeup { is_unknown: true, ..Makeup::default() }
    }

    fn add(&mut self, other: &Makeup, depth: usize) {
        self.is_unknown |= other.is_unknown || (depth <= 1 && !other.objects.is_empty());
        self.numbers.extend(&other.numbers);
        for (&class, added) in other.objects.iter().filter(|_| depth > 1) {
            let none = || Instances { fields: vec![Makeup::default(); added.fields.len()], is_allocated: false };
            let own = self.objects.entry(class).or_insert_with(none);
            own.is_allocated |= added.is_allocated;
            own.fields.iter_mut().zip(&added.fields).for_each(|(own, added)| own.add(added, depth - 1));
        }
    }

    pub fn allocates(&self, class: ClassId) -> bool {
        self.objects.get(&class).is_some_and(|instances| instances.is_allocated)
    }

    /// The forms that would save an allocation, the best first. That of a list or a tree would save only its top.
    pub fn forms(&self, program: &Program) -> Vec<Form> {
        let is_recursive = |class| self.objects[class].fields.iter().any(|field| field.objects.contains_key(class));
        let classes = self.objects.keys().filter(|&class| self.allocates(*class) && !is_recursive(class));
        let deep = classes.filter_map(|&class| self.form(class, program));
        let mut forms: Vec<Form> = deep.flat_map(|form| [form.shallow(), form]).collect();
        forms.retain(|form| form.reps().len() <= MAX_REGISTERS);
        forms.sort_by_key(|form| form.reps().len());
        forms.reverse();
        forms
    }

    fn form(&self, class: ClassId, program: &Program) -> Option<Form> {
        if !Form::suits(class, program) {
            return None;
        }
        let part = |(content, &field): (&Makeup, _)| {
            let rep = program.fields[field].rep;
            if self.is_unknown { Part::Whole(rep) } else { content.part(program).unwrap_or(Part::Whole(rep)) }
        };
        let parts = self.objects[&class].fields.iter().zip(&program.classes[class].fields).map(part).collect();
        Some(Form { class, parts })
    }

    /// Nothing unless it is always of one kind. Smaller numbers are as cheap in a word.
    fn part(&self, program: &Program) -> Option<Part> {
        if self.is_unknown || self.objects.len() + self.numbers.len() != 1 {
            return None;
        }
        match (self.numbers.first(), self.objects.keys().next()) {
            (Some(&scalar @ (Scalar::Long | Scalar::Double)), _) => Some(Part::Number(scalar)),
            (_, Some(&class)) if self.allocates(class) => self.form(class, program).map(Part::Object),
            _ => None,
        }
    }
}

/// The answers so far, by the operation of the call.
#[derive(Default)]
pub struct Makeups(FxHashMap<Op, Makeup>);

impl Makeups {
    pub fn of(&mut self, call: Op, optimiser: &Optimiser) -> &Makeup {
        if !self.0.contains_key(&call) {
            let mut search = Search { optimiser, settled: &self.0, open: IndexMap::default() };
            search.result_of(call);
            while search.sweep() {}
            let found = search.open;
            self.0.extend(found);
        }
        &self.0[&call]
    }
}

struct Search<'a> {
    optimiser: &'a Optimiser<'a>,
    settled: &'a FxHashMap<Op, Makeup>,
    open: IndexMap<Op, Makeup>,
}

/// One function, while its values are followed.
struct Body<'a> {
    function: &'a Function,
    definitions: Definitions,
    predecessors: Predecessors,
    steps_left: usize,
}

impl Search<'_> {
    /// What is known so far.
    fn result_of(&mut self, call: Op) -> Makeup {
        match self.settled.get(&call).or(self.open.get(&call)) {
            Some(known) => known.clone(),
            None if self.open.len() >= MAX_CALLEES => Makeup::unknown(),
            None => self.open.entry(call).or_default().clone(),
        }
    }

    /// Callees were found after their callers, and come first. Tells whether there is news.
    fn sweep(&mut self) -> bool {
        let (count, mut changed) = (self.open.len(), false);
        for index in (0..count).rev() {
            let (call, mut makeup) = self.open.get_index(index).map(|(&call, known)| (call, known.clone())).unwrap();
            match call {
                Op::Call(callee) => self.add_returns(callee, &mut makeup),
                _ => {
                    for (_, target) in self.optimiser.live_targets(call) {
                        makeup.add(&self.result_of(Op::Call(target)), MAX_DEPTH);
                    }
                }
            }
            changed |= makeup != self.open[index];
            self.open[index] = makeup;
        }
        changed || self.open.len() > count
    }

    fn add_returns(&mut self, callee: FuncId, makeup: &mut Makeup) {
        let Some(summary) = &self.optimiser.summaries[callee] else { return makeup.is_unknown = true };
        let function = &*summary.body;
        let (definitions, predecessors) = (Definitions::new(function), cfg::predecessors(function));
        let mut body = Body { function, definitions, predecessors, steps_left: MAX_STEPS };
        for data in function.blocks.values() {
            if let Exit::Return(value) = data.exit {
                makeup.add(&self.follow(value, &mut body), MAX_DEPTH);
            }
        }
    }

    /// Looks through the parameters of blocks.
    fn follow(&mut self, value: Value, body: &mut Body) -> Makeup {
        let (mut names, mut makeup) = (IndexSet::from_iter([value]), Makeup::default());
        let mut next = 0;
        while let Some(&name) = names.get_index(next) {
            next += 1;
            if body.function.rep(name) != Rep::Word || !crate::spend(&mut body.steps_left, 1) {
                return Makeup::unknown();
            }
            match body.inputs(name) {
                Some(inputs) => names.extend(inputs),
                None => makeup.add(&self.source(name, body), MAX_DEPTH),
            }
        }
        makeup
    }

    fn source(&mut self, value: Value, body: &mut Body) -> Makeup {
        let program = &*self.optimiser.program;
        let inst = body.definitions.inst(body.function, value);
        let mut object = |class: ClassId, contents: &[Value]| {
            let fields = contents.iter().map(|&content| self.follow(content, body)).collect();
            let instances = Instances { fields, is_allocated: !value.is_constant() };
            Makeup { objects: [(class, instances)].into(), ..Makeup::default() }
        };
        match (program.constants.get(value), inst.map(|inst| (inst.op, &inst.args))) {
            (Some(Constant::Object { class, fields, .. }), _) => object(*class, fields),
            (_, Some((Op::New(class), args))) => object(class, args),
            (Some(&Constant::Wrapped(scalar, _)), _) | (_, Some((Op::Wrap(scalar), _))) => {
                Makeup { numbers: IndexSet::from_iter([scalar]), ..Makeup::default() }
            }
            (_, Some((op, _))) if op.is_call() => self.result_of(op),
            (_, Some((Op::Get(field), args))) if !program.fields[field].mutable => {
                let holder = self.follow(args[0], body);
                let mut makeup = Makeup { is_unknown: holder.is_unknown, ..Makeup::default() };
                for (&class, instances) in &holder.objects {
                    if let Some(position) = program.classes[class].position(field) {
                        makeup.add(&instances.fields[position], MAX_DEPTH);
                    }
                }
                makeup
            }
            _ => Makeup::unknown(),
        }
    }
}

impl Body<'_> {
    /// What the jumps pass, if the value is the parameter of a block that only jumps lead to.
    fn inputs(&self, value: Value) -> Option<Vec<Value>> {
        let block = self.definitions.block(value);
        let position = self.function.blocks[block].params.iter().position(|&param| param == value)?;
        let input = |&from| match &self.function.blocks[from].exit {
            Exit::Jump(_, args) => Some(args[position]),
            _ => None,
        };
        if self.predecessors[block].is_empty() { None } else { self.predecessors[block].iter().map(input).collect() }
    }
}
