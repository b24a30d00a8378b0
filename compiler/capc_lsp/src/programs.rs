//! Which files make a program together.
//!
//! There is no project file, and `capc check` takes a file or a folder alike. A folder with at most one entry point
//! looks like one program, and a folder with several looks like a collection of programs that may share the other
//! files. Where both readings are possible, its author means the one that defines the open file's names, or else the one
//! with fewer errors in it.

use crate::documents::Documents;
use crate::snapshot::Snapshot;
use capc_driver::input::{Input, is_source};
use capc_span::codes;
use capc_syntax::ast::{ClassKind, DefinitionKind, File, Stmt, TypeKind};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The search for a program's other files looks at no more entries than this.
const MAX_ENTRIES: usize = 5000;

/// An open file, and the files that may belong with it.
pub struct Neighbourhood {
    file: Input,
    has_entry_point: bool,
    /// The other files that have an entry point.
    mains: Vec<Input>,
    shared: Vec<Input>,
}

/// The folder in and below which the file's neighbours lie: its own, or a near one above that has the entry point.
pub fn folder_of(file: &Input, editor_roots: &[PathBuf], documents: &Documents) -> Option<PathBuf> {
    if !file.path.is_absolute() || !is_source(&file.path) {
        return None;
    }
    let syntax = syntax_of(file);
    let own = file.path.parent()?;
    let package_depth = syntax.as_ref().map_or(0, |syntax| syntax.packages[0].path.len());
    if package_depth == 0 && syntax.as_ref().is_some_and(has_entry_point) {
        return Some(own.to_owned());
    }
    // A file in `a/b` with `package a.b` lies two folders below the root of its sources.
    let names_its_folder =
        |syntax: &File| own.ends_with(syntax.packages[0].path.iter().map(|it| it.name.as_str()).collect::<PathBuf>());
    let is_in_its_package = package_depth > 0 && syntax.as_ref().is_some_and(names_its_folder);
    let source_root = if is_in_its_package { own.ancestors().nth(package_depth) } else { None };
    let is_in_editor = |folder: &Path| editor_roots.iter().any(|root| folder.starts_with(root));
    let is_home = |folder: &&Path| {
        let beside = || folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
        let is_main = |path: PathBuf| {
            path.extension() == file.path.extension()
                && path != file.path
                && documents.read(&path).and_then(|input| syntax_of(&input)).is_some_and(|it| has_entry_point(&it))
        };
        // Outside the editor's folders and the file's packages, a stray program nearby says nothing about this file.
        folder.join("main.cc").is_file()
            || (is_in_editor(folder) || Some(*folder) == source_root) && beside().take(MAX_ENTRIES).any(is_main)
    };
    // Any other folder around the outermost package may be as large as the user's home.
    let holds_sources = |root: &&Path| is_in_editor(root) || root.ends_with("src") || root.ends_with("scala");
    let outermost_package = source_root.and_then(|_| own.ancestors().nth(package_depth - 1));
    let home = own.ancestors().take(package_depth + 2).find(is_home);
    Some(home.or(source_root.filter(holds_sources)).or(outermost_package).unwrap_or(own).to_owned())
}

/// The other files in and below the folder that are of the file's kind, saved or not.
pub fn neighbours(file: &Path, folder: &Path, documents: &Documents) -> BTreeSet<PathBuf> {
    let is_visible =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible);
    let is_wanted = |path: &PathBuf| path.extension() == file.extension() && path != file;
    let saved = entries.take(MAX_ENTRIES).flatten().map(walkdir::DirEntry::into_path).filter(is_wanted);
    let open = documents.paths().filter(|path| path.starts_with(folder) && is_wanted(path)).cloned();
    saved.filter(|path| path.is_file()).chain(open).collect()
}

impl Neighbourhood {
    pub fn new(file: Input, others: impl Iterator<Item = Input>) -> Neighbourhood {
        let (mut mains, mut shared) = (Vec::new(), Vec::new());
        for other in others {
            match syntax_of(&other) {
                Some(syntax) if has_entry_point(&syntax) => mains.push(other),
                Some(_) => shared.push(other),
                None => {}
            }
        }
        let has_entry_point = syntax_of(&file).is_some_and(|syntax| has_entry_point(&syntax));
        Neighbourhood { file, has_entry_point, mains, shared }
    }

    fn with(&self, main: Option<&Input>) -> Vec<Input> {
        [&self.file].into_iter().chain(main).chain(&self.shared).cloned().collect()
    }

    /// The open file in the program that it most likely belongs to.
    pub fn snapshot(&self) -> Snapshot {
        let alone = || Snapshot::of(vec![self.file.clone()]);
        let together = self.with(if self.has_entry_point { None } else { self.mains.first() });
        if together.len() == 1 {
            return alone();
        }
        let is_one_program = self.mains.len() + usize::from(self.has_entry_point) <= 1;
        // A lone `main.cc` makes its folder one program, as it does for `capc test`.
        let is_certain = is_one_program && together.iter().any(|input| input.path.ends_with("main.cc"));
        if is_one_program {
            let together = Snapshot::of(together);
            let clashes = together.analysis.diagnostics.iter().any(|found| found.code == codes::DUPLICATE);
            if together.bug.is_none() && (is_certain || together.error_count() == 0 && !clashes) {
                return together;
            }
            let alone = alone();
            let is_better =
                defines_more(&together, &alone) || together.error_count() + usize::from(clashes) <= alone.error_count();
            return if together.bug.is_none() && is_better { together } else { alone };
        }
        let alone = alone();
        if alone.error_count() == 0 {
            return alone;
        }
        let together = Snapshot::of(together);
        let is_better = defines_more(&together, &alone) || together.error_count() < alone.error_count();
        if together.bug.is_none() && is_better { together } else { alone }
    }

    /// Each program that may share a file with `program` and mentions `name`, with the open file first.
    pub fn programs_beside(&self, program: &[Input], name: &str) -> Vec<Vec<Input>> {
        let is_outside = |other: &&Input| program.iter().all(|input| input.path != other.path);
        let mentions = |other: &&Input| capc_driver::decode(capc_span::FileId(0), &other.bytes).0.contains(name);
        let mut programs: Vec<_> =
            self.mains.iter().filter(is_outside).filter(mentions).map(|main| self.with(Some(main))).collect();
        if self.has_entry_point {
            programs.iter_mut().for_each(|program| _ = program.remove(0));
        }
        if programs.is_empty() && self.shared.iter().filter(is_outside).any(|other| mentions(&other)) {
            programs.push(self.with(None));
        }
        programs
    }
}

/// One unknown name, as in an import, can hide any number of other errors. So counting them would favour `alone`.
fn defines_more(together: &Snapshot, alone: &Snapshot) -> bool {
    let codes = [codes::UNKNOWN_NAME, codes::UNKNOWN_TYPE, codes::UNKNOWN_MEMBER];
    let mut unknown = alone.diagnostics().filter(|it| codes.contains(&it.code));
    unknown.any(|name| together.diagnostics().all(|it| it.primary.span != name.primary.span))
}

/// Nothing for a file that cannot be read as source at all, such as one of C++.
fn syntax_of(input: &Input) -> Option<File> {
    let mut parsed = capc_driver::parse(std::slice::from_ref(input));
    if parsed.is_unreadable() { None } else { parsed.files.pop() }
}

fn has_entry_point(file: &File) -> bool {
    file.stmts().any(|stmt| matches!(stmt, Stmt::Expr(_)) || is_entry_point(stmt))
}

fn is_entry_point(stmt: &Stmt) -> bool {
    let Some(definition) = stmt.definition() else { return false };
    match &definition.kind {
        DefinitionKind::Def(def) => def.name.name == "main" || definition.modifiers.annotation("main").is_some(),
        DefinitionKind::Class(class) if class.kind == ClassKind::Object => {
            let mut parents = class.template.parents.iter().map(|parent| &parent.ty.kind);
            parents.any(|parent| matches!(parent, TypeKind::Named { path, .. } if path[0].name == "App"))
                || class.template.body.iter().flatten().any(is_entry_point)
        }
        _ => false,
    }
}
