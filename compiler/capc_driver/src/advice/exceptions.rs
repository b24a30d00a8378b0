//! The move that keeps the JVM's meaning of `throw` and `catch`, where `throws` clauses would not.

use super::clauses::{callee_name, may_run_elsewhere};
use super::imports::{Import, adding};
use super::patch::{Move, after};
use super::places::{Places, as_class, as_def, params_of};
use super::wording::{Aim, Purpose};
use capc_span::Span;
use capc_syntax::ast::{Case, Expr, ExprKind, File, Ident, Node, Pattern, PatternKind, Type, TypeKind};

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
    let is_thrown_later =
        |expr: &Expr| matches!(expr.kind, ExprKind::Throw(_)) && may_run_under_another_try(places, expr.span);
    // `get` on a `Failure` panics, even with a checked exception.
    let rethrows = |expr: &Expr| matches!(expr.kind, ExprKind::Select { name, .. } if name.name == "get" && class_of_member(places, name.span) == Some("Try"));
    exprs().flat_map(cases_of).any(|case| case.guard.is_some() || !names_one_class(&case.pattern))
        || catches(places) && exprs().any(is_thrown_later)
        || exprs().any(|expr| !cases_of(expr).is_empty()) && exprs().any(rethrows)
}

/// A use of a def with a `throws` clause whose exception could go past a `try` that would take it on the JVM.
pub fn diverted_call(places: Places) -> Option<Span> {
    if !catches(places) {
        return None;
    }
    let throws = |name: Span| {
        let def = definitions_around(places, name).into_iter().filter_map(as_def).find(|def| def.name.span == name);
        def.is_some_and(|def| {
            matches!(def.result.as_ref().map(|it| &it.kind), Some(TypeKind::Throws { .. }))
                || params_of(def)
                    .any(|param| matches!(&param.ty.kind, TypeKind::Named { path, .. } if path[0].name == "CanThrow"))
        })
    };
    let is_declared =
        |used| closure_result(places, used).is_some_and(|result| matches!(result.kind, TypeKind::Throws { .. }));
    let uses = places
        .analysis
        .index
        .uses
        .iter()
        .filter(|(used, target)| used != target && places.analysis.sources.is_user_code(*used));
    uses.filter(|&&(used, target)| throws(target) && may_run_under_another_try(places, used) && !is_declared(used))
        .map(|(used, _)| *used)
        .min()
}

/// Whether a diverted call is plainly under a `try` on the JVM: `Try` runs it, or some case names an error of the platform.
pub fn is_meant_to_be_caught(places: Places, call: Span) -> bool {
    let names_error = |case: &Case| {
        ["IOException", "IOError", "FileNotFoundException"]
            .iter()
            .any(|name| places.text(case.pattern.span).contains(name))
    };
    inside_its_handler(places, call).into_iter().filter_map(as_expr).any(|expr| is_run_by_try(places, expr, call))
        || places.all_nodes().filter_map(as_expr).flat_map(cases_of).any(names_error)
}

/// Lets the closure around a diverted call throw the platform's errors, so that they go to the `try` where it runs.
pub fn declaring_on_closure(places: Places) -> Option<Move> {
    // A clause for `IOError` would take this subclass past its own case.
    let is_subclass = |node| matches!(node, Node::Type(ty) if places.text(ty.span).ends_with("FileNotFoundException"));
    let catches_subclass =
        places.all_nodes().filter(|node| matches!(node, Node::Pattern(_))).flat_map(Node::children).any(is_subclass);
    let result = closure_result(places, diverted_call(places)?).filter(|_| !catches_subclass)?;
    let mut step = Move::default();
    step.add(
        after(result.span),
        " throws IOError",
        &Purpose::new(Aim::Throws("IOError".to_owned()), places.subject(result.span)),
    );
    Some(step)
}

/// The written result of the nearest by-name or function parameter of the user's that this code is passed for.
fn closure_result(places: Places<'_>, code: Span) -> Option<&Type> {
    let calls = places.path(code).into_iter().rev().take_while(|&node| as_def(node).is_none()).filter_map(as_expr);
    calls.into_iter().find_map(|call| {
        let ExprKind::Apply { function, args } = &call.kind else { return None };
        let index = args.args.iter().position(|arg| arg.value.span.contains(code) && arg.name.is_none())?;
        let earlier = std::iter::successors(Some(&**function), |it| match &it.kind {
            ExprKind::Apply { function, .. } => Some(&**function),
            _ => None,
        });
        let def = as_def(places.named(places.target(callee_name(function)?.span)?)?)?;
        match &def.clauses.get(earlier.count() - 1)?.params.get(index)?.ty.kind {
            TypeKind::ByName { result, .. } => Some(&**result),
            TypeKind::Function(function) => Some(&function.result),
            _ => None,
        }
    })
}

pub fn has_throws_clause(places: Places) -> bool {
    places.all_nodes().any(|node| matches!(node, Node::Type(ty) if matches!(ty.kind, TypeKind::Throws { .. })))
}

fn catches(places: Places) -> bool {
    let is_catcher = |expr: &Expr| matches!(expr.kind, ExprKind::Ident(name) | ExprKind::Select { name, .. } if matches!(name.name.as_str(), "Try" | "Using"));
    places.all_nodes().filter_map(as_expr).any(|expr| !cases_of(expr).is_empty() || is_catcher(expr))
}

/// Whether the code is in a closure that the program keeps, or that the library keeps or runs under a `try` of its own.
fn may_run_under_another_try(places: Places, code: Span) -> bool {
    let path = inside_its_handler(places, code);
    let is_handled = path.first().copied().and_then(as_expr).is_some_and(|expr| handles(expr, code));
    let is_kept = |expr: &Expr| {
        callee_around(expr, code).is_some_and(|callee| {
            callee.name != "foreach"
                && matches!(class_of_member(places, callee.span), Some("View" | "LazyList" | "Iterator"))
        })
    };
    let mut exprs = path.iter().copied().filter_map(as_expr);
    may_run_elsewhere(places, &path)
        || exprs.any(|expr| is_run_by_try(places, expr, code) || !is_handled && is_kept(expr))
}

/// The nodes around the code, from the nearest def, `try` or `Try(…)` inwards.
fn inside_its_handler(places: Places<'_>, code: Span) -> Vec<Node<'_>> {
    let mut path = places.path(code);
    let is_start = |&node: &Node| as_def(node).is_some() || as_expr(node).is_some_and(|expr| handles(expr, code));
    path.split_off(path.iter().rposition(is_start).unwrap_or(0))
}

fn handles(expr: &Expr, code: Span) -> bool {
    matches!(&expr.kind, ExprKind::Try { body, cases, .. } if !cases.is_empty() && body.span.contains(code))
        || callee_around(expr, code).is_some_and(|callee| matches!(callee.name.as_str(), "Try" | "Using"))
}

/// What the call calls, if the code is in one of its arguments.
fn callee_around(call: &Expr, code: Span) -> Option<Ident> {
    let ExprKind::Apply { function, .. } = &call.kind else { return None };
    if function.span.contains(code) { None } else { callee_name(function) }
}

/// Whether the call is of one of the methods of `Try` that catch what their argument throws.
fn is_run_by_try(places: Places, call: &Expr, code: Span) -> bool {
    const CATCHING: [&str; 7] = ["collect", "filter", "flatMap", "map", "recover", "recoverWith", "transform"];
    callee_around(call, code)
        .is_some_and(|it| CATCHING.contains(&it.name.as_str()) && class_of_member(places, it.span) == Some("Try"))
}

/// The name of the class that declares what this name means.
fn class_of_member(places: Places<'_>, used: Span) -> Option<&str> {
    let class = definitions_around(places, places.target(used)?).into_iter().rev().find_map(as_class)?;
    Some(class.name.name.as_str())
}

/// Like `Places::path`, but in the library too.
fn definitions_around(places: Places<'_>, name: Span) -> Vec<Node<'_>> {
    let is_around = |node: &Node| matches!(node, Node::Definition(it) if it.span.contains(name));
    let outermost = places.analysis.tree(name.file).into_iter().flat_map(File::nodes).find(is_around);
    std::iter::successors(outermost, |node| node.children().into_iter().find(is_around)).collect()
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
