//! Copies a function for arguments whose classes settle its virtual calls, such as a known closure.
//!
//! It serves callees that are recursive or too large to inline. The copy differs only in the shapes of its parameters;
//! simplifying it does the rest. Calls that know the same about their arguments share a copy.
//!
//! ```text
//! call sort(items, new ByAge())            call sort'2(items, new ByAge())
//! fun sort(items, order):                  fun sort'2(items, order):
//!   invoke order.compare(a, b)               IntSub(a.age, b.age)
//! ```

use super::{Rebuilder, Site};
use crate::analyses::summary::Summary;
use crate::{Optimiser, spend};
use capc_ir::{ClassId, ClassKind, FuncId, Function, Inst, Op, Program, Rep, Shape, ShapeId, Value};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// How deep into an argument, and how many objects in all, a copy may know.
const MAX_DEPTH: usize = 5;
const MAX_OBJECTS: usize = 12;
const MAX_COPIED_SIZE: usize = 1500;
/// A parameter whose type is a choice of so few data classes gets no copy for each of them.
const MAX_CASES: usize = 3;

/// Case classes and collections. Knowing which of them some field holds multiplies copies, and seldom pays.
fn is_data(class: ClassId, program: &Program) -> bool {
    program.classes[class].kind == ClassKind::Declared { hashes_by_identity: false }
}

pub struct Specialisations {
    copies: FxHashMap<(FuncId, Vec<ShapeId>), FuncId>,
    /// The classes that some virtual call tells from others.
    is_telling: SecondaryMap<ClassId, bool>,
    /// How many more instructions may be copied.
    fuel: usize,
}

impl Specialisations {
    pub fn new(program: &Program) -> Specialisations {
        let mut is_telling = SecondaryMap::new();
        for targets in program.slots.values().map(|slot| &slot.targets) {
            if targets.values().min() != targets.values().max() {
                targets.keys().for_each(|&class| is_telling[class] = true);
            }
        }
        let size: usize = program.functions.values().map(|function| function.size()).sum();
        Specialisations { copies: FxHashMap::default(), is_telling, fuel: 5000 + 2 * size }
    }
}

impl Rebuilder<'_, '_> {
    pub(super) fn specialise(
        &mut self,
        callee: FuncId,
        summary: &Summary,
        args: &[Value],
        site: Site,
    ) -> Option<FuncId> {
        if summary.size > MAX_COPIED_SIZE || !summary.params.iter().any(|param| param.dispatches) {
            return None;
        }
        let declared: Vec<ShapeId> = summary.body.params().iter().map(|&param| summary.body[param].shape).collect();
        let mut shapes = declared.clone();
        for (position, &arg) in args.iter().enumerate().filter(|(position, _)| summary.params[*position].dispatches) {
            let program = &self.optimiser.program;
            let cases = program.classes_of(declared[position]).filter(|classes| classes.len() <= MAX_CASES);
            if cases.is_some_and(|classes| classes.iter().all(|&class| is_data(class, program))) {
                continue;
            }
            let known = self.describe(arg, MAX_DEPTH, &mut { MAX_OBJECTS });
            shapes[position] = self.optimiser.program.sharper(declared[position], known);
        }
        if shapes == declared {
            return None;
        }
        let is_one_off = self.is_one_off(site);
        let Optimiser { program, specialisations, one_off_allowance, .. } = &mut *self.optimiser;
        let key = (callee, shapes);
        if let Some(&copy) = specialisations.copies.get(&key) {
            return Some(copy);
        }
        if (is_one_off && !spend(one_off_allowance, summary.size)) || !spend(&mut specialisations.fuel, summary.size) {
            return None;
        }
        let mut function = Function::clone(&summary.body);
        summary.body.params().iter().zip(&key.1).for_each(|(&param, &shape)| function[param].shape = shape);
        let copy = program.functions.push(Rc::new(function));
        specialisations.copies.insert(key, copy);
        Some(copy)
    }

    /// The part of what is known about a value that can settle a virtual call.
    fn describe(&mut self, value: Value, depth: usize, objects: &mut usize) -> ShapeId {
        let Some(&Inst { op: Op::New(class), ref args, .. }) = self.out.definition(value) else {
            let shape = self.shape(value);
            return self.prune(shape, depth, objects);
        };
        let args = args.clone();
        self.describe_object(class, depth, objects, |rebuilder, position, objects| {
            rebuilder.describe(args[position], depth - 1, objects)
        })
    }

    fn is_telling(&self, class: ClassId, depth: usize) -> bool {
        self.optimiser.specialisations.is_telling[class]
            && (depth == MAX_DEPTH || !is_data(class, self.optimiser.program))
    }

    fn prune(&mut self, shape: ShapeId, depth: usize, objects: &mut usize) -> ShapeId {
        let program = &self.optimiser.program;
        match (program.shapes[shape].clone(), program.exact_class(shape)) {
            (Shape::Object(class, fields), _) => {
                self.describe_object(class, depth, objects, |rebuilder, position, objects| {
                    rebuilder.prune(fields[position], depth - 1, objects)
                })
            }
            (Shape::Constant(_), Some(class)) if program.classes[class].fields.is_empty() => {
                if self.is_telling(class, depth) { shape } else { ShapeId::UNKNOWN }
            }
            (_, Some(class)) => self.describe_object(class, depth, objects, |_, _, _| ShapeId::UNKNOWN),
            _ if depth == MAX_DEPTH && program.is_string(shape) => ShapeId::STRING,
            _ => ShapeId::UNKNOWN,
        }
    }

    fn describe_object(
        &mut self,
        class: ClassId,
        depth: usize,
        objects: &mut usize,
        mut describe_field: impl FnMut(&mut Self, usize, &mut usize) -> ShapeId,
    ) -> ShapeId {
        if depth == 0 || *objects == 0 {
            return ShapeId::UNKNOWN;
        }
        *objects -= 1;
        let mut fields = Vec::new();
        for (position, field) in self.optimiser.program.classes[class].fields.clone().into_iter().enumerate() {
            let field = &self.optimiser.program.fields[field];
            let is_fixed = !field.mutable && field.rep == Rep::Word;
            fields.push(if is_fixed { describe_field(self, position, objects) } else { ShapeId::UNKNOWN });
        }
        let is_telling = self.is_telling(class, depth);
        let shapes = &mut self.optimiser.program.shapes;
        if fields.iter().any(|&field| field != ShapeId::UNKNOWN) {
            shapes.add(Shape::Object(class, fields.into()))
        } else if is_telling {
            shapes.among(&[class])
        } else {
            ShapeId::UNKNOWN
        }
    }
}
