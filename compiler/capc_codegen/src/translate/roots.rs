//! Keeps every reference where the collector can find it, at the least cost to the code around.
//!
//! The collector moves objects, and it can update only the slots in a frame that a table lists. Storing each reference
//! where it is made, as Cranelift's own stack maps do, would make every allocation pay for a collection that almost
//! never comes. So the translator tracks whether each live reference is in a *register*, in its *slot*, or in both:
//!
//! - It is stored before the first call that it outlives, and loaded again at its next use.
//! - An allocation stores and loads on its slow path alone.
//!
//! For `def f(xs) = { g(); h(); Some(xs) }`:
//!
//! ```text
//!                                    register   slot
//!     store xs, slot 0               xs         xs
//!     call g         ; lists slot 0             xs
//!     call h         ; lists slot 0             xs     no second store
//!     take 16 bytes                             xs     if the nursery is full, collect, listing slot 0
//!     load slot 0                    xs         xs
//!     fill in the `Some`
//! ```
//!
//! A register here is one of `cranelift-frontend`'s variables. Loading a reference defines its variable anew, and the
//! builder adds the block parameters where the old and the new value meet. It keeps a table of all blocks for each
//! variable, so a few variables serve all references in turn.

use super::blocks::Heat;
use super::{Translator, Value};
use crate::liveness::MAX_IN_REGISTERS;
use capc_runtime::abi::{NURSERY_FULL, WORD};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, InstBuilder};
use cranelift_frontend::Variable;
use smallvec::SmallVec;

/// The operands of one instruction, or the references of one loop, take no more registers than this.
pub const MAX_REGISTERS: usize = 2 * MAX_IN_REGISTERS;

#[derive(Clone, Copy)]
pub struct Root {
    pub name: Value,
    pub register: Option<Variable>,
    /// Whether its slot holds it.
    pub saved: bool,
}

impl Root {
    pub fn in_slot(name: Value) -> Root {
        Root { name, register: None, saved: true }
    }
}

/// The live references, least recently used first. A crowded function leaves out those that are only in their slots.
#[derive(Clone, Default)]
pub struct Roots(pub SmallVec<[Root; 8]>);

impl Roots {
    pub fn get(&self, name: Value) -> Root {
        self.0.iter().find(|root| root.name == name).copied().unwrap_or(Root::in_slot(name))
    }

    pub fn registers(&self) -> impl Iterator<Item = Variable> {
        self.0.iter().filter_map(|root| root.register)
    }
}

impl Translator<'_> {
    fn slot(&self, name: Value) -> u32 {
        self.liveness.slots[name].expect("a reference that leaves its register has a slot")
    }

    fn store_slot(&mut self, slot: u32, value: ir::Value) {
        let area = self.root_area;
        self.ins().stack_store(I64, value, area, (slot as usize * WORD) as i32);
    }

    fn load_slot(&mut self, slot: u32) -> ir::Value {
        let area = self.root_area;
        self.ins().stack_load(I64, I64, area, (slot as usize * WORD) as i32)
    }

    pub(super) fn clear_slots_if_crowded(&mut self) {
        if self.liveness.is_crowded() {
            let zero = self.constant(I64, 0);
            (0..self.liveness.slot_count).for_each(|slot| self.store_slot(slot, zero));
        }
    }

    /// A variable that none of `roots` is in.
    pub(super) fn free_register(&mut self, roots: &Roots) -> Variable {
        // They are the function's only variables, so their numbers are their places.
        let mut is_taken: SmallVec<[bool; 32]> = SmallVec::from_elem(false, self.registers.len());
        roots.registers().for_each(|register| is_taken[register.as_u32() as usize] = true);
        if let Some(index) = is_taken.iter().position(|&is_taken| !is_taken) {
            return self.registers[index];
        }
        self.registers.push(self.builder.declare_var(I64));
        self.registers[is_taken.len()]
    }

    fn put_in_register(&mut self, root: Root, value: ir::Value) {
        let mut roots = std::mem::take(&mut self.roots);
        let register = root.register.unwrap_or_else(|| {
            let register = self.free_register(&roots);
            self.builder.def_var(register, value);
            register
        });
        roots.0.push(Root { register: Some(register), ..root });
        self.roots = roots;
    }

    /// Starts to track a new reference.
    pub(super) fn hold(&mut self, name: Value, value: ir::Value) {
        self.put_in_register(Root { name, register: None, saved: false }, value);
    }

    pub(super) fn fetch(&mut self, name: Value) -> ir::Value {
        let root = self.roots.get(name);
        let value = self.read(root);
        if root.register.is_some() || self.roots.registers().count() < MAX_REGISTERS {
            self.roots.0.retain(|root| root.name != name);
            self.put_in_register(root, value);
        }
        value
    }

    pub(super) fn read(&mut self, root: Root) -> ir::Value {
        match root.register {
            Some(register) => self.builder.use_var(register),
            None => self.load_slot(self.slot(root.name)),
        }
    }

    pub(super) fn save(&mut self, root: Root) {
        if !root.saved {
            let value = self.read(root);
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

    pub(super) fn keep_in_registers(&mut self, mut count: usize) {
        for index in (0..self.roots.0.len()).rev() {
            let root = self.roots.0[index];
            if root.register.is_some() && count > 0 {
                count -= 1;
            } else if self.liveness.slots[root.name].is_some() {
                self.save(root);
                self.roots.0[index] = Root::in_slot(root.name);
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
        let (slow, join) = (self.new_block(Heat::Cold), self.new_block(Heat::Hot));
        let result = self.builder.append_block_param(join, I64);
        self.ins().brif(is_full, slow, &[], join, &[heap_pointer.into()]);

        self.go_to(slow);
        let (roots, slots) = (self.roots.0.clone(), self.borrow_slots());
        for (&root, &slot) in roots.iter().zip(&slots) {
            if !root.saved {
                let value = self.read(root);
                self.store_slot(slot, value);
            }
        }
        let request = self.constant(I64, size as i64);
        self.safepoint(slots.clone(), |this| this.call_stub("capc_collect", request));
        for (root, slot) in roots.into_iter().zip(slots) {
            if let Some(register) = root.register {
                let moved = self.load_slot(slot);
                self.builder.def_var(register, moved);
            }
        }
        let heap_pointer = self.heap_pointer_after(size);
        self.jump(join, &[heap_pointer]);
        self.go_to(join);
        result
    }

    /// A slot for each root: its own, or one that no live reference owns.
    fn borrow_slots(&mut self) -> SmallVec<[u32; 8]> {
        let owned: SmallVec<[_; 8]> = self.roots.0.iter().map(|root| self.liveness.slots[root.name]).collect();
        let mut spare = (0..).filter(|&slot| !owned.contains(&Some(slot)));
        let slots: SmallVec<[u32; 8]> = owned.iter().filter_map(|own| own.or_else(|| spare.next())).collect();
        let area = &mut self.builder.func.sized_stack_slots[self.root_area];
        area.size = slots.iter().fold(area.size, |size, slot| size.max((slot + 1) * WORD as u32));
        slots
    }
}
