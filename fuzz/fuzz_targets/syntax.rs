//! Fuzzes the `.cc` parser alone, which is far quicker without the library.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| capc_fuzz::expect_verdict("fuzz.cc", bytes, |inputs| {
    let analysis = capc_driver::parse(inputs);
    analysis.files.iter().for_each(|file| drop(capc_syntax::print(file)));
    Ok(analysis)
}));
