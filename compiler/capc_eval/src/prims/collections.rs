//! The primitives on arrays, frozen arrays and cells.

use super::{ARRAY_INDEX, Applied, check_index, check_range};
use crate::Stop;
use crate::value::{Kind, Record, Value, require_room};
use Value::{Int, Unit};
use capc_core::Prim::{
    self, ArrayCopy, ArrayGet, ArrayLength, ArrayNew, ArraySet, ArrayUnset, CellGet, CellNew, CellSet, FrozenEmpty,
    FrozenFromArray, FrozenGet, FrozenInserted, FrozenLength, FrozenRemoved, FrozenUpdated,
};

pub fn apply(prim: Prim, operands: &[Value]) -> Applied {
    Ok(Some(match (prim, operands) {
        (CellNew, [content]) => Value::record(Kind::Cell, vec![content.clone()]),
        (FrozenEmpty, []) => frozen(Vec::new()),
        (ArrayNew, [Int(length), zero]) => {
            let length = usize::try_from(*length)
                .map_err(|_| Stop::Panic("NegativeArraySizeException", format!("negative array length {length}")))?;
            require_room(length * size_of::<Value>())?;
            Value::record(Kind::Array(zero.clone()), vec![zero.clone(); length])
        }
        (_, [Value::Record(record), rest @ ..]) => return on_record(prim, record, rest),
        _ => return Ok(None),
    }))
}

fn on_record(prim: Prim, record: &Record, operands: &[Value]) -> Applied {
    let length = record.slots.borrow().len();
    let get = |index: usize| is_set(record.slots.borrow()[index].clone());
    let set = |index: usize, value: &Value| {
        record.slots.borrow_mut()[index] = value.clone();
        Unit
    };
    let copy = || record.slots.borrow().clone();
    Ok(Some(match (prim, operands) {
        (CellGet, []) => get(0)?,
        (CellSet, [content]) => set(0, content),
        (ArrayLength | FrozenLength, []) => Int(length as i32),
        (ArrayGet | FrozenGet, [Int(index)]) => get(check_index(ARRAY_INDEX, *index, length)?)?,
        (ArraySet, [Int(index), element]) => set(check_index(ARRAY_INDEX, *index, length)?, element),
        (ArrayUnset, [Int(index)]) => set(check_index(ARRAY_INDEX, *index, length)?, zero(record)),
        (ArrayCopy, [Int(from), Value::Record(target), Int(to), Int(count)]) => {
            let span =
                |start: i32, length| check_range(ARRAY_INDEX, start, i64::from(start) + i64::from(*count), length);
            let elements = record.slots.borrow()[span(*from, length)?].to_vec();
            let mut slots = target.slots.borrow_mut();
            let range = span(*to, slots.len())?;
            for (slot, element) in slots[range].iter_mut().zip(elements) {
                *slot = is_set(element).unwrap_or_else(|_| zero(target).clone());
            }
            Unit
        }
        (FrozenFromArray, [Int(from), Int(until)]) => {
            frozen(check_range(ARRAY_INDEX, *from, (*until).into(), length)?.map(get).collect::<Result<_, _>>()?)
        }
        (FrozenUpdated, [Int(index), element]) => {
            let mut elements = copy();
            elements[check_index(ARRAY_INDEX, *index, length)?] = element.clone();
            frozen(elements)
        }
        (FrozenInserted, [Int(index), element]) => {
            let mut elements = copy();
            elements.insert(check_index(ARRAY_INDEX, *index, length + 1)?, element.clone());
            frozen(elements)
        }
        (FrozenRemoved, [Int(index)]) => {
            let mut elements = copy();
            elements.remove(check_index(ARRAY_INDEX, *index, length)?);
            frozen(elements)
        }
        _ => return Ok(None),
    }))
}

fn frozen(elements: Vec<Value>) -> Value {
    Value::record(Kind::Frozen, elements)
}

fn zero(array: &Record) -> &Value {
    if let Kind::Array(zero) = &array.kind { zero } else { &Value::Unset }
}

fn is_set(element: Value) -> Result<Value, Stop> {
    match element {
        Value::Unset => Err(Stop::Panic("NullPointerException", "array element read before it is set".into())),
        element => Ok(element),
    }
}
