//! Patterns that claim what no test can tell.

use crate::elaborator::{BlockId, Elaborator, LocalTest, Report};
use capc_core::{ClassId, Name, Part, Shape, Type, VarId};
use capc_span::codes::{LOCAL_CLASS_TEST, MAY_BE_HIDDEN, UNKNOWABLE};
use capc_span::{Diagnostic, Span};

impl Elaborator<'_> {
    /// Reports it if the types hold something that a pattern or a `peek` has left unknown, and tells whether they do.
    pub(super) fn hidden_shape(&mut self, types: &[&Type], span: Span) -> bool {
        let mut unknown = None;
        for ty in types {
            ty.visit(None, |part, _| match part {
                Part::Shape(shape @ Shape::Var(var))
                    if self.is_unknown(shape) || self.tree.unknowns.contains_key(var) =>
                {
                    let name = self.core.type_vars[*var];
                    unknown = Some(Name { span: self.tree.unknowns.get(var).copied().unwrap_or(name.span), ..name });
                }
                _ => {}
            });
        }
        if let Some(Name { text, span: pattern }) = unknown {
            let error = Diagnostic::error(
                UNKNOWABLE,
                span,
                format!("this relies on a type argument `{text}` that a pattern cannot know"),
            )
            .label(pattern, format!("the matched value's type does not fix `{text}`"))
            .help(format!("do this in a method of the class, or make the class covariant in `{text}`"));
            self.error(error);
        } else if let (Some(method), Shape::Top) = (self.enclosing.universal, &types[0].shape) {
            self.foreign_object_used(method, span);
        } else {
            return false;
        }
        true
    }

    pub fn untestable(&mut self, subject: VarId, claimed: &Type, span: Span) {
        let (known, claimed) = (self.show(&self.env[subject].ty.clone(), span), self.show_shape(&claimed.shape, span));
        let error = Diagnostic::error(
            MAY_BE_HIDDEN,
            span,
            format!("a value of type `{known}` cannot be tested for `{claimed}`"),
        )
        .here("a match would forget what the value captures")
        .note(format!("`{known}` can only be tested against literals and built-in value types"))
        .help("give the value a class type, or `Matchable`; for a type parameter, add the bound `<: Matchable`");
        self.error(error);
    }

    pub fn unknowable(&mut self, subject: VarId, claimed: &Type, span: Span) {
        let (known, claimed) = (self.show(&self.env[subject].ty.clone(), span), self.show(claimed, span));
        let error = Diagnostic::error(
            UNKNOWABLE,
            span,
            format!("no test can tell whether a value of type `{known}` has the type `{claimed}`"),
        )
        .note("a test sees a value's class, but not its type arguments or what it captures")
        .help("test for the class alone, with `?` for each type argument");
        self.error(error);
    }

    pub fn local_class_test(&self, class: ClassId, subject: VarId, span: Span) -> Diagnostic {
        let (name, known) = (self.core.classes[class].name, self.show(&self.env[subject].ty.clone(), span));
        Diagnostic::error(
            LOCAL_CLASS_TEST,
            span,
            format!("a value of type `{known}` cannot be tested for the local class `{}`", name.text),
        )
        .here("the value may come from an earlier run of this scope, whose capabilities have ended")
        .label(name.span, "declared here")
        .help(format!("move `{}` to the top level, or give it a parent in the same scope and match on that", name.text))
    }

    /// Whether a local class is the same in every run of its block is known only once its signature is final.
    pub fn local_test_errors(&self, reports: &[Report]) -> Vec<Diagnostic> {
        let tests = || reports.iter().flat_map(|report| &report.local_tests);
        let home = |class| self.declarations.home(class).filter(|&block| block != BlockId::GLOBAL);
        let is_closed = |test: &LocalTest| self.core.is_closed(test.class, home);
        let relies_on_its_run =
            |block| tests().any(|test| home(test.class) == block && test.is_from_this_run && !is_closed(test));
        let refused =
            tests().filter(|test| !test.is_from_this_run && (!is_closed(test) || relies_on_its_run(home(test.class))));
        refused.map(|test| test.error.clone()).collect()
    }
}
