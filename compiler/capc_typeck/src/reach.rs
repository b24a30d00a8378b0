//! Listing what the user's code can reach, and checking those parts of the library on the way.
//!
//! A member is reached when its class is, and something selects it, a member that it overrides, or one that overrides
//! it. A class is reached when any listed type names it.

mod data_classes;
mod finish;
mod growing;

use crate::checker::Checker;
use crate::symbols::{Items, Target, TermId};
use crate::tree::visit::Visitor;
use crate::tree::{ClassParam, MemberKind};
use crate::types::ClassId;
use rustc_hash::{FxHashMap, FxHashSet};

enum Work {
    Def(TermId),
    Class(ClassId),
    Member(TermId),
}

#[derive(Default)]
pub struct Reached {
    terms: FxHashSet<TermId>,
    classes: FxHashSet<ClassId>,
    /// For each class, the reached classes that are or extend it.
    descendants: FxHashMap<ClassId, Vec<ClassId>>,
    /// For each class, its reached members.
    members: FxHashMap<ClassId, Vec<TermId>>,
    /// The families that are reached as a whole, by their class and first member.
    families: FxHashSet<(ClassId, TermId)>,
}

struct Reach<'c, 'a> {
    checker: &'c mut Checker<'a>,
    queue: Vec<Work>,
    reached: &'c mut Reached,
}

impl Checker<'_> {
    pub fn list_reachable(&mut self, roots: &Items) {
        let mut reached = Reached::default();
        let mut reach = Reach::starting_at(self, &mut reached, roots);
        while let Some(work) = reach.queue.pop() {
            reach.list(work);
        }
        for class in reach.checker.program.classes.keys() {
            if reach.reached.classes.contains(&class) {
                reach.close_class(class);
            }
        }
        self.program.globals.defs.sort_by_key(|def| def.var);
    }
}

impl<'c, 'a> Reach<'c, 'a> {
    fn starting_at(checker: &'c mut Checker<'a>, reached: &'c mut Reached, roots: &Items) -> Reach<'c, 'a> {
        let mut reach = Reach { checker, queue: Vec::new(), reached };
        roots.terms.iter().for_each(|&term| reach.term(term));
        roots.classes.iter().for_each(|&class| reach.class(class));
        reach
    }

    fn list(&mut self, work: Work) {
        match work {
            Work::Def(term) => self.list_def(term),
            Work::Class(class) => self.list_class(class),
            Work::Member(term) => self.list_member(term),
        }
    }

    fn term(&mut self, term: TermId) {
        if self.reached.terms.insert(term) {
            match self.checker.symbols[term].target {
                Target::Def(..) => self.queue.push(Work::Def(term)),
                Target::Member(_) => self.queue.push(Work::Member(term)),
                _ => {}
            }
        }
    }

    fn class(&mut self, class: ClassId) {
        if self.reached.classes.insert(class) {
            self.queue.push(Work::Class(class));
        }
    }

    fn list_def(&mut self, term: TermId) {
        if let Some(mut def) = self.checker.take_def(term) {
            self.function(&mut def.function);
            self.checker.program.globals.defs.push(def);
        }
    }

    fn list_class(&mut self, class: ClassId) {
        self.checker.complete_parents(class);
        if self.checker.program.classes[class].builtin.is_some() {
            return;
        }
        self.checker.check_class(class);
        if self.checker.is_data_class(class) {
            self.checker.program.data_classes.insert(class);
        }
        let entry = &mut self.checker.program.classes[class];
        let (mut type_params, mut parents) = (entry.type_params.clone(), entry.parents.clone());
        let (mut required, mut init) = (entry.required.clone(), std::mem::take(&mut entry.init));
        init.splice(..0, self.checker.initialise_owner(class));
        self.type_params(&mut type_params);
        parents.iter_mut().map(|parent| &mut parent.ty).chain(&mut required).for_each(|ty| self.ty(ty));
        init.iter_mut().for_each(|stmt| self.stmt(stmt));
        let entry = &mut self.checker.program.classes[class];
        (entry.type_params, entry.parents, entry.required, entry.init) = (type_params, parents, required, init);
        for mut param in self.checker.signature(self.checker.symbols[class].constructor).params.clone() {
            self.ty(&mut param.ty.ty);
        }
        if let Some(outer) = self.checker.symbols[class].outer.filter(|outer| outer.is_passed()) {
            self.class(outer.class);
        }

        let (is_whole, span) = (self.checker.is_listed_whole(class), self.checker.program.classes[class].span);
        for term in self.checker.symbols[class].terms.clone() {
            let is_state = self.checker.symbols[term].member().is_some_and(|member| {
                match self.checker.program.members[member].kind {
                    MemberKind::Method => false,
                    // In a session, objects may exist by the time that it is reached, and they need room for it.
                    MemberKind::Lazy => self.checker.entry.is_some(),
                    MemberKind::Val | MemberKind::Var | MemberKind::Param => true,
                }
            });
            // What a session infers for an entry's class is final, and must allow for these too.
            let is_in_an_entry = self.checker.entry.is_some() && self.checker.is_in_current_entry(span);
            if is_whole && (is_in_an_entry || !self.checker.symbols.is_made_on_demand(term))
                || is_state
                || self.checker.universal_result(term).is_some()
            {
                self.term(term);
            }
        }
        for (bridge, declared) in self.checker.symbols[class].bridges.clone() {
            self.link(bridge, declared);
        }
        for ancestor in self.checker.lineage(class) {
            self.class(ancestor);
            self.reached.descendants.entry(ancestor).or_default().push(class);
            for term in self.reached.members.get(&ancestor).cloned().unwrap_or_default() {
                self.family(class, term);
            }
        }
    }

    fn list_member(&mut self, term: TermId) {
        let Some(member) = self.checker.symbols[term].member() else { return };
        let owner = self.checker.program.members[member].owner;
        self.class(owner);
        // The initialiser takes the bodies of the fields.
        self.checker.check_class(owner);
        let mut function = self.checker.take_function(term);
        self.function(&mut function);
        let entry = &mut self.checker.program.members[member];
        entry.span = function.body.as_ref().map_or(entry.span, |body| entry.span.to(body.span));
        entry.function = function;
        self.reached.members.entry(owner).or_default().push(term);
        for class in self.reached.descendants.get(&owner).cloned().unwrap_or_default() {
            self.family(class, term);
        }
    }

    /// Reaches all that overrides `term` in `class`, or that it overrides.
    fn family(&mut self, class: ClassId, term: TermId) {
        let info = &self.checker.symbols[class];
        let name = self.checker.symbols[term].name;
        if info.parents.len() < 2 && !info.names.terms.contains_key(&name) {
            return;
        }
        let families = self.checker.families(class, name);
        let Some(family) = families.iter().find(|family| family.contains(&term)) else { return };
        if !self.reached.families.insert((class, family[0])) {
            return;
        }
        family.iter().for_each(|&other| self.term(other));
        for (near, far) in self.checker.override_pairs(class, family) {
            self.link(near, far);
            for (_, getter) in self.checker.symbols[near].defaults.clone() {
                let checker = &mut *self.checker;
                let mut inherited = checker.symbols[far].defaults.clone().into_iter().map(|(_, other)| other);
                if let Some(other) = inherited.find(|&other| {
                    checker.symbols[other].name == checker.symbols[getter].name
                        && checker.same_parameters(getter, other, Some(class))
                }) {
                    self.link(getter, other);
                }
            }
        }
    }

    fn link(&mut self, term: TermId, overridden: TermId) {
        self.term(term);
        self.term(overridden);
        if let (Some(near), Some(far)) =
            (self.checker.symbols[term].member(), self.checker.symbols[overridden].member())
            && !self.checker.program.members[near].overrides.contains(&far)
        {
            self.checker.program.members[near].overrides.push(far);
        }
    }

    /// Lists the class's parameters and members, now that nothing more can be reached.
    fn close_class(&mut self, class: ClassId) {
        let checker = &mut *self.checker;
        if checker.program.classes[class].builtin.is_some() {
            return;
        }
        let outer = checker.symbols[class].outer.filter(|outer| outer.is_passed());
        let mut params: Vec<_> = outer
            .into_iter()
            .map(|outer| {
                let member = outer.stored_in();
                ClassParam {
                    var: outer.var,
                    ty: checker.program.members[member].function.result.clone(),
                    member: Some(member),
                    constructor_only: false,
                }
            })
            .collect();
        for (index, term) in checker.symbols[class].params.clone().into_iter().enumerate() {
            let mut param = checker.class_param(class, index);
            checker.solver.erase(&mut param.ty.ty);
            let term = &checker.symbols[term];
            let (member, constructor_only) =
                (term.member().filter(|_| !term.is_mutable), term.modifiers.annotation("constructorOnly").is_some());
            params.extend(param.var.map(|var| ClassParam { var, ty: param.ty, member, constructor_only }));
        }
        let terms = checker.symbols[class].terms.iter().filter(|term| self.reached.terms.contains(term));
        let members = outer
            .into_iter()
            .flat_map(|outer| outer.used.then_some(outer.member).into_iter().chain(outer.owner))
            .chain(terms.filter_map(|&term| checker.symbols[term].member()))
            .collect();
        (checker.program.classes[class].params, checker.program.classes[class].members) = (params, members);
        if !checker.symbols[class].is_local {
            checker.program.globals.classes.push(class);
        }
    }
}
