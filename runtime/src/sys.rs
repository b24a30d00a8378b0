//! What the runtime needs of the C library and of 64-bit Linux, with glibc or musl.
//!
//! Programs carry a runtime that is built without Cargo, so it cannot use the `libc` crate. Instead, a test compares each
//! declaration here with that crate's.

#![cfg_attr(not(capc_embedded), allow(dead_code, reason = "only programs use the C library's allocator"))]

mod constants;
mod functions;
pub mod sandbox;
mod types;

pub use constants::*;
pub use functions::*;
pub use types::*;

pub fn errno() -> core::ffi::c_int {
    // SAFETY: the C library gives each thread a valid `errno`.
    unsafe { *__errno_location() }
}
