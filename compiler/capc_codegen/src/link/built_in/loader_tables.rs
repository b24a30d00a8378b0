//! The sections that the dynamic loader reads: what to import, in which version, and where to put it.

use super::LOADER;
use super::c_library::Needs;
use super::image::{Image, Place, Pointee};
use cranelift_object::object::write::StringId;
use cranelift_object::object::write::elf::{Rel, SectionHeader, Sym, Vernaux, Verneed, Writer};
use cranelift_object::object::{LittleEndian, elf};
use std::ops::Range;

/// The numbers below it mean that a symbol has no version.
const FIRST_VERSION: u16 = 2;
/// Entry 0 of a table of symbols is no symbol.
const FIRST_IMPORT: u32 = 1;
const HAS_ADDENDS: bool = true;
const RELOCATION_SIZE: usize = size_of::<elf::Rela64<LittleEndian>>();
const PATH_SIZE: usize = LOADER.len() + 1;

/// Where each table lies. They come first in the file, in this order.
pub struct LoaderTables {
    path: usize,
    hash: usize,
    symbols: usize,
    strings: Range<usize>,
    symbol_versions: usize,
    needed_versions: usize,
    relocations: Range<usize>,
    path_name: StringId,
    relocations_name: StringId,
}

impl LoaderTables {
    pub fn reserve<'a>(writer: &mut Writer<'a>, image: &Image<'a>, needs: &'a Needs) -> LoaderTables {
        let (path_name, relocations_name) =
            (writer.add_section_name(b".interp"), writer.add_section_name(b".rela.dyn"));
        writer.reserve_section_index();
        writer.reserve_gnu_hash_section_index();
        writer.reserve_dynsym_section_index();
        writer.reserve_dynstr_section_index();
        writer.reserve_gnu_versym_section_index();
        writer.reserve_gnu_verneed_section_index();
        writer.reserve_section_index();
        for name in &image.imports {
            writer.add_dynamic_string(name);
            writer.reserve_dynamic_symbol_index();
        }
        for version in &needs.versions {
            writer.add_dynamic_string(version.library.as_bytes());
            writer.add_dynamic_string(&version.name);
        }
        LoaderTables {
            path: writer.reserve(PATH_SIZE, 1),
            // An executable exports nothing, so its table of hashes is the least that is valid.
            hash: writer.reserve_gnu_hash(1, 1, 0),
            symbols: writer.reserve_dynsym(),
            strings: writer.reserve_dynstr()..writer.reserved_len(),
            symbol_versions: writer.reserve_gnu_versym(),
            needed_versions: writer.reserve_gnu_verneed(needs.by_library().count(), needs.versions.len()),
            relocations: writer.reserve_relocations(image.pointers.len(), HAS_ADDENDS)..writer.reserved_len(),
            path_name,
            relocations_name,
        }
    }

    /// Where the loader's own path lies.
    pub fn path(&self) -> Range<usize> {
        self.path..self.path + PATH_SIZE
    }

    pub fn end(&self) -> usize {
        self.relocations.end
    }

    /// The entries of `.dynamic` that follow the names of the libraries.
    pub fn directory(&self, needs: &Needs) -> Vec<(i64, usize)> {
        vec![
            (elf::DT_GNU_HASH, self.hash),
            (elf::DT_SYMTAB, self.symbols),
            (elf::DT_SYMENT, size_of::<elf::Sym64<LittleEndian>>()),
            (elf::DT_STRTAB, self.strings.start),
            (elf::DT_STRSZ, self.strings.len()),
            (elf::DT_VERSYM, self.symbol_versions),
            (elf::DT_VERNEED, self.needed_versions),
            (elf::DT_VERNEEDNUM, needs.by_library().count()),
            (elf::DT_RELA, self.relocations.start),
            (elf::DT_RELASZ, self.relocations.len()),
            (elf::DT_RELAENT, RELOCATION_SIZE),
            (elf::DT_FLAGS_1, (elf::DF_1_PIE | elf::DF_1_NOW) as usize),
            // The loader tells a debugger here which libraries it has loaded.
            (elf::DT_DEBUG, 0),
            (elf::DT_NULL, 0),
        ]
    }

    pub fn write<'a>(writer: &mut Writer<'a>, image: &Image<'a>, needs: &'a Needs, address: impl Fn(Place) -> usize) {
        writer.write(LOADER.as_bytes());
        writer.write(&[0]);
        writer.write_gnu_hash(FIRST_IMPORT + image.imports.len() as u32, 0, 1, 1, 0, |_| 0);
        writer.write_null_dynamic_symbol();
        for (name, found) in image.imports.iter().zip(&needs.found) {
            writer.write_dynamic_symbol(&Sym {
                name: Some(writer.get_dynamic_string(name)),
                section: None,
                st_info: elf::STB_GLOBAL << 4 | if found.is_function { elf::STT_FUNC } else { elf::STT_OBJECT },
                st_other: elf::STV_DEFAULT,
                st_shndx: elf::SHN_UNDEF,
                st_value: 0,
                st_size: 0,
            });
        }
        writer.write_dynstr();
        write_versions(writer, needs);
        writer.write_align_relocation();
        for pointer in &image.pointers {
            let (r_type, r_sym, r_addend) = match pointer.target {
                Pointee::Own(place) => (elf::R_X86_64_RELATIVE, 0, address(place) as i64 + pointer.addend),
                Pointee::Imported(index) => (elf::R_X86_64_64, FIRST_IMPORT + index as u32, pointer.addend),
            };
            writer
                .write_relocation(HAS_ADDENDS, &Rel { r_offset: address(pointer.at) as u64, r_sym, r_type, r_addend });
        }
    }

    pub fn write_section_headers(&self, writer: &mut Writer) {
        let header = |name, sh_type, range: Range<usize>| SectionHeader {
            name: Some(name),
            sh_type,
            sh_flags: elf::SHF_ALLOC.into(),
            sh_addr: range.start as u64,
            sh_offset: range.start as u64,
            sh_size: range.len() as u64,
            sh_link: 0,
            sh_info: 0,
            sh_addralign: 1,
            sh_entsize: 0,
        };
        writer.write_section_header(&header(self.path_name, elf::SHT_PROGBITS, self.path()));
        writer.write_gnu_hash_section_header(self.hash as u64);
        writer.write_dynsym_section_header(self.symbols as u64, FIRST_IMPORT);
        writer.write_dynstr_section_header(self.strings.start as u64);
        writer.write_gnu_versym_section_header(self.symbol_versions as u64);
        writer.write_gnu_verneed_section_header(self.needed_versions as u64);
        let sh_link = writer.dynsym_index().0;
        writer.write_section_header(&SectionHeader {
            sh_link,
            sh_addralign: 8,
            sh_entsize: RELOCATION_SIZE as u64,
            ..header(self.relocations_name, elf::SHT_RELA, self.relocations.clone())
        });
    }
}

fn write_versions<'a>(writer: &mut Writer<'a>, needs: &'a Needs) {
    writer.write_null_gnu_versym();
    needs.found.iter().for_each(|found| writer.write_gnu_versym(FIRST_VERSION + found.version as u16));
    writer.write_align_gnu_verneed();
    let mut numbers = FIRST_VERSION..;
    for versions in needs.by_library() {
        let file = writer.get_dynamic_string(versions[0].library.as_bytes());
        writer.write_gnu_verneed(&Verneed { version: elf::VER_NEED_CURRENT, aux_count: versions.len() as u16, file });
        for (version, index) in versions.iter().zip(&mut numbers) {
            writer.write_gnu_vernaux(&Vernaux { flags: 0, index, name: writer.get_dynamic_string(&version.name) });
        }
    }
}
