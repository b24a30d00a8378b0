//! Checks that what a class inherits agrees, in its capture sets, with what it has.

use crate::elaborator::Elaborator;
use crate::env::{Site, SlotKey};
use capc_core::{ClassId, ClassKind, Instance, MethodId, Shape, Variance};
use capc_span::Symbol;
use rustc_hash::FxHashMap;

impl Elaborator<'_> {
    pub fn check_inheritance(&mut self, id: ClassId) {
        self.check_ancestor_arguments(id);
        let own = self.core.classes[id].methods.iter().map(|&method| (self.core.methods[method].name.text, method));
        let mut chosen: FxHashMap<Symbol, MethodId> = own.collect();
        let is_complete = self.core.classes[id].kind == ClassKind::Concrete && !self.only_extends_a_concrete_class(id);
        if is_complete {
            for method in self.core.linearization(id).skip(1).flat_map(|owner| self.methods_with_code(owner)) {
                chosen.entry(self.core.methods[method].name.text).or_insert(method);
            }
        }
        let ancestors = self.core.linearization(id).skip(1);
        let declared: Vec<MethodId> =
            ancestors.flat_map(|ancestor| &self.core.classes[ancestor].methods).copied().collect();
        for declared in declared {
            match chosen.get(&self.core.methods[declared].name.text) {
                Some(&found) => self.check_override(id, found, declared),
                None if is_complete => self.not_implemented(id, declared, None),
                None => {}
            }
        }
    }

    /// Then all that it inherits has met in that class already.
    fn only_extends_a_concrete_class(&self, id: ClassId) -> bool {
        let nearest = self.core.linearization(id).nth(1);
        self.tree.classes[id].parents.len() == 1
            && nearest.is_some_and(|parent| self.core.classes[parent].kind == ClassKind::Concrete)
    }

    /// Core's methods get their bodies only as their classes are elaborated, so this asks the typed tree.
    fn methods_with_code(&self, owner: ClassId) -> impl Iterator<Item = MethodId> + '_ {
        let members = self.tree.classes[owner].members.iter().map(|&member| (member, &self.declarations[member]));
        let with_code =
            members.filter(|(id, info)| self.tree.members[*id].function.body.is_some() || info.field.is_some());
        with_code.flat_map(|(_, info)| info.method.into_iter().chain(info.setter))
    }

    /// What a `super` call finds depends on the concrete class, so this waits until all calls are known.
    pub fn check_super_calls(&mut self, classes: impl Iterator<Item = ClassId>) {
        let is_concrete =
            |&id: &ClassId| self.declarations.home(id).is_some() && self.core.classes[id].kind == ClassKind::Concrete;
        let mut calls = Vec::new();
        for id in classes.filter(is_concrete) {
            let callers = self.core.linearization(id);
            calls.extend(
                callers.flat_map(|caller| {
                    self.declarations.super_calls(caller).iter().map(move |&call| (id, caller, call))
                }),
            );
        }
        for (id, caller, (after, member)) in calls {
            let Some(declared) = self.declarations[member].method else { continue };
            match self.core.dispatch(id, self.core.methods[declared].name.text, Some(after)) {
                Some(found) => self.check_override(id, found, declared),
                None => self.not_implemented(id, declared, Some(caller)),
            }
        }
    }

    fn check_override(&mut self, id: ClassId, found: MethodId, declared: MethodId) {
        let (class, method) = (&self.core.classes[id], &self.core.methods[found]);
        let is_checked_in_owner = || {
            let this = Instance::this(&self.core, self.writer.known(), id);
            this.inherits_unrefined(method.owner, self.core.methods[declared].owner)
        };
        if found == declared || (method.owner != id && is_checked_in_owner()) {
            return;
        }
        let (this, span) = (class.this, if method.owner == id { method.name.span } else { class.name.span });
        // A call of the overridden method must be charged with each set that this one uses.
        let sets = |method: MethodId| self.core.methods[method].header.type_params.iter().map(|param| param.set);
        for pair in sets(found).zip(sets(declared)).collect::<Vec<_>>() {
            if let (Some(own), Some(inherited)) = pair
                && !self.env.solution(SlotKey::SetUsed(own)).is_empty()
            {
                self.mark_used(inherited, span);
            }
        }
        let found_type = self.method_signature(this, found, Variance::Covariant, span);
        let declared_type = self.method_signature(this, declared, Variance::Contravariant, span);
        let (Some(found_type), Some(declared_type)) = (found_type, declared_type) else { return };
        let (found_type, declared_type) = (Shape::Function(found_type), Shape::Function(declared_type));
        if let Err(failure) = self.subshape(&found_type, &declared_type, &Site::at(span)) {
            self.bad_override(failure, (found, &found_type), (declared, &declared_type), span);
        }
    }

    fn check_ancestor_arguments(&mut self, id: ClassId) {
        let site = Site::at(self.tree.classes[id].name.span);
        let (this, ancestors) = (self.core.classes[id].this, self.core.classes[id].ancestors.clone());
        for (ancestor, args) in ancestors.iter().filter(|(_, args)| !args.is_empty()) {
            self.check_bounds(&self.constructor_signature(*ancestor), args, site.span);
        }
        if self.tree.classes[id].parents.len() < 2
            && self.tree.classes[id].required.is_empty()
            && !self.passes_parameters(id)
        {
            return;
        }
        for (through, args) in &ancestors {
            for (further, passed_on) in self.core.classes[*through].ancestors.clone() {
                let Some((_, listed)) = ancestors.iter().find(|(listed, _)| *listed == further) else { continue };
                for (index, (passed_on, listed)) in passed_on.iter().zip(listed.iter()).enumerate() {
                    let variance = self.core.refinement(further, index, passed_on);
                    let instance = Instance::of(&self.core, self.writer.known(), this, *through, args.clone());
                    let inherited = match instance.see(&passed_on.clone().pure(), variance.flip()) {
                        Ok(ty) => ty.shape,
                        Err(stuck) => {
                            self.hidden_parameter(stuck.var, site.span);
                            continue;
                        }
                    };
                    if let Err(failure) = self.subargument(variance, listed, &inherited, &site) {
                        self.conflicting_ancestor(failure, further, (listed, &inherited), site.span);
                    }
                }
            }
        }
    }

    /// Whether the type arguments that some ancestor gives to its own name that ancestor's parameters.
    fn passes_parameters(&self, id: ClassId) -> bool {
        self.core.linearization(id).skip(1).any(|through| {
            let mut further = self.core.linearization(through).skip(1);
            !self.core.classes[through].params.is_empty()
                && further.any(|further| self.core.passes_parameters_to(through, further))
        })
    }
}
