//! Gives each variable, class and member a spelling of its own, at its first mention.

use super::lexer::{Dialect, write_quoted};
use crate::{Builtin, ClassId, EntityRef, FieldId, MethodId, Program, TyVarId, VarId};
use capc_span::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Entity {
    Var(VarId),
    TypeVar(TyVarId),
    Class(ClassId),
    Field(FieldId),
    Method(MethodId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Namespace {
    Terms,
    Types,
    Fields(ClassId),
    Methods(ClassId),
}

/// The spellings chosen so far.
#[derive(Default)]
pub struct Names {
    chosen: FxHashMap<Entity, Rc<str>>,
    taken: FxHashSet<(Namespace, Rc<str>)>,
    /// The last number tried for each text.
    numbers: FxHashMap<(Namespace, Symbol), u32>,
    /// The spellings that `release` frees, each with its text and that text's earlier number.
    locals: Vec<(Namespace, Rc<str>, Symbol, u32)>,
    globals: FxHashSet<VarId>,
    numbered_by_index: bool,
}

impl Names {
    /// Temporaries carry their index, so that separately printed types agree on them.
    pub(super) fn numbered_by_index() -> Names {
        Names { numbered_by_index: true, ..Names::default() }
    }

    pub(super) fn keep_for_the_whole_file(&mut self, globals: impl Iterator<Item = VarId>) {
        self.globals.extend(globals);
    }

    pub(super) fn mark(&self) -> usize {
        self.locals.len()
    }

    /// Frees the local names chosen since a mark, so that an edit to one definition renumbers no other.
    pub(super) fn release(&mut self, mark: usize) {
        for (namespace, spelling, text, number) in self.locals.drain(mark..).rev() {
            self.taken.remove(&(namespace, spelling));
            self.numbers.insert((namespace, text), number);
        }
    }

    pub(super) fn of(&mut self, program: &Program, dialect: Dialect, entity: Entity) -> Rc<str> {
        if let Some(spelling) = self.chosen.get(&entity) {
            return spelling.clone();
        }
        let (namespace, name, index) = match entity {
            Entity::Var(var) => (Namespace::Terms, program.vars.get(var).copied(), var.index()),
            Entity::TypeVar(var) => (Namespace::Types, program.type_vars.get(var).copied(), var.index()),
            Entity::Class(id) => (Namespace::Types, program.classes.get(id).map(|class| class.name), id.index()),
            Entity::Field(id) => (Namespace::Fields(program.fields[id].owner), Some(program.fields[id].name), 0),
            Entity::Method(id) => (Namespace::Methods(program.methods[id].owner), Some(program.methods[id].name), 0),
        };
        let text = name.unwrap_or_default().text;
        let earlier = self.numbers.get(&(namespace, text)).copied().unwrap_or(0);
        let mut number = if self.numbered_by_index && text.is_empty() { index as u32 } else { earlier };
        let spelling = loop {
            number += 1;
            let spelling = spell(dialect, namespace, &text, number);
            if self.taken.insert((namespace, spelling.clone())) {
                break spelling;
            }
        };
        self.numbers.insert((namespace, text), number);
        if matches!(entity, Entity::TypeVar(_)) || matches!(entity, Entity::Var(var) if !self.globals.contains(&var)) {
            self.locals.push((namespace, spelling.clone(), text, earlier));
        }
        self.chosen.insert(entity, spelling.clone());
        spelling
    }
}

/// The `number`th way, from 1, to write a name with this text.
pub(super) fn spell(dialect: Dialect, namespace: Namespace, text: &str, number: u32) -> Rc<str> {
    let is_type = namespace == Namespace::Types;
    let is_plain = dialect.is_plain_name(text);
    match dialect {
        Dialect::Bare if !is_plain || text.starts_with(char::is_uppercase) != is_type => {
            format!("{}{number}", if is_type { 'X' } else { 'x' })
        }
        Dialect::Bare if number == 1 => text.to_owned(),
        Dialect::Bare => format!("{text}_{number}"),
        Dialect::Extended => {
            let mut spelling = String::new();
            if is_plain || text.is_empty() {
                spelling.push_str(text);
            } else {
                write_quoted(&mut spelling, text, '`');
            }
            let hides_builtin = is_type && Builtin::from_name(text).is_some();
            if number == 1 && !text.is_empty() && !hides_builtin { spelling } else { format!("{spelling}%{number}") }
        }
    }
    .into()
}
