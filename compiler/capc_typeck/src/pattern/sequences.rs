//! The elements of a sequence that is not a `List`, as in `Vector(a, b)` and `LazyList(a, rest*)`.

use crate::call::{Operand, Step, Steps};
use crate::checker::Checker;
use crate::symbols::ident;
use crate::tree::{Expr, Pattern};
use crate::types::Type;
use capc_core::Literal;
use capc_span::Span;
use capc_syntax::ast;

impl<'a> Checker<'a> {
    /// Matches a list of no more elements than the pattern needs to see, so a long or endless sequence costs nothing.
    pub(super) fn sequence_pattern(&mut self, args: &'a [ast::Pattern], sequence: &Type, span: Span) -> Pattern {
        let class = self.solver.class_of(sequence);
        if class == self.fetched_class("List") {
            return self.list_pattern(args, sequence, span).0;
        }
        let var = self.program.new_var(ident("matched$", span));
        let whole = Expr::var(var, sequence.clone(), span);
        let has_method = |this: &mut Self, name: &str| {
            class.is_some_and(|class| !this.accessible_members(class, name.into()).is_empty())
        };
        let (seen, rest) = match args.split_last() {
            Some((ast::Pattern { kind: ast::PatternKind::Rest(Some(name)), .. }, elements))
                if class == self.fetched_class("LazyList") =>
            {
                (Some(elements), Some(*name))
            }
            Some((ast::Pattern { kind: ast::PatternKind::Rest(Some(name)), .. }, _)) => {
                self.body.sequence_rests.insert(name.span);
                (None, None)
            }
            _ if !has_method(self, "take") => (None, None),
            Some((ast::Pattern { kind: ast::PatternKind::Rest(None), .. }, elements)) => (Some(elements), None),
            _ => (Some(args), None),
        };
        let has_end = !matches!(args.last().map(|last| &last.kind), Some(ast::PatternKind::Rest(_)));
        let front = match seen {
            // One more element shows whether the sequence ends where the pattern does.
            Some(elements) => self.call_with_count(whole, "take", elements.len() + usize::from(has_end), span),
            None => whole,
        };
        let front = if has_method(self, "toSeq") && !has_method(self, "toList") {
            self.call_member(front, ident("toSeq", Span { end: span.start, ..span }), Steps::new(), None, span)
        } else {
            front
        };
        let list = self.call_member(front, ident("toList", Span { end: span.start, ..span }), Steps::new(), None, span);
        let elements = self.list_pattern(seen.unwrap_or(args), &list.ty, span).0;
        let pattern = Pattern::wildcard(span).view(var, list, elements);
        let Some(name) = rest else { return pattern };
        let var = self.program.new_var(ident("matched$", span));
        let rest = self.call_with_count(Expr::var(var, sequence.clone(), span), "drop", args.len() - 1, span);
        let binding = Pattern::wildcard(span).bound_to(self.bind(name, rest.ty.clone()), span);
        pattern.view(var, rest, binding)
    }

    fn call_with_count(&mut self, receiver: Expr, method: &str, count: usize, span: Span) -> Expr {
        let count = Operand::Typed(self.library.literal(Literal::Int(count as i32), span));
        let name = ident(method, Span { end: span.start, ..span });
        self.call_member(receiver, name, Steps::from([Step::operands([count], span)]), None, span)
    }
}
