//! Types. They are locally nameless: a binder inside a type is referred to by position, so equal types are
//! structurally equal and substitution cannot capture.

use crate::{Builtin, ClassId, TyVarId, VarId};
use capc_span::Symbol;
use smallvec::SmallVec;
use std::rc::Rc;

/// Parameter `index` of the signature that lies `depth` signatures further out (0 is the nearest).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bound {
    pub depth: u16,
    pub index: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Capture {
    /// The universal capability `*`.
    Root,
    /// A term variable, or the name of a capture-set parameter.
    Var(VarId),
    /// A parameter of a signature around the set.
    Bound(Bound),
    /// A capture-set parameter of a signature around the set. Its index is among the type parameters.
    BoundSet(Bound),
}

/// Sorted and free of duplicates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CaptureSet(Elements);

/// Nearly all sets have no element or one, and every type holds a set.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Elements {
    Few(Option<Capture>),
    /// Two or more.
    Many(Rc<[Capture]>),
}

impl Default for CaptureSet {
    fn default() -> CaptureSet {
        CaptureSet(Elements::Few(None))
    }
}

impl CaptureSet {
    pub fn empty() -> CaptureSet {
        CaptureSet::default()
    }

    pub fn root() -> CaptureSet {
        CaptureSet(Elements::Few(Some(Capture::Root)))
    }

    pub fn of(var: VarId) -> CaptureSet {
        CaptureSet(Elements::Few(Some(Capture::Var(var))))
    }

    #[inline]
    fn elements(&self) -> &[Capture] {
        match &self.0 {
            Elements::Few(few) => few.as_slice(),
            Elements::Many(many) => many,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.elements().is_empty()
    }

    pub fn has_root(&self) -> bool {
        self.elements().first() == Some(&Capture::Root)
    }

    pub fn contains(&self, capture: Capture) -> bool {
        self.elements().binary_search(&capture).is_ok()
    }

    pub fn insert(&mut self, capture: Capture) {
        if let Err(at) = self.elements().binary_search(&capture) {
            let (before, after) = self.elements().split_at(at);
            self.0 = match (before, after) {
                ([], []) => Elements::Few(Some(capture)),
                _ => Elements::Many([before, &[capture], after].concat().into()),
            };
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Capture> + '_ {
        self.elements().iter().copied()
    }

    pub fn vars(&self) -> impl Iterator<Item = VarId> + '_ {
        self.iter().filter_map(|capture| if let Capture::Var(var) = capture { Some(var) } else { None })
    }

    pub fn union(&self, other: &CaptureSet) -> CaptureSet {
        self.iter().chain(other.iter()).collect()
    }
}

impl FromIterator<Capture> for CaptureSet {
    fn from_iter<I: IntoIterator<Item = Capture>>(captures: I) -> CaptureSet {
        let mut captures = captures.into_iter();
        let Some(first) = captures.next() else { return CaptureSet::empty() };
        let Some(second) = captures.find(|&other| other != first) else {
            return CaptureSet(Elements::Few(Some(first)));
        };
        let mut items: SmallVec<[Capture; 8]> = [first, second].into_iter().chain(captures).collect();
        items.sort_unstable();
        items.dedup();
        CaptureSet(Elements::Many(items[..].into()))
    }
}

impl FromIterator<VarId> for CaptureSet {
    fn from_iter<I: IntoIterator<Item = VarId>>(vars: I) -> CaptureSet {
        vars.into_iter().map(Capture::Var).collect()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Type {
    pub captures: CaptureSet,
    pub shape: Shape,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Top,
    Nothing,
    Var(TyVarId),
    Bound(Bound),
    Boxed(Rc<Type>),
    Function(Rc<Signature>),
    /// The argument is present exactly when `Builtin::parameter` is.
    Builtin(Builtin, Option<Rc<Shape>>),
    Class(ClassId, Rc<[Shape]>),
    /// The argument of a capture-set parameter, or its upper bound. No value has it as a type.
    Set(Rc<SetArgument>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetArgument {
    pub captures: CaptureSet,
    /// In a bound: the function may use the set. In a call: the caller is charged with it. A class says in its `uses`
    /// which of its sets it uses, so neither its bounds nor its arguments have this mark.
    pub is_used: bool,
}

/// Both of the paper's `forall`s: `forall(x: U) T` has one parameter, and `forall[X <: S] T` one type parameter.
/// Everything inside counts as under the binder; a parameter's type names only earlier parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub type_params: Vec<(Hint<Symbol>, Bounds)>,
    pub params: Vec<(Hint<Symbol>, Type)>,
    pub result: Type,
    pub style: Hint<FunctionStyle>,
}

/// How the source wrote a function type. Only messages care.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FunctionStyle {
    #[default]
    Plain,
    Context,
    ByName,
}

/// Kept for printing, and ignored by equality.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hint<T>(pub T);

impl<T> PartialEq for Hint<T> {
    fn eq(&self, _: &Hint<T>) -> bool {
        true
    }
}

impl<T> Eq for Hint<T> {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub lower: Shape,
    pub upper: Shape,
}

impl Bounds {
    /// The bounds of a capture-set parameter.
    pub fn of_set(upper: SetArgument) -> Bounds {
        Bounds { lower: Shape::Nothing, upper: upper.into() }
    }

    /// The upper bound, if these belong to a capture-set parameter.
    pub fn as_set(&self) -> Option<&SetArgument> {
        self.upper.as_set()
    }
}

impl Default for Bounds {
    fn default() -> Bounds {
        Bounds { lower: Shape::Nothing, upper: Shape::Top }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Variance {
    Covariant,
    Contravariant,
    #[default]
    Invariant,
}

impl Variance {
    /// The variance of a position of variance `inner` that lies inside a position of this variance.
    pub fn then(self, inner: Variance) -> Variance {
        match (self, inner) {
            (Variance::Invariant, _) | (_, Variance::Invariant) => Variance::Invariant,
            _ if self == inner => Variance::Covariant,
            _ => Variance::Contravariant,
        }
    }

    pub fn flip(self) -> Variance {
        self.then(Variance::Contravariant)
    }
}

impl Type {
    pub fn new(captures: CaptureSet, shape: Shape) -> Type {
        Type { captures, shape }
    }

    pub fn boxed(self) -> Shape {
        Shape::Boxed(Rc::new(self))
    }
}

impl Shape {
    pub fn pure(self) -> Type {
        Type::new(CaptureSet::empty(), self)
    }

    /// A set as an argument that is not marked as used.
    pub fn set(captures: CaptureSet) -> Shape {
        SetArgument { captures, is_used: false }.into()
    }

    pub fn as_set(&self) -> Option<&SetArgument> {
        if let Shape::Set(argument) = self { Some(argument) } else { None }
    }

    /// Whether its values are plain data, so that a capture set on it says nothing.
    pub fn is_data(&self) -> bool {
        matches!(self, Shape::Nothing) || matches!(self, Shape::Builtin(builtin, _) if builtin.is_value())
    }
}

impl From<Builtin> for Shape {
    fn from(builtin: Builtin) -> Shape {
        Shape::Builtin(builtin, None)
    }
}

impl From<SetArgument> for Shape {
    fn from(argument: SetArgument) -> Shape {
        Shape::Set(Rc::new(argument))
    }
}
