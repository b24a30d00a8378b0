//! What a class owes to its ancestors. Each rule reads an ancestor's declaration as it holds of the class's `this`.

use crate::context::Kernel;
use crate::refusal::Verdict;
use crate::typing::unit;
use capc_core::{Class, ClassId, ClassKind, Expr, Instance, MethodId, Op, Stmt, VarId, Variance};
use capc_span::codes::{ILL_FORMED, NOT_COVERED};
use std::collections::{HashMap, HashSet};

/// The ancestors that the class's own `init` initialises, with their arguments.
fn initialised_by(class: &Class) -> impl Iterator<Item = (ClassId, &[VarId])> {
    class.init.stmts.iter().filter_map(|stmt| match stmt {
        Stmt::Let { value: Expr { op: Op::InitParent(parent, values), .. }, .. } => Some((*parent, &values[..])),
        _ => None,
    })
}

impl Kernel<'_> {
    /// (passed parameters): an ancestor's parameter that is given one of the class's own is that parameter.
    pub fn note_passed_parameters(&mut self, classes: &[ClassId]) {
        let program = self.program;
        let mut parents_first = classes.to_vec();
        parents_first.sort_by_key(|&class| program.classes[class].ancestors.len());
        for class in parents_first {
            for (parent, values) in initialised_by(&program.classes[class]) {
                self.known.note_parent(program, class, parent, &values.iter().copied().map(Some).collect::<Vec<_>>());
            }
        }
    }

    /// The `this` of `class`, as an instance of `ancestor`.
    fn this_as(&self, class: ClassId, ancestor: ClassId) -> Verdict<Instance<'_>> {
        self.instance(self.program.classes[class].this, ancestor)
    }

    /// (this) and (capability): inherited code runs with this object for its `this`.
    pub fn this_is_bounded(&self, id: ClassId) -> Verdict {
        let class = &self.program.classes[id];
        let charges = class.charges().collect();
        for ancestor in self.program.linearization(id) {
            let (instance, bound) = (self.this_as(id, ancestor)?, &self.program.classes[ancestor].this_bound);
            self.covers("an ancestor uses", &instance.uses(), &charges)?;
            self.covers("the class retains", &charges, &instance.below(bound))?;
            let is_tracked = if ancestor == id { !self.is_pure(&self.var_types[class.this]) } else { bound.has_root() };
            if class.is_capability && !is_tracked {
                let name = self.program.classes[ancestor].name.text;
                return self.refuse(NOT_COVERED, format!("a capability would be the untracked `this` of `{name}`"));
            }
        }
        Ok(())
    }

    /// (hierarchy): the list of ancestors is closed, agrees with each ancestor's own, and has one chain of superclasses.
    pub fn hierarchy(&mut self, id: ClassId) -> Verdict {
        let program = self.program;
        let class = &program.classes[id];
        let listed: HashMap<_, _> = class.ancestors.iter().cloned().chain([(id, class.own_args())]).collect();
        self.require(listed.len() > class.ancestors.len(), "an ancestor is listed once")?;
        for (through, args) in &class.ancestors {
            self.tapp(&program.classes[*through].constructor().signature(program, &unit()), args)?;
            for (further, passed_on) in &program.classes[*through].ancestors {
                let Some(listed) = listed.get(further) else {
                    return self.refuse(ILL_FORMED, "an ancestor's ancestors must be listed too");
                };
                for (index, (passed_on, listed)) in passed_on.iter().zip(listed.iter()).enumerate() {
                    let variance = program.refinement(*further, index, passed_on);
                    let inherited = self.this_as(id, *through)?.see(&passed_on.clone().pure(), variance.flip());
                    let inherited = self.avoided(inherited)?.shape;
                    if variance != Variance::Contravariant {
                        self.shape_conforms(listed, &inherited)?;
                    }
                    if variance != Variance::Covariant {
                        self.shape_conforms(&inherited, listed)?;
                    }
                }
            }
        }
        let chain = |id| program.linearization(id).filter(|&id| program.classes[id].kind != ClassKind::Trait);
        let is_chain = chain(id).nth(1).is_none_or(|superclass| chain(id).skip(1).eq(chain(superclass)));
        self.require(class.kind == ClassKind::Trait || is_chain, "a class has one chain of superclasses")
    }

    /// Each ancestor of a concrete class is initialised once, and every call on it finds a method that conforms.
    pub fn dispatch_is_safe(&mut self, id: ClassId) -> Verdict {
        let program = self.program;
        if program.classes[id].kind != ClassKind::Concrete {
            return Ok(());
        }
        self.span = program.classes[id].name.span;
        let (mut initialised, mut pending) = (HashSet::new(), vec![id]);
        while let Some(class) = pending.pop() {
            self.require(initialised.insert(class), "an ancestor is initialised twice")?;
            pending.extend(initialised_by(&program.classes[class]).map(|(parent, _)| parent));
        }
        let all = program.linearization(id).all(|ancestor| initialised.contains(&ancestor));
        self.require(all, "an ancestor is not initialised")?;

        let declared = || program.linearization(id).flat_map(|owner| program.classes[owner].methods.iter().copied());
        let mut table = HashMap::new();
        for method in declared().filter(|&method| program.methods[method].body.is_some()) {
            table.entry(program.methods[method].name.text).or_insert(method);
        }
        for method in declared() {
            self.overrides(id, table.get(&program.methods[method].name.text).copied(), method)?;
        }
        for caller in program.linearization(id) {
            for (after, method) in self.super_calls.get(&caller).cloned().unwrap_or_default() {
                self.overrides(id, program.dispatch(id, program.methods[method].name.text, Some(after)), method)?;
            }
        }
        Ok(())
    }

    /// (override): plain subtyping, so a method that needs a box opened must open it, and be charged, itself.
    fn overrides(&mut self, class: ClassId, found: Option<MethodId>, declared: MethodId) -> Verdict {
        let program = self.program;
        let Some(found) = found else {
            return self.refuse(ILL_FORMED, format!("no method implements `{}`", program.methods[declared].name.text));
        };
        let owner = program.methods[found].owner;
        if found == declared {
            return Ok(());
        }
        // Where the class sees the two as the overriding one's owner does, one check serves all subclasses.
        let inherits = self.this_as(class, class)?.inherits_unrefined(owner, program.methods[declared].owner);
        if inherits && !self.checked_overrides.insert((found, declared)) {
            return Ok(());
        }
        let checked_in = if inherits { owner } else { class };
        self.scoped(|kernel| {
            // Only what holds wherever that class is in scope, which may be less than a subclass knows.
            for (var, bounds) in kernel.refined_at.get(&checked_in).cloned().unwrap_or_default() {
                kernel.refine(var, bounds);
            }
            kernel.span = program.methods[found].name.span;
            let this = program.classes[checked_in].this;
            let found = kernel.method_type(this, found, Variance::Covariant)?;
            let declared = kernel.method_type(this, declared, Variance::Contravariant)?;
            kernel.conforms(&found, &declared)
        })
    }
}
