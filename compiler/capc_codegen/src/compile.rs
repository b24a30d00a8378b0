//! Runs Cranelift on every function, on all cores, and keeps what the object file needs.

use crate::data::{Data, Record};
use crate::symbol::Symbol;
use crate::target::Target;
use crate::translate::{Translation, translate};
use crate::{Error, Options};
use capc_lower::machine::{FuncId, LayoutId, Program};
use capc_runtime::abi::WORD;
use capc_span::Span;
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::ir::ExternalName;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::{CompiledCode, Context, FinalizedRelocTarget};
use cranelift_entity::{EntityRef, PrimaryMap};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{cmp::Reverse, num::NonZero, thread};

/// A thread pays for its start with about this many instructions.
const WORK_PER_THREAD: usize = 200;
const WORKER_STACK: usize = 256 << 20;

/// What all functions of a program share.
pub struct Unit<'a> {
    pub program: &'a Program,
    pub records: PrimaryMap<LayoutId, Record>,
    pub data: Data,
    pub target: Target,
    isa: OwnedTargetIsa,
}

/// A function's machine code. Offsets count from its start.
pub struct Code {
    pub bytes: Vec<u8>,
    pub alignment: usize,
    pub symbols: Vec<Symbol>,
    pub relocations: Vec<Relocation>,
    pub calls: Vec<Call>,
    /// Where the code of each source position starts.
    pub spans: Vec<(u32, Span)>,
}

pub struct Relocation {
    pub offset: u32,
    pub kind: Reloc,
    /// A symbol, or an offset in the same function.
    pub target: Result<Symbol, u32>,
    pub addend: i64,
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

    pub fn compile_all(&self) -> Result<PrimaryMap<FuncId, Code>, Error> {
        let size = |id: FuncId| self.program.functions[id].blocks.values().map(|block| block.insts.len() + 1).sum();
        let mut queue: Vec<(Reverse<usize>, FuncId)> =
            self.program.functions.keys().map(|id| (Reverse(size(id)), id)).collect();
        queue.sort_unstable();
        let next = AtomicUsize::new(0);
        let work = || {
            let mut context = Context::new();
            let mut done = Vec::new();
            while let Some(&(_, id)) = queue.get(next.fetch_add(1, Ordering::Relaxed)) {
                done.push((id, self.compile(id, &mut context)));
            }
            done
        };
        let total: usize = queue.iter().map(|(Reverse(size), _)| size).sum();
        let threads = thread::available_parallelism().map_or(1, NonZero::get).min(total / WORK_PER_THREAD);
        let mut done = thread::scope(|scope| {
            let spawn = |_| thread::Builder::new().stack_size(WORKER_STACK).spawn_scoped(scope, work).ok();
            let workers: Vec<_> = (1..threads).filter_map(spawn).collect();
            let mut done = work();
            for worker in workers {
                done.extend(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            done
        });
        done.sort_unstable_by_key(|&(id, _)| id);
        done.into_iter().map(|(_, code)| code).collect()
    }

    pub fn compile(&self, id: FuncId, context: &mut Context) -> Result<Code, Error> {
        context.clear();
        let translation = translate(self, id, &mut context.func);
        let code = context.compile(&*self.isa, &mut Default::default()).map_err(|error| {
            Error::Internal(format!("Cranelift refused `{}`: {:?}", self.program.functions[id].name, error.inner))
        })?;
        extract(code, translation)
    }
}

fn extract(code: &CompiledCode, translation: Translation) -> Result<Code, Error> {
    let Translation { symbols, sites, root_area } = translation;
    let buffer = &code.buffer;
    let mut relocations = Vec::new();
    for relocation in buffer.relocs() {
        let target = match &relocation.target {
            FinalizedRelocTarget::ExternalName(ExternalName::User(name)) => Ok(symbols[name.index()]),
            FinalizedRelocTarget::Func(offset) => Err(*offset),
            other => return Err(Error::Internal(format!("unexpected relocation to {other:?}"))),
        };
        relocations.push(Relocation {
            offset: relocation.offset,
            kind: relocation.kind,
            target,
            addend: relocation.addend,
        });
    }

    let frame = buffer.frame_layout().ok_or_else(|| Error::internal("Cranelift gave no frame layout"))?;
    let first_slot_depth = frame.frame_to_fp_offset - frame.stackslots[root_area].offset;
    let ranges = buffer.get_srclocs_sorted();
    let mut calls = Vec::new();
    for call in buffer.call_sites() {
        let range = ranges.get(ranges.partition_point(|range| range.end < call.ret_addr));
        let site =
            range.filter(|range| range.start < call.ret_addr).and_then(|range| sites.get(range.loc.bits() as usize));
        let site = site.ok_or_else(|| Error::internal("a call lost its source location"))?;
        let roots = site.roots.iter().map(|&(slot, count)| [first_slot_depth - slot * WORD as u32, count]).collect();
        calls.push(Call {
            return_address: call.ret_addr,
            span: site.span,
            is_try: !call.exception_handlers.is_empty(),
            roots,
        });
    }
    let spans =
        ranges.iter().filter_map(|range| Some((range.start, sites.get(range.loc.bits() as usize)?.span))).collect();
    Ok(Code { bytes: buffer.data().to_vec(), alignment: buffer.alignment as usize, symbols, relocations, calls, spans })
}
