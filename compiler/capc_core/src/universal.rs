//! The three methods that every value has, and that primitives call even through a box.

use crate::{Builtin, Hint, Prim, Shape, Signature};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Universal {
    ToString,
    Equals,
    HashCode,
}

/// The selectors of `Universal::ALL`.
pub const UNIVERSAL_SELECTORS: [&str; 3] =
    [Universal::ToString.selector(), Universal::Equals.selector(), Universal::HashCode.selector()];

impl Universal {
    pub const ALL: [Universal; 3] = [Universal::ToString, Universal::Equals, Universal::HashCode];

    pub const fn selector(self) -> &'static str {
        match self {
            Universal::ToString => "toString",
            Universal::Equals => "equals",
            Universal::HashCode => "hashCode",
        }
    }

    /// In Core the selector alone decides, since an overload carries a suffix.
    pub fn named(name: &str) -> Option<Universal> {
        Universal::ALL.into_iter().find(|universal| universal.selector() == name)
    }

    /// The one that a source member overrides, unless it merely overloads the name. `takes_any` has an entry for each
    /// of the member's parameters, which says whether its type is `Any`.
    pub fn overridden_by(
        name: &str,
        type_params: usize,
        takes_any: impl IntoIterator<Item = bool>,
    ) -> Option<Universal> {
        let universal = Universal::named(name)?;
        let fits = type_params == 0 && takes_any.into_iter().eq(std::iter::repeat_n(true, universal.arity()));
        if fits { Some(universal) } else { None }
    }

    /// The one that a primitive dispatches to.
    pub fn called_by(prim: Prim) -> Option<Universal> {
        Universal::ALL.into_iter().find(|universal| universal.prim() == prim)
    }

    pub fn prim(self) -> Prim {
        match self {
            Universal::ToString => Prim::ToString,
            Universal::Equals => Prim::Equals,
            Universal::HashCode => Prim::HashCode,
        }
    }

    /// The number of its parameters, each of which takes any value.
    pub fn arity(self) -> usize {
        usize::from(self == Universal::Equals)
    }

    pub fn result(self) -> Builtin {
        match self {
            Universal::ToString => Builtin::String,
            Universal::Equals => Builtin::Boolean,
            Universal::HashCode => Builtin::Int,
        }
    }

    pub fn signature(self) -> Signature {
        Signature {
            type_params: Vec::new(),
            params: vec![(Hint::default(), Shape::Top.pure()); self.arity()],
            result: Shape::from(self.result()).pure(),
            style: Hint::default(),
        }
    }
}
