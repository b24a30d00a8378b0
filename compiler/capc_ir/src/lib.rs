//! The erased IR: closed functions in SSA form. A closure is an object here, and so is the cell of a `var`.

pub mod cfg;
mod function;
mod op;
pub mod print;
pub mod reach;
mod shape;
pub mod tidy;
pub mod variables;
pub mod verify;

pub use capc_core::{Inlining, Prim};
pub use capc_machine::{Lane, LaneStep, Lanes, Scalar, TryKind};
pub use function::{Aliases, BlockData, Exit, Function, Inst, Local, Try, Value, ValueMap, Values};
pub use op::{Effect, Op, is_arithmetic, operand_rep};
pub use shape::{MAX_TRACKED_CLASSES, Shape, Shapes};

use capc_span::{Span, Symbol};
use cranelift_entity::PrimaryMap;
use rustc_hash::FxBuildHasher;
use std::collections::BTreeMap;
use std::rc::Rc;

pub type IndexSet<T> = indexmap::IndexSet<T, FxBuildHasher>;
pub type IndexMap<K, V> = indexmap::IndexMap<K, V, FxBuildHasher>;

/// The fault of using an array or a cell as if its elements were held in another way.
pub const WRONG_LAYOUT: &str = "an array or a cell has an unexpected layout";

capc_core::ids! {
    FuncId "fn",
    ClassId "class",
    FieldId "field",
    SlotId "slot",
    GlobalId "global",
    LanesId "lanes",
    SetId "set",
    ShapeId "shape",
    Block "b",
}

#[derive(Default)]
pub struct Program {
    pub functions: PrimaryMap<FuncId, Rc<Function>>,
    pub classes: PrimaryMap<ClassId, Class>,
    pub fields: PrimaryMap<FieldId, Field>,
    pub slots: PrimaryMap<SlotId, Slot>,
    pub globals: PrimaryMap<GlobalId, Global>,
    pub lanes: PrimaryMap<LanesId, Lanes>,
    pub constants: Constants,
    pub shapes: Shapes,
    /// Takes nothing, and returns the exit status.
    pub entry: Option<FuncId>,
    /// What the runtime calls on a new fiber, with the operand of `FiberNew` and a `Suspender`.
    pub fiber_entry: Option<FuncId>,
}

/// How a value is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rep {
    Raw(Scalar),
    /// The uniform word. `Unit` has no other form.
    Word,
}

impl Rep {
    pub const BOOLEAN: Rep = Rep::Raw(Scalar::Boolean);
    pub const INT: Rep = Rep::Raw(Scalar::Int);

    pub fn scalar(self) -> Option<Scalar> {
        match self {
            Rep::Raw(scalar) => Some(scalar),
            Rep::Word => None,
        }
    }
}

/// A class that has instances. A source class gives one for each way in which its arrays are laid out.
pub struct Class {
    pub name: Symbol,
    pub kind: ClassKind,
    /// Those of the furthest ancestor come first.
    pub fields: Vec<FieldId>,
    /// Sorting by this keeps the subclasses of a class together.
    pub lineage: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ClassKind {
    Declared {
        hashes_by_identity: bool,
    },
    Closure,
    /// The storage of a `var` or of a local `lazy val`.
    Cell,
}

impl Class {
    pub fn position(&self, field: FieldId) -> Option<usize> {
        self.fields.iter().position(|&own| own == field)
    }
}

pub struct Field {
    pub name: Symbol,
    pub rep: Rep,
    /// Whether it may be written after its object is allocated.
    pub mutable: bool,
}

/// What a virtual call names: a method, or the application of a closure.
pub struct Slot {
    pub name: Symbol,
    /// The receiver comes first.
    pub params: Vec<Rep>,
    pub result: Rep,
    /// As in each target.
    pub extra_results: Vec<Rep>,
    pub targets: BTreeMap<ClassId, FuncId>,
}

impl Slot {
    pub fn new(name: Symbol, params: Vec<Rep>, result: Rep) -> Slot {
        Slot { name, params, result, extra_results: Vec::new(), targets: BTreeMap::new() }
    }
}

/// A variable that holds a word, and starts unset.
pub struct Global {
    pub name: Symbol,
    pub initializer: Option<Initializer>,
}

#[derive(Clone, Copy)]
pub struct Initializer {
    /// Evaluates the right-hand side.
    pub compute: FuncId,
    /// Runs `compute`, stores the result and returns it.
    pub force: FuncId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// A `Double` is given by its bits, and a `Float` by those of the same number as a `Double`.
    Raw(Scalar, i64),
    Wrapped(Scalar, i64),
    Unit,
    Unset,
    /// Any of the capabilities that `main` receives.
    Platform,
    String(Rc<str>),
    /// An object, of which only raw fields can change. `serial` tells apart those that are alike in all else.
    Object {
        class: ClassId,
        fields: Rc<[Value]>,
        serial: u32,
    },
}

pub struct Constants(IndexSet<Constant>);

impl Default for Constants {
    fn default() -> Constants {
        let [no, yes] = [0, 1].map(|bit| Constant::Raw(Scalar::Boolean, bit));
        Constants([Constant::Unit, Constant::Unset, no, yes].into_iter().collect())
    }
}

impl Value {
    pub const UNIT: Value = Value::constant(0, Rep::Word);
    pub const UNSET: Value = Value::constant(1, Rep::Word);
    pub const FALSE: Value = Value::constant(2, Rep::BOOLEAN);
    pub const TRUE: Value = Value::constant(3, Rep::BOOLEAN);

    pub fn boolean(truth: bool) -> Value {
        if truth { Value::TRUE } else { Value::FALSE }
    }
}

impl Constants {
    pub fn add(&mut self, constant: Constant) -> Value {
        let rep = if let Constant::Raw(scalar, _) = constant { Rep::Raw(scalar) } else { Rep::Word };
        Value::constant(self.0.insert_full(constant).0, rep)
    }

    pub fn get(&self, value: Value) -> Option<&Constant> {
        value.constant_index().map(|index| &self.0[index])
    }

    /// The class and the fields of each object.
    pub fn objects(&self) -> impl Iterator<Item = (ClassId, &[Value])> {
        self.0.iter().filter_map(|constant| match constant {
            Constant::Object { class, fields, .. } => Some((*class, &fields[..])),
            _ => None,
        })
    }

    /// The bits of a raw constant.
    pub fn bits(&self, value: Value) -> Option<i64> {
        if let Constant::Raw(_, bits) = self.get(value)? { Some(*bits) } else { None }
    }

    pub fn int(&mut self, number: i32) -> Value {
        self.add(Constant::Raw(Scalar::Int, number.into()))
    }

    pub fn string(&mut self, text: &str) -> Value {
        self.add(Constant::String(text.into()))
    }

    /// What a field holds before it is set.
    pub fn zero(&mut self, rep: Rep) -> Value {
        rep.scalar().map_or(Value::UNSET, |scalar| self.add(Constant::Raw(scalar, 0)))
    }

    pub fn new_object(&mut self, class: ClassId, fields: &[Value]) -> Value {
        self.add(Constant::Object { class, fields: fields.into(), serial: self.0.len() as u32 })
    }
}

/// Tells the user's code from the library's.
#[derive(Clone)]
pub struct UserFiles(Vec<bool>);

impl UserFiles {
    pub fn new(sources: &capc_span::SourceMap) -> UserFiles {
        UserFiles(sources.files().map(|(_, file)| !file.is_library).collect())
    }

    pub fn contain(&self, span: Span) -> bool {
        self.0.get(span.file.0 as usize) == Some(&true)
    }
}
