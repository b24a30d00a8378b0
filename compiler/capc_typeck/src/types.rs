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

impl Type {
    pub const ANY: Type = Type::new(Shape::Any);
    pub const NOTHING: Type = Type::new(Shape::Nothing);
    pub const ERROR: Type = Type::new(Shape::Error);

    pub const fn new(shape: Shape) -> Type {
        Type { shape, captures: None, boxed: false }
    }

    pub fn class(class: ClassId, args: impl IntoIterator<Item = Type>) -> Type {
        Type::new(Shape::Class(class, args.into_iter().map(|arg| Type { boxed: true, ..arg }).collect()))
    }

    pub fn param(var: TyVarId) -> Type {
        Type::new(Shape::Param(var))
    }

    /// A pure function without type parameters, whose parameters have no names.
    pub fn function(style: FunctionStyle, params: impl IntoIterator<Item = Type>, result: Type) -> Type {
        let params = params.into_iter().map(|ty| (None, ty)).collect();
        Type::new(Shape::Function(Rc::new(FunctionType { style, type_params: Vec::new(), params, result })))
    }

    /// The same type with the capture set `{*}`.
    pub fn capturing_root(self) -> Type {
        Type { captures: Some(Rc::new([CaptureRef::Root])), ..self }
    }

    pub fn is_error(&self) -> bool {
        matches!(self.shape, Shape::Error)
    }

    /// The type that a by-name parameter of this type yields.
    pub fn by_name_result(&self) -> Option<&Type> {
        match &self.shape {
            Shape::Function(function) if function.style == FunctionStyle::ByName && function.type_params.is_empty() => {
                Some(&function.result)
            }
            _ => None,
        }
    }

    /// Whether `test` holds for one of the types directly inside this one.
    pub fn any_part(&self, mut test: impl FnMut(&Type) -> bool) -> bool {
        match &self.shape {
            Shape::Class(_, args) => args.iter().any(test),
            Shape::Function(function) => {
                function.type_params.iter().any(|param| test(&param.lower) || test(&param.upper))
                    || function.params.iter().any(|(_, ty)| test(ty))
                    || test(&function.result)
            }
            _ => false,
        }
    }
}

impl TypeParam {
    pub fn unbounded(var: TyVarId, variance: Variance) -> TypeParam {
        TypeParam { var, variance, lower: Type::NOTHING, upper: Type::ANY }
    }
}
