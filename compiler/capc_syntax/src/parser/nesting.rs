//! Bounds the height of the tree, so that no later phase can run out of stack.
//!
//! The parser's own depth does not show that height. It reads `a + b + c + d` in a loop, but the tree is
//! `((a + b) + c) + d`, in which `a` lies three nodes down. So two things are counted: *levels*, which the parser
//! recurses into, and *links*, each of which puts all that came before it in its chain one node deeper.

use super::Parser;
use crate::limits::{self, MAX_CHAIN, MAX_NESTING};
use capc_span::Diagnostic;

/// Levels and links draw on one budget, in which a link costs 1.
const LEVEL_COST: usize = MAX_CHAIN / MAX_NESTING;
/// How many tokens definitions such as `val a, b = e` may copy in all.
const MAX_COPIED: usize = 1_000_000;

#[derive(Default)]
pub(super) struct Nesting {
    /// The cost of the constructs that are open.
    depth: usize,
    /// The cost of the deepest node so far in the innermost of them.
    deepest: usize,
    copied: usize,
    pub exceeded: Option<Diagnostic>,
}

impl Parser<'_> {
    /// Parses one level deeper.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.nesting.depth += LEVEL_COST;
        if self.nesting.depth > MAX_CHAIN {
            self.give_up(limits::TOO_DEEP);
        }
        let result = self.chain(parse);
        self.nesting.depth -= LEVEL_COST;
        result
    }

    /// Parses something whose links do not add to those of its siblings.
    pub(super) fn chain<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.nesting.deepest, self.nesting.depth);
        let result = parse(self);
        self.nesting.deepest = self.nesting.deepest.max(before);
        result
    }

    pub(super) fn link(&mut self) {
        self.deepen(1);
    }

    /// Counts a link that later phases turn into a level of nesting.
    pub(super) fn nesting_link(&mut self) {
        self.deepen(LEVEL_COST);
    }

    fn deepen(&mut self, cost: usize) {
        self.nesting.deepest += cost;
        if self.nesting.deepest > MAX_CHAIN {
            self.give_up("this chain is too long");
        }
    }

    /// The number of tokens read so far, counting every copy.
    pub(super) fn size(&self) -> usize {
        self.position + self.nesting.copied
    }

    pub(super) fn may_copy(&mut self, size: usize) -> bool {
        self.nesting.copied += size;
        if self.nesting.copied > MAX_COPIED {
            self.give_up("this value is shared between too many names");
        }
        self.nesting.exceeded.is_none()
    }

    fn give_up(&mut self, message: &str) {
        let span = self.span();
        self.nesting.exceeded.get_or_insert_with(|| limits::exceeded(span, message));
        self.skip_to_end();
    }
}
