//! The block of Core that is being written.

use capc_core::{KnownObjects, Stmt};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct BlockId(u32);

impl BlockId {
    pub const GLOBAL: BlockId = BlockId(0);
}

#[derive(Default)]
pub(crate) struct Writer {
    stmts: Vec<Stmt>,
    current: BlockId,
    blocks: u32,
    known: KnownObjects,
}

/// A block that waits for one inside it to end.
pub(super) struct Outer {
    stmts: Vec<Stmt>,
    id: BlockId,
    known: usize,
}

impl Writer {
    pub fn current_block(&self) -> BlockId {
        self.current
    }

    /// What the kernel will know here.
    pub fn known(&self) -> &KnownObjects {
        &self.known
    }

    pub fn known_mut(&mut self) -> &mut KnownObjects {
        &mut self.known
    }

    pub fn push(&mut self, stmt: Stmt) {
        if let Stmt::Let { var, value, .. } = &stmt {
            self.known.note(*var, &value.op);
        }
        self.stmts.push(stmt);
    }

    /// Takes the statements written so far, which stay in scope.
    pub fn drain(&mut self) -> impl Iterator<Item = Stmt> + '_ {
        self.stmts.drain(..)
    }

    /// Drops all open blocks, after a fault.
    pub fn return_to_top_level(&mut self) {
        (self.stmts, self.current) = (Vec::new(), BlockId::GLOBAL);
    }

    pub(super) fn open(&mut self) -> Outer {
        self.blocks += 1;
        let id = std::mem::replace(&mut self.current, BlockId(self.blocks));
        Outer { stmts: std::mem::take(&mut self.stmts), id, known: self.known.mark() }
    }

    pub(super) fn close(&mut self, outer: Outer) -> Vec<Stmt> {
        self.current = outer.id;
        self.known.leave(outer.known);
        std::mem::replace(&mut self.stmts, outer.stmts)
    }
}
