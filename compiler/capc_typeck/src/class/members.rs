//! Finding the members of a class, and telling overrides from overloads.
//!
//! All members of one name are sorted into *families*, whose parameters are the same as the class sees them. In
//! `class Text extends Sink[String]`, the `put(item: A)` of `Sink` and a `put(text: String)` are one family, of which the
//! nearest overrides the rest. A `put(n: Int)` is a family of its own, and so an overload.

use crate::checker::Checker;
use crate::infer::{Substitution, Subtyping};
use crate::symbols::{Access, Generated, Progress, Source, Target, Term, TermId, Terms, param_types};
use crate::types::{ClassId, Shape, Type};
use capc_core::{Builtin, Universal};
use capc_span::{Span, Symbol};
use std::rc::Rc;

pub fn is_universal_name(name: &str) -> bool {
    Universal::named(name).is_some()
}

/// The result of the universal method with this name and number of parameters.
pub fn universal_method_taking(name: &str, params: usize) -> Option<Builtin> {
    Universal::named(name).filter(|universal| universal.arity() == params).map(Universal::result)
}

impl Checker<'_> {
    /// The members called `name`, in sets that override each other. Sets and their members come nearest first.
    pub fn families(&mut self, class: ClassId, name: Symbol) -> Rc<[Terms]> {
        if let Some(known) = self.caches.member_families.get(&(class, name)) {
            return known.clone();
        }
        if self.demand.open_ancestries == 0 {
            self.complete_ancestry(class);
        }
        let is_complete = self.symbols[class].ancestry == Progress::Done;
        let lineage = std::iter::once(&class).chain(&self.program.classes[class].linearization);
        let terms: Terms =
            lineage.filter_map(|&owner| self.symbols[owner].names.terms.get(&name)).flatten().copied().collect();
        let mut families: Vec<Terms> = Vec::new();
        for term in terms {
            let family = families.iter_mut().find(|family| {
                self.symbols.can_override(term)
                    && self.symbols.can_override(family[0])
                    && family.iter().all(|&other| self.symbols[other].owner != self.symbols[term].owner)
                    && self.same_parameters(family[0], term, Some(class))
            });
            match family {
                Some(family) => family.push(term),
                None => families.push(Terms::from_slice(&[term])),
            }
        }
        let families: Rc<[Terms]> = families.into();
        if is_complete {
            self.caches.member_families.insert((class, name), families.clone());
        }
        families
    }

    /// The member of a family whose signature counts: the nearest, unless that is abstract and an unrelated class
    /// implements it, or declares it with a narrower result.
    pub fn representative(&mut self, class: ClassId, family: &[TermId]) -> TermId {
        if family.iter().all(|&term| self.symbols[term].is_abstract()) {
            return family[1..].iter().fold(family[0], |best, &other| {
                if self.has_narrower_result(class, other, best) { other } else { best }
            });
        }
        let first = family[0];
        let implementation = family.iter().copied().find(|&term| !self.symbols[term].is_abstract());
        implementation.filter(|&term| term == first || !self.owner_derives(first, term)).unwrap_or(first)
    }

    fn has_narrower_result(&mut self, class: ClassId, term: TermId, other: TermId) -> bool {
        if self.owner_derives(other, term) {
            return false;
        }
        let (Some(own), Some(others)) = (self.declared_result(term), self.declared_result(other)) else { return false };
        let (for_own, for_others) = self.align(term, other, Some(class));
        let (own, others) =
            (self.solver.substitute(&own.ty, &for_own), self.solver.substitute(&others.ty, &for_others));
        self.could_conform(&own, &others) && !self.could_conform(&others, &own)
    }

    pub fn owner_derives(&mut self, term: TermId, other: TermId) -> bool {
        matches!((self.symbols[term].owner, self.symbols[other].owner), (Some(a), Some(b)) if self.derives(a, b))
    }

    /// One term for each overload.
    pub fn accessible_members(&mut self, class: ClassId, name: Symbol) -> Terms {
        self.members_with_params(class, name, None)
    }

    /// Also the class's own parameters that are no fields.
    pub fn members_of_this(&mut self, class: ClassId, name: Symbol) -> Terms {
        self.members_with_params(class, name, Some(class))
    }

    fn members_with_params(&mut self, class: ClassId, name: Symbol, params_of: Option<ClassId>) -> Terms {
        let mut terms = Terms::new();
        let info = &self.symbols[class];
        if info.ancestry == Progress::Done && info.parents.is_empty() && !info.names.terms.contains_key(&name) {
            return terms;
        }
        for family in self.families(class, name).iter() {
            let term = self.representative(class, family);
            let Term { target, owner, access, source, .. } = self.symbols[term];
            if matches!(source, Source::Generated(Generated::Forward(_))) {
                continue;
            }
            let is_reachable = !matches!(target, Target::ClassParam(..)) || owner == params_of;
            if is_reachable && self.is_term_accessible(term) {
                terms.push(term);
                // A private field hides what is inherited under its name.
                if access == Access::Private
                    && !matches!(source, Source::Method { .. } | Source::Object(_) | Source::Constructor(_))
                {
                    break;
                }
            }
        }
        terms
    }

    /// Turns the types in `other` into those that hold for `term`, as members of `class` if one is given.
    pub fn align(&mut self, term: TermId, other: TermId, class: Option<ClassId>) -> (Substitution, Substitution) {
        let mut seen = |term: TermId| match (class, self.symbols[term].owner) {
            (Some(class), Some(owner)) if class != owner => self.seen_from(&self.program.this_type(class), owner),
            _ => Substitution::default(),
        };
        let (own, mut others) = (seen(term), seen(other));
        let renamed = param_types(&self.signature(term).type_params);
        others.extend(self.signature(other).type_params.iter().map(|param| param.var), renamed);
        (own, others)
    }

    pub fn same_parameters(&mut self, a: TermId, b: TermId, class: Option<ClassId>) -> bool {
        let (first, second) = (self.signature(a), self.signature(b));
        if first.params.len() != second.params.len() || first.type_params.len() != second.type_params.len() {
            return false;
        }
        if first.params.is_empty() {
            return true;
        }
        if let (Some(x), Some(y)) = (self.key_class(&first.params[0].ty.ty), self.key_class(&second.params[0].ty.ty))
            && x != y
        {
            return false;
        }
        let (for_first, for_second) = self.align(a, b, class);
        first.params.iter().zip(&second.params).all(|(x, y)| {
            let (left, right) =
                (self.solver.substitute(&x.ty.ty, &for_first), self.solver.substitute(&y.ty.ty, &for_second));
            x.repeated.is_some() == y.repeated.is_some() && self.probe(|this| this.unify(&left, &right))
        })
    }

    /// The members that `term` overrides in its own class, nearest first.
    pub fn overridden(&mut self, term: TermId) -> Terms {
        let Term { name, owner: Some(owner), target: Target::Member(_), .. } = self.symbols[term] else {
            return Terms::new();
        };
        let families = self.families(owner, name);
        families
            .iter()
            .find(|family| family[0] == term)
            .map(|family| Terms::from_slice(&family[1..]))
            .unwrap_or_default()
    }

    /// The result type of an override that writes none.
    pub fn inherited_result(&mut self, term: TermId, span: Span) -> Option<Type> {
        if let Some(result) = self.universal_result(term) {
            return Some(self.library.builtin(result));
        }
        let (class, all) = (self.symbols[term].owner?, self.overridden(term));
        let overridden =
            if self.symbols[*all.first()?].is_abstract() { self.representative(class, &all) } else { all[0] };
        let (_, substitution) = self.align(term, overridden, self.symbols[term].owner);
        let result = self.result_type(overridden, span);
        Some(self.solver.substitute(&result, &substitution))
    }

    /// What the member must return, if it overrides `toString`, `hashCode` or `equals`.
    pub fn universal_result(&mut self, term: TermId) -> Option<Builtin> {
        let name = self.symbols[term].name;
        if !is_universal_name(&name) || self.symbols[term].member().is_none() {
            return None;
        }
        let signature = self.signature(term);
        let takes_any = signature.params.iter().all(|param| matches!(param.ty.ty.shape, Shape::Any));
        if signature.type_params.is_empty() && takes_any {
            universal_method_taking(&name, signature.params.len())
        } else {
            None
        }
    }

    /// The members that hold the parameters of a case class's first clause.
    pub fn case_fields(&self, class: ClassId) -> Vec<TermId> {
        let info = &self.symbols[class];
        let first = info
            .header
            .clauses
            .first()
            .filter(|clause| (info.is_case || self.symbols[class].is_value_class) && !clause.using);
        info.params[..first.map_or(0, |clause| clause.params.len())].to_vec()
    }

    /// The type of a member without parameters, on a receiver of type `receiver`.
    pub fn field_type(&mut self, receiver: &Type, field: TermId) -> Type {
        let ty = self.result_type(field, Span::NONE);
        let Some(owner) = self.symbols[field].owner else { return ty };
        let substitution = self.seen_from(receiver, owner);
        self.solver.substitute(&ty, &substitution)
    }
}
