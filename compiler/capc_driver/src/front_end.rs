//! From files to Core that the kernel has accepted.

use crate::guard::{InternalError, KERNEL_REFUSES, phase};
use crate::input::{Input, is_core};
use crate::library::{Library, ReadAhead};
use crate::{decode, echoes};
use capc_kernel::Checked;
use capc_span::{Area, Diagnostic, FileId, SourceMap, Span};
use capc_syntax::{Damage, Parsed, ast};
use capc_typeck::Shelf;
use std::sync::Arc;

pub use capc_captures::Definition;
pub use capc_typeck::{Completion, CompletionKind};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Check all of the library, and not only what the user's code reaches.
    pub whole_library: bool,
    /// Fill `Analysis::definitions` and the index of uses.
    pub describe: bool,
    /// Fill the index's completions for the name at this offset.
    pub complete_at: Option<(FileId, u32)>,
    /// The `@main` def, or the object with a `main`, at which the program starts.
    pub main: Option<capc_span::Symbol>,
}

/// All that is known about a program before the kernel sees it. With errors, it is as much as could be found out.
#[derive(Default)]
pub struct Analysis {
    pub sources: SourceMap,
    /// That of the options.
    pub main: Option<capc_span::Symbol>,
    /// In the order of their places.
    pub diagnostics: Vec<Diagnostic>,
    /// The user's `.cc` files. Unless `Options::describe` asks for them, an analysis that finds no error drops them.
    pub files: Vec<ast::File>,
    pub definitions: Vec<Definition>,
    pub index: capc_typeck::Index,
    /// The name of each member, with that of each that it overrides. Filled with `definitions`.
    pub overrides: Vec<(Span, Span)>,
    /// Present if there is no error, until the kernel takes it.
    pub core: Option<capc_core::Program>,
    library: Option<Arc<Library>>,
    damage: Damage,
}

/// Parses the user's files and goes no further.
pub fn parse(inputs: &[Input]) -> Analysis {
    let mut analysis = Analysis::default();
    phase("syntax", || inputs.iter().for_each(|input| analysis.add(input)));
    analysis
}

pub fn analyse(inputs: &[Input], options: Options) -> Result<Analysis, InternalError> {
    let library =
        if inputs.iter().any(|input| is_core(&input.path)) { None } else { Library::after(inputs.len()).ok() };
    let read_ahead = library.map(|library| ReadAhead::start(&library, inputs));
    let mut analysis = parse(inputs);
    if !analysis.files.is_empty() && !analysis.damage.is_total {
        let typed = analysis.check_types(options)?;
        drop(read_ahead);
        analysis.infer_captures(typed, options)?;
    }
    Ok(analysis)
}

impl Analysis {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Whether too little of some file could be read to go on with.
    pub fn is_unreadable(&self) -> bool {
        self.damage.is_total
    }

    /// The syntax tree of a file, the user's or the library's.
    pub(crate) fn tree(&self, file: FileId) -> Option<&ast::File> {
        if self.sources.get(file)?.is_library {
            Some(self.library.as_ref()?.syntax(file))
        } else {
            self.files.get(file.0 as usize)
        }
    }

    /// Brings back the trees of the user's files, if they were dropped.
    fn restore_trees(&mut self) {
        if self.files.is_empty() {
            let own = self.sources.files().filter(|(_, file)| !file.is_library);
            self.files = own.map(|(id, file)| capc_syntax::parse(id, &file.text).file).collect();
        }
    }

    fn add(&mut self, input: &Input) {
        let id = FileId(self.sources.files().count() as u32);
        let (text, fault) = decode(id, &input.bytes);
        self.sources.add(input.path.display().to_string(), text);
        let text = &self.sources[id].text;
        if is_core(&input.path) {
            match fault.map_or_else(|| capc_core::text::parse(id, text), |error| Err(error.into())) {
                Ok(program) => self.core = Some(program),
                Err(error) => self.diagnostics.push(*error),
            }
            return;
        }
        let parsed = fault.map_or_else(|| capc_syntax::parse(id, text), |error| Parsed::unreadable(id, error));
        self.files.push(parsed.file);
        self.diagnostics.extend(parsed.diagnostics);
        self.damage.spans.extend(parsed.damage.spans);
        self.damage.names.extend(parsed.damage.names);
        self.damage.is_total |= parsed.damage.is_total;
    }

    pub fn add_library(&mut self) -> Result<Arc<Library>, InternalError> {
        Ok(self.library.insert(Library::add_to(&mut self.sources).map_err(InternalError::new)?).clone())
    }

    fn check_types(&mut self, options: Options) -> Result<capc_typeck::Output, InternalError> {
        self.main = options.main;
        let library = phase("library", || self.add_library())?;
        let Options { whole_library, describe, complete_at, main } = options;
        let options = capc_typeck::Options { whole_library, index: describe, complete_at, main };
        let typed = phase("typeck", || capc_typeck::check(&self.sources, &self.files, &*library, options));
        self.diagnostics.extend(library.syntax_errors().cloned());
        Ok(typed)
    }

    fn infer_captures(&mut self, typed: capc_typeck::Output, options: Options) -> Result<(), InternalError> {
        let Options { whole_library, describe, .. } = options;
        let spellings: Vec<ast::Spelling> = self.files.iter().map(|file| file.spelling).collect();
        let spelling_of = |file: FileId| match spellings.get(file.0 as usize).unwrap_or(&spellings[0]) {
            ast::Spelling::Paper => capc_captures::Spelling::Paper,
            ast::Spelling::Scala => capc_captures::Spelling::Scala,
        };
        let is_well_typed = !self.has_errors() && !typed.diagnostics.iter().any(Diagnostic::is_error);
        if is_well_typed && !describe && self.damage.spans.is_empty() {
            // Inference needs the most memory, and only the advice for an error would read them again.
            self.files = Vec::new();
        }
        let options = capc_captures::Options {
            spelling_of: &spelling_of,
            describe,
            describe_library: whole_library,
            is_well_typed,
        };
        let elaborated = phase("captures", || capc_captures::elaborate(&typed.program, &self.sources, options));
        let mut found = typed.diagnostics;
        found.extend(elaborated.diagnostics);
        echoes::drop_from(&mut found, &self.damage, &self.files, &self.sources);
        self.diagnostics.extend(found);
        self.diagnostics.sort_by_key(|diagnostic| (diagnostic.primary.span.file, diagnostic.primary.span.start));
        self.diagnostics.dedup();
        self.index = typed.index;
        if describe {
            let members = &typed.program.members;
            let pairs = members.values().flat_map(|near| near.overrides.iter().map(move |&far| (near, &members[far])));
            self.overrides = pairs.map(|(near, far)| (near.name.span, far.name.span)).collect();
        }
        self.definitions = elaborated.definitions;
        if self.has_errors() {
            self.restore_trees();
        } else {
            self.core =
                Some(elaborated.core.ok_or_else(|| InternalError::new("inference gave neither Core nor an error"))?);
        }
        Ok(())
    }

    /// Has the kernel check the Core, if there is any. Its refusal of what inference has accepted is a bug.
    pub fn verify(&mut self) -> Result<Option<Checked>, InternalError> {
        let Some(core) = self.core.take() else { return Ok(None) };
        match phase("kernel", || capc_kernel::check(core)) {
            Ok(checked) => Ok(Some(checked)),
            Err(refusal) if self.library.is_none() || refusal.code.area() == Area::Limits => {
                self.diagnostics.push(*refusal);
                Ok(None)
            }
            Err(refusal) => Err(self.refusal_as_bug(&refusal)),
        }
    }

    fn refusal_as_bug(&mut self, refusal: &Diagnostic) -> InternalError {
        self.restore_trees();
        let span = refusal.primary.span;
        let mut stmts = self.tree(span.file).into_iter().flat_map(ast::File::stmts);
        if let Some(name) = stmts.find(|stmt| stmt.span().contains(span)).and_then(|stmt| stmt.definition()?.name()) {
            capc_span::activity::start_definition(name.name);
        }
        InternalError::refusal(KERNEL_REFUSES, refusal, &self.sources)
    }
}
