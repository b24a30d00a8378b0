//! The moves for type tests that Scala allows and capture checking does not. Neither changes what a test does, since the JVM
//! sees no type arguments, and `Matchable` is `Any` without the boxes.

use super::patch::{Move, after};
use super::places::{Places, as_def};
use super::wording::{Aim, Purpose};
use capc_span::{Diagnostic, codes};
use capc_syntax::ast::{Node, Type, TypeKind};

fn is_named(ty: &Type, wanted: &str) -> bool {
    matches!(&ty.kind, TypeKind::Named { path, .. } if path.last().is_some_and(|name| name.name == wanted))
}

/// Writes `?` for the type arguments that a test cannot know. An array's element type is the one that the JVM does test.
pub fn forgetting_arguments<'e>(places: Places, errors: impl Iterator<Item = &'e Diagnostic>) -> Option<Move> {
    let mut step = Move::default();
    for error in errors.filter(|error| error.code == codes::UNKNOWABLE) {
        let Some(ty) = places.written_type(error.primary.span).filter(|ty| !is_named(ty, "Array")) else { continue };
        let (TypeKind::Named { args, .. } | TypeKind::Tuple(args)) = &ty.kind else { continue };
        args.iter().for_each(|arg| step.add(arg.span, "?", &Purpose::new(Aim::UnknownArguments, "")));
    }
    if step.0.is_empty() { None } else { Some(step) }
}

/// Writes `Matchable` for every `Any`, and as the bound of the type parameters around each refused test.
pub fn making_matchable<'e>(places: Places, errors: impl Iterator<Item = &'e Diagnostic>) -> Option<Move> {
    let tests: Vec<_> = errors.filter(|error| error.code == codes::MAY_BE_HIDDEN).map(|it| it.primary.span).collect();
    if tests.is_empty() {
        return None;
    }
    // A case class's own `canEqual` takes `Any`, so the written ones change only if a test in one of them is refused.
    let mut around = tests.iter().flat_map(|&test| places.path(test)).filter_map(as_def);
    let kept: &[&str] =
        if around.any(|def| def.name.name == "canEqual") { &["equals"] } else { &["equals", "canEqual"] };
    let mut step = Move::default();
    for node in places.all_nodes() {
        let Node::Type(ty) = node else { continue };
        let def = || places.path(ty.span).into_iter().rev().find_map(as_def);
        if is_named(ty, "Any") && !def().is_some_and(|def| kept.contains(&def.name.name.as_str())) {
            step.add(ty.span, "Matchable", &Purpose::new(Aim::Matchable, places.subject(ty.span)));
        }
    }
    for def in tests.into_iter().flat_map(|test| places.path(test)).filter_map(as_def) {
        for param in def.type_params.iter().filter(|it| it.upper.is_none() && it.lower.is_none() && !it.is_set()) {
            step.add(after(param.name.span), " <: Matchable", &Purpose::new(Aim::Matchable, def.name.name));
        }
    }
    if step.0.is_empty() { None } else { Some(step) }
}
