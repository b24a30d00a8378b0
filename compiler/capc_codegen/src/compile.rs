//! Runs Cranelift on every function, on all cores, and keeps what the object file needs.

use crate::data::{Data, Record};
use crate::symbols::Symbols;
use crate::target::Target;
use crate::translate::{Site, Translation, translate};
use crate::{Error, Options};
use capc_machine::{FuncId, LayoutId, Program};
use capc_runtime::abi::WORD;
use capc_span::{Span, activity};
use capstone::arch::{self, BuildsCapstone};
use capstone::{Capstone, Insn};
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::{CompiledCode, Context, ir};
use cranelift_entity::PrimaryMap;
use cranelift_frontend::FunctionBuilderContext;
use cranelift_module::ModuleReloc;
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::cmp::Reverse;

/// What all functions of a program share.
pub struct Unit<'a> {
    pub program: &'a Program,
    pub records: PrimaryMap<LayoutId, Record>,
    pub data: Data,
    pub target: Target,
    pub isa: OwnedTargetIsa,
}

/// A function's machine code. Offsets count from its start.
pub struct Code {
    pub bytes: Vec<u8>,
    pub alignment: u64,
    pub relocations: Vec<ModuleReloc>,
    pub calls: Vec<Call>,
    /// Where the code of each source position starts.
    pub spans: Vec<(u32, Span)>,
}

pub struct Call {
    pub return_address: u32,
    pub span: Span,
    pub is_try: bool,
    /// The fields of each `abi::Run`.
    pub roots: Vec<[u32; 2]>,
}

impl<'a> Unit<'a> {
    pub fn new(program: &'a Program, options: &Options) -> Result<Unit<'a>, Error> {
        let target = Target::parse(options.target.as_deref())?;
        let records = program.layouts.values().map(Record::new).collect();
        Ok(Unit { program, data: Data::new(program, &records), records, target, isa: target.isa(options)? })
    }

    /// The functions are translated one at a time, largest first, so the module sees the same declarations in the
    /// same order on every run. Nearly all the work comes after that, on whichever thread is free.
    pub fn compile_all(&self, symbols: &mut Symbols) -> Result<PrimaryMap<FuncId, Code>, Error> {
        let functions = &self.program.functions;
        let size = |id: FuncId| -> usize { functions[id].blocks.values().map(|block| block.insts.len() + 1).sum() };
        let mut queue: Vec<FuncId> = functions.keys().collect();
        queue.sort_by_cached_key(|&id| Reverse(size(id)));
        let mut scratch = FunctionBuilderContext::new();
        let translations = queue.into_iter().map(|id| (id, translate(self, symbols, id, &mut scratch)));
        let compile = |context: &mut Context, (id, translation)| (id, self.compile(id, translation, context));
        let mut done: Vec<_> = translations.par_bridge().map_init(Context::new, compile).collect();
        done.sort_unstable_by_key(|&(id, _)| id);
        done.into_iter().map(|(_, code)| code).collect()
    }

    pub fn compile(&self, id: FuncId, mut translation: Translation, context: &mut Context) -> Result<Code, Error> {
        let name = &self.program.functions[id].name;
        activity::start_definition(name.as_str().into());
        context.clear();
        std::mem::swap(&mut context.func, &mut translation.clif);
        context
            .compile(&*self.isa, &mut Default::default())
            .map_err(|error| Error::Internal(format!("Cranelift refused `{name}`: {:?}", error.inner)))?;
        let code = context.compiled_code().ok_or_else(|| Error::internal("Cranelift gave no code"))?;
        extract(code, &context.func, translation)
    }
}

fn extract(code: &CompiledCode, clif: &ir::Function, translation: Translation) -> Result<Code, Error> {
    let Translation { symbol, sites, root_area, .. } = translation;
    let buffer = &code.buffer;
    let relocations = buffer.relocs().iter().map(|found| ModuleReloc::from_mach_reloc(found, clif, symbol)).collect();
    let frame = buffer.frame_layout().ok_or_else(|| Error::internal("Cranelift gave no frame layout"))?;
    let first_slot_depth = frame.frame_to_fp_offset - frame.stackslots[root_area].offset;
    let ranges = buffer.get_srclocs_sorted();
    let call = |return_address: u32, site: &Site, is_try: bool| {
        let roots = site.roots.iter().map(|&(slot, count)| [first_slot_depth - slot * WORD as u32, count]).collect();
        Call { return_address, span: site.span, is_try, roots }
    };
    let mut calls = Vec::new();
    for found in buffer.call_sites() {
        let range = ranges.get(ranges.partition_point(|range| range.end < found.ret_addr));
        let site =
            range.filter(|range| range.start < found.ret_addr).and_then(|range| sites.get(range.loc.bits() as usize));
        let site = site.ok_or_else(|| Error::internal("a call lost its source location"))?;
        calls.push(call(found.ret_addr, site, !found.exception_handlers.is_empty()));
    }
    for range in ranges {
        if let Some(site) = sites.get(range.loc.bits() as usize).filter(|site| site.is_switch) {
            let length = length_through_jump(&buffer.data()[range.start as usize..range.end as usize])?;
            calls.push(call(range.start + length, site, false));
        }
    }
    calls.sort_by_key(|call| call.return_address);
    let spans =
        ranges.iter().filter_map(|range| Some((range.start, sites.get(range.loc.bits() as usize)?.span))).collect();
    Ok(Code { bytes: buffer.data().to_vec(), alignment: buffer.alignment.into(), relocations, calls, spans })
}

/// Cranelift does not say where a `stack_switch` goes on. It must be right behind its one jump, where no other code
/// goes on, and this checks that against the address that the switch saves.
fn length_through_jump(switch: &[u8]) -> Result<u32, Error> {
    let decoder = Capstone::new().x86().mode(arch::x86::ArchMode::Mode64).build().map_err(Error::internal)?;
    let instructions = decoder.disasm_all(switch, 0).map_err(Error::internal)?;
    let end = |instruction: &Insn| instruction.address() as u32 + instruction.len() as u32;
    let target = |lea: &Insn| Some(end(lea).wrapping_add(u32::from_le_bytes(*lea.bytes().last_chunk()?)));
    match instructions.windows(3).find(|last_three| last_three[2].mnemonic() == Some("jmp")) {
        Some([lea, _, jump]) if lea.mnemonic() == Some("lea") && target(lea) == Some(end(jump)) => Ok(end(jump)),
        _ => Err(Error::internal("a switch does not go on behind its jump")),
    }
}
