//! Which defs a program could start at.

use super::launcher::Supply;
use crate::checker::Checker;
use crate::symbols::{Flavor, Items, Term, TermId};
use crate::types::ClassId;
use capc_span::{FileId, Span, Symbol, codes};

impl Checker<'_> {
    pub(super) fn marked_main(&self) -> Vec<TermId> {
        self.symbols.terms().filter(|(_, term)| term.modifiers.annotation("main").is_some()).map(|(id, _)| id).collect()
    }

    pub(super) fn is_named_main(&self, term: TermId) -> bool {
        let term = &self.symbols[term];
        term.name == "main" && term.header().is_some() && self.sources.is_user_code(term.span)
    }

    /// The defs marked `@main`, or else the top-level ones called `main`, or else the `main(args)` of one object.
    pub(super) fn entry_candidates(&mut self, roots: &Items) -> Vec<TermId> {
        let mut candidates = self.marked_main();
        if candidates.is_empty() {
            candidates.extend(roots.terms.iter().copied().filter(|&term| self.is_named_main(term)));
        }
        if candidates.is_empty() {
            candidates.extend(self.symbols.terms().map(|(term, _)| term).filter(|&term| self.is_named_main(term)));
            candidates.retain(|&term| self.is_main_of_object(term));
            let is_defined = |term: &TermId| {
                self.symbols[*term].owner.is_some_and(|it| matches!(self.symbols[it].flavor, Flavor::Object(_)))
            };
            if candidates.iter().any(is_defined) {
                candidates.retain(is_defined);
            }
            // Several such objects are a library of programs, which can still be checked.
            if candidates.len() > 1 {
                candidates.clear();
            }
        }
        candidates
    }

    /// The `@main` defs of this name, or the `main` of the objects of this name.
    pub(super) fn chosen_entry_point(&mut self, name: Symbol) -> Vec<TermId> {
        let mut chosen = self.marked_main();
        chosen.retain(|&term| self.symbols[term].name == name);
        if chosen.is_empty() {
            chosen = self.symbols.terms().map(|(term, _)| term).filter(|&term| self.is_named_main(term)).collect();
            chosen.retain(|&term| match self.object_with(term) {
                Some(object) => self.symbols[object].name == name && self.is_main_of_object(term),
                None => self.symbols[term].owner.is_none() && name == "main",
            });
        }
        if chosen.is_empty() {
            let message = format!("no `@main` def and no object with a `main` is called `{name}`");
            self.reports.error(codes::ENTRY_POINT, Span::new(FileId(0), 0, 0), message);
        }
        chosen
    }

    fn is_main_of_object(&mut self, term: TermId) -> bool {
        let signature = self.signature(term);
        let [arguments, givens @ ..] = &signature.params[..] else { return false };
        let result = self.result_type(term, Span::NONE);
        self.can_be_called_first(term)
            && self.is_argument_array(&arguments.ty.ty)
            && self.is_entry_result(&result)
            && givens.iter().all(|given| matches!(self.supply_of(given), Some(Supply::Capability | Supply::CanThrow)))
    }

    /// The global object that defines the member, or else the only one that inherits it and `--main` does not rule out.
    pub(super) fn object_with(&mut self, member: TermId) -> Option<TermId> {
        let Term { name, owner, .. } = self.symbols[member];
        let as_object = |this: &Self, class: ClassId| match this.symbols[class].flavor {
            Flavor::Object(object) if this.symbols[class].outer.is_none() && !this.symbols[class].is_local => {
                Some(object)
            }
            _ => None,
        };
        if let Some(object) = as_object(self, owner?) {
            return Some(object);
        }
        let mut heirs: Vec<_> =
            self.program.classes.keys().filter_map(|class| Some((class, as_object(self, class)?))).collect();
        heirs.retain(|&(class, object)| {
            self.sources.is_user_code(self.symbols[object].span)
                && self.options.main.is_none_or(|chosen| self.symbols[object].name == chosen)
                && self.families(class, name).iter().any(|family| family[0] == member)
        });
        if let [(_, object)] = heirs[..] { Some(object) } else { None }
    }

    pub(super) fn can_be_called_first(&mut self, main: TermId) -> bool {
        let Term { is_local, is_given, owner, .. } = self.symbols[main];
        (owner.is_none() || self.object_with(main).is_some())
            && !is_local
            && !is_given
            && self.symbols[main].header().is_some()
            && self.signature(main).type_params.is_empty()
    }
}
