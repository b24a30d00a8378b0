//! Puts code, data, tables and debugging information together as an ELF object file.

use crate::compile::{Code, Unit};
use crate::symbol::Symbol;
use crate::tables::Tables;
use crate::target::Target;
use crate::{Error, dwarf};
use capc_lower::machine::{FuncId, Function};
use capc_runtime::abi::{IMAGE_SYMBOL, Image, WORD};
use capc_span::SourceMap;
use cranelift_codegen::binemit::Reloc;
use cranelift_entity::{EntityRef, PrimaryMap};
use object::write::{self, Object, SectionId, StandardSection, SymbolId, SymbolSection};
use object::{
    Architecture, RelocationEncoding, RelocationFlags, RelocationKind, SectionKind, SymbolKind, SymbolScope, elf,
};
use rustc_hash::FxHashMap;
use std::mem::offset_of;

const FUNCTION_ALIGNMENT: usize = 32;

/// A function, and where its code lies in the text section.
pub struct Placed<'a> {
    pub function: &'a Function,
    pub code: &'a Code,
    pub offset: u32,
}

struct Writer {
    object: Object<'static>,
    text: SectionId,
    functions: Vec<SymbolId>,
    imports: FxHashMap<Symbol, SymbolId>,
}

pub fn write(unit: &Unit, code: &PrimaryMap<FuncId, Code>, sources: &SourceMap) -> Result<Vec<u8>, Error> {
    let mut object = new_object(unit.target);
    let [text, data, constants] = [StandardSection::Text, StandardSection::Data, StandardSection::ReadOnlyData]
        .map(|kind| object.section_id(kind));
    let [text_start, data_start, constants_start] =
        [text, data, constants].map(|section| object.section_symbol(section));
    let mut writer = Writer { object, text, functions: Vec::new(), imports: FxHashMap::default() };
    let placed: Vec<Placed> = code.iter().map(|(id, code)| writer.place(&unit.program.functions[id], code)).collect();
    for function in &placed {
        writer.relocate(function)?;
    }
    let Writer { mut object, functions, .. } = writer;

    let tables = Tables::new(unit, &placed, sources);
    object.append_section_data(constants, &tables.bytes, WORD as u64);
    let mut image = [0; size_of::<Image>()];
    image[offset_of!(Image, data_size)..][..WORD].copy_from_slice(&unit.data.bytes.len().to_le_bytes());
    for (offset, number) in
        tables.fields.into_iter().chain([(offset_of!(Image, root_count), unit.data.root_count as u32)])
    {
        image[offset..][..size_of::<u32>()].copy_from_slice(&number.to_le_bytes());
    }
    object.append_section_data(data, &image, WORD as u64);
    let template = object.append_section_data(data, &unit.data.bytes, WORD as u64) as usize;
    let name = symbol(IMAGE_SYMBOL, SymbolKind::Data, SymbolSection::Section(data));
    object.add_symbol(write::Symbol { scope: SymbolScope::Linkage, size: image.len() as u64, ..name });

    let sections = [
        (offset_of!(Image, code), (text_start, 0)),
        (offset_of!(Image, tables), (constants_start, 0)),
        (offset_of!(Image, data), (data_start, template as i64)),
    ];
    let entry = unit.program.entry.map(|entry| (offset_of!(Image, entry), entry));
    let code_pointers = unit.data.functions.iter().map(|&(offset, id)| (template + offset, id)).chain(entry);
    for (offset, target) in code_pointers.map(|(offset, id)| (offset, (functions[id.index()], 0))).chain(sections) {
        add_address(&mut object, data, offset, WORD as u8, target)?;
    }
    dwarf::add(&mut object, text_start, &placed, sources)?;
    object.write().map_err(Error::internal)
}

fn new_object(target: Target) -> Object<'static> {
    let (architecture, e_flags) = match target {
        Target::X86_64 => (Architecture::X86_64, 0),
        Target::Aarch64 => (Architecture::Aarch64, 0),
        Target::Riscv64 => (Architecture::Riscv64, elf::EF_RISCV_FLOAT_ABI_DOUBLE),
    };
    let mut object = Object::new(object::BinaryFormat::Elf, architecture, object::Endianness::Little);
    object.flags = object::FileFlags::Elf { os_abi: elf::ELFOSABI_NONE, abi_version: 0, e_flags };
    // Without this section, linkers make the stack executable.
    object.add_section(Vec::new(), b".note.GNU-stack".to_vec(), SectionKind::Other);
    object
}

fn symbol(name: &str, kind: SymbolKind, section: SymbolSection) -> write::Symbol {
    let (scope, flags) = (SymbolScope::Compilation, object::SymbolFlags::None);
    write::Symbol { name: name.replace('\0', "").into(), value: 0, size: 0, kind, scope, weak: false, section, flags }
}

/// Makes `size` bytes of a section hold the address of a symbol, plus an addend.
pub fn add_address(
    object: &mut Object,
    section: SectionId,
    offset: usize,
    size: u8,
    (symbol, addend): (SymbolId, i64),
) -> Result<(), Error> {
    let flags = RelocationFlags::Generic {
        kind: RelocationKind::Absolute,
        encoding: RelocationEncoding::Generic,
        size: size * 8,
    };
    object
        .add_relocation(section, write::Relocation { offset: offset as u64, symbol, addend, flags })
        .map_err(Error::internal)
}

impl Writer {
    fn place<'a>(&mut self, function: &'a Function, code: &'a Code) -> Placed<'a> {
        let value =
            self.object.append_section_data(self.text, &code.bytes, code.alignment.max(FUNCTION_ALIGNMENT) as u64);
        let name = symbol(&function.name, SymbolKind::Text, SymbolSection::Section(self.text));
        self.functions.push(self.object.add_symbol(write::Symbol { value, size: code.bytes.len() as u64, ..name }));
        Placed { function, code, offset: value as u32 }
    }

    fn resolve(&mut self, target: Symbol) -> SymbolId {
        if let Symbol::Function(id) = target {
            return self.functions[id.index()];
        }
        let import = || {
            let name = symbol(&target.import().unwrap_or_default(), SymbolKind::Unknown, SymbolSection::Undefined);
            self.object.add_symbol(write::Symbol { scope: SymbolScope::Dynamic, ..name })
        };
        *self.imports.entry(target).or_insert_with(import)
    }

    fn relocate(&mut self, placed: &Placed) -> Result<(), Error> {
        for relocation in &placed.code.relocations {
            let symbol = match relocation.target {
                Ok(symbol) => self.resolve(symbol),
                // The second half of a RISC-V address names the first by a label.
                Err(offset) => {
                    let value = u64::from(placed.offset + offset);
                    let label = symbol(&format!(".L{value}"), SymbolKind::Label, SymbolSection::Section(self.text));
                    self.object.add_symbol(write::Symbol { value, ..label })
                }
            };
            let r_type = match relocation.kind {
                Reloc::X86CallPCRel4 | Reloc::X86CallPLTRel4 => elf::R_X86_64_PLT32,
                Reloc::X86PCRel4 => elf::R_X86_64_PC32,
                Reloc::Arm64Call => elf::R_AARCH64_CALL26,
                Reloc::Aarch64AdrPrelPgHi21 => elf::R_AARCH64_ADR_PREL_PG_HI21,
                Reloc::Aarch64AddAbsLo12Nc => elf::R_AARCH64_ADD_ABS_LO12_NC,
                Reloc::RiscvCallPlt => elf::R_RISCV_CALL_PLT,
                Reloc::RiscvPCRelHi20 => elf::R_RISCV_PCREL_HI20,
                Reloc::RiscvPCRelLo12I => elf::R_RISCV_PCREL_LO12_I,
                other => return Err(Error::Internal(format!("unexpected relocation {other}"))),
            };
            let (offset, addend) = (u64::from(placed.offset + relocation.offset), relocation.addend);
            let relocation = write::Relocation { offset, symbol, addend, flags: RelocationFlags::Elf { r_type } };
            self.object.add_relocation(self.text, relocation).map_err(Error::internal)?;
        }
        Ok(())
    }
}
