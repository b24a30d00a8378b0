//! The text of each file: the editor's while it is open, and otherwise the disk's.

use crate::positions;
use capc_driver::input::Input;
use capc_span::{FileId, SourceMap};
use lsp_types::TextDocumentContentChangeEvent;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

struct Document {
    version: i32,
    text: String,
    revision: u64,
}

/// Differs whenever a file's text may.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stamp {
    Open { revision: u64 },
    Saved { time: SystemTime, length: u64 },
    Absent,
}

#[derive(Default)]
pub struct Documents {
    open: BTreeMap<PathBuf, Document>,
    revisions: u64,
}

impl Documents {
    pub fn open(&mut self, path: PathBuf, version: i32, text: String) {
        self.revisions += 1;
        self.open.insert(path, Document { version, text, revision: self.revisions });
    }

    /// The server asks for whole texts, but a client may send a range all the same.
    pub fn change(&mut self, path: PathBuf, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        let mut text = self.open.remove(&path).map(|document| document.text).unwrap_or_default();
        for change in changes {
            let Some(range) = change.range else {
                text = change.text;
                continue;
            };
            text = capc_driver::decode(FileId(0), text.as_bytes()).0;
            let mut sources = SourceMap::default();
            let file = sources.add(String::new(), text.clone());
            let [start, end] = [range.start, range.end].map(|at| positions::offset(&sources[file], at) as usize);
            text.replace_range(start..end.max(start), &change.text);
        }
        self.open(path, version, text);
    }

    pub fn close(&mut self, path: &Path) {
        self.open.remove(path);
    }

    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.open.keys()
    }

    pub fn version(&self, path: &Path) -> Option<i32> {
        self.open.get(path).map(|document| document.version)
    }

    pub fn stamp(&self, path: &Path) -> Stamp {
        let saved = || path.metadata().and_then(|it| Ok(Stamp::Saved { time: it.modified()?, length: it.len() }));
        match self.open.get(path) {
            Some(document) => Stamp::Open { revision: document.revision },
            None => saved().unwrap_or(Stamp::Absent),
        }
    }

    pub fn read(&self, path: &Path) -> Option<Input> {
        match self.open.get(path) {
            Some(document) => Some(Input { path: path.to_owned(), bytes: document.text.clone().into_bytes() }),
            None => Input::read(path).ok(),
        }
    }
}
