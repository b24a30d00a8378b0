//! The moves that add a `using` or a `throws` clause.

use super::patch::{Move, after, before};
use super::places::{Places, as_class, as_def};
use super::platform;
use super::wording::{Aim, Purpose};
use capc_core::Universal;
use capc_span::{Diagnostic, Lead, Span};
use capc_syntax::ast::{
    Case, ClassDef, ClassKind, DefDef, DefinitionKind, Expr, ExprKind, File, Ident, Modifier, Node, ParamClause,
    Selector, Stmt, TypeKind, TypeParam,
};

pub fn moves(places: Places, error: &Diagnostic) -> Vec<Move> {
    let path = places.path(error.primary.span);
    let of_lead = |lead: &Lead| match lead {
        Lead::NoGiven(ty) => [using_on_def(places, &path, ty), using_on_class(places, &path, ty)],
        Lead::Unhandled { exception, lineage } => [throws(places, &path, exception, lineage), None],
        &Lead::UnlikeClauses { member, inherited } => [making_alike(places, [member, inherited]), None],
        _ => [None, None],
    };
    error.leads.iter().flat_map(of_lead).flatten().chain(platform::moves(places, error)).collect()
}

/// The def that would take the clause.
pub fn def_around(places: Places, error: &Diagnostic) -> Option<Span> {
    let mut defs = places.path(error.primary.span).into_iter().filter(|&node| as_def(node).is_some());
    if matches!(error.leads.first()?, Lead::NoGiven(_)) { defs.next() } else { defs.next_back() }.map(Node::span)
}

/// The exception with the least rank gets its clauses first, all the way up. A clause for an ancestor would hide the need
/// for its own, and so send it past a `try` that is meant for it. If there is no such `try`, the ancestor's is enough.
pub fn rank(places: Places, error: &Diagnostic) -> Option<isize> {
    let Lead::Unhandled { lineage, .. } = error.leads.first()? else { return None };
    Some(if may_be_caught(places, lineage) { -(lineage.len() as isize) } else { lineage.len() as isize })
}

/// Whether a clause for the first error would send the exception of the second past a `try` that is meant for it.
pub fn would_divert(places: Places, error: &Diagnostic, other: &Diagnostic) -> bool {
    let ([Lead::Unhandled { lineage: wide, .. }], [Lead::Unhandled { lineage: narrow, .. }]) =
        (&error.leads[..], &other.leads[..])
    else {
        return false;
    };
    narrow.len() > wide.len()
        && narrow.contains(&wide.first().copied().unwrap_or_default())
        && may_be_caught(places, narrow)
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
    // Every value has the universal methods, so their signatures cannot change.
    if Universal::named(&def.name.name).is_some() { None } else { places.family_of_defs(def) }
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
    let joined = header
        .clauses
        .last()
        .filter(|clause| clause.using && !clause.implicit && !places.all_nodes().any(passes_givens));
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
fn throws(places: Places, path: &[Node], exception: &str, lineage: &[Span]) -> Option<Move> {
    if may_run_elsewhere(places, path) && may_be_caught(places, lineage) {
        return None;
    }
    // `FileNotFoundException` needs its package, and `IOError` is wanted anyway, so that serves unless a case tells them apart.
    let is_remote = |class: Span| !places.analysis.sources.is_user_code(class) && !places.package(class).is_empty();
    if let [class, parent, ..] = *lineage
        && is_remote(class)
        && !may_be_caught(places, lineage)
    {
        return throws(places, path, places.text(parent), &lineage[1..]);
    }
    let mut step = Move::default();
    for def in changeable_family(places, path.iter().rev().find_map(|&node| as_def(node))?)? {
        let exception = name_at(places, def.name.span, exception, lineage.first().copied().unwrap_or_default());
        add_throws(places, &mut step, def, &exception)?;
    }
    Some(step)
}

fn add_throws(places: Places, step: &mut Move, def: &DefDef, exception: &str) -> Option<()> {
    let purpose = Purpose::new(Aim::Throws(exception.to_owned()), def.name.name);
    let Some(result) = &def.result else {
        let inferred = &places.analysis.definitions.iter().find(|it| it.name == def.name.span)?.ty;
        let inferred = if inferred.contains("> ") { format!("({inferred})") } else { inferred.clone() };
        let space = if def.clauses.is_empty() && !def.name.name.ends_with(char::is_alphanumeric) { " " } else { "" };
        step.add(Header::of_def(def).end(places), format!("{space}: {inferred} throws {exception}"), &purpose);
        return Some(());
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
    Some(())
}

/// Gives each of two members, with its family, the clauses that only the other has.
fn making_alike(places: Places, names: [Span; 2]) -> Option<Move> {
    let [first, second] = names.map(|name| as_def(places.named(name)?));
    let givens = |def: &DefDef| -> Vec<&str> {
        let params = def.clauses.iter().filter(|clause| clause.using).flat_map(|clause| &clause.params);
        params.map(|param| places.text(param.ty.span)).collect()
    };
    let thrown = |def: &DefDef| match def.result.as_ref().map(|result| &result.kind) {
        Some(TypeKind::Throws { exceptions, .. }) => exceptions.iter().map(|it| places.text(it.span)).collect(),
        _ => Vec::new(),
    };
    let mut step = Move::default();
    for (def, model) in [(first?, second?), (second?, first?)] {
        let (mut using, mut throws) = (givens(model), thrown(model));
        using.retain(|ty| !givens(def).contains(ty));
        throws.retain(|ty| !thrown(def).contains(ty));
        for def in changeable_family(places, def)? {
            if !using.is_empty() {
                add_using(places, &mut step, Header::of_def(def), &using.join(", "));
            }
            if !throws.is_empty() {
                add_throws(places, &mut step, def, &throws.join(" | "))?;
            }
        }
    }
    Some(step)
}

fn is_function(node: Node) -> bool {
    matches!(node, Node::Type(ty) if matches!(ty.kind, TypeKind::Function(_) | TypeKind::Polymorphic { .. }))
}

/// The class's name, with those of the objects and the package around it that are not in scope at `at`.
fn name_at(places: Places, at: Span, name: &str, class: Span) -> String {
    let around = places.path(class).into_iter().filter(|node| !node.span().contains(at)).filter_map(as_class);
    let objects = around.filter(|outer| outer.name.span != class).map(|outer| outer.name.name.as_str());
    let mut path: Vec<&str> = objects.chain([name]).collect();
    let package = places.package(class);
    let is_imported = |stmt: &Stmt| {
        let Stmt::Import(import) = stmt else { return false };
        let offers = |selector: &Selector| match selector {
            Selector::Name { name, rename } => name.name == path[0] && rename.is_none(),
            _ => import.prefix.last().map(|last| last.name.as_str()) == package.last().copied(),
        };
        import.span < at && import.selectors.iter().any(offers)
    };
    if package != places.package(at) && !places.analysis.files[at.file.0 as usize].stmts().any(is_imported) {
        let is_javas = package == ["io"] && !places.analysis.sources.is_user_code(class);
        path.splice(..0, if is_javas { vec!["java", "io"] } else { package });
    }
    path.join(".")
}

/// Whether the end of the path is in a closure that the program keeps, or hands to a def of its own. On the JVM, a
/// `try` around the closure's call would take what it throws. Here it would not, so a clause would change the meaning.
pub fn may_run_elsewhere(places: Places, path: &[Node]) -> bool {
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

pub fn callee_name(function: &Expr) -> Option<Ident> {
    match &function.kind {
        ExprKind::Ident(name) | ExprKind::Select { name, .. } => Some(*name),
        ExprKind::Apply { function, .. } | ExprKind::TypeApply { function, .. } => callee_name(function),
        _ => None,
    }
}

/// Whether a case anywhere in the program might take an exception with this lineage.
fn may_be_caught(places: Places, lineage: &[Span]) -> bool {
    let is_other_class = |name: Span| {
        let nodes =
            places.analysis.tree(name.file).into_iter().flat_map(File::nodes).filter(|it| it.span().contains(name));
        let mut classes = nodes.flat_map(Node::descendants).filter_map(as_class);
        !lineage.contains(&name) && classes.any(|class| class.name.span == name && class.kind != ClassKind::Object)
    };
    let may_take = |case: &Case| {
        let mut uses =
            places.analysis.index.uses.iter().filter(|(name, _)| case.pattern.span.contains(*name)).peekable();
        uses.peek().is_none() || !uses.all(|&(_, target)| is_other_class(target))
    };
    places.all_nodes().any(|node| match node {
        Node::Expr(Expr { kind: ExprKind::Try { cases, .. }, .. }) => cases.iter().any(may_take),
        Node::Expr(Expr { kind: ExprKind::Ident(name), .. }) => name.name == "Try",
        _ => false,
    })
}
