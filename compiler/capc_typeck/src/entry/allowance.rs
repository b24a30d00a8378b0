//! Where a script's class keeps a capability, its bare name allows that: `List[Animal]` means `List[Animal^{console}]`
//! if some animal holds a function that prints.

use super::dependencies::{Node, Users};
use super::placement::Placement;
use super::survey::Part;
use crate::tree::visit::{Visitor, walk_pattern};
use crate::tree::{Pattern, PatternKind};
use crate::types::{CaptureRef, ClassId, Shape, Type};
use rustc_hash::FxHashMap;

impl Placement<'_> {
    pub(super) fn allow_capabilities(&mut self, exception: Option<ClassId>) {
        let (mut allowance, holders, program) = (Allowance::default(), self.holders(), &*self.program);
        let is_exception =
            |class: ClassId| exception.is_some_and(|it| program.classes[class].linearization.contains(&it));
        for &param in &self.params {
            let reached = holders.reached_from(&[param]);
            for &class in &program.globals.classes {
                if reached.contains(&Node::Class(class)) && !is_exception(class) {
                    allowance.sets.entry(class).or_default().push(CaptureRef::Var(param));
                }
            }
        }
        if !allowance.sets.is_empty() {
            self.visit_all(&mut allowance);
            self.survey_again();
        }
    }

    /// Who names what, where a class stands for its values, those of subclasses included. A class holds what the code
    /// of its ancestors names. It holds an ancestor's own values, and so what its siblings use, only in a parameter.
    fn holders(&self) -> Users {
        let (mut holders, mut own_code) = (Users::default(), FxHashMap::<ClassId, Vec<Node>>::default());
        for piece in &self.survey.pieces {
            let Node::Class(class) = piece.owner else {
                holders.add(piece.owner, piece.named.iter().copied());
                continue;
            };
            let lineage = &self.program.classes[class].linearization;
            let is_itself = |node| matches!(node, Node::Class(other) if other == class || lineage.contains(&other));
            let held = piece.named.iter().filter(|&&node| piece.part == Part::Parameters || !is_itself(node));
            own_code.entry(class).or_default().extend(held);
        }
        for (&class, named) in &own_code {
            holders.add(Node::Class(class), named.iter().copied());
            for ancestor in self.survey.ancestors(self.program, class) {
                holders.add(Node::Class(class), own_code.get(&ancestor).into_iter().flatten().copied());
                holders.add(Node::Class(ancestor), [Node::Class(class)]);
            }
        }
        holders
    }
}

/// Adds to the bare name of each class the capabilities that it may use.
#[derive(Default)]
pub(crate) struct Allowance {
    pub sets: FxHashMap<ClassId, Vec<CaptureRef>>,
}

impl Visitor for Allowance {
    fn ty(&mut self, ty: &mut Type) {
        if let Shape::Class(class, _) = &ty.shape
            && ty.captures.is_none()
        {
            ty.captures = self.sets.get(class).map(|set| set[..].into());
        }
        ty.for_each_part(|part| self.ty(part));
    }

    /// A name in a pattern takes its set from the scrutinee.
    fn pattern(&mut self, pattern: &mut Pattern) {
        let before = if let PatternKind::Test { ty, .. } = &pattern.kind { Some(ty.ty.captures.clone()) } else { None };
        walk_pattern(self, pattern);
        if let (PatternKind::Test { ty, .. }, Some(before)) = (&mut pattern.kind, before) {
            ty.ty.captures = before;
        }
    }
}
