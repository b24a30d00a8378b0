//! Patterns that call an `unapply` or an `unapplySeq`.
//!
//! The result may be a `Boolean`, a product (anything with `_1`, `_2` and so on, or a case class), or something with
//! `isEmpty` and `get`, such as an `Option`, whose content is the one part or a product of them.

use super::has_named_part;
use crate::call::{Operand, Step, Steps};
use crate::checker::Checker;
use crate::infer::{Solving, Subtyping};
use crate::symbols::{TermId, ident};
use crate::tree::{Annotation, Expr, Pattern};
use crate::types::{ClassId, Shape, Type};
use capc_core::{Builtin, Literal};
use capc_span::{Span, codes};
use capc_syntax::ast::{self, Ident};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Parts {
    Fixed,
    /// From `unapplySeq`: the last part is a sequence, which takes the remaining patterns.
    EndInSequence,
}

impl<'a> Checker<'a> {
    /// The overload that suits the scrutinee. `None` leaves the pattern to `case_class`, whose companion the extractor is.
    pub(super) fn extractor_method(
        &mut self,
        extractor: &Expr,
        case_class: Option<ClassId>,
        scrutinee: &Type,
    ) -> Option<TermId> {
        let holder = self.solver.class_of(&extractor.ty)?;
        let mut methods = self.accessible_members(holder, "unapply".into());
        methods.extend(self.accessible_members(holder, "unapplySeq".into()));
        let accepted: Vec<_> = methods.iter().map(|&method| (method, self.accepted_class(extractor, method))).collect();
        let known = self.solver.class_of(scrutinee);
        if let Some(case_class) = case_class
            && accepted.iter().all(|&(_, class)| class != Some(case_class))
            && known.is_some_and(|known| self.derives(known, case_class))
            && accepted.iter().all(|&(_, class)| class.is_some_and(|class| !self.may_be_instance(scrutinee, class)))
        {
            return None;
        }
        let certain =
            accepted.iter().find(|&&(_, class)| class.is_none_or(|class| self.args_as(scrutinee, class).is_some()));
        let possible = certain.or_else(|| {
            accepted.iter().find(|&&(_, class)| class.is_some_and(|class| self.may_be_instance(scrutinee, class)))
        });
        possible.or(accepted.first()).map(|&(method, _)| method)
    }

    fn accepted_type(&mut self, extractor: &Expr, method: TermId) -> Option<Type> {
        let signature = self.signature(method);
        let param = signature.params_of(signature.explicit_clauses().next()?).first()?;
        let (substitution, _) = self.receiver_substitution(method, Some(extractor));
        Some(self.solver.substitute(&param.ty.ty, &substitution))
    }

    fn accepted_class(&mut self, extractor: &Expr, method: TermId) -> Option<ClassId> {
        let accepted = self.accepted_type(extractor, method)?;
        self.solver.class_of(&accepted)
    }

    /// Without a `method`, the `unapply` is an extension.
    pub(super) fn extractor_pattern(
        &mut self,
        extractor: Expr,
        method: Option<TermId>,
        args: &'a [ast::Pattern],
        scrutinee: &Type,
        span: Span,
    ) -> (Pattern, Type) {
        let accepted = method
            .and_then(|method| self.accepted_type(&extractor, method))
            .map(|accepted| self.solver.upper_bound(&accepted));
        let (test, narrowed) = match accepted {
            Some(ref accepted @ Type { shape: Shape::Class(class, _), .. })
                if self.args_as(scrutinee, class).is_none() && !self.could_conform(scrutinee, accepted) =>
            {
                if !self.may_be_instance(scrutinee, class) {
                    self.impossible_pattern(&self.program.this_type(class), scrutinee, span);
                    return self.refused_pattern(args, span);
                }
                let tested = self.tested_type(class, &[], scrutinee, span);
                let narrowed = self.without_aliases(&tested);
                (Pattern::test(Annotation::inferred(tested), Vec::new(), span), narrowed)
            }
            _ => (Pattern::wildcard(span), scrutinee.clone()),
        };
        let (var, name) = (
            self.program.new_var(ident("matched$", span)),
            Ident { name: method.map_or("unapply".into(), |method| self.symbols[method].name), span: extractor.span },
        );
        let steps = Steps::from([Step::operands([Operand::Typed(Expr::var(var, narrowed.clone(), span))], span)]);
        let mark = self.solver.mark();
        let view = self.call_member(extractor, name, steps, None, span);
        self.settle(mark);
        let result = self.solver.head(&view.ty);
        let form = if name.name == "unapplySeq" { Parts::EndInSequence } else { Parts::Fixed };
        (test.view(var, view, self.result_pattern(&result, form, args, span)), narrowed)
    }

    fn result_pattern(&mut self, result: &Type, form: Parts, args: &'a [ast::Pattern], span: Span) -> Pattern {
        if args.is_empty() && form == Parts::Fixed && self.builtin_of(result) == Some(Builtin::Boolean) {
            return self.literal_pattern(Literal::Boolean(true), result, span);
        }
        if let (Some(option), Some(some)) = (self.library_class("Option"), self.library_class("Some"))
            && let Some(content) = self.args_as(result, option)
        {
            let inner = self.content_pattern(&content[0], result, form, args, span);
            let field = self.case_fields(some).first().and_then(|&field| self.symbols[field].member());
            return Pattern::test(
                Annotation::inferred(Type::class(some, [content[0].clone()])),
                field.map(|field| (field, inner)).into_iter().collect(),
                span,
            );
        }
        let is_case = self.solver.class_of(result).and_then(|class| self.case_ancestor(class)).is_some();
        let is_product = is_case && form == Parts::Fixed && self.product_arity(result) == args.len();
        if is_product
            || !["isEmpty", "get"].iter().all(|name| self.has_member(result, name))
            || self.is_sequence(result)
        {
            return self.parts_pattern(result, result, form, args, span);
        }
        let pattern = self.member_view(Pattern::wildcard(span), result, "isEmpty", |this, ty| {
            this.literal_pattern(Literal::Boolean(false), ty, span)
        });
        self.member_view(pattern, result, "get", |this, content| {
            this.content_pattern(content, result, form, args, span)
        })
    }

    fn content_pattern(
        &mut self,
        content: &Type,
        result: &Type,
        form: Parts,
        args: &'a [ast::Pattern],
        span: Span,
    ) -> Pattern {
        match args {
            [only] if form == Parts::Fixed && !has_named_part(args) => self.pattern(only, content),
            [] if self.builtin_of(content) == Some(Builtin::Unit) => Pattern::wildcard(span),
            _ => self.parts_pattern(content, result, form, args, span),
        }
    }

    /// Takes apart `whole`, which is the extractor's `result` or its content.
    fn parts_pattern(
        &mut self,
        whole: &Type,
        result: &Type,
        form: Parts,
        args: &'a [ast::Pattern],
        span: Span,
    ) -> Pattern {
        let arity = self.product_arity(whole);
        let case_class = self.solver.class_of(whole).and_then(|class| self.case_ancestor(class));
        match (form, case_class) {
            _ if self.solver.has_error(whole) => self.refused_pattern(args, span).0,
            (Parts::EndInSequence, _) if arity == 0 || self.is_sequence(whole) => {
                self.sequence_pattern(args, whole, span)
            }
            (Parts::Fixed, Some(class)) if !self.has_member(whole, "_1") || self.is_tuple_class(class) => {
                self.case_class_pattern(class, None, args, whole, span).0
            }
            _ if arity > 0 && (arity == args.len() || form == Parts::EndInSequence && arity <= args.len() + 1) => {
                (0..arity).fold(Pattern::wildcard(span), |pattern, index| {
                    let name = match case_class {
                        Some(class) if !self.has_member(whole, "_1") => {
                            self.symbols[self.case_fields(class)[index]].name.to_string()
                        }
                        _ => format!("_{}", index + 1),
                    };
                    self.member_view(pattern, whole, &name, |this, part| {
                        if form == Parts::EndInSequence && index + 1 == arity {
                            this.sequence_pattern(&args[index..], part, span)
                        } else {
                            this.pattern(&args[index], part)
                        }
                    })
                })
            }
            _ => {
                let message = format!(
                    "this extractor gives `{}`, which does not fit {}",
                    self.show(result, span),
                    crate::display::count(args.len(), "pattern")
                );
                self.reports.error(codes::PATTERN, span, message);
                self.refused_pattern(args, span).0
            }
        }
    }

    /// `pattern`, and then a pattern for a member of the value, which has the type `ty`.
    fn member_view(
        &mut self,
        pattern: Pattern,
        ty: &Type,
        member: &str,
        inner: impl FnOnce(&mut Self, &Type) -> Pattern,
    ) -> Pattern {
        let span = pattern.span;
        let var = self.program.new_var(ident("matched$", span));
        let value = self.call_member(
            Expr::var(var, ty.clone(), span),
            ident(member, Span { end: span.start, ..span }),
            Steps::new(),
            None,
            span,
        );
        let inner = inner(self, &value.ty);
        pattern.view(var, value, inner)
    }

    fn product_arity(&mut self, ty: &Type) -> usize {
        let selectors = (1..).take_while(|index| self.has_member(ty, &format!("_{index}"))).count();
        match self.solver.class_of(ty).and_then(|class| self.case_ancestor(class)) {
            Some(class) if selectors == 0 => self.case_fields(class).len(),
            _ => selectors,
        }
    }

    fn is_sequence(&mut self, ty: &Type) -> bool {
        self.library_class("Seq").is_some_and(|seq| self.args_as(ty, seq).is_some())
    }

    fn has_member(&mut self, ty: &Type, name: &str) -> bool {
        self.solver.class_of(ty).is_some_and(|class| !self.accessible_members(class, name.into()).is_empty())
    }
}
