//! Patterns that give their parts by name: `Point(y = 0)` and `(age = n)`.

use crate::checker::Checker;
use crate::tree::{Annotation, Pattern};
use crate::types::{ClassId, Type};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast;

impl<'a> Checker<'a> {
    /// The pattern for each field, which is `None` for a field that is not named. Gives `None` after an error.
    fn parts_by_name(
        &mut self,
        class: ClassId,
        args: &'a [ast::Pattern],
        scrutinee: &Type,
    ) -> Option<Vec<Option<&'a ast::Pattern>>> {
        let fields = self.case_fields(class);
        let names = self
            .solver
            .element_names(scrutinee)
            .unwrap_or_else(|| fields.iter().map(|&field| self.symbols[field].name).collect());
        let mut parts = vec![None; fields.len()];
        for arg in args {
            let ast::PatternKind::Named { name, pattern } = &arg.kind else {
                self.reports.add(
                    Diagnostic::error(codes::PATTERN, arg.span, "a pattern names all of its parts, or none")
                        .help("write `field = pattern` here too"),
                );
                return None;
            };
            let message = match names.iter().position(|field| *field == name.name) {
                Some(index) if parts[index].replace(&**pattern).is_none() => {
                    self.note_use(*name, self.symbols[fields[index]].span);
                    continue;
                }
                Some(_) => format!("`{}` has a pattern already", name.name),
                None => format!("this pattern has no field `{}`", name.name),
            };
            let known: Vec<_> = names.iter().map(|field| format!("`{field}`")).collect();
            self.reports.add(
                Diagnostic::error(codes::PATTERN, name.span, message)
                    .note(format!("the fields are {}", known.join(", "))),
            );
            return None;
        }
        Some(parts)
    }

    pub(super) fn refuse_field_name(&mut self, span: Span, scrutinee: &Type) {
        if !scrutinee.is_error() {
            self.reports.error(
                codes::PATTERN,
                span,
                "only the fields of a case class or a named tuple can be matched by name",
            );
        }
    }

    pub(super) fn named_fields_pattern(
        &mut self,
        class: ClassId,
        ty: Annotation,
        args: &'a [ast::Pattern],
        scrutinee: &Type,
        span: Span,
    ) -> (Pattern, Type) {
        let Some(parts) = self.parts_by_name(class, args, scrutinee) else { return self.refused_pattern(args, span) };
        let mut fields = Vec::new();
        for (field, part) in self.case_fields(class).into_iter().zip(parts) {
            let field_type = self.field_type(&ty.ty, field);
            let part = part.map_or(Pattern::wildcard(span), |part| self.pattern(part, &field_type));
            if let Some(member) = self.symbols[field].member() {
                self.program.members[member].own = false;
                fields.push((member, part));
            }
        }
        let narrowed = if self.solver.element_names(scrutinee).is_some() { scrutinee.clone() } else { ty.ty.clone() };
        (Pattern::test(ty, fields, span), narrowed)
    }
}

pub(super) fn has_named_part(args: &[ast::Pattern]) -> bool {
    args.iter().any(|arg| matches!(arg.kind, ast::PatternKind::Named { .. }))
}
