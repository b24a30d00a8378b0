//! The moves that give a capture-set parameter to a class that keeps functions in a collection.
//!
//! ```text
//! class Bus:                                    class Bus[C^]:
//!   var handlers: List[String => Unit]            var handlers: List[String ->{C} Unit]
//!   def on(handler: String => Unit)               def on(handler: String ->{C} Unit)
//! def announce(bus: Bus)                        def announce[C^](bus: Bus[C])
//! val bus: Bus = Bus()                          val bus: Bus[{}] = Bus()
//! ```
//!
//! The first move does all but `on`, which follows from the error that it then has. Widening fills the `{}`.

use super::capture_sets::{aliased, arrow, function_fields, with_overrides};
use super::patch::{Move, after};
use super::places::{Places, as_class, as_def};
use super::wording::{Aim, Purpose};
use capc_span::{Diagnostic, Lead, Span};
use capc_syntax::ast::{ClassKind, DefinitionKind, ExprKind, Ident, Node, Type, TypeKind, TypeParam};

/// The name and the type parameters of a definition that can have a capture-set parameter.
fn header(node: Node<'_>) -> Option<(Ident, &[TypeParam])> {
    let Node::Definition(definition) = node else { return None };
    match &definition.kind {
        DefinitionKind::Def(def) => Some((def.name, &def.type_params)),
        DefinitionKind::Class(class) if matches!(class.kind, ClassKind::Class | ClassKind::Trait) => {
            Some((class.name, &class.type_params))
        }
        DefinitionKind::TypeAlias { name, type_params, .. } => Some((*name, type_params)),
        _ => None,
    }
}

fn as_type(node: Node<'_>) -> Option<&Type> {
    if let Node::Type(ty) = node { Some(ty) } else { None }
}

/// The types of what the collections and the `var`s of a class hold, where that may use capabilities.
fn stored_types<'a>(places: Places<'a>, class: Node<'a>) -> Vec<&'a Type> {
    let mut stored = Vec::new();
    for member in class.children() {
        match member {
            Node::Definition(definition) if let DefinitionKind::Val(val) = &definition.kind => {
                if val.mutable {
                    stored.extend(&val.ty);
                }
            }
            Node::Param(_) => {}
            _ => continue,
        }
        for node in member.descendants() {
            match node {
                Node::Type(Type { kind: TypeKind::Named { args, .. } | TypeKind::Tuple(args), .. }) => {
                    stored.extend(args)
                }
                Node::Expr(expr) if let ExprKind::TypeApply { args, .. } = &expr.kind => stored.extend(args),
                _ => {}
            }
        }
    }
    stored.retain(|ty| {
        let wraps_function = places.definition_of(ty).is_some_and(|it| !function_fields(places, it).is_empty());
        wraps_function || is_impure(places, aliased(places, ty).unwrap_or(ty))
    });
    stored
}

fn is_impure(places: Places, ty: &Type) -> bool {
    arrow(places, ty).is_some_and(|arrow| places.text(arrow) == "=>")
}

/// The class around the error that keeps functions, and has no capture-set parameter.
pub fn keeper_of<'a>(places: Places<'a>, error: &Diagnostic) -> Option<Node<'a>> {
    let written = error.leads.iter().filter_map(|lead| match *lead {
        Lead::Wide(span) | Lead::Narrow(span) | Lead::NarrowInside(span) => Some(span),
        _ => None,
    });
    let around = [error.primary.span].into_iter().chain(written).flat_map(|span| places.path(span).into_iter().rev());
    around.filter(|&node| as_class(node).is_some()).find(|&class| {
        header(class).is_some_and(|(_, params)| !params.iter().any(TypeParam::is_set))
            && !stored_types(places, class).is_empty()
    })
}

pub fn parameterising(places: Places, error: &Diagnostic) -> Option<Move> {
    let class = keeper_of(places, error)?;
    let set = fresh_name(places);
    let purpose = &Purpose::new(Aim::SetParameter(set.clone()), header(class)?.0.name);
    let mut step = Move::default();
    let mut owners = vec![class];
    for ty in stored_types(places, class) {
        match aliased(places, ty) {
            Some(meaning) => {
                owners.extend(places.definition_of(ty));
                confine(places, &mut step, meaning, &set, purpose);
            }
            None if arrow(places, ty).is_some() => confine(places, &mut step, ty, &set, purpose),
            None => step.add(after(ty.span), format!("^{{{set}}}"), purpose),
        }
    }
    // Whatever takes a parameterised type in its own parameters needs the parameter too.
    let mut mentions: Vec<Mention> = Vec::new();
    let mut next = 0;
    while let Some(&owner) = owners.get(next) {
        next += 1;
        for mention in mentions_of(places, header(owner)?.0.span) {
            let takers = mention.taker.into_iter().flat_map(|taker| match as_def(taker) {
                Some(def) => places.family(def.name.span).into_iter().filter_map(|name| places.named(name)).collect(),
                None => vec![taker],
            });
            let is_inside = |owners: &[Node], span: Span| owners.iter().any(|owner| owner.span().contains(span));
            for taker in takers {
                if !is_inside(&owners, taker.span()) {
                    owners.push(taker);
                }
            }
            mentions.push(mention);
        }
    }
    for &owner in &owners {
        let (name, params) = header(owner)?;
        add_last(&mut step, name.span, params.last().map(|last| last.span), &format!("{set}^"), purpose);
    }
    for Mention { name, last_argument, .. } in mentions {
        let argument = if owners.iter().any(|owner| owner.span().contains(name)) { &set } else { "{}" };
        add_last(&mut step, name, last_argument, argument, purpose);
    }
    Some(step)
}

/// Adds to the brackets after a name, or makes them.
fn add_last(step: &mut Move, name: Span, last: Option<Span>, text: &str, purpose: &Purpose) {
    match last {
        Some(last) => step.add(after(last), format!(", {text}"), purpose),
        None => step.add(after(name), format!("[{text}]"), purpose),
    }
}

/// A use of a name that will need one more type argument.
struct Mention<'a> {
    name: Span,
    last_argument: Option<Span>,
    /// The definition that has it in a parameter, as a parent, or as an alias's meaning.
    taker: Option<Node<'a>>,
}

fn mentions_of(places: Places<'_>, definition: Span) -> Vec<Mention<'_>> {
    let mut uses: Vec<Span> =
        places.analysis.index.uses.iter().filter(|it| it.1 == definition).map(|it| it.0).collect();
    uses.sort();
    uses.dedup();
    let mention = |name: Span| {
        let path = places.path(name);
        let outside = path.iter().rposition(|&node| as_type(node).is_none())?;
        let last_argument = match path[path.len().saturating_sub(2)..] {
            [.., Node::Type(Type { kind: TypeKind::Named { args, .. }, .. })] => {
                // `new Bus` infers its arguments, as `Bus()` does.
                let is_new = matches!(path[outside], Node::Expr(expr) if matches!(expr.kind, ExprKind::New(_)));
                if is_new && outside + 2 == path.len() && args.is_empty() {
                    return None;
                }
                args.last()
            }
            [Node::Expr(outer), Node::Expr(_)] if let ExprKind::TypeApply { args, .. } = &outer.kind => args.last(),
            _ => return None,
        };
        let taker = match path[outside] {
            Node::Param(_) => Some(path[outside - 1]),
            node if as_def(node).is_none() => Some(node),
            _ => None,
        };
        Some(Mention {
            name,
            last_argument: last_argument.map(|ty| ty.span),
            taker: taker.filter(|&it| header(it).is_some()),
        })
    };
    uses.into_iter().filter_map(mention).collect()
}

fn fresh_name(places: Places) -> String {
    let texts = || places.analysis.files.iter().map(|file| &places.analysis.sources[file.id].text);
    let is_free =
        |name: &String| texts().all(|text| text.split(|c: char| !c.is_alphanumeric()).all(|word| word != name));
    let numbered = (2..).map(|number| format!("C{number}"));
    ["C", "Caps"].map(String::from).into_iter().chain(numbered).find(is_free).unwrap_or_default()
}

/// Makes a type that may capture anything capture the set.
fn confine(places: Places, step: &mut Move, ty: &Type, set: &str, purpose: &Purpose) {
    match arrow(places, ty) {
        Some(arrow) if is_impure(places, ty) => step.add(arrow, format!("->{{{set}}}"), purpose),
        None if places.text(ty.span).ends_with('^') => step.add(after(ty.span), format!("{{{set}}}"), purpose),
        _ => {}
    }
}

/// Where a capture-set parameter is in scope: a move for each parameter of a def that the value captures.
pub fn confining(places: Places, error: &Diagnostic) -> Vec<Move> {
    let confined = |lead: &Lead| {
        let Lead::Captures(holder) = *lead else { return None };
        let mut headers = places.path(holder).into_iter().rev().filter_map(header);
        let set = headers.find_map(|(_, params)| params.iter().rfind(|param| param.is_set()))?.name.name;
        let purpose = Purpose::new(Aim::Capture(set.to_string()), places.subject(holder));
        let mut step = Move::default();
        for ty in with_overrides(places, places.written_type(holder)?) {
            confine(places, &mut step, ty, &set, &purpose);
        }
        Some(step)
    };
    error.leads.iter().rev().filter_map(confined).filter(|step| !step.0.is_empty()).collect()
}
