//! Work on neighbouring elements of flat arrays, which a processor with vectors does for several at once.

use crate::{Prim, Scalar};

/// The steps are run for each of `count` lanes. The lanes must not depend on each other, so any order will do.
/// A `usize` names an operand of the instruction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lanes {
    /// The type of all the elements and intermediate values.
    pub scalar: Scalar,
    /// Enough to fill a whole number of 16-byte vectors.
    pub count: u32,
    pub steps: Vec<LaneStep>,
}

/// The result of the step at this position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lane(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LaneStep {
    /// The same in each lane.
    Operand(usize),
    /// Lane `n` uses the element at `index + n`, which is in bounds.
    Load {
        array: usize,
        index: usize,
    },
    Store {
        array: usize,
        index: usize,
        value: Lane,
    },
    Unary(Prim, Lane),
    Binary(Prim, [Lane; 2]),
    /// By an `Int` operand.
    Shift(Prim, Lane, usize),
    /// Compares the first two, and chooses between the others.
    Select(Prim, [Lane; 4]),
    /// The instruction yields the sum of all lanes, which are `Int`s. There is at most one such step.
    Sum(Lane),
}

impl Lanes {
    pub fn has_sum(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, LaneStep::Sum(_)))
    }
}
