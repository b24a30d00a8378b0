//! The moves that let a whole file see the platform's capabilities, for code that can have no `using` clause.

use super::imports::{Import, adding};
use super::patch::Move;
use super::places::{Places, as_class, as_def};
use capc_core::Builtin;
use capc_span::{Diagnostic, Lead};
use capc_syntax::ast::ClassKind;
use capc_typeck::CAPABILITIES;

/// The move, if no clause could serve: the error is in the initialiser of a top-level value or of an object, or is about
/// the import itself.
pub fn moves(places: Places, error: &Diagnostic) -> Option<Move> {
    let is_static = |node| as_def(node).is_none() && as_class(node).is_none_or(|it| it.kind == ClassKind::Object);
    let file = match error.leads.first()? {
        Lead::NoPlatformImport(entry) => entry.file,
        _ if !places.path(error.primary.span).into_iter().all(is_static) => return None,
        Lead::Unhandled { .. } => error.primary.span.file,
        _ => wanted(error).map(|_| error.primary.span.file)?,
    };
    adding(places, Import::Platform, [file])
}

/// The move for each file in which one of the platform's capabilities is wanted.
pub fn for_all<'e>(places: Places, errors: impl Iterator<Item = &'e Diagnostic>) -> Option<Move> {
    adding(places, Import::Platform, errors.filter(|it| wanted(it).is_some()).map(|it| it.primary.span.file))
}

fn wanted(error: &Diagnostic) -> Option<Builtin> {
    let Lead::NoGiven(ty) = error.leads.first()? else { return None };
    Builtin::from_name(ty).filter(|builtin| builtin.is_platform())
}

/// The names of the givens that the errors lack, or are about.
pub fn givens_in<'e>(errors: impl Iterator<Item = &'e Diagnostic>) -> Vec<&'static str> {
    let errors: Vec<&Diagnostic> = errors.collect();
    let is_concerned = |&(name, builtin): &(&str, Builtin)| {
        errors.iter().any(|error| wanted(error) == Some(builtin) || error.message.contains(&format!("`{name}`")))
    };
    CAPABILITIES.into_iter().filter(is_concerned).map(|(name, _)| name).collect()
}
