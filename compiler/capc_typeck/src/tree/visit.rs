//! A walk over the typed tree. An implementation overrides the nodes that it cares about, and calls the `walk_`
//! function of each to go on inside it. The walk does not enter the classes that a group lists.

use super::{Args, Case, Expr, ExprKind, Function, Pattern, PatternKind, Stmt};
use crate::types::{Type, TypeParam};

pub(crate) trait Visitor: Sized {
    fn ty(&mut self, _ty: &mut Type) {}

    fn expr(&mut self, expr: &mut Expr) {
        walk_expr(self, expr);
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        walk_stmt(self, stmt);
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        walk_pattern(self, pattern);
    }

    fn type_params(&mut self, params: &mut [TypeParam]) {
        params.iter_mut().flat_map(|param| [&mut param.lower, &mut param.upper]).for_each(|bound| self.ty(bound));
    }

    fn function(&mut self, function: &mut Function) {
        self.type_params(&mut function.type_params);
        function.params.iter_mut().for_each(|param| self.ty(&mut param.ty.ty));
        self.ty(&mut function.result.ty);
        function.body.iter_mut().for_each(|body| self.expr(body));
    }
}

pub(crate) fn walk_stmt(visitor: &mut impl Visitor, stmt: &mut Stmt) {
    match stmt {
        Stmt::Val { ty, value, .. } => {
            visitor.ty(&mut ty.ty);
            visitor.expr(value);
        }
        Stmt::Group(group) => group.defs.iter_mut().for_each(|def| visitor.function(&mut def.function)),
        Stmt::Expr(value) | Stmt::InitField(_, value) => visitor.expr(value),
        Stmt::InitParent { args, .. } => args.iter_mut().for_each(|arg| visitor.expr(arg)),
    }
}

pub(crate) fn walk_expr(visitor: &mut impl Visitor, expr: &mut Expr) {
    visitor.ty(&mut expr.ty);
    match &mut expr.kind {
        ExprKind::Literal(_) | ExprKind::Var(_) | ExprKind::Error => {}
        ExprKind::Assign(_, value) | ExprKind::Return(value) => visitor.expr(value),
        ExprKind::Call(_, args) | ExprKind::Prim(_, args) | ExprKind::New(_, args) => walk_args(visitor, args),
        ExprKind::Apply(receiver, args) | ExprKind::Select { receiver, args, .. } => {
            visitor.expr(receiver);
            walk_args(visitor, args);
        }
        ExprKind::Lambda(function) => visitor.function(function),
        ExprKind::Concat(parts) => parts.iter_mut().for_each(|part| visitor.expr(part)),
        ExprKind::List { element, items, nil, .. } => {
            visitor.ty(&mut element.ty);
            items.iter_mut().chain([&mut **nil]).for_each(|item| visitor.expr(item));
        }
        ExprKind::Ascribe(value, ty) => {
            visitor.ty(&mut ty.ty);
            visitor.expr(value);
        }
        ExprKind::Block(stmts, result) => {
            stmts.iter_mut().for_each(|stmt| visitor.stmt(stmt));
            visitor.expr(result);
        }
        ExprKind::If(condition, then, otherwise) => {
            [condition, then, otherwise].into_iter().for_each(|part| visitor.expr(part));
        }
        ExprKind::SetField(first, _, second) | ExprKind::While(first, second) | ExprKind::Finally(first, second) => {
            visitor.expr(first);
            visitor.expr(second);
        }
        ExprKind::Match(scrutinee, cases) => {
            visitor.expr(scrutinee);
            walk_cases(visitor, cases);
        }
        ExprKind::Try { capabilities, body, caught, cases } => {
            capabilities
                .iter_mut()
                .map(|capability| &mut capability.ty.ty)
                .chain([&mut **caught])
                .for_each(|ty| visitor.ty(ty));
            visitor.expr(body);
            walk_cases(visitor, cases);
        }
        ExprKind::Boundary { label, body } => {
            visitor.ty(&mut label.ty.ty);
            visitor.expr(body);
        }
    }
}

fn walk_args(visitor: &mut impl Visitor, args: &mut Args) {
    args.types.iter_mut().for_each(|arg| visitor.ty(&mut arg.ty));
    args.values.iter_mut().for_each(|arg| visitor.expr(arg));
}

fn walk_cases(visitor: &mut impl Visitor, cases: &mut [Case]) {
    for case in cases {
        visitor.pattern(&mut case.pattern);
        case.guard.iter_mut().chain([&mut case.body]).for_each(|expr| visitor.expr(expr));
    }
}

pub(crate) fn walk_pattern(visitor: &mut impl Visitor, pattern: &mut Pattern) {
    match &mut pattern.kind {
        PatternKind::Wildcard | PatternKind::Literal(_) => {}
        PatternKind::Bind(_, inner) => visitor.pattern(inner),
        PatternKind::Test { ty, fields } => {
            visitor.ty(&mut ty.ty);
            fields.iter_mut().for_each(|(_, field)| visitor.pattern(field));
        }
        PatternKind::Or(options) => options.iter_mut().for_each(|option| visitor.pattern(option)),
        PatternKind::View { pattern, view, result, .. } => {
            visitor.pattern(pattern);
            visitor.expr(view);
            visitor.pattern(result);
        }
    }
}
