//! Which defs, methods and constructors of a script take which capabilities.
//!
//! A callee *needs* a capability if its code names that, or calls something that needs it. Members that override each
//! other share their needs. Some code cannot be given a parameter: a field that may keep a function, or a
//! method that the library calls, such as `next()`. If that needs a capability, its owner stands *inside* the entry point,
//! with all that names it, and needs nothing from its callers. That can take needs away, so the two are worked out in turn,
//! until no more comes inside.

use crate::entry::dependencies::{Node, Users};
use crate::entry::placement::Placement;
use crate::entry::purity::{is_plain_data, may_collect_functions};
use crate::entry::survey::Piece;
use crate::tree::visit::{Visitor, walk_pattern};
use crate::tree::{Member, MemberId, MemberKind, Param, Pattern, PatternKind};
use crate::types::ClassId;
use capc_core::Universal;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(super) struct Plan {
    passed: FxHashMap<Node, Vec<Param>>,
    inside: FxHashSet<Node>,
}

impl Plan {
    /// `fixed` has the callees that are known to take no more parameters.
    pub fn of(script: &mut Placement, mut fixed: FxHashSet<Node>) -> Plan {
        fixed.extend(fixed_signatures(script));
        let (mut users, mut anchors) = (script.survey.users_through_subclasses(script.program), Vec::new());
        // Each thing that cannot take a parameter, with what it names.
        let mut dependants: Vec<(Node, Vec<Node>)> = Vec::new();
        for (var, named) in script.lines.iter().filter_map(|line| script.as_global(line)) {
            match named {
                Some(named) => {
                    users.add(Node::Var(var), named.iter().copied());
                    dependants.push((Node::Var(var), named));
                }
                None => anchors.push(var),
            }
        }
        let is_dependant = |piece: &&Piece| piece.callee.is_none_or(|it| fixed.contains(&it));
        dependants.extend(script.survey.pieces.iter().filter(is_dependant).map(|it| (it.owner, it.named.clone())));
        anchors.extend(&script.params[script.platform.len()..]);
        let mut inside = users.reached_from(&anchors);
        loop {
            let callers = callers(script, |callee, owner| !fixed.contains(&callee) && !inside.contains(&owner));
            let needing: Vec<_> = script.platform.iter().map(|it| callers.reached_from(&[it.var])).collect();
            let is_needy = |node: &Node| needing.iter().any(|needing| needing.contains(node));
            let known = inside.len();
            let stuck = dependants.iter().filter(|(_, named)| named.iter().any(is_needy));
            users.reach(stuck.map(|(owner, _)| *owner), &mut inside);
            if inside.len() == known {
                return Plan { passed: passed(script, &needing), inside };
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.passed.is_empty()
    }

    pub fn passed_to(&self, callee: Node) -> &[Param] {
        self.passed.get(&callee).map_or(&[], Vec::as_slice)
    }

    /// Adds to the callee's parameters, unless it has this one.
    pub fn pass(&mut self, callee: Node, param: &Param) {
        let params = self.passed.entry(callee).or_default();
        if params.iter().all(|known| known.var != param.var) {
            params.push(param.clone());
        }
    }

    pub fn is_inside(&self, owner: Node) -> bool {
        self.inside.contains(&owner)
    }
}

fn members<'s>(script: &'s Placement) -> impl Iterator<Item = (MemberId, &'s Member)> {
    let ids = script.survey.classes.iter().flat_map(|&class| &script.program.classes[class].members);
    ids.map(|&id| (id, &script.program.members[id]))
}

/// A graph in which the members that override each other use each other.
fn families(script: &Placement) -> Users {
    let mut families = Users::default();
    for (id, member) in members(script) {
        for &overridden in &member.overrides {
            families.add(Node::Member(id), [Node::Member(overridden)]);
            families.add(Node::Member(overridden), [Node::Member(id)]);
        }
    }
    families
}

/// Who calls what, counting only the code for whose callee and owner `counts` holds.
fn callers(script: &Placement, counts: impl Fn(Node, Node) -> bool) -> Users {
    let mut callers = families(script);
    for piece in &script.survey.pieces {
        if let Some(callee) = piece.callee.filter(|&callee| counts(callee, piece.owner)) {
            callers.add(callee, piece.named.iter().copied());
        }
    }
    callers
}

/// The roots, and all that they call, directly or not.
fn called_from(script: &Placement, roots: impl IntoIterator<Item = Node>) -> FxHashSet<Node> {
    let (mut callees, mut called) = (families(script), FxHashSet::default());
    for piece in &script.survey.pieces {
        let Some(caller) = piece.callee else { continue };
        piece.named.iter().for_each(|&callee| callees.add(callee, [caller]));
    }
    callees.reach(roots, &mut called);
    called
}

/// `needing` has a set for each capability. A def that no class calls can as well stand inside, as it is written.
fn passed(script: &Placement, needing: &[FxHashSet<Node>]) -> FxHashMap<Node, Vec<Param>> {
    let in_classes = script.survey.pieces.iter().filter(|piece| matches!(piece.owner, Node::Class(_)));
    let objects = script.survey.objects.keys().map(|&object| Node::Var(object));
    let mut passed: FxHashMap<Node, Vec<Param>> = FxHashMap::default();
    let wanted = called_from(script, in_classes.filter_map(|piece| piece.callee).chain(objects));
    for (param, needing) in script.platform.iter().zip(needing) {
        for &callee in needing.intersection(&wanted).filter(|&&it| it != Node::Var(param.var)) {
            passed.entry(callee).or_default().push(param.clone());
        }
    }
    passed
}

/// The callees that can take no more parameters.
fn fixed_signatures(script: &mut Placement) -> FxHashSet<Node> {
    let mut in_patterns = PatternFields::default();
    script.visit_all(&mut in_patterns);
    let (program, mut roots) = (&*script.program, in_patterns.0);
    let callees: FxHashSet<Node> = script.survey.pieces.iter().filter_map(|piece| piece.callee).collect();
    // A written set means the script's own capability, and no parameter.
    let names_a_set = |piece: &&Piece| piece.in_sets.iter().any(|var| script.params.contains(var));
    roots.extend(script.survey.pieces.iter().filter(names_a_set).filter_map(|piece| piece.callee));
    // A function made in a method would capture that call's parameter, which no field's type can name.
    let collectors: FxHashSet<ClassId> =
        members(script).filter(|(_, it)| collects(it)).map(|(_, it)| it.owner).collect();
    let is_collector =
        |class| program.classes[class].linearization.iter().chain([&class]).any(|it| collectors.contains(it));
    roots.extend(script.survey.classes.iter().filter(|&&it| is_collector(it)).map(|&it| Node::Constructor(it)));
    for (id, member) in members(script) {
        let is_librarys =
            |other: &MemberId| !script.sources.is_user_code(program.classes[program.members[*other].owner].span);
        if !callees.contains(&Node::Member(id))
            || is_collector(member.owner)
            || member.overrides.iter().any(is_librarys)
        {
            roots.push(Node::Member(id));
        }
    }
    // `toString` can pass nothing, but may call a method whose override prints in another class.
    let universal = members(script).filter(|(_, member)| Universal::named(&member.name.text).is_some());
    let mut fixed = called_from(script, universal.map(|(id, _)| Node::Member(id)));
    families(script).reach(roots, &mut fixed);
    fixed
}

/// Whether functions may be put into the field after it is set.
fn collects(field: &Member) -> bool {
    match field.kind {
        MemberKind::Var => !is_plain_data(&field.function.result.ty),
        MemberKind::Val | MemberKind::Lazy => may_collect_functions(&field.function.result.ty),
        MemberKind::Method | MemberKind::Param => false,
    }
}

/// The members that patterns read.
#[derive(Default)]
struct PatternFields(Vec<Node>);

impl Visitor for PatternFields {
    fn pattern(&mut self, pattern: &mut Pattern) {
        if let PatternKind::Test { fields, .. } = &pattern.kind {
            self.0.extend(fields.iter().map(|(member, _)| Node::Member(*member)));
        }
        walk_pattern(self, pattern);
    }
}
