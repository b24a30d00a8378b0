//! The last walk over a checked tree: it writes the solved variables into the types, and reaches what the tree names.

use super::Reach;
use crate::infer::Solving;
use crate::tree::*;
use crate::types::{ClassId, Shape, Type, TypeParam, VarId};

impl Reach<'_, '_> {
    pub(super) fn ty(&mut self, ty: &mut Type) {
        if self.note_classes(ty) {
            self.checker.solve_all(ty);
            *ty = self.checker.solver.resolve(ty);
            self.note_classes(ty);
        }
    }

    /// Tells whether the type holds a variable.
    fn note_classes(&mut self, ty: &Type) -> bool {
        let mut has_variable = matches!(ty.shape, Shape::Infer(_));
        if let Shape::Class(class, _) = ty.shape {
            self.class(class);
        }
        ty.any_part(|part| {
            has_variable |= self.note_classes(part);
            false
        });
        has_variable
    }

    pub(super) fn type_params(&mut self, params: &mut [TypeParam]) {
        params.iter_mut().flat_map(|param| [&mut param.lower, &mut param.upper]).for_each(|bound| self.ty(bound));
    }

    pub(super) fn function(&mut self, function: &mut Function) {
        self.type_params(&mut function.type_params);
        function.params.iter_mut().for_each(|param| self.ty(&mut param.ty.ty));
        self.ty(&mut function.result.ty);
        function.body.iter_mut().for_each(|body| self.expr(body));
    }

    fn var(&mut self, var: VarId) {
        // A local def is listed in its block's group, which has taken its body.
        if let Some(term) = self.checker.symbols.term_of_def(var)
            && !self.checker.symbols[term].is_local
        {
            self.term(term);
        }
    }

    fn member(&mut self, member: MemberId) {
        if let Some(term) = self.checker.symbols.term_of_member(member) {
            self.term(term);
        }
    }

    fn constructor_args(&mut self, class: ClassId, args: &mut Vec<Expr>) {
        self.class(class);
        if self.checker.symbols[class].outer.is_some_and(|outer| !outer.is_passed()) && !args.is_empty() {
            args.remove(0);
        }
    }

    pub(super) fn stmt(&mut self, stmt: &mut Stmt) {
        match stmt {
            Stmt::Val { ty, value, .. } => {
                self.ty(&mut ty.ty);
                self.expr(value);
            }
            Stmt::Group(group) => {
                group.defs.iter_mut().for_each(|def| self.function(&mut def.function));
                group.classes.iter().for_each(|&class| self.class(class));
            }
            Stmt::Expr(value) | Stmt::InitField(_, value) => self.expr(value),
            Stmt::InitParent { class, args, .. } => {
                self.constructor_args(*class, args);
                args.iter_mut().for_each(|arg| self.expr(arg));
            }
        }
    }

    fn args(&mut self, args: &mut Args) {
        args.types.iter_mut().for_each(|arg| self.ty(&mut arg.ty));
        args.values.iter_mut().for_each(|arg| self.expr(arg));
    }

    fn exprs<const N: usize>(&mut self, exprs: [&mut Expr; N]) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: &mut Expr) {
        self.ty(&mut expr.ty);
        match &mut expr.kind {
            ExprKind::Literal(_) | ExprKind::Error => {}
            ExprKind::Var(var) => self.var(*var),
            ExprKind::Assign(var, value) => {
                self.var(*var);
                self.expr(value);
            }
            ExprKind::Call(var, args) => {
                self.var(*var);
                self.args(args);
            }
            ExprKind::Apply(function, args) => {
                self.expr(function);
                self.args(args);
            }
            ExprKind::Lambda(function) => self.function(function),
            ExprKind::Prim(_, args) => self.args(args),
            ExprKind::Concat(parts) => parts.iter_mut().for_each(|part| self.expr(part)),
            ExprKind::New(class, args) => {
                self.constructor_args(*class, &mut args.values);
                self.args(args);
            }
            ExprKind::Select { receiver, member, args, .. } => {
                // `copy` passes on the outer object, in whichever form the original has it.
                let class = self.checker.program.members[*member].owner;
                if let Some(outer) =
                    self.checker.symbols[class].outer.filter(|outer| outer.member == *member && !outer.used)
                {
                    (*member, expr.ty) = (outer.stored_in(), Type::ANY);
                }
                self.member(*member);
                self.expr(receiver);
                self.args(args);
            }
            ExprKind::SetField(receiver, _, value) => self.exprs([receiver, value]),
            ExprKind::List { element, items, cons, nil } => {
                self.ty(&mut element.ty);
                self.class(*cons);
                items.iter_mut().chain([&mut **nil]).for_each(|item| self.expr(item));
            }
            ExprKind::Ascribe(value, ty) => {
                self.ty(&mut ty.ty);
                self.expr(value);
            }
            ExprKind::Block(stmts, result) => {
                stmts.iter_mut().for_each(|stmt| self.stmt(stmt));
                self.expr(result);
            }
            ExprKind::If(condition, then, otherwise) => self.exprs([condition, then, otherwise]),
            ExprKind::While(first, second) | ExprKind::Finally(first, second) => self.exprs([first, second]),
            ExprKind::Match(scrutinee, cases) => {
                self.expr(scrutinee);
                self.cases(cases);
            }
            ExprKind::Return(value) => self.expr(value),
            ExprKind::Try { capabilities, body, caught, cases } => {
                capabilities
                    .iter_mut()
                    .map(|capability| &mut capability.ty.ty)
                    .chain([caught])
                    .for_each(|ty| self.ty(ty));
                self.expr(body);
                self.cases(cases);
            }
            ExprKind::Boundary { label, body } => {
                self.ty(&mut label.ty.ty);
                self.expr(body);
            }
        }
    }

    fn cases(&mut self, cases: &mut [Case]) {
        for case in cases {
            self.pattern(&mut case.pattern);
            case.guard.iter_mut().chain([&mut case.body]).for_each(|expr| self.expr(expr));
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        match &mut pattern.kind {
            PatternKind::Wildcard | PatternKind::Literal(_) => {}
            PatternKind::Bind(_, inner) => self.pattern(inner),
            PatternKind::Test { ty, fields } => {
                self.ty(&mut ty.ty);
                fields.iter_mut().for_each(|(_, field)| self.pattern(field));
            }
            PatternKind::Or(options) => options.iter_mut().for_each(|option| self.pattern(option)),
            PatternKind::View { pattern, view, result, .. } => {
                self.pattern(pattern);
                self.expr(view);
                self.pattern(result);
            }
        }
    }
}
