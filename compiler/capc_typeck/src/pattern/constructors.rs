//! Patterns of the form `C(p, q)`: case classes, sequences and extractors.

use super::has_named_part;
use crate::call::{Callable, Operand, Reference, Step, Steps};
use crate::checker::Checker;
use crate::declare::{NamedType, TypePlace};
use crate::infer::{Solving, Substitution, Subtyping};
use crate::names::TypeName;
use crate::symbols::{TermId, ident};
use crate::tree::{Annotation, Expr, Pattern, PatternKind};
use crate::types::{ClassId, Shape, Type};
use capc_core::{Builtin, Literal};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

impl<'a> Checker<'a> {
    pub(super) fn constructor_pattern(
        &mut self,
        path: &[Ident],
        type_args: &'a [ast::Type],
        args: &'a [ast::Pattern],
        scrutinee: &Type,
        span: Span,
    ) -> (Pattern, Type) {
        let name = path[path.len() - 1];
        let reference = match path {
            [name] => self.pattern_head(*name),
            _ => self.path_reference(path),
        };
        let (class, is_value) = match &reference {
            Reference::Callable(callable) => (
                self.symbols.constructor_among(&callable.terms),
                callable.terms.iter().any(|&term| self.symbols.constructor_among(&[term]).is_none()),
            ),
            _ => (None, true),
        };
        if is_value {
            let extractor = self.apply(reference, Steps::new(), None, path[0].span.to(name.span));
            let Some(holder) = self.solver.class_of(&extractor.ty) else {
                self.unknown_member(&extractor.ty, ident("unapply", name.span));
                return self.refused_pattern(args, span);
            };
            if Some(holder) == self.library_object("List") {
                return self.list_pattern(args, scrutinee, span);
            }
            for method in ["unapply", "unapplySeq"] {
                if let Some(&method) = self.accessible_members(holder, method.into()).first() {
                    return self.extractor_pattern(extractor, method, args, scrutinee, span);
                }
            }
        }
        let Some(class) = class.filter(|&class| self.symbols[class].is_case) else {
            let error = Diagnostic::error(
                codes::PATTERN,
                name.span,
                format!("`{}` is not a case class, and has no `unapply`", name.name),
            );
            self.reports.add(error.help(format!("make it a `case class`, or test for it with `x: {}`", name.name)));
            return self.refused_pattern(args, span);
        };
        self.note_use(name, self.program.classes[class].name.span);
        let named = NamedType { name: TypeName::Class(class), receiver: None };
        let written = (!type_args.is_empty())
            .then(|| Annotation::written(self.applied_type(&named, type_args, TypePlace::Pattern, span), span));
        let (test, narrowed) = self.case_class_pattern(class, written, args, scrutinee, span);
        (self.with_owner_test(test, &narrowed, path, scrutinee), narrowed)
    }

    /// A def is never the head of a pattern, so inside `List` the method `::` does not hide the class.
    fn pattern_head(&mut self, name: Ident) -> Reference {
        let found = self.find_in_frames(|this, frame| {
            let mut terms = this.terms_in_frame(frame, name.name);
            terms.retain(|term| this.symbols[*term].header().is_none());
            (!terms.is_empty()).then_some((terms, frame))
        });
        match found {
            Some((terms, frame))
                if self
                    .lookup_term(name.name)
                    .is_some_and(|(all, _)| all.iter().any(|&term| self.symbols[term].header().is_some())) =>
            {
                Callable::new(self.receiver_in_frame(frame, &terms, name.span), terms, name).into()
            }
            _ => self.identifier(name),
        }
    }

    pub(super) fn case_class_pattern(
        &mut self,
        class: ClassId,
        written: Option<Annotation>,
        args: &'a [ast::Pattern],
        scrutinee: &Type,
        span: Span,
    ) -> (Pattern, Type) {
        if matches!(self.solver.shape(scrutinee), Shape::Infer(_)) && self.is_tuple_class(class) {
            let params = self.type_params(class);
            let unknown = self.instantiate(&params, &mut Substitution::default(), span);
            self.unify(scrutinee, &Type::class(class, unknown));
        }
        if !self.may_be_instance(scrutinee, class) {
            self.impossible_pattern(&self.program.this_type(class), scrutinee, span);
            return self.refused_pattern(args, span);
        }
        let ty = written.unwrap_or_else(|| {
            let ty = self.pattern_type(class, scrutinee);
            Annotation::inferred(if self.args_as(scrutinee, class).is_some() {
                ty
            } else {
                self.name_unknowns(ty, span)
            })
        });
        if has_named_part(args) {
            return self.named_fields_pattern(class, ty, args, scrutinee, span);
        }
        let fields = self.case_fields(class);
        let is_repeated = !fields.is_empty() && self.class_param(class, fields.len() - 1).repeated.is_some();
        let fixed = fields.len() - usize::from(is_repeated);
        if let ([only], 2.., false) = (&fields[..], args.len(), is_repeated)
            && let field_type = self.field_type(&ty.ty, *only)
            && let (Some((tuple, _)), Some(member)) = (self.tuple_elements(&field_type), self.symbols[*only].member())
        {
            let inner = self.case_class_pattern(tuple, None, args, &field_type, span).0;
            return (Pattern::test(ty.clone(), vec![(member, inner)], span), ty.ty);
        }
        if args.len() < fixed || args.len() > fixed && !is_repeated {
            let fields = crate::display::count(fields.len(), "field");
            self.reports.error(
                codes::PATTERN,
                span,
                format!("`{}` has {fields}, but the pattern has {}", self.program.class_name(class), args.len()),
            );
            return self.refused_pattern(args, span);
        }
        let mut parts = Vec::new();
        for (index, field) in fields.into_iter().enumerate() {
            let field_type = self.field_type(&ty.ty, field);
            let part = match args.get(index).filter(|_| index < fixed) {
                Some(arg) => self.pattern(arg, &field_type),
                None => self.sequence_pattern(&args[fixed..], &field_type, span),
            };
            if let Some(member) = self.symbols[field].member() {
                self.program.members[member].own = false;
                parts.push((member, part));
            }
        }
        (Pattern::test(ty.clone(), parts, span), ty.ty)
    }

    /// `List(a, b)` is `a :: b :: Nil`.
    pub(super) fn list_pattern(&mut self, args: &'a [ast::Pattern], scrutinee: &Type, span: Span) -> (Pattern, Type) {
        let (Some(list), Some(cons), Some(nil)) =
            (self.library_class("List"), self.library_class("::"), self.library_object("Nil"))
        else {
            return self.refused_pattern(args, span);
        };
        if !self.may_be_instance(scrutinee, list) {
            self.impossible_pattern(&self.program.this_type(list), scrutinee, span);
            return self.refused_pattern(args, span);
        }
        let (list_type, cons_type) = (self.pattern_type(list, scrutinee), self.pattern_type(cons, scrutinee));
        let fields = self.case_fields(cons);
        let element = self.field_type(&cons_type, fields[0]);
        let (elements, rest) = match args.split_last() {
            Some((ast::Pattern { kind: ast::PatternKind::Rest(name), span }, elements)) => {
                (elements, Some(name.unwrap_or(ident("_", *span))))
            }
            _ => (args, None),
        };
        let elements: Vec<_> = elements.iter().map(|arg| self.pattern(arg, &element)).collect();
        let end = match rest {
            Some(name) => {
                let inner = match elements.is_empty() && self.args_as(scrutinee, list).is_none() {
                    true => Pattern::test(Annotation::inferred(list_type.clone()), Vec::new(), span),
                    false => Pattern::wildcard(span),
                };
                Pattern { kind: PatternKind::Bind(self.bind(name, list_type.clone()), Box::new(inner)), span }
            }
            None => Pattern::test(Annotation::inferred(Type::class(nil, [])), Vec::new(), span),
        };
        let members: Vec<_> = fields.iter().filter_map(|&field| self.symbols[field].member()).collect();
        members.iter().for_each(|&member| self.program.members[member].own = false);
        let pattern = elements.into_iter().rev().fold(end, |tail, head| {
            Pattern::test(
                Annotation::inferred(cons_type.clone()),
                members.iter().copied().zip([head, tail]).collect(),
                span,
            )
        });
        (pattern, list_type)
    }

    fn extractor_pattern(
        &mut self,
        extractor: Expr,
        method: TermId,
        args: &'a [ast::Pattern],
        scrutinee: &Type,
        span: Span,
    ) -> (Pattern, Type) {
        let accepted = self.signature(method).params.first().map(|param| param.ty.ty.clone());
        let (test, narrowed) = match accepted.as_ref().map(|ty| &ty.shape) {
            Some(&Shape::Class(class, _))
                if self.args_as(scrutinee, class).is_none()
                    && !accepted.as_ref().is_some_and(|ty| self.could_conform(scrutinee, ty)) =>
            {
                if !self.may_be_instance(scrutinee, class) {
                    self.impossible_pattern(&self.program.this_type(class), scrutinee, span);
                    return self.refused_pattern(args, span);
                }
                let ty = self.pattern_type(class, scrutinee);
                (Pattern::test(Annotation::inferred(ty.clone()), Vec::new(), span), ty)
            }
            _ => (Pattern::wildcard(span), scrutinee.clone()),
        };
        let (var, name) = (
            self.program.new_var(ident("matched$", span)),
            Ident { name: self.symbols[method].name, span: extractor.span },
        );
        let steps = Steps::from([Step::operands([Operand::Typed(Expr::var(var, narrowed.clone(), span))], span)]);
        let view = self.call_member(extractor, name, steps, None, span);
        let ty = self.force(&view.ty);
        let option = self.library_class("Option").and_then(|option| self.args_as(&ty, option));
        let content = option.as_ref().map_or(ty.clone(), |args| self.force(&args[0]));
        let inner = match args {
            _ if content.is_error() => self.refused_pattern(args, span).0,
            _ if name.name == "unapplySeq" => self.sequence_pattern(args, &content, span),
            [] if self.builtin_of(&ty) == Some(Builtin::Boolean) => {
                Pattern { kind: PatternKind::Literal(Literal::Boolean(true)), span }
            }
            [only] if option.is_some() && !has_named_part(args) => self.pattern(only, &content),
            _ => match self.solver.class_of(&content).and_then(|class| self.case_ancestor(class)) {
                Some(class) => self.case_class_pattern(class, None, args, &content, span).0,
                None => {
                    let message = format!(
                        "this extractor gives `{}`, which does not fit {}",
                        self.show(&ty, span),
                        crate::display::count(args.len(), "pattern")
                    );
                    self.reports.error(codes::PATTERN, span, message);
                    self.refused_pattern(args, span).0
                }
            },
        };
        let result = match self.library_class("Some").filter(|_| option.is_some()) {
            Some(some) => {
                let field = self.case_fields(some).first().and_then(|&field| self.symbols[field].member());
                Pattern::test(
                    Annotation::inferred(Type::class(some, [content])),
                    field.map(|field| (field, inner)).into_iter().collect(),
                    span,
                )
            }
            None => inner,
        };
        (test.view(var, view, result), narrowed)
    }
}
