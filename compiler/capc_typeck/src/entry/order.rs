//! The checks that a script makes sense from top to bottom.

use super::dependencies::{Node, Users};
use super::placement::Placement;
use crate::reports::Reports;
use crate::tree::{DefKind, Expr, Stmt};
use capc_span::{Diagnostic, Span, codes};

impl Placement<'_> {
    /// A stray statement would otherwise turn a program into a script that does next to nothing.
    pub(super) fn check_main_is_called(&self, users: &Users, script: Span, reports: &mut Reports) {
        let plain_defs = self.program.globals.defs.iter().filter(|def| def.kind == DefKind::Plain).map(|def| def.var);
        let name = |var| self.program.vars[var].name;
        let mains: Vec<_> =
            plain_defs.filter(|&var| name(var).text == "main" && self.sources.is_user_code(name(var).span)).collect();
        let reached = users.reached_from(&mains);
        if let Some(&main) = mains.first()
            && !self.lines.iter().any(|line| line.names_any(&reached))
        {
            let message = "this statement makes the file a script, and nothing in it calls `main`";
            let error =
                Diagnostic::error(codes::ENTRY_POINT, script, message).label(name(main).span, "this would never run");
            reports.add(error.help("move the statement into `main`, or call `main`"));
        }
    }

    /// Makes a lazy val of each `val` whose value names it, as that of a `LazyList` may.
    pub(super) fn defer_recursive_values(&mut self, users: &mut Users) {
        for index in 0..self.lines.len() {
            let Stmt::Val { var, mutable: false, .. } = self.lines[index].stmt else { continue };
            if self.lines[index].names_any(&users.reached_from(&[var])) {
                self.make_global(index, users);
            }
        }
    }

    pub(super) fn check_order(&mut self, users: &Users, reports: &mut Reports) {
        let places = self.places(users);
        for (index, line) in self.lines.iter_mut().enumerate() {
            let mut uses = line.named.nodes.iter().filter_map(|(node, span)| Some((*node, *span, *places.get(node)?)));
            let Some((node, span, (_, awaited))) = uses.find(|(_, _, (before, _))| *before > index) else { continue };
            let name = self.program.vars[awaited].name;
            let message = match node {
                _ if node == Node::Var(awaited) => format!("`{}` is used before it is defined", name.text),
                _ => format!("this needs `{}`, which is defined later", name.text),
            };
            let error = Diagnostic::error(codes::FORWARD_REFERENCE, span, message).label(name.span, "defined here");
            reports.add(
                error.note("a script runs from top to bottom").help("move the definition up, or make it a `lazy val`"),
            );
            if let Stmt::Val { value, .. } | Stmt::Expr(value) = &mut line.stmt {
                *value = Expr::error(value.span);
            }
        }
    }
}
