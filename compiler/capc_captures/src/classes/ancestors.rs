//! A class's ancestors, with the type arguments and the parameters that it gives them.

use crate::elaborator::Elaborator;
use crate::env::Site;
use crate::types::Growth;
use capc_core::{ClassId, ClassKind, Open, Rewrite, Shape, VarId};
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

impl Elaborator<'_> {
    /// Each parent, with every ancestor as that parent has it.
    fn inherited(&mut self, id: ClassId) -> Vec<(ClassId, Rc<[Shape]>)> {
        let mut inherited = Vec::new();
        for parent in &self.tree.classes[id].parents {
            if let Shape::Class(parent, args) = self.annotation(parent).shape {
                self.add_with_ancestors(&mut inherited, parent, &args);
            }
        }
        inherited
    }

    fn add_with_ancestors(&self, list: &mut Vec<(ClassId, Rc<[Shape]>)>, class: ClassId, args: &Rc<[Shape]>) {
        let with_args = |ancestor| Some((ancestor, self.core.base_args(class, args, ancestor)?));
        list.extend(self.core.linearization(class).filter_map(with_args));
    }

    pub(super) fn declare_ancestors(&mut self, id: ClassId) {
        let class = &self.tree.classes[id];
        let params = self.type_params(&class.type_params);
        self.core.classes[id].type_params = class.type_params.iter().map(|param| param.variance).zip(params).collect();
        let inherited = self.inherited(id);
        let last_given = |ancestor: &ClassId| inherited.iter().rev().find(|(given, _)| given == ancestor).cloned();
        self.core.classes[id].ancestors = class.linearization.iter().filter_map(last_given).collect();
    }

    /// Of an ancestor that several parents give, the class takes the most specific arguments.
    pub(super) fn choose_refinements(&mut self, id: ClassId) {
        if self.tree.classes[id].parents.len() < 2 {
            return;
        }
        for (ancestor, args) in self.inherited(id) {
            let Some(at) = self.core.classes[id].ancestors.iter().position(|(listed, _)| *listed == ancestor) else {
                continue;
            };
            let listed = Shape::Class(ancestor, self.core.classes[id].ancestors[at].1.clone());
            if self.subshape(&listed, &Shape::Class(ancestor, args.clone()), &Site::default()).is_err() {
                self.core.classes[id].ancestors[at].1 = args;
            }
        }
    }

    /// Core lists what a self type requires among the ancestors. Self types may be mutual, hence the fixed point.
    pub(super) fn declare_requirements(&mut self, classes: &[ClassId]) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &id in classes.iter().filter(|&&id| self.tree.classes[id].kind != ClassKind::Concrete) {
                let mut wanted = Vec::new();
                for required in &self.tree.classes[id].required {
                    if let Shape::Class(class, args) = self.written(required, self.tree.classes[id].span).shape {
                        self.add_with_ancestors(&mut wanted, class, &args);
                    }
                }
                for (ancestor, args) in &self.core.classes[id].ancestors {
                    self.add_with_ancestors(&mut wanted, *ancestor, args);
                }
                for (ancestor, args) in wanted {
                    if self.core.linearization(id).all(|listed| listed != ancestor) {
                        self.core.classes[id].ancestors.push((ancestor, args));
                        changed = true;
                    }
                }
            }
        }
    }

    /// Finds the parameters that the class hands to its ancestors unchanged, as the kernel will in its `init`.
    pub(super) fn note_passed_parameters(&mut self, id: ClassId) {
        let class = &self.tree.classes[id];
        for stmt in &class.init {
            let tree::Stmt::InitParent { class: parent, args, .. } = stmt else { continue };
            let Some(types) = self.core.base_args(id, &self.core.classes[id].own_args(), *parent) else { continue };
            let mut passed = Vec::new();
            for (arg, (_, wanted)) in args.iter().zip(&self.constructor_signature(*parent).params) {
                let wanted = Open { types: &types, values: &[] }.apply(wanted);
                let param = class.params.iter().map(|param| param.var).find(|&var| is_parameter(class, var, arg));
                passed.push(
                    param.filter(|&var| !self.needs_adapting(&self.env[var].ty.clone(), &wanted, Growth::MayGrow)),
                );
            }
            self.writer.known_mut().note_parent(&self.core, id, *parent, &passed);
        }
    }
}
