//! Most of the library's collections have only a strict `filter`, which would test every element before the first is
//! used. So the last guards of a generator move into the function that uses it:
//!
//! ```text
//! for x <- xs if p(x) yield f(x)            xs.collect { case x if p(x) => f(x) }
//! for x <- xs if p(x); y <- ys yield y      xs.flatMap(x => if p(x) then ys.map(y => y) else Nil)
//! ```

use super::{Binder, Rest, Role};
use crate::checker::Checker;
use crate::infer::Solving;
use crate::symbols::ident;
use crate::tree::{Case, Expr};
use crate::types::Type;
use capc_core::Literal;
use capc_span::Span;
use capc_syntax::ast::{self, Enumerator};

impl<'a> Checker<'a> {
    /// The method and the function that take the guards at the start of `all`, if the source has no lazy filter.
    pub(super) fn fused_guards(
        &mut self,
        source: &Expr,
        binder: &Binder,
        all: Rest<'a>,
    ) -> Option<(&'static str, Role<'a>)> {
        let count = all.enumerators.iter().take_while(|it| matches!(it, Enumerator::Guard(_))).count();
        let (guards, enumerators) = all.enumerators.split_at(count);
        let mut own = enumerators.iter().take_while(|it| !matches!(it, Enumerator::Generator { .. }));
        let ty = self.force(&source.ty);
        let class = self.solver.class_of(&ty)?;
        let is_a =
            |this: &mut Self, name| this.library_class(name).is_some_and(|ancestor| this.derives(class, ancestor));
        if matches!(binder, Binder::Packed(_))
            || own.any(|it| matches!(it, Enumerator::Guard(_)))
            || self.sources.is_user_code(self.program.classes[class].span)
            || !is_a(self, "Iterable")
            || !self.accessible_members(class, "withFilter".into()).is_empty()
        {
            return None;
        }
        let rest = Rest { enumerators, ..all };
        match rest.is_nested() {
            false => Some(("collect", Role::Collect(guards, rest))),
            true => Some(("flatMap", Role::Expand(guards, rest))),
        }
    }

    fn all_guards(&mut self, guards: &'a [Enumerator], span: Span) -> Expr {
        let [Enumerator::Guard(guard), later @ ..] = guards else {
            return self.library.literal(Literal::Boolean(true), span);
        };
        let (first, no) = (self.condition(guard), self.library.literal(Literal::Boolean(false), span));
        let ty = no.ty.clone();
        Expr::branch(first, self.all_guards(later, span), no, ty, span)
    }

    pub(super) fn collecting(
        &mut self,
        pattern: &'a ast::Pattern,
        guards: &'a [Enumerator],
        rest: Rest<'a>,
        expected: Option<&Type>,
    ) -> Expr {
        let span = pattern.span.to(rest.body.span);
        let Some((_, args)) = expected.and_then(|expected| self.expected_partial_function(expected)) else {
            return Expr::error(span);
        };
        self.partial_function(&args, ident("element$", span), span, |this, element, result| {
            let case = this.in_new_scope(|this| {
                let (pattern, guard) = (this.pattern(pattern, &element.ty), this.all_guards(guards, span));
                let body = this.after_pattern(Some(result), |this, result| this.enumerate(rest, result));
                let body = this.coerce_to(body, this.solver.firm(Some(result)));
                Case { pattern, guard: Some(guard), body }
            });
            (element, vec![case])
        })
    }

    pub(super) fn expanding(
        &mut self,
        guards: &'a [Enumerator],
        rest: Rest<'a>,
        result: Option<&Type>,
        span: Span,
    ) -> Expr {
        let (condition, items) = (self.all_guards(guards, span), self.enumerate(rest, result));
        let (mut items, mut none) = (self.coerce_to(items, result), self.library_value("Nil", span));
        let ty = self.join_branches(vec![&mut items, &mut none], result);
        Expr::branch(condition, items, none, ty, span)
    }
}
