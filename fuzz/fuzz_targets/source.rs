//! Fuzzes the `.cc` front end, from the lexer to the kernel.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| capc_fuzz::expect_verdict("fuzz.cc", bytes, capc_fuzz::check));
