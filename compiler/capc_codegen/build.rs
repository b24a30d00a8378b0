//! Compiles the runtime, without `std`, into the one object file that `capc` embeds and links programs with.

use std::{env, fs, path::Path, process::Command};

const SOURCES: &str = "../../runtime/src";

fn main() {
    println!("cargo::rerun-if-changed={SOURCES}");
    let variable = |name: &str| env::var_os(name).unwrap_or_else(|| panic!("Cargo sets {name}"));
    let status = Command::new(variable("RUSTC"))
        .arg(Path::new(SOURCES).join("lib.rs"))
        .args(["--crate-name=capc_runtime", "--edition=2024"])
        // Link-time optimisation, which brings `core` and `alloc` into the object, runs only if an archive is asked for.
        .args(["--crate-type=staticlib", "--emit=obj,link"])
        .args(["--cfg=capc_embedded", "-Copt-level=3", "-Clto", "-Ccodegen-units=1", "-Cpanic=abort"])
        // Backtraces follow frame pointers.
        .args(["-Cforce-frame-pointers=yes", "-Csymbol-mangling-version=v0"])
        // The collector counts bits.
        .arg(if variable("CARGO_CFG_TARGET_ARCH") == "x86_64" {
            "-Ctarget-cpu=x86-64-v2"
        } else {
            "-Ctarget-cpu=generic"
        })
        .arg(format!("--remap-path-prefix={SOURCES}=runtime"))
        .arg("--target")
        .arg(variable("TARGET"))
        .arg("--out-dir")
        .arg(variable("OUT_DIR"))
        .status()
        .expect("rustc can be run");
    assert!(status.success(), "the runtime does not compile");
    let path = Path::new(&variable("OUT_DIR")).join("capc_runtime.o");
    let mut object = fs::read(&path).expect("rustc has written the object");
    exclude_debug_sections(&mut object);
    fs::write(path, object).expect("the object can be rewritten");
}

/// The precompiled `core` brings its DWARF along whatever the flags, and that would be a quarter of each link's time.
fn exclude_debug_sections(elf: &mut [u8]) {
    const SECTION_HEADER_SIZE: usize = 64;
    const SHF_EXCLUDE_IN_FOURTH_BYTE: u8 = 0x80;
    let number = |at: usize, size: usize| elf[at..at + size].iter().rfold(0, |sum, &byte| sum << 8 | usize::from(byte));
    let (first, count, names_index) = (number(0x28, 8), number(0x3c, 2), number(0x3e, 2));
    let header = |index: usize| first + index * SECTION_HEADER_SIZE;
    let names = number(header(names_index) + 0x18, 8);
    let is_debug = |&header: &usize| elf[names + number(header, 4)..].starts_with(b".debug_");
    for header in (0..count).map(header).filter(is_debug).collect::<Vec<_>>() {
        elf[header + 8 + 3] |= SHF_EXCLUDE_IN_FOURTH_BYTE;
    }
}
