//! Embeds the pages that `capc explain` prints.

use std::fmt::Write;
use std::path::{Path, PathBuf};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = Path::new(&std::env::var("CARGO_MANIFEST_DIR")?).join("../../docs/errors").canonicalize()?;
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut pages = std::fs::read_dir(&folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    pages.sort();
    let mut table = String::from("&[\n");
    for page in pages {
        let number = page
            .file_name()
            .and_then(|name| name.to_str()?.strip_prefix('E')?.strip_suffix(".md")?.parse::<u16>().ok());
        if let Some(number) = number {
            writeln!(table, "(Code({number}), include_str!({page:?})),")?;
        }
    }
    table.push(']');
    Ok(std::fs::write(PathBuf::from(std::env::var("OUT_DIR")?).join("explanations.rs"), table)?)
}
