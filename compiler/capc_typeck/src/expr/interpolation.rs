//! `s"…"` and `f"…"`.

use crate::call::{Callable, Operand, Reference, Selection, Step, Steps};
use crate::checker::Checker;
use crate::infer::{Solving, Subtyping};
use crate::tree::Expr;
use crate::types::{Shape, Type};
use capc_core::Builtin;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

impl<'a> Checker<'a> {
    pub(super) fn interpolation(&mut self, parts: &'a [ast::StringPart], span: Span) -> Expr {
        let parts = parts.iter().map(|part| match part {
            ast::StringPart::Text(text) => self.library.string(text, span),
            ast::StringPart::Splice { expr, format } => {
                let value = self.infer_settled(expr);
                match format {
                    Some((format, format_span)) => self.formatted(value, format, *format_span),
                    None => value,
                }
            }
        });
        let parts = parts.collect();
        self.library.concat(parts, span)
    }

    /// Any value whose own `+` takes no string can be joined with one.
    pub(super) fn sum_or_concatenation(
        &mut self,
        left: Expr,
        op: Ident,
        right: &'a ast::Expr,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let left = match self.try_select(left, op) {
            Selection::Found(Reference::Callable(mut callable)) if self.refuses_text(&callable, right) => {
                callable.receiver.take().unwrap_or(Expr::error(span))
            }
            Selection::Found(reference) => {
                return self.apply(reference, Steps::from([Step::infix(right)]), expected, span);
            }
            Selection::Absent(left) => *left,
        };
        let right = self.infer(right, None);
        if self.builtin_of(&right.ty) == Some(Builtin::String) && self.solver.class_of(&left.ty).is_some() {
            return self.library.concat(vec![left, right], span);
        }
        self.call_member(left, op, Steps::from([Step::operands([Operand::Typed(right)], span)]), expected, span)
    }

    /// Whether `right` is plainly a string, and the member takes none.
    fn refuses_text(&mut self, callable: &Callable, right: &ast::Expr) -> bool {
        let is_text =
            matches!(right.kind, ast::ExprKind::Literal(ast::Literal::String(_)) | ast::ExprKind::Interpolated(_));
        let (true, Some(receiver), None) = (is_text, &callable.receiver, &callable.subject) else { return false };
        // Scala would turn `set + "x"` into a string too, which is never what was meant.
        let iterable = self.library_class("IterableOnce");
        let is_collection = iterable.is_some_and(|iterable| self.args_as(&receiver.ty, iterable).is_some());
        let stand_in = Expr { ty: receiver.ty.clone(), ..Expr::error(receiver.span) };
        let member = Callable::new(Some(stand_in), callable.terms.clone(), callable.name).into();
        !is_collection
            && !self.symbols.is_user_extension(callable.name.name)
            && !self.accepts_operand(&member, &self.library.string("", right.span))
    }

    fn formatted(&mut self, mut value: Expr, format: &str, span: Span) -> Expr {
        use Builtin::*;
        value.ty = self.force(&value.ty);
        let number = self.number_type(&value.ty);
        let (wanted, target) = match format.chars().last().map(|conversion| conversion.to_ascii_lowercase()) {
            Some(conversion) if self.is_big_number_for(conversion, &value.ty) => ("", None),
            Some('d' | 'x' | 'o') => {
                ("an integer", number.filter(|number| matches!(number, Byte | Short | Int | Long)))
            }
            Some('f' | 'e' | 'g') => ("a number", number.map(|_| Double)),
            Some('c') => ("a `Char`", number.filter(|number| matches!(number, Char | Int)).map(|_| Char)),
            _ => ("", number),
        };
        match (number, target) {
            (Some(from), Some(to)) => value = self.library.convert_number(value, from, to),
            _ if wanted.is_empty() || matches!(value.ty.shape, Shape::Error | Shape::Nothing) => {}
            _ => {
                let message = format!("`{format}` needs {wanted}, but this is `{}`", self.show(&value.ty, span));
                return self
                    .reports
                    .refuse(Diagnostic::error(codes::FORMAT, value.span, message).label(span, "its format"));
            }
        }
        let steps = Steps::from([Step::operands([self.library.string(format, span), value].map(Operand::Typed), span)]);
        let function = match format.chars().last() {
            Some('s') => "formatText",
            Some('d') => "formatInteger",
            Some('f' | 'e' | 'g') if number.is_some() => "formatFraction",
            _ => "formatOne",
        };
        let function = self.library_reference(function, span);
        self.apply(function, steps, None, span)
    }
}
