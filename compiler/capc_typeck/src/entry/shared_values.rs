//! The variables of a script that its classes name. As globals, they let those classes stay at the top level.
//!
//! A value that needs nothing local simply becomes a global's initialiser. One that was computed with a capability, but
//! cannot hold one, is handed over through an array:
//!
//! ```text
//! val size = readInt()                   val size$ = new Array[Int](1)
//! class Grid { def area = size * size }  val size = size$(0)
//!                                        class Grid { def area = size * size }
//!                                        def main$(…) = { size$(0) = readInt(); size }
//! ```

use super::dependencies::{Named, Node, Users};
use super::placement::{Line, Placement};
use super::purity::{is_plain_data, may_collect_functions};
use crate::tree::visit::Visitor;
use crate::tree::{Annotation, Def, DefKind, Expr, ExprKind, Function, Stmt};
use crate::types::VarId;
use capc_span::Span;
use rustc_hash::FxHashSet;

impl Placement<'_> {
    /// The line's variable, with what it would name as a global. That is nothing if it must stay a variable, since
    /// functions that use capabilities may be stored in it.
    pub(super) fn as_global(&self, line: &Line) -> Option<(VarId, Option<Vec<Node>>)> {
        let Stmt::Val { var, ty, mutable, .. } = &line.stmt else { return None };
        if may_collect_functions(&ty.ty) || *mutable && !is_plain_data(&ty.ty) {
            return Some((*var, None));
        }
        let mut in_type = Named::default();
        in_type.ty(&mut ty.ty.clone());
        let named = if self.purity().is_certain(&ty.ty) { &in_type } else { &line.named };
        Some((*var, Some(named.nodes.keys().copied().collect())))
    }

    /// Makes globals of the variables that classes need, where that lets a class stay global.
    pub(super) fn lift_values(&mut self) {
        let (mut users, mut anchors) = (self.survey.users_through_subclasses(self.program), self.params.clone());
        for (var, named) in self.lines.iter().filter_map(|line| self.as_global(line)) {
            match named {
                Some(named) => users.add(Node::Var(var), named),
                None => anchors.push(var),
            }
        }
        let local = users.reached_from(&anchors);
        let classes = self.program.globals.classes.iter().map(|&class| Node::Class(class));
        let global_classes: FxHashSet<_> = classes.filter(|class| !local.contains(class)).collect();
        for index in 0..self.lines.len() {
            let Stmt::Val { var, ty, .. } = &self.lines[index].stmt else { continue };
            if local.contains(&Node::Var(*var)) || users.reached_from(&[*var]).is_disjoint(&global_classes) {
                continue;
            }
            if self.purity().is_certain(&ty.ty) {
                self.hand_over_line(index);
            } else {
                self.make_global(index, &mut Users::default());
            }
        }
        self.survey_again();
    }

    fn hand_over_line(&mut self, index: usize) {
        let Stmt::Val { ty, value, .. } = &mut self.lines[index].stmt else { return };
        let (ty, computed) = (ty.ty.clone(), value.take());
        let slot = self.new_slot(ty, computed.span);
        if let Stmt::Val { value, .. } = &mut self.lines[index].stmt {
            *value = slot.get();
        }
        self.make_global(index, &mut Users::default());
        self.lines[index].start_with(slot.set(computed));
    }

    /// Does the same for the top-level values that the first lines force, if a capability may go into computing them.
    /// Gives the object among them, which holds `main`.
    pub(super) fn hand_over_started(&mut self, started: &[VarId]) -> Option<VarId> {
        let effectful = self.survey.users_through_subclasses(self.program).reached_from(&self.params);
        let mut object = None;
        for (index, &var) in started.iter().enumerate().filter(|(_, var)| effectful.contains(&Node::Var(**var))) {
            let Some(at) = self.program.globals.defs.iter().position(|def| def.var == var) else { continue };
            let Def { kind, function, .. } = &self.program.globals.defs[at];
            let ty = function.result.clone();
            if *kind == DefKind::Object {
                object = Some(var);
            } else if self.purity().is_certain(&ty.ty)
                && let Some(computed) = self.program.globals.defs[at].function.body.take()
            {
                let slot = self.new_slot(ty.ty, computed.span);
                self.program.globals.defs[at].function.body = Some(slot.get());
                self.lines[index].start_with(slot.set(computed));
            }
        }
        self.survey_again();
        object
    }

    /// Turns the line's variable into a global that starts with the line's value. The line is left to force it.
    pub(super) fn make_global(&mut self, index: usize, users: &mut Users) {
        let line = &mut self.lines[index];
        let Stmt::Val { var, ty, mutable, value, span } = &mut line.stmt else { return };
        let (var, ty, value, span) = (*var, ty.clone(), value.take(), *span);
        let kind = if *mutable { DefKind::Variable } else { DefKind::Lazy };
        line.stmt = Stmt::Expr(Expr::var(var, ty.ty.clone(), span));
        users.add(Node::Var(var), line.named.nodes.keys().copied());
        line.named.nodes.insert(Node::Var(var), span);
        self.add_global(var, kind, ty, value, span);
    }

    pub(super) fn add_global(&mut self, var: VarId, kind: DefKind, ty: Annotation, value: Expr, span: Span) {
        self.program.globals.defs.push(Def { var, kind, function: Function::value(ty, Some(value)), span });
    }
}

impl Line {
    pub fn forces(&self, global: VarId) -> bool {
        matches!(self.stmt, Stmt::Expr(Expr { kind: ExprKind::Var(var), .. }) if var == global)
    }

    pub fn start_with(&mut self, first: Stmt) {
        if let Stmt::Expr(forced) = &mut self.stmt {
            *forced = forced.take().after(vec![first]);
        }
    }
}
