//! `import scala.language.uncheckedExceptions`, by which a file throws and catches as the JVM does: each `throw` is a
//! panic, and each case takes panics.

use crate::checker::Checker;
use crate::mentions::bare_type_name;
use crate::symbols::ident;
use crate::tree::{Annotation, Case, Expr, ExprKind, Pattern, PatternKind};
use crate::types::Type;
use capc_core::{Builtin, Literal};
use capc_syntax::ast;

pub fn has_unchecked_exceptions(file: &ast::File) -> bool {
    let is_feature = |selector: &_| matches!(selector, ast::Selector::Name { name, rename: None } if name.name == "uncheckedExceptions");
    file.stmts().any(|stmt| {
        let ast::Stmt::Import(import) = stmt else { return false };
        let path = import.prefix.iter().map(|part| part.name.as_str()).skip_while(|&part| part == "scala");
        path.eq(["language"]) && import.selectors.iter().any(is_feature)
    })
}

impl Checker<'_> {
    /// The library has one class for `Throwable` and `Exception`, but on the JVM an `Error` is no `Exception`.
    pub(super) fn pass_over_errors(&mut self, written: &[ast::Case], cases: &mut [Case]) {
        for (_, case) in written.iter().zip(cases).filter(|(written, _)| names_exception(&written.pattern)) {
            let span = case.pattern.span;
            let pattern = |kind| Pattern { kind, span };
            let [yes, no] = [true, false].map(|truth| self.library.literal(Literal::Boolean(truth), span));
            let error = Annotation::inferred(self.library_class_type("Error", []));
            let answers = vec![
                Case::new(PatternKind::Test { ty: error, fields: Vec::new() }, yes),
                Case::new(PatternKind::Wildcard, no),
            ];
            let (var, exception) =
                (self.program.new_var(ident("exception$", span)), self.library_class_type("Exception", []));
            let boolean: Type = self.library.builtin(Builtin::Boolean);
            let is_error =
                Expr::new(ExprKind::Match(Box::new(Expr::var(var, exception, span)), answers), boolean, span);
            case.pattern = pattern(PatternKind::View {
                pattern: Box::new(std::mem::replace(&mut case.pattern, pattern(PatternKind::Wildcard))),
                var,
                view: Box::new(is_error),
                result: Box::new(pattern(PatternKind::Literal(Literal::Boolean(false)))),
            });
        }
    }
}

fn names_exception(pattern: &ast::Pattern) -> bool {
    match &pattern.kind {
        ast::PatternKind::Bind { pattern, .. } => names_exception(pattern),
        ast::PatternKind::Typed { ty, .. } => bare_type_name(ty).is_some_and(|name| name == "Exception"),
        _ => false,
    }
}
