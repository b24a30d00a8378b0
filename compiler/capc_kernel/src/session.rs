//! A program that grows, checked one step at a time.
//!
//! Γ is kept from step to step, and only this module changes the program, so a step is checked against the very
//! signatures that the earlier ones were accepted with.

use crate::context::{Binder, Kernel, Mark};
use crate::refusal::Verdict;
use capc_core::{
    Amendment, Builtin, Class, ClassId, EntityRef, Extension, FieldId, Group, MethodId, Param, Program, Shape, Stmt,
    Universal,
};
use capc_span::codes::CORE_UNKNOWABLE;
use capc_span::{Diagnostic, Symbol};
use std::collections::{HashMap, HashSet};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// All the steps that the kernel has accepted.
pub struct Session {
    program: Program,
    /// Between steps, Γ looks at an empty program.
    context: Option<Kernel<'static>>,
    /// For each class, itself and those that extend it.
    descendants: HashMap<ClassId, Vec<ClassId>>,
}

/// The statements of a step that the kernel has accepted. Their groups are among the program's globals.
pub struct CheckedStep<'s> {
    program: &'s Program,
    granted: Vec<Param>,
    stmts: Vec<Stmt>,
}

impl<'s> CheckedStep<'s> {
    pub fn program(&self) -> &'s Program {
        self.program
    }

    pub fn granted(&self) -> &[Param] {
        &self.granted
    }

    pub fn stmts(&self) -> &[Stmt] {
        &self.stmts
    }
}

impl Default for Session {
    fn default() -> Session {
        let context = Some(Kernel::new(Box::leak(Box::default())));
        Session { program: Program::default(), context, descendants: HashMap::new() }
    }
}

impl Session {
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// (step): after a refusal, nothing of the step is in scope, and the earlier classes are as they were.
    pub fn extend(&mut self, mut step: Extension) -> Result<CheckedStep<'_>, Box<Diagnostic>> {
        self.grow_tables(&mut step);
        let context = self.context.take().expect("every step puts it back");
        let outcome = self.admit(&context, &mut step);
        let undo = if outcome.is_ok() { self.amend(&step.amendments) } else { Vec::new() };
        let (idle, mark) = (context.program, context.mark());
        let mut kernel = context.looking_at(&self.program);
        let outcome = catch_unwind(AssertUnwindSafe(|| outcome.and_then(|()| kernel.step(&step, &self.descendants))));
        let is_accepted = matches!(outcome, Ok(Ok(())));
        if !is_accepted {
            kernel.abandon(mark, &undo);
        }
        let declared = std::mem::take(&mut kernel.classes);
        self.context = Some(kernel.looking_at(idle));
        if !is_accepted {
            undo.into_iter().rev().for_each(|undo| undo.apply(&mut self.program));
            declared.iter().for_each(|&class| self.program.classes[class].ancestors.clear());
        }
        outcome.unwrap_or_else(|panic| resume_unwind(panic))?;

        for class in declared {
            self.program.linearization(class).for_each(|owner| self.descendants.entry(owner).or_default().push(class));
        }
        let later = step.stmts.iter().filter_map(|stmt| if let Stmt::Group(group) = stmt { Some(group) } else { None });
        for Group { defs, classes } in std::iter::once(step.globals).chain(later.cloned()) {
            self.program.globals.defs.extend(defs);
            self.program.globals.classes.extend(classes);
        }
        Ok(CheckedStep { program: &self.program, granted: step.granted, stmts: step.stmts })
    }

    /// A row that nothing lists means nothing, so these stay even if the step is refused.
    fn grow_tables(&mut self, step: &mut Extension) {
        let Program { vars, type_vars, fields, methods, classes, .. } = &mut self.program;
        step.vars.drain(..).for_each(|name| _ = vars.push(name));
        step.type_vars.drain(..).for_each(|name| _ = type_vars.push(name));
        step.fields.drain(..).for_each(|field| _ = fields.push(field));
        step.methods.drain(..).for_each(|method| _ = methods.push(method));
        let is_next = |(id, _): &(ClassId, Class), count: usize| id.index() == count;
        for row in std::mem::take(&mut step.classes) {
            if is_next(&row, classes.len()) { _ = classes.push(row.1) } else { step.classes.push(row) }
        }
    }

    /// Fills in the classes that had only a place in the table, and sees that each amendment is of a permitted kind.
    fn admit(&mut self, context: &Kernel, step: &mut Extension) -> Verdict {
        for (id, class) in step.classes.drain(..) {
            let is_free = self.program.classes.is_valid(id) && context.is_new(Binder::Class(id)).is_ok();
            context.require(is_free, "a step may not replace a class")?;
            self.program.classes[id] = class;
        }
        let (methods, mut added) = (&self.program.methods, HashSet::new());
        step.amendments.iter().try_for_each(|amendment| match *amendment {
            Amendment::AddMethod(id) => {
                let method = &methods[id];
                let is_global = context.in_scope(Binder::Class(method.owner)).is_ok();
                let is_new = !context.methods.contains(&id) && added.insert(id);
                context.require(is_global && is_new && !method.lazy, "only a new, plain method can join a class")
            }
            Amendment::Rename(id, selector) => {
                let is_universal = methods[id].is_universal() || Universal::named(&selector).is_some();
                context.require(!is_universal, "a universal method keeps its selector")
            }
            Amendment::OpenField(_) | Amendment::OpenMethod(_) => Ok(()),
        })
    }

    fn amend(&mut self, amendments: &[Amendment]) -> Vec<Undo> {
        let Program { fields, methods, classes, .. } = &mut self.program;
        let amend = |&amendment: &Amendment| match amendment {
            Amendment::AddMethod(id) => {
                classes[methods[id].owner].methods.push(id);
                Undo::Remove(id)
            }
            Amendment::Rename(id, selector) => {
                Undo::Rename(id, std::mem::replace(&mut methods[id].name.text, selector))
            }
            Amendment::OpenField(id) => Undo::Field(id, std::mem::take(&mut fields[id].own)),
            Amendment::OpenMethod(id) => Undo::Method(id, std::mem::take(&mut methods[id].own)),
        };
        amendments.iter().map(amend).collect()
    }
}

/// What takes an amendment back. The last two hold whether the member was `own`.
enum Undo {
    Remove(MethodId),
    Rename(MethodId, Symbol),
    Field(FieldId, bool),
    Method(MethodId, bool),
}

impl Undo {
    fn apply(self, Program { fields, methods, classes, .. }: &mut Program) {
        match self {
            Undo::Remove(id) => classes[methods[id].owner].methods.retain(|&other| other != id),
            Undo::Rename(id, selector) => methods[id].name.text = selector,
            Undo::Field(id, own) => fields[id].own = own,
            Undo::Method(id, own) => methods[id].own = own,
        }
    }
}

impl Kernel<'_> {
    fn step(&mut self, step: &Extension, descendants: &HashMap<ClassId, Vec<ClassId>>) -> Verdict {
        self.methods.extend(step.amendments.iter().filter_map(|amendment| match amendment {
            Amendment::AddMethod(id) => Some(*id),
            _ => None,
        }));
        self.group(&step.globals)?;
        let mut redispatched = Vec::new();
        for &amendment in &step.amendments {
            redispatched.extend(self.scoped(|kernel| kernel.amendment(amendment))?);
        }
        step.granted.iter().try_for_each(|param| self.grant(param))?;
        step.stmts.iter().try_for_each(|stmt| self.stmt(stmt))?;

        redispatched.sort_unstable();
        redispatched.dedup();
        redispatched.iter().try_for_each(|&class| self.selectors_are_distinct(class))?;
        let affected = redispatched.iter().filter_map(|class| descendants.get(class)).flatten();
        let mut classes: Vec<ClassId> = affected.chain(&self.classes).copied().collect();
        classes.sort_unstable();
        classes.dedup();
        classes.into_iter().try_for_each(|class| self.scoped(|kernel| kernel.dispatch_is_safe(class)))?;
        self.earlier_facts_hold()?;
        self.local_tests_are_safe()
    }

    /// (test refines) draws a fact only if no subclass refines the argument, so a new subclass must leave that true.
    fn earlier_facts_hold(&mut self) -> Verdict {
        let program = self.program;
        for (subject, test, count) in &self.refining_tests {
            let Shape::Class(tested, args) = &test.shape else { continue };
            let extends_it = |class: &&ClassId| program.linearization(**class).skip(1).any(|other| other == *tested);
            if let Some(&class) = self.classes.iter().find(extends_it)
                && program.facts_of_test(subject, *tested, args, &test.unknowns).len() != *count
            {
                self.span = program.classes[class].name.span;
                return self
                    .refuse(CORE_UNKNOWABLE, "this class refines a type argument on which an earlier pattern relies");
            }
        }
        Ok(())
    }

    /// (amend): checks the member as its class's declaration would have. Gives the class if its dispatch has changed.
    fn amendment(&mut self, amendment: Amendment) -> Verdict<Option<ClassId>> {
        let program = self.program;
        match amendment {
            Amendment::AddMethod(id) => {
                let method = &program.methods[id];
                self.reenter_class(&program.classes[method.owner]);
                self.method_signature(method)?;
                self.method_body(id)?;
                Ok(Some(method.owner))
            }
            Amendment::Rename(id, _) => Ok(Some(program.methods[id].owner)),
            Amendment::OpenField(id) => self.field_variance(&program.fields[id]).map(|()| None),
            Amendment::OpenMethod(id) => {
                let method = &program.methods[id];
                let ty = Shape::from(method.header.signature(program, &method.result)).pure();
                self.method_variance(method, &ty).map(|()| None)
            }
        }
    }

    /// (grant)
    fn grant(&mut self, param: &Param) -> Verdict {
        let is_capability = matches!(param.ty.shape, Shape::Builtin(builtin, _) if builtin.is_platform() || builtin == Builtin::CanThrow);
        self.require(is_capability && param.ty.captures.has_root(), "a session is granted only `{*}` capabilities")?;
        self.bind_param(param)
    }

    fn abandon(&mut self, mark: Mark, amendments: &[Undo]) {
        self.leave(mark);
        (self.current_block, self.permits) = Default::default();
        self.local_tests.clear();
        // An override is noted before it is checked.
        self.checked_overrides.clear();
        for undo in amendments {
            if let Undo::Remove(id) = undo {
                self.methods.remove(id);
            }
        }
    }
}
