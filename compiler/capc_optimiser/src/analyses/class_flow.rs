//! Finds the few classes that a field can hold, in the whole program.
//!
//! A heap keeps its `Ordering` in a field, so each comparison is a virtual call that the types allow to go to any
//! ordering, and often on to any closure. Yet most programs store only one or two there. To see which, this follows the
//! stored values backwards, through parameters, results and other fields, to the allocations that they come from:
//!
//! ```text
//! fun empty(ord): return new Queue(ord)          Queue.ord ← the parameter ord
//! fun main(): call empty(new ByTime())           ← new ByTime(), so the field holds only a `ByTime`
//! ```
//!
//! The answer is not trusted: the code that relies on it tests the class first.

use capc_ir::cfg::{self, Definitions, Predecessors};
use capc_ir::reach::Reach;
use capc_ir::{
    Block, ClassId, Constant, Exit, FieldId, FuncId, Function, IndexSet, Op, Prim, Program, SlotId, TryKind, Value,
    Values,
};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The search for a field gives up beyond these.
const MAX_CLASSES: usize = 8;
const MAX_PLACES: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Constant(Value),
    Local(FuncId, Value),
    Field(FieldId),
    Result(FuncId),
}

fn place_of(function: FuncId, value: Value) -> Place {
    if value.is_constant() { Place::Constant(value) } else { Place::Local(function, value) }
}

/// A call's function and arguments.
type Site = (FuncId, Values);

/// It keeps the program as it was. What is optimised further stores no other classes.
#[derive(Default)]
pub struct ClassFlow {
    functions: FxHashMap<FuncId, Rc<Function>>,
    stores: FxHashMap<FieldId, Vec<Place>>,
    calls: FxHashMap<FuncId, Vec<Site>>,
    invocations: FxHashMap<SlotId, Vec<Site>>,
    slots_of: FxHashMap<FuncId, IndexSet<SlotId>>,
    targets: FxHashMap<SlotId, IndexSet<FuncId>>,
    graphs: FxHashMap<FuncId, Rc<(Definitions, Predecessors)>>,
    answers: FxHashMap<FieldId, Option<Vec<ClassId>>>,
}

#[derive(Default)]
struct Search {
    places: IndexSet<Place>,
    classes: BTreeSet<ClassId>,
}

impl ClassFlow {
    pub fn new(program: &Program, reach: &Reach) -> ClassFlow {
        let mut flow = ClassFlow::default();
        for &id in &reach.functions {
            flow.functions.insert(id, program.functions[id].clone());
            flow.scan(id, program);
        }
        for (class, fields) in program.constants.objects() {
            flow.note_fields(program, class, fields.iter().map(|&field| Place::Constant(field)));
        }
        for (&slot, table) in &reach.tables {
            flow.targets.insert(slot, table.values().copied().collect());
            table.values().for_each(|&target| _ = flow.slots_of.entry(target).or_default().insert(slot));
        }
        flow
    }

    fn note_fields(&mut self, program: &Program, class: ClassId, contents: impl Iterator<Item = Place>) {
        for (&field, content) in program.classes[class].fields.iter().zip(contents) {
            self.stores.entry(field).or_default().push(content);
        }
    }

    fn scan(&mut self, id: FuncId, program: &Program) {
        for data in program.functions[id].blocks.values() {
            for inst in &data.insts {
                match inst.op {
                    Op::New(class) => self.note_fields(program, class, inst.args.iter().map(|&arg| place_of(id, arg))),
                    Op::Set(field) => self.stores.entry(field).or_default().push(place_of(id, inst.args[1])),
                    Op::Call(callee) => self.calls.entry(callee).or_default().push((id, inst.args.clone())),
                    Op::Invoke(slot, _) => self.invocations.entry(slot).or_default().push((id, inst.args.clone())),
                    Op::Prim(Prim::FiberNew) if let Some(entry) = program.fiber_entry => {
                        self.calls.entry(entry).or_default().push((id, [inst.args[0], Value::UNIT][..].into()));
                    }
                    _ => {}
                }
            }
            if let Exit::Try(attempt) = &data.exit {
                // A capability is of no class, and neither is this stand-in for it.
                let capability = if attempt.kind == TryKind::Catch { Some(Value::UNIT) } else { None };
                let args = capability.into_iter().chain(attempt.args.iter().copied()).collect();
                self.calls.entry(attempt.body).or_default().push((id, args));
            }
        }
    }

    /// The classes of all the instances that a field can hold, sorted, unless they are many or unknown.
    pub fn classes_in(&mut self, field: FieldId, program: &Program) -> Option<&[ClassId]> {
        if !self.answers.contains_key(&field) {
            let answer = self.search(field, program);
            self.answers.insert(field, answer);
        }
        self.answers[&field].as_deref()
    }

    fn search(&mut self, field: FieldId, program: &Program) -> Option<Vec<ClassId>> {
        let mut search = Search::default();
        search.places.insert(Place::Field(field));
        let mut next = 0;
        while let Some(&place) = search.places.get_index(next) {
            next += 1;
            match place {
                Place::Constant(value) => {
                    if let Some(Constant::Object { class, .. }) = program.constants.get(value) {
                        search.classes.insert(*class);
                    }
                }
                Place::Local(id, value) => self.follow(id, value, program, &mut search)?,
                Place::Field(field) => search.places.extend(self.stores.get(&field).into_iter().flatten()),
                Place::Result(id) => {
                    for data in self.functions.get(&id)?.blocks.values() {
                        if let Exit::Return(value) = data.exit {
                            search.places.insert(place_of(id, value));
                        }
                    }
                }
            }
            if search.places.len() > MAX_PLACES || search.classes.len() > MAX_CLASSES {
                return None;
            }
        }
        Some(search.classes.into_iter().collect())
    }

    /// Adds where a local value comes from. Nothing if that is unknown.
    fn follow(&mut self, id: FuncId, value: Value, program: &Program, search: &mut Search) -> Option<()> {
        let function = self.functions[&id].clone();
        let declared = program.classes_of(function[value].shape);
        if let Some(&[class]) = declared {
            search.classes.insert(class);
            return Some(());
        }
        let graph = self
            .graphs
            .entry(id)
            .or_insert_with(|| Rc::new((Definitions::new(&function), cfg::predecessors(&function))));
        let (definitions, predecessors) = &*graph.clone();
        let Some(inst) = definitions.inst(&function, value) else {
            let block = definitions.block(value);
            let position = function.blocks[block].params.iter().position(|&param| param == value)?;
            if block == Block::ENTRY {
                search.places.extend(self.sites_of(id).map(|(caller, args)| place_of(*caller, args[position])));
            }
            for &from in &predecessors[block] {
                search.places.insert(match &function.blocks[from].exit {
                    Exit::Jump(_, args) => place_of(id, args[position]),
                    Exit::Try(attempt) if attempt.targets[0] == block => Place::Result(attempt.body),
                    _ => return None,
                });
            }
            return Some(());
        };
        match inst.op {
            Op::New(class) => _ = search.classes.insert(class),
            Op::Wrap(_) | Op::ArrayNew(_) => {}
            Op::Get(field) => _ = search.places.insert(Place::Field(field)),
            Op::Require => _ = search.places.insert(place_of(id, inst.args[0])),
            Op::Call(callee) => _ = search.places.insert(Place::Result(callee)),
            Op::Invoke(slot, _) => search.places.extend(self.targets.get(&slot)?.iter().copied().map(Place::Result)),
            Op::Force(global) | Op::Forced(global) => {
                search.places.insert(Place::Result(program.globals[global].initializer?.force));
            }
            _ => search.classes.extend(declared?),
        }
        Some(())
    }

    fn sites_of(&self, id: FuncId) -> impl Iterator<Item = &Site> {
        let slots = self.slots_of.get(&id).into_iter().flatten();
        slots.filter_map(|slot| self.invocations.get(slot)).chain(self.calls.get(&id)).flatten()
    }
}
