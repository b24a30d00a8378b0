//! The move that keeps the JVM's meaning of `throw` and `catch`, where `throws` clauses would not.

use super::clauses::may_run_elsewhere;
use super::imports::{Import, adding};
use super::patch::Move;
use super::places::Places;
use capc_syntax::ast::{Case, Expr, ExprKind, Node, Pattern, PatternKind, TypeKind};

fn as_expr(node: Node<'_>) -> Option<&Expr> {
    if let Node::Expr(expr) = node { Some(expr) } else { None }
}

/// Adds the import to each file that throws or catches.
pub fn unchecking(places: Places) -> Option<Move> {
    let uses = places
        .all_nodes()
        .filter_map(as_expr)
        .filter(|it| matches!(it.kind, ExprKind::Throw(_)) || !cases_of(it).is_empty());
    adding(places, Import::UncheckedExceptions, uses.map(|expr| expr.span.file))
}

/// Whether a case could miss what it takes on the JVM, even in a program that checks.
pub fn may_differ_from_the_jvm(places: Places) -> bool {
    let exprs = || places.all_nodes().filter_map(as_expr);
    let catches =
        |expr: &Expr| !cases_of(expr).is_empty() || matches!(expr.kind, ExprKind::Ident(name) if name.name == "Try");
    let is_thrown_later =
        |expr: &Expr| matches!(expr.kind, ExprKind::Throw(_)) && may_run_elsewhere(places, &places.path(expr.span));
    exprs().flat_map(cases_of).any(|case| case.guard.is_some() || !names_one_class(&case.pattern))
        || exprs().any(catches) && exprs().any(is_thrown_later)
}

fn cases_of(expr: &Expr) -> &[Case] {
    if let ExprKind::Try { cases, .. } = &expr.kind { cases } else { &[] }
}

/// Whether the pattern takes all the exceptions of some classes, other than the root of them all.
fn names_one_class(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Bind { pattern, .. } => names_one_class(pattern),
        PatternKind::Alternatives(options) => options.iter().all(names_one_class),
        PatternKind::Typed { ty, .. } => !matches!(&ty.kind, TypeKind::Named { path, .. }
            if path.last().is_some_and(|name| matches!(name.name.as_str(), "Exception" | "Throwable"))),
        PatternKind::Constructor { args, .. } => {
            args.iter().all(|arg| matches!(arg.kind, PatternKind::Wildcard | PatternKind::Variable(_)))
        }
        PatternKind::Stable(_) => true,
        _ => false,
    }
}
