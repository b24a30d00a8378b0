//! Reading an entry: its tree, with what makes it differ from a file's.

use crate::decode;
use crate::input::Input;
use capc_span::{Diagnostic, FileId, SourceMap, Symbol};
use capc_syntax::Parsed;
use capc_syntax::ast::{ClassKind, DefinitionKind, File, Stmt};

/// The type checker keeps the trees for the rest of the session.
pub struct Read {
    pub files: &'static [File],
    pub lone: Option<Lone>,
}

/// An entry that is one class, type or object. Companions must be defined together, so if the very next entry is the
/// other half, this one is entered again with it. Nothing can have used it in between.
pub struct Lone {
    file: FileId,
    name: Symbol,
    is_object: bool,
}

/// Gives nothing after a syntax error.
pub fn read(
    inputs: &[Input],
    previous: Option<&Lone>,
    sources: &mut SourceMap,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Read> {
    let mut files = Vec::new();
    for input in inputs {
        let (text, fault) = decode(FileId(sources.files().count() as u32), &input.bytes);
        let id = sources.add(input.path.display().to_string(), text);
        let parsed =
            fault.map_or_else(|| capc_syntax::parse(id, &sources[id].text), |error| Parsed::unreadable(id, error));
        diagnostics.extend(parsed.diagnostics);
        files.push(parsed.file);
    }
    if diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    if !capc_typeck::defines_app(&files) {
        files.iter_mut().for_each(open_apps);
    }
    let mut lone = if let [only] = &files[..] { lone(only) } else { None };
    if let Some(previous) = previous
        && lone.take_if(|own| own.name == previous.name && own.is_object != previous.is_object).is_some()
    {
        // As a new file, it belongs to this entry.
        let earlier = &sources[previous.file];
        let again = sources.add(earlier.path.clone(), earlier.text.to_string());
        let stmts = capc_syntax::parse(again, &sources[again].text).file.packages.swap_remove(0).stmts;
        files[0].packages[0].stmts.splice(..0, stmts);
    }
    Some(Read { files: files.leak(), lone })
}

fn lone(file: &File) -> Option<Lone> {
    let [package] = &file.packages[..] else { return None };
    let ([Stmt::Def(definition)], []) = (&package.stmts[..], &package.path[..]) else { return None };
    let is_object = match &definition.kind {
        DefinitionKind::Class(class) => class.kind == ClassKind::Object,
        DefinitionKind::TypeAlias { .. } => false,
        _ => return None,
    };
    Some(Lone { file: file.id, name: definition.name()?.name, is_object })
}

/// The body of an `object … extends App` is a script, so its statements are the entry's.
fn open_apps(file: &mut File) {
    for package in &mut file.packages {
        let opened = |stmt: Stmt| match capc_typeck::app_object(&stmt) {
            Some(app) if app.template.parents.len() == 1 => app.template.body.clone().unwrap_or_default(),
            _ => vec![stmt],
        };
        package.stmts = std::mem::take(&mut package.stmts).into_iter().flat_map(opened).collect();
    }
}
