//! The move that gives every `=>` of the program one capture set.
//!
//! In code that builds functions from functions, such as a parser, a lazy list or an `IO` type, each local change only
//! moves the error on. But if no function retains a capability, `->` everywhere checks; and if some print,
//! `->{console}` everywhere does. The search then undoes what is not needed.

use super::capture_sets::{arrow, is_function_class};
use super::patch::{Move, after};
use super::places::Places;
use super::wording::{Aim, Purpose};
use capc_syntax::ast::{Node, TypeKind};

pub fn narrowing_all_arrows(places: Places, set: &[&str]) -> Option<Move> {
    let (mut step, names) = (Move::default(), set.join(", "));
    let aim = if set.is_empty() { Aim::Pure } else { Aim::Capture(names.clone()) };
    for node in places.all_nodes() {
        let Node::Type(ty) = node else { continue };
        let purpose = || Purpose::new(aim.clone(), places.subject(ty.span));
        if is_function_class(ty) && !places.is_parent(ty) {
            step.add(after(ty.span), format!("^{{{names}}}"), &purpose());
        } else if let Some(arrow) = arrow(places, ty).filter(|&arrow| places.text(arrow) == "=>")
            && !places.is_parent(ty)
        {
            let is_pure = set.is_empty() || matches!(ty.kind, TypeKind::Polymorphic { .. });
            step.add(arrow, if is_pure { "->".to_owned() } else { format!("->{{{names}}}") }, &purpose());
        }
    }
    if step.0.is_empty() { None } else { Some(step) }
}
