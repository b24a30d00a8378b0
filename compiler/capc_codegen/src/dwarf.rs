//! DWARF for debuggers and profilers: each function's name and extent, and the line of each instruction.

use crate::Error;
use crate::elf::Placed;
use capc_span::{FileId, SourceMap, Span};
use cranelift_object::object::write::{self, Object, StandardSection};
use cranelift_object::object::{RelocationEncoding, RelocationFlags, RelocationKind, SectionKind};
use gimli::write::{
    Address, AttributeValue, DwarfUnit, EndianVec, LineProgram, LineString, RelocateWriter, Relocation,
    RelocationTarget, Sections,
};
use gimli::{Encoding, LittleEndian, constants};
use rustc_hash::FxHashMap;

const ENCODING: Encoding = Encoding { format: gimli::Format::Dwarf32, version: 4, address_size: 8 };

#[derive(Clone)]
struct Section {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<Relocation>,
}

impl RelocateWriter for Section {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}

/// The only symbol is the start of the code.
fn code_address(offset: u32) -> Address {
    Address::Symbol { symbol: 0, addend: offset.into() }
}

/// A DWARF string is not empty and holds no NUL.
fn string(text: &str) -> Vec<u8> {
    if text.is_empty() { "?".into() } else { text.replace('\0', "").into() }
}

/// The module knows nothing of debugging sections, so they go straight into the object that it has finished.
pub fn add(object: &mut Object, functions: &[Placed], sources: &SourceMap) -> Result<(), Error> {
    let mut sections = Sections::new(Section { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() });
    describe(functions, sources).write(&mut sections).map_err(Error::internal)?;
    let mut ids = FxHashMap::default();
    sections.for_each(|name, section| {
        if !section.bytes.slice().is_empty() {
            let id = object.add_section(Vec::new(), name.name().into(), SectionKind::Debug);
            object.append_section_data(id, section.bytes.slice(), 1);
            ids.insert(name, id);
        }
        Ok::<(), Error>(())
    })?;
    let text = object.section_id(StandardSection::Text);
    sections.for_each(|name, section| {
        section.relocations.iter().try_for_each(|&Relocation { offset, size, target, addend, .. }| {
            let symbol = object.section_symbol(match target {
                RelocationTarget::Symbol(_) => text,
                RelocationTarget::Section(other) => ids[&other],
            });
            let (kind, encoding) = (RelocationKind::Absolute, RelocationEncoding::Generic);
            let flags = RelocationFlags::Generic { kind, encoding, size: size * 8 };
            let relocation = write::Relocation { offset: offset as u64, symbol, addend, flags };
            object.add_relocation(ids[&name], relocation).map_err(Error::internal)
        })
    })
}

fn describe(functions: &[Placed], sources: &SourceMap) -> DwarfUnit {
    let folder = string(&std::env::current_dir().unwrap_or_default().to_string_lossy());
    let name = string(sources.files().find(|(_, file)| !file.is_library).map_or("", |(_, file)| &file.path));
    let size = functions.last().map_or(0, |last| u64::from(last.offset) + last.code.bytes.len() as u64);
    let mut dwarf = DwarfUnit::new(ENCODING);
    let [folder_entry, name_entry] = [&folder, &name].map(|text| LineString::String(text.clone()));
    let program = LineProgram::new(ENCODING, Default::default(), folder_entry, None, name_entry, None);
    let mut lines = Lines { program, sources, files: FxHashMap::default() };

    let root = dwarf.unit.root();
    let unit = dwarf.unit.get_mut(root);
    unit.set(constants::DW_AT_producer, AttributeValue::String(concat!("capc ", env!("CARGO_PKG_VERSION")).into()));
    // Left to guess from `.cc`, debuggers would parse names as C++.
    unit.set(constants::DW_AT_language, AttributeValue::Language(constants::DW_LANG_C99));
    unit.set(constants::DW_AT_name, AttributeValue::String(name));
    unit.set(constants::DW_AT_comp_dir, AttributeValue::String(folder));
    unit.set(constants::DW_AT_low_pc, AttributeValue::Address(code_address(0)));
    unit.set(constants::DW_AT_high_pc, AttributeValue::Udata(size));
    for placed in functions {
        lines.add(placed);
        let id = dwarf.unit.add(root, constants::DW_TAG_subprogram);
        let entry = dwarf.unit.get_mut(id);
        entry.set(constants::DW_AT_name, AttributeValue::String(string(&placed.function.name)));
        entry.set(constants::DW_AT_low_pc, AttributeValue::Address(code_address(placed.offset)));
        entry.set(constants::DW_AT_high_pc, AttributeValue::Udata(placed.code.bytes.len() as u64));
        if let Some((file, line)) = lines.locate(placed.function.span) {
            entry.set(constants::DW_AT_decl_file, AttributeValue::FileIndex(Some(file)));
            entry.set(constants::DW_AT_decl_line, AttributeValue::Udata(line));
        }
    }
    dwarf.unit.line_program = lines.program;
    dwarf
}

struct Lines<'a> {
    program: LineProgram,
    sources: &'a SourceMap,
    files: FxHashMap<FileId, gimli::write::FileId>,
}

impl Lines<'_> {
    fn locate(&mut self, span: Span) -> Option<(gimli::write::FileId, u64)> {
        let source = self.sources.get(span.file)?;
        let folder = self.program.default_directory();
        let add = || self.program.add_file(LineString::String(string(&source.path)), folder, None);
        Some((*self.files.entry(span.file).or_insert_with(add), source.position(span.start).line.into()))
    }

    fn add(&mut self, placed: &Placed) {
        self.program.begin_sequence(Some(code_address(placed.offset)));
        let mut previous = None;
        for (index, &(offset, span)) in [(0, placed.function.span)].iter().chain(&placed.code.spans).enumerate() {
            let Some((file, line)) = self.locate(span) else { continue };
            // Debuggers take the second row for the end of the prologue, so it is there even for the same line.
            if previous.replace((file, line)) != Some((file, line)) || index == 1 {
                let row = self.program.row();
                (row.address_offset, row.file, row.line) = (offset.into(), file, line);
                self.program.generate_row();
            }
        }
        self.program.end_sequence(placed.code.bytes.len() as u64);
    }
}
