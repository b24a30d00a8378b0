//! Embeds the library's sources.

use std::fmt::Write;
use std::path::{Path, PathBuf};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let root = Path::new(&std::env::var("CARGO_MANIFEST_DIR")?).join("../../stdlib").canonicalize()?;
    println!("cargo::rerun-if-changed={}", root.display());
    let mut table = String::from("&[\n");
    for entry in walkdir::WalkDir::new(&root).sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension == "cc") {
            writeln!(table, "({:?}, include_str!({path:?})),", path.strip_prefix(&root)?)?;
        }
    }
    table.push(']');
    Ok(std::fs::write(PathBuf::from(std::env::var("OUT_DIR")?).join("library.rs"), table)?)
}
