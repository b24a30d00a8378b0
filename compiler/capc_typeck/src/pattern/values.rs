//! Patterns that stand for one value: literals, and the names of `val`s and objects.

use crate::call::{Reference, Steps};
use crate::checker::Checker;
use crate::expr::convert_literal;
use crate::infer::Subtyping;
use crate::symbols::{Flavor, ident};
use crate::tree::{Annotation, Expr, Pattern, PatternKind};
use crate::types::{ClassId, Shape, Type};
use capc_core::{Builtin, Literal, Prim};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::Ident;

impl Checker<'_> {
    pub(super) fn literal_pattern(&mut self, literal: Literal, scrutinee: &Type, span: Span) -> Pattern {
        let ty = self.library.builtin(literal.builtin());
        if self.big_number_conversion(&ty, scrutinee).is_some() {
            let var = self.program.new_var(ident("matched$", span));
            let equals =
                self.equality(Expr::var(var, scrutinee.clone(), span), self.library.literal(literal, span), span);
            return Pattern::wildcard(span).provided(var, equals);
        }
        let converted = self.number_type(scrutinee).map(|number| convert_literal(&literal, number));
        if matches!(converted, Some(None))
            || converted.is_none()
                && self.solver.class_of(scrutinee).is_some()
                && !self.could_conform(&ty, &self.solver.upper_bound(scrutinee))
        {
            return self.impossible_pattern(&ty, scrutinee, span);
        }
        if self
            .solver
            .class_of(scrutinee)
            .is_some_and(|class| self.program.classes[class].builtin.is_some_and(Builtin::is_value))
        {
            return Pattern { kind: PatternKind::Literal(converted.flatten().unwrap_or(literal)), span };
        }
        // The literal stands on the left, so that no `equals` of the program's runs.
        let var = self.program.new_var(ident("matched$", span));
        let operands = vec![self.library.literal(literal, span), Expr::var(var, scrutinee.clone(), span)];
        Pattern::wildcard(span).provided(var, self.library.prim(Prim::Equals, operands, span))
    }

    /// `case E` is short for `case _: E` if `E` is an exception class.
    fn exception_class(&mut self, path: &[Ident]) -> Option<ClassId> {
        let (class, exception) = (self.quiet_class(path)?, self.library_class("Exception")?);
        self.derives(class, exception).then_some(class)
    }

    /// The type whose every value the path matches, if it names an exception class or an object.
    pub fn stable_pattern_class(&mut self, path: &[Ident]) -> Option<Type> {
        if let Some(class) = self.exception_class(path) {
            return Some(self.pattern_type(class, &Type::ANY));
        }
        let value = self.stable_value(path);
        let ty = self.precise_type(&value);
        self.solver
            .class_of(&ty)
            .is_none_or(|class| matches!(self.symbols[class].flavor, Flavor::Object(_)))
            .then_some(ty)
    }

    fn stable_value(&mut self, path: &[Ident]) -> Expr {
        let span = path[0].span.to(path[path.len() - 1].span);
        match self.path_reference(path) {
            Reference::Callable(callable)
                if callable.terms.len() == 1 && self.symbols.constructor_among(&callable.terms).is_some() =>
            {
                let name = callable.name.name;
                let error = Diagnostic::error(codes::PATTERN, span, format!("`{name}` is a class, not a value"));
                self.reports.refuse(error.help(format!("write `_: {name}`, or `{name}(…)` with its fields")))
            }
            reference => self.apply(reference, Steps::new(), None, span),
        }
    }

    pub(super) fn stable_pattern(&mut self, path: &[Ident], scrutinee: &Type, span: Span) -> (Pattern, Type) {
        if let Some(class) = self.exception_class(path) {
            let ty = self.pattern_type(class, scrutinee);
            self.note_use(path[path.len() - 1], self.program.classes[class].name.span);
            return (Pattern::test(Annotation::inferred(ty.clone()), Vec::new(), span), ty);
        }
        let value = self.stable_value(path);
        let ty = self.precise_type(&value);
        if let (Some(class), Some(known)) = (self.solver.class_of(&ty), self.solver.class_of(scrutinee))
            && matches!(self.symbols[class].flavor, Flavor::Object(_))
        {
            if !self.may_be_instance(scrutinee, class) {
                return (self.impossible_pattern(&ty, scrutinee, span), Type::ERROR);
            }
            // `Nil` equals every empty sequence, and a local object's class is not one to test for.
            let by_equality = Some(class) == self.library_object("Nil")
                && self.library_class("List").is_some_and(|list| !self.derives(known, list))
                || self.symbols[class].is_local && !self.symbols[known].is_local
                || self.may_have_other_owner(class, scrutinee);
            if !by_equality {
                if let Shape::Class(_, args) = &ty.shape {
                    self.tested_type(class, args, scrutinee, span);
                }
                return (Pattern::test(Annotation::inferred(ty.clone()), Vec::new(), span), ty);
            }
        }
        let value = self.widen_towards(value, scrutinee);
        self.check_comparable(&value.ty, scrutinee, span);
        let var = self.program.new_var(ident("matched$", span));
        let equals = self.equality(value, Expr::var(var, scrutinee.clone(), span), span);
        (Pattern::wildcard(span).provided(var, equals), scrutinee.clone())
    }
}
