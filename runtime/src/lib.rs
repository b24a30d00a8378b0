//! What every executable carries: start-up, the collector, unwinding, strings and the platform.
//!
//! `capc_codegen`'s build script compiles it under `cfg(capc_embedded)` into the object that programs link with.
//! Otherwise it is a plain library, whose `abi`, `scalar` and `platform` the compiler and the evaluator share.
//!
//! The `capc_…` functions are called by compiled code alone, on one thread, with operands of their primitive's types.

#![cfg_attr(capc_embedded, no_std)]

extern crate alloc;

pub mod abi;
mod arch;
pub mod array;
mod backtrace;
#[cfg(capc_embedded)]
mod embedded;
pub mod fiber;
mod heap;
#[cfg(not(capc_embedded))]
pub mod host;
mod os;
pub mod platform;
pub mod scalar;
mod settings;
mod stack;
mod start;
mod state;
pub mod string;
mod sys;
pub mod universal;
mod unwind;
mod value;

pub use arch::stubs;
pub use array::Array;
pub use start::{capc_exit_uncaught, exit, start};
pub use string::Str;
pub use unwind::{panic, panics};
pub use value::Value;
