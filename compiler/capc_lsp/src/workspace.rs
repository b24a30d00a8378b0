//! The open files, and what is known about each in its program.

use crate::documents::{Documents, Stamp};
use crate::programs::{self, Neighbourhood};
use crate::snapshot::Snapshot;
use crate::{MakeFolder, uris};
use capc_span::{Edit, SourceFile, Span};
use lsp_types::{Location, TextEdit, Uri, WorkspaceEdit};
use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub struct Analysed {
    /// The file and its neighbours, as they were.
    stamps: Vec<(PathBuf, Stamp)>,
    folder: Option<PathBuf>,
    pub neighbourhood: Neighbourhood,
    pub snapshot: Snapshot,
}

pub struct Workspace {
    pub documents: Documents,
    analysed: BTreeMap<PathBuf, Analysed>,
    make_folder: MakeFolder,
    /// Holds the library's files that the editor has been sent to.
    library: OnceCell<Option<Box<dyn AsRef<Path>>>>,
}

impl Workspace {
    pub fn new(make_folder: MakeFolder) -> Workspace {
        Workspace { documents: Documents::default(), analysed: BTreeMap::new(), make_folder, library: OnceCell::new() }
    }

    /// Analyses each open file again if it or a neighbour has changed, and says which.
    pub fn refresh(&mut self, editor_roots: &[PathBuf]) -> Vec<PathBuf> {
        self.analysed.retain(|path, _| self.documents.version(path).is_some());
        let is_stale = |path: &&PathBuf| {
            self.analysed.get(*path).is_none_or(|known| known.stamps != self.stamps(path, known.folder.as_deref()))
        };
        // The library may do what programs may not, so it would be full of errors as a program.
        let stale: Vec<PathBuf> =
            self.documents.paths().filter(|path| !self.is_in_library(path)).filter(is_stale).cloned().collect();
        for path in &stale {
            let Some(file) = self.documents.read(path) else { continue };
            let folder = programs::folder_of(&file, editor_roots, &self.documents);
            let stamps = self.stamps(path, folder.as_deref());
            let others = stamps[1..].iter().filter_map(|(other, _)| self.documents.read(other));
            let neighbourhood = Neighbourhood::new(file, others);
            let snapshot = neighbourhood.snapshot().with_advice();
            self.analysed.insert(path.clone(), Analysed { stamps, folder, neighbourhood, snapshot });
        }
        stale
    }

    /// For when files have come or gone, which may give a file another folder.
    pub fn forget_analyses(&mut self) {
        self.analysed.clear();
    }

    fn stamps(&self, path: &Path, folder: Option<&Path>) -> Vec<(PathBuf, Stamp)> {
        let others = folder.into_iter().flat_map(|folder| programs::neighbours(path, folder, &self.documents));
        let stamped = |path: PathBuf| (path.clone(), self.documents.stamp(&path));
        std::iter::once(path.to_owned()).chain(others).map(stamped).collect()
    }

    pub fn analysed(&self, uri: &Uri) -> Option<&Analysed> {
        self.analysed.get(&uris::path_of(uri.as_str()))
    }

    pub fn snapshot(&self, uri: &Uri) -> Option<&Snapshot> {
        self.analysed(uri).map(|analysed| &analysed.snapshot)
    }

    pub fn location(&self, snapshot: &Snapshot, span: Span) -> Option<Location> {
        let file = snapshot.analysis.sources.get(span.file)?;
        let path = if file.is_library { self.unpack(file)? } else { snapshot.path(span).to_owned() };
        Some(Location { uri: uris::uri_of(&path)?, range: snapshot.range(span) })
    }

    /// Nothing unless there are edits, and all are to the user's files.
    pub fn edit(&self, snapshot: &Snapshot, edits: &[Edit]) -> Option<WorkspaceEdit> {
        if edits.is_empty() || !edits.iter().all(|edit| snapshot.analysis.sources.is_user_code(edit.span)) {
            return None;
        }
        let placed = edits.iter().map(|edit| Some((self.location(snapshot, edit.span)?, edit.text.clone())));
        Some(workspace_edit(placed.collect::<Option<Vec<_>>>()?))
    }

    fn is_in_library(&self, path: &Path) -> bool {
        self.library.get().and_then(Option::as_deref).is_some_and(|library| path.starts_with(library))
    }

    fn unpack(&self, file: &SourceFile) -> Option<PathBuf> {
        let folder = self.library.get_or_init(|| (self.make_folder)().ok()).as_deref()?;
        let path = folder.as_ref().join(&file.path);
        if !path.exists() {
            std::fs::create_dir_all(path.parent()?).and_then(|()| std::fs::write(&path, file.text.as_bytes())).ok()?;
        }
        Some(path)
    }
}

#[expect(clippy::mutable_key_type, reason = "the protocol's map has URIs as its keys, and none is changed")]
pub fn workspace_edit(replacements: Vec<(Location, String)>) -> WorkspaceEdit {
    let mut changes = std::collections::HashMap::<Uri, Vec<TextEdit>>::new();
    for (Location { uri, range }, text) in replacements {
        changes.entry(uri).or_default().push(TextEdit::new(range, text));
    }
    WorkspaceEdit::new(changes)
}
