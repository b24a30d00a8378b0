//! Compiles the runtime, without `std`, into the one object file that `capc` embeds and links programs with.

use std::{env, path::Path, process::Command};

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
        // Backtraces follow frame pointers, and the collector counts bits.
        .args(["-Cforce-frame-pointers=yes", "-Ctarget-cpu=x86-64-v2", "-Csymbol-mangling-version=v0"])
        .arg(format!("--remap-path-prefix={SOURCES}=runtime"))
        .arg("--target")
        .arg(variable("TARGET"))
        .arg("--out-dir")
        .arg(variable("OUT_DIR"))
        .status()
        .expect("rustc can be run");
    assert!(status.success(), "the runtime does not compile");
}
