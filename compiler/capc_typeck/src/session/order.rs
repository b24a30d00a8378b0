//! Where an entry's definitions stand among its statements: each just after the last of the entry's `val`s that it needs,
//! directly or not. Most need none, and stay ahead of all.

use super::{Part, Variable};
use crate::checker::Checker;
use crate::entry::dependencies::{Named, Node, Users, visit_class};
use crate::symbols::ident;
use crate::tree::visit::Visitor;
use crate::tree::{Annotation, Def, DefKind, Expr, Function, Group, Program, Stmt};
use crate::types::VarId;
use capc_span::{Diagnostic, Span, codes};

impl Checker<'_> {
    pub(super) fn put_in_order(&mut self, part: &mut Part, variables: &mut [Variable]) {
        let mut users = Users::default();
        for (node, named) in part.definitions(&mut self.program) {
            users.add(node, named.nodes.into_keys());
        }
        let mut lines = Vec::new();
        for mut stmt in std::mem::take(&mut part.stmts) {
            let mut named = Named::in_stmt(&mut self.program, &mut stmt);
            if let Stmt::Val { var, mutable: false, span, .. } = stmt
                && users.reached_from(&[var]).iter().any(|node| named.nodes.contains_key(node))
            {
                part.globals.defs.extend(self.make_lazy(&mut stmt, variables));
                users.add(Node::Var(var), named.nodes.keys().copied());
                named.nodes.insert(Node::Var(var), span);
            }
            lines.push((stmt, named));
        }
        let places = users.places(lines.iter().map(|(stmt, _)| stmt), &[]);
        for (index, (_, named)) in lines.iter().enumerate() {
            let mut uses = named.nodes.iter().filter_map(|(node, span)| Some((*span, *places.get(node)?)));
            if let Some((span, (_, awaited))) = uses.find(|(_, (before, _))| *before > index) {
                self.used_too_early(span, awaited);
            }
        }

        let mut groups: Vec<Group> = (0..=lines.len()).map(|_| Group::default()).collect();
        let place = |node| places.get(&node).map_or(0, |&(before, _)| before);
        let Group { defs, classes } = std::mem::take(&mut part.globals);
        defs.into_iter().for_each(|def| groups[place(Node::Var(def.var))].defs.push(def));
        classes.into_iter().for_each(|class| groups[place(Node::Class(class))].classes.push(class));
        part.globals = groups.remove(0);
        for ((stmt, _), group) in lines.into_iter().zip(groups) {
            part.stmts.push(stmt);
            if group.defs.len() + group.classes.len() > 0 {
                part.stmts.push(Stmt::Group(group));
            }
        }
    }

    /// For a `val` whose value names it, as that of a `LazyList` may. The statement is left to force it.
    fn make_lazy(&mut self, stmt: &mut Stmt, variables: &mut [Variable]) -> Option<Def> {
        let Stmt::Val { var, ty, value, span, .. } = stmt else { return None };
        let forced = self.program.new_var(ident("forced$", *span));
        variables.iter_mut().filter(|variable| variable.var == *var).for_each(|variable| variable.var = forced);
        let value = std::mem::replace(value, Expr::var(*var, ty.ty.clone(), *span));
        let result = std::mem::replace(ty, Annotation::inferred(ty.ty.clone()));
        let function = Function::value(result, Some(value));
        Some(Def { var: std::mem::replace(var, forced), kind: DefKind::Lazy, function, span: *span })
    }

    fn used_too_early(&mut self, span: Span, awaited: VarId) {
        let name = self.program.vars[awaited].name;
        let message = format!("this needs `{}`, which is defined later", name.text);
        let error = Diagnostic::error(codes::FORWARD_REFERENCE, span, message).label(name.span, "defined here");
        self.reports.add(error.help("move the definition up, or make it a `lazy val`"));
    }
}

impl Part {
    /// Each def and each class, local ones too, with what it names.
    pub(super) fn definitions(&mut self, program: &mut Program) -> Vec<(Node, Named)> {
        let mut definitions = Vec::new();
        for def in &mut self.globals.defs {
            let mut named = Named::default();
            named.function(&mut def.function);
            definitions.push((Node::Var(def.var), named));
        }
        for &class in &self.classes {
            let mut named = Named::default();
            visit_class(&mut named, program, class);
            named.lineage_and_self_type(&program.classes[class]);
            definitions.push((Node::Class(class), named));
        }
        definitions
    }
}
