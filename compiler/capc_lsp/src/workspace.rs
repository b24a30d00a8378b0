//! The open files, and the programs that they belong to.

use crate::snapshot::Snapshot;
use capc_driver::input::{Input, is_source, mentions_main};
use capc_span::{Area, SourceFile, Span};
use lsp_types::{Location, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use std::cell::{LazyCell, OnceCell};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const ESCAPED_IN_PATH: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');
/// The search for a program's other files looks at no more entries than this.
const MAX_ENTRIES: usize = 5000;

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    text: String,
    /// The files of its program, itself first, and what is known about it among them.
    analysed: OnceCell<(Vec<Input>, Snapshot)>,
}

pub struct Workspace {
    documents: BTreeMap<PathBuf, Document>,
    /// Holds the library's files that the editor has been sent to.
    library: LazyCell<Option<TempDir>>,
}

fn path_of(uri: &Uri) -> PathBuf {
    let path = if uri.as_str().starts_with("file:") { uri.path().as_str() } else { uri.as_str() };
    percent_decode_str(path).decode_utf8_lossy().into_owned().into()
}

impl Workspace {
    pub fn new() -> Workspace {
        Workspace { documents: BTreeMap::new(), library: LazyCell::new(|| TempDir::with_prefix("capc-").ok()) }
    }

    pub fn set(&mut self, uri: Uri, version: i32, text: String) {
        let path = path_of(&uri);
        self.forget_analyses_with(&path);
        // The library may do what programs may not, so it would be full of errors as a program.
        if !LazyCell::get(&self.library).and_then(Option::as_ref).is_some_and(|library| path.starts_with(library)) {
            self.documents.insert(path, Document { uri, version, text, analysed: OnceCell::new() });
        }
    }

    pub fn close(&mut self, uri: &Uri) {
        self.documents.remove(&path_of(uri));
        self.forget_analyses_with(&path_of(uri));
    }

    /// A file with errors may be about to find what it lacks in the changed one.
    fn forget_analyses_with(&mut self, changed: &Path) {
        for document in self.documents.values_mut() {
            let depends = |(inputs, snapshot): &(Vec<Input>, Snapshot)| {
                name_errors(snapshot) > 0 || inputs.iter().any(|input| input.path == changed)
            };
            if document.analysed.get().is_some_and(depends) {
                document.analysed.take();
            }
        }
    }

    pub fn documents(&self) -> impl Iterator<Item = &Document> {
        self.documents.values()
    }

    pub fn snapshot(&self, uri: &Uri) -> Option<&Snapshot> {
        self.analysed(uri).map(|(_, snapshot)| snapshot)
    }

    /// The document's program, and its snapshot.
    pub fn analysed(&self, uri: &Uri) -> Option<&(Vec<Input>, Snapshot)> {
        let path = path_of(uri);
        let document = self.documents.get(&path)?;
        Some(document.analysed.get_or_init(|| self.analyse(Input { path, bytes: document.text.clone().into_bytes() })))
    }

    /// A file is a program of its own, unless it lacks fewer names together with its neighbours.
    fn analyse(&self, input: Input) -> (Vec<Input>, Snapshot) {
        let alone = vec![input];
        let snapshot = Snapshot::of(&alone, None);
        if name_errors(&snapshot) > 0 && is_source(&alone[0].path) {
            let together = self.with_neighbours(&alone[0], &snapshot);
            let joint = (together.len() > 1).then(|| Snapshot::of(&together, None));
            let has_read_all = |joint: &Snapshot| joint.bug.is_none() && joint.sources.files().count() > together.len();
            if let Some(joint) =
                joint.filter(|joint| has_read_all(joint) && name_errors(joint) < name_errors(&snapshot))
            {
                return (together, joint);
            }
        }
        (alone, snapshot)
    }

    /// The file and the others in and below its folder, without a second `main`.
    fn with_neighbours(&self, input: &Input, snapshot: &Snapshot) -> Vec<Input> {
        let package_depth = snapshot.syntax.as_ref().map_or(0, |file| file.packages[0].path.len());
        let folders = || input.path.ancestors().skip(1).filter(|folder| folder.is_absolute());
        let root =
            folders().take(package_depth + 2).find(|folder| folder.join("main.cc").is_file()).or(folders().next());
        let is_visible =
            |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
        let entries = root
            .into_iter()
            .flat_map(|root| walkdir::WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_visible));
        let paths = entries.take(MAX_ENTRIES).flatten().map(walkdir::DirEntry::into_path);
        let mut has_main = defines_main(input);
        let others = paths
            .filter(|path| is_source(path) && *path != input.path && path.is_file())
            .filter_map(|path| self.read(path));
        let others = others.filter(|other| !defines_main(other) || !std::mem::replace(&mut has_main, true));
        std::iter::once(input.clone()).chain(others).collect()
    }

    fn read(&self, path: PathBuf) -> Option<Input> {
        match self.documents.get(&path) {
            Some(document) => Some(Input { path, bytes: document.text.clone().into_bytes() }),
            None => Input::read(&path).ok(),
        }
    }

    pub fn location(&self, snapshot: &Snapshot, span: Span) -> Option<Location> {
        let file = snapshot.sources.get(span.file)?;
        let path = if file.is_library { self.unpack(file)? } else { PathBuf::from(&file.path) };
        let uri = match self.documents.get(&path) {
            Some(document) => document.uri.clone(),
            None => format!("file://{}", utf8_percent_encode(path.to_str()?, ESCAPED_IN_PATH)).parse().ok()?,
        };
        Some(Location { uri, range: snapshot.range(span) })
    }

    fn unpack(&self, file: &SourceFile) -> Option<PathBuf> {
        let path = self.library.as_ref()?.path().join(&file.path);
        if !path.exists() {
            std::fs::create_dir_all(path.parent()?).and_then(|()| std::fs::write(&path, &file.text)).ok()?;
        }
        Some(path)
    }
}

fn name_errors(snapshot: &Snapshot) -> usize {
    snapshot.diagnostics.iter().filter(|found| found.is_error() && found.code.area() == Area::Names).count()
}

fn defines_main(input: &Input) -> bool {
    mentions_main(&String::from_utf8_lossy(&input.bytes))
}
