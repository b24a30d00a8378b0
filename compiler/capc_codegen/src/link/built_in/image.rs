//! What an executable holds, before anything has an address.

use super::inputs::{Contents, Definition, Inputs, Relocation, Symbol};
use super::unwind_tables;
use cranelift_object::object::elf;
use cranelift_object::object::read::elf::Sym;
use rustc_hash::FxHashMap;

/// Every executable has these parts, at the index of their contents. Those for debuggers follow.
const LOADED: [(Contents, &str); 6] = [
    (Contents::Code, ".text"),
    (Contents::Constants, ".rodata"),
    (Contents::UnwindTables, ".eh_frame"),
    (Contents::Pointers, ".data.rel.ro"),
    (Contents::Variables, ".data"),
    (Contents::Zeros, ".bss"),
];

/// `jmp [rip + 0]`, and padding.
const STUB: [u8; 8] = [0xff, 0x25, 0, 0, 0, 0, 0xcc, 0xcc];
const STUB_OPERAND: usize = 2;
/// An operand that ends its instruction counts from its own end.
const FROM_OPERAND_END: i64 = -4;
const MOV: u8 = 0x8b;
const LEA: u8 = 0x8d;

/// A section of the executable.
pub struct Part<'a> {
    pub name: &'a [u8],
    pub contents: Contents,
    pub bytes: Vec<u8>,
    pub alignment: usize,
}

#[derive(Clone, Copy, Default)]
pub struct Place {
    pub part: usize,
    pub offset: usize,
}

/// How a patch writes an address.
#[derive(Clone, Copy)]
pub enum Form {
    /// In 32 bits, from the patch itself.
    Distance,
    /// As it is in the file, in so many bytes. Only debuggers read these.
    Unrelocated(usize),
}

pub struct Patch {
    pub at: Place,
    pub form: Form,
    pub target: Place,
    pub addend: i64,
}

/// An address that only the loader can know.
pub struct Pointer {
    pub at: Place,
    pub target: Pointee,
    pub addend: i64,
}

#[derive(Clone, Copy)]
pub enum Pointee {
    Own(Place),
    /// An index of `Image::imports`.
    Imported(usize),
}

#[derive(Default)]
pub struct Image<'a> {
    pub parts: Vec<Part<'a>>,
    pub patches: Vec<Patch>,
    pub pointers: Vec<Pointer>,
    pub imports: Vec<&'a [u8]>,
    /// The local ones come first.
    pub symbols: Vec<(&'a Symbol<'a>, Place)>,
    pub entry: Place,
    /// Where each input section lies, if it is kept.
    places: Vec<Option<Place>>,
    slots: FxHashMap<Definition<'a>, Place>,
    stubs: FxHashMap<Definition<'a>, Place>,
}

impl Place {
    pub fn plus(self, distance: usize) -> Place {
        Place { offset: self.offset + distance, ..self }
    }
}

impl<'a> Image<'a> {
    pub fn gather(inputs: &'a Inputs<'a>, entry: Definition<'a>) -> Option<Image<'a>> {
        let parts = LOADED.map(|(contents, name)| Part::empty(name.as_bytes(), contents)).into();
        let mut image = Image { parts, places: vec![None; inputs.sections.len()], ..Image::default() };
        let kept = kept_sections(inputs, entry);
        for &index in &kept {
            let section = &inputs.sections[index];
            let part = image.part_for(section.contents?, section.name);
            let place = image.append(part, section.bytes, section.alignment);
            image.parts[part].bytes.resize(place.offset + section.size, 0);
            image.places[index] = Some(place);
        }
        for index in kept {
            let start = image.places[index]?;
            inputs.relocations(index).try_for_each(|it| image.relocate(start.plus(it.offset), it))?;
        }
        unwind_tables::add(&mut image, inputs)?;
        image.entry = image.place_of(entry)?;
        let named = inputs.symbols.iter().filter(|symbol| !symbol.name.is_empty() && !symbol.name.starts_with(b".L"));
        image.symbols = named.filter_map(|symbol| Some((symbol, image.place_of(symbol.definition)?))).collect();
        image.symbols.sort_by_key(|(symbol, _)| !symbol.entry.is_local());
        Some(image)
    }

    pub fn place_of(&self, definition: Definition) -> Option<Place> {
        let Definition::In { section, offset } = definition else { return None };
        Some(self.places[section]?.plus(offset))
    }

    pub fn append(&mut self, index: usize, bytes: &[u8], alignment: usize) -> Place {
        let part = &mut self.parts[index];
        let offset = part.bytes.len().next_multiple_of(alignment);
        part.alignment = part.alignment.max(alignment);
        part.bytes.resize(offset, 0);
        part.bytes.extend_from_slice(bytes);
        Place { part: index, offset }
    }

    fn part_for(&mut self, contents: Contents, name: &'a [u8]) -> usize {
        if contents != Contents::Debugging {
            return contents as usize;
        }
        self.parts.iter().position(|part| part.name == name).unwrap_or_else(|| {
            self.parts.push(Part::empty(name, contents));
            self.parts.len() - 1
        })
    }

    pub fn relocate(&mut self, at: Place, Relocation { kind, target, addend, .. }: Relocation<'a>) -> Option<()> {
        let is_imported = matches!(target, Definition::Imported(_));
        let (form, target) = match (kind, self.parts[at.part].contents) {
            (elf::R_X86_64_64, Contents::Pointers | Contents::Variables) => return self.point(at, target, addend),
            (elf::R_X86_64_64, Contents::Debugging) => (Form::Unrelocated(8), self.place_of(target)?),
            (elf::R_X86_64_32, Contents::Debugging) => (Form::Unrelocated(4), self.place_of(target)?),
            (elf::R_X86_64_PLT32, _) if is_imported => (Form::Distance, self.stub(target)?),
            (elf::R_X86_64_PC32 | elf::R_X86_64_PLT32, _) => (Form::Distance, self.place_of(target)?),
            (elf::R_X86_64_GOTPCREL | elf::R_X86_64_GOTPCRELX | elf::R_X86_64_REX_GOTPCRELX, Contents::Code) => {
                // The runtime loads the address of its own state from a slot, when it can as well compute it.
                let opcode = &mut self.parts[at.part].bytes[at.offset - 2];
                if *opcode == MOV && addend == FROM_OPERAND_END && !is_imported {
                    *opcode = LEA;
                    (Form::Distance, self.place_of(target)?)
                } else {
                    (Form::Distance, self.slot(target)?)
                }
            }
            _ => return None,
        };
        self.patches.push(Patch { at, form, target, addend });
        Some(())
    }

    fn point(&mut self, at: Place, target: Definition<'a>, addend: i64) -> Option<()> {
        let target = match target {
            Definition::Imported(name) => {
                Pointee::Imported(self.imports.iter().position(|&other| other == name).unwrap_or_else(|| {
                    self.imports.push(name);
                    self.imports.len() - 1
                }))
            }
            _ => Pointee::Own(self.place_of(target)?),
        };
        self.pointers.push(Pointer { at, target, addend });
        Some(())
    }

    /// A word that holds the target's address.
    fn slot(&mut self, target: Definition<'a>) -> Option<Place> {
        if let Some(&slot) = self.slots.get(&target) {
            return Some(slot);
        }
        let slot = self.append(Contents::Pointers as usize, &[0; 8], 8);
        self.point(slot, target, 0)?;
        self.slots.insert(target, slot);
        Some(slot)
    }

    /// Code that jumps to the target, for a call that cannot reach that far.
    fn stub(&mut self, target: Definition<'a>) -> Option<Place> {
        if let Some(&stub) = self.stubs.get(&target) {
            return Some(stub);
        }
        let (stub, slot) = (self.append(Contents::Code as usize, &STUB, STUB.len()), self.slot(target)?);
        let at = stub.plus(STUB_OPERAND);
        self.patches.push(Patch { at, form: Form::Distance, target: slot, addend: FROM_OPERAND_END });
        self.stubs.insert(target, stub);
        Some(stub)
    }
}

impl<'a> Part<'a> {
    fn empty(name: &'a [u8], contents: Contents) -> Part<'a> {
        Part { name, contents, bytes: Vec::new(), alignment: 1 }
    }
}

/// Those that the entry point reaches, and those for debuggers, in order.
fn kept_sections(inputs: &Inputs, entry: Definition) -> Vec<usize> {
    let mut is_kept: Vec<bool> = inputs.sections.iter().map(|it| it.contents == Some(Contents::Debugging)).collect();
    let mut waiting = vec![entry];
    while let Some(definition) = waiting.pop() {
        if let Definition::In { section, .. } = definition
            && !std::mem::replace(&mut is_kept[section], true)
        {
            waiting.extend(inputs.relocations(section).map(|relocation| relocation.target));
        }
    }
    (0..is_kept.len()).filter(|&section| is_kept[section]).collect()
}
