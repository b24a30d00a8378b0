//! Patterns of the form `C(p, q)`: case classes, sequences and extractors.

use super::has_named_part;
use crate::call::{Callable, Reference, Steps};
use crate::checker::Checker;
use crate::declare::{NamedType, TypePlace};
use crate::infer::{Substitution, Subtyping};
use crate::names::TypeName;
use crate::symbols::{Flavor, ident};
use crate::tree::{Annotation, Pattern, PatternKind};
use crate::types::{ClassId, Shape, Type};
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
        let (mut class, is_value) = match &reference {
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
            if matches!(self.symbols[holder].flavor, Flavor::Object(_)) {
                class = class.or(self.symbols[holder].companion);
            }
            let case_class = class.filter(|&class| self.symbols[class].is_case);
            let method = self.extractor_method(&extractor, case_class, scrutinee);
            if method.is_some() || case_class.is_none() && self.symbols.is_user_extension("unapply".into()) {
                return self.extractor_pattern(extractor, method, args, scrutinee, span);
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
        let written_args = written.as_ref().and_then(|written| self.args_as(&written.ty, class)).unwrap_or_default();
        let tested = self.tested_type(class, &written_args, scrutinee, span);
        let (narrowed, whole) = (self.without_aliases(&tested), self.type_for_fields(class, &tested));
        let ty = match written {
            Some(written) => self.with_unknowns(written, &tested),
            None => Annotation::inferred(tested),
        };
        if has_named_part(args) {
            return (self.named_fields_pattern(class, ty, args, scrutinee, span).0, narrowed);
        }
        let fields = self.case_fields(class);
        let is_repeated = !fields.is_empty() && self.class_param(class, fields.len() - 1).repeated.is_some();
        let fixed = fields.len() - usize::from(is_repeated);
        if let ([only], 2.., false) = (&fields[..], args.len(), is_repeated)
            && let field_type = self.field_type(&whole, *only)
            && let (Some((tuple, _)), Some(member)) = (self.tuple_elements(&field_type), self.symbols[*only].member())
        {
            let inner = self.case_class_pattern(tuple, None, args, &field_type, span).0;
            return (Pattern::test(ty, vec![(member, inner)], span), narrowed);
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
            let field_type = self.field_type(&whole, field);
            let part = if index < fixed {
                self.pattern(&args[index], &field_type)
            } else {
                self.sequence_pattern(&args[fixed..], &field_type, span)
            };
            if let Some(member) = self.symbols[field].member() {
                self.program.members[member].own = false;
                parts.push((member, part));
            }
        }
        (Pattern::test(ty, parts, span), narrowed)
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
}
