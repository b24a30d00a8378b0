//! Type parameters that Core may treat as covariant although the source does not say so.

use crate::elaborator::Elaborator;
use capc_core::{ClassId, Part, Shape, Variance};

impl Elaborator<'_> {
    /// A match on `Tree[+A]` can know the argument of `Node[A] extends Tree[A]` only if `Node` is covariant too. So
    /// such a parameter is made covariant wherever its class would have passed the variance check.
    pub(super) fn promote_variances(&mut self, classes: &[ClassId]) {
        let mut promoted = Vec::new();
        for &id in classes.iter().filter(|id| !self.tree.unfinished_classes.contains(id)) {
            let class = &self.core.classes[id];
            let is_passed_covariantly = |var| {
                let mut passed = class
                    .ancestors
                    .iter()
                    .flat_map(|(ancestor, args)| args.iter().enumerate().map(move |(at, arg)| (*ancestor, at, arg)));
                passed.any(|(ancestor, at, arg)| {
                    *arg == Shape::Var(var) && self.core.variance(ancestor, at) == Variance::Covariant
                })
            };
            let params = class.type_params.iter().enumerate();
            promoted.extend(
                params
                    .filter(|(_, (variance, p))| *variance == Variance::Invariant && is_passed_covariantly(p.var))
                    .map(|(at, _)| (id, at)),
            );
        }
        promoted.iter().for_each(|&(id, at)| self.core.classes[id].type_params[at].0 = Variance::Covariant);
        loop {
            let (kept, demoted): (Vec<_>, Vec<_>) =
                promoted.into_iter().partition(|&(id, at)| self.is_only_covariant(id, at));
            if demoted.is_empty() {
                return;
            }
            demoted.iter().for_each(|&(id, at)| self.core.classes[id].type_params[at].0 = Variance::Invariant);
            promoted = kept;
        }
    }

    fn is_only_covariant(&self, id: ClassId, index: usize) -> bool {
        let (core, class) = (&self.core, &self.core.classes[id]);
        let var = Shape::Var(class.type_params[index].1.var);
        let ancestors =
            class.ancestors.iter().map(|(ancestor, args)| (Shape::Class(*ancestor, args.clone()).pure(), false));
        let fields = class.params.iter().filter_map(|param| param.field).chain(class.fields.iter().copied());
        let fields = fields
            .map(|field| &core.fields[field])
            .filter(|field| !field.own)
            .map(|field| (field.ty.clone(), field.mutable));
        let methods = class.methods.iter().map(|&method| &core.methods[method]).filter(|method| !method.own);
        let methods = methods.map(|method| (Shape::from(method.header.signature(core, &method.result)).pure(), false));
        let mut holds = true;
        for (ty, mutable) in ancestors.chain(fields).chain(methods) {
            ty.visit(Some(core), |part, place| {
                holds &= !matches!(part, Part::Shape(shape) if *shape == var)
                    || (!mutable && place.variance == Variance::Covariant);
            });
        }
        holds
    }
}
