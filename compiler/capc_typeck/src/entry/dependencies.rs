//! Which of a script's definitions name which others.

use crate::tree::visit::{Visitor, walk_expr, walk_stmt};
use crate::tree::{Class, Expr, ExprKind, MemberId, Program, Stmt};
use crate::types::{CaptureRef, ClassId, Shape, Type, VarId};
use capc_span::Span;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Var(VarId),
    Class(ClassId),
    Member(MemberId),
    Constructor(ClassId),
}

/// What a piece of the tree names, each with the place of its first use.
#[derive(Default)]
pub(crate) struct Named {
    pub nodes: IndexMap<Node, Span, FxBuildHasher>,
    /// Those of the variables that stand in capture sets.
    pub in_sets: Vec<VarId>,
    at: Option<Span>,
    /// The classes declared inside it, whose own uses count as its uses.
    local_classes: Vec<ClassId>,
}

impl Named {
    pub fn in_stmt(program: &mut Program, stmt: &mut Stmt) -> Named {
        let mut named = Named::default();
        named.stmt(stmt);
        while let Some(class) = named.local_classes.pop() {
            visit_class(&mut named, program, class);
            named.lineage_and_self_type(&program.classes[class]);
        }
        named
    }

    pub fn lineage_and_self_type(&mut self, class: &Class) {
        class.linearization.iter().for_each(|&ancestor| self.add(Node::Class(ancestor)));
        class.self_captures.iter().for_each(|(set, _)| self.captures(set));
    }

    fn add(&mut self, node: Node) {
        self.nodes.entry(node).or_insert(self.at.unwrap_or(Span::NONE));
    }

    fn captures(&mut self, set: &[CaptureRef]) {
        for capture in set {
            if let CaptureRef::Var(var) = *capture {
                self.add(Node::Var(var));
                self.in_sets.push(var);
            }
        }
    }

    fn type_parts(&mut self, ty: &Type) {
        if let Shape::Class(class, _) = ty.shape {
            self.add(Node::Class(class));
        }
        self.captures(ty.captures.as_deref().unwrap_or_default());
        ty.any_part(|part| {
            self.type_parts(part);
            false
        });
    }
}

impl Visitor for Named {
    fn ty(&mut self, ty: &mut Type) {
        self.type_parts(ty);
    }

    fn expr(&mut self, expr: &mut Expr) {
        self.at = Some(expr.span);
        match expr.kind {
            ExprKind::Var(var) | ExprKind::Assign(var, _) | ExprKind::Call(var, _) => self.add(Node::Var(var)),
            ExprKind::New(class, _) => {
                [Node::Class(class), Node::Constructor(class)].into_iter().for_each(|it| self.add(it))
            }
            ExprKind::Select { member, .. } => self.add(Node::Member(member)),
            _ => {}
        }
        walk_expr(self, expr);
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        match stmt {
            Stmt::Group(group) => {
                group.classes.iter().for_each(|&class| self.add(Node::Class(class)));
                self.local_classes.extend(&group.classes);
            }
            Stmt::InitParent { class, .. } => self.add(Node::Constructor(*class)),
            Stmt::Val { span, .. } => self.at = Some(*span),
            _ => {}
        }
        walk_stmt(self, stmt);
    }
}

/// The parents keep the capture sets that they have.
pub(crate) fn visit_header(visitor: &mut impl Visitor, class: &mut Class) {
    visitor.type_params(&mut class.type_params);
    for parent in class.parents.iter_mut().map(|parent| &mut parent.ty).chain(&mut class.required) {
        let captures = parent.captures.clone();
        visitor.ty(parent);
        parent.captures = captures;
    }
}

/// Visits all of a listed class.
pub(crate) fn visit_class(visitor: &mut impl Visitor, program: &mut Program, class: ClassId) {
    let entry = &mut program.classes[class];
    visit_header(visitor, entry);
    entry.params.iter_mut().for_each(|param| visitor.ty(&mut param.ty.ty));
    entry.init.iter_mut().for_each(|stmt| visitor.stmt(stmt));
    entry.members.iter().for_each(|&member| visitor.function(&mut program.members[member].function));
}

/// For each definition, those that name it.
#[derive(Clone, Default)]
pub(crate) struct Users(FxHashMap<Node, Vec<Node>>);

/// For each definition that needs a variable, how many statements come before it, and the variable that it waits for.
pub(crate) type Places = FxHashMap<Node, (usize, VarId)>;

impl Users {
    pub fn add(&mut self, user: Node, used: impl IntoIterator<Item = Node>) {
        used.into_iter().for_each(|used| self.0.entry(used).or_default().push(user));
    }

    /// The variables, and all that names them, directly or not.
    pub fn reached_from(&self, vars: &[VarId]) -> FxHashSet<Node> {
        let mut reached = FxHashSet::default();
        self.reach(vars.iter().map(|&var| Node::Var(var)), &mut reached);
        reached
    }

    /// Adds the nodes to `reached`, with all that names them, directly or not.
    pub fn reach(&self, nodes: impl IntoIterator<Item = Node>, reached: &mut FxHashSet<Node>) {
        for node in nodes {
            if reached.insert(node) {
                self.spread(node, |user| reached.insert(user));
            }
        }
    }

    /// The `params` are defined ahead of all the statements.
    pub fn places<'s>(&self, stmts: impl Iterator<Item = &'s Stmt>, params: &[VarId]) -> Places {
        let variables = stmts.zip(1..).filter_map(|(stmt, before)| match stmt {
            Stmt::Val { var, .. } => Some((before, *var)),
            _ => None,
        });
        let variables: Vec<_> = variables.collect();
        let mut places = Places::default();
        // Later variables come first, so the first place that a definition gets is its right one.
        for (before, var) in variables.into_iter().rev().chain(params.iter().map(|&param| (0, param))) {
            places.insert(Node::Var(var), (before, var));
            self.spread(Node::Var(var), |user| {
                let is_new = !places.contains_key(&user);
                places.entry(user).or_insert((before, var));
                is_new
            });
        }
        places
    }

    /// Calls `enter` on each user of `start`, and goes on to the users of those for which it holds.
    fn spread(&self, start: Node, mut enter: impl FnMut(Node) -> bool) {
        let mut waiting = vec![start];
        while let Some(node) = waiting.pop() {
            waiting.extend(self.0.get(&node).into_iter().flatten().copied().filter(|&user| enter(user)));
        }
    }
}
