//! What the compiler knows about one open file at one moment.

use crate::positions;
use capc_driver::input::Input;
use capc_driver::{Analysis, Completion, InternalError, Options, advice};
use capc_span::{Diagnostic, FileId, SourceFile, Span};
use lsp_types::{Position, Range};
use std::collections::HashSet;
use std::path::Path;

/// The open file is the first of its program.
pub const OPEN_FILE: FileId = FileId(0);

pub struct Snapshot {
    pub inputs: Vec<Input>,
    pub analysis: Analysis,
    /// The fault that cut the analysis short.
    pub bug: Option<InternalError>,
}

impl Snapshot {
    pub fn of(inputs: Vec<Input>) -> Snapshot {
        Snapshot::with_options(inputs, Options { describe: true, ..Options::default() })
    }

    fn with_options(inputs: Vec<Input>, options: Options) -> Snapshot {
        let analysed = capc_driver::catching_bugs(|| {
            let mut analysis = capc_driver::analyse(&inputs, options)?;
            // In a `.core` file, it is the kernel that finds the errors.
            if analysis.files.is_empty() {
                analysis.verify()?;
            }
            analysis.core = None;
            Ok(analysis)
        });
        match analysed.flatten() {
            Ok(analysis) => Snapshot { inputs, analysis, bug: None },
            Err(bug) => Snapshot { analysis: capc_driver::parse(&inputs), inputs, bug: Some(bug) },
        }
    }

    pub fn with_advice(mut self) -> Snapshot {
        match capc_driver::catching_bugs(|| advice::advised(&self.inputs, &self.analysis)) {
            Ok(diagnostics) => self.analysis.diagnostics = diagnostics,
            Err(bug) => self.bug = Some(bug),
        }
        self
    }

    /// What could stand for the name that ends at `offset`, if the open file had this text.
    pub fn completions(&self, text: String, offset: usize) -> Vec<Completion> {
        let mut inputs = self.inputs.clone();
        inputs[0].bytes = text.into_bytes();
        let options = Options { describe: true, complete_at: Some((OPEN_FILE, offset as u32)), ..Options::default() };
        let mut completions = Snapshot::with_options(inputs, options).analysis.index.completions;
        let mut seen = HashSet::new();
        completions.retain(|completion| seen.insert((completion.name, completion.detail.clone())));
        completions
    }

    /// Those of the open file.
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.analysis.diagnostics.iter().filter(|diagnostic| diagnostic.primary.span.file == OPEN_FILE)
    }

    pub fn error_count(&self) -> usize {
        self.diagnostics().filter(|diagnostic| diagnostic.is_error()).count()
    }

    pub fn file(&self) -> &SourceFile {
        &self.analysis.sources[OPEN_FILE]
    }

    /// For a span in the library, the path that messages show.
    pub fn path(&self, span: Span) -> &Path {
        let shown = || Path::new(&self.analysis.sources[span.file].path);
        self.inputs.get(span.file.0 as usize).map_or_else(shown, |input| &input.path)
    }

    pub fn offset(&self, position: Position) -> u32 {
        positions::offset(self.file(), position)
    }

    pub fn range(&self, span: Span) -> Range {
        positions::range(&self.analysis.sources[span.file], span)
    }

    /// Each name that is written, with the same name where it is defined.
    pub fn names(&self) -> impl Iterator<Item = (Span, Span)> {
        let Analysis { definitions, index, sources, .. } = &self.analysis;
        let defined = definitions.iter().map(|definition| definition.name);
        let defined = defined.chain(index.uses.iter().map(|&(_, target)| target));
        let names = defined.map(|name| (name, name)).chain(index.uses.iter().copied());
        names.filter(|(_, target)| sources.get(target.file).is_some())
    }

    /// The name under the cursor or just before it, and the same name where it is defined.
    pub fn name_at(&self, position: Position) -> Option<(Span, Span)> {
        let offset = self.offset(position);
        let cursor = Span { file: OPEN_FILE, start: offset, end: offset };
        let names = self.names().filter(|(name, _)| name.contains(cursor));
        // In `Shape()`, the name is a use of both the object and its `apply`.
        names.min_by_key(|&(name, target)| {
            (name.end == offset, name.end - name.start, self.word(name) != self.word(target))
        })
    }

    /// A name, without any backquotes.
    pub fn word(&self, name: Span) -> &str {
        self.analysis.sources.snippet(name).unwrap_or_default().trim_matches('`')
    }
}
