//! Finds in the user's syntax trees what the spans of an error point at.

use crate::Analysis;
use capc_span::Span;
use capc_syntax::ast::{
    ClassDef, DefDef, DefinitionKind, Expr, ExprKind, GivenBody, Node, Param, Spelling, Type, TypeKind,
};

#[derive(Clone, Copy)]
pub struct Places<'a> {
    pub analysis: &'a Analysis,
}

pub fn as_def(node: Node<'_>) -> Option<&DefDef> {
    let Node::Definition(definition) = node else { return None };
    if let DefinitionKind::Def(def) = &definition.kind { Some(def) } else { None }
}

pub fn as_class(node: Node<'_>) -> Option<&ClassDef> {
    let Node::Definition(definition) = node else { return None };
    if let DefinitionKind::Class(class) = &definition.kind { Some(class) } else { None }
}

pub fn params_of(def: &DefDef) -> impl Iterator<Item = &Param> {
    def.clauses.iter().flat_map(|clause| &clause.params)
}

impl<'a> Places<'a> {
    pub fn new(analysis: &'a Analysis) -> Places<'a> {
        Places { analysis }
    }

    pub fn text(self, span: Span) -> &'a str {
        self.analysis.sources.snippet(span).unwrap_or_default()
    }

    pub fn spelling(self, span: Span) -> Spelling {
        self.analysis.files.get(span.file.0 as usize).map(|file| file.spelling).unwrap_or_default()
    }

    pub fn all_nodes(self) -> impl Iterator<Item = Node<'a>> {
        self.analysis.files.iter().flat_map(|file| file.nodes()).flat_map(Node::descendants)
    }

    /// The names in the path of the package that a span is in.
    pub fn package(self, span: Span) -> Vec<&'a str> {
        let mut packages = self.analysis.tree(span.file).into_iter().flat_map(|file| &file.packages);
        let package = packages.find(|package| package.stmts.iter().any(|stmt| stmt.span().contains(span)));
        package.iter().flat_map(|package| &package.path).map(|part| part.name.as_str()).collect()
    }

    /// The nodes around a span, outermost first. There are none for a span in the library.
    pub fn path(self, span: Span) -> Vec<Node<'a>> {
        let around = |nodes: Vec<Node<'a>>| nodes.into_iter().find(|node| node.span().contains(span));
        let outermost = self.analysis.files.get(span.file.0 as usize).and_then(|file| around(file.nodes()));
        std::iter::successors(outermost, |node| around(node.children())).collect()
    }

    /// The definition or the parameter that has its name at this span. An anonymous parameter's name is all of it.
    pub fn named(self, name: Span) -> Option<Node<'a>> {
        self.path(name).into_iter().rfind(|node| match node {
            Node::Definition(definition) => definition.name().is_some_and(|it| it.span == name),
            Node::Param(param) => param.name.map_or(param.span, |it| it.span) == name,
            _ => false,
        })
    }

    /// The type that is written at this span, or for the name at it.
    pub fn written_type(self, span: Span) -> Option<&'a Type> {
        let itself = self.path(span).into_iter().find_map(|node| match node {
            Node::Type(ty) if ty.span == span => Some(ty),
            _ => None,
        });
        itself.or_else(|| match self.named(span)? {
            Node::Param(param) => Some(&param.ty),
            Node::Definition(definition) => match &definition.kind {
                DefinitionKind::Val(val) => val.ty.as_ref(),
                DefinitionKind::Def(def) => def.result.as_ref(),
                DefinitionKind::TypeAlias { ty, .. } => Some(ty),
                DefinitionKind::Given(given) => match &given.body {
                    GivenBody::Alias { ty, .. } => Some(ty),
                    GivenBody::Instance(_) => None,
                },
                _ => None,
            },
            _ => None,
        })
    }

    /// The name of the definition or the parameter whose signature a span is in, or nothing for one in an expression.
    pub fn subject(self, span: Span) -> &'a str {
        let name =
            self.path(span).into_iter().rfind(|node| !matches!(node, Node::Type(_))).and_then(|node| match node {
                Node::Definition(definition) => definition.name(),
                Node::Param(param) => param.name,
                Node::Expr(expr) => match &expr.kind {
                    ExprKind::Lambda { params, .. } => params.iter().rfind(|it| it.name.span < span).map(|it| it.name),
                    _ => None,
                },
                _ => None,
            });
        name.map_or("", |name| name.name.as_str())
    }

    /// Whether the type is one that a class, a given or a `new` extends.
    pub fn is_parent(self, ty: &Type) -> bool {
        let template =
            self.path(ty.span).into_iter().rfind(|node| !matches!(node, Node::Type(_))).and_then(|node| match node {
                Node::Expr(Expr { kind: ExprKind::New(template), .. }) => Some(&**template),
                Node::Definition(definition) => match &definition.kind {
                    DefinitionKind::Class(class) => Some(&class.template),
                    DefinitionKind::Given(given) if let GivenBody::Instance(template) = &given.body => Some(template),
                    _ => None,
                },
                _ => None,
            });
        template.is_some_and(|template| template.parents.iter().any(|parent| parent.ty.span == ty.span))
    }

    /// The name in the definition that a use refers to.
    pub fn target(self, used: Span) -> Option<Span> {
        self.analysis.index.uses.iter().find(|(name, _)| *name == used).map(|&(_, target)| target)
    }

    /// The definition that a named type refers to, if it is the user's.
    pub fn definition_of(self, ty: &Type) -> Option<Node<'a>> {
        let TypeKind::Named { path, .. } = &ty.kind else { return None };
        self.named(self.target(path.last()?.span)?)
    }

    /// The names of a member, of all that it overrides, and of all that override those.
    pub fn family(self, name: Span) -> Vec<Span> {
        let mut family = vec![name];
        let links = &self.analysis.overrides;
        while let Some(&(a, b)) = links.iter().find(|(a, b)| family.contains(a) != family.contains(b)) {
            family.push(if family.contains(&a) { b } else { a });
        }
        family
    }

    /// Nothing if one of the family is the library's, or is no def.
    pub fn family_of_defs(self, def: &DefDef) -> Option<Vec<&'a DefDef>> {
        self.family(def.name.span).into_iter().map(|name| as_def(self.named(name)?)).collect()
    }
}
