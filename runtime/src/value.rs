//! The uniform word.

use crate::abi::{BOX_SIZE, header, offset, packed, tag};
use crate::{Array, Str, heap};

/// A tagged scalar, a capability or an object. Objects move only between runtime calls, so it is good for one call.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Value(pub(crate) usize);

/// What a word turns out to be.
#[derive(Clone, Copy)]
pub(crate) enum View {
    Unit,
    Boolean(bool),
    Byte(i8),
    Short(i16),
    Char(char),
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    String(Str),
    Array,
    Record,
    Opaque,
}

impl Value {
    pub(crate) const UNSET: Value = Value(0);

    /// A capability that the collector ignores. The payload is below 2^60.
    pub fn opaque(payload: u64) -> Value {
        Value((payload as usize) << 3 | tag::OPAQUE as usize)
    }

    pub fn opaque_payload(self) -> u64 {
        self.0 as u64 >> 3
    }

    pub(crate) fn tagged(tag: u32, payload: i32) -> Value {
        Value((payload as usize) << 32 | tag as usize)
    }

    pub(crate) fn payload(self) -> i32 {
        (self.0 >> 32) as i32
    }

    pub(crate) fn long(number: i64) -> Value {
        packed::from_long(number).map_or_else(|| Value::boxed(header::LONG, number as u64), |word| Value(word as usize))
    }

    pub(crate) fn double(number: f64) -> Value {
        let boxed = || Value::boxed(header::DOUBLE, number.to_bits());
        packed::from_double(number).map_or_else(boxed, |word| Value(word as usize))
    }

    fn boxed(header: u32, bits: u64) -> Value {
        let object = heap::allocate(header, BOX_SIZE);
        // SAFETY: the new box has room for it.
        unsafe { object.field::<u64>(offset::BOXED).write(bits) };
        object
    }

    pub(crate) fn field<T>(self, offset: usize) -> *mut T {
        (self.0 + offset) as *mut T
    }

    /// # Safety
    /// It must be an object.
    pub(crate) unsafe fn header(self) -> u32 {
        unsafe { self.field::<u32>(0).read() }
    }

    #[inline(always)]
    pub(crate) fn as_string(self) -> Option<Str> {
        // SAFETY: it is an object.
        let is_string = self.0 & 1 == 0 && self != Value::UNSET && unsafe { self.header() } <= header::WIDE_STRING;
        if is_string { Some(Str(self)) } else { None }
    }

    /// Whether both are packed `Long`s, `Char`s or `Boolean`s, which are equal exactly if their words are.
    #[inline(always)]
    pub(crate) fn is_tagged_like(self, other: Value) -> bool {
        let is_long = |value: Value| value.0 as u64 & packed::TAG_MASK == u64::from(tag::LONG);
        let tags = (self.0 as u32, other.0 as u32);
        (is_long(self) && is_long(other)) || matches!(tags, (tag::CHAR, tag::CHAR) | (tag::BOOLEAN, tag::BOOLEAN))
    }

    #[inline(always)]
    pub(crate) fn view(self) -> View {
        if self.0 & 1 == 1 || self == Value::UNSET {
            return match self.0 as u32 {
                tag::INT => View::Int(self.payload()),
                tag::CHAR => View::Char(char::from_u32(self.payload() as u32).unwrap_or_default()),
                tag::BOOLEAN => View::Boolean(self.payload() != 0),
                tag::BYTE => View::Byte(self.payload() as i8),
                tag::SHORT => View::Short(self.payload() as i16),
                tag::FLOAT => View::Float(f32::from_bits(self.payload() as u32)),
                tag::UNIT => View::Unit,
                low if low & packed::TAG_MASK as u32 == tag::LONG => View::Long(packed::to_long(self.0 as u64)),
                low if low & packed::TAG_MASK as u32 == tag::DOUBLE => View::Double(packed::to_double(self.0 as u64)),
                _ => View::Opaque,
            };
        }
        // SAFETY: any other word is an object, and its header says what follows.
        unsafe {
            match self.header() {
                header::NARROW_STRING | header::WIDE_STRING => View::String(Str(self)),
                header::REF_ARRAY..=header::FLOAT_ARRAY => View::Array,
                header::LONG => View::Long(self.field::<i64>(offset::BOXED).read()),
                header::DOUBLE => View::Double(self.field::<f64>(offset::BOXED).read()),
                _ => View::Record,
            }
        }
    }
}

impl From<Str> for Value {
    fn from(string: Str) -> Value {
        string.0
    }
}

impl From<Array> for Value {
    fn from(array: Array) -> Value {
        array.0
    }
}
