//! The layouts that compiled code and the runtime agree on.

pub mod fiber;
pub mod packed;

/// An object's address is even, and any other word odd. The first seven are low halves, under a 32-bit payload.
pub mod tag {
    pub const INT: u32 = 1;
    pub const CHAR: u32 = 9;
    pub const BOOLEAN: u32 = 17;
    pub const BYTE: u32 = 25;
    pub const UNIT: u32 = 33;
    pub const SHORT: u32 = 41;
    /// The payload is its bits.
    pub const FLOAT: u32 = 49;
    /// The low three bits of a `packed` number.
    pub const LONG: u32 = 3;
    pub const DOUBLE: u32 = 5;
    /// The low three bits of a capability. The rest is a number of the platform's, or the address of a `TryRecord`.
    pub const OPAQUE: u32 = 7;
}

/// An object starts with a 32-bit header: the index of its `Layout`, doubled, plus one. A forwarding address is even.
pub mod header {
    pub const fn of_layout(index: u32) -> u32 {
        index * 2 + 1
    }

    /// One byte a character. Every string whose characters are all below 256 is narrow.
    pub const NARROW_STRING: u32 = of_layout(0);
    pub const WIDE_STRING: u32 = of_layout(1);
    /// The arrays are in the order of their kinds.
    pub const REF_ARRAY: u32 = of_layout(2);
    pub const BOOLEAN_ARRAY: u32 = of_layout(3);
    pub const BYTE_ARRAY: u32 = of_layout(4);
    pub const CHAR_ARRAY: u32 = of_layout(5);
    pub const INT_ARRAY: u32 = of_layout(6);
    pub const LONG_ARRAY: u32 = of_layout(7);
    pub const DOUBLE_ARRAY: u32 = of_layout(8);
    pub const SHORT_ARRAY: u32 = of_layout(9);
    pub const FLOAT_ARRAY: u32 = of_layout(10);
    pub const LONG: u32 = of_layout(11);
    pub const DOUBLE: u32 = of_layout(12);
    pub const FIBER: u32 = of_layout(13);
    /// The index of the program's first own layout.
    pub const FIRST_RECORD: u32 = 14;

    pub const fn of_array(kind: u32) -> u32 {
        REF_ARRAY + 2 * kind
    }

    /// The base-two logarithm of the size of a string's or an array's elements.
    pub const fn element_shift(header: u32) -> u32 {
        match header {
            NARROW_STRING | BOOLEAN_ARRAY | BYTE_ARRAY => 0,
            SHORT_ARRAY => 1,
            WIDE_STRING | CHAR_ARRAY | INT_ARRAY | FLOAT_ARRAY => 2,
            _ => 3,
        }
    }
}

/// Offsets in an object.
pub mod offset {
    /// A string's cached hash or an identity hash, zero until it is asked for; or a record's field.
    pub const HASH: usize = 4;
    pub const LENGTH: usize = 8;
    pub const BOXED: usize = 8;
    pub const ELEMENTS: usize = 16;
}

pub const WORD: usize = 8;
pub const BOX_SIZE: usize = 16;

/// The size in bytes of a string or an array.
#[inline(always)]
pub const fn sequence_size(header: u32, length: usize) -> usize {
    offset::ELEMENTS + (length << header::element_shift(header)).next_multiple_of(WORD)
}

/// This bit is clear in every address of the nursery, and set just below it. So allocation needs no limit to compare with.
pub const NURSERY_FULL: usize = 1 << 30;

/// Compiled code touches the stack this far below its frame before it calls the runtime, so that the stack never
/// overflows in the middle of a runtime function.
pub const RUNTIME_STACK: usize = 64 << 10;

/// Where start-up puts the program's static objects, globals and method tables. x86-64 can hold so low an address in
/// an instruction, which saves a register wherever code compares with `Nil`.
pub const DATA_ADDRESS: usize = 0x7000_0000;

/// Where the old space starts. It lies low, so that the heap fits an address space of 39 bits, and valgrind's of 37.
pub const OLD_ADDRESS: usize = 16 << 30;
/// The old space has a bitmap with a bit for each word, and so a word for each block of this many bytes.
pub const BLOCK: usize = 64 * WORD;
/// The bitmap's word for an address is at `BITMAP_ORIGIN + address / BLOCK * WORD`. This too fits in an instruction.
pub const BITMAP_ORIGIN: usize = 0x7f00_0000;

/// The symbol of the program's `Image`.
pub const IMAGE_SYMBOL: &str = "capc_image";
/// The symbol of the runtime's state, which starts with `Registers`.
pub const STATE_SYMBOL: &str = "capc_state";

#[repr(C)]
pub struct Registers {
    /// The youngest object. It falls with each allocation, until it has the bit `NURSERY_FULL`.
    /// While compiled code runs, a machine register holds it instead.
    pub heap_pointer: usize,
    /// The runtime's record of the running stack.
    pub stack: *mut u8,
}

/// Lies in the frame of a `try`.
#[repr(C)]
pub struct TryRecord {
    pub handler: usize,
    pub stack_pointer: usize,
    pub frame_pointer: usize,
    /// For a finalizer, the next one out.
    pub outer: *mut TryRecord,
}

/// What the runtime knows about the program. A `u32` named for a table or a text is an offset from `tables`.
#[repr(C)]
pub struct Image {
    pub entry: usize,
    pub code: usize,
    pub tables: *const u8,
    /// What belongs at `DATA_ADDRESS`.
    pub data: *const u8,
    pub data_size: usize,
    /// Null unless the program was built with narrowed grants or `--sandbox`.
    pub confinement: *const Confinement,
    /// How many words at the start of the data are globals that hold references.
    pub root_count: u32,
    pub layouts: u32,
    /// A hash table of `Safepoint`s with linear probing.
    pub safepoints: u32,
    /// Its size, which is a power of two, less one.
    pub safepoint_mask: u32,
    /// `CallSite`s, in order of address.
    pub call_sites: u32,
    pub call_site_count: u32,
}

#[repr(C)]
pub struct Confinement {
    /// Start-up calls it before any compiled code.
    pub enter: extern "C" fn(&Confinement),
    /// The text of the `Grants`.
    pub grants: *const u8,
    pub grants_size: usize,
}

#[repr(C)]
pub struct Layout {
    /// Bit `n` says that word `n` is a reference. Bit 0 says that the other bits do not tell: it is an array of
    /// references; or a fiber or a record of more than 64 words, and then the high half is the offset of as many masks as it needs.
    pub references: u64,
    /// In bytes, without any elements.
    pub size: u32,
    /// In bytes, or zero for a record.
    pub element_size: u32,
    /// A text is a `u32` length and then UTF-8.
    pub name: u32,
    pub has_identity: u32,
}

/// A call during which the collector may run and the caller holds references.
#[repr(C)]
pub struct Safepoint {
    /// From `Image::code`. Zero marks an empty entry.
    pub return_address: u32,
    /// A `u32` count, and then that many `Run`s.
    pub runs: u32,
}

/// Neighbouring stack slots that hold references.
#[repr(C)]
pub struct Run {
    /// How far the first lies below the frame pointer, in bytes.
    pub depth: u32,
    pub count: u32,
}

/// A call in the user's code.
#[repr(C)]
pub struct CallSite {
    pub return_address: u32,
    pub function: u32,
    pub path: u32,
    pub line: u32,
    pub column: u32,
    /// Whether it calls the body of a `try`, which the source shows as part of the same function.
    pub is_try: u32,
}

/// Where the search for a `Safepoint` starts, before masking.
pub const fn safepoint_hash(return_address: u32) -> u32 {
    ((return_address as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}
