//! What one step of an interactive session adds to a program.

use crate::{Class, ClassId, Field, FieldId, Group, Method, MethodId, Name, Param, Stmt};
use capc_span::Symbol;

/// Its definitions and statements stand at the top level, after those of all earlier steps, and run at most once.
#[derive(Clone, Debug, Default)]
pub struct Extension {
    /// These four are appended to the program's tables.
    pub vars: Vec<Name>,
    pub type_vars: Vec<Name>,
    pub fields: Vec<Field>,
    pub methods: Vec<Method>,
    /// Each takes the next place in the table, or that of a class which no group has listed.
    pub classes: Vec<(ClassId, Class)>,
    pub amendments: Vec<Amendment>,
    pub globals: Group,
    /// The platform capabilities, and the `CanThrow` whose handler ends a step. They last as long as the session.
    pub granted: Vec<Param>,
    pub stmts: Vec<Stmt>,
}

/// A change to an earlier class, after which all that has been checked against the class still holds.
#[derive(Clone, Copy, Debug)]
pub enum Amendment {
    /// The method joins its owner. The library's are added as they are first used.
    AddMethod(MethodId),
    /// Gives a method another selector, since a new class brings it together with others of its name.
    Rename(MethodId, Symbol),
    /// The member is no longer `own`.
    OpenField(FieldId),
    OpenMethod(MethodId),
}
