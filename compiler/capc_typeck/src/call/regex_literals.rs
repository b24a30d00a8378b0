//! String literals where the library takes a regular expression, or a separator that Scala reads as one.

use super::{Argument, Callable, Operand, Step, Steps};
use crate::checker::Checker;
use crate::regex;
use crate::symbols::{Source, Target, TermId};
use crate::tree::{Expr, ExprKind};
use capc_core::Literal;
use capc_span::{Diagnostic, Edit, Span, Suggestion, codes};
use capc_syntax::ast;

fn typed_literal(value: &Expr) -> Option<(String, Span)> {
    match &value.kind {
        ExprKind::Literal(Literal::String(text)) => Some((text.to_string(), value.span)),
        _ => None,
    }
}

fn written_literal(expr: &ast::Expr) -> Option<(String, Span)> {
    match &expr.kind {
        ast::ExprKind::Literal(ast::Literal::String(text)) => Some((text.to_string(), expr.span)),
        _ => None,
    }
}

/// A literal's text, or that of an interpolation with a letter for each of its holes.
fn outline(expr: &ast::Expr) -> Option<String> {
    let ast::ExprKind::Interpolated(parts) = &expr.kind else { return Some(written_literal(expr)?.0) };
    Some(parts.iter().map(|part| if let ast::StringPart::Text(text) = part { text.as_str() } else { "x" }).collect())
}

fn literal(arg: &Argument) -> Option<(String, Span)> {
    match &arg.value {
        Operand::Written(expr) => written_literal(expr),
        Operand::Typed(value) => typed_literal(value),
        _ => None,
    }
}

fn refers_to_group(replacement: &str) -> bool {
    replacement.split('$').skip(1).any(|after| after.starts_with(|first: char| first.is_ascii_digit() || first == '{'))
}

impl<'a> Checker<'a> {
    /// For `split` and its kin, turns a literal that is plainly a pattern into a `Regex`. Any other string stays text.
    pub(super) fn read_separator(&mut self, callable: &Callable, steps: &mut Steps<'a>) {
        if !callable.has_subject || self.symbols[callable.terms[0]].modifiers.annotation("literalSeparator").is_none() {
            return;
        }
        let Some(Step::Values(list)) = steps.get_mut(1) else { return };
        let is_separator =
            |arg: &Argument| arg.name.is_none_or(|name| name.name == "separator" || name.name == "target");
        let Some(at) = list.args.iter().position(is_separator) else { return };
        let uses_groups = list.args.get(1).and_then(literal).is_some_and(|(text, _)| refers_to_group(&text));
        let arg = &mut list.args[at];
        match literal(arg) {
            Some((text, span)) if regex::is_plainly_a_pattern(&text) => {
                let class = self.library_reference("Regex", Span { end: span.start, ..span });
                let pattern = Steps::from([Step::operands([arg.value.take()], span)]);
                arg.value = Operand::Typed(self.apply(class, pattern, None, span));
            }
            Some((text, span)) => {
                let masks = text == "." && callable.name.name != "split";
                if masks || uses_groups && regex::check(&text).is_ok() || regex::may_be_meant_as_pattern(&text) {
                    self.warn_of_text(callable, span);
                }
            }
            None if self.known_text(arg).is_some_and(|text| regex::is_plainly_a_pattern(&text)) => {
                self.warn_of_text(callable, arg.value.span());
            }
            None => {}
        }
    }

    /// The outline of the argument, or of the `val` that it names.
    fn known_text(&mut self, arg: &mut Argument<'a>) -> Option<String> {
        let Operand::Written(written) = arg.value else { return None };
        if !matches!(written.kind, ast::ExprKind::Ident(_) | ast::ExprKind::Select { .. }) {
            return outline(written);
        }
        let value = self.infer_operand(arg.value.take(), None);
        let term = match &value.kind {
            ExprKind::Var(var) => self.symbols.term_of_def(*var),
            ExprKind::Select { member, .. } => self.symbols.term_of_member(*member),
            _ => None,
        };
        arg.value = Operand::Typed(value);
        match self.symbols[term?].source {
            Source::Value { value: Some(value), .. } => outline(value),
            _ => None,
        }
    }

    fn warn_of_text(&mut self, callable: &Callable, span: Span) {
        let (name, [before, after]) =
            (callable.name, [span.start, span.end].map(|at| Span { start: at, end: at, ..span }));
        let message = format!("`{}` takes this as plain text, where Scala reads a regular expression", name.name);
        let warning =
            Diagnostic::warning(codes::REGEX_SEPARATOR, span, message).fix("for a pattern, add `.r`", after, ".r");
        self.reports.add(if name.name == "replaceAll" {
            warning.fix("for the text, use `replace`", name.span, "replace")
        } else {
            let edits = [(before, "Regex.quote("), (after, ").r")].map(|(span, text)| Edit { span, text: text.into() });
            let quoting = Suggestion { text: "for the text, write `Regex.quote(…).r`".into(), edits: edits.into() };
            Diagnostic { suggestions: [warning.suggestions.clone(), vec![quoting]].concat(), ..warning }
        });
    }

    /// Refuses a malformed literal for a def or a class that the library marks `@takesPattern`. The pattern is the first
    /// argument, or for a def without parameters the string that its receiver wraps.
    pub(super) fn check_pattern(&mut self, term: TermId, callable: &Callable, steps: &Steps<'a>) {
        let modifiers = match self.symbols[term].target {
            Target::Constructor(class) => self.symbols[class].modifiers,
            _ => self.symbols[term].modifiers,
        };
        if modifiers.annotation("takesPattern").is_none() {
            return;
        }
        let pattern =
            match (steps.front().and_then(Step::explicit), callable.receiver.as_ref().map(|value| &value.kind)) {
                (Some(list), _) => list.args.first().and_then(literal),
                (None, Some(ExprKind::Call(_, args))) => args.values.first().and_then(typed_literal),
                _ => None,
            };
        if let Some((text, span)) = pattern
            && let Err(mistake) = regex::check(&text)
        {
            let read: Vec<_> = text.chars().take(mistake.offset).collect();
            let shown = String::from_iter(&read[read.len().saturating_sub(40)..]);
            let error =
                Diagnostic::error(codes::BAD_REGEX, span, format!("{} in a regular expression", mistake.problem));
            self.reports.add(error.here(format!("found after reading `{}`", shown.replace(char::is_control, " "))));
        }
    }
}
