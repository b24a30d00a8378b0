//! `toString`, `==` and `##` of every value whose class does not override them.

use crate::abi::offset;
use crate::scalar::Number;
use crate::state::{image, state};
use crate::string::capc_string_eq;
use crate::value::View;
use crate::{Str, Value, scalar};
use alloc::format;

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_to_string(value: Value) -> Str {
    match value.view() {
        View::Unit => Str::new("()"),
        View::Boolean(truth) => Str::new(if truth { "true" } else { "false" }),
        View::Byte(number) => integer_to_string(number.into()),
        View::Short(number) => integer_to_string(number.into()),
        View::Char(character) => Str::new(character.encode_utf8(&mut [0; 4])),
        View::Int(number) => integer_to_string(number.into()),
        View::Long(number) => integer_to_string(number),
        View::Float(number) => Str::new(&scalar::float_to_string(number)),
        View::Double(number) => Str::new(&scalar::double_to_string(number)),
        View::String(string) => string,
        View::Array | View::Record => {
            // SAFETY: it is an object, and each layout has a name.
            let name = unsafe { image().text(image().layouts().get(value.header()).name) };
            Str::new(&format!("{name}@{:x}", capc_identity_hash(value)))
        }
        View::Opaque => Str::new("<capability>"),
    }
}

fn integer_to_string(number: i64) -> Str {
    let mut text = [b'-'; 20];
    let mut start = text.len();
    let mut rest = number.unsigned_abs();
    loop {
        start -= 1;
        text[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
        if rest == 0 {
            return Str::from_narrow(&text[start - usize::from(number < 0)..]);
        }
    }
}

impl View {
    #[inline(always)]
    fn number(self) -> Option<Number> {
        Some(match self {
            View::Byte(number) => Number::Whole(number.into()),
            View::Short(number) => Number::Whole(number.into()),
            View::Char(character) => Number::Whole(u32::from(character).into()),
            View::Int(number) => Number::Whole(number.into()),
            View::Long(number) => Number::Whole(number),
            View::Float(number) => Number::Float(number),
            View::Double(number) => Number::Double(number),
            _ => return None,
        })
    }
}

/// Numbers and characters are equal across their types.
#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_equals(left: Value, right: Value) -> u32 {
    match (left.as_string(), right.as_string()) {
        (Some(left), Some(right)) => capc_string_eq(left, right),
        _ if left.is_tagged_like(right) => (left == right).into(),
        _ => are_equal(left, right).into(),
    }
}

#[inline(never)]
fn are_equal(left: Value, right: Value) -> bool {
    match (left.view().number(), right.view().number()) {
        (Some(first), Some(second)) => first.equals(second),
        _ => left == right,
    }
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_hash_code(value: Value) -> i32 {
    match value.view() {
        View::String(string) => string.hash_code(),
        View::Boolean(truth) => [1237, 1231][usize::from(truth)],
        View::Byte(_) | View::Short(_) | View::Char(_) | View::Int(_) | View::Unit => value.payload(),
        View::Long(number) => Number::Whole(number).hash(),
        View::Float(number) => Number::Float(number).hash(),
        View::Double(number) => Number::Double(number).hash(),
        View::Array | View::Record | View::Opaque => capc_identity_hash(value),
    }
}

/// It is handed out on first use and kept in the object, since addresses change.
#[cfg_attr(capc_embedded, unsafe(no_mangle))]
#[inline(never)]
pub extern "C" fn capc_identity_hash(value: Value) -> i32 {
    match value.view() {
        View::Array | View::Record => {}
        View::Opaque => return 0,
        _ => return capc_hash_code(value),
    }
    // SAFETY: it is an object, and one with an identity has this slot. Static ones lie in writable memory.
    let hash = unsafe {
        if image().layouts().get(value.header()).has_identity == 0 {
            return value.header() as i32;
        }
        &mut *value.field::<u32>(offset::HASH)
    };
    while *hash == 0 {
        state!(last_identity) = state!(last_identity).wrapping_add(0x9e37_79b9);
        *hash = state!(last_identity) >> 1;
    }
    *hash as i32
}
