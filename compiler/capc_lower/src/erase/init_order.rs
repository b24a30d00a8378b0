//! Finds the fields that may be read before they are set. No other field pays for a check.
//!
//! A constructor keeps its fields in registers, and allocates only when `this` is first needed. So this follows each
//! concrete class's initialisers in order, with the set of fields that are still unset. A statement can read those that
//! it or the methods that it calls on `this` name. If `this` escapes, anyone can read them all, even after a panic has
//! ended the construction. Any code can name an `object`, so there each statement that runs other code is an escape.
//!
//! ```text
//! class Box(side: Int):
//!   val area = side * side       never checked
//!   val text = describe          `describe` reads `area`, which is set, and `label`, which is not
//!   val label = "box"            checked at every read
//! ```

use capc_core::{After, Class, ClassId, ClassKind, FieldId, MethodId, Op, Program, Stmt};
use capc_span::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Member {
    Method(MethodId),
    /// A statement of a class's `init`. The result counts as the last one.
    Init(ClassId, usize),
}

#[derive(Clone, Copy)]
pub enum ThisUse {
    Read(FieldId),
    Write,
    Call(Symbol, Option<After>),
    Escape,
}

#[derive(Default)]
struct Summary {
    uses: Vec<ThisUse>,
    needs_object: bool,
    calls: bool,
}

#[derive(Default)]
pub struct InitOrder {
    summaries: FxHashMap<Member, Summary>,
    /// The classes of `object`s, which any code can reach while they are built.
    objects: FxHashSet<ClassId>,
    checked: FxHashSet<FieldId>,
    late: FxHashSet<FieldId>,
    allocated_early: FxHashSet<ClassId>,
}

/// How far the construction of an instance has come.
struct Progress {
    class: ClassId,
    unset: FxHashSet<FieldId>,
    visited: FxHashSet<MethodId>,
    allocated: bool,
}

impl InitOrder {
    pub fn note(&mut self, member: Member, this_use: ThisUse) {
        let summary = self.summaries.entry(member).or_default();
        summary.uses.push(this_use);
        summary.needs_object |= !matches!(this_use, ThisUse::Read(_));
    }

    /// A closure needs the object even to read a field.
    pub fn note_capture(&mut self, member: Member) {
        self.summaries.entry(member).or_default().needs_object = true;
    }

    pub fn note_call(&mut self, member: Member) {
        self.summaries.entry(member).or_default().calls = true;
    }

    pub fn note_object(&mut self, class: ClassId) {
        self.objects.insert(class);
    }

    /// Whether a read must check that the field is set.
    pub fn is_checked(&self, field: FieldId) -> bool {
        self.checked.contains(&field)
    }

    /// Whether it may get its first value after the allocation.
    pub fn is_late(&self, field: FieldId) -> bool {
        self.late.contains(&field)
    }

    /// Whether other code may get hold of an instance before its construction ends.
    pub fn is_allocated_early(&self, class: ClassId) -> bool {
        self.allocated_early.contains(&class)
    }

    /// Whether an instance of `class` must be allocated before this statement runs.
    pub fn needs_object(&self, class: ClassId, member: Member) -> bool {
        self.summaries.get(&member).is_some_and(|summary| summary.needs_object) || self.is_reachable_in(class, member)
    }

    fn is_reachable_in(&self, class: ClassId, member: Member) -> bool {
        self.objects.contains(&class) && self.summaries.get(&member).is_some_and(|summary| summary.calls)
    }

    pub fn solve(&mut self, program: &Program, classes: &[ClassId]) {
        for &class in classes.iter().filter(|&&class| program.classes[class].kind == ClassKind::Concrete) {
            let unset = program.linearization(class).flat_map(|part| own_fields(&program.classes[part])).collect();
            let mut progress = Progress { class, unset, visited: FxHashSet::default(), allocated: false };
            self.run(program, class, &mut progress);
            self.checked.extend(progress.unset);
            if progress.allocated {
                self.allocated_early.insert(class);
            }
        }
    }

    fn run(&mut self, program: &Program, part: ClassId, progress: &mut Progress) {
        let class = &program.classes[part];
        class.params.iter().filter_map(|param| param.field).for_each(|field| self.set(field, progress));
        let values = class.init.stmts.iter().map(|stmt| match stmt {
            Stmt::Let { value, .. } => Some(&value.op),
            Stmt::Group(_) => None,
        });
        for (position, op) in values.chain([Some(&class.init.result.op)]).enumerate() {
            let member = Member::Init(part, position);
            progress.allocated |= self.needs_object(progress.class, member);
            self.follow(program, member, progress);
            match op {
                Some(Op::InitField(field, _)) => self.set(*field, progress),
                Some(Op::InitParent(parent, _)) => self.run(program, *parent, progress),
                _ => {}
            }
        }
    }

    fn set(&mut self, field: FieldId, progress: &mut Progress) {
        progress.unset.remove(&field);
        if progress.allocated {
            self.late.insert(field);
        }
    }

    /// Marks the unset fields that a statement can read, directly or through methods of `this`.
    fn follow(&mut self, program: &Program, statement: Member, progress: &mut Progress) {
        let mut escapes = self.is_reachable_in(progress.class, statement);
        let mut pending = vec![statement];
        while let Some(member) = pending.pop() {
            for &this_use in self.summaries.get(&member).into_iter().flat_map(|summary| &summary.uses) {
                match this_use {
                    ThisUse::Read(field) => self.checked.extend(progress.unset.take(&field)),
                    ThisUse::Write => {}
                    ThisUse::Call(selector, after) => {
                        let target = program.dispatch(progress.class, selector, after);
                        pending.extend(target.filter(|&method| progress.visited.insert(method)).map(Member::Method));
                    }
                    ThisUse::Escape => escapes = true,
                }
            }
        }
        if escapes {
            self.checked.extend(std::mem::take(&mut progress.unset));
        }
    }
}

pub fn own_fields(class: &Class) -> impl Iterator<Item = FieldId> + '_ {
    class.params.iter().filter_map(|param| param.field).chain(class.fields.iter().copied())
}
