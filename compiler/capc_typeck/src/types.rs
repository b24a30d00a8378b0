//! Source types, with aliases expanded.

pub use capc_core::{ClassId, FunctionStyle, TyVarId, VarId, Variance};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Type {
    pub shape: Shape,
    /// The set as written, counting the `*` that `=>` and a capability class's bare name stand for.
    pub captures: Option<Rc<[CaptureRef]>>,
    /// Whether it replaced a type parameter, of an alias too. Capture checking puts such a type in a box.
    pub boxed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaptureRef {
    Root,
    /// A parameter, a `val` or a `this`. A field stands for its owner's `this`, and a `val` parameter of a class for
    /// that parameter.
    Var(VarId),
}

#[derive(Clone, Debug)]
pub enum Shape {
    Any,
    Nothing,
    /// Built-in types too: see `Class::builtin`.
    Class(ClassId, Rc<[Type]>),
    Param(TyVarId),
    Function(Rc<FunctionType>),
    /// `?`, as a type argument in a pattern.
    Wildcard,
    /// A type that is being inferred. None is left in a finished tree.
    Infer(u32),
    /// The type of something already reported.
    Error,
}

/// `[T] -> A -> B` is one function, applied to its type and its value together. A by-name parameter is a function
/// without parameters.
#[derive(Clone, Debug)]
pub struct FunctionType {
    pub style: FunctionStyle,
    pub type_params: Vec<TypeParam>,
    /// A parameter has a variable if it has a name, which later capture sets may use.
    pub params: Vec<(Option<VarId>, Type)>,
    pub result: Type,
}

#[derive(Clone, Debug)]
pub struct TypeParam {
    pub var: TyVarId,
    pub variance: Variance,
    pub lower: Type,
    pub upper: Type,
}
