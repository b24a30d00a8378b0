//! The kernel's errors.

use crate::context::Kernel;
use crate::subtyping::Mismatch;
use capc_core::text::{show_set, show_type};
use capc_core::{Capture, CaptureSet, Type, Unavoidable, VarId};
use capc_span::codes::{CORE_UNKNOWABLE, ILL_FORMED, NOT_COVERED, OUT_OF_FUEL, WRONG_SHAPE};
use capc_span::{Code, Diagnostic};

pub(crate) type Verdict<T = ()> = Result<T, Box<Diagnostic>>;

impl Kernel<'_> {
    pub(crate) fn refuse<T>(&self, code: Code, message: impl Into<String>) -> Verdict<T> {
        Err(Box::new(Diagnostic::error(code, self.span, message)))
    }

    /// Refuses unless `holds`. `rule` says what must hold.
    pub(crate) fn require(&self, holds: bool, rule: &str) -> Verdict {
        if holds { Ok(()) } else { self.refuse(ILL_FORMED, rule) }
    }

    pub(crate) fn expected<T>(&self, what: &str, var: VarId) -> Verdict<T> {
        let found = show_type(self.program, &self.var_types[var]);
        self.refuse(WRONG_SHAPE, format!("expected {what}, found `{found}`"))
    }

    pub(crate) fn mismatch<T>(&self, mismatch: Mismatch, found: &Type, expected: &Type) -> Verdict<T> {
        let (found, expected) = (show_type(self.program, found), show_type(self.program, expected));
        match mismatch {
            Mismatch::Shape => self.refuse(WRONG_SHAPE, format!("expected `{expected}`, found `{found}`")),
            Mismatch::Captures => {
                self.refuse(NOT_COVERED, format!("the capture sets of `{found}` do not fit those of `{expected}`"))
            }
            Mismatch::Fuel => self.refuse(OUT_OF_FUEL, format!("gave up on whether `{found}` is below `{expected}`")),
        }
    }

    pub(crate) fn not_covered<T>(&self, what: &str, capture: Capture, set: &CaptureSet) -> Verdict<T> {
        let (found, set) = (show_set(self.program, &[capture].into_iter().collect()), show_set(self.program, set));
        self.refuse(NOT_COVERED, format!("{what} `{found}`, which `{set}` does not cover"))
    }

    pub(crate) fn avoided(&self, result: Result<Type, Unavoidable>) -> Verdict<Type> {
        result.or_else(|Unavoidable { var, .. }| self.unnamed(var))
    }

    pub(crate) fn unnamed<T>(&self, var: VarId) -> Verdict<T> {
        let name = self.program.vars[var].text;
        self.refuse(CORE_UNKNOWABLE, format!("`{name}` has no name here, and its position is invariant"))
    }
}
