//! Tracks whether each live reference is in a register, in its stack slot, or both.
//!
//! The collector sees only the slots. A reference is stored before the first call that it outlives, and loaded again
//! at its next use. An allocation stores and loads on its slow path alone.

use super::*;
use crate::liveness::MAX_IN_REGISTERS;
use capc_runtime::abi::NURSERY_FULL;

#[derive(Clone, Copy)]
pub struct Root {
    pub name: Value,
    pub register: Option<ir::Value>,
    /// Whether its slot holds it.
    pub saved: bool,
}

/// The live references, least recently used first. A crowded function leaves out those that are only in their slots.
#[derive(Clone, Default)]
pub struct Roots(pub SmallVec<[Root; 8]>);

impl Roots {
    pub fn hold(&mut self, name: Value, value: ir::Value) {
        self.0.push(Root { name, register: Some(value), saved: false });
    }

    pub fn get(&self, name: Value) -> Root {
        self.0.iter().find(|root| root.name == name).copied().unwrap_or(Root { name, register: None, saved: true })
    }
}

impl Translator<'_> {
    fn slot(&self, name: Value) -> u32 {
        self.liveness.slots[name].expect("a reference that leaves its register has a slot")
    }

    fn store_slot(&mut self, slot: u32, value: ir::Value) {
        let area = self.out.root_area;
        self.ins().stack_store(I64, value, area, slot as i32 * 8);
    }

    fn load_slot(&mut self, slot: u32) -> ir::Value {
        let area = self.out.root_area;
        self.ins().stack_load(I64, I64, area, slot as i32 * 8)
    }

    pub(super) fn clear_slots_if_crowded(&mut self) {
        if self.liveness.is_crowded() {
            let zero = self.constant(I64, 0);
            (0..self.liveness.slot_count).for_each(|slot| self.store_slot(slot, zero));
        }
    }

    pub(super) fn fetch(&mut self, name: Value) -> ir::Value {
        let root = self.roots.get(name);
        let value = self.register_of(root);
        self.roots.0.retain(|root| root.name != name);
        self.roots.0.push(Root { register: Some(value), ..root });
        value
    }

    pub(super) fn register_of(&mut self, root: Root) -> ir::Value {
        root.register.unwrap_or_else(|| self.load_slot(self.slot(root.name)))
    }

    pub(super) fn save(&mut self, root: Root) {
        if let (Some(value), false) = (root.register, root.saved) {
            self.store_slot(self.slot(root.name), value);
        }
    }

    pub(super) fn forget(&mut self, dying: &[(usize, Value)]) {
        for &(_, name) in dying {
            self.roots.0.retain(|root| root.name != name);
        }
    }

    /// Bounds what each allocation's slow path has to store and load.
    pub(super) fn relieve_registers(&mut self) {
        if self.roots.0.len() > MAX_IN_REGISTERS {
            self.keep_in_registers(MAX_IN_REGISTERS);
        }
    }

    fn keep_in_registers(&mut self, mut count: usize) {
        for index in (0..self.roots.0.len()).rev() {
            let root = self.roots.0[index];
            if root.register.is_some() && count > 0 {
                count -= 1;
            } else if self.liveness.slots[root.name].is_some() {
                self.save(root);
                self.roots.0[index] = Root { register: None, saved: true, ..root };
            }
        }
        if self.liveness.is_crowded() {
            self.roots.0.retain(|root| root.register.is_some());
        }
    }

    /// Emits a call during which the collector may update the given slots.
    fn safepoint<T>(&mut self, mut slots: SmallVec<[u32; 8]>, call: impl FnOnce(&mut Self) -> T) -> T {
        let mut runs: SmallVec<[(u32, u32); 2]> = SmallVec::new();
        if self.liveness.is_crowded() {
            runs.push((0, self.liveness.slot_count));
        } else {
            slots.sort_unstable();
            runs.extend(slots.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run.len() as u32)));
        }
        self.new_site(runs);
        let result = call(self);
        self.new_site(SmallVec::new());
        result
    }

    /// Emits a call of compiled code, after which every reference is in its slot alone.
    pub(super) fn with_all_saved<T>(&mut self, call: impl FnOnce(&mut Self) -> T) -> T {
        self.keep_in_registers(0);
        self.safepoint(self.roots.0.iter().map(|root| self.slot(root.name)).collect(), call)
    }

    /// Unless `heap_pointer` is still in the nursery, collects so that `size` bytes fit.
    /// Returns the heap pointer with those bytes taken.
    pub(super) fn collect_on_overflow(&mut self, heap_pointer: ir::Value, size: usize) -> ir::Value {
        let is_full = self.ins().band_imm_u(heap_pointer, NURSERY_FULL as i64);
        let (slow, join) = (self.new_block(true), self.new_block(false));
        let in_registers: SmallVec<[(usize, ir::Value); 8]> =
            self.roots.0.iter().enumerate().filter_map(|(index, root)| Some((index, root.register?))).collect();
        let mut passed: Operands = in_registers.iter().map(|&(_, value)| value).chain([heap_pointer]).collect();
        self.ins().brif(is_full, slow, &[], join, &block_args(&passed));

        self.go_to(slow);
        let slots = self.borrow_slots();
        for &(index, value) in &in_registers {
            if !self.roots.0[index].saved {
                self.store_slot(slots[index], value);
            }
        }
        let request = self.constant(I64, size as i64);
        self.safepoint(slots.clone(), |this| this.call_stub("capc_collect", request));
        passed = in_registers.iter().map(|&(index, _)| self.load_slot(slots[index])).collect();
        passed.push(self.heap_pointer_after(size));
        self.jump(join, &passed);

        self.go_to(join);
        for (index, _) in in_registers {
            self.roots.0[index].register = Some(self.add_param(join, I64));
        }
        self.add_param(join, I64)
    }

    /// A slot for each root: its own, or one that no live reference owns.
    fn borrow_slots(&mut self) -> SmallVec<[u32; 8]> {
        let owned: SmallVec<[_; 8]> = self.roots.0.iter().map(|root| self.liveness.slots[root.name]).collect();
        let mut spare = (0..).filter(|&slot| !owned.contains(&Some(slot)));
        let slots: SmallVec<[u32; 8]> = owned.iter().filter_map(|own| own.or_else(|| spare.next())).collect();
        let area = &mut self.cursor.func.sized_stack_slots[self.out.root_area];
        area.size = slots.iter().fold(area.size, |size, slot| size.max((slot + 1) * 8));
        slots
    }
}
