//! The whole-program optimiser.

use crate::ir::*;

pub fn optimise(program: &mut Program, _: &UserFiles, verify: bool) {
    if verify {
        program.functions.values().for_each(|function| verify::expect_valid(function, program, "erasure"));
    }
}
