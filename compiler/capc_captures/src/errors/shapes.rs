//! Shapes that disagree. Core knows less than the type checker in places, and its rules for inheritance are stricter.

use crate::classes::Selectors;
use crate::elaborator::Elaborator;
use capc_core::{ClassId, MethodId, Type};
use capc_span::codes::{MISMATCH, NOT_CONSTRUCTIBLE, OVERRIDE, PARENT, UNIMPLEMENTED};
use capc_span::{Code, Diagnostic, Span};

impl Elaborator<'_> {
    fn type_error(&mut self, error: Diagnostic) {
        self.report.type_errors.push(error);
    }

    /// A value of type `found` stands where `expected` is needed.
    pub(super) fn wrong_shape(&mut self, found: &Type, expected: &Type, span: Span) {
        if !self.hidden_shape(&[found, expected], span) {
            let message = format!("expected `{}`, found `{}`", self.show(expected, span), self.show(found, span));
            self.type_error(Diagnostic::error(MISMATCH, span, message));
        }
    }

    /// A value is called, or a member is selected on it, and its type does not allow that.
    pub fn unusable(&mut self, ty: &Type, span: Span) {
        if !self.hidden_shape(&[ty], span) {
            let message = format!("a value of type `{}` cannot be used in this way", self.show(ty, span));
            self.type_error(Diagnostic::error(MISMATCH, span, message).help("give it the type that this use needs"));
        }
    }

    pub(super) fn override_of_another_shape(
        &mut self,
        found: (MethodId, &Type),
        declared: (MethodId, &Type),
        span: Span,
    ) {
        let owner = |method: MethodId| self.core.classes[self.core.methods[method].owner].name.text;
        let name = Selectors::member_name(self.core.methods[found.0].name.text);
        let message = format!("`{name}` of `{}` cannot stand for `{name}` of `{}`", owner(found.0), owner(declared.0));
        let note = format!("`{}` is not a subtype of `{}`", self.show(found.1, span), self.show(declared.1, span));
        self.type_error(Diagnostic::error(OVERRIDE, span, message).note(note));
    }

    pub(super) fn inherited_twice(
        &self,
        code: Code,
        ancestor: ClassId,
        (first, second): (&Type, &Type),
        span: Span,
    ) -> Diagnostic {
        let (name, first, second) =
            (self.core.classes[ancestor].name.text, self.show(first, span), self.show(second, span));
        Diagnostic::error(code, span, format!("this inherits `{name}` both with `{first}` and with `{second}`"))
    }

    pub(super) fn ancestor_of_another_shape(&mut self, ancestor: ClassId, arguments: (&Type, &Type), span: Span) {
        let error = self.inherited_twice(PARENT, ancestor, arguments, span);
        self.type_error(
            error.note("a class has one instantiation of each ancestor, and of each that a self type requires"),
        );
    }

    /// No method of the class implements `declared`, or none that a `super` call from `caller` would find.
    pub fn not_implemented(&mut self, class: ClassId, declared: MethodId, caller: Option<ClassId>) {
        let (class, method) = (self.core.classes[class].name, &self.core.methods[declared]);
        let (name, owner) = (Selectors::member_name(method.name.text), self.core.classes[method.owner].name.text);
        let message = match caller.map(|caller| self.core.classes[caller].name.text) {
            Some(caller) => {
                format!("`{caller}` calls `super.{name}`, and in this class nothing before it implements that")
            }
            None => format!("this class does not implement `{name}` of `{owner}`"),
        };
        self.type_error(Diagnostic::error(UNIMPLEMENTED, class.span, message));
    }

    pub fn lacks_its_self_type(&mut self, class: ClassId, span: Span) {
        let message =
            format!("`{}` cannot be created without what its self type requires", self.core.classes[class].name.text);
        self.type_error(Diagnostic::error(NOT_CONSTRUCTIBLE, span, message));
    }
}
