//! Fuzzes the `.core` parser and the kernel.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| capc_fuzz::expect_verdict("fuzz.core", bytes, capc_fuzz::check));
