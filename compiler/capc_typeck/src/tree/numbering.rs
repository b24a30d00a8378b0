//! Gives each expression and annotation its `NodeId`. That comes last, since the checker copies nodes freely.

use super::visit::{Visitor, walk_expr, walk_pattern, walk_stmt};
use super::{Annotation, Class, Expr, ExprKind, Function, NodeId, Pattern, PatternKind, Program, Stmt};
use crate::session::Part;

#[derive(Default)]
pub(crate) struct Numbering {
    count: u32,
}

impl Program {
    pub(crate) fn number_nodes(&mut self) {
        let mut numbering = Numbering::default();
        self.globals.defs.iter_mut().for_each(|def| numbering.function(&mut def.function));
        self.members.values_mut().for_each(|member| numbering.function(&mut member.function));
        self.classes.values_mut().for_each(|class| numbering.class(class));
    }
}

impl Numbering {
    pub fn part(&mut self, Program { classes, members, .. }: &mut Program, part: &mut Part) {
        part.globals.defs.iter_mut().for_each(|def| self.function(&mut def.function));
        part.stmts.iter_mut().for_each(|stmt| self.stmt(stmt));
        part.classes.iter().for_each(|&class| self.class(&mut classes[class]));
        for &member in part.classes.iter().flat_map(|&class| &classes[class].members).chain(&part.members) {
            self.function(&mut members[member].function);
        }
    }

    fn class(&mut self, class: &mut Class) {
        self.annotations(class.params.iter_mut().map(|param| &mut param.ty).chain(&mut class.parents));
        class.init.iter_mut().for_each(|stmt| self.stmt(stmt));
    }

    fn next(&mut self) -> NodeId {
        self.count += 1;
        NodeId(self.count)
    }

    fn annotations<'a>(&mut self, annotations: impl IntoIterator<Item = &'a mut Annotation>) {
        annotations.into_iter().for_each(|annotation| annotation.id = self.next());
    }
}

impl Visitor for Numbering {
    fn function(&mut self, function: &mut Function) {
        self.annotations(function.params.iter_mut().map(|param| &mut param.ty).chain([&mut function.result]));
        function.body.iter_mut().for_each(|body| self.expr(body));
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        if let Stmt::Val { ty, .. } = stmt {
            ty.id = self.next();
        }
        walk_stmt(self, stmt);
    }

    fn expr(&mut self, expr: &mut Expr) {
        expr.id = self.next();
        match &mut expr.kind {
            ExprKind::Call(_, args)
            | ExprKind::Prim(_, args)
            | ExprKind::New(_, args)
            | ExprKind::Apply(_, args)
            | ExprKind::Select { args, .. } => self.annotations(&mut args.types),
            ExprKind::List { element: ty, .. } | ExprKind::Ascribe(_, ty) => ty.id = self.next(),
            ExprKind::Try { capabilities, .. } => self.annotations(capabilities.iter_mut().map(|param| &mut param.ty)),
            ExprKind::Boundary { label, .. } => label.ty.id = self.next(),
            _ => {}
        }
        walk_expr(self, expr);
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        if let PatternKind::Test { ty, .. } = &mut pattern.kind {
            ty.id = self.next();
        }
        walk_pattern(self, pattern);
    }
}
