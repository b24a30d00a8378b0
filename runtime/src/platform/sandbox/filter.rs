//! Compiles a list of allowed system calls to the small program that seccomp runs at each call.
//!
//! Each rule becomes a block that either allows the call or falls through to the next. Every jump stays inside its
//! block, so none can be too long for its eight bits:
//!
//! ```text
//!     Rule::of(read)                  load the number; unless it is 0, skip 1; allow
//!     Rule::of(kill).with(0, 77)      load the number; unless it is 62, skip 4;
//!                                     load argument 0; mask it; unless it is 77, skip 1; allow
//! ```

use super::calls::Call;
use super::{address_of, call};
use crate::platform::failure::Attempt;
use crate::sys::{self, sandbox as linux};
use alloc::vec;
use alloc::vec::Vec;

/// `AUDIT_ARCH_…`. An x86-64 process can also make the calls of i386, whose numbers mean other things.
const ARCHITECTURE: u32 = if sys::IS_AARCH64 { 0xc000_00b7 } else { 0xc000_003e };
/// Calls from this number on came with Linux 5.1 or later, so a caller has another way if it hears that one is missing.
const FIRST_RECENT_CALL: u32 = 424;

/// Offsets in `seccomp_data`.
const NUMBER_OFFSET: u32 = 0;
const ARCHITECTURE_OFFSET: u32 = 4;
const ARGUMENTS_OFFSET: u32 = 16;

const LOAD: u32 = linux::BPF_LD | linux::BPF_W | linux::BPF_ABS;
const MASK: u32 = linux::BPF_ALU | linux::BPF_AND | linux::BPF_K;
const IF_EQUAL: u32 = linux::BPF_JMP | linux::BPF_JEQ | linux::BPF_K;
const IF_AT_LEAST: u32 = linux::BPF_JMP | linux::BPF_JGE | linux::BPF_K;
const RETURN: u32 = linux::BPF_RET | linux::BPF_K;

/// Allows a call whose arguments pass all the tests.
#[derive(Clone)]
pub struct Rule {
    call: Call,
    tests: Vec<Test>,
}

#[derive(Clone)]
struct Test {
    offset: u32,
    mask: u32,
    value: u32,
}

impl Rule {
    pub fn of(call: Call) -> Rule {
        Rule { call, tests: Vec::new() }
    }

    /// For an argument of 32 bits, of whose register the kernel ignores the rest.
    pub fn with(self, argument: u32, value: i32) -> Rule {
        self.with_bits(argument, !0, value)
    }

    pub fn with_bits(mut self, argument: u32, mask: i32, value: i32) -> Rule {
        self.tests.push(Test { offset: ARGUMENTS_OFFSET + 8 * argument, mask: mask as u32, value: value as u32 });
        self
    }

    pub fn with_null(mut self, argument: u32) -> Rule {
        self.tests.push(Test { offset: ARGUMENTS_OFFSET + 8 * argument + 4, mask: !0, value: 0 });
        self.with(argument, 0)
    }
}

/// A `sock_filter`.
#[repr(C)]
struct Instruction {
    code: u16,
    skip_if_true: u8,
    skip_if_false: u8,
    operand: u32,
}

/// A `sock_fprog`.
#[repr(C)]
struct Program {
    length: u16,
    instructions: *const Instruction,
}

fn step(code: u32, operand: u32) -> Instruction {
    Instruction { code: code as u16, skip_if_true: 0, skip_if_false: 0, operand }
}

fn skip_unless(code: u32, operand: u32, count: usize) -> Instruction {
    Instruction { skip_if_false: count as u8, ..step(code, operand) }
}

fn compile(rules: &[Rule]) -> Vec<Instruction> {
    const STEPS_IN_A_TEST: usize = 3;
    let fail_with = |code: i32| step(RETURN, linux::SECCOMP_RET_ERRNO | code as u32);
    let mut code = vec![
        step(LOAD, ARCHITECTURE_OFFSET),
        Instruction { skip_if_true: 1, ..step(IF_EQUAL, ARCHITECTURE) },
        fail_with(sys::ENOSYS),
    ];
    for Rule { call, tests } in rules {
        let Some(number) = call.0 else { continue };
        let steps_after = |tests_done: usize| (tests.len() - tests_done) * STEPS_IN_A_TEST + 1;
        code.extend([step(LOAD, NUMBER_OFFSET), skip_unless(IF_EQUAL, number.into(), steps_after(0))]);
        for (test, done) in tests.iter().zip(1..) {
            code.extend([step(LOAD, test.offset), step(MASK, test.mask)]);
            code.push(skip_unless(IF_EQUAL, test.value, steps_after(done)));
        }
        code.push(step(RETURN, linux::SECCOMP_RET_ALLOW));
    }
    code.extend([step(LOAD, NUMBER_OFFSET), skip_unless(IF_AT_LEAST, FIRST_RECENT_CALL, 1)]);
    code.extend([fail_with(sys::ENOSYS), fail_with(sys::EPERM)]);
    code
}

/// From now on, a call that no rule allows fails.
pub fn install(rules: &[Rule]) -> Attempt<()> {
    let code = compile(rules);
    let program = Program { length: code.len() as u16, instructions: code.as_ptr() };
    // SAFETY: the program is laid out as the call expects, which copies it.
    unsafe { call(linux::SYS_seccomp, [linux::SECCOMP_SET_MODE_FILTER as usize, 0, address_of(&program)]) }.map(drop)
}
