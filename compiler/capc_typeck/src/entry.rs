//! The program's entry point.
//!
//! Core starts at a top-level def that takes only capabilities. A `main` of any other form gets such a def, which
//! reads the command line, calls it, and catches what it throws.

pub(crate) mod allowance;
mod candidates;
pub(crate) mod dependencies;
mod launcher;
mod order;
mod passing;
mod placement;
mod platform_import;
mod purity;
mod script;
mod shared_values;
mod slot;
mod survey;

pub use passing::Passing;
pub use platform_import::imports_platform;
pub use script::CAPABILITIES;
pub use script::{Script, app_object, defines_app};

use crate::checker::Checker;
use crate::symbols::{Items, Parameter, Target, TermId};
use crate::types::{Shape, Type};
use capc_core::Builtin;
use capc_span::{Diagnostic, Span, codes};
use launcher::Supply;

impl Checker<'_> {
    pub fn find_entry_point(&mut self, roots: &mut Items) {
        if let Some(script) = self.script.as_ref().filter(|script| script.has_statements()) {
            if self.options.main.is_some() {
                self.reports.error(
                    codes::ENTRY_POINT,
                    script.span,
                    "this script is the entry point, so `--main` cannot choose another",
                );
            }
            return self.check_script(roots);
        }
        let candidates = match self.options.main {
            Some(name) => self.chosen_entry_point(name),
            None => self.entry_candidates(roots),
        };
        if let Some((&main, others)) = candidates.split_first() {
            self.check_main(main, others, roots);
        }
        self.bind_platform_without_start(roots);
    }

    fn check_main(&mut self, main: TermId, others: &[TermId], roots: &mut Items) {
        let span = self.symbols[main].span;
        self.check_platform_imports(span);
        for &other in others {
            if self.symbols[other].name != self.symbols[main].name
                || !self.same_parameters(main, other, None)
                || self.symbols[other].span.file != span.file
            {
                self.reports
                    .add(second_entry_point(self.symbols[other].span, span).help("choose one with `--main NAME`"));
            }
        }
        if !self.can_be_called_first(main) {
            let message = "the entry point must be a def without type parameters, at the top level or in an object";
            return self.reports.error(codes::ENTRY_POINT, span, message);
        }
        self.check_entry_result(main);
        let Some(supplies) = self.entry_supplies(main) else { return };
        let result = self.result_type(main, span);
        let is_direct = self.script.is_none()
            && self.is_entry_result(&result)
            && self.symbols[main].owner.is_none()
            && supplies.iter().all(|supply| *supply == Supply::Capability);
        let start = if is_direct { main } else { self.launcher(main, &supplies, roots) };
        self.start_at(start);
    }

    fn start_at(&mut self, start: TermId) {
        if let Target::Def(var, _) = self.symbols[start].target {
            self.program.main = Some(var);
        }
    }

    fn second_entry_point(&mut self, span: Span, first: Span) {
        self.reports.add(second_entry_point(span, first));
    }

    fn is_entry_result(&self, result: &Type) -> bool {
        matches!(result.shape, Shape::Error | Shape::Nothing)
            || matches!(self.builtin_of(result), Some(Builtin::Unit | Builtin::Int))
    }

    /// As in Scala, a `@main` def may end with any expression.
    fn may_drop_result(&self, main: TermId) -> bool {
        let main = &self.symbols[main];
        main.modifiers.annotation("main").is_some() && main.result.as_ref().is_some_and(|it| it.written.is_none())
    }

    fn check_entry_result(&mut self, main: TermId) {
        let span = self.symbols[main].span;
        let (result, unit) = (self.result_type(main, span), self.library.unit_type());
        if let (Shape::Nothing, Some(inferred)) = (&result.shape, &mut self.symbols[main].result) {
            inferred.ty = unit;
        } else if !self.is_entry_result(&result) && !self.may_drop_result(main) {
            let message = format!(
                "the entry point must return `Unit` or an `Int` exit status, not `{}`",
                self.show(&result, span)
            );
            self.reports.error(codes::ENTRY_POINT, span, message);
        }
    }

    /// Where each parameter gets its argument. Gives `None` after an error.
    fn entry_supplies(&mut self, main: TermId) -> Option<Vec<Supply>> {
        let signature = self.signature(main);
        let is_marked = self.symbols[main].modifiers.annotation("main").is_some();
        let mut supplies = Vec::new();
        for param in &signature.params {
            match self.supply_of(param) {
                Some(Supply::Argument(_) | Supply::Remaining(_)) if !is_marked => self.refuse_main_parameter(param),
                Some(supply) => supplies.push(supply),
                None if self.solver.has_error(&param.ty.ty) => {}
                None => self.refuse_main_parameter(param),
            }
        }
        (supplies.len() == signature.params.len()).then_some(supplies)
    }

    fn refuse_main_parameter(&mut self, param: &Parameter) {
        let message =
            format!("the entry point cannot take a parameter of type `{}`", self.show(&param.ty.ty, param.span));
        let error = Diagnostic::error(codes::ENTRY_POINT, param.span, message).note(
            "it takes platform capabilities and an `Array[String]`; marked `@main`, also strings, numbers and booleans",
        );
        self.reports.add(error.help("for the command line, take `args: Array[String]`"));
    }
}

fn second_entry_point(span: Span, first: Span) -> Diagnostic {
    Diagnostic::error(codes::ENTRY_POINT, span, "a program has one entry point").label(first, "this is the first")
}
