//! The moves that add a `using` or a `throws` clause.

use super::patch::{Move, after, before};
use super::places::{Places, as_class, as_def};
use super::wording::{Aim, Purpose};
use capc_span::{Diagnostic, Lead, Span};
use capc_syntax::ast::{
    ClassDef, ClassKind, DefDef, DefinitionKind, Expr, ExprKind, Ident, Modifier, Node, ParamClause, TypeKind,
    TypeParam,
};

/// Every value has these, with signatures that cannot change.
const UNIVERSAL: [&str; 3] = ["toString", "hashCode", "equals"];

pub fn moves(places: Places, error: &Diagnostic) -> Vec<Move> {
    let path = places.path(error.primary.span);
    let of_lead = |lead: &Lead| match lead {
        Lead::NoGiven(ty) => [using_on_def(places, &path, ty), using_on_class(places, &path, ty)],
        Lead::Unhandled { exception, class } => [throws(places, &path, exception, *class), None],
        _ => [None, None],
    };
    error.leads.iter().flat_map(of_lead).flatten().collect()
}

/// The def that would take the clause.
pub fn def_around(places: Places, error: &Diagnostic) -> Option<Span> {
    let mut defs = places.path(error.primary.span).into_iter().filter(|&node| as_def(node).is_some());
    if matches!(error.leads.first()?, Lead::NoGiven(_)) { defs.next() } else { defs.next_back() }.map(Node::span)
}

/// Why no clause can be added for this error.
pub fn obstacle(places: Places, error: &Diagnostic) -> Option<String> {
    let path = places.path(error.primary.span);
    let (def, clause) = match error.leads.first()? {
        Lead::NoGiven(_) => (path.iter().find_map(|&node| as_def(node)), "a `using` clause"),
        Lead::Unhandled { .. } => (path.iter().rev().find_map(|&node| as_def(node)), "a `throws` clause"),
        _ => return None,
    };
    let Some(def) = def else {
        return Some(format!("this runs when a value is initialised, and only a def can have {clause}"));
    };
    if changeable_family(places, def).is_none() {
        return Some(format!("`{}` cannot have {clause}, since the member that it overrides has none", def.name.name));
    }
    let is_thrown_later = matches!(error.leads[0], Lead::Unhandled { .. }) && may_run_elsewhere(places, &path);
    is_thrown_later.then(|| "a throw goes to the `try` around the place where it is written, not where it runs".into())
}

fn changeable_family<'a>(places: Places<'a>, def: &DefDef) -> Option<Vec<&'a DefDef>> {
    if UNIVERSAL.contains(&def.name.name.as_str()) { None } else { places.family_of_defs(def) }
}

/// Local defs and classes see what the outermost def has, unless the type names a type parameter of theirs.
fn using_on_def(places: Places, path: &[Node], ty: &str) -> Option<Move> {
    let mut defs = path.iter().filter_map(|&node| as_def(node));
    let words = || ty.split(|c: char| !c.is_alphanumeric() && c != '_');
    let binds_part = |def: &&DefDef| def.type_params.iter().any(|param| words().any(|word| param.name.name == word));
    let def = defs.clone().rfind(binds_part).or(defs.next())?;
    let mut step = Move::default();
    for def in changeable_family(places, def)? {
        add_using(places, &mut step, Header::of_def(def), ty);
    }
    Some(step)
}

/// An object that has a capability can use it in any method, whatever the method overrides.
fn using_on_class(places: Places, path: &[Node], ty: &str) -> Option<Move> {
    let header = path.iter().find_map(|node| match node {
        Node::Definition(definition) => match &definition.kind {
            DefinitionKind::Class(class) if class.kind == ClassKind::Class => Some(Header::of_class(class)),
            _ => None,
        },
        _ => None,
    })?;
    let mut step = Move::default();
    add_using(places, &mut step, header, ty);
    Some(step)
}

#[derive(Clone, Copy)]
struct Header<'a> {
    name: Ident,
    type_params: &'a [TypeParam],
    clauses: &'a [ParamClause],
}

impl<'a> Header<'a> {
    fn of_def(def: &'a DefDef) -> Header<'a> {
        Header { name: def.name, type_params: &def.type_params, clauses: &def.clauses }
    }

    fn of_class(class: &'a ClassDef) -> Header<'a> {
        Header { name: class.name, type_params: &class.type_params, clauses: &class.clauses }
    }

    fn end(self, places: Places) -> Span {
        let after_types = self.type_params.last().and_then(|last| {
            let rest = places.analysis.sources[last.span.file].text.get(last.span.end as usize..)?;
            Some(Span { end: last.span.end + rest.find(']')? as u32 + 1, ..last.span })
        });
        after(self.clauses.last().map(|clause| clause.span).max(after_types).unwrap_or(self.name.span))
    }
}

fn add_using(places: Places, step: &mut Move, header: Header, ty: &str) {
    let purpose = Purpose::new(Aim::Using(ty.to_owned()), header.name.name);
    // A call that passes its givens itself would lack the new one, if it joined their clause.
    let passes_givens =
        |node| matches!(node, Node::Expr(Expr { kind: ExprKind::Apply { args, .. }, .. }) if args.using);
    let joined = header.clauses.last().filter(|clause| clause.using && !places.all_nodes().any(passes_givens));
    match joined.and_then(|clause| clause.params.last()) {
        Some(last) if last.name.is_some() => {
            step.add(after(last.span), format!(", {}: {ty}", name_for(places, last.span, ty)), &purpose);
        }
        Some(last) => step.add(after(last.span), format!(", {ty}"), &purpose),
        None => step.add(header.end(places), format!("(using {ty})"), &purpose),
    }
}

/// A name for a parameter of this type, which hides none that the outermost definition around `at` mentions.
pub fn name_for(places: Places, at: Span, ty: &str) -> String {
    let class = ty.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    let stem = match class {
        "FileSystem" => "fs".to_owned(),
        _ => class.chars().take(1).flat_map(char::to_lowercase).chain(class.chars().skip(1)).collect(),
    };
    let path = places.path(at);
    let scope =
        path.iter().find(|&&node| as_def(node).is_some()).or(path.first()).map_or("", |it| places.text(it.span()));
    let is_free = |name: &String| scope.split(|c: char| !c.is_alphanumeric() && c != '_').all(|word| word != name);
    std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}{number}"))).find(is_free).unwrap_or(stem)
}

/// The clause goes to the innermost def, so that a `try` around any call of that takes the exception, as in Scala.
fn throws(places: Places, path: &[Node], exception: &str, class: Span) -> Option<Move> {
    if may_run_elsewhere(places, path) && places.all_nodes().any(|node| may_catch(places, node, class)) {
        return None;
    }
    let mut step = Move::default();
    for def in changeable_family(places, path.iter().rev().find_map(|&node| as_def(node))?)? {
        let exception = name_at(places, def.name.span, exception, class);
        let purpose = Purpose::new(Aim::Throws(exception.clone()), def.name.name);
        let Some(result) = &def.result else {
            let inferred = &places.analysis.definitions.iter().find(|it| it.name == def.name.span)?.ty;
            let inferred = if inferred.contains("> ") { format!("({inferred})") } else { inferred.clone() };
            let space =
                if def.clauses.is_empty() && !def.name.name.ends_with(char::is_alphanumeric) { " " } else { "" };
            step.add(Header::of_def(def).end(places), format!("{space}: {inferred} throws {exception}"), &purpose);
            continue;
        };
        match &result.kind {
            TypeKind::Throws { exceptions, .. } if exceptions.iter().any(|it| places.text(it.span) == exception) => {}
            TypeKind::Throws { .. } => step.add(after(result.span), format!(" | {exception}"), &purpose),
            _ if Node::Type(result).descendants().take(2).any(is_function)
                && !matches!(result.kind, TypeKind::Named { .. }) =>
            {
                step.add(before(result.span), "(", &purpose);
                step.add(after(result.span), format!(") throws {exception}"), &purpose);
            }
            _ => step.add(after(result.span), format!(" throws {exception}"), &purpose),
        }
    }
    Some(step)
}

fn is_function(node: Node) -> bool {
    matches!(node, Node::Type(ty) if matches!(ty.kind, TypeKind::Function(_) | TypeKind::Polymorphic { .. }))
}

/// The class's name, with those of the objects around it that are not also around `at`.
fn name_at(places: Places, at: Span, name: &str, class: Span) -> String {
    let around = places.path(class).into_iter().filter(|node| !node.span().contains(at)).filter_map(as_class);
    let objects = around.filter(|outer| outer.name.span != class).map(|outer| outer.name.name.as_str());
    objects.chain([name]).collect::<Vec<_>>().join(".")
}

/// Whether the end of the path is in a closure that the program keeps, or hands to a def of its own. On the JVM, a
/// `try` around the closure's call would take what it throws. Here it would not, so a clause would change the meaning.
fn may_run_elsewhere(places: Places, path: &[Node]) -> bool {
    let body = path.iter().rposition(|&node| as_def(node).is_some()).map_or(path, |def| &path[def..]);
    let mut is_in_closure = false;
    for pair in body.windows(2).rev() {
        let (Node::Expr(outer), inner) = (pair[0], pair[1]) else {
            if is_in_closure || matches!(pair[0], Node::Definition(it) if it.modifiers.has(Modifier::Lazy)) {
                return true;
            }
            continue;
        };
        let callee = match &outer.kind {
            ExprKind::Lambda { .. } | ExprKind::Cases(_) => {
                is_in_closure = true;
                continue;
            }
            ExprKind::Apply { function, .. } if !function.span.contains(inner.span()) => callee_name(function),
            ExprKind::Infix { op, .. } => Some(*op),
            _ => continue,
        };
        if let Some(callee) = callee.and_then(|name| places.named(places.target(name.span)?)) {
            let is_by_name =
                |node| matches!(node, Node::Param(param) if matches!(param.ty.kind, TypeKind::ByName { .. }));
            if is_in_closure || callee.children().into_iter().any(is_by_name) {
                return true;
            }
        }
        is_in_closure = false;
    }
    is_in_closure
}

fn callee_name(function: &Expr) -> Option<Ident> {
    match &function.kind {
        ExprKind::Ident(name) | ExprKind::Select { name, .. } => Some(*name),
        ExprKind::Apply { function, .. } | ExprKind::TypeApply { function, .. } => callee_name(function),
        _ => None,
    }
}

/// A case is harmless only if it names classes of the program alone, and none is the exception's or above it.
fn may_catch(places: Places, node: Node, exception: Span) -> bool {
    let cases = match node {
        Node::Expr(Expr { kind: ExprKind::Try { cases, .. }, .. }) => cases,
        Node::Expr(Expr { kind: ExprKind::Ident(name), .. }) => return name.name == "Try",
        _ => return false,
    };
    let mut lineage = vec![exception];
    let mut next = 0;
    while let Some(&name) = lineage.get(next) {
        let parents = places.named(name).and_then(as_class).into_iter().flat_map(|class| &class.template.parents);
        let parents = parents.filter_map(|parent| Some(as_class(places.definition_of(&parent.ty)?)?.name.span));
        let new: Vec<Span> = parents.filter(|parent| !lineage.contains(parent)).collect();
        lineage.extend(new);
        next += 1;
    }
    cases.iter().any(|case| {
        let uses = places.analysis.index.uses.iter().filter(|(name, _)| case.pattern.span.contains(*name));
        let named: Vec<Span> = uses.map(|&(_, target)| target).collect();
        named.is_empty() || named.iter().any(|it| lineage.contains(it) || !places.analysis.sources.is_user_code(*it))
    })
}
