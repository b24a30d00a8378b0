//! `x = e`, `a(i) = e`, and their compound forms such as `x += e`.

use crate::call::{Operand, Reference, Selection, Step, Steps};
use crate::checker::Checker;
use crate::infer::Solving;
use crate::symbols::ident;
use crate::tree::{Expr, ExprKind, MemberId, MemberKind, Stmt};
use crate::types::{Type, VarId};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

pub fn is_assignment_operator(name: &str) -> bool {
    name.ends_with('=')
        && !name.starts_with('=')
        && !name.starts_with(char::is_alphanumeric)
        && !matches!(name, "<=" | ">=" | "!=")
}

/// Something that can be assigned to.
enum Place {
    Variable(VarId, Type),
    Field(Expr, MemberId, Type),
    Setter(Reference),
}

impl<'a> Checker<'a> {
    pub(super) fn assignment(&mut self, target: &'a ast::Expr, value: &'a ast::Expr, span: Span) -> Expr {
        if let ast::ExprKind::Apply { function, args } = &target.kind {
            let receiver = self.infer(function, None);
            let operands = args.args.iter().map(|arg| &arg.value).chain([value]).map(Operand::Written);
            return self.update(receiver, operands.collect(), target.span, span);
        }
        let current = self.infer(target, None);
        match self.place(current, target) {
            Some(place) => self.store(place, Operand::Written(value), span),
            None => self.abandon(Steps::from([Step::operands([Operand::Written(value)], span)]), span),
        }
    }

    fn update(&mut self, receiver: Expr, operands: Vec<Operand<'a>>, target: Span, span: Span) -> Expr {
        let ty = self.force(&receiver.ty);
        let steps = Steps::from([Step::operands(operands, span)]);
        match self.try_select(receiver, ident("update", target)) {
            Selection::Found(reference) => self.apply(reference, steps, None, span),
            Selection::Absent(_) => {
                let message =
                    format!("the elements of `{}` cannot be assigned: it has no `update` method", self.show(&ty, span));
                let error = Diagnostic::error(codes::NOT_ASSIGNABLE, target, message);
                self.reports
                    .add(error.help("use an `Array` or a `mutable` collection, or make a changed copy with `updated`"));
                self.abandon(steps, span)
            }
        }
    }

    /// Where the value `current` was read from. Gives `None` after an error.
    fn place(&mut self, current: Expr, target: &'a ast::Expr) -> Option<Place> {
        let name = match &target.kind {
            ast::ExprKind::Ident(name) | ast::ExprKind::Select { name, .. } => Some(*name),
            _ => None,
        };
        let setter = name.map(|name| ident(&format!("{}_=", name.name), name.span));
        if let (ExprKind::Select { after: Some(_), .. }, ast::ExprKind::Select { receiver, .. }, Some(setter)) =
            (&current.kind, &target.kind, setter)
        {
            return Some(Place::Setter(self.selection(receiver, setter)));
        }
        let mut definition = Span::NONE;
        let receiver = match current.kind {
            ExprKind::Error => return None,
            ExprKind::Var(var) if self.symbols.is_mutable(var) => return Some(Place::Variable(var, current.ty)),
            ExprKind::Select { receiver, member, .. } if self.program.members[member].kind == MemberKind::Var => {
                return Some(Place::Field(*receiver, member, current.ty));
            }
            ExprKind::Select { receiver, member, .. } => {
                definition = self.program.members[member].name.span;
                Some(*receiver)
            }
            ExprKind::Var(var) => {
                definition = self.program.vars[var].name.span;
                None
            }
            ExprKind::Call(_, args) => args.values.into_iter().next(),
            _ => None,
        };
        match (setter, receiver) {
            (Some(setter), Some(receiver)) => {
                if let Selection::Found(reference) = self.try_select(receiver, setter) {
                    return Some(Place::Setter(reference));
                }
            }
            (Some(setter), None) if self.lookup_term(setter.name).is_some() => {
                return Some(Place::Setter(self.identifier(setter)));
            }
            _ => {}
        }
        let subject = name.map_or("this".into(), |name| format!("`{}`", name.name));
        let error = Diagnostic::error(
            codes::NOT_ASSIGNABLE,
            target.span,
            format!("{subject} is not a `var`, so it cannot be assigned"),
        );
        self.reports.add(if self.sources.is_user_code(definition) {
            error.label(definition, "defined here")
        } else {
            error
        });
        None
    }

    fn store(&mut self, place: Place, value: Operand<'a>, span: Span) -> Expr {
        match place {
            Place::Variable(var, ty) => Expr::new(
                ExprKind::Assign(var, Box::new(self.check_operand(value, &ty))),
                self.library.unit_type(),
                span,
            ),
            Place::Field(receiver, member, ty) => {
                let value = self.check_operand(value, &ty);
                self.set_field(receiver, member, value, span)
            }
            Place::Setter(setter) => self.apply(setter, Steps::from([Step::operands([value], span)]), None, span),
        }
    }

    /// Calls `op` if the left side has it, and otherwise assigns the result of `op` without its `=`.
    pub(super) fn compound_assignment(
        &mut self,
        target: &'a ast::Expr,
        op: Ident,
        right: &'a ast::Expr,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let mut prelude = Vec::new();
        let (current, element) = self.read_target(target, &mut prelude);
        let steps = Steps::from([Step::infix(right)]);
        let mut current = match self.try_select(current, op) {
            Selection::Found(reference) => return self.apply(reference, steps, expected, span).after(prelude),
            Selection::Absent(current) => *current,
        };
        let op = ident(&op.name[..op.name.len() - 1], op.span);
        let ty = current.ty.clone();
        if let Some((receiver, indices)) = element {
            let value = self.call_member(current, op, steps, Some(&ty), span);
            let operands = indices.into_iter().chain([value]).map(Operand::Typed).collect();
            return self.update(receiver, operands, target.span, span).after(prelude);
        }
        match &mut current.kind {
            ExprKind::Select { receiver, .. } => self.stabilise(receiver, &mut prelude),
            ExprKind::Call(_, args) => args.values.iter_mut().for_each(|value| self.stabilise(value, &mut prelude)),
            _ => {}
        }
        let Some(place) = self.place(current.clone(), target) else { return self.abandon(steps, span) };
        let value = self.call_member(current, op, steps, Some(&ty), span);
        self.store(place, Operand::Typed(value), span).after(prelude)
    }

    /// The target's value. For `a(i)`, also `a` and `i`, which `prelude` evaluates once.
    fn read_target(&mut self, target: &'a ast::Expr, prelude: &mut Vec<Stmt>) -> (Expr, Option<(Expr, Vec<Expr>)>) {
        let ast::ExprKind::Apply { function, args } = &target.kind else { return (self.infer(target, None), None) };
        let (reference, mut steps) = self.spine(function);
        if self.awaits_arguments(&reference, &steps) {
            steps.push_back(Step::written(args));
            return (self.apply(reference, steps, None, target.span), None);
        }
        let mut receiver = self.apply(reference, steps, None, function.span);
        self.stabilise(&mut receiver, prelude);
        let mut indices: Vec<_> = args.args.iter().map(|arg| self.infer(&arg.value, None)).collect();
        indices.iter_mut().for_each(|index| self.stabilise(index, prelude));
        let steps = Steps::from([Step::operands(indices.iter().cloned().map(Operand::Typed), args.span)]);
        (self.apply(Reference::Value(receiver.clone()), steps, None, target.span), Some((receiver, indices)))
    }
}
