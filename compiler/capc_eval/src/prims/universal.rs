//! `toString`, `==` and `##` of the values whose class does not override them, and identity.

use super::Primitives;
use crate::value::{Kind, Record, Value};
use capc_core::Prim;
use capc_runtime::scalar::{self, Number};
use std::rc::Rc;

impl Primitives<'_> {
    pub(super) fn universal(&mut self, prim: Prim, operands: &[Value]) -> Option<Value> {
        Some(match (prim, operands) {
            (Prim::ToString | Prim::DefaultToString, [text @ Value::String(_)]) => text.clone(),
            (Prim::ToString | Prim::DefaultToString, [value]) => Value::string(self.show(value).chars()),
            (Prim::Equals, [left, right]) => Value::Boolean(equal(left, right)),
            (Prim::Identical, [left, right]) => Value::Boolean(identical(left, right)),
            (Prim::HashCode | Prim::IdentityHash, [value]) => Value::Int(self.hash(value)),
            _ => return None,
        })
    }

    pub fn show(&mut self, value: &Value) -> String {
        match value {
            Value::Char(c) => c.to_string(),
            Value::String(text) => text.iter().collect(),
            Value::Record(record) => format!("{}@{:x}", record.name(), self.hash(value)),
            _ => value.describe(),
        }
    }

    fn hash(&mut self, value: &Value) -> i32 {
        match value {
            Value::Boolean(true) => 1231,
            Value::Boolean(false) => 1237,
            Value::String(text) => text.iter().fold(0, |hash, &c| hash.wrapping_mul(31).wrapping_add(c as i32)),
            Value::Record(record) => {
                let record = unwrapped(record);
                self.host.has_hashed_a_function_or_cell |= matches!(record.kind, Kind::Closure { .. } | Kind::Cell);
                // The runtime hands out the same series, so hash tables of objects have the same order in both.
                while record.identity.get() == 0 {
                    self.last_identity = self.last_identity.wrapping_add(0x9e37_79b9);
                    record.identity.set(self.last_identity >> 1);
                }
                record.identity.get() as i32
            }
            _ => value.number().map_or(0, Number::hash),
        }
    }
}

/// Numbers and characters are equal across their types.
pub fn equal(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::String(left), Value::String(right)) => left == right,
        _ => match (left.number(), right.number()) {
            (Some(left), Some(right)) => left.equals(right),
            _ => identical(left, right),
        },
    }
}

fn unwrapped(record: &Rc<Record>) -> Rc<Record> {
    let mut record = record.clone();
    while let Kind::Closure { is_wrapper: true, .. } = record.kind {
        let Value::Record(wrapped) = record.slots.borrow()[0].bare().clone() else { break };
        record = wrapped;
    }
    record
}

fn identical(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Record(left), Value::Record(right)) => Rc::ptr_eq(&unwrapped(left), &unwrapped(right)),
        (Value::String(left), Value::String(right)) => Rc::ptr_eq(left, right),
        (Value::Unit, Value::Unit) => true,
        (Value::Boolean(left), Value::Boolean(right)) => left == right,
        (Value::Byte(left), Value::Byte(right)) => left == right,
        (Value::Short(left), Value::Short(right)) => left == right,
        (Value::Char(left), Value::Char(right)) => left == right,
        (Value::Int(left), Value::Int(right)) => left == right,
        (Value::Long(left), Value::Long(right)) => left == right,
        (Value::Float(left), Value::Float(right)) => left.to_bits() == right.to_bits(),
        (Value::Double(left), Value::Double(right)) => left.to_bits() == right.to_bits(),
        (Value::Capability(left), Value::Capability(right)) => left == right,
        (Value::Scope { serial: left, .. }, Value::Scope { serial: right, .. }) => left == right,
        _ => false,
    }
}

impl Value {
    fn number(&self) -> Option<Number> {
        Some(match *self {
            Value::Byte(number) => Number::Whole(number.into()),
            Value::Short(number) => Number::Whole(number.into()),
            Value::Char(c) => Number::Whole(u32::from(c).into()),
            Value::Int(number) => Number::Whole(number.into()),
            Value::Long(number) => Number::Whole(number),
            Value::Float(number) => Number::Float(number),
            Value::Double(number) => Number::Double(number),
            _ => return None,
        })
    }

    /// The value on one line of the trace. This asks for no identity hash, so tracing changes no output.
    pub fn describe(&self) -> String {
        match self {
            Value::Unset | Value::Running => "<unset>".into(),
            Value::Unit => "()".into(),
            Value::Boolean(truth) => truth.to_string(),
            Value::Byte(number) => number.to_string(),
            Value::Short(number) => number.to_string(),
            Value::Char(c) => format!("{c:?}"),
            Value::Int(number) => number.to_string(),
            Value::Long(number) => number.to_string(),
            Value::Float(number) => scalar::float_to_string(*number),
            Value::Double(number) => scalar::double_to_string(*number),
            Value::String(text) => format!("{:?}", text.iter().collect::<String>()),
            Value::Record(record) => format!("<{}>", record.name()),
            Value::Capability(_) | Value::Scope { .. } => "<capability>".into(),
            Value::Tracked(_) => self.bare().describe(),
        }
    }
}

impl Record {
    fn name(&self) -> &str {
        match &self.kind {
            Kind::Object(layout) if layout.name.is_empty() => "anonymous",
            Kind::Object(layout) => &layout.name,
            Kind::Closure { .. } | Kind::Environment => "Function",
            Kind::Array(_) => "Array",
            Kind::Frozen => "Frozen",
            Kind::Cell => "Cell",
            Kind::Fiber(_) => "Fiber",
        }
    }
}
