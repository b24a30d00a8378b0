//! The primitives on strings.

use super::{ARRAY_INDEX, Applied, STRING_INDEX, check_index, check_range};
use crate::Stop;
use crate::value::{Value, require_room};
use Value::{Boolean, Byte, Char, Double, Float, Int, Record, String as Text, Unit};
use capc_core::Prim::{
    self, ExitUncaught, Panic, StringAt, StringCompare, StringConcat, StringCopyCodes, StringCopyTo, StringEq,
    StringFromChars, StringFromCodes, StringIndexOf, StringLength, StringSlice, StringToDouble, StringToFloat,
};
use capc_runtime::scalar;

pub fn apply(prim: Prim, operands: &[Value]) -> Applied {
    Ok(Some(match (prim, operands) {
        (StringLength, [Text(text)]) => Int(text.len() as i32),
        (StringAt, [Text(text), Int(index)]) => Char(text[check_index(STRING_INDEX, *index, text.len())?]),
        (StringConcat, [Text(left), Text(right)]) => {
            require_room(size_of_val(&left[..]) + size_of_val(&right[..]))?;
            Value::string([&left[..], &right[..]].concat())
        }
        (StringSlice, [Text(text), Int(from), Int(until)]) => {
            Value::string(text[check_range(STRING_INDEX, *from, (*until).into(), text.len())?].to_vec())
        }
        (StringCompare, [Text(left), Text(right)]) => {
            let mut differences = left.iter().zip(right.iter()).map(|(&a, &b)| a as i32 - b as i32);
            Int(differences.find(|&difference| difference != 0).unwrap_or(left.len() as i32 - right.len() as i32))
        }
        (StringEq, [Text(left), Text(right)]) => Boolean(left == right),
        (StringIndexOf, [Text(text), Text(part), Int(from)]) => {
            let mut starts = ((*from).max(0) as usize).min(text.len())..=text.len();
            Int(starts.find(|&start| text[start..].starts_with(part)).map_or(-1, |start| start as i32))
        }
        (StringFromChars, [Record(array), Int(from), Int(until)]) => {
            let elements = array.slots.borrow();
            let elements = elements[check_range(ARRAY_INDEX, *from, (*until).into(), elements.len())?].iter();
            let chars = elements.map(|element| if let Char(c) = element { Some(*c) } else { None });
            return Ok(chars.collect::<Option<Vec<char>>>().map(Value::string));
        }
        (StringCopyTo, [Text(text), Record(array), Int(from)]) => {
            let mut elements = array.slots.borrow_mut();
            let range = check_range(ARRAY_INDEX, *from, i64::from(*from) + text.len() as i64, elements.len())?;
            elements[range].iter_mut().zip(text.iter()).for_each(|(element, &c)| *element = Char(c));
            Unit
        }
        (StringFromCodes, [Record(array), Int(from), Int(until)]) => {
            let elements = array.slots.borrow();
            let elements = elements[check_range(ARRAY_INDEX, *from, (*until).into(), elements.len())?].iter();
            let chars =
                elements.map(|element| if let Byte(code) = element { Some((*code as u8).into()) } else { None });
            return Ok(chars.collect::<Option<Vec<char>>>().map(Value::string));
        }
        (StringCopyCodes, [Text(text), Record(array), Int(from)]) => {
            let mut elements = array.slots.borrow_mut();
            let target = usize::try_from(*from).ok().and_then(|from| elements.get_mut(from..from + text.len()));
            match target {
                Some(target) if text.iter().all(|&c| u8::try_from(c).is_ok()) => {
                    target.iter_mut().zip(text.iter()).for_each(|(element, &c)| *element = Byte(c as u8 as i8));
                    Boolean(true)
                }
                _ => Boolean(false),
            }
        }
        (StringToFloat, [Text(text)]) => Float(scalar::parse_float(&text.iter().collect::<String>())),
        (StringToDouble, [Text(text)]) => Double(scalar::parse_double(&text.iter().collect::<String>())),
        (Panic, [Text(cause)]) => return Err(Stop::panic(cause.iter().collect())),
        (ExitUncaught, [Text(text)]) => return Err(Stop::Uncaught(text.iter().collect())),
        _ => return Ok(None),
    }))
}
