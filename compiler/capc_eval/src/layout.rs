//! Where an object keeps things: one part for each class of its linearisation.

use capc_core::{ClassId, FieldId, MethodId, Program, TyVarId};
use capc_span::Symbol;

/// Something that a class keeps in its part of an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Member {
    /// The environment of a local class's group.
    Environment,
    TypeArg(TyVarId),
    Field(FieldId),
    LazyResult(MethodId),
}

/// Where a class is declared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    Global,
    Local,
}

/// The slots of a class's part, in order.
pub fn members(program: &Program, id: ClassId, home: Home) -> impl Iterator<Item = Member> + '_ {
    let class = &program.classes[id];
    let type_args = class.type_params.iter().map(|(_, param)| Member::TypeArg(param.var));
    let fields = class.params.iter().filter_map(|param| param.field).chain(class.fields.iter().copied());
    let lazies = class.methods.iter().copied().filter(|&method| program.methods[method].lazy);
    let environment = if home == Home::Local { Some(Member::Environment) } else { None };
    environment.into_iter().chain(type_args).chain(fields.map(Member::Field)).chain(lazies.map(Member::LazyResult))
}

pub struct Layout {
    pub class: ClassId,
    pub name: Symbol,
    /// Each class of the linearisation, with the first slot of its part.
    pub parts: Vec<(ClassId, usize)>,
}

impl Layout {
    pub fn start_of(&self, owner: ClassId) -> Option<usize> {
        self.parts.iter().find(|(class, _)| *class == owner).map(|(_, start)| *start)
    }
}
