//! What the compiler knows about one open file at one moment.

use crate::positions;
use capc_driver::input::Input;
use capc_driver::{Analysis, Completion, Definition, InternalError, Options};
use capc_span::{Diagnostic, FileId, SourceFile, SourceMap, Span};
use capc_syntax::ast;
use lsp_types::{Position, Range};

/// The open file is the first of its program.
pub const OPEN_FILE: FileId = FileId(0);

pub struct Snapshot {
    pub sources: SourceMap,
    /// Those of the open file.
    pub diagnostics: Vec<Diagnostic>,
    /// Absent for a `.core` file.
    pub syntax: Option<ast::File>,
    pub definitions: Vec<Definition>,
    /// Each use of a name, with the name in its definition.
    pub uses: Vec<(Span, Span)>,
    pub completions: Vec<Completion>,
    /// The fault that cut the analysis short, leaving only the syntax.
    pub bug: Option<InternalError>,
}

impl Snapshot {
    pub fn of(inputs: &[Input], complete_at: Option<u32>) -> Snapshot {
        let options = Options {
            whole_library: false,
            describe: true,
            complete_at: complete_at.map(|offset| (OPEN_FILE, offset)),
        };
        let analysed = capc_driver::catching_bugs(|| {
            let mut analysis = capc_driver::analyse(inputs, options)?;
            // In a `.core` file, it is the kernel that finds the errors.
            if analysis.files.is_empty() {
                analysis.verify()?;
            }
            Ok(Snapshot::from(analysis))
        });
        analysed.flatten().unwrap_or_else(|bug| Snapshot { bug: Some(bug), ..capc_driver::parse(inputs).into() })
    }

    pub fn file(&self) -> &SourceFile {
        &self.sources[OPEN_FILE]
    }

    pub fn offset(&self, position: Position) -> u32 {
        positions::offset(self.file(), position)
    }

    pub fn range(&self, span: Span) -> Range {
        positions::range(&self.sources[span.file], span)
    }

    /// The name under the cursor or just before it, and the same name where it is defined.
    pub fn name_at(&self, position: Position) -> Option<(Span, Span)> {
        let offset = self.offset(position);
        let cursor = Span { file: OPEN_FILE, start: offset, end: offset };
        let defined = self.definitions.iter().map(|definition| (definition.name, definition.name));
        let names = defined.chain(self.uses.iter().copied());
        let names = names.filter(|(name, target)| name.contains(cursor) && self.sources.get(target.file).is_some());
        names.min_by_key(|(name, _)| (name.end == offset, name.end - name.start))
    }
}

impl From<Analysis> for Snapshot {
    fn from(analysis: Analysis) -> Snapshot {
        let Analysis { sources, mut diagnostics, files, definitions, index, .. } = analysis;
        diagnostics.retain(|diagnostic| diagnostic.primary.span.file == OPEN_FILE);
        let syntax = files.into_iter().next();
        Snapshot {
            sources,
            diagnostics,
            syntax,
            definitions,
            uses: index.uses,
            completions: index.completions,
            bug: None,
        }
    }
}
