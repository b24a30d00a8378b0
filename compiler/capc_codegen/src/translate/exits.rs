//! The ends of blocks: branches, switches, returns, `try` and `throw`.

use super::blocks::Heat;
use super::{Region, Translator, clif_type, stack_area};
use capc_machine::{BlockId, Edge, Exit, Try, TryKind, Value};
use capc_runtime::abi::{TryRecord, tag};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use cranelift_frontend::Switch;
use rustc_hash::FxHashMap;
use std::mem::offset_of;

/// Fewer cases than this are tested one by one, which beats an indirect jump.
const MIN_TABLE_CASES: usize = 5;
/// The most entries that a jump table may spend on each case.
const MAX_TABLE_SPREAD: u64 = 4;

impl Translator<'_> {
    pub(super) fn exit(&mut self, exit: &Exit, dying: &[(usize, Value)]) {
        match exit {
            Exit::Jump(edge) => self.take(edge),
            Exit::Branch(condition, then, otherwise) => {
                let condition = self.condition(*condition);
                let blocks = self.fork(condition, [then, otherwise].map(|edge| self.heat_of(edge.block)));
                self.take_each(blocks.into_iter().zip([then, otherwise]));
            }
            Exit::Switch(value, cases, default) => self.switch(*value, cases, default),
            Exit::Return(values) => {
                let values = self.values(values);
                self.ins().return_(&values);
            }
            Exit::TailCall(callee, args) => self.tail_call(*callee, args),
            Exit::Try(attempt) => self.attempt(attempt, dying),
            Exit::Throw(capability, payload) => {
                let args = self.values(&[*capability, *payload]);
                let has_fibers = self.unit.program.fiber_entry.is_some();
                self.call_forever(if has_fibers { "capc_throw_among_fibers" } else { "capc_throw" }, &args);
            }
            Exit::Unreachable => self.unreachable(),
        }
    }

    pub(super) fn unreachable(&mut self) {
        self.ins().trap(ir::TrapCode::unwrap_user(1));
    }

    fn take(&mut self, edge: &Edge) {
        let args = self.values(&edge.args);
        self.leave(edge.block, args);
    }

    fn take_each<'e>(&mut self, edges: impl IntoIterator<Item = (ir::Block, &'e Edge)>) {
        let roots = self.roots.clone();
        for (block, edge) in edges {
            self.go_to(block);
            self.take(edge);
            self.roots.clone_from(&roots);
        }
    }

    fn switch<'e>(&mut self, value: Value, cases: &'e [(i32, Edge)], default: &'e Edge) {
        let fallback = &self.function.blocks[default.block];
        let is_exhaustive = fallback.insts.is_empty() && matches!(fallback.exit, Exit::Unreachable);
        let (default, cases) = match cases.split_last() {
            Some(((_, last), others)) if is_exhaustive => (last, others),
            _ => (default, cases),
        };
        let mut edges = Vec::new();
        let mut shared: FxHashMap<(BlockId, &[Value]), ir::Block> = FxHashMap::default();
        let mut block_for = |edge: &'e Edge| {
            *shared.entry((edge.block, &edge.args)).or_insert_with(|| {
                edges.push((self.new_block(self.heat_of(edge.block)), edge));
                edges[edges.len() - 1].0
            })
        };
        let mut targets: Vec<(i32, ir::Block)> = cases.iter().map(|(key, edge)| (*key, block_for(edge))).collect();
        let default = block_for(default);
        targets.retain(|&(_, block)| block != default);
        if targets.len() < MIN_TABLE_CASES {
            self.test_in_turn(value, &targets, default);
        } else {
            self.search(value, &targets, default);
        }
        self.take_each(edges);
    }

    fn test_in_turn(&mut self, value: Value, targets: &[(i32, ir::Block)], default: ir::Block) {
        for &(key, block) in targets {
            let (matches, next) = (self.compare_with(IntCC::Equal, value, key), self.new_block(Heat::Hot));
            self.ins().brif(matches, block, &[], next, &[]);
            self.go_to(next);
        }
        self.jump(default, &[]);
    }

    /// `Switch` makes a table of each run of unsigned keys, and searches among the runs. So the keys are counted from
    /// the lowest, and small gaps are filled with the default.
    fn search(&mut self, value: Value, targets: &[(i32, ir::Block)], default: ir::Block) {
        let lowest = targets.iter().map(|&(key, _)| key).min().unwrap_or(0);
        let mut entries: Vec<(u64, ir::Block)> =
            targets.iter().map(|&(key, block)| (key.abs_diff(lowest).into(), block)).collect();
        entries.sort_by_key(|&(index, _)| index);
        entries.dedup_by_key(|&mut (index, _)| index);
        let is_dense = entries[entries.len() - 1].0 < MAX_TABLE_SPREAD * entries.len() as u64;
        let mut switch = Switch::new();
        for cluster in entries.chunk_by(|before, after| is_dense || after.0 - before.0 <= MAX_TABLE_SPREAD) {
            cluster.iter().for_each(|&(index, block)| switch.set_entry(index.into(), block));
            if cluster.len() >= MIN_TABLE_CASES {
                let gaps = cluster.windows(2).flat_map(|pair| pair[0].0 + 1..pair[1].0);
                gaps.for_each(|index| switch.set_entry(index.into(), default));
            }
        }
        let (key, lowest) = (self.value(value), self.constant(I32, lowest.into()));
        let index = self.ins().isub(key, lowest);
        switch.emit(&mut self.builder, index, default);
    }

    fn attempt(&mut self, attempt: &Try, dying: &[(usize, Value)]) {
        let mut args = self.values(&attempt.args);
        self.forget(dying);
        let is_catch = attempt.kind == TryKind::Catch;
        let area = self.try_record(attempt.kind);
        let record = self.ins().stack_addr(I64, area, 0);
        // Cranelift finds the handler by the block that ends in the call, and refuses the entry block for that.
        let here = self.new_block(Heat::Hot);
        self.jump(here, &[]);
        self.go_to(here);
        let handler = self.ins().get_exception_handler_address(I64, here, 0);
        let (stack_pointer, frame_pointer) = (self.ins().get_stack_pointer(I64), self.ins().get_frame_pointer(I64));
        self.store(Region::Globals, handler, record, offset_of!(TryRecord, handler));
        self.store(Region::Globals, stack_pointer, record, offset_of!(TryRecord, stack_pointer));
        self.store(Region::Globals, frame_pointer, record, offset_of!(TryRecord, frame_pointer));
        if is_catch {
            let address = self.ins().stack_addr(I64, area, tag::OPAQUE as i32);
            args.insert(0, self.capability_at(address));
        } else {
            let (stack, finalizer) = self.finalizer_place();
            let outer = self.load(Region::Globals, I64, stack, finalizer);
            self.store(Region::Globals, outer, record, offset_of!(TryRecord, outer));
            self.store(Region::Globals, record, stack, finalizer);
        }

        let results = &self.unit.program.functions[attempt.body].results;
        let returned = self.new_block(self.heat_of(attempt.returned));
        let thrown = self.new_block(self.heat_of(attempt.thrown));
        let returned_values =
            results.iter().map(|&ty| self.builder.append_block_param(returned, clif_type(ty))).collect();
        // A throw passes the capability and then the payload.
        let thrown_registers = u32::from(is_catch)..2;
        let thrown_values = thrown_registers.clone().map(|_| self.builder.append_block_param(thrown, I64)).collect();
        let body = self.function_ref(attempt.body);
        let dfg = &mut self.builder.func.dfg;
        let normal =
            dfg.block_call(returned, &(0..results.len() as u32).map(ir::BlockArg::TryCallRet).collect::<Vec<_>>());
        let caught = dfg.block_call(thrown, &thrown_registers.map(ir::BlockArg::TryCallExn).collect::<Vec<_>>());
        let table = ir::ExceptionTableData::new(
            dfg.ext_funcs[body].signature,
            normal,
            [ir::ExceptionTableItem::Default(caught)],
        );
        let table = dfg.exception_tables.push(table);
        self.with_all_saved(|this| this.ins().try_call(body, &args, table));

        self.go_to(returned);
        if !is_catch {
            let outer = self.ins().stack_load(I64, I64, area, offset_of!(TryRecord, outer) as i32);
            let (stack, finalizer) = self.finalizer_place();
            self.store(Region::Globals, outer, stack, finalizer);
        }
        self.leave(attempt.returned, returned_values);
        self.go_to(thrown);
        self.leave(attempt.thrown, thrown_values);
    }

    /// During a panic, a finalizer's record stays in use while the finalizer runs, so it is never shared.
    fn try_record(&mut self, kind: TryKind) -> ir::StackSlot {
        let mut fresh = || self.builder.create_sized_stack_slot(stack_area(size_of::<TryRecord>()));
        if kind == TryKind::Catch { *self.catch_record.get_or_insert_with(fresh) } else { fresh() }
    }
}
