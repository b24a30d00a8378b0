//! The types to widen in a def that lends a resource, for which capture checking gives no lead.
//!
//! ```text
//! def withWriter(op: PrintWriter^ => Unit)
//! def closing[A <: AutoCloseable, B](resource: A^)(use: A^ => B)
//! ```

use super::capture_sets::{aliased, is_data};
use super::clauses::callee_name;
use super::places::{Places, as_def, params_of};
use capc_span::Span;
use capc_syntax::ast::{Expr, ExprKind, Node, Type, TypeKind};

/// The written parameter type of the function value to which this is an argument, as `Writer` in `op: Writer => Unit`.
pub fn parameter_of_function(places: Places<'_>, argument: Span) -> Option<&Type> {
    places.path(argument).into_iter().rev().find_map(|node| {
        let Node::Expr(Expr { kind: ExprKind::Apply { function, args }, .. }) = node else { return None };
        let index = args.args.iter().position(|arg| arg.value.span.contains(argument))?;
        let written = places.written_type(places.target(callee_name(function)?.span)?)?;
        let written = aliased(places, written).unwrap_or(written);
        let shape = if let TypeKind::Capturing { ty, .. } = &written.kind { ty } else { written };
        let TypeKind::Function(function) = &shape.kind else { return None };
        Some(&function.params.get(index)?.ty).filter(|ty| !is_data(ty))
    })
}

/// Where the def that is called around this place names, in its parameters, a type parameter that has an upper bound.
pub fn uses_of_bounded_parameter(places: Places<'_>, at: Span) -> Vec<&Type> {
    let callee = places.path(at).into_iter().rev().find_map(|node| {
        let Node::Expr(Expr { kind: ExprKind::Apply { function, .. }, .. }) = node else { return None };
        let def = as_def(places.named(places.target(callee_name(function)?.span)?)?)?;
        Some(def).filter(|def| def.type_params.iter().any(|param| param.upper.is_some()))
    });
    let Some(def) = callee else { return Vec::new() };
    let is_bounded = |name| def.type_params.iter().any(|param| param.upper.is_some() && param.name.name == name);
    let types = params_of(def).flat_map(|param| Node::Type(&param.ty).descendants()).filter_map(|node| match node {
        Node::Type(ty @ Type { kind: TypeKind::Named { path, .. }, .. }) if is_bounded(path[0].name) => Some(ty),
        _ => None,
    });
    types.collect()
}
