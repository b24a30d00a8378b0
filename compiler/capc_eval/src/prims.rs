//! The primitives. Each part answers `None` for a primitive, or for operands, that are not its own.

mod collections;
mod numbers;
mod strings;
mod universal;

use crate::Stop;
use crate::platform::{Datum, Host};
use crate::value::{Kind, Value, require_room};
use capc_core::Prim;
use std::ops::Range;
pub use universal::equal;

type Applied = Result<Option<Value>, Stop>;

pub struct Primitives<'a> {
    pub host: &'a mut Host,
    pub last_identity: u32,
}

impl<'a> Primitives<'a> {
    pub fn new(host: &'a mut Host) -> Primitives<'a> {
        Primitives { host, last_identity: 0 }
    }

    pub fn apply(&mut self, prim: Prim, operands: &[Value]) -> Result<Value, Stop> {
        require_room(0)?;
        for part in [numbers::apply, collections::apply, strings::apply] {
            if let Some(result) = part(prim, operands)? {
                return Ok(result);
            }
        }
        let result = if prim.is_platform() { self.platform(prim, operands)? } else { self.universal(prim, operands) };
        result.ok_or_else(|| Stop::stuck(format!("{} has operands of the wrong type", prim.name())))
    }

    fn platform(&mut self, prim: Prim, operands: &[Value]) -> Applied {
        let Some(operands) = operands.iter().map(to_datum).collect::<Option<Vec<_>>>() else { return Ok(None) };
        Ok(Some(match self.host.call(prim, &operands)? {
            Datum::Unit => Value::Unit,
            Datum::Boolean(truth) => Value::Boolean(truth),
            Datum::Int(number) => Value::Int(number),
            Datum::Long(number) => Value::Long(number),
            Datum::String(text) => Value::string(text.chars()),
            Datum::Bytes(bytes) => {
                Value::record(Kind::Array(Value::Byte(0)), bytes.iter().map(|&byte| Value::Byte(byte as i8)).collect())
            }
            Datum::Capability(id) => Value::Capability(id),
        }))
    }
}

fn to_datum(value: &Value) -> Option<Datum> {
    Some(match value {
        Value::Boolean(truth) => Datum::Boolean(*truth),
        Value::Int(number) => Datum::Int(*number),
        Value::Long(number) => Datum::Long(*number),
        Value::String(chars) => Datum::String(chars.iter().collect()),
        Value::Record(array) => {
            let byte = |element: &Value| if let Value::Byte(byte) = element { Some(*byte as u8) } else { None };
            Datum::Bytes(array.slots.borrow().iter().map(byte).collect::<Option<_>>()?)
        }
        Value::Capability(id) => Datum::Capability(*id),
        _ => return None,
    })
}

const ARRAY_INDEX: &str = "ArrayIndexOutOfBoundsException";
const STRING_INDEX: &str = "StringIndexOutOfBoundsException";

fn check_index(exception: &'static str, index: i32, length: usize) -> Result<usize, Stop> {
    let checked = usize::try_from(index).ok().filter(|&index| index < length);
    checked.ok_or_else(|| Stop::Panic(exception, format!("index {index} is out of bounds for length {length}")))
}

fn check_range(exception: &'static str, from: i32, until: i64, length: usize) -> Result<Range<usize>, Stop> {
    if from < 0 || until < from.into() || until > length as i64 {
        let cause = format!("range {from} until {until} is out of bounds for length {length}");
        return Err(Stop::Panic(exception, cause));
    }
    Ok(from as usize..until as usize)
}
