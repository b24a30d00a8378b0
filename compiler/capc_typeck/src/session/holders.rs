//! What the bare name of a class allows in an entry.
//!
//! As in a script, `List[Animal]` means `List[Animal^{console}]` if some animal prints. Only the classes so far can
//! count, so a type that was written before the first such animal stays as it is.

use super::Part;
use crate::checker::Checker;
use crate::entry::allowance::Allowance;
use crate::entry::dependencies::{Named, Node, visit_class};
use crate::tree::visit::Visitor;
use crate::types::{CaptureRef, ClassId, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

/// For each def and class that names some of the session's capabilities, directly or not, those capabilities.
#[derive(Default)]
pub(super) struct Holders {
    /// What its own code and that of its ancestors comes to.
    in_code: FxHashMap<Node, Vec<VarId>>,
    /// For a class, that of its subclasses too.
    in_values: FxHashMap<Node, Vec<VarId>>,
}

impl Holders {
    pub fn absorb(&mut self, later: Holders) {
        self.in_code.extend(later.in_code);
        self.in_values.extend(later.in_values);
    }

    /// Widens the bare names in the part, and gives what has become known with it.
    pub fn allow_capabilities(&self, checker: &mut Checker, capabilities: &[VarId], part: &mut Part) -> Holders {
        let (graph, named) = graph(checker, part);
        let mut found = Holders::default();
        for &capability in capabilities {
            let holds = |known: &FxHashMap<Node, Vec<VarId>>, node| {
                node == Node::Var(capability) || known.get(&node).is_some_and(|held| held.contains(&capability))
            };
            let mut in_values: FxHashSet<Node> =
                named.iter().copied().filter(|&node| holds(&self.in_values, node)).collect();
            let mut in_code: FxHashSet<Node> =
                named.iter().copied().filter(|&node| holds(&self.in_code, node)).collect();
            let mut waiting: Vec<Node> = in_values.iter().copied().collect();
            let mut inheriting: Vec<Node> = in_code.iter().copied().collect();
            while waiting.len() + inheriting.len() > 0 {
                while let Some(node) = waiting.pop() {
                    inheriting.extend(graph.users.of(node).filter(|&user| in_code.insert(user)));
                    waiting.extend(graph.ancestors.of(node).filter(|&ancestor| in_values.insert(ancestor)));
                }
                while let Some(node) = inheriting.pop() {
                    inheriting.extend(graph.heirs.of(node).filter(|&heir| in_code.insert(heir)));
                    if in_values.insert(node) {
                        waiting.push(node);
                    }
                }
            }
            in_code.into_iter().for_each(|node| found.in_code.entry(node).or_default().push(capability));
            in_values.into_iter().for_each(|node| found.in_values.entry(node).or_default().push(capability));
        }
        found.widen_names(checker, part);
        found
    }

    fn widen_names(&self, checker: &mut Checker, part: &mut Part) {
        let exception = checker.library_class("Exception");
        let mut allowance = Allowance::default();
        for (&node, held) in &self.in_values {
            if let Node::Class(class) = node
                && !checker.symbols[class].is_local
                && !exception.is_some_and(|exception| checker.derives(class, exception))
            {
                allowance.sets.insert(class, held.iter().copied().map(CaptureRef::Var).collect());
            }
        }
        if allowance.sets.is_empty() {
            return;
        }
        part.stmts.iter_mut().for_each(|stmt| allowance.stmt(stmt));
        part.globals.defs.iter_mut().for_each(|def| allowance.function(&mut def.function));
        part.classes.iter().for_each(|&class| visit_class(&mut allowance, &mut checker.program, class));
    }
}

/// The edges that a part adds.
#[derive(Default)]
struct Graph {
    users: Edges,
    /// From a class to those that extend it, and back.
    heirs: Edges,
    ancestors: Edges,
}

#[derive(Default)]
struct Edges(FxHashMap<Node, Vec<Node>>);

impl Edges {
    fn add(&mut self, to: Node, from: impl IntoIterator<Item = Node>) {
        from.into_iter().for_each(|from| self.0.entry(from).or_default().push(to));
    }

    fn of(&self, node: Node) -> impl Iterator<Item = Node> + '_ {
        self.0.get(&node).into_iter().flatten().copied()
    }
}

/// Gives also all that the part names. A class does not hold the values of an ancestor just by extending it.
fn graph(checker: &mut Checker, part: &mut Part) -> (Graph, FxHashSet<Node>) {
    let (mut graph, mut all) = (Graph::default(), FxHashSet::default());
    for (node, Named { nodes: mut named, .. }) in part.definitions(&mut checker.program) {
        all.extend(named.keys().copied());
        let Node::Class(class) = node else {
            graph.users.add(node, named.into_keys());
            continue;
        };
        let is_users = |&other: &ClassId| checker.sources.is_user_code(checker.program.classes[other].span);
        let ancestors = checker.program.classes[class].linearization.iter().copied().filter(is_users);
        for ancestor in ancestors.map(Node::Class) {
            named.swap_remove(&ancestor);
            graph.heirs.add(Node::Class(class), [ancestor]);
            graph.ancestors.add(ancestor, [Node::Class(class)]);
        }
        let mut in_params = Named::default();
        checker.program.classes[class].params.iter_mut().for_each(|param| in_params.ty(&mut param.ty.ty));
        graph.users.add(Node::Class(class), named.into_keys().chain(in_params.nodes.into_keys()));
    }
    for stmt in &mut part.stmts {
        all.extend(Named::in_stmt(&mut checker.program, stmt).nodes.into_keys());
    }
    (graph, all)
}
