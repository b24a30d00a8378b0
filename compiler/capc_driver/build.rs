//! Embeds the library's sources, with an index of the names that each file defines.

use capc_span::FileId;
use capc_syntax::ast::{Definition, DefinitionKind, File, Modifier, Stmt};
use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::{Path, PathBuf};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let root = Path::new(&std::env::var("CARGO_MANIFEST_DIR")?).join("../../stdlib").canonicalize()?;
    println!("cargo::rerun-if-changed={}", root.display());
    let mut paths = Vec::new();
    for entry in walkdir::WalkDir::new(&root).sort_by_file_name() {
        paths.extend(Some(entry?.into_path()).filter(|path| path.extension().is_some_and(|it| it == "cc")));
    }
    let mut files = String::new();
    let (mut names, mut packages, mut essential) = (BTreeSet::new(), BTreeSet::new(), Vec::new());
    for (path, number) in paths.iter().zip(0_u32..) {
        let shown = Path::new("stdlib").join(path.strip_prefix(&root)?);
        writeln!(files, "({shown:?}, include_str!({path:?})),")?;
        let parsed = capc_syntax::parse(FileId(number), &std::fs::read_to_string(path)?);
        for package in &parsed.file.packages {
            packages.insert(package.path.iter().map(|part| part.name.as_str()).collect::<Vec<_>>().join("."));
        }
        match defined_names(&parsed.file) {
            Some(defined) if parsed.diagnostics.is_empty() => names.extend(defined.iter().map(|&name| (name, number))),
            _ => essential.push(number),
        }
    }
    packages.remove("");
    let (names, packages) = (Vec::from_iter(names), Vec::from_iter(packages));
    let code = format!(
        "const FILES: &[(&str, &str)] = &[{files}];\n\
         const NAMES: &[(&str, u32)] = &{names:?};\n\
         const PACKAGES: &[&str] = &{packages:?};\n\
         const ESSENTIAL: &[u32] = &{essential:?};\n"
    );
    Ok(std::fs::write(PathBuf::from(std::env::var("OUT_DIR")?).join("library.rs"), code)?)
}

/// Nothing if the file has something that counts without being named, such as a given.
fn defined_names(file: &File) -> Option<Vec<&'static str>> {
    let mut names = Vec::new();
    for stmt in file.stmts().filter(|stmt| !matches!(stmt, Stmt::Import(_))) {
        let definition = stmt.definition()?;
        let definitions = match &definition.kind {
            DefinitionKind::Extension(extension) => &extension.methods[..],
            _ => std::slice::from_ref(definition),
        };
        for definition in definitions {
            names.push(needed_by_name(definition)?);
        }
    }
    Some(names)
}

fn needed_by_name(definition: &Definition) -> Option<&'static str> {
    let modifiers = &definition.modifiers;
    let is_implicit = matches!(definition.kind, DefinitionKind::Given(_))
        || modifiers.has(Modifier::Implicit)
        || ["builtin", "conversion"].iter().any(|name| modifiers.annotation(name).is_some());
    if is_implicit { None } else { Some(definition.name()?.name.as_str()) }
}
