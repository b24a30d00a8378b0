//! The names that a piece of syntax uses without a prefix, whatever they turn out to mean.

use capc_span::Symbol;
use capc_syntax::ast::{self, ExprKind, Node, PatternKind, TypeKind};

/// In source order. A name counts even where a definition inside the syntax hides the outer one.
#[derive(Default)]
pub struct Mentions {
    pub terms: Vec<Symbol>,
    pub types: Vec<Symbol>,
    /// The members that are selected on `super`.
    pub supers: Vec<Symbol>,
    /// Those of `terms` that stand in capture sets.
    pub in_sets: Vec<Symbol>,
}

impl Mentions {
    pub fn of(node: Node) -> Mentions {
        let mut mentions = Mentions::default();
        node.descendants().for_each(|node| mentions.add(node));
        mentions
    }

    pub fn in_type(ty: &ast::Type) -> Mentions {
        Mentions::of(Node::Type(ty))
    }

    fn add(&mut self, node: Node) {
        match node {
            Node::Type(ty) => match &ty.kind {
                TypeKind::Named { path, .. } if path.len() == 1 => self.types.push(path[0].name),
                TypeKind::Named { path, .. } | TypeKind::Singleton(path) => self.path(path),
                TypeKind::Capturing { set, .. } | TypeKind::ByName { set, .. } | TypeKind::Set(set) => self.set(set),
                _ => {}
            },
            Node::Expr(expr) => match &expr.kind {
                ExprKind::Ident(name) => self.terms.push(name.name),
                ExprKind::Select { receiver, name }
                    if matches!(receiver.kind, ExprKind::Super { parent: None, .. }) =>
                {
                    self.supers.push(name.name)
                }
                ExprKind::Block(stmts) => {
                    for stmt in stmts {
                        if let ast::Stmt::Import(import) = stmt {
                            self.path(&import.prefix);
                        }
                    }
                }
                _ => {}
            },
            Node::Pattern(ast::Pattern {
                kind: PatternKind::Stable(path) | PatternKind::Constructor { path, .. },
                ..
            }) => self.path(path),
            _ => {}
        }
    }

    fn path(&mut self, path: &[ast::Ident]) {
        self.terms.extend(path.first().map(|first| first.name));
    }

    /// A name in a set is that of a value, or of a capture-set parameter.
    fn set(&mut self, set: &ast::CaptureSet) {
        for capture in &set.refs {
            if let ast::CaptureRef::Name(name) = capture {
                self.terms.push(name.name);
                self.in_sets.push(name.name);
            }
        }
    }
}

/// The `C` of `C` or `a.b.C`.
pub fn bare_type_name(ty: &ast::Type) -> Option<Symbol> {
    match &ty.kind {
        TypeKind::Named { path, args } if args.is_empty() => Some(path.last()?.name),
        _ => None,
    }
}
