//! Selectors: members that override each other share one, and no others that meet in a class do.

use crate::types::roots_given;
use capc_core::{ClassId, EntityRef, SecondaryMap, Type, Universal};
use capc_span::{SourceMap, Symbol};
use capc_typeck::tree::{self, Member, MemberId, MemberKind, Program};
use capc_typeck::types::Shape;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) struct Selectors {
    /// A union-find forest of the families.
    parent: Vec<usize>,
    suffix: FxHashMap<usize, usize>,
    overridden: SecondaryMap<MemberId, bool>,
    /// The families, each with a parameter's index or `None` for the result, that some member declares generic.
    generic: FxHashSet<(usize, Option<usize>)>,
    /// The families whose members differ in where their parameters have a `*` inside a type argument.
    unlike_roots: FxHashSet<usize>,
}

fn is_universal(member: &Member) -> bool {
    let takes_any = member.function.params.iter().map(|param| matches!(param.ty.ty.shape, Shape::Any));
    Universal::overridden_by(&member.name.text, member.function.type_params.len(), takes_any).is_some()
}

/// Whether `overridden` is the setter of the abstract `var` that `member` implements.
pub(crate) fn is_setter_of(member: &Member, overridden: &Member) -> bool {
    member.kind == MemberKind::Var && !overridden.function.params.is_empty()
}

/// The member's parameters. Where it is a lambda that leaves a type out, that of the method that it implements.
pub(crate) fn params_as_written<'t>(tree: &'t Program, member: &'t Member) -> Vec<&'t tree::Param> {
    let implemented = member.overrides.first().map_or(&[][..], |&other| &tree.members[other].function.params);
    let params = member.function.params.iter().enumerate();
    params
        .map(|(index, param)| if param.ty.written.is_some() { param } else { implemented.get(index).unwrap_or(param) })
        .collect()
}

impl Selectors {
    pub fn new(tree: &Program, sources: &SourceMap) -> Selectors {
        let mut selectors = Selectors {
            parent: (0..tree.members.len()).collect(),
            suffix: FxHashMap::default(),
            overridden: SecondaryMap::new(),
            generic: FxHashSet::default(),
            unlike_roots: FxHashSet::default(),
        };
        for &id in tree.classes.values().flat_map(|class| &class.members) {
            let member = &tree.members[id];
            for &overridden in &member.overrides {
                selectors.overridden[overridden] = true;
                if !is_setter_of(member, &tree.members[overridden]) {
                    let (family, other) = (selectors.family(id), selectors.family(overridden));
                    selectors.parent[family.max(other)] = family.min(other);
                }
            }
        }
        for &id in tree.classes.values().flat_map(|class| &class.members) {
            let (family, function) = (selectors.family(id), &tree.members[id].function);
            let params = function.params.iter().enumerate().map(|(index, param)| (Some(index), &param.ty.ty));
            let places = params.chain([(None, &function.result.ty)]);
            let generic = places.filter(|(_, ty)| matches!(ty.shape, Shape::Param(_)) && ty.captures.is_none());
            selectors.generic.extend(generic.map(|(place, _)| (family, place)));
        }
        selectors.compare_roots(tree, sources);
        selectors.tell_apart(tree);
        selectors
    }

    fn family(&self, member: MemberId) -> usize {
        let mut at = member.index();
        while self.parent[at] != at {
            at = self.parent[at];
        }
        at
    }

    fn compare_roots(&mut self, tree: &Program, sources: &SourceMap) {
        let roots = |member: MemberId| {
            let written = |param: &tree::Param| param.ty.written.is_some_and(|span| sources.is_user_code(span));
            params_as_written(tree, &tree.members[member])
                .into_iter()
                .map(move |param| if written(param) { roots_given(&param.ty.ty) } else { 0 })
        };
        for &id in tree.classes.values().flat_map(|class| &class.members) {
            for &other in &tree.members[id].overrides {
                if !roots(id).eq(roots(other)) {
                    self.unlike_roots.extend([self.family(id), self.family(other)]);
                }
            }
        }
    }

    /// The member's family, if all of that can have the same implicit capture-set parameters.
    pub fn family_with_like_roots(&self, member: MemberId) -> Option<usize> {
        Some(self.family(member)).filter(|family| !self.unlike_roots.contains(family))
    }

    /// Gives each family the least suffix that no family of the same name, in a class with it, has.
    fn tell_apart(&mut self, tree: &Program) {
        let mut families_named: FxHashMap<Symbol, FxHashSet<usize>> = FxHashMap::default();
        for &id in tree.classes.values().flat_map(|class| &class.members) {
            families_named.entry(tree.members[id].name.text).or_default().insert(self.family(id));
        }
        let may_clash = |member: &Member| !is_universal(member) && families_named[&member.name.text].len() > 1;
        let own =
            |class: ClassId| tree.classes[class].members.iter().copied().filter(|&id| may_clash(&tree.members[id]));
        let candidates: Vec<Vec<MemberId>> = tree.classes.keys().map(|class| own(class).collect()).collect();

        let mut rivals: FxHashMap<usize, FxHashSet<usize>> = FxHashMap::default();
        for (id, class) in tree.classes.iter().filter(|(_, class)| class.builtin.is_none()) {
            let members = class.linearization.iter().chain([&id]).flat_map(|owner| &candidates[owner.index()]);
            let mut met: Vec<(&str, usize)> =
                members.map(|&member| (tree.members[member].name.text.as_str(), self.family(member))).collect();
            met.sort_unstable();
            met.dedup();
            for clash in met.chunk_by(|a, b| a.0 == b.0).filter(|clash| clash.len() > 1) {
                for (_, family) in clash {
                    rivals.entry(*family).or_default().extend(clash.iter().map(|(_, rival)| *rival));
                }
            }
        }
        let mut families: Vec<usize> = rivals.keys().copied().collect();
        families.sort_unstable();
        for family in families {
            let taken: FxHashSet<usize> =
                rivals[&family].iter().filter_map(|rival| self.suffix.get(rival).copied()).collect();
            self.suffix.insert(family, (0..=taken.len()).find(|suffix| !taken.contains(suffix)).unwrap_or_default());
        }
    }

    pub fn of(&self, tree: &Program, id: MemberId) -> Symbol {
        let member = &tree.members[id];
        let name = member.name.text;
        // An overload of a universal method's name must never be taken for it.
        let reserved = usize::from(Universal::named(&name).is_some());
        match self.suffix.get(&self.family(id)).copied().unwrap_or_default() + reserved {
            suffix if suffix == 0 || is_universal(member) => name,
            suffix => format!("{name}#{suffix}").into(),
        }
    }

    /// The selector without its suffix.
    pub fn member_name(selector: Symbol) -> &'static str {
        match selector.as_str().rsplit_once('#') {
            Some((name, suffix)) if suffix.parse::<usize>().is_ok() => name,
            _ => selector.as_str(),
        }
    }

    /// The type in a box, if another member of the family has a type parameter in this place. A method that overrides
    /// nothing needs that when a subclass mixes it in to implement that member.
    pub fn boxed_as_in_family(&self, member: MemberId, place: Option<usize>, ty: &Type) -> Option<Type> {
        let can_be_opened = !ty.captures.is_empty() && !ty.captures.has_root();
        let is_generic = self.generic.contains(&(self.family(member), place));
        if can_be_opened && is_generic { Some(ty.clone().boxed().pure()) } else { None }
    }

    pub fn is_overridden(&self, member: MemberId) -> bool {
        self.overridden[member]
    }

    /// In a session, what holds of a field is settled when its class is declared.
    pub fn set_overridden(&mut self, field: MemberId, is_overridden: bool) {
        self.overridden[field] = is_overridden;
    }

    /// Whether a field needs a method that reads it.
    pub fn needs_getter(&self, tree: &Program, id: MemberId) -> bool {
        self.overridden[id] || !tree.members[id].overrides.is_empty() || is_universal(&tree.members[id])
    }
}
