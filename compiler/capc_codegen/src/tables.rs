//! The read-only tables that the runtime consults: layouts for the collector, safepoints, and call sites.

use crate::compile::{Call, Unit};
use crate::elf::Placed;
use capc_machine::{Program, Ty};
use capc_runtime::abi::{BOX_SIZE, Image, WORD, fiber, header, offset, safepoint_hash};
use capc_span::{SourceMap, Span};
use rustc_hash::FxHashMap;
use std::{cmp::Reverse, mem::offset_of};

#[derive(Default)]
pub struct Tables<'a> {
    pub bytes: Vec<u8>,
    /// The fields of the `Image` that describe them, by offset.
    pub fields: Vec<(usize, u32)>,
    texts: FxHashMap<&'a str, u32>,
}

impl<'a> Tables<'a> {
    pub fn new(unit: &Unit<'a>, functions: &[Placed<'a>], sources: &'a SourceMap) -> Tables<'a> {
        let mut tables = Tables::default();
        tables.add_layouts(unit);
        tables.add_safepoints(functions);
        tables.add_call_sites(unit.program, functions, sources);
        tables
    }

    fn add(&mut self, numbers: impl IntoIterator<Item = u32>) -> u32 {
        let start = self.bytes.len().next_multiple_of(WORD);
        self.bytes.resize(start, 0);
        self.bytes.extend(numbers.into_iter().flat_map(u32::to_le_bytes));
        start as u32
    }

    fn text(&mut self, text: &'a str) -> u32 {
        if let Some(&offset) = self.texts.get(text) {
            return offset;
        }
        let offset = self.add([text.len() as u32]);
        self.bytes.extend(text.as_bytes());
        self.texts.insert(text, offset);
        offset
    }

    /// Each entry is an `abi::Layout`.
    fn add_layouts(&mut self, unit: &Unit<'a>) {
        let array = self.text("Array");
        let mut entries: Vec<[u32; 6]> = Vec::new();
        for header in (0..header::FIRST_RECORD).map(header::of_layout) {
            entries.push(if matches!(header, header::LONG | header::DOUBLE) {
                [0, 0, BOX_SIZE as u32, 0, array, 1]
            } else if header == header::FIBER {
                [1, self.add([fiber::REFERENCES, 0]), fiber::SIZE as u32, 0, self.text("Fiber"), 1]
            } else {
                let element_size = 1 << header::element_shift(header);
                [(header == header::REF_ARRAY).into(), 0, offset::ELEMENTS as u32, element_size, array, 1]
            });
        }
        for (layout, record) in unit.program.layouts.values().zip(unit.records.values()) {
            let mut halves = vec![0; record.size.div_ceil(64 * WORD) * 2];
            for (_, offset) in layout.fields.iter().zip(&record.offsets).filter(|&(&ty, _)| ty == Ty::Ref) {
                halves[offset / WORD / 32] |= 1 << (offset / WORD % 32);
            }
            let (low, high) = if halves.len() == 2 { (halves[0], halves[1]) } else { (1, self.add(halves)) };
            entries.push([low, high, record.size as u32, 0, self.text(&layout.name), layout.has_identity.into()]);
        }
        let layouts = self.add(entries.into_iter().flatten());
        self.fields.push((offset_of!(Image, layouts), layouts));
    }

    /// Each entry is an `abi::Safepoint`. At least half are empty, which keeps searches short.
    fn add_safepoints(&mut self, functions: &[Placed]) {
        let safepoints = || calls(functions).filter(|(_, _, call)| !call.roots.is_empty());
        let mask = (safepoints().count() * 2).next_power_of_two() - 1;
        let mut entries = vec![[0; 2]; mask + 1];
        let mut shared: FxHashMap<&[[u32; 2]], u32> = FxHashMap::default();
        for (return_address, _, Call { roots, .. }) in safepoints() {
            let counted = [roots.len() as u32].into_iter().chain(roots.iter().flatten().copied());
            let runs = *shared.entry(roots).or_insert_with(|| self.add(counted));
            let mut index = safepoint_hash(return_address) as usize & mask;
            while entries[index][0] != 0 {
                index = (index + 1) & mask;
            }
            entries[index] = [return_address, runs];
        }
        let table = self.add(entries.into_iter().flatten());
        self.fields.extend([(offset_of!(Image, safepoints), table), (offset_of!(Image, safepoint_mask), mask as u32)]);
    }

    /// Each entry is an `abi::CallSite`.
    fn add_call_sites(&mut self, program: &'a Program, functions: &[Placed<'a>], sources: &'a SourceMap) {
        let definitions = Definitions::new(program);
        let mut entries: Vec<[u32; 6]> = Vec::new();
        for (return_address, placed, call) in calls(functions).filter(|(_, _, call)| sources.is_user_code(call.span)) {
            let file = &sources[call.span.file];
            let position = file.position(call.span.start);
            let name = self.text(definitions.around(call.span).unwrap_or(&placed.function.name));
            entries.push([
                return_address,
                name,
                self.text(&file.path),
                position.line,
                position.column,
                call.is_try.into(),
            ]);
        }
        self.fields.push((offset_of!(Image, call_site_count), entries.len() as u32));
        let table = self.add(entries.into_iter().flatten());
        self.fields.push((offset_of!(Image, call_sites), table));
    }
}

/// Every call in order, with its return address.
fn calls<'p, 'a>(functions: &'p [Placed<'a>]) -> impl Iterator<Item = (u32, &'p Placed<'a>, &'a Call)> {
    functions.iter().flat_map(|placed| {
        placed.code.calls.iter().map(move |call| (placed.offset + call.return_address, placed, call))
    })
}

/// The source's definitions in order, each with the index of the one around it.
struct Definitions<'a>(Vec<(Span, &'a str, Option<usize>)>);

impl<'a> Definitions<'a> {
    fn new(program: &'a Program) -> Definitions<'a> {
        let mut sorted: Vec<_> = program.definitions.iter().collect();
        sorted.sort_by_key(|(span, _)| (span.file, span.start, Reverse(span.end)));
        let mut definitions = Definitions(Vec::new());
        for (span, name) in sorted {
            let outer = definitions.innermost(definitions.0.len(), *span);
            definitions.0.push((*span, name, outer));
        }
        definitions
    }

    /// Among the first `count`, which start no later than `span`.
    fn innermost(&self, count: usize, span: Span) -> Option<usize> {
        std::iter::successors(count.checked_sub(1), |&index| self.0[index].2)
            .find(|&index| self.0[index].0.contains(span))
    }

    fn around(&self, span: Span) -> Option<&'a str> {
        let count = self.0.partition_point(|(extent, ..)| (extent.file, extent.start) <= (span.file, span.start));
        self.innermost(count, span).map(|index| self.0[index].1)
    }
}
