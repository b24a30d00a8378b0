//! Run-time values. A box is its content, and a type argument is the value that its array elements start with.

use crate::Stop;
use crate::code::FunctionId;
use crate::layout::Layout;
use crate::machine::Fiber;
use crate::watch::Holds;
use capc_core::{Builtin, Literal};
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

/// Past this many bytes of records and strings, a program's heap is exhausted.
const MAX_HEAP: usize = 2 << 30;

thread_local! {
    /// Values are reference counted, so this includes unreachable cycles.
    static HEAP_SIZE: Cell<usize> = const { Cell::new(0) };
}

/// Fails unless the heap has room for this many more bytes.
pub fn require_room(bytes: usize) -> Result<(), Stop> {
    if HEAP_SIZE.get() + bytes > MAX_HEAP { Err(Stop::Exhausted("heap exhausted")) } else { Ok(()) }
}

#[derive(Clone, Default)]
pub enum Value {
    /// A field, element or lazy result that has no value yet.
    #[default]
    Unset,
    /// A lazy result that is being computed.
    Running,
    Unit,
    Boolean(bool),
    Byte(i8),
    Short(i16),
    Char(char),
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    String(Rc<Text>),
    Record(Rc<Record>),
    /// A platform capability or a handle, which the host interprets; or a `Suspender`, with its fiber's serial number.
    Capability(u64),
    /// A `CanThrow` or `Label`. It is alive while the scope at that depth has that serial number.
    Scope {
        depth: u32,
        serial: u64,
    },
    /// Only the watcher makes these. Whatever looks at a value must look at [`Value::bare`].
    Tracked(Rc<Tracked>),
}

/// A value that is in a box, or that holds more than its record says.
pub struct Tracked {
    bare: Value,
    holds: Holds,
    is_boxed: bool,
}

#[derive(PartialEq)]
pub struct Text(Vec<char>);

impl Text {
    fn size(&self) -> usize {
        size_of::<Text>() + size_of_val(&self.0[..])
    }
}

impl Deref for Text {
    type Target = [char];

    fn deref(&self) -> &[char] {
        &self.0
    }
}

impl Drop for Text {
    fn drop(&mut self) {
        HEAP_SIZE.set(HEAP_SIZE.get() - self.size());
    }
}

pub struct Record {
    pub kind: Kind,
    pub slots: RefCell<Vec<Value>>,
    /// Its identity hash, or zero until that is asked for.
    pub identity: Cell<u32>,
    /// What the watcher knows a closure or an object to hold.
    pub holds: RefCell<Holds>,
}

#[derive(Clone)]
pub enum Kind {
    Object(Rc<Layout>),
    /// A wrapper has the identity of the function in its first slot.
    Closure {
        function: FunctionId,
        is_wrapper: bool,
    },
    /// What the defs and classes of a group capture, after the results of its lazy defs.
    Environment,
    /// With the value that its elements start with.
    Array(Value),
    Frozen,
    Cell,
    /// The slots are the locals of the stack that it keeps.
    Fiber(Rc<RefCell<Fiber>>),
}

impl Record {
    /// The new slots are unset.
    pub fn grow_to(&self, length: usize) {
        let mut slots = self.slots.borrow_mut();
        let added = length.saturating_sub(slots.len());
        HEAP_SIZE.set(HEAP_SIZE.get() + added * size_of::<Value>());
        slots.extend(std::iter::repeat_n(Value::Unset, added));
    }

    pub fn swap_slots(&self, other: &mut Vec<Value>) {
        let mut slots = self.slots.borrow_mut();
        HEAP_SIZE.set(HEAP_SIZE.get() + size_of_val(&other[..]) - size_of_val(&slots[..]));
        std::mem::swap(&mut *slots, other);
    }
}

impl Drop for Record {
    /// Uses a work list, since a list of a million cells is a million records deep.
    fn drop(&mut self) {
        let pending = self.slots.get_mut();
        let mut freed = size_of::<Record>();
        while let Some(value) = pending.pop() {
            freed += size_of::<Value>();
            let value = match value {
                Value::Tracked(tracked) => Rc::into_inner(tracked).map(|tracked| tracked.bare).unwrap_or_default(),
                value => value,
            };
            if let Value::Record(record) = value
                && let Some(mut record) = Rc::into_inner(record)
            {
                pending.append(record.slots.get_mut());
            }
        }
        HEAP_SIZE.set(HEAP_SIZE.get() - freed);
    }
}

impl Value {
    pub fn record(kind: Kind, slots: Vec<Value>) -> Value {
        HEAP_SIZE.set(HEAP_SIZE.get() + size_of::<Record>() + size_of_val(&slots[..]));
        Value::Record(Rc::new(Record {
            kind,
            slots: RefCell::new(slots),
            identity: Cell::new(0),
            holds: RefCell::default(),
        }))
    }

    pub fn string(chars: impl IntoIterator<Item = char>) -> Value {
        let text = Text(chars.into_iter().collect());
        HEAP_SIZE.set(HEAP_SIZE.get() + text.size());
        Value::String(Rc::new(text))
    }

    pub fn as_record(&self) -> Result<&Rc<Record>, Stop> {
        if let Value::Record(record) = self.bare() {
            Ok(record)
        } else {
            Err(Stop::stuck("an operand is not a record"))
        }
    }

    /// The layout of an instance of a class.
    pub fn layout(&self) -> Option<&Layout> {
        let Value::Record(record) = self.bare() else { return None };
        if let Kind::Object(layout) = &record.kind { Some(layout) } else { None }
    }

    pub fn is_instance_of(&self, builtin: Builtin) -> bool {
        let own = match self.bare() {
            Value::Unit => Builtin::Unit,
            Value::Boolean(_) => Builtin::Boolean,
            Value::Byte(_) => Builtin::Byte,
            Value::Short(_) => Builtin::Short,
            Value::Char(_) => Builtin::Char,
            Value::Int(_) => Builtin::Int,
            Value::Long(_) => Builtin::Long,
            Value::Float(_) => Builtin::Float,
            Value::Double(_) => Builtin::Double,
            Value::String(_) => Builtin::String,
            Value::Record(record) if matches!(record.kind, Kind::Array(_)) => Builtin::Array,
            _ => Builtin::AnyRef,
        };
        own == builtin || builtin == Builtin::Matchable || (builtin == Builtin::AnyRef && own.is_reference())
    }
}

/// What the watcher asks of values.
impl Value {
    /// The value as a program that is not watched has it.
    pub fn bare(&self) -> &Value {
        if let Value::Tracked(tracked) = self { &tracked.bare } else { self }
    }

    pub fn holds(&self) -> Holds {
        match self {
            Value::Record(record) => record.holds.borrow().clone(),
            Value::Tracked(tracked) if !tracked.is_boxed => tracked.holds.clone(),
            _ => Holds::default(),
        }
    }

    pub fn is_boxed(&self) -> bool {
        matches!(self, Value::Tracked(tracked) if tracked.is_boxed)
    }

    pub fn holding(self, added: Holds) -> Value {
        let holds = self.holds().union(added);
        Value::Tracked(Rc::new(Tracked { bare: self.bare().clone(), holds, is_boxed: false }))
    }

    /// By (pure-box), a box whose content holds nothing is that content.
    pub fn boxed(self) -> Value {
        let holds = self.holds();
        if holds.is_empty() {
            return self;
        }
        Value::Tracked(Rc::new(Tracked { bare: self.bare().clone(), holds, is_boxed: true }))
    }

    /// A box stays shut if the key does not fit, since the key may have been for an empty box around it.
    pub fn unboxed(self, key: &Holds) -> Value {
        match &self {
            Value::Tracked(tracked) if tracked.is_boxed && key.covers_all(&tracked.holds) => {
                tracked.bare.clone().holding(tracked.holds.clone())
            }
            _ => self,
        }
    }
}

impl From<&Literal> for Value {
    fn from(literal: &Literal) -> Value {
        match literal {
            Literal::Unit => Value::Unit,
            Literal::Boolean(value) => Value::Boolean(*value),
            Literal::Byte(value) => Value::Byte(*value),
            Literal::Short(value) => Value::Short(*value),
            Literal::Char(value) => Value::Char(*value),
            Literal::Int(value) => Value::Int(*value),
            Literal::Long(value) => Value::Long(*value),
            Literal::Float(value) => Value::Float(*value),
            Literal::Double(value) => Value::Double(*value),
            Literal::String(text) => Value::string(text.chars()),
        }
    }
}
