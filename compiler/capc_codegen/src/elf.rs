//! Defines the program's code, data and tables in the module, and has `cranelift-object` write them as an ELF file.

use crate::compile::{Code, Unit};
use crate::symbols::Symbols;
use crate::tables::Tables;
use crate::{Error, dwarf};
use capc_machine::{FuncId, Function};
use capc_runtime::abi::{Confinement, IMAGE_SYMBOL, Image, WORD};
use capc_runtime::platform::grants::Grants;
use capc_span::SourceMap;
use cranelift_codegen::ir::{AbiParam, types};
use cranelift_entity::PrimaryMap;
use cranelift_module::{DataDescription, Linkage, Module};
use std::mem::offset_of;

const FUNCTION_ALIGNMENT: u64 = 32;
/// Nothing here is written to, since start-up copies the data, and nothing belongs to a thread.
const IS_WRITABLE: bool = false;
const IS_THREAD_LOCAL: bool = false;

/// A function, and where its code lies in the text section.
pub struct Placed<'a> {
    pub function: &'a Function,
    pub code: &'a Code,
    pub offset: u32,
}

pub fn write(
    unit: &Unit,
    mut symbols: Symbols,
    code: &PrimaryMap<FuncId, Code>,
    sources: &SourceMap,
    grants: Option<&Grants>,
) -> Result<Vec<u8>, Error> {
    let placed = define_functions(unit, &mut symbols, code)?;
    define_image(unit, &mut symbols, Tables::new(unit, &placed, sources), grants)?;
    let mut product = symbols.module.finish();
    for (&id, Placed { function, offset, .. }) in symbols.functions.values().zip(&placed) {
        let symbol = product.object.symbol_mut(product.function_symbol(id));
        if symbol.value != u64::from(*offset) {
            return Err(Error::Internal(format!("`{}` is not where the collector's tables expect it", function.name)));
        }
        // Local symbols may share a name.
        symbol.name = function.name.replace('\0', "").into();
    }
    dwarf::add(&mut product.object, &placed, sources)?;
    product.emit().map_err(Error::internal)
}

/// The module puts each function at the next aligned offset.
fn define_functions<'a>(
    unit: &Unit<'a>,
    symbols: &mut Symbols,
    code: &'a PrimaryMap<FuncId, Code>,
) -> Result<Vec<Placed<'a>>, Error> {
    let mut placed = Vec::new();
    let mut end: u64 = 0;
    for (id, code) in code {
        let alignment = code.alignment.max(FUNCTION_ALIGNMENT);
        symbols.module.define_function_bytes(symbols.functions[id], alignment, &code.bytes, &code.relocations)?;
        let offset = end.next_multiple_of(alignment);
        end = offset + code.bytes.len() as u64;
        placed.push(Placed { function: &unit.program.functions[id], code, offset: offset as u32 });
    }
    Ok(placed)
}

/// Defines the `abi::Image` by which the runtime finds everything else.
fn define_image(unit: &Unit, symbols: &mut Symbols, tables: Tables, grants: Option<&Grants>) -> Result<(), Error> {
    let mut bytes = vec![0; size_of::<Image>()];
    bytes[offset_of!(Image, data_size)..][..WORD].copy_from_slice(&unit.data.bytes.len().to_le_bytes());
    let root_count = (offset_of!(Image, root_count), unit.data.root_count as u32);
    for (offset, number) in tables.fields.into_iter().chain([root_count]) {
        bytes[offset..][..size_of::<u32>()].copy_from_slice(&number.to_le_bytes());
    }
    let entry = unit.program.entry.map(|entry| (offset_of!(Image, entry), entry));
    let first = unit.program.functions.keys().next().map(|first| (offset_of!(Image, code), first));
    let mut image = describe(symbols, bytes, entry.into_iter().chain(first));

    let data = describe(symbols, unit.data.bytes.clone(), unit.data.functions.iter().copied());
    let tables = describe(symbols, tables.bytes, []);
    point_to(symbols, &mut image, offset_of!(Image, data), &data)?;
    point_to(symbols, &mut image, offset_of!(Image, tables), &tables)?;
    if let Some(grants) = grants {
        let confinement = describe_confinement(symbols, grants)?;
        point_to(symbols, &mut image, offset_of!(Image, confinement), &confinement)?;
    }
    let id = symbols.module.declare_data(IMAGE_SYMBOL, Linkage::Hidden, IS_WRITABLE, IS_THREAD_LOCAL)?;
    Ok(symbols.module.define_data(id, &image)?)
}

fn describe_confinement(symbols: &mut Symbols, grants: &Grants) -> Result<DataDescription, Error> {
    let text = grants.to_text();
    let mut bytes = vec![0; size_of::<Confinement>()];
    bytes[offset_of!(Confinement, grants_size)..][..WORD].copy_from_slice(&text.len().to_le_bytes());
    let mut confinement = describe(symbols, bytes, []);
    let text = describe(symbols, text.into(), []);
    point_to(symbols, &mut confinement, offset_of!(Confinement, grants), &text)?;

    let mut signature = symbols.module.make_signature();
    signature.params.push(AbiParam::new(types::I64));
    let enter = symbols.module.declare_function(grants.confine_symbol(), Linkage::Import, &signature)?;
    let enter = symbols.module.declare_func_in_data(enter, &mut confinement);
    confinement.write_function_addr(offset_of!(Confinement, enter) as u32, enter);
    Ok(confinement)
}

/// Defines `part`, and has the linker put its address at that offset in `whole`.
fn point_to(
    symbols: &mut Symbols,
    whole: &mut DataDescription,
    offset: usize,
    part: &DataDescription,
) -> Result<(), Error> {
    let id = symbols.module.declare_anonymous_data(IS_WRITABLE, IS_THREAD_LOCAL)?;
    symbols.module.define_data(id, part)?;
    let address = symbols.module.declare_data_in_data(id, whole);
    whole.write_data_addr(offset as u32, address, 0);
    Ok(())
}

/// Bytes in which the linker puts the address of each function at its offset.
fn describe(
    symbols: &Symbols,
    bytes: Vec<u8>,
    functions: impl IntoIterator<Item = (usize, FuncId)>,
) -> DataDescription {
    let mut description = DataDescription::new();
    description.define(bytes.into());
    description.set_align(WORD as u64);
    for (offset, id) in functions {
        let function = symbols.module.declare_func_in_data(symbols.functions[id], &mut description);
        description.write_function_addr(offset as u32, function);
    }
    description
}
