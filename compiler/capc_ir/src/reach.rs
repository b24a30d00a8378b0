//! What a program can reach from its entry. A virtual call reaches a target only once its class has an instance.

use crate::{
    ClassId, Constant, Exit, FieldId, FuncId, Function, IndexMap, IndexSet, Op, Prim, Program, SetId, ShapeId, SlotId,
    Value,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Reach {
    /// In the order of discovery.
    pub functions: IndexSet<FuncId>,
    pub classes: IndexMap<ClassId, Instances>,
    /// For each slot that is invoked, the targets that it can run.
    pub tables: IndexMap<SlotId, BTreeMap<ClassId, FuncId>>,
    pub read_fields: FxHashSet<FieldId>,
    pub hashes_by_identity: bool,
    scanned: usize,
    sites: FxHashSet<(SlotId, SetId)>,
    waiting: FxHashMap<ClassId, Vec<SlotId>>,
    objects: FxHashSet<Value>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Instances {
    /// One constant, and no other.
    Only(Value),
    Many,
}

impl Reach {
    pub fn from_entry(program: &Program) -> Reach {
        Reach { functions: program.entry.into_iter().collect(), ..Reach::default() }
    }

    pub fn of(program: &Program) -> Reach {
        let mut reach = Reach::from_entry(program);
        while reach.next().is_some() {
            reach.scan_next(program);
        }
        reach
    }

    /// The function that `scan_next` will look into. Until then, it may still be changed.
    pub fn next(&self) -> Option<FuncId> {
        self.functions.get_index(self.scanned).copied()
    }

    pub fn skip_next(&mut self) {
        self.scanned += 1;
    }

    pub fn scan_next(&mut self, program: &Program) {
        let function = &program.functions[self.functions[self.scanned]];
        self.scanned += 1;
        self.hashes_by_identity = self.hashes_by_identity || hashes_an_object(function);
        for block in function.blocks.values() {
            block.operands().for_each(|value| self.constant(value, program));
            block.insts.iter().for_each(|inst| self.operation(inst.op, program));
            if let Exit::Try(attempt) = &block.exit {
                self.functions.insert(attempt.body);
            }
        }
    }

    fn operation(&mut self, op: Op, program: &Program) {
        match op {
            Op::Call(callee) => _ = self.functions.insert(callee),
            Op::Force(global) | Op::Forced(global) => {
                self.functions.extend(program.globals[global].initializer.map(|it| it.force))
            }
            Op::Prim(Prim::FiberNew) => self.functions.extend(program.fiber_entry),
            Op::New(class) => self.instance(class, Instances::Many, program),
            Op::Get(field) => _ = self.read_fields.insert(field),
            Op::Invoke(slot, receivers) if self.sites.insert((slot, receivers)) => {
                self.tables.entry(slot).or_default();
                for &class in &program.shapes[receivers] {
                    if self.classes.contains_key(&class) {
                        self.target(slot, class, program);
                    } else {
                        self.waiting.entry(class).or_default().push(slot);
                    }
                }
            }
            _ => {}
        }
    }

    fn constant(&mut self, value: Value, program: &Program) {
        if let Some(Constant::Object { class, fields, .. }) = program.constants.get(value)
            && self.objects.insert(value)
        {
            self.instance(*class, Instances::Only(value), program);
            fields.iter().for_each(|&field| self.constant(field, program));
        }
    }

    fn instance(&mut self, class: ClassId, instances: Instances, program: &Program) {
        self.classes.entry(class).and_modify(|known| *known = Instances::Many).or_insert(instances);
        for slot in self.waiting.remove(&class).unwrap_or_default() {
            self.target(slot, class, program);
        }
    }

    fn target(&mut self, slot: SlotId, class: ClassId, program: &Program) {
        if let Some(&target) = program.slots[slot].targets.get(&class) {
            self.tables[&slot].insert(class, target);
            self.functions.insert(target);
        }
    }
}

/// The default `toString` shows the hash too.
fn hashes_an_object(function: &Function) -> bool {
    use Prim::{DefaultToString, HashCode, IdentityHash, ToString};
    let hashing = function
        .insts()
        .filter(|inst| matches!(inst.op, Op::Prim(HashCode | IdentityHash | ToString | DefaultToString)));
    let mut subjects: FxHashSet<Value> = hashing.map(|inst| inst.args[0]).collect();
    subjects.retain(|&subject| !subject.is_constant() && function[subject].shape != ShapeId::STRING);
    function.insts().filter(|inst| matches!(inst.op, Op::Wrap(_))).for_each(|inst| _ = subjects.remove(&inst.result));
    !subjects.is_empty()
}
