//! Checks that what a class inherits agrees, in its capture sets, with what it has.

use crate::elaborator::Elaborator;
use crate::env::Site;
use capc_core::{ClassId, ClassKind, Instance, Instantiate, MethodId, Rewrite, Shape, Variance};
use capc_span::Symbol;
use rustc_hash::FxHashMap;

impl Elaborator<'_> {
    pub fn check_inheritance(&mut self, id: ClassId) {
        self.check_ancestor_arguments(id);
        let class = &self.core.classes[id];
        // Two inherited methods can meet only where there are several parents.
        let mixes = class.kind == ClassKind::Concrete && self.tree.classes[id].parents.len() > 1;
        let owners = self.core.linearization(id).take(if mixes { usize::MAX } else { 1 });
        let mut chosen: FxHashMap<Symbol, MethodId> = FxHashMap::default();
        for owner in owners {
            let members = self.tree.classes[owner]
                .members
                .iter()
                .map(|&member| (&self.tree.members[member], &self.declarations[member]));
            let with_code =
                members.filter(|(member, info)| owner == id || member.function.body.is_some() || info.field.is_some());
            for method in with_code.flat_map(|(_, info)| info.method.into_iter().chain(info.setter)) {
                chosen.entry(self.core.methods[method].name.text).or_insert(method);
            }
        }
        if chosen.is_empty() {
            return;
        }
        let declared = class.ancestors.iter().flat_map(|(ancestor, _)| &self.core.classes[*ancestor].methods);
        let pairs =
            declared.filter_map(|&declared| Some((*chosen.get(&self.core.methods[declared].name.text)?, declared)));
        let is_new = |&(found, declared): &(MethodId, MethodId)| {
            let (owner, declarer) = (self.core.methods[found].owner, self.core.methods[declared].owner);
            found != declared
                && (owner == id
                    || !Instance::this(&self.core, self.writer.known(), id).inherits_unrefined(owner, declarer))
        };
        for (found, declared) in pairs.filter(is_new).collect::<Vec<_>>() {
            self.check_override(id, found, declared);
        }
    }

    fn check_override(&mut self, id: ClassId, found: MethodId, declared: MethodId) {
        let (class, method) = (&self.core.classes[id], &self.core.methods[found]);
        let (this, span) = (class.this, if method.owner == id { method.name.span } else { class.name.span });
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
        let ancestors = self.core.classes[id].ancestors.clone();
        for (ancestor, args) in ancestors.iter().filter(|(_, args)| !args.is_empty()) {
            self.check_bounds(&self.constructor_signature(*ancestor), args, site.span);
        }
        if self.tree.classes[id].parents.len() < 2 {
            return;
        }
        for (through, args) in &ancestors {
            for (further, passed_on) in self.core.classes[*through].ancestors.clone() {
                let Some((_, listed)) = ancestors.iter().find(|(listed, _)| *listed == further) else { continue };
                for (index, (passed_on, listed)) in passed_on.iter().zip(listed.iter()).enumerate() {
                    let inherited = Instantiate { class: &self.core.classes[*through], args }.apply_shape(passed_on);
                    let variance = self.core.refinement(further, index, passed_on);
                    if let Err(failure) = self.subargument(variance, listed, &inherited, &site) {
                        self.conflicting_ancestor(failure, further, (listed, &inherited), site.span);
                    }
                }
            }
        }
    }
}
