//! The sections and symbols of the object files, each in one table.

use cranelift_object::object::read::elf::{FileHeader, SectionHeader, Sym};
use cranelift_object::object::{LittleEndian, elf};
use rustc_hash::FxHashMap;

pub type Elf = elf::FileHeader64<LittleEndian>;

/// What a section holds, in the order in which an executable has them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    Code,
    Constants,
    UnwindTables,
    /// Constants that the loader fills in.
    Pointers,
    Variables,
    Zeros,
    Debugging,
}

pub struct Section<'a> {
    pub name: &'a [u8],
    /// Nothing if executables have no use for the section.
    pub contents: Option<Contents>,
    /// Empty for zeros.
    pub bytes: &'a [u8],
    pub size: usize,
    pub alignment: usize,
    relocations: &'a [elf::Rela64<LittleEndian>],
    /// Where its object's symbols start.
    first_symbol: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Definition<'a> {
    In {
        section: usize,
        offset: usize,
    },
    Imported(&'a [u8]),
    /// A file's name or a plain number.
    Nowhere,
}

pub struct Symbol<'a> {
    pub name: &'a [u8],
    pub definition: Definition<'a>,
    pub entry: &'a elf::Sym64<LittleEndian>,
}

#[derive(Clone, Copy)]
pub struct Relocation<'a> {
    pub offset: usize,
    pub kind: u32,
    pub target: Definition<'a>,
    pub addend: i64,
}

#[derive(Default)]
pub struct Inputs<'a> {
    pub sections: Vec<Section<'a>>,
    pub symbols: Vec<Symbol<'a>>,
    globals: FxHashMap<&'a [u8], Definition<'a>>,
}

impl<'a> Inputs<'a> {
    pub fn read(objects: [&'a [u8]; 2]) -> Option<Inputs<'a>> {
        let mut inputs = Inputs::default();
        objects.into_iter().try_for_each(|object| inputs.add(object))?;
        for symbol in &mut inputs.symbols {
            if let Definition::Imported(name) = symbol.definition
                && let Some(&definition) = inputs.globals.get(name)
            {
                symbol.definition = definition;
            }
        }
        Some(inputs)
    }

    pub fn global(&self, name: &[u8]) -> Option<Definition<'a>> {
        self.globals.get(name).copied()
    }

    pub fn relocations(&self, section: usize) -> impl Iterator<Item = Relocation<'a>> {
        let Section { relocations, first_symbol, .. } = self.sections[section];
        let is_mips = false;
        relocations.iter().map(move |entry| Relocation {
            offset: entry.r_offset.get(LittleEndian) as usize,
            kind: entry.r_type(LittleEndian, is_mips),
            target: self.symbols[first_symbol + entry.r_sym(LittleEndian, is_mips) as usize].definition,
            addend: entry.r_addend.get(LittleEndian),
        })
    }

    fn add(&mut self, object: &'a [u8]) -> Option<()> {
        let header = Elf::parse(object).ok().filter(|header| header.e_machine(LittleEndian) == elf::EM_X86_64)?;
        let table = header.sections(LittleEndian, object).ok()?;
        let (first_section, first_symbol) = (self.sections.len(), self.symbols.len());
        for header in table.iter() {
            let name = table.section_name(LittleEndian, header).unwrap_or_default();
            let is_loaded = header.sh_flags(LittleEndian) & u64::from(elf::SHF_ALLOC) != 0;
            let is_excluded = header.sh_flags(LittleEndian) & u64::from(elf::SHF_EXCLUDE) != 0;
            let contents = match name {
                _ if is_loaded => Some(loaded_contents(name, header)?),
                _ if name.starts_with(b".debug_") && !is_excluded => Some(Contents::Debugging),
                _ => None,
            };
            self.sections.push(Section {
                name,
                contents,
                bytes: header.data(LittleEndian, object).ok()?,
                size: header.sh_size(LittleEndian) as usize,
                alignment: header.sh_addralign(LittleEndian).max(1) as usize,
                relocations: &[],
                first_symbol,
            });
        }
        for header in table.iter() {
            if let Some((relocations, _)) = header.rela(LittleEndian, object).ok()? {
                self.sections[first_section + header.sh_info(LittleEndian) as usize].relocations = relocations;
            }
        }
        let symbols = table.symbols(LittleEndian, object, elf::SHT_SYMTAB).ok()?;
        for (index, entry) in symbols.enumerate() {
            let name = symbols.symbol_name(LittleEndian, entry).ok()?;
            let offset = entry.st_value(LittleEndian) as usize;
            let definition = match symbols.symbol_section(LittleEndian, entry, index).ok()? {
                Some(section) => Definition::In { section: first_section + section.0, offset },
                None if entry.is_undefined(LittleEndian) && !entry.is_local() => Definition::Imported(name),
                None => Definition::Nowhere,
            };
            if !entry.is_local() && !entry.is_undefined(LittleEndian) {
                self.globals.insert(name, definition);
            }
            self.symbols.push(Symbol { name, definition, entry });
        }
        Some(())
    }
}

fn loaded_contents(name: &[u8], header: &elf::SectionHeader64<LittleEndian>) -> Option<Contents> {
    let has = |flag: u32| header.sh_flags(LittleEndian) & u64::from(flag) != 0;
    match header.sh_type(LittleEndian) {
        _ if has(elf::SHF_TLS) => None,
        _ if name == b".eh_frame" => Some(Contents::UnwindTables),
        elf::SHT_NOBITS => Some(Contents::Zeros),
        elf::SHT_PROGBITS if has(elf::SHF_EXECINSTR) => Some(Contents::Code),
        elf::SHT_PROGBITS if name.starts_with(b".data.rel.ro") => Some(Contents::Pointers),
        elf::SHT_PROGBITS if has(elf::SHF_WRITE) => Some(Contents::Variables),
        elf::SHT_PROGBITS | elf::SHT_NOTE => Some(Contents::Constants),
        _ => None,
    }
}
