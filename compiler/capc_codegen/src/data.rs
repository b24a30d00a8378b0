//! Where fields lie in records, and the bytes of the program's static objects, globals and method tables.

use crate::symbol::Symbol;
use capc_lower::machine::*;
use capc_runtime::abi::{BOX_SIZE, Image, WORD, header, offset, tag};
use cranelift_entity::{PrimaryMap, SecondaryMap};

pub fn record_header(layout: LayoutId) -> u32 {
    header::of_layout(header::FIRST_RECORD + layout.as_u32())
}

/// How a scalar becomes a uniform word.
pub enum Wrapping {
    Tag(u32),
    /// With this header.
    Box(u32),
}

pub fn wrapping(scalar: Scalar) -> Wrapping {
    match scalar {
        Scalar::Boolean => Wrapping::Tag(tag::BOOLEAN),
        Scalar::Byte => Wrapping::Tag(tag::BYTE),
        Scalar::Char => Wrapping::Tag(tag::CHAR),
        Scalar::Int => Wrapping::Tag(tag::INT),
        Scalar::Long => Wrapping::Box(header::LONG),
        Scalar::Double => Wrapping::Box(header::DOUBLE),
    }
}

/// The bits of a constant, or the symbol whose address it is.
pub fn constant_bits(constant: Constant) -> Result<i64, Symbol> {
    Ok(match constant {
        Constant::I32(number) => number.into(),
        Constant::I64(number) => number,
        Constant::F64(number) => number.to_bits() as i64,
        Constant::Unset => 0,
        Constant::Unit => tag::UNIT.into(),
        Constant::Platform => tag::OPAQUE.into(),
        Constant::Tagged(scalar, payload) => match wrapping(scalar) {
            Wrapping::Tag(tag) => i64::from(payload) << 32 | i64::from(tag),
            Wrapping::Box(_) => unreachable!("a {scalar:?} has no tag"),
        },
        Constant::Function(function) => return Err(Symbol::Function(function)),
        Constant::Static(object) => return Err(Symbol::Static(object)),
    })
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
            if let Some(half) = spare_half.take_if(|_| ty == Ty::I32) {
                return half;
            }
            if ty == Ty::I32 {
                spare_half = Some(size + WORD / 2);
            }
            size += WORD;
            size - WORD
        };
        Record { offsets: layout.fields.iter().map(place).collect(), size }
    }
}

/// The writable section. It starts with room for the `Image`.
#[derive(Default)]
pub struct Data {
    pub bytes: Vec<u8>,
    /// The words that hold addresses.
    pub pointers: Vec<(usize, Symbol)>,
    /// The offset and the number of the globals that hold references.
    pub roots: (usize, usize),
    statics: SecondaryMap<StaticId, usize>,
    globals: SecondaryMap<GlobalId, usize>,
    tables: SecondaryMap<TableId, i64>,
}

/// How many places to try among the gaps of earlier method tables.
const PACKING_ATTEMPTS: usize = 32;

impl Data {
    pub fn new(program: &Program, records: &PrimaryMap<LayoutId, Record>) -> Data {
        let mut data = Data::default();
        data.reserve(size_of::<Image>());
        let (roots, others): (Vec<_>, Vec<_>) = program.globals.keys().partition(|&id| program.globals[id] == Ty::Ref);
        data.roots = (data.bytes.len(), roots.len());
        for global in roots.into_iter().chain(others) {
            data.globals[global] = data.reserve(WORD);
        }
        data.add_tables(program);
        for (id, object) in &program.statics {
            data.statics[id] = data.add_static(object, records);
        }
        data
    }

    pub fn offset(&self, symbol: Symbol) -> Option<i64> {
        match symbol {
            Symbol::Static(id) => Some(self.statics[id] as i64),
            Symbol::Global(id) => Some(self.globals[id] as i64),
            Symbol::Table(id) => Some(self.tables[id]),
            _ => None,
        }
    }

    pub fn put(&mut self, at: usize, bytes: &[u8]) {
        self.bytes[at..at + bytes.len()].copy_from_slice(bytes);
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
            Static::Record(layout, fields) => {
                let start = self.new_object(record_header(*layout), records[*layout].size);
                for (&field, offset) in fields.iter().zip(&records[*layout].offsets) {
                    let width = if field.ty() == Ty::I32 { WORD / 2 } else { WORD };
                    match constant_bits(field) {
                        Ok(bits) => self.put(start + offset, &bits.to_le_bytes()[..width]),
                        Err(symbol) => self.pointers.push((start + offset, symbol)),
                    }
                }
                start
            }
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
            self.tables[id] = (start + base * WORD) as i64 - i64::from(record_header(lowest)) * (WORD / 2) as i64;
        }
        for slot in slots {
            let at = self.reserve(WORD);
            self.pointers.extend(slot.map(|function| (at, Symbol::Function(function))));
        }
    }
}
