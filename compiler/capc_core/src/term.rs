//! Terms, in monadic normal form: every operand is a variable.

use crate::{Bounds, Builtin, Capture, CaptureSet, ClassId, FieldId, MethodId, Prim, Shape, TyVarId, Type, VarId};
use capc_span::Span;
use std::rc::Rc;

/// A run of `let`s and the term that ends it. `result` is in tail position if the block is.
#[derive(Clone, Debug)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub result: Expr,
}

#[derive(Clone, Debug)]
pub enum Stmt {
    /// Without a type, `var` gets the minimal type of `value`.
    Let {
        var: VarId,
        ty: Option<Box<Type>>,
        value: Expr,
    },
    Group(Group),
}

/// Definitions and classes that see each other. Entering a group runs nothing.
#[derive(Clone, Debug, Default)]
pub struct Group {
    pub defs: Vec<Def>,
    pub classes: Vec<ClassId>,
}

/// A named function. `var` has the type `uses Function`, and is only ever the callee of an `Op::Call`.
#[derive(Clone, Debug)]
pub struct Def {
    pub var: VarId,
    pub kind: DefKind,
    /// Covers `cv` of the body.
    pub uses: CaptureSet,
    pub header: Header,
    pub result: Type,
    pub body: Block,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DefKind {
    #[default]
    Plain,
    /// Has no parameters. The first call that returns fixes the result of all later ones; a call made while the
    /// first is still running panics.
    Lazy,
    /// Like `Lazy`, but the body is one `Op::New`, and calls made during that `new` yield the unfinished object.
    Object,
}

#[derive(Clone, Debug, Default)]
pub struct Header {
    pub type_params: Vec<TypeParam>,
    pub params: Vec<Param>,
}

#[derive(Clone, Debug)]
pub struct TypeParam {
    pub var: TyVarId,
    pub bounds: Bounds,
    /// Present if it is a capture-set parameter: the variable by which sets name it, whose own set is its bound.
    pub set: Option<VarId>,
}

impl TypeParam {
    pub fn of_type(var: TyVarId, bounds: Bounds) -> TypeParam {
        TypeParam { var, bounds, set: None }
    }

    /// The parameter itself, as an argument.
    pub fn as_argument(&self) -> Shape {
        self.set.map_or(Shape::Var(self.var), |set| Shape::set(CaptureSet::of(set)))
    }
}

impl Header {
    /// The variables that a call is charged for, so that the body may use them freely.
    pub fn charged_to_caller(&self) -> impl Iterator<Item = VarId> + '_ {
        let used = self.type_params.iter().filter(|param| param.bounds.as_set().is_some_and(|bound| bound.is_used));
        used.filter_map(|param| param.set).chain(self.params.iter().map(|param| param.var))
    }
}

#[derive(Clone, Debug)]
pub struct Param {
    pub var: VarId,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Lambda {
    pub header: Header,
    /// Absent in the bare calculus, where the result is the body's minimal type.
    pub result: Option<Type>,
    pub body: Block,
    /// Made by box adaptation. See [`Lambda::wrapped`].
    pub is_wrapper: bool,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub op: Op,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Args {
    pub types: Vec<Shape>,
    pub values: Vec<VarId>,
}

impl Args {
    /// What a call is charged with, besides its callee.
    pub fn charges(&self) -> impl Iterator<Item = Capture> + '_ {
        let used = self.types.iter().filter_map(Shape::as_set).filter(|argument| argument.is_used);
        used.flat_map(|argument| argument.captures.iter()).chain(self.values.iter().copied().map(Capture::Var))
    }
}

#[derive(Clone, Debug)]
pub enum Op {
    // The paper's calculus.
    Var(VarId),
    Lambda(Box<Lambda>),
    Box(VarId),
    Unbox(CaptureSet, VarId),
    /// `x y`, `x [S]`, or both at once. `narrow` replaces a `{*}` result's set by the callee and the arguments.
    Call {
        callee: VarId,
        args: Args,
        narrow: bool,
    },
    Block(Box<Block>),

    // Data and control.
    Literal(Literal),
    Prim(Prim, Args),
    If {
        condition: VarId,
        ty: Type,
        then: Box<Block>,
        otherwise: Box<Block>,
    },
    /// Yields `()`.
    While {
        condition: Box<Block>,
        body: Box<Block>,
    },
    /// Runs the first case whose steps all pass, and panics if there is none. `scrutinee` is what that panic shows.
    Match {
        scrutinee: VarId,
        ty: Type,
        cases: Vec<Case>,
    },
    /// Leaves the nearest def or method. Never crosses a lambda, a `Try`'s body or either part of a `Finally`.
    Return(VarId),
    Try(Box<Try>),
    Finally {
        ty: Type,
        body: Box<Block>,
        finalizer: Box<Block>,
    },

    // Objects.
    /// Allocates, stores the class's parameters, then runs its `init`.
    New(ClassId, Args),
    /// A virtual call: runs the first method with a body and this method's selector in the receiver's linearisation.
    /// With `after`, a `super` call on `this`: the search starts further on.
    Invoke {
        receiver: VarId,
        method: MethodId,
        after: Option<After>,
        args: Args,
        narrow: bool,
    },
    /// Panics if the field is not yet set.
    Get(VarId, FieldId),
    /// `Get` without using the receiver, which may be a box. Only in `toString`, `equals` and `hashCode`.
    Peek(VarId, FieldId),
    /// Assigns a mutable field, and yields `()`.
    Set(VarId, FieldId, VarId),
    /// Gives a field of the object under construction its first value. Only as a statement of its class's `init`.
    InitField(FieldId, VarId),
    /// Stores an ancestor's parameters and runs its `init`. Only as a statement of a class's `init`, which holds one
    /// for its superclass and one for each trait that the superclass lacks. A trait's `init` holds none.
    InitParent(ClassId, Vec<VarId>),
}

/// What a `super` call passes over in the receiver's linearisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum After {
    /// This class, and all before it.
    Class(ClassId),
    /// All before this class. If it has the method, the call runs that one on every receiver.
    AllBefore(ClassId),
}

/// A scope that a `throw` or `break` can jump to. Each of `capabilities` is a `{*} CanThrow[E]` or `{*} Label[E]` with
/// `E <: caught.ty`, and at run time all are the same value. The handler runs outside the scope, in tail position.
#[derive(Clone, Debug)]
pub struct Try {
    pub ty: Type,
    pub capabilities: Vec<Param>,
    pub body: Block,
    pub caught: Param,
    pub handler: Block,
}

/// A pattern and its guard as a row of steps. What a step binds is in scope in later steps and in the body.
#[derive(Clone, Debug)]
pub struct Case {
    pub steps: Vec<Step>,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub enum Step {
    /// Usually a field read or an unboxing; for a guard or an extractor, anything.
    Do(Stmt),
    /// Passes if the variable `==` the literal. The variable may have any type.
    Equals(VarId, Literal, Span),
    Test(Test),
    /// Passes if one row does. What a row binds stays inside it.
    Any(Vec<Vec<Step>>),
}

/// Passes if `subject` is an instance of a class or of a built-in value type, and binds it as `var`.
#[derive(Clone, Debug)]
pub struct Test {
    pub subject: VarId,
    pub var: VarId,
    /// Names for the type arguments that the subject's type does not fix.
    pub unknowns: Vec<TypeParam>,
    pub shape: Shape,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Unit,
    Boolean(bool),
    Byte(i8),
    Short(i16),
    Char(char),
    Int(i32),
    Long(i64),
    /// It is finite.
    Float(f32),
    Double(f64),
    String(Rc<str>),
}

impl Literal {
    pub fn builtin(&self) -> Builtin {
        match self {
            Literal::Unit => Builtin::Unit,
            Literal::Boolean(_) => Builtin::Boolean,
            Literal::Byte(_) => Builtin::Byte,
            Literal::Short(_) => Builtin::Short,
            Literal::Char(_) => Builtin::Char,
            Literal::Int(_) => Builtin::Int,
            Literal::Long(_) => Builtin::Long,
            Literal::Float(_) => Builtin::Float,
            Literal::Double(_) => Builtin::Double,
            Literal::String(_) => Builtin::String,
        }
    }
}

impl Op {
    /// Whether it is one of the paper's values, whose `let` counts for `cv` only if the name is used.
    pub fn is_value(&self) -> bool {
        matches!(self, Op::Lambda(_) | Op::Box(_))
    }
}
