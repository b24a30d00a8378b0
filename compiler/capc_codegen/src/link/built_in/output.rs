//! Lays out the image and writes it as a position-independent executable. An address is the offset in the file.
//!
//! | Pages | Hold |
//! | --- | --- |
//! | read-only | the headers and the loader's tables |
//! | executable | `.text` |
//! | read-only | `.rodata` and `.eh_frame` |
//! | read-only once loaded | `.data.rel.ro` and `.dynamic` |
//! | writable | `.data` and `.bss` |

use super::c_library::Needs;
use super::image::{Form, Image, Part, Place};
use super::inputs::Contents;
use super::loader_tables::LoaderTables;
use cranelift_object::object::read::elf::Sym as _;
use cranelift_object::object::write::StringId;
use cranelift_object::object::write::elf::{FileHeader, ProgramHeader, SectionHeader, SectionIndex, Sym, Writer};
use cranelift_object::object::{Endianness, LittleEndian, elf};
use std::ops::Range;

const PAGE: usize = 4096;
const SEGMENTS: usize = 9;
const IS_64_BIT: bool = true;

/// Where everything lies in the file.
struct Layout {
    segment_table: Range<usize>,
    tables: LoaderTables,
    sections: Vec<Section>,
    dynamic: Range<usize>,
    symbol_names: Vec<StringId>,
}

/// That of one part of the image.
struct Section {
    name: StringId,
    index: SectionIndex,
    offset: usize,
    addresses: Range<usize>,
}

pub fn write<'a>(mut image: Image<'a>, needs: &'a Needs) -> Option<Vec<u8>> {
    let mut file = Vec::new();
    let mut writer = Writer::new(Endianness::Little, IS_64_BIT, &mut file);
    let layout = Layout::reserve(&mut writer, &image, needs);
    layout.patch(&mut image)?;
    layout.write_headers(&mut writer, &image)?;
    LoaderTables::write(&mut writer, &image, needs, |place| layout.address(place));
    layout.write_parts(&mut writer, &image, needs)?;
    layout.write_symbols(&mut writer, &image);
    layout.write_section_headers(&mut writer, &image);
    Some(file)
}

impl Layout {
    fn reserve<'a>(writer: &mut Writer<'a>, image: &Image<'a>, needs: &'a Needs) -> Layout {
        writer.reserve_file_header();
        let start = writer.reserved_len();
        writer.reserve_program_headers(SEGMENTS as u32);
        let segment_table = start..writer.reserved_len();
        let tables = LoaderTables::reserve(writer, image, needs);
        let (mut sections, mut dynamic) = (Vec::new(), 0..0);
        for part in &image.parts {
            sections.push(Section::reserve(writer, part));
            if part.contents == Contents::Pointers {
                writer.reserve_dynamic_section_index();
                let entries = needs.by_library().count() + tables.directory(needs).len();
                dynamic = writer.reserve_dynamic(entries)..writer.reserved_len();
            }
        }
        writer.reserve_symtab_section_index();
        writer.reserve_strtab_section_index();
        writer.reserve_shstrtab_section_index();
        let mut symbol_names = Vec::new();
        for (symbol, place) in &image.symbols {
            writer.reserve_symbol_index(Some(sections[place.part].index));
            symbol_names.push(writer.add_string(symbol.name));
        }
        writer.reserve_symtab();
        writer.reserve_strtab();
        writer.reserve_shstrtab();
        writer.reserve_section_headers();
        Layout { segment_table, tables, sections, dynamic, symbol_names }
    }

    fn address(&self, place: Place) -> usize {
        self.sections[place.part].addresses.start + place.offset
    }

    fn patch(&self, image: &mut Image) -> Option<()> {
        for patch in &image.patches {
            let target = self.address(patch.target) as i64 + patch.addend;
            let (value, size) = match patch.form {
                Form::Distance => (i32::try_from(target - self.address(patch.at) as i64).ok()?.into(), 4),
                Form::Unrelocated(size) => (target, size),
            };
            image.parts[patch.at.part].bytes[patch.at.offset..][..size].copy_from_slice(&value.to_le_bytes()[..size]);
        }
        Some(())
    }

    fn segments(&self) -> [ProgramHeader; SEGMENTS] {
        let segment = |p_type, access: u32, range: Range<usize>| ProgramHeader {
            p_type,
            p_flags: elf::PF_R | access,
            p_offset: range.start as u64,
            p_vaddr: range.start as u64,
            p_paddr: range.start as u64,
            p_filesz: range.len() as u64,
            p_memsz: range.len() as u64,
            p_align: if p_type == elf::PT_LOAD { PAGE as u64 } else { 1 },
        };
        let start = |contents: Contents| self.sections[contents as usize].addresses.start;
        let end = |contents: Contents| self.sections[contents as usize].addresses.end;
        let writable = segment(elf::PT_LOAD, elf::PF_W, start(Contents::Pointers)..end(Contents::Variables));
        [
            segment(elf::PT_PHDR, 0, self.segment_table.clone()),
            segment(elf::PT_INTERP, 0, self.tables.path()),
            segment(elf::PT_LOAD, 0, 0..self.tables.end()),
            segment(elf::PT_LOAD, elf::PF_X, start(Contents::Code)..end(Contents::Code)),
            segment(elf::PT_LOAD, 0, start(Contents::Constants)..end(Contents::UnwindTables)),
            ProgramHeader { p_memsz: (end(Contents::Zeros) - start(Contents::Pointers)) as u64, ..writable },
            segment(elf::PT_DYNAMIC, elf::PF_W, self.dynamic.clone()),
            segment(elf::PT_GNU_RELRO, 0, start(Contents::Pointers)..start(Contents::Variables)),
            // Without this, the stack would be executable.
            segment(elf::PT_GNU_STACK, elf::PF_W, 0..0),
        ]
    }

    fn write_headers(&self, writer: &mut Writer, image: &Image) -> Option<()> {
        let header = FileHeader {
            os_abi: elf::ELFOSABI_SYSV,
            abi_version: 0,
            e_type: elf::ET_DYN,
            e_machine: elf::EM_X86_64,
            e_entry: self.address(image.entry) as u64,
            e_flags: 0,
        };
        writer.write_file_header(&header).ok()?;
        writer.write_align_program_headers();
        self.segments().iter().for_each(|segment| writer.write_program_header(segment));
        Some(())
    }

    fn write_parts(&self, writer: &mut Writer, image: &Image, needs: &Needs) -> Option<()> {
        for (part, section) in image.parts.iter().zip(&self.sections) {
            writer.pad_until(section.offset);
            if part.contents != Contents::Zeros {
                writer.write(&part.bytes);
            }
            if part.contents == Contents::Pointers {
                writer.write_align_dynamic();
                for versions in needs.by_library() {
                    let library = writer.get_dynamic_string(versions[0].library.as_bytes());
                    writer.write_dynamic_string(elf::DT_NEEDED, library).ok()?;
                }
                for (tag, value) in self.tables.directory(needs) {
                    writer.write_dynamic(tag, value as u64).ok()?;
                }
            }
        }
        Some(())
    }

    fn write_symbols(&self, writer: &mut Writer, image: &Image) {
        writer.write_null_symbol();
        for (&(symbol, place), &name) in image.symbols.iter().zip(&self.symbol_names) {
            writer.write_symbol(&Sym {
                name: Some(name),
                section: Some(self.sections[place.part].index),
                st_info: symbol.entry.st_info(),
                st_other: symbol.entry.st_other(),
                st_shndx: 0,
                st_value: self.address(place) as u64,
                st_size: symbol.entry.st_size(LittleEndian),
            });
        }
        writer.write_strtab();
    }

    fn write_section_headers(&self, writer: &mut Writer, image: &Image) {
        writer.write_shstrtab();
        writer.write_null_section_header();
        self.tables.write_section_headers(writer);
        for (part, section) in image.parts.iter().zip(&self.sections) {
            writer.write_section_header(&section.header(part));
            if part.contents == Contents::Pointers {
                writer.write_dynamic_section_header(self.dynamic.start as u64);
            }
        }
        let locals = image.symbols.iter().filter(|(symbol, _)| symbol.entry.is_local()).count();
        writer.write_symtab_section_header(1 + locals as u32);
        writer.write_strtab_section_header();
        writer.write_shstrtab_section_header();
    }
}

impl Section {
    fn reserve<'a>(writer: &mut Writer<'a>, part: &Part<'a>) -> Section {
        let starts_page =
            matches!(part.contents, Contents::Code | Contents::Constants | Contents::Pointers | Contents::Variables);
        let size_in_file = if part.contents == Contents::Zeros { 0 } else { part.bytes.len() };
        let offset = writer.reserve(size_in_file, if starts_page { PAGE } else { part.alignment });
        let address = if part.contents == Contents::Debugging { 0 } else { offset };
        let (name, index) = (writer.add_section_name(part.name), writer.reserve_section_index());
        Section { name, index, offset, addresses: address..address + part.bytes.len() }
    }

    fn header(&self, part: &Part) -> SectionHeader {
        let flags = match part.contents {
            Contents::Code => elf::SHF_ALLOC | elf::SHF_EXECINSTR,
            Contents::Constants | Contents::UnwindTables => elf::SHF_ALLOC,
            Contents::Pointers | Contents::Variables | Contents::Zeros => elf::SHF_ALLOC | elf::SHF_WRITE,
            Contents::Debugging => 0,
        };
        SectionHeader {
            name: Some(self.name),
            sh_type: if part.contents == Contents::Zeros { elf::SHT_NOBITS } else { elf::SHT_PROGBITS },
            sh_flags: flags.into(),
            sh_addr: self.addresses.start as u64,
            sh_offset: self.offset as u64,
            sh_size: self.addresses.len() as u64,
            sh_link: 0,
            sh_info: 0,
            sh_addralign: part.alignment as u64,
            sh_entsize: 0,
        }
    }
}
