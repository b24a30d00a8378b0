//! The cases in which an object's parameter is known by name outside its class.

use crate::{ClassId, FieldId, Op, Program, VarId};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// The kernel and inference each keep one, and show it every `let` in order.
#[derive(Default)]
pub struct KnownObjects {
    made: FxHashMap<VarId, (ClassId, Vec<VarId>)>,
    /// For an object and a field, the first variable in scope that is bound directly to a read of it.
    reads: FxHashMap<(VarId, FieldId), VarId>,
    /// The keys of `reads`, oldest first.
    read_order: Vec<(VarId, FieldId)>,
    /// For the `this` of a class, each parameter of an ancestor with the class's own that is its argument.
    passed_on: FxHashMap<VarId, Vec<(VarId, VarId)>>,
}

impl KnownObjects {
    /// Takes note of `let var = op`.
    pub fn note(&mut self, var: VarId, op: &Op) {
        match op {
            Op::New(class, args) => drop(self.made.insert(var, (*class, args.values.clone()))),
            Op::Get(object, field) => {
                if let Entry::Vacant(entry) = self.reads.entry((*object, *field)) {
                    entry.insert(var);
                    self.read_order.push((*object, *field));
                }
            }
            _ => {}
        }
    }

    /// Takes note that `class` initialises `parent` with `arguments`, of which those that are no plain variables are
    /// `None`. What `parent` itself passes on must have been noted before.
    pub fn note_parent(&mut self, program: &Program, class: ClassId, parent: ClassId, arguments: &[Option<VarId>]) {
        let (class, parent) = (&program.classes[class], &program.classes[parent]);
        let is_retained = |var| class.params.iter().any(|own| own.param.var == var && own.field.is_some());
        let pairs = parent.params.iter().zip(arguments).filter_map(|(param, arg)| Some((param.param.var, (*arg)?)));
        let direct: Vec<(VarId, VarId)> = pairs.filter(|&(_, argument)| is_retained(argument)).collect();
        let inherited = self.passed_on.get(&parent.this).into_iter().flatten();
        let further = inherited.filter_map(|&(param, through)| Some((param, argument_for(&direct, through)?)));
        let further: Vec<(VarId, VarId)> = further.collect();
        self.passed_on.entry(class.this).or_default().extend(direct.into_iter().chain(further));
    }

    /// Drops what is known of a variable that inference is about to bind again.
    pub fn forget(&mut self, var: VarId) {
        self.made.remove(&var);
        self.passed_on.remove(&var);
    }

    /// The start of a scope, for `leave`.
    pub fn mark(&self) -> usize {
        self.read_order.len()
    }

    pub fn leave(&mut self, mark: usize) {
        for key in self.read_order.drain(mark..) {
            self.reads.remove(&key);
        }
    }

    /// The class and the arguments, if the variable is bound directly to a `new`.
    pub fn made(&self, var: VarId) -> Option<(ClassId, &[VarId])> {
        self.made.get(&var).map(|(class, values)| (*class, &values[..]))
    }

    pub fn read(&self, object: VarId, field: FieldId) -> Option<VarId> {
        self.reads.get(&(object, field)).copied()
    }

    pub(crate) fn passed_on(&self, this: VarId, param: VarId) -> Option<VarId> {
        argument_for(self.passed_on.get(&this)?, param)
    }
}

fn argument_for(pairs: &[(VarId, VarId)], param: VarId) -> Option<VarId> {
    pairs.iter().find(|(other, _)| *other == param).map(|&(_, argument)| argument)
}
