//! Strings, of one byte a character where that is enough and of four otherwise, and the primitives on characters.

mod search;

use crate::abi::{WORD, header, offset};
use crate::array::{STRING_INDEX, check_range, check_range_as, copy_ends, new_sequence};
use crate::{Array, Value, scalar};
use alloc::{string::String, vec::Vec};
use core::slice;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Str(pub(crate) Value);

#[derive(Clone, Copy, PartialEq)]
enum Units<'a> {
    Narrow(&'a [u8]),
    Wide(&'a [u32]),
}
use Units::{Narrow, Wide};

impl Str {
    pub fn new(text: &str) -> Str {
        if text.is_ascii() {
            return Str::from_narrow(text.as_bytes());
        }
        let codes = text.chars().map(u32::from);
        Str::from_codes(codes.clone().count(), codes)
    }

    pub(crate) fn from_narrow(bytes: &[u8]) -> Str {
        Str::build(header::NARROW_STRING, bytes.len(), |units| copy(units, bytes))
    }

    fn from_codes(length: usize, codes: impl Iterator<Item = u32> + Clone) -> Str {
        if codes.clone().fold(0, |all, code| all | code) < 256 {
            Str::build(header::NARROW_STRING, length, |units| fill(units, codes.map(|code| code as u8)))
        } else {
            Str::build(header::WIDE_STRING, length, |units| fill(units, codes))
        }
    }

    #[inline(always)]
    fn build<Unit>(header: u32, length: usize, write: impl FnOnce(&mut [Unit])) -> Str {
        let string = new_sequence(header, length);
        // SAFETY: callers pass the header that goes with `Unit`, so the new string has room for that many.
        write(unsafe { slice::from_raw_parts_mut(string.field(offset::ELEMENTS), length) });
        Str(string)
    }

    pub fn len(&self) -> usize {
        // SAFETY: every string has a length there.
        unsafe { self.0.field::<u32>(offset::LENGTH).read() as usize }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    fn units(&self) -> Units<'_> {
        // SAFETY: the header says how wide the characters are.
        unsafe {
            match self.0.header() {
                header::NARROW_STRING => Narrow(slice::from_raw_parts(self.0.field(offset::ELEMENTS), self.len())),
                _ => Wide(slice::from_raw_parts(self.0.field(offset::ELEMENTS), self.len())),
            }
        }
    }

    fn codes(&self) -> impl Iterator<Item = u32> + Clone {
        let (narrow, wide): (&[u8], &[u32]) = match self.units() {
            Narrow(units) => (units, &[]),
            Wide(units) => (&[], units),
        };
        narrow.iter().map(|&unit| u32::from(unit)).chain(wide.iter().copied())
    }

    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.codes().map(to_char)
    }

    /// Appends the string to `bytes`.
    pub fn write_utf8(&self, bytes: &mut Vec<u8>) {
        match self.units() {
            Narrow(units) if units.is_ascii() => bytes.extend_from_slice(units),
            _ => self.chars().for_each(|next| bytes.extend_from_slice(next.encode_utf8(&mut [0; 4]).as_bytes())),
        }
    }

    pub fn to_utf8(&self) -> String {
        let mut bytes = Vec::new();
        self.write_utf8(&mut bytes);
        // SAFETY: they are encoded characters.
        unsafe { String::from_utf8_unchecked(bytes) }
    }

    pub(crate) fn hash_code(self) -> i32 {
        // SAFETY: every string has this slot, and static ones lie in writable memory.
        let cached = unsafe { &mut *self.0.field::<i32>(offset::HASH) };
        if *cached == 0 {
            *cached = match self.units() {
                Narrow(units) => hash_of(units),
                Wide(units) => hash_of(units),
            };
        }
        *cached
    }

    /// The first index at which two narrow strings have different characters.
    #[inline(always)]
    fn mismatch(self, other: Str) -> Option<usize> {
        let length = self.len().min(other.len());
        let mut start = 0;
        while start < length {
            // SAFETY: an object's size is a whole number of words. A difference in the padding is discarded.
            let [a, b] =
                [self, other].map(|string| unsafe { string.0.field::<u64>(offset::ELEMENTS + start).read_volatile() });
            if a != b {
                return Some(start + (a ^ b).trailing_zeros() as usize / 8).filter(|&index| index < length);
            }
            start += WORD;
        }
        None
    }

    fn widen_into(self, target: &mut [u32]) {
        match self.units() {
            Narrow(units) => fill(target, units.iter().map(|&unit| u32::from(unit))),
            Wide(units) => target.copy_from_slice(units),
        }
    }
}

/// The JVM's hash. Four characters make one step, so that only one product in four waits for the hash so far.
fn hash_of<Unit: Copy + Into<u32>>(units: &[Unit]) -> i32 {
    let extended = |hash: u32, units: &[Unit]| {
        units.iter().fold(hash, |hash, &unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
    };
    let fours = units.chunks_exact(4);
    let rest = fours.remainder();
    let hash = fours.fold(0u32, |hash, four| hash.wrapping_mul(31u32.pow(4)).wrapping_add(extended(0, four)));
    extended(hash, rest) as i32
}

fn to_char(code: u32) -> char {
    char::from_u32(code).unwrap_or_default()
}

#[inline(always)]
fn fill<Unit>(target: &mut [Unit], source: impl Iterator<Item = Unit>) {
    target.iter_mut().zip(source).for_each(|(slot, unit)| *slot = unit);
}

/// Most strings are short, and two overlapping moves beat a call of `memcpy`.
#[inline(always)]
fn copy(target: &mut [u8], source: &[u8]) {
    match source.len() {
        0 => {}
        1 => copy_ends::<u8, 1>(target, source),
        2..4 => copy_ends::<u8, 2>(target, source),
        4..8 => copy_ends::<u8, 4>(target, source),
        8..=16 => copy_ends::<u8, 8>(target, source),
        _ => target.copy_from_slice(source),
    }
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_string_concat(left: Str, right: Str) -> Str {
    match (left.is_empty(), right.is_empty()) {
        (true, _) => right,
        (_, true) => left,
        _ => join(&[left, right]),
    }
}

/// # Safety
/// There must be `count` strings at `parts`.
#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub unsafe extern "C" fn capc_string_join(parts: *const Str, count: usize) -> Str {
    join(unsafe { slice::from_raw_parts(parts, count) })
}

#[inline(always)]
fn join(parts: &[Str]) -> Str {
    let length = parts.iter().map(Str::len).sum();
    if parts.iter().any(|part| matches!(part.units(), Wide(_))) {
        return join_wide(parts, length);
    }
    Str::build(header::NARROW_STRING, length, |mut rest| {
        for part in parts {
            if let (Narrow(units), Some(target)) = (part.units(), rest.split_off_mut(..part.len())) {
                copy(target, units);
            }
        }
    })
}

#[inline(never)]
fn join_wide(parts: &[Str], length: usize) -> Str {
    Str::build(header::WIDE_STRING, length, |mut rest| {
        parts.iter().for_each(|part| part.widen_into(rest.split_off_mut(..part.len()).unwrap_or_default()));
    })
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_string_slice(string: Str, from: i32, until: i32) -> Str {
    let range = check_range_as(STRING_INDEX, from, until.into(), string.len());
    match string.units() {
        _ if range.len() == string.len() => string,
        Narrow(units) => Str::from_narrow(&units[range]),
        Wide(units) => Str::from_codes(range.len(), units[range].iter().copied()),
    }
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_string_compare(left: Str, right: Str) -> i32 {
    let difference = match (left.units(), right.units()) {
        (Narrow(first), Narrow(second)) => left.mismatch(right).map(|at| i32::from(first[at]) - i32::from(second[at])),
        _ => left.codes().zip(right.codes()).map(|(a, b)| a as i32 - b as i32).find(|&difference| difference != 0),
    };
    difference.unwrap_or(left.len() as i32 - right.len() as i32)
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_string_eq(left: Str, right: Str) -> u32 {
    let equal = match (left.units(), right.units()) {
        _ if left.0 == right.0 => true,
        (Narrow(first), Narrow(second)) => first.len() == second.len() && left.mismatch(right).is_none(),
        (first, second) => first == second,
    };
    equal.into()
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_string_index_of(text: Str, part: Str, from: i32) -> i32 {
    let from = (from.max(0) as usize).min(text.len());
    let found = match (text.units(), part.units()) {
        (Narrow(text), Narrow(part)) => search::in_bytes(&text[from..], part),
        (Narrow(_), Wide(_)) => None,
        (Wide(text), Narrow(part)) => search::in_units(&text[from..], part),
        (Wide(text), Wide(part)) => search::in_units(&text[from..], part),
    };
    found.map_or(-1, |index| (from + index) as i32)
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_string_from_chars(mut chars: Array, from: i32, until: i32) -> Str {
    let range = check_range(from, until.into(), chars.len());
    Str::from_codes(range.len(), chars.codes()[range].iter().copied())
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_string_copy_to(string: Str, mut chars: Array, from: i32) {
    let range = check_range(from, i64::from(from) + string.len() as i64, chars.len());
    string.widen_into(&mut chars.codes()[range]);
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_string_from_codes(codes: Array, from: i32, until: i32) -> Str {
    Str::from_narrow(&codes.bytes()[check_range(from, until.into(), codes.len())])
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_string_copy_codes(string: Str, mut codes: Array, from: i32) -> u32 {
    // A negative index becomes one past any array's end.
    let from = from as u32 as usize;
    let (Narrow(units), Some(target)) = (string.units(), codes.bytes_mut().get_mut(from..from + string.len())) else {
        return false.into();
    };
    copy(target, units);
    true.into()
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_string_to_double(string: Str) -> f64 {
    scalar::parse_double(&string.to_utf8())
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_string_to_float(string: Str) -> f32 {
    scalar::parse_float(&string.to_utf8())
}

macro_rules! character_primitives {
    ($($symbol:ident => $function:ident,)*) => {$(
        #[cfg_attr(capc_embedded, unsafe(no_mangle))]
        pub extern "C" fn $symbol(code: u32) -> u32 {
            scalar::$function(to_char(code)).into()
        }
    )*};
}

character_primitives! {
    capc_char_is_letter => is_letter,
    capc_char_is_upper => is_upper,
    capc_char_is_lower => is_lower,
    capc_char_is_whitespace => is_whitespace,
    capc_char_to_upper => to_upper,
    capc_char_to_lower => to_lower,
}
