//! Implicit classes: `n.doubled` is `Doubling(n).doubled`, if `n` has no such member and the class is in scope.

use crate::call::{Callable, Operand, Reference, Step, Steps};
use crate::checker::Checker;
use crate::expr::Fit;
use crate::infer::{Substitution, Subtyping};
use crate::names::ScopeId;
use crate::symbols::Terms;
use crate::tree::{Expr, ExprKind};
use crate::types::{ClassId, Type};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::Ident;

impl<'a> Checker<'a> {
    /// The constructor of the implicit class that would give the subject this member, and where it was found.
    pub(super) fn find_implicit_class(&mut self, subject: &Expr, name: Ident, fit: Fit) -> Option<Callable> {
        let mut found: Vec<(ClassId, Option<ScopeId>)> = Vec::new();
        for class in self.symbols.implicit_classes().to_vec() {
            if !self.accessible_members(class, name.name).is_empty() && self.wraps(class, subject, fit) {
                let frame = self.frame_that_offers(class, name.span);
                if frame.is_some()
                    || self
                        .implicit_scope(&subject.ty)
                        .iter()
                        .any(|&(_, holder)| self.symbols[class].owner == Some(holder))
                {
                    found.push((class, frame));
                }
            }
        }
        // As for givens, the innermost wins, and then the one that takes the narrowest type.
        let distance = |this: &Self, frame: Option<ScopeId>| {
            frame.and_then(|frame| this.scopes.enclosing().position(|other| other == frame)).unwrap_or(usize::MAX)
        };
        let nearest = found.iter().map(|&(_, frame)| distance(self, frame)).min()?;
        found.retain(|&(_, frame)| distance(self, frame) == nearest);
        let best = found.iter().copied().find(|&(class, _)| {
            let own = Expr { ty: self.class_param(class, 0).ty.ty, ..Expr::error(name.span) };
            found.iter().all(|&(other, _)| other == class || self.wraps(other, &own, Fit::Adapted))
        });
        if best.is_none() {
            let names: Vec<_> =
                found.iter().map(|&(class, _)| format!("`{}`", self.program.class_name(class))).collect();
            let error = Diagnostic::error(
                codes::OVERLOAD,
                name.span,
                format!("`{}` could come from {}", name.name, names.join(" or ")),
            );
            self.reports.add(error.help("wrap the value in the class that you mean"));
        }
        let (class, frame) = best.unwrap_or(found[0]);
        let constructor = Terms::from_slice(&[self.symbols[class].constructor]);
        let outer = match frame {
            Some(frame) => self.receiver_in_frame(frame, &constructor, name.span),
            None => self.enclosing_outer(class, name.span),
        };
        let at = Span { end: subject.span.start, ..subject.span };
        Some(Callable {
            is_new: true,
            ..Callable::new(outer, constructor, Ident { name: self.program.classes[class].name.text, span: at })
        })
    }

    fn frame_that_offers(&mut self, class: ClassId, at: Span) -> Option<ScopeId> {
        let (terms, frame) = self.lookup_term(self.program.classes[class].name.text)?;
        (terms.contains(&self.symbols[class].constructor) && at.start >= self.symbols[class].visible_from)
            .then_some(frame)
    }

    fn wraps(&mut self, class: ClassId, subject: &Expr, fit: Fit) -> bool {
        let (params, param) = (self.type_params(class), self.class_param(class, 0).ty.ty);
        self.probe(|this| {
            let mut substitution = Substitution::default();
            this.instantiate(&params, &mut substitution, subject.span);
            let ty = this.solver.substitute(param.by_name_result().unwrap_or(&param), &substitution);
            if fit == Fit::Adapted { this.weakly_conforms(subject, &ty) } else { this.conforms(&subject.ty, &ty) }
        })
    }

    /// If an implicit class's member refuses the arguments, the library may have one of that name for the wrapped value.
    pub(super) fn library_member_instead(
        &mut self,
        callable: &mut Callable,
        steps: &mut Steps<'a>,
    ) -> Option<Reference> {
        let ExprKind::New(class, args) = &callable.receiver.as_ref()?.kind else { return None };
        if !self.symbols.implicit_classes().contains(class) {
            return None;
        }
        let index = usize::from(self.symbols[*class].outer.is_some());
        let (conversion, terms) = self.conversion_with(&args.values.get(index)?.ty, callable.name.name)?;
        if self.has_fitting_overload(callable, steps) {
            return None;
        }
        let ExprKind::New(_, mut args) = callable.receiver.take()?.kind else { return None };
        let wrapper = self.convert(conversion, args.values.swap_remove(index), None);
        Some(Callable::new(Some(wrapper), terms, callable.name).into())
    }

    pub(super) fn wrap_in(&mut self, constructor: Callable, subject: Expr, expected: Option<&Type>) -> Expr {
        let span = subject.span;
        self.apply(constructor.into(), Steps::from([Step::operands([Operand::Typed(subject)], span)]), expected, span)
    }
}
