//! Gives each expression its `NodeId`. That comes last, since the checker copies nodes freely.

use super::visit::{Visitor, walk_expr};
use super::{Expr, Program};

#[derive(Default)]
struct Numbering {
    count: u32,
}

impl Program {
    pub(crate) fn number_nodes(&mut self) {
        let mut numbering = Numbering::default();
        self.globals.defs.iter_mut().for_each(|def| numbering.function(&mut def.function));
        self.members.values_mut().for_each(|member| numbering.function(&mut member.function));
        self.classes.values_mut().flat_map(|class| &mut class.init).for_each(|stmt| numbering.stmt(stmt));
    }
}

impl Visitor for Numbering {
    fn expr(&mut self, expr: &mut Expr) {
        self.count += 1;
        expr.number = self.count;
        walk_expr(self, expr);
    }
}
