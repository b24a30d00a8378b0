//! Where fields lie in records, and the bytes of the program's static objects, globals and method tables.

use capc_machine::{Constant, FuncId, GlobalId, Layout, LayoutId, Program, Scalar, Static, StaticId, TableId, Ty};
use capc_runtime::abi::fiber::Pair;
use capc_runtime::abi::{BOX_SIZE, DATA_ADDRESS, WORD, header, offset, packed, tag};
use cranelift_entity::{PrimaryMap, SecondaryMap};

pub fn record_header(layout: LayoutId) -> u32 {
    header::of_layout(header::FIRST_RECORD + layout.as_u32())
}

fn packed_form(object: &Static) -> Option<u64> {
    match *object {
        Static::Long(number) => packed::from_long(number),
        Static::Double(number) => packed::from_double(number),
        Static::String(_) | Static::Record(..) => None,
    }
}

/// How a scalar becomes a uniform word.
pub enum Wrapping {
    Tag(u32),
    /// Packed under this tag if it fits, and else in a box with this header.
    Packed {
        tag: u32,
        header: u32,
    },
}

pub fn wrapping(scalar: Scalar) -> Wrapping {
    match scalar {
        Scalar::Boolean => Wrapping::Tag(tag::BOOLEAN),
        Scalar::Byte => Wrapping::Tag(tag::BYTE),
        Scalar::Short => Wrapping::Tag(tag::SHORT),
        Scalar::Char => Wrapping::Tag(tag::CHAR),
        Scalar::Int => Wrapping::Tag(tag::INT),
        Scalar::Long => Wrapping::Packed { tag: tag::LONG, header: header::LONG },
        Scalar::Float => Wrapping::Tag(tag::FLOAT),
        Scalar::Double => Wrapping::Packed { tag: tag::DOUBLE, header: header::DOUBLE },
    }
}

fn is_half_word(ty: Ty) -> bool {
    matches!(ty, Ty::I32 | Ty::F32)
}

pub struct Record {
    pub offsets: Vec<usize>,
    pub size: usize,
}

impl Record {
    /// Each field takes the first place that fits, so later fields never move earlier ones.
    pub fn new(layout: &Layout) -> Record {
        let mut size = WORD;
        let mut spare_half = (!layout.has_identity).then_some(offset::HASH);
        let place = |&ty: &Ty| {
            if is_half_word(ty) {
                if let Some(half) = spare_half.take() {
                    return half;
                }
                spare_half = Some(size + WORD / 2);
            }
            size += WORD;
            size - WORD
        };
        Record { offsets: layout.fields.iter().map(place).collect(), size }
    }
}

/// The bytes that belong at `DATA_ADDRESS`, and the address of each thing in them.
#[derive(Default)]
pub struct Data {
    pub bytes: Vec<u8>,
    /// The offsets of the words that hold the addresses of functions.
    pub functions: Vec<(usize, FuncId)>,
    pub root_count: usize,
    pub statics: PrimaryMap<StaticId, i64>,
    pub globals: SecondaryMap<GlobalId, i64>,
    /// Where the entry for header zero would be, with four bytes to a unit of the header.
    pub tables: SecondaryMap<TableId, i64>,
    /// The runtime's `Pair`, in a program that makes fibers.
    pub pair: Option<i64>,
}

fn address(offset: usize) -> i64 {
    (DATA_ADDRESS + offset) as i64
}

/// How many places to try among the gaps of earlier method tables.
const PACKING_ATTEMPTS: usize = 32;

impl Data {
    pub fn new(program: &Program, records: &PrimaryMap<LayoutId, Record>) -> Data {
        let mut data = Data::default();
        let (roots, others): (Vec<_>, Vec<_>) = program.globals.keys().partition(|&id| program.globals[id] == Ty::Ref);
        data.root_count = roots.len();
        for global in roots.into_iter().chain(others) {
            data.globals[global] = address(data.reserve(WORD));
        }
        data.pair = program.fiber_entry.map(|_| address(data.reserve(size_of::<Pair>())));
        data.add_tables(program);
        let starts: Vec<usize> = program.statics.values().map(|object| data.add_static(object, records)).collect();
        // Comparing strings may read a word past an empty one.
        data.reserve(WORD);
        let word = |(object, &start): (&Static, &usize)| packed_form(object).map_or(address(start), |word| word as i64);
        data.statics = program.statics.values().zip(&starts).map(word).collect();
        // Records may refer to each other, so their fields come once all addresses are known.
        for (object, start) in program.statics.values().zip(starts) {
            if let Static::Record(layout, fields) = object {
                for (&field, offset) in fields.iter().zip(&records[*layout].offsets) {
                    data.put_constant(start + offset, field);
                }
            }
        }
        data
    }

    /// The bits of a constant, or the function whose address it is.
    pub fn bits(&self, constant: Constant) -> Result<i64, FuncId> {
        Ok(match constant {
            Constant::I32(number) => number.into(),
            Constant::I64(number) => number,
            Constant::F32(number) => number.to_bits().into(),
            Constant::F64(number) => number.to_bits() as i64,
            Constant::Unset => 0,
            Constant::Unit => tag::UNIT.into(),
            Constant::Platform => tag::OPAQUE.into(),
            Constant::Tagged(scalar, payload) => match wrapping(scalar) {
                Wrapping::Tag(tag) => i64::from(payload) << 32 | i64::from(tag),
                Wrapping::Packed { .. } => unreachable!("a {scalar:?} has no tag"),
            },
            Constant::Static(object) => self.statics[object],
            Constant::Function(function) => return Err(function),
        })
    }

    fn put(&mut self, at: usize, bytes: &[u8]) {
        self.bytes[at..at + bytes.len()].copy_from_slice(bytes);
    }

    fn put_constant(&mut self, at: usize, constant: Constant) {
        let width = if is_half_word(constant.ty()) { WORD / 2 } else { WORD };
        match self.bits(constant) {
            Ok(bits) => self.put(at, &bits.to_le_bytes()[..width]),
            Err(function) => self.functions.push((at, function)),
        }
    }

    fn reserve(&mut self, size: usize) -> usize {
        let start = self.bytes.len();
        self.bytes.resize(start + size.next_multiple_of(WORD), 0);
        start
    }

    fn new_object(&mut self, header: u32, size: usize) -> usize {
        let start = self.reserve(size);
        self.put(start, &header.to_le_bytes());
        start
    }

    fn add_box(&mut self, header: u32, bytes: [u8; 8]) -> usize {
        let start = self.new_object(header, BOX_SIZE);
        self.put(start + offset::BOXED, &bytes);
        start
    }

    fn add_static(&mut self, object: &Static, records: &PrimaryMap<LayoutId, Record>) -> usize {
        match object {
            Static::Long(number) => self.add_box(header::LONG, number.to_le_bytes()),
            Static::Double(number) => self.add_box(header::DOUBLE, number.to_le_bytes()),
            Static::String(text) => {
                let codes = text.chars().map(u32::from);
                let is_narrow = codes.clone().all(|code| code < 256);
                let header = if is_narrow { header::NARROW_STRING } else { header::WIDE_STRING };
                let width = 1 << header::element_shift(header);
                let units: Vec<u8> = codes.flat_map(|code| code.to_le_bytes().into_iter().take(width)).collect();
                let start = self.new_object(header, offset::ELEMENTS + units.len());
                self.put(start + offset::LENGTH, &((units.len() / width) as u32).to_le_bytes());
                self.put(start + offset::ELEMENTS, &units);
                start
            }
            Static::Record(layout, _) => self.new_object(record_header(*layout), records[*layout].size),
        }
    }

    /// Row displacement: a table is indexed by layout, and the entries that it lacks may serve other tables.
    fn add_tables(&mut self, program: &Program) {
        let start = self.bytes.len();
        let mut slots: Vec<Option<FuncId>> = Vec::new();
        let mut first_gap = 0;
        for (id, entries) in &program.tables {
            let Some(lowest) = entries.iter().map(|&(layout, _)| layout).min() else { continue };
            let index = |base: usize, layout: LayoutId| base + (layout.as_u32() - lowest.as_u32()) as usize;
            let is_free = |slot: usize| slots.get(slot).is_none_or(Option::is_none);
            first_gap = (first_gap..).find(|&slot| is_free(slot)).unwrap_or(first_gap);
            let fits = |&base: &usize| entries.iter().all(|&(layout, _)| is_free(index(base, layout)));
            let base = (first_gap..).take(PACKING_ATTEMPTS).find(fits).unwrap_or(slots.len());
            for &(layout, function) in entries {
                slots.resize(slots.len().max(index(base, layout) + 1), None);
                slots[index(base, layout)] = Some(function);
            }
            self.tables[id] = address(start + base * WORD) - i64::from(record_header(lowest)) * (WORD / 2) as i64;
        }
        for slot in slots {
            let at = self.reserve(WORD);
            self.functions.extend(slot.map(|function| (at, function)));
        }
    }
}
