//! The rules of overriding.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::symbols::{Access, Generated, Source, Term, TermId};
use crate::types::ClassId;
use capc_core::ClassKind;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::Modifier;
use rustc_hash::FxHashSet;

impl Checker<'_> {
    /// Checks all that the class declares, whether or not anything uses it.
    pub fn check_members(&mut self, class: ClassId) {
        for alias in self.symbols[class].aliases.clone() {
            self.expansion(alias);
        }
        let terms = self.symbols[class].terms.clone();
        for &term in &terms {
            if !self.symbols.is_made_on_demand(term) {
                self.check_body(term);
            }
        }
        if !self.is_checked_fully(self.program.classes[class].span) || self.symbols[class].has_broken_parent {
            return;
        }
        for term in terms {
            self.check_distinct_overload(term);
            self.check_override_modifier(term);
        }
        let lineage = self.lineage(class);
        self.add_bridges(class, &lineage);
        self.implement_apply(class);
        self.add_export_forwarders(class);
        let owners = if self.symbols[class].parents.len() > 1 { &lineage[..] } else { &lineage[..1] };
        let mut seen = FxHashSet::default();
        let names: Vec<_> = owners.iter().flat_map(|&owner| self.symbols[owner].names.terms.keys().copied()).collect();
        for name in names.into_iter().filter(|name| seen.insert(*name)) {
            for family in self.families(class, name).iter() {
                for (term, overridden) in self.override_pairs(class, family) {
                    self.check_override(class, term, overridden);
                }
            }
        }
        self.check_self_types(class);
        if self.program.classes[class].kind == ClassKind::Concrete {
            self.check_implemented(class, &lineage);
        }
    }

    /// Each member of the family with one that it overrides, as far as `class` is the first to bring them together.
    pub fn override_pairs(&mut self, class: ClassId, family: &[TermId]) -> Vec<(TermId, TermId)> {
        let mixes = self.symbols[class].parents.len() > 1;
        let mut pairs = Vec::new();
        for (index, &near) in family.iter().enumerate() {
            let is_own = self.symbols[near].owner == Some(class);
            for &far in family[index + 1..].iter().take_while(|_| is_own || mixes) {
                match (self.symbols[near].is_abstract(), self.symbols[far].is_abstract()) {
                    _ if is_own => pairs.push((near, far)),
                    _ if self.owner_derives(near, far) => {}
                    (false, _) => pairs.push((near, far)),
                    (true, false) => pairs.push((far, near)),
                    (true, true) => {}
                }
            }
        }
        pairs.retain(|&(_, overridden)| !self.is_bridged(class, overridden));
        pairs
    }

    fn check_override_modifier(&mut self, term: TermId) {
        let Term { name, span, modifiers, source, access, owner, .. } = self.symbols[term];
        let overridden = self.overridden(term);
        let universal = self.universal_result(term);
        let is_marked = modifiers.has(Modifier::Override);
        if let Some(result) = universal {
            let (actual, result) = (self.result_type(term, span), self.library.builtin(result));
            if !self.conforms(&actual, &result) || matches!(access, Access::Private | Access::Protected) {
                self.reports.error(
                    codes::OVERRIDE,
                    span,
                    format!("`{name}` must be public and return `{}`", self.show(&result, span)),
                );
            }
        }
        let inherited = owner.map_or_else(Vec::new, |owner| self.families(owner, name).concat());
        let namesake = inherited
            .into_iter()
            .find(|&other| self.symbols[other].owner != owner && self.symbols[other].access != Access::Private);
        // Every object on the JVM has a `clone`.
        let is_clone = name == "clone" && self.signature(term).explicit_clauses().all(|it| it.start == it.end);
        if is_marked && overridden.is_empty() && universal.is_none() && !is_clone && !self.overrides_required(term) {
            let error = Diagnostic::error(codes::OVERRIDE, span, format!("`{name}` overrides nothing"));
            let error = match namesake {
                Some(other) if access != Access::Private => {
                    let error = error.note(format!("the inherited member is `{}`", self.show_term(other, span)));
                    owner.into_iter().fold(error, |error, owner| self.explain_unlike_clauses(error, owner, other))
                }
                Some(_) => error.note("a private member cannot override"),
                None => error,
            };
            self.reports.add(error);
        }
        if access == Access::Private
            && !is_marked
            && !matches!(source, Source::ClassParam(..))
            && let Some(other) = namesake
            && self.symbols[other].member().is_some()
            && !self.symbols[other].is_abstract()
            && self.same_parameters(term, other, owner)
        {
            let message = format!("`{name}` is inherited, so it cannot be private here");
            self.reports.add(Diagnostic::error(codes::OVERRIDE, span, message).help("give it another name"));
        }
        let replaces = universal.is_some()
            || overridden.iter().any(|&other| {
                !self.symbols[other].is_abstract()
                    && self.symbols[other].modifiers.annotation("abstractInScala").is_none()
                    && !matches!(self.symbols[other].source, Source::Generated(Generated::CanEqual))
            });
        if replaces && !is_marked && !self.symbols[term].is_abstract() && !matches!(source, Source::Generated(_)) {
            let error = Diagnostic::error(
                codes::OVERRIDE,
                span,
                format!("`{name}` replaces an inherited member, so it needs `override`"),
            );
            self.reports.add(error.help("write `override` before the definition, or give it another name"));
        }
    }

    fn overrides_required(&mut self, term: TermId) -> bool {
        let Term { name, owner: Some(owner), .. } = self.symbols[term] else { return false };
        self.required_classes(owner).into_iter().any(|required| !self.families(required, name).is_empty())
    }

    pub(super) fn check_override(&mut self, class: ClassId, term: TermId, overridden: TermId) {
        let is_own = self.symbols[term].owner == Some(class);
        let span = if is_own { self.symbols[term].span } else { self.program.classes[class].name.span };
        let Some(problem) = self.override_problem(class, term, overridden, span) else { return };
        let qualified = |term: TermId| match self.symbols[term].owner {
            Some(owner) => format!("`{}` of `{}`", self.symbols[term].name, self.program.class_name(owner)),
            None => String::new(),
        };
        let subject = if is_own { "this".into() } else { qualified(term) };
        let error = Diagnostic::error(
            codes::OVERRIDE,
            span,
            format!("{subject} cannot override {}: {problem}", qualified(overridden)),
        );
        let definition = self.symbols[overridden].span;
        self.reports.add(if self.sources.is_user_code(definition) {
            error.label(definition, "the overridden member")
        } else {
            error
        });
    }

    fn override_problem(&mut self, class: ClassId, term: TermId, overridden: TermId, span: Span) -> Option<String> {
        let Term { access, owner, .. } = self.symbols[overridden];
        if matches!(access, Access::Within(_))
            && !self.in_scope(self.symbols[term].scope, |this| this.is_accessible(access, owner))
            && self.symbols[term].owner == Some(class)
        {
            return Some("that is private".into());
        }
        let (new, old) = (&self.symbols[term], &self.symbols[overridden]);
        let is_replaced_by_class = self.symbols[class].names.terms.contains_key(&new.name);
        let problem = if old.modifiers.has(Modifier::Final) || old.object_class().is_some() {
            "that is final"
        } else if old.is_mutable && !old.is_abstract() {
            "that is a `var`"
        } else if !old.is_def()
            && !matches!(old.source, Source::Generated(Generated::CanEqual))
            && !old.is_mutable
            && (new.is_def() || new.is_mutable)
            && !old.is_given
        {
            "a `val` can be overridden only by a `val`"
        } else if new.access == Access::Protected && old.access == Access::Public {
            "that is public"
        } else if !old.is_abstract()
            && !new.modifiers.has(Modifier::Override)
            && !is_replaced_by_class
            && !matches!(new.source, Source::Generated(_))
        {
            "both are inherited, so this class must override them"
        } else {
            return self.override_type_problem(class, term, overridden, span);
        };
        Some(problem.into())
    }

    pub(super) fn override_type_problem(
        &mut self,
        class: ClassId,
        term: TermId,
        overridden: TermId,
        span: Span,
    ) -> Option<String> {
        let (for_new, for_old) = self.align(term, overridden, Some(class));
        for (new, old) in self.signature(term).type_params.iter().zip(&self.signature(overridden).type_params) {
            let [new_lower, new_upper] = [&new.lower, &new.upper].map(|bound| self.solver.substitute(bound, &for_new));
            let [old_lower, old_upper] = [&old.lower, &old.upper].map(|bound| self.solver.substitute(bound, &for_old));
            if !(self.conforms(&new_lower, &old_lower) && self.conforms(&old_upper, &new_upper)) {
                return Some(format!("the bounds of `{}` are narrower", self.solver.param_name(new.var).text));
            }
        }
        // The class's own member stands between any two inherited ones.
        let is_replaced = self
            .families(class, self.symbols[term].name)
            .iter()
            .any(|family| family[0] != term && family.contains(&term) && self.symbols[family[0]].owner == Some(class));
        let (new, old) = (self.result_type(term, span), self.result_type(overridden, span));
        let (new, old) = (self.solver.substitute(&new, &for_new), self.solver.substitute(&old, &for_old));
        (!is_replaced && !self.conforms(&new, &old))
            .then(|| format!("`{}` is not a subtype of `{}`", self.show(&new, span), self.show(&old, span)))
    }
}
