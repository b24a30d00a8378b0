//! Types and patterns as S-expressions.

use super::{Node, definition, error, literal, name, path};
use crate::ast::*;

pub(super) fn ty(written: &Type) -> Node {
    match &written.kind {
        TypeKind::Named { path: parts, args } if args.is_empty() => path(parts),
        TypeKind::Named { path: parts, args } => Node::new(path(parts).label).children(args.iter().map(ty)),
        TypeKind::Singleton(parts) => Node::new("singleton").child(path(parts)),
        TypeKind::Tuple(elements) => Node::new("tuple").children(elements.iter().map(ty)),
        TypeKind::NamedTuple { names, elements } => Node::new("tuple")
            .children(names.iter().zip(elements).map(|(label, element)| typed_name(Some(*label), Some(element)))),
        TypeKind::Union(parts) => Node::new("|").children(parts.iter().map(ty)),
        TypeKind::Intersection(parts) => Node::new("&").children(parts.iter().map(ty)),
        TypeKind::Literal(value) => literal(value),
        TypeKind::Function(function) => {
            let arrow = format!("{}{}", if function.contextual { "?" } else { "" }, arrow(function.impure));
            let params = function.params.iter().map(|param| typed_name(param.name, Some(&param.ty)));
            Node::new(arrow).children(params).child(ty(&function.result))
        }
        TypeKind::Polymorphic { params, result, impure } => {
            with_type_params(Node::new(arrow(*impure)), params).child(ty(result))
        }
        TypeKind::Capturing { set, ty: shape } => Node::new("capturing").child(capture_set(set)).child(ty(shape)),
        TypeKind::ByName { set, result } => Node::new("by-name").child(capture_set(set)).child(ty(result)),
        TypeKind::Set(set) => capture_set(set),
        TypeKind::Repeated(element) => Node::new("repeated").child(ty(element)),
        TypeKind::Throws { result, exceptions } => {
            Node::new("throws").child(ty(result)).children(exceptions.iter().map(ty))
        }
        TypeKind::Wildcard { lower, upper } => {
            Node::new("?").group(">:", lower.as_deref().map(ty)).group("<:", upper.as_deref().map(ty))
        }
        TypeKind::Annotated { ty: inner, annotation } => definition::annotation(annotation).child(ty(inner)),
        TypeKind::Error => error(),
    }
}

fn arrow(impure: bool) -> &'static str {
    if impure { "=>" } else { "->" }
}

pub(super) fn typed_name(ident: Option<Ident>, written: Option<&Type>) -> Node {
    match (ident.map(name), written.map(ty)) {
        (Some(name), Some(ty)) => Node::new(":").child(name).child(ty),
        (name, ty) => name.or(ty).unwrap_or_else(error),
    }
}

fn capture_set(set: &CaptureSet) -> Node {
    let show = |reference: &CaptureRef| match reference {
        CaptureRef::Root(_) => "*".to_owned(),
        CaptureRef::This { class: None, .. } => "this".to_owned(),
        CaptureRef::This { class: Some(class), .. } => format!("{}.this", class.name),
        CaptureRef::Name(ident) => ident.name.to_string(),
        CaptureRef::Field(field) => format!("this.{}", field.name),
    };
    Node::leaf(format!("{{{}}}", set.refs.iter().map(show).collect::<Vec<_>>().join(", ")))
}

pub(super) fn with_type_params(node: Node, params: &[TypeParam]) -> Node {
    node.group("type-params", params.iter().map(type_param))
}

fn type_param(param: &TypeParam) -> Node {
    let sign = match param.variance {
        Variance::Invariant => "",
        Variance::Covariant => "+",
        Variance::Contravariant => "-",
    };
    let label = format!("{sign}{}", param.name.name);
    let node = Node::new(&label)
        .group(">:", param.lower.as_ref().map(ty))
        .group("<:", param.upper.as_ref().map(ty))
        .group("context", param.context_bounds.iter().map(|bound| typed_name(bound.name, Some(&bound.ty))));
    if node.children.is_empty() { Node::leaf(label) } else { node }
}

pub(super) fn pattern(written: &Pattern) -> Node {
    match &written.kind {
        PatternKind::Wildcard => Node::leaf("_"),
        PatternKind::Variable(variable) => name(*variable),
        PatternKind::Literal(value) => literal(value),
        PatternKind::Stable(parts) => Node::new("stable").child(path(parts)),
        PatternKind::Constructor { path: parts, type_args, args } => {
            Node::new(path(parts).label).group("type-args", type_args.iter().map(ty)).children(args.iter().map(pattern))
        }
        PatternKind::Tuple(elements) => Node::new("tuple").children(elements.iter().map(pattern)),
        PatternKind::Typed { pattern: inner, ty: tested } => Node::new(":").child(pattern(inner)).child(ty(tested)),
        PatternKind::Bind { name: bound, pattern: inner } => Node::new("@").child(name(*bound)).child(pattern(inner)),
        PatternKind::Named { name: field, pattern: inner } => {
            Node::new("named").child(name(*field)).child(pattern(inner))
        }
        PatternKind::Interpolated { texts, args } => Node::new("interpolated")
            .children(texts.iter().map(|text| Node::leaf(format!("{text:?}"))))
            .children(args.iter().map(pattern)),
        PatternKind::Alternatives(alternatives) => Node::new("|").children(alternatives.iter().map(pattern)),
        PatternKind::Rest(bound) => Node::new("rest").children(bound.map(name)),
        PatternKind::Given(given) => Node::new("given").child(ty(given)),
        PatternKind::Error => error(),
    }
}
