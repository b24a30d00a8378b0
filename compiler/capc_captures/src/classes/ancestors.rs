//! A class's ancestors, with the type arguments and the parameters that it gives them.

use crate::elaborator::Elaborator;
use crate::env::Site;
use crate::types::Growth;
use capc_core::{CaptureSet, ClassId, ClassKind, Instance, Open, Rewrite, Shape, VarId, Variance};
use capc_typeck::tree;
use std::rc::Rc;

/// Whether the expression is just the class's parameter `var`.
fn is_parameter(class: &tree::Class, var: VarId, expr: &tree::Expr) -> bool {
    match &expr.kind {
        tree::ExprKind::Var(named) => *named == var,
        tree::ExprKind::Select { receiver, member, .. } => {
            matches!(receiver.kind, tree::ExprKind::Var(object) if object == class.this)
                && class.params.iter().any(|param| param.var == var && param.member == Some(*member))
        }
        _ => false,
    }
}

type Applied = (ClassId, Rc<[Shape]>);

/// What a class's header names.
pub(super) struct Parents {
    /// Each parent, with every ancestor as that parent has it.
    inherited: Vec<Applied>,
    /// What the self type requires.
    required: Vec<Applied>,
}

fn applied(shape: Shape) -> Option<Applied> {
    if let Shape::Class(class, args) = shape { Some((class, args)) } else { None }
}

impl Elaborator<'_> {
    pub(super) fn declare_ancestors(&mut self, id: ClassId) -> Parents {
        let (class, declaration) = (&self.tree.classes[id], &self.core.classes[id]);
        let retained = declaration.params.iter().filter(|param| param.field.is_some()).map(|param| param.param.var);
        let names: Vec<VarId> =
            declaration.type_params.iter().filter_map(|(_, param)| param.set).chain(retained).collect();
        let parents: Vec<Applied> =
            class.parents.iter().filter_map(|parent| applied(self.parent(parent, &names))).collect();
        self.note_passed_parameters(id, &parents);
        let inherited: Vec<Applied> = parents.iter().flat_map(|parent| self.with_ancestors(id, parent)).collect();
        let last_given = |ancestor: &ClassId| inherited.iter().rev().find(|(given, _)| given == ancestor).cloned();
        self.core.classes[id].ancestors = class.linearization.iter().filter_map(last_given).collect();
        let required = class.required.iter().filter_map(|ty| applied(self.written(ty, class.span).shape)).collect();
        Parents { inherited, required }
    }

    /// A parent and its ancestors, as the class `id` must implement them: with the most that the parent could demand.
    fn with_ancestors(&self, id: ClassId, (parent, args): &Applied) -> Vec<Applied> {
        let this = self.core.classes[id].this;
        let instance = Instance::of(&self.core, self.writer.known(), this, *parent, args.clone());
        let with_args = |ancestor| {
            if !self.core.passes_parameters_to(*parent, ancestor) {
                return Some((ancestor, self.core.base_args(*parent, args, ancestor)?));
            }
            // Where an argument cannot be named, `check_inheritance` says so.
            let Ok(seen) = instance.view_ancestor(ancestor, Variance::Contravariant) else {
                return Some((ancestor, self.core.base_args(*parent, args, ancestor)?));
            };
            let cover = |var| if var == this { Some(CaptureSet::root()) } else { None };
            let without_this = self.core.avoid(&seen.shape().pure(), Variance::Contravariant, cover);
            applied(without_this.unwrap_or_else(|stuck| stuck.partial).shape)
        };
        self.core.linearization(*parent).filter_map(with_args).collect()
    }

    /// Of an ancestor that several parents give, the class takes the most specific arguments.
    pub(super) fn choose_refinements(&mut self, id: ClassId, parents: &Parents) {
        if self.tree.classes[id].parents.len() < 2 {
            return;
        }
        for (ancestor, args) in &parents.inherited {
            let Some(at) = self.core.classes[id].ancestors.iter().position(|(listed, _)| listed == ancestor) else {
                continue;
            };
            let listed = Shape::Class(*ancestor, self.core.classes[id].ancestors[at].1.clone());
            if self.subshape(&listed, &Shape::Class(*ancestor, args.clone()), &Site::default()).is_err() {
                self.core.classes[id].ancestors[at].1 = args.clone();
            }
        }
    }

    /// Core lists what a self type requires among the ancestors. Self types may be mutual, hence the fixed point.
    pub(super) fn declare_requirements(&mut self, classes: &[ClassId], headers: &[Parents]) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (&id, parents) in classes.iter().zip(headers) {
                if self.core.classes[id].kind == ClassKind::Concrete {
                    continue;
                }
                let named = parents.required.iter().chain(&self.core.classes[id].ancestors);
                for (ancestor, args) in named.flat_map(|parent| self.with_ancestors(id, parent)).collect::<Vec<_>>() {
                    if self.core.linearization(id).all(|listed| listed != ancestor) {
                        self.core.classes[id].ancestors.push((ancestor, args));
                        changed = true;
                    }
                }
            }
        }
    }

    /// Finds the parameters that the class hands to its parents unchanged, as the kernel will in its `init`.
    fn note_passed_parameters(&mut self, id: ClassId, parents: &[Applied]) {
        let class = &self.tree.classes[id];
        self.writer.known_mut().forget(class.this);
        for stmt in &class.init {
            let tree::Stmt::InitParent { class: parent, args, .. } = stmt else { continue };
            let Some((_, types)) = parents.iter().find(|(other, _)| other == parent) else { continue };
            let mut passed = Vec::new();
            for (arg, (_, wanted)) in args.iter().zip(&self.constructor_signature(*parent).params) {
                let wanted = Open { types, values: &[] }.apply(wanted);
                let param = class.params.iter().map(|param| param.var).find(|&var| is_parameter(class, var, arg));
                passed.push(param.filter(|&var| !self.needs_adapting(&self.env[var].ty, &wanted, Growth::MayGrow)));
            }
            self.writer.known_mut().note_parent(&self.core, id, *parent, &passed);
        }
    }
}
