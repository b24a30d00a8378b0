//! The addresses that compiled code refers to.

use capc_lower::machine::{FuncId, GlobalId, Prim, StaticId, TableId};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Function(FuncId),
    Static(StaticId),
    Global(GlobalId),
    /// Where the entry for header zero would be, with four bytes to a unit of the header.
    Table(TableId),
    Runtime(&'static str),
    /// The runtime's function for a primitive.
    Prim(Prim),
    /// A function of the C math library.
    Math(&'static str),
}

impl Symbol {
    pub fn is_math(self) -> bool {
        matches!(self, Symbol::Math(_))
    }

    /// Its name, if another object file defines it.
    pub fn import(self) -> Option<Cow<'static, str>> {
        match self {
            Symbol::Runtime(name) | Symbol::Math(name) => Some(name.into()),
            Symbol::Prim(prim) => {
                let mut name = String::from("capc");
                for letter in prim.name().chars() {
                    name.extend(letter.is_ascii_uppercase().then_some('_'));
                    name.push(letter.to_ascii_lowercase());
                }
                Some(name.into())
            }
            _ => None,
        }
    }
}
