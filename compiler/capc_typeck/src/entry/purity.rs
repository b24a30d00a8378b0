//! What a type alone says about the capabilities in its values. Capture checking comes later, so a wrong answer here
//! can only get a program refused.

use crate::tree::Program;
use crate::types::{ClassId, Shape, Type};
use capc_core::Builtin;
use capc_span::SourceMap;

/// The library's classes whose instances hold nothing but their elements.
const CONTAINERS: [&str; 12] = [
    "Seq",
    "AnySet",
    "AnyMap",
    "Option",
    "Either",
    "Try",
    "BigInt",
    "BigDecimal",
    "Random",
    "Regex",
    "StringBuilder",
    "PriorityQueue",
];

#[derive(Clone, Copy)]
pub(super) struct Purity<'p> {
    pub program: &'p Program,
    pub sources: &'p SourceMap,
}

impl Purity<'_> {
    /// Whether a value of the type holds no capability, however it was computed, unless the code of one of the user's
    /// classes names one.
    pub fn is_certain(self, ty: &Type) -> bool {
        match (&ty.shape, &ty.captures) {
            (Shape::Class(class, args), None) => {
                self.is_container(*class) && args.iter().all(|arg| self.is_certain(arg))
            }
            (Shape::Param(_) | Shape::Nothing, None) => true,
            _ => false,
        }
    }

    fn is_container(self, id: ClassId) -> bool {
        let (classes, class) = (&self.program.classes, &self.program.classes[id]);
        if let Some(builtin) = class.builtin {
            return builtin.is_value() || matches!(builtin, Builtin::String | Builtin::Array);
        }
        if self.sources.is_user_code(class.span) {
            let family = classes.iter().filter(|(other, it)| *other == id || it.linearization.contains(&id));
            return family.flat_map(|(_, it)| &it.params).all(|param| is_plain_data(&param.ty.ty));
        }
        let mut lineage = class.linearization.iter().chain([&id]).map(|&it| classes[it].name.text.as_str());
        class.name.text != "LazyList" && lineage.any(|name| name.starts_with("Tuple") || CONTAINERS.contains(&name))
    }
}

/// Whether nothing in the type says that it may come to hold a capability.
pub(super) fn is_plain_data(ty: &Type) -> bool {
    ty.captures.is_none() && !matches!(ty.shape, Shape::Function(_)) && !ty.any_part(|part| !is_plain_data(part))
}

/// Whether other code may put a function into an immutable value of this type.
pub(super) fn may_collect_functions(ty: &Type) -> bool {
    !is_plain_data(ty) && !matches!(ty.shape, Shape::Function(_))
}
