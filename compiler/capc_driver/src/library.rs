//! The standard library's sources, which are part of every program.

use crate::input::{files_below, is_source};
use capc_span::{FileId, SourceMap};
use std::path::Path;

const EMBEDDED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// Adds the library. For work on the library itself, the folder in `CAPC_LIBRARY` replaces the embedded one.
pub(crate) fn add_to(sources: &mut SourceMap) -> Result<Vec<FileId>, Box<dyn std::error::Error>> {
    let Some(folder) = std::env::var_os("CAPC_LIBRARY") else {
        return Ok(EMBEDDED
            .iter()
            .map(|(path, text)| sources.add(format!("stdlib/{path}"), (*text).to_owned(), true))
            .collect());
    };
    let files = files_below(Path::new(&folder), is_source)?;
    files.iter().map(|path| Ok(sources.add(path.display().to_string(), std::fs::read_to_string(path)?, true))).collect()
}
