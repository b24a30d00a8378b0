//! Explains an override that fails only because of its `using` and `throws` clauses, which Scala would not mind.

use crate::checker::Checker;
use crate::symbols::TermId;
use crate::types::ClassId;
use capc_span::{Diagnostic, Lead};

impl Checker<'_> {
    /// Adds to the error if the class has a namesake of `inherited` with as many ordinary parameters, and other givens.
    pub(super) fn explain_unlike_clauses(
        &mut self,
        error: Diagnostic,
        class: ClassId,
        inherited: TermId,
    ) -> Diagnostic {
        let (name, wanted) = (self.symbols[inherited].name, self.parameters_by_kind(inherited));
        for member in self.symbols[class].names.terms.get(&name).cloned().unwrap_or_default() {
            let own = self.parameters_by_kind(member);
            let what = match (own, &wanted) {
                (own, wanted) if own.ordinary != wanted.ordinary || member == inherited => continue,
                (own, wanted) if own.thrown != wanted.thrown => "`throws` clause",
                (own, wanted) if own.givens != wanted.givens => "`using` clauses",
                _ => continue,
            };
            let (member, inherited) = (self.symbols[member].span, self.symbols[inherited].span);
            let text = format!("this differs from the inherited `{name}` in its {what}");
            let error = if error.primary.span == member { error.here(text) } else { error.label(member, text) };
            return error
                .note("an override has the same `using` and `throws` clauses, in the same order")
                .lead(Lead::UnlikeClauses { member, inherited });
        }
        error
    }

    fn parameters_by_kind(&mut self, term: TermId) -> Parameters {
        let (signature, at) = (self.signature(term), self.symbols[term].span);
        let mut parameters = Parameters::default();
        for &clause in &signature.clauses {
            for param in signature.params_of(clause) {
                if !clause.using {
                    parameters.ordinary += 1;
                } else if param.name == "canThrow$" {
                    parameters.thrown.push(self.show(&param.ty.ty, at));
                } else {
                    parameters.givens.push(self.solver.class_of(&param.ty.ty));
                }
            }
        }
        parameters
    }
}

#[derive(Default)]
struct Parameters {
    ordinary: usize,
    givens: Vec<Option<ClassId>>,
    thrown: Vec<String>,
}
