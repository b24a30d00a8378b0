//! The machine IR: closed functions in SSA form over machine types, and the data that they share.
//!
//! It knows neither source types nor Cranelift. `docs/runtime.md` says how its values lie in memory.

mod code;
mod lanes;
mod print;
mod verify;

pub use capc_core::Prim;
pub use code::{Access, Block, Callee, Edge, Exit, Field, Function, Inst, Op, Test, Try, TryKind, Values};
pub use lanes::{Lane, LaneStep, Lanes};
pub use verify::verify;

use capc_core::{Builtin, Operand};
use capc_span::Span;
use cranelift_entity::PrimaryMap;

capc_core::ids! {
    FuncId "fn",
    LayoutId "layout",
    StaticId "static",
    GlobalId "global",
    TableId "table",
    BlockId "block",
    Value "v",
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub functions: PrimaryMap<FuncId, Function>,
    pub layouts: PrimaryMap<LayoutId, Layout>,
    pub statics: PrimaryMap<StaticId, Static>,
    /// Mutable variables, which start as zero.
    pub globals: PrimaryMap<GlobalId, Ty>,
    /// For each method, the function that objects of a layout run.
    pub tables: PrimaryMap<TableId, Vec<(LayoutId, FuncId)>>,
    /// Takes nothing and returns the `I32` exit status.
    pub entry: Option<FuncId>,
    /// What runs on a new fiber, if the program makes any. It takes the operand of `FiberNew` and a `Suspender`.
    pub fiber_entry: Option<FuncId>,
    /// The extent and name of each source definition, by which a backtrace names code that was inlined.
    pub definitions: Vec<(Span, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    /// An `Int`, a `Char`, a sign-extended `Byte` or `Short`, or a `Boolean` as 0 or 1.
    I32,
    /// A `Long` or the address of a function.
    I64,
    F32,
    F64,
    /// The uniform word, which the collector traces: an object, a tagged scalar, or zero for "unset".
    Ref,
}

/// A kind of value that has a raw form beside its uniform one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
}

impl Scalar {
    pub const ALL: [Scalar; 8] = [
        Scalar::Boolean,
        Scalar::Byte,
        Scalar::Short,
        Scalar::Char,
        Scalar::Int,
        Scalar::Long,
        Scalar::Float,
        Scalar::Double,
    ];

    pub fn of(builtin: Builtin) -> Option<Scalar> {
        Some(match builtin {
            Builtin::Boolean => Scalar::Boolean,
            Builtin::Byte => Scalar::Byte,
            Builtin::Short => Scalar::Short,
            Builtin::Char => Scalar::Char,
            Builtin::Int => Scalar::Int,
            Builtin::Long => Scalar::Long,
            Builtin::Float => Scalar::Float,
            Builtin::Double => Scalar::Double,
            _ => return None,
        })
    }

    pub fn builtin(self) -> Builtin {
        match self {
            Scalar::Boolean => Builtin::Boolean,
            Scalar::Byte => Builtin::Byte,
            Scalar::Short => Builtin::Short,
            Scalar::Char => Builtin::Char,
            Scalar::Int => Builtin::Int,
            Scalar::Long => Builtin::Long,
            Scalar::Float => Builtin::Float,
            Scalar::Double => Builtin::Double,
        }
    }

    pub fn ty(self) -> Ty {
        match self {
            Scalar::Long => Ty::I64,
            Scalar::Float => Ty::F32,
            Scalar::Double => Ty::F64,
            _ => Ty::I32,
        }
    }
}

/// How an array holds its elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    Flat(Scalar),
    Ref,
    /// Either, as the array's header says. Elements come and go as uniform words.
    Unknown,
}

impl Element {
    pub fn ty(self) -> Ty {
        match self {
            Element::Flat(scalar) => scalar.ty(),
            Element::Ref | Element::Unknown => Ty::Ref,
        }
    }

    /// The `I32` by which `Op::NewArray` is told to make arrays flat in this scalar, or of references.
    pub fn kind(flat: Option<Scalar>) -> i32 {
        match flat {
            None => 0,
            Some(Scalar::Boolean) => 1,
            Some(Scalar::Byte) => 2,
            Some(Scalar::Char) => 3,
            Some(Scalar::Int) => 4,
            Some(Scalar::Long) => 5,
            Some(Scalar::Double) => 6,
            Some(Scalar::Short) => 7,
            Some(Scalar::Float) => 8,
        }
    }
}

/// The shape of a record: an instance of a class, a closure or a cell.
///
/// Two layouts that agree on `has_identity` and on their first fields keep those fields in the same places.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// What `Prim::DefaultToString` shows.
    pub name: String,
    pub fields: Vec<Ty>,
    /// Whether to keep room for `Prim::IdentityHash`. If not, a 32-bit field uses it, and all instances hash alike.
    pub has_identity: bool,
}

/// An immutable object in the executable.
#[derive(Clone, Debug, PartialEq)]
pub enum Static {
    String(String),
    Long(i64),
    Double(f64),
    Record(LayoutId, Vec<Constant>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant {
    I32(i32),
    I64(i64),
    F32(f32),
    F64(f64),
    /// An `I64`.
    Function(FuncId),
    // The rest are of type `Ref`.
    Unset,
    Unit,
    /// A scalar of up to 32 bits as a uniform word. A `Float` is given by its bits.
    Tagged(Scalar, i32),
    Static(StaticId),
    /// Any of the capabilities that `main` receives.
    Platform,
}

impl Constant {
    pub fn ty(self) -> Ty {
        match self {
            Constant::I32(_) => Ty::I32,
            Constant::I64(_) | Constant::Function(_) => Ty::I64,
            Constant::F32(_) => Ty::F32,
            Constant::F64(_) => Ty::F64,
            _ => Ty::Ref,
        }
    }
}

/// The type in which `Op::Prim` takes or yields an operand. `Unit` and `Nothing` have no value.
pub fn operand_ty(operand: Operand) -> Option<Ty> {
    match operand {
        Operand::Nothing | Operand::Plain(Builtin::Unit) => None,
        Operand::Plain(builtin) => Some(Scalar::of(builtin).map_or(Ty::Ref, Scalar::ty)),
        _ => Some(Ty::Ref),
    }
}
