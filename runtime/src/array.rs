//! Arrays, whose header says how their elements are held, and their frozen copies.

use crate::abi::{header, offset, sequence_size, tag};
use crate::unwind::{exhausted, panic_as};
use crate::value::View;
use crate::{Value, heap};
use alloc::format;
use core::{ops::Range, ptr, slice};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Array(pub(crate) Value);

/// A string or an array whose elements the caller must write.
#[inline(always)]
pub(crate) fn new_sequence(header: u32, length: usize) -> Value {
    if length > i32::MAX as usize {
        exhausted("heap exhausted");
    }
    let object = heap::allocate(header, sequence_size(header, length));
    // SAFETY: the new object has room for it.
    unsafe { object.field::<usize>(offset::LENGTH).write(length) };
    object
}

const ARRAY_INDEX: &str = "ArrayIndexOutOfBoundsException";
pub(crate) const STRING_INDEX: &str = "StringIndexOutOfBoundsException";

#[inline(always)]
pub(crate) fn check_range(from: i32, until: i64, length: usize) -> Range<usize> {
    check_range_as(ARRAY_INDEX, from, until, length)
}

#[inline(always)]
pub(crate) fn check_range_as(exception: &str, from: i32, until: i64, length: usize) -> Range<usize> {
    #[cold]
    fn fail(exception: &str, from: i32, until: i64, length: usize) -> ! {
        panic_as(exception, format!("range {from} until {until} is out of bounds for length {length}"))
    }
    if from < 0 || until < from.into() || until > length as i64 {
        fail(exception, from, until, length);
    }
    from as usize..until as usize
}

#[inline(always)]
fn check_index(index: i32, length: usize) -> usize {
    if index as usize >= length {
        fail_index(index, length as i32);
    }
    index as usize
}

#[cold]
pub(crate) extern "C" fn fail_index(index: i32, length: i32) -> ! {
    out_of_bounds(ARRAY_INDEX, index, length)
}

#[cold]
pub(crate) extern "C" fn fail_string_index(index: i32, length: i32) -> ! {
    out_of_bounds(STRING_INDEX, index, length)
}

fn out_of_bounds(exception: &str, index: i32, length: i32) -> ! {
    panic_as(exception, format!("index {index} is out of bounds for length {length}"))
}

#[cold]
pub(crate) extern "C" fn fail_unset() -> ! {
    panic_as("NullPointerException", "array element read before it is set".into())
}

impl Array {
    pub fn from_bytes(bytes: &[u8]) -> Array {
        let mut array = Array(new_sequence(header::BYTE_ARRAY, bytes.len()));
        array.elements(header::BYTE_ARRAY).copy_from_slice(bytes);
        array
    }

    pub fn len(&self) -> usize {
        // SAFETY: every array has a length there.
        unsafe { self.0.field::<u32>(offset::LENGTH).read() as usize }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn bytes(&self) -> &[u8] {
        // SAFETY: no element is smaller than a byte.
        unsafe { slice::from_raw_parts(self.address(0), self.len()) }
    }

    pub(crate) fn bytes_mut(&mut self) -> &mut [u8] {
        self.elements(header::BYTE_ARRAY)
    }

    pub(crate) fn codes(&mut self) -> &mut [u32] {
        self.elements(header::CHAR_ARRAY)
    }

    /// The elements of an array of references.
    #[inline(always)]
    fn words(&self) -> &[Value] {
        assert!(self.header() == header::REF_ARRAY);
        // SAFETY: they are words.
        unsafe { slice::from_raw_parts(self.0.field(offset::ELEMENTS), self.len()) }
    }

    fn elements<Element>(&mut self, header: u32) -> &mut [Element] {
        assert!(self.header() == header && size_of::<Element>() == 1 << header::element_shift(header));
        // SAFETY: the elements have that size.
        unsafe { slice::from_raw_parts_mut(self.0.field(offset::ELEMENTS), self.len()) }
    }

    fn header(self) -> u32 {
        // SAFETY: an array is an object.
        unsafe { self.0.header() }
    }

    fn address<Element>(self, index: usize) -> *mut Element {
        self.0.field(offset::ELEMENTS + (index << header::element_shift(self.header())))
    }

    /// The element as a uniform word, which may be unset.
    fn get(self, index: usize) -> Value {
        assert!(index < self.len());
        // SAFETY: the index is in bounds, and the header says what the element is.
        unsafe {
            match self.header() {
                header::BOOLEAN_ARRAY => Value::tagged(tag::BOOLEAN, self.address::<u8>(index).read().into()),
                header::BYTE_ARRAY => Value::tagged(tag::BYTE, self.address::<i8>(index).read().into()),
                header::CHAR_ARRAY => Value::tagged(tag::CHAR, self.address::<i32>(index).read()),
                header::INT_ARRAY => Value::tagged(tag::INT, self.address::<i32>(index).read()),
                header::SHORT_ARRAY => Value::tagged(tag::SHORT, self.address::<i16>(index).read().into()),
                header::FLOAT_ARRAY => Value::tagged(tag::FLOAT, self.address::<i32>(index).read()),
                header::LONG_ARRAY => Value::long(self.address::<i64>(index).read()),
                header::DOUBLE_ARRAY => Value::double(self.address::<f64>(index).read()),
                _ => self.address::<Value>(index).read(),
            }
        }
    }

    /// An unset value makes a flat element zero.
    #[inline(always)]
    fn set(self, index: usize, value: Value) {
        assert!(index < self.len());
        if self.header() != header::REF_ARRAY {
            return self.set_flat(index, value);
        }
        // SAFETY: the index is in bounds.
        unsafe {
            self.address::<Value>(index).write(value);
            heap::note_stores(self.address(index), 1);
        }
    }

    fn set_flat(self, index: usize, value: Value) {
        // SAFETY: the index is in bounds, and the kernel has checked that the value has the elements' type.
        unsafe {
            match self.header() {
                header::BOOLEAN_ARRAY | header::BYTE_ARRAY => self.address::<i8>(index).write(value.payload() as i8),
                header::SHORT_ARRAY => self.address::<i16>(index).write(value.payload() as i16),
                header::CHAR_ARRAY | header::INT_ARRAY | header::FLOAT_ARRAY => {
                    self.address::<i32>(index).write(value.payload())
                }
                _ => self.address::<u64>(index).write(match value.view() {
                    View::Long(number) => number as u64,
                    View::Double(number) => number.to_bits(),
                    _ => 0,
                }),
            }
        }
    }

    #[inline(never)]
    fn convert_from(mut self, start: usize, mut source: Array, range: Range<usize>) {
        let tag = match (source.header(), self.header()) {
            (header::INT_ARRAY, header::REF_ARRAY) => tag::INT,
            (header::CHAR_ARRAY, header::REF_ARRAY) => tag::CHAR,
            _ => return range.enumerate().for_each(|(step, index)| self.set(start + step, source.get(index))),
        };
        let payloads = &source.elements(source.header())[range];
        for (word, &payload) in self.elements(header::REF_ARRAY)[start..].iter_mut().zip(payloads) {
            *word = Value::tagged(tag, payload);
        }
    }

    #[inline(always)]
    fn copy_from(self, start: usize, source: Array, range: Range<usize>) {
        assert!(range.end <= source.len() && start + range.len() <= self.len());
        if self.header() != source.header() {
            return self.convert_from(start, source, range);
        }
        let size = range.len() << header::element_shift(self.header());
        // SAFETY: both ranges are in bounds, and their elements are alike.
        unsafe {
            ptr::copy(source.address::<u8>(range.start), self.address(start), size);
            if self.header() == header::REF_ARRAY {
                heap::note_stores(self.address(start), range.len());
            }
        }
    }
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_array_new(kind: u32, length: i32) -> Array {
    let Ok(length) = usize::try_from(length) else {
        panic_as("NegativeArraySizeException", format!("negative array length {length}"))
    };
    let header = header::of_array(kind);
    let array = new_sequence(header, length);
    // SAFETY: these are the new array's elements.
    unsafe { heap::clear(array.0 + offset::ELEMENTS..array.0 + sequence_size(header, length)) };
    Array(array)
}

/// Compiled code has checked the index of this and the next.
#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_array_get(array: Array, index: u32) -> Value {
    array.get(index as usize)
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_array_set(array: Array, index: u32, value: Value) {
    array.set(index as usize, value);
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_array_unset(array: Array, index: i32) {
    array.set(check_index(index, array.len()), Value::UNSET);
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_array_copy(source: Array, from: i32, target: Array, to: i32, count: i32) {
    let range = check_range(from, i64::from(from) + i64::from(count), source.len());
    let start = check_range(to, i64::from(to) + i64::from(count), target.len()).start;
    target.copy_from(start, source, range);
}

fn new_frozen(length: usize) -> Array {
    Array(new_sequence(header::REF_ARRAY, length))
}

/// `write` must set all the elements.
#[inline(always)]
fn frozen_of(length: usize, write: impl FnOnce(&mut [Value])) -> Array {
    let frozen = new_frozen(length);
    // SAFETY: these are the elements of the new array.
    unsafe {
        let first = frozen.0.field::<Value>(offset::ELEMENTS);
        write(slice::from_raw_parts_mut(first, length));
        heap::note_stores(first.cast(), length);
    }
    frozen
}

/// Most nodes are short, and two overlapping moves beat a call of `memcpy`.
#[inline(always)]
fn copy_words(target: &mut [Value], source: &[Value]) {
    match source.len() {
        0 => {}
        1..=2 => copy_ends::<Value, 1>(target, source),
        3..=4 => copy_ends::<Value, 2>(target, source),
        5..=8 => copy_ends::<Value, 4>(target, source),
        _ => target.copy_from_slice(source),
    }
}

/// Copies the first `N` elements and the last `N`.
#[inline(always)]
pub(crate) fn copy_ends<Element: Copy, const N: usize>(target: &mut [Element], source: &[Element]) {
    let last = source.len() - N;
    target[..N].copy_from_slice(&source[..N]);
    target[last..last + N].copy_from_slice(&source[last..]);
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_frozen_empty() -> Array {
    new_frozen(0)
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_frozen_from_array(array: Array, from: i32, until: i32) -> Array {
    let range = check_range(from, until.into(), array.len());
    if array.header() == header::REF_ARRAY {
        let words = &array.words()[range];
        if words.contains(&Value::UNSET) {
            fail_unset();
        }
        return frozen_of(words.len(), |copy| copy_words(copy, words));
    }
    let frozen = new_frozen(range.len());
    frozen.copy_from(0, array, range);
    frozen
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_frozen_updated(old: Array, index: i32, value: Value) -> Array {
    let (index, old) = (check_index(index, old.len()), old.words());
    frozen_of(old.len(), |words| {
        copy_words(words, old);
        words[index] = value;
    })
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_frozen_inserted(old: Array, index: i32, value: Value) -> Array {
    let index = if index as usize == old.len() { old.len() } else { check_index(index, old.len()) };
    let (before, after) = old.words().split_at(index);
    frozen_of(old.len() + 1, |words| {
        copy_words(&mut words[..index], before);
        words[index] = value;
        copy_words(&mut words[index + 1..], after);
    })
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_frozen_removed(old: Array, index: i32) -> Array {
    let (index, old) = (check_index(index, old.len()), old.words());
    frozen_of(old.len() - 1, |words| {
        copy_words(&mut words[..index], &old[..index]);
        copy_words(&mut words[index..], &old[index + 1..]);
    })
}
