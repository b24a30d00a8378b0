//! `s"…"` as a pattern.

use crate::checker::Checker;
use crate::symbols::ident;
use crate::tree::{Expr, Pattern};
use crate::types::Type;
use capc_core::Builtin;
use capc_span::Span;
use capc_syntax::ast;

impl<'a> Checker<'a> {
    /// `s"$a and $b"` matches `List(a, b)` against the text that the library finds between `""`, `" and "` and `""`.
    pub(super) fn interpolated_pattern(
        &mut self,
        texts: &[String],
        args: &'a [ast::Pattern],
        scrutinee: &Type,
        span: Span,
    ) -> (Pattern, Type) {
        let string = self.library.builtin(Builtin::String);
        if !self.may_be_instance(scrutinee, self.library.builtin_class(Builtin::String)) {
            self.impossible_pattern(&string, scrutinee, span);
            return self.refused_pattern(args, span);
        }
        let test = self.erased_test(&string, scrutinee, span);
        let var = self.program.new_var(ident("matched$", span));
        let texts = texts.iter().map(|text| self.library.string(text, span));
        let view = self.call_library(
            "textBetween",
            std::iter::once(Expr::var(var, string.clone(), span)).chain(texts).collect(),
            span,
        );
        let list = self.library_class_type("List", [string.clone()]);
        let parts = self.list_pattern(args, &list, span).0;
        (test.view(var, view, parts), string)
    }
}
