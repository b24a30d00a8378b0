//! The addresses in compiled code that the linker fills in.

use capc_lower::machine::{FuncId, Prim};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Function(FuncId),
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
            Symbol::Function(_) => None,
        }
    }
}
