//! The rules of overriding, and what a concrete class must implement.

use crate::prelude::*;

impl Checker<'_> {
    /// Checks all that the class declares, whether or not anything uses it.
    pub fn check_members(&mut self, class: ClassId) {
        for alias in self.classes[class].aliases.clone() {
            self.expansion(alias);
        }
        let terms = self.classes[class].terms.clone();
        for &term in &terms {
            if !self.is_made_on_demand(term) {
                self.check_body(term);
            }
        }
        if !self.is_checked_fully(self.program.classes[class].span) || self.classes[class].has_broken_parent {
            return;
        }
        for term in terms {
            self.check_distinct_overload(term);
            self.check_override_modifier(term);
        }
        let lineage = self.lineage(class);
        let owners = if self.classes[class].parents.len() > 1 { &lineage[..] } else { &lineage[..1] };
        let mut seen = FxHashSet::default();
        let names: Vec<_> = owners.iter().flat_map(|&owner| self.classes[owner].names.terms.keys().copied()).collect();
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

    pub fn is_made_on_demand(&self, term: TermId) -> bool {
        use Generated::*;
        matches!(
            self.terms[term].source,
            Source::Generated(Values(_) | ValueOf(_) | FromOrdinal(_) | AbstractOrdinal | Ordinal(_))
        )
    }

    /// Each member of the family with one that it overrides, as far as `class` is the first to bring them together.
    pub fn override_pairs(&mut self, class: ClassId, family: &[TermId]) -> Vec<(TermId, TermId)> {
        let mixes = self.classes[class].parents.len() > 1;
        let mut pairs = Vec::new();
        for (index, &near) in family.iter().enumerate() {
            let is_own = self.terms[near].owner == Some(class);
            for &far in family[index + 1..].iter().take_while(|_| is_own || mixes) {
                match (self.terms[near].is_abstract(), self.terms[far].is_abstract()) {
                    _ if is_own => pairs.push((near, far)),
                    _ if self.owner_derives(near, far) => {}
                    (false, _) => pairs.push((near, far)),
                    (true, false) => pairs.push((far, near)),
                    (true, true) => {}
                }
            }
        }
        pairs
    }

    fn check_override_modifier(&mut self, term: TermId) {
        let Term { name, span, modifiers, source, access, owner, .. } = self.terms[term];
        let overridden = self.overridden(term);
        let universal = self.universal_result(term);
        let is_marked = modifiers.has(Modifier::Override);
        if let Some(result) = universal {
            let (actual, result) = (self.result_type(term, span), self.builtin(result));
            if !self.conforms(&actual, &result) || access != Access::Public {
                self.error(
                    codes::OVERRIDE,
                    span,
                    format!("`{name}` must be public and return `{}`", self.show(&result, span)),
                );
            }
        }
        let inherited = owner.map_or_else(Vec::new, |owner| self.families(owner, name).concat());
        let namesake = inherited
            .into_iter()
            .find(|&other| self.terms[other].owner != owner && self.terms[other].access != Access::Private);
        if is_marked && overridden.is_empty() && universal.is_none() && !self.overrides_required(term) {
            let error = Diagnostic::error(codes::OVERRIDE, span, format!("`{name}` overrides nothing"));
            let error = match namesake {
                Some(other) if access != Access::Private => {
                    error.note(format!("the inherited member is `{}`", self.show_term(other, span)))
                }
                Some(_) => error.note("a private member cannot override"),
                None => error,
            };
            self.report(error);
        }
        if let Some(other) =
            namesake.filter(|_| access == Access::Private && !is_marked && !matches!(source, Source::ClassParam(..)))
            && self.terms[other].member().is_some()
            && !self.terms[other].is_abstract()
            && self.same_parameters(term, other, owner)
        {
            let message = format!("`{name}` is inherited, so it cannot be private here");
            self.report(Diagnostic::error(codes::OVERRIDE, span, message).help("give it another name"));
        }
        let replaces = universal.is_some() || overridden.iter().any(|&other| !self.terms[other].is_abstract());
        if replaces && !is_marked && !self.terms[term].is_abstract() && !matches!(source, Source::Generated(_)) {
            let error = Diagnostic::error(
                codes::OVERRIDE,
                span,
                format!("`{name}` replaces an inherited member, so it needs `override`"),
            );
            self.report(error.help("write `override` before the definition, or give it another name"));
        }
    }

    fn overrides_required(&mut self, term: TermId) -> bool {
        let Term { name, owner: Some(owner), .. } = self.terms[term] else { return false };
        self.required_classes(owner).into_iter().any(|required| !self.families(required, name).is_empty())
    }

    fn check_override(&mut self, class: ClassId, term: TermId, overridden: TermId) {
        let is_own = self.terms[term].owner == Some(class);
        let span = if is_own { self.terms[term].span } else { self.program.classes[class].name.span };
        let Some(problem) = self.override_problem(class, term, overridden, span) else { return };
        let qualified = |term: TermId| match self.terms[term].owner {
            Some(owner) => format!("`{}` of `{}`", self.terms[term].name, self.class_name(owner)),
            None => String::new(),
        };
        let subject = if is_own { "this".into() } else { qualified(term) };
        let error = Diagnostic::error(
            codes::OVERRIDE,
            span,
            format!("{subject} cannot override {}: {problem}", qualified(overridden)),
        );
        let definition = self.terms[overridden].span;
        self.report(if self.sources.is_user_code(definition) {
            error.label(definition, "the overridden member")
        } else {
            error
        });
    }

    fn override_problem(&mut self, class: ClassId, term: TermId, overridden: TermId, span: Span) -> Option<String> {
        let (new, old) = (&self.terms[term], &self.terms[overridden]);
        let is_def = |term: &Term| matches!(term.source, Source::Method { .. }) && !term.is_given;
        let is_replaced_by_class = self.classes[class].names.terms.contains_key(&new.name);
        let problem = if old.modifiers.has(Modifier::Final) || old.object_class().is_some() {
            "that is final"
        } else if old.is_mutable && !old.is_abstract() {
            "that is a `var`"
        } else if !is_def(old) && !old.is_mutable && (is_def(new) || new.is_mutable) && !old.is_given {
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

    fn override_type_problem(
        &mut self,
        class: ClassId,
        term: TermId,
        overridden: TermId,
        span: Span,
    ) -> Option<String> {
        let (for_new, for_old) = self.align(term, overridden, Some(class));
        for (new, old) in self.signature(term).type_params.iter().zip(&self.signature(overridden).type_params) {
            let [new_lower, new_upper] = [&new.lower, &new.upper].map(|bound| self.substitute(bound, &for_new));
            let [old_lower, old_upper] = [&old.lower, &old.upper].map(|bound| self.substitute(bound, &for_old));
            if !(self.conforms(&new_lower, &old_lower) && self.conforms(&old_upper, &new_upper)) {
                return Some(format!("the bounds of `{}` are narrower", self.program.type_vars[new.var].text));
            }
        }
        // The class's own member stands between any two inherited ones.
        let is_replaced = self
            .families(class, self.terms[term].name)
            .iter()
            .any(|family| family[0] != term && family.contains(&term) && self.terms[family[0]].owner == Some(class));
        let (new, old) = (self.result_type(term, span), self.result_type(overridden, span));
        let (new, old) = (self.substitute(&new, &for_new), self.substitute(&old, &for_old));
        (!is_replaced && !self.conforms(&new, &old))
            .then(|| format!("`{}` is not a subtype of `{}`", self.show(&new, span), self.show(&old, span)))
    }

    fn check_implemented(&mut self, class: ClassId, lineage: &[ClassId]) {
        let span = self.program.classes[class].name.span;
        let mut missing = Vec::new();
        for term in lineage.iter().flat_map(|&owner| self.classes[owner].terms.clone()).collect::<Vec<_>>() {
            if !self.terms[term].is_abstract()
                || matches!(self.terms[term].source, Source::Generated(Generated::AbstractOrdinal))
            {
                continue;
            }
            let families = self.families(class, self.terms[term].name);
            let Some(family) = families
                .iter()
                .find(|family| family.iter().find(|&&other| self.terms[other].is_abstract()) == Some(&term))
            else {
                continue;
            };
            let has_body = family
                .iter()
                .any(|&other| !self.terms[other].is_abstract() && !self.terms[other].modifiers.has(Modifier::Abstract));
            let has_wrong_override = families.iter().any(|other| {
                other.len() == 1
                    && self.terms[other[0]].modifiers.has(Modifier::Override)
                    && !self.terms[other[0]].is_abstract()
            });
            if !has_body && !has_wrong_override && self.universal_result(term).is_none() {
                missing.push(term);
            }
        }
        let setter_of_missing = |term: &TermId| match self.terms[*term].source {
            Source::Generated(Generated::AbstractSetter(var)) => missing.contains(&var),
            _ => false,
        };
        let missing: Vec<_> = missing.iter().copied().filter(|term| !setter_of_missing(term)).collect();
        if missing.is_empty() {
            return;
        }
        let names: Vec<_> = missing.iter().map(|&term| format!("`{}`", self.term_name(term))).collect();
        let subject = match self.classes[class].flavor {
            Flavor::Anonymous => "this class".into(),
            _ => format!("`{}`", self.class_name(class)),
        };
        let mut error =
            Diagnostic::error(codes::UNIMPLEMENTED, span, format!("{subject} does not implement {}", names.join(", ")));
        for term in missing {
            error = error.note(format!("missing: `{}`", self.show_term(term, span)));
        }
        self.report(error);
    }

    fn check_self_types(&mut self, class: ClassId) {
        let span = self.program.classes[class].name.span;
        let this = self.this_type(class);
        let mut offered = self.program.classes[class].required.clone();
        offered.push(this.clone());
        for ancestor in self.program.classes[class].linearization.clone() {
            for required in self.program.classes[ancestor].required.clone() {
                let substitution = self.seen_from(&this, ancestor);
                let required = self.substitute(&required, &substitution);
                if !offered.iter().any(|ty| self.conforms(ty, &required)) {
                    let (name, required) = (self.class_name(ancestor), self.show(&required, span));
                    let error = Diagnostic::error(
                        codes::PARENT,
                        span,
                        format!("the self type of `{name}` requires `{required}`"),
                    );
                    self.report(error.help(format!("extend `{required}` too")));
                }
            }
        }
    }
}
