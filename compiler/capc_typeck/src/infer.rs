//! Subtyping on shapes, and the solver for the type arguments that a program leaves out.
//!
//! A call `f(a)` of `def f[T](x: T)` gets a variable for `T`. Comparing the type of `a` with it adds a lower bound, and
//! the expected type may add an upper one. The variable is solved when its members are wanted, or else when nothing
//! around the call can tell more.
//!
//! Reading and substituting are methods of `Solver`. Comparing needs the parents of classes, which are worked out on
//! demand, so `Subtyping`, `Joins` and `Solving` run in a `TypeContext`. That is all they see of the checker.

mod erasable;
mod inspect;
mod join;
mod join_ledger;
mod solve;
mod substitute;
mod subtype;
mod variables;

pub use erasable::denotes;
pub use inspect::{MAX_TYPE_SIZE, visit_positions};
pub use join::Joins;
pub use join_ledger::{BrokenJoin, broken_joins};
pub use solve::Solving;
pub use substitute::Substitution;
pub use subtype::Subtyping;

use crate::library::Library;
use crate::tree::{Class, Program};
use crate::types::{ClassId, Shape, TyVarId, Type, TypeParam};
use capc_core::{Name, PrimaryMap};
use capc_span::Span;
use std::rc::Rc;
use variables::{Change, Variable};

/// The type parameters of the program with their bounds, and the variables that stand for unknown type arguments.
#[derive(Default)]
pub struct Solver {
    params: PrimaryMap<TyVarId, Name>,
    bounds: PrimaryMap<TyVarId, (Type, Type)>,
    variables: Vec<Variable>,
    /// The variables that some enclosing expression has yet to solve.
    pending: Vec<u32>,
    /// The changes to undo if a running attempt fails, each to a variable or to an entry of `ledger`.
    trail: Vec<(u32, Change)>,
    attempts: usize,
    /// How deep and how long the running comparison is.
    depth: usize,
    steps: usize,
    /// The opaque types that are aliases in the code being checked, by the spans of their names.
    revealed: Vec<Span>,
    ledger: join_ledger::JoinLedger,
}

impl Solver {
    /// A type parameter without bounds so far.
    pub fn declare_param(&mut self, name: Name) -> TyVarId {
        self.bounds.push((Type::NOTHING, Type::ANY));
        self.params.push(name)
    }

    pub fn is_set_param(&self, var: TyVarId) -> bool {
        matches!(self.bounds(var).1.shape, Shape::Set)
    }

    pub fn set_params(&self) -> Vec<TyVarId> {
        self.params.keys().filter(|&var| self.is_set_param(var)).collect()
    }

    pub fn param_name(&self, var: TyVarId) -> Name {
        self.params[var]
    }

    /// The lower and the upper bound.
    pub fn bounds(&self, var: TyVarId) -> &(Type, Type) {
        &self.bounds[var]
    }

    pub fn set_bounds(&mut self, var: TyVarId, bounds: (Type, Type)) {
        self.bounds[var] = bounds;
    }

    pub fn param_names(&self) -> &PrimaryMap<TyVarId, Name> {
        &self.params
    }

    pub fn into_param_names(self) -> PrimaryMap<TyVarId, Name> {
        self.params
    }
}

/// What comparing and solving may ask of the program. The methods that take `&mut self` may complete a class's header.
pub trait TypeContext: Sized {
    fn solver(&self) -> &Solver;
    fn solver_mut(&mut self) -> &mut Solver;
    fn library(&self) -> &Library;
    fn program(&self) -> &Program;
    fn lineage(&mut self, class: ClassId) -> Vec<ClassId>;
    fn derives(&mut self, class: ClassId, ancestor: ClassId) -> bool;
    fn direct_parents(&self, class: ClassId) -> Vec<ClassId>;
    fn type_params(&mut self, class: ClassId) -> Vec<TypeParam>;
    /// The type arguments that the class gives its ancestor, unless its header is wrong or unfinished.
    fn base(&mut self, class: ClassId, ancestor: ClassId) -> Option<Rc<[Type]>>;
    fn limit_size(&mut self, ty: Type, span: Span) -> Type;
    fn report_unsolvable(&mut self, var: u32);

    fn class(&self, class: ClassId) -> &Class {
        &self.program().classes[class]
    }
}
