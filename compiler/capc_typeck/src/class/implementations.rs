//! What a concrete class must have: a fitting body for each member, and for each `super` call of its traits.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::symbols::{Flavor, Generated, Source, TermId};
use crate::tree::Class;
use crate::types::ClassId;
use capc_core::ClassKind;
use capc_span::{Diagnostic, codes};
use capc_syntax::ast::Modifier;

impl Checker<'_> {
    pub(super) fn check_implemented(&mut self, class: ClassId, lineage: &[ClassId]) {
        let span = self.program.classes[class].name.span;
        let mut missing = Vec::new();
        for term in lineage.iter().flat_map(|&owner| self.symbols[owner].terms.clone()).collect::<Vec<_>>() {
            if !self.symbols[term].is_abstract()
                || matches!(self.symbols[term].source, Source::Generated(Generated::AbstractOrdinal))
            {
                continue;
            }
            let families = self.families(class, self.symbols[term].name);
            let Some(family) = families
                .iter()
                .find(|family| family.iter().find(|&&other| self.symbols[other].is_abstract()) == Some(&term))
            else {
                continue;
            };
            self.check_redeclaration(class, family);
            let has_body = family.iter().any(|&other| {
                !self.symbols[other].is_abstract() && !self.symbols[other].modifiers.has(Modifier::Abstract)
            });
            let has_wrong_override = families.iter().any(|other| {
                other.len() == 1
                    && self.symbols[other[0]].modifiers.has(Modifier::Override)
                    && !self.symbols[other[0]].is_abstract()
            });
            if !has_body
                && !self.is_bridged(class, term)
                && !has_wrong_override
                && self.universal_result(term).is_none()
            {
                missing.push(term);
            }
        }
        let setter_of_missing = |term: &TermId| match self.symbols[*term].source {
            Source::Generated(Generated::AbstractSetter(var)) => missing.contains(&var),
            _ => false,
        };
        let missing: Vec<_> = missing.iter().copied().filter(|term| !setter_of_missing(term)).collect();
        if missing.is_empty() {
            return;
        }
        let names: Vec<_> = missing.iter().map(|&term| format!("`{}`", self.symbols.term_name(term))).collect();
        let subject = match self.symbols[class].flavor {
            Flavor::Anonymous => "this class".into(),
            _ => format!("`{}`", self.program.class_name(class)),
        };
        let mut error =
            Diagnostic::error(codes::UNIMPLEMENTED, span, format!("{subject} does not implement {}", names.join(", ")));
        for term in missing {
            error = error.note(format!("missing: `{}`", self.show_term(term, span)));
            error = self.explain_unlike_clauses(error, class, term);
        }
        self.reports.add(error);
    }

    pub(super) fn check_self_types(&mut self, class: ClassId) {
        let span = self.program.classes[class].name.span;
        let this = self.program.this_type(class);
        let mut offered = self.program.classes[class].required.clone();
        offered.push(this.clone());
        for ancestor in self.program.classes[class].linearization.clone() {
            for required in self.program.classes[ancestor].required.clone() {
                let substitution = self.seen_from(&this, ancestor);
                let required = self.solver.substitute(&required, &substitution);
                if !offered.iter().any(|ty| self.conforms(ty, &required)) {
                    let (name, required) = (self.program.class_name(ancestor), self.show(&required, span));
                    let error = Diagnostic::error(
                        codes::PARENT,
                        span,
                        format!("the self type of `{name}` requires `{required}`"),
                    );
                    let is_lambda = self.symbols[class].template.is_none();
                    self.reports.add(error.help(if is_lambda {
                        format!("a lambda is no `{required}`: write `new {required} with {name} {{ … }}`")
                    } else {
                        format!("extend `{required}` too")
                    }));
                }
            }
        }
    }

    /// A class may declare an inherited method again without a body, and with a type that the old body lacks.
    fn check_redeclaration(&mut self, class: ClassId, family: &[TermId]) {
        let Some(at) = family.iter().position(|&term| !self.symbols[term].is_abstract()) else { return };
        let span = self.program.classes[class].name.span;
        for &declared in &family[..at] {
            if self.owner_derives(declared, family[at])
                && let Some(problem) = self.override_type_problem(class, family[at], declared, span)
            {
                let message = format!(
                    "the inherited `{}` does not fit its later declaration: {problem}",
                    self.symbols.term_name(declared)
                );
                self.reports.add(Diagnostic::error(codes::OVERRIDE, span, message).help("override it here"));
            }
        }
    }

    /// Runs last, when the bodies of all traits have been seen.
    pub fn check_super_calls(&mut self) {
        for (caller, called) in std::mem::take(&mut self.demand.abstract_super_calls) {
            for class in self.program.classes.keys() {
                let Class { kind, name, ref linearization, .. } = self.program.classes[class];
                let Some(at) = linearization.iter().position(|&ancestor| ancestor == caller) else { continue };
                if kind != ClassKind::Concrete || self.symbols[class].has_broken_parent {
                    continue;
                }
                let behind = linearization[at + 1..].to_vec();
                let families = self.families(class, self.symbols[called].name);
                let mut family = families
                    .iter()
                    .filter(|family| family.contains(&called))
                    .flatten()
                    .map(|&term| &self.symbols[term]);
                if !family.any(|term| !term.is_abstract() && term.owner.is_some_and(|owner| behind.contains(&owner))) {
                    let (method, caller) = (self.symbols.term_name(called), self.program.class_name(caller));
                    let error = Diagnostic::error(
                        codes::UNIMPLEMENTED,
                        name.span,
                        format!("`{caller}` calls `super.{method}`, and no parent before it has a body for that"),
                    );
                    self.reports
                        .add(error.help(format!("extend something that implements `{method}` before `{caller}`")));
                }
            }
        }
    }
}
