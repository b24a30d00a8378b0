//! The moves that change capture sets. A value that captures too much for a type can be made to fit from either side:
//! by *purifying* what it captures, or by *widening* the type.

use super::clauses::name_for;
use super::loans::{parameter_of_function, uses_of_bounded_parameter};
use super::patch::{Move, after, before};
use super::places::{Places, as_class, as_def, params_of};
use super::wording::{Aim, Purpose};
use capc_span::{Diagnostic, Lead, Span};
use capc_syntax::ast::{
    CaptureRef, CaptureSet, ClassDef, ClassKind, DefinitionKind, ExprKind, Modifier, Node, Param, Spelling, Type,
    TypeKind,
};

/// Types that never capture anything, so that a set on one is not worth a trial.
const DATA: [&str; 10] = ["Unit", "Boolean", "Byte", "Short", "Char", "Int", "Long", "Float", "Double", "String"];
/// An alias may name another, or in a wrong program itself.
const MAX_ALIASES: usize = 8;

/// One move for each definition that brings an impure function in, the last of the chain first.
pub fn purifying(places: Places, error: &Diagnostic) -> Vec<Move> {
    let sources = error.leads.iter().rev().filter_map(|lead| match lead {
        Lead::Captures(span) | Lead::Wide(span) => Some(*span),
        _ => None,
    });
    let purify = |span: Span| {
        let types: Vec<&Type> = match places.named(span).and_then(as_class) {
            Some(class) => class.clauses.iter().flat_map(|clause| &clause.params).map(|param| &param.ty).collect(),
            None => places.written_type(span).map(|ty| with_overrides(places, ty)).unwrap_or_default(),
        };
        let mut step = Move::default();
        types.into_iter().for_each(|ty| make_pure(places, &mut step, ty, MAX_ALIASES));
        step
    };
    let mut moves: Vec<Move> = sources.map(purify).collect();
    // While an object of a wrapper may capture anything, so may each function that is taken out of one.
    if let Some(wrapper) = wrapper_of(places, error) {
        let mut whole = moves.first().cloned().unwrap_or_default();
        function_fields(places, wrapper).into_iter().for_each(|ty| make_pure(places, &mut whole, ty, MAX_ALIASES));
        moves.insert(0, whole);
    }
    moves.retain(|step| !step.0.is_empty());
    moves
}

/// The type, and if it is a method's parameter's, the same parameter's in each method of the family.
pub fn with_overrides<'a>(places: Places<'a>, ty: &'a Type) -> Vec<&'a Type> {
    let family = places.path(ty.span).into_iter().rev().find_map(as_def).and_then(|def| {
        let index = params_of(def).position(|param| param.ty.span == ty.span)?;
        Some(places.family_of_defs(def)?.into_iter().filter_map(|def| Some(&params_of(def).nth(index)?.ty)).collect())
    });
    family.unwrap_or_else(|| vec![ty])
}

/// The arrow of a function or a by-name type, without its `?`.
pub fn arrow(places: Places, ty: &Type) -> Option<Span> {
    let result = match &ty.kind {
        TypeKind::Function(function) => &function.result,
        TypeKind::ByName { result, .. } | TypeKind::Polymorphic { result, .. } => &**result,
        _ => return None,
    };
    let ahead = places.text(Span { end: result.span.start, ..ty.span });
    let start = ty.span.start + ahead.rfind("=>").max(ahead.rfind("->"))? as u32;
    Some(Span { start, end: start + 2, ..ty.span })
}

/// Whether the type is one such as `Function1[A, B]`, which means `A => B`.
pub fn is_function_class(ty: &Type) -> bool {
    let TypeKind::Named { path, args } = &ty.kind else { return false };
    path.last().is_some_and(|name| !args.is_empty() && name.name == format!("Function{}", args.len() - 1).as_str())
}

/// The types of a function's parameters stay: they may be all that keeps a loan in its scope.
fn make_pure(places: Places, step: &mut Move, ty: &Type, aliases_left: usize) {
    if let Some(arrow) = arrow(places, ty).filter(|&arrow| places.text(arrow) == "=>") {
        step.add(arrow, "->", &Purpose::new(Aim::Pure, places.subject(ty.span)));
    }
    if let Some(aliased) = aliased(places, ty)
        && aliases_left > 0
    {
        make_pure(places, step, aliased, aliases_left - 1);
    }
    match &ty.kind {
        TypeKind::Function(function) => make_pure(places, step, &function.result, aliases_left),
        _ => parts(ty).for_each(|part| make_pure(places, step, part, aliases_left)),
    }
}

pub fn aliased<'a>(places: Places<'a>, ty: &Type) -> Option<&'a Type> {
    let Node::Definition(definition) = places.definition_of(ty)? else { return None };
    if let DefinitionKind::TypeAlias { ty, .. } = &definition.kind { Some(ty) } else { None }
}

fn parts(ty: &Type) -> impl Iterator<Item = &Type> {
    Node::Type(ty).children().into_iter().filter_map(|node| if let Node::Type(part) = node { Some(part) } else { None })
}

/// The moves that let a written type hold the value: with a name for what it captures, or else with any capability.
pub fn widening(places: Places, error: &Diagnostic) -> Vec<Move> {
    let mut types: Vec<&Type> = Vec::new();
    for lead in &error.leads {
        match *lead {
            // A lambda's body is checked against the result of the function type, and reported with all of that type.
            Lead::Narrow(span) => {
                types.extend(std::iter::successors(places.written_type(span).map(without_wrappers), |ty| result_of(ty)))
            }
            Lead::NarrowInside(span) => {
                places.written_type(span).into_iter().for_each(|ty| inner(without_wrappers(ty), &mut types))
            }
            _ => {}
        }
    }
    if types.is_empty() {
        types.extend(parameter_of_function(places, error.primary.span));
    }
    // The error may come from the argument of a capture-set parameter, which is written somewhere in the same def.
    let def = places.path(error.primary.span).into_iter().find(|&node| as_def(node).is_some());
    let sets = def.into_iter().flat_map(Node::descendants).filter_map(|node| match node {
        Node::Type(ty @ Type { kind: TypeKind::Set(set), .. }) if !has_root(set) => Some(ty),
        _ => None,
    });
    let mut sets: Vec<&Type> = sets.collect();
    sets.sort_by_key(|set| (set.span > error.primary.span, set.span.start.abs_diff(error.primary.span.start)));
    let mut moves = Vec::new();
    for ty in sets.into_iter().chain(types.iter().copied()) {
        for lead in error.leads.iter().rev() {
            let Lead::Captures(holder) = *lead else { continue };
            let mut step = Move::default();
            if let Some(name) = name_in(places, &mut step, ty, holder) {
                moves.extend(widen(places, &mut step, ty, Some(&name)).map(|()| step));
            }
        }
    }
    for ty in types {
        let mut step = Move::default();
        moves.extend(
            with_overrides(places, ty).into_iter().try_for_each(|ty| widen(places, &mut step, ty, None)).map(|()| step),
        );
    }
    let (mut step, lent) = (Move::default(), uses_of_bounded_parameter(places, error.primary.span));
    if !lent.is_empty() && lent.into_iter().all(|ty| widen(places, &mut step, ty, None).is_some()) {
        moves.push(step);
    }
    moves
}

fn without_wrappers(ty: &Type) -> &Type {
    match &ty.kind {
        TypeKind::Throws { result: inner, .. } | TypeKind::Annotated { ty: inner, .. } | TypeKind::Repeated(inner) => {
            without_wrappers(inner)
        }
        _ => ty,
    }
}

fn result_of(function: &Type) -> Option<&Type> {
    match &function.kind {
        TypeKind::Capturing { ty, .. } => result_of(ty),
        TypeKind::Function(function) => Some(without_wrappers(&function.result)).filter(|result| !is_data(result)),
        _ => None,
    }
}

pub fn is_data(ty: &Type) -> bool {
    matches!(&ty.kind, TypeKind::Named { path, .. } if DATA.contains(&path[0].name.as_str()))
}

/// The types inside this one that have sets of their own, the last first, since a function's result is the likeliest.
fn inner<'a>(ty: &'a Type, found: &mut Vec<&'a Type>) {
    let shape = if let TypeKind::Capturing { ty, .. } = &ty.kind { ty } else { ty };
    for part in parts(shape).map(without_wrappers).collect::<Vec<_>>().into_iter().rev() {
        if !is_data(part) {
            found.push(part);
        }
        inner(part, found);
    }
}

/// How the set of `ty` can refer to a definition. An anonymous given gets a name for that.
fn name_in(places: Places, step: &mut Move, ty: &Type, holder: Span) -> Option<String> {
    let around = places.path(ty.span);
    let is_around = |node: Node| around.iter().any(|other| other.span() == node.span());
    let is_in_method = |class: Node| {
        around.iter().skip_while(|node| node.span() != class.span()).nth(1).is_some_and(|&node| as_def(node).is_some())
    };
    let path = places.path(holder);
    let Some(named) = places.named(holder) else {
        // A lambda's parameter, or a pattern's variable.
        let scope = path.iter().rfind(|node| matches!(node, Node::Expr(_)))?;
        let is_name = places.text(holder).chars().all(|c| c.is_alphanumeric() || c == '_') && holder.start < holder.end;
        let binds = matches!(path.last(), Some(Node::Pattern(_)))
            || matches!(scope, Node::Expr(expr) if matches!(expr.kind, ExprKind::Lambda { .. }));
        return if is_name && binds && is_around(*scope) { Some(places.text(holder).to_owned()) } else { None };
    };
    if as_class(named).is_some() {
        return if is_in_method(named) { Some("this".to_owned()) } else { None };
    }
    let owner = path.iter().take_while(|node| node.span() != named.span()).last().copied();
    match (named, owner) {
        (_, Some(class)) if as_class(class).is_some() && is_in_method(class) => Some("this".to_owned()),
        (_, Some(owner)) if !is_around(owner) || holder > ty.span => None,
        (Node::Param(param), Some(owner)) if param.name.is_none() => name_givens(places, step, owner, param, ty),
        _ if as_def(named).is_some() || is_around(named) => None,
        _ => Some(places.text(holder).to_owned()),
    }
}

/// Names every parameter in the clause of `wanted`, since a clause cannot mix the two forms, and gives that one's name.
fn name_givens(places: Places, step: &mut Move, owner: Node, wanted: &Param, ty: &Type) -> Option<String> {
    let clauses = as_def(owner).map(|def| &def.clauses).or(as_class(owner).map(|class| &class.clauses))?;
    let name = |param: &Param| name_for(places, param.span, places.text(param.ty.span));
    let purpose = Purpose::new(Aim::Capture(name(wanted)), places.subject(ty.span));
    for param in &clauses.iter().find(|clause| clause.span.contains(wanted.span))?.params {
        step.add(before(param.span), format!("{}: ", name(param)), &purpose);
    }
    Some(name(wanted))
}

/// Adds a name to the type's own set, or with no name lets it hold anything.
fn widen(places: Places, step: &mut Move, ty: &Type, name: Option<&str>) -> Option<()> {
    let ty = without_wrappers(ty);
    let aim = name.map_or(Aim::CaptureAnything, |name| Aim::Capture(name.to_owned()));
    let purpose = &Purpose::new(aim, places.subject(ty.span));
    let is_paper = places.spelling(ty.span) == Spelling::Paper;
    let (set, shape) = match &ty.kind {
        TypeKind::Capturing { set, ty: shape } => (Some(set), &**shape),
        TypeKind::Set(set) => (Some(set), ty),
        TypeKind::ByName { set, .. } if places.text(set.span).starts_with('{') => (Some(set), ty),
        _ => (None, ty),
    };
    let arrow = arrow(places, shape);
    if set.is_some_and(has_root) || arrow.is_some_and(|arrow| places.text(arrow) == "=>") {
        return None;
    }
    match (set, name, arrow) {
        (Some(set), Some(name), _) => {
            let inside = places.text(set.span).trim_end_matches('}').trim_end();
            if inside.split(['{', ',', ' ']).any(|known| known == name) {
                return None;
            }
            let end = after(Span { end: set.span.start + inside.len() as u32, ..set.span });
            step.add(end, if set.refs.is_empty() { name.to_owned() } else { format!(", {name}") }, purpose);
        }
        (Some(set), None, Some(arrow)) if arrow.end == set.span.start => step.add(arrow.to(set.span), "=>", purpose),
        (Some(set), None, _) => step.add(set.span, if set.span.start == ty.span.start { "{*}" } else { "" }, purpose),
        (None, None, Some(arrow)) => step.add(arrow, "=>", purpose),
        (None, _, _) if is_paper => step.add(before(ty.span), format!("{{{}}} ", name.unwrap_or("*")), purpose),
        (None, Some(name), Some(arrow)) => step.add(arrow, format!("->{{{name}}}"), purpose),
        (None, Some(name), None) => step.add(after(ty.span), format!("^{{{name}}}"), purpose),
        (None, None, None) => step.add(after(ty.span), "^", purpose),
    }
    Some(())
}

fn has_root(set: &CaptureSet) -> bool {
    set.refs.iter().any(|it| matches!(it, CaptureRef::Root(_)))
}

/// The class that wraps a function, if the error is about a value of it, or else lies in it or its companion.
pub fn wrapper_of<'a>(places: Places<'a>, error: &Diagnostic) -> Option<Node<'a>> {
    let demanded = error.leads.iter().filter_map(|lead| {
        let (Lead::Narrow(span) | Lead::NarrowInside(span)) = *lead else { return None };
        let mut ty = without_wrappers(places.written_type(span)?);
        ty = if let TypeKind::Capturing { ty: shape, .. } = &ty.kind { shape } else { ty };
        places.definition_of(aliased(places, ty).unwrap_or(ty))
    });
    let path = places.path(error.primary.span);
    let around = path.iter().enumerate().rev().filter_map(|(depth, &node)| {
        let name = as_class(node)?.name.name;
        let file = &places.analysis.files[node.span().file.0 as usize];
        let siblings = depth.checked_sub(1).map_or_else(|| file.nodes(), |outer| path[outer].children());
        siblings
            .into_iter()
            .find(|&it| as_class(it).is_some_and(|it| it.name.name == name && it.kind != ClassKind::Object))
    });
    demanded.chain(around).find(|&class| !function_fields(places, class).is_empty())
}

/// The function types among the constructor parameters of a class, and of the case classes that extend it.
pub fn function_fields<'a>(places: Places<'a>, node: Node<'a>) -> Vec<&'a Type> {
    let Some(class) = as_class(node) else { return Vec::new() };
    let extends_it = |other: &&ClassDef| {
        let mut parents = other.template.parents.iter().filter_map(|parent| places.definition_of(&parent.ty));
        parents.any(|parent| parent.span() == node.span())
    };
    let cases: Vec<&ClassDef> = match class.kind {
        ClassKind::Enum => node.children().into_iter().filter_map(as_class).collect(),
        _ if matches!(node, Node::Definition(definition) if definition.modifiers.has(Modifier::Sealed)) => {
            let file = places.analysis.files[node.span().file.0 as usize].nodes();
            file.iter()
                .flat_map(|it| it.children())
                .chain(file.clone())
                .filter_map(as_class)
                .filter(extends_it)
                .collect()
        }
        _ => Vec::new(),
    };
    let params = cases.into_iter().chain([class]).flat_map(|class| &class.clauses).flat_map(|clause| &clause.params);
    params.map(|param| &param.ty).filter(|ty| arrow(places, aliased(places, ty).unwrap_or(ty)).is_some()).collect()
}
