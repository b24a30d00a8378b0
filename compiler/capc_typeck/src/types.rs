//! Source types, with aliases expanded.

pub use capc_core::{ClassId, FunctionStyle, TyVarId, VarId, Variance};
use capc_core::{Literal, Name};
use capc_span::Symbol;
use std::ops::Deref;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Type {
    pub shape: Shape,
    /// The set as written, counting the `*` that `=>` and a capability class's bare name stand for.
    pub captures: Option<WrittenSet>,
    /// Whether it replaced a type parameter, of an alias too. Capture checking puts such a type in a box.
    pub boxed: bool,
}

/// It takes one word and not the two of a shared slice, since every expression has a type and few types have a set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WrittenSet(Rc<Vec<CaptureRef>>);

impl WrittenSet {
    pub fn make_mut(&mut self) -> &mut [CaptureRef] {
        Rc::make_mut(&mut self.0).as_mut_slice()
    }
}

impl Deref for WrittenSet {
    type Target = [CaptureRef];

    fn deref(&self) -> &[CaptureRef] {
        &self.0
    }
}

impl<T: Into<Vec<CaptureRef>>> From<T> for WrittenSet {
    fn from(captures: T) -> WrittenSet {
        WrittenSet(Rc::new(captures.into()))
    }
}

impl FromIterator<CaptureRef> for WrittenSet {
    fn from_iter<I: IntoIterator<Item = CaptureRef>>(captures: I) -> WrittenSet {
        Vec::from_iter(captures).into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaptureRef {
    Root,
    /// A parameter, a `val` or a `this`. A field stands for its owner's `this`, and a `val` parameter of a class for
    /// that parameter.
    Var(VarId),
    /// A capture-set parameter.
    Param(TyVarId),
}

#[derive(Clone, Debug)]
pub enum Shape {
    Any,
    Nothing,
    /// Built-in types too: see `Class::builtin`.
    Class(ClassId, Rc<[Type]>),
    Param(TyVarId),
    Function(Rc<FunctionType>),
    /// The argument or a bound of a capture-set parameter: the type's own set is all that it says. Sets are never
    /// compared here, so such a parameter has this shape as both its bounds.
    Set,
    /// `?`, as a type argument in a pattern.
    Wildcard,
    /// A type that Core does not have. None is left in a finished tree.
    Erasable(Rc<Erasable>),
    /// A type that is being inferred. None is left in a finished tree.
    Infer(u32),
    /// The type of something already reported.
    Error,
}

#[derive(Clone, Debug)]
pub struct Erasable {
    pub form: Form,
    /// The sides of a union, an intersection or a join, or the type arguments of an opaque type.
    pub parts: Vec<Type>,
    /// What stands for it in the finished tree.
    pub erased: Type,
}

#[derive(Clone, Debug)]
pub enum Form {
    Union,
    Intersection,
    /// An inferred join, which remembers the types that were joined. It is its erasure in every way, but that it can also
    /// be used as a union or another parent of those types, as long as nothing else is put in.
    Join(JoinId),
    Literal(Literal),
    NamedTuple(Rc<[Symbol]>),
    /// The name's span tells it from other opaque types.
    Opaque {
        name: Name,
        variances: Rc<[Variance]>,
        bound: Type,
    },
}

/// Tells the joins that inference made apart. Substitution keeps it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct JoinId(pub u32);

impl Form {
    pub fn is_join(&self) -> bool {
        matches!(self, Form::Join(_))
    }
}

impl Erasable {
    fn bound(&self) -> Option<&Type> {
        if let Form::Opaque { bound, .. } = &self.form { Some(bound) } else { None }
    }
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
    pub const SET: Type = Type::new(Shape::Set);

    pub const fn new(shape: Shape) -> Type {
        Type { shape, captures: None, boxed: false }
    }

    pub fn class(class: ClassId, args: impl IntoIterator<Item = Type>) -> Type {
        Type::new(Shape::Class(class, args.into_iter().map(|arg| Type { boxed: true, ..arg }).collect()))
    }

    pub fn erasable(form: Form, parts: Vec<Type>, erased: Type) -> Type {
        Type::new(Shape::Erasable(Rc::new(Erasable { form, parts, erased })))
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
        Type { captures: Some([CaptureRef::Root].into()), ..self }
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
            Shape::Erasable(erasable) => {
                erasable.parts.iter().chain([&erasable.erased]).chain(erasable.bound()).any(test)
            }
            Shape::Function(function) => {
                function.type_params.iter().any(|param| test(&param.lower) || test(&param.upper))
                    || function.params.iter().any(|(_, ty)| test(ty))
                    || test(&function.result)
            }
            _ => false,
        }
    }

    /// Lets `change` rewrite each type directly inside this one.
    pub fn for_each_part(&mut self, change: impl FnMut(&mut Type)) {
        match &mut self.shape {
            Shape::Class(_, args) if !args.is_empty() => Rc::make_mut(args).iter_mut().for_each(change),
            Shape::Function(function) => {
                let function = Rc::make_mut(function);
                let bounds = function.type_params.iter_mut().flat_map(|param| [&mut param.lower, &mut param.upper]);
                bounds
                    .chain(function.params.iter_mut().map(|(_, ty)| ty))
                    .chain([&mut function.result])
                    .for_each(change);
            }
            Shape::Erasable(erasable) => {
                let Erasable { form, parts, erased } = Rc::make_mut(erasable);
                let bound = if let Form::Opaque { bound, .. } = form { Some(bound) } else { None };
                parts.iter_mut().chain([erased]).chain(bound).for_each(change);
            }
            _ => {}
        }
    }
}

impl TypeParam {
    pub fn unbounded(var: TyVarId, variance: Variance) -> TypeParam {
        TypeParam { var, variance, lower: Type::NOTHING, upper: Type::ANY }
    }
}
