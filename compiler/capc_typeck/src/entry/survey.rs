//! The user's global definitions and classes, cut into the pieces that placing a script tells apart.

use super::dependencies::{Named, Node, Users, visit_header};
use super::purity::Purity;
use crate::tree::visit::Visitor;
use crate::tree::{DefKind, Expr, ExprKind, Member, MemberKind, Program, Stmt};
use crate::types::{ClassId, VarId};
use capc_span::SourceMap;
use rustc_hash::FxHashMap;
use std::mem::take;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    /// The types of a class's parameters.
    Parameters,
    Code,
}

/// What a piece names. A local class has pieces of its own, and the code around it names only the class.
pub(super) struct Piece {
    pub owner: Node,
    pub part: Part,
    /// What a call names in order to run the piece, if that could take more arguments.
    pub callee: Option<Node>,
    pub named: Vec<Node>,
    pub in_sets: Vec<VarId>,
}

#[derive(Default)]
pub(super) struct Survey {
    pub pieces: Vec<Piece>,
    /// Local ones too.
    pub classes: Vec<ClassId>,
    /// The class of each global object.
    pub objects: FxHashMap<VarId, ClassId>,
}

impl Survey {
    pub fn of(program: &mut Program, sources: &SourceMap) -> Survey {
        let classes = program.classes.keys().filter(|&class| sources.is_user_code(program.classes[class].span));
        let mut survey = Survey { classes: classes.collect(), ..Survey::default() };
        let (mut defs, purity) = (take(&mut program.globals.defs), Purity { program, sources });
        for def in defs.iter_mut().filter(|def| sources.is_user_code(def.span)) {
            let is_callable = match def.kind {
                DefKind::Plain | DefKind::Object => true,
                DefKind::Lazy => purity.is_certain(&def.function.result.ty),
                DefKind::Variable => false,
            };
            if let (DefKind::Object, Some(Expr { kind: ExprKind::New(class, _), .. })) = (def.kind, &def.function.body)
            {
                survey.objects.insert(def.var, *class);
            }
            let owner = Node::Var(def.var);
            survey.add(owner, Part::Code, is_callable.then_some(owner), |named| named.function(&mut def.function));
        }
        program.globals.defs = defs;
        for class in survey.classes.clone() {
            survey.add_class(program, sources, class);
        }
        survey
    }

    fn add(&mut self, owner: Node, part: Part, callee: Option<Node>, visit: impl FnOnce(&mut Named)) {
        let mut named = Named::default();
        visit(&mut named);
        self.pieces.push(Piece {
            owner,
            part,
            callee,
            named: named.nodes.into_keys().collect(),
            in_sets: named.in_sets,
        });
    }

    fn add_class(&mut self, program: &mut Program, sources: &SourceMap, class: ClassId) {
        let owner = Node::Class(class);
        let (mut init, purity) = (take(&mut program.classes[class].init), Purity { program, sources });
        for stmt in &mut init {
            let callee = if purity.may_keep_capability(stmt) { None } else { Some(Node::Constructor(class)) };
            self.add(owner, Part::Code, callee, |named| named.stmt(stmt));
        }
        let is_object = self.objects.values().any(|&object| object == class);
        let is_callable = |member: &Member| match member.kind {
            MemberKind::Method => true,
            MemberKind::Lazy => {
                is_object && member.overrides.is_empty() && purity.is_certain(&member.function.result.ty)
            }
            MemberKind::Val | MemberKind::Var | MemberKind::Param => false,
        };
        let members = program.classes[class].members.iter();
        let callees: Vec<_> =
            members.map(|&id| is_callable(&program.members[id]).then_some(Node::Member(id))).collect();
        let entry = &mut program.classes[class];
        entry.init = init;
        self.add(owner, Part::Parameters, None, |named| entry.params.iter_mut().for_each(|it| named.ty(&mut it.ty.ty)));
        self.add(owner, Part::Code, None, |named| {
            visit_header(named, entry);
            named.lineage_and_self_type(entry);
        });
        for (&member, callee) in entry.members.iter().zip(callees) {
            self.add(owner, Part::Code, callee, |named| named.function(&mut program.members[member].function));
        }
    }

    pub fn users(&self) -> Users {
        let mut users = Users::default();
        self.pieces.iter().for_each(|piece| users.add(piece.owner, piece.named.iter().copied()));
        users
    }

    /// Like `users`, but a class also uses its subclasses, whose instances are its own.
    pub fn users_through_subclasses(&self, program: &Program) -> Users {
        let mut users = self.users();
        for &class in &self.classes {
            self.ancestors(program, class).for_each(|ancestor| users.add(Node::Class(ancestor), [Node::Class(class)]));
        }
        users
    }

    /// Those that are the user's.
    pub fn ancestors<'s>(&'s self, program: &'s Program, class: ClassId) -> impl Iterator<Item = ClassId> + 's {
        program.classes[class].linearization.iter().copied().filter(|it| self.classes.binary_search(it).is_ok())
    }
}

impl Purity<'_> {
    pub(super) fn may_keep_capability(&self, step: &Stmt) -> bool {
        match step {
            Stmt::InitField(member, _) => !self.is_certain(&self.program.members[*member].function.result.ty),
            Stmt::InitParent { args, .. } => !args.iter().all(|arg| self.is_certain(&arg.ty)),
            Stmt::Val { .. } | Stmt::Group(_) | Stmt::Expr(_) => false,
        }
    }
}
