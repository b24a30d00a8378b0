//! The names by which Scala lets a program refer to anonymous givens.

use capc_span::Symbol;
use capc_syntax::ast::{Type, TypeKind};

/// `given_Show_List` for a given `Show[List[T]]`: the class, and the outermost class of each argument.
pub(super) fn synthesised_name(ty: &Type) -> Symbol {
    let args = if let TypeKind::Named { args, .. } = &ty.kind { &args[..] } else { &[] };
    let words: Vec<&str> = std::iter::once(ty).chain(args).flat_map(heads).collect();
    Symbol::from(&format!("given_{}", words.join("_")))
}

fn heads(ty: &Type) -> Vec<&str> {
    match &ty.kind {
        TypeKind::Named { path, .. } => path.last().map(|name| name.name.as_str()).into_iter().collect(),
        TypeKind::Tuple(elements) => elements.iter().flat_map(heads).collect(),
        _ => Vec::new(),
    }
}
