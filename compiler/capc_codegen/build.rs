//! Compiles the runtime, without `std`, into the one object file that `capc` embeds and links programs with.

use std::{env, path::Path, process::Command};

const SOURCES: &str = "../../runtime/src";

fn main() {
    println!("cargo::rerun-if-changed={SOURCES}");
    let variable = |name: &str| env::var_os(name).unwrap_or_else(|| panic!("Cargo sets {name}"));
    let status = Command::new(variable("RUSTC"))
        .arg(Path::new(SOURCES).join("lib.rs"))
        .args(["--crate-name=capc_runtime", "--crate-type=staticlib", "--edition=2024", "--emit=obj"])
        .args(["--cfg=capc_embedded", "-Copt-level=3", "-Clto", "-Ccodegen-units=1", "-Cpanic=abort"])
        // Backtraces follow frame pointers, and the collector counts bits.
        .args(["-Cforce-frame-pointers=yes", "-Ctarget-cpu=x86-64-v2", "-Csymbol-mangling-version=v0"])
        .arg(format!("--remap-path-prefix={SOURCES}=runtime"))
        .arg("--target")
        .arg(variable("TARGET"))
        .arg("-o")
        .arg(Path::new(&variable("OUT_DIR")).join("runtime.o"))
        .status()
        .expect("rustc can be run");
    assert!(status.success(), "the runtime does not compile");
}
