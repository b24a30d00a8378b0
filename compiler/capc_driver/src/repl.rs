//! A script that is given one entry at a time.
//!
//! Each phase keeps its state from entry to entry, so no entry is checked or run twice. An entry goes through them in
//! two parts. The first is what it is the first to use of the library, and always stays. The second is its own code:
//!
//! ```text
//! typeck ── support ── captures ── kernel
//!        └─ own ────── captures ── kernel ── eval ── its names become visible
//! ```

mod answers;
mod entry_syntax;

use crate::guard::{InternalError, KERNEL_REFUSES, phase};
use crate::input::Input;
use crate::library::Library;
use answers::Answer;
use capc_captures::{Purpose, Spelling};
use capc_core::Builtin;
use capc_eval::{Host, Loaded, World};
use capc_span::{Area, Diagnostic, FileId, Label, Lead, SourceMap, Span};
use capc_syntax::ast;
use capc_typeck::{Completion, Entry, Part, Results};
use entry_syntax::{Lone, Read};
use std::sync::Arc;

pub use capc_eval::Failure;

pub struct Repl {
    types: capc_typeck::Session,
    captures: capc_captures::Session,
    kernel: capc_kernel::Session,
    evaluator: capc_eval::Session,
    /// The latest entry, if the next may be its companion.
    lone: Option<Lone>,
    /// The files whose capture types are written as in the paper.
    in_paper_spelling: Vec<FileId>,
}

/// Where an entry comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Prompt,
    /// Its expressions are statements, as in a script, and get no names.
    Files,
}

/// What to show of an entry that is not run.
#[derive(Clone, Copy)]
pub enum Aspect {
    Types,
    Core,
}

/// The result is absent after an error.
pub struct Reported<T> {
    pub diagnostics: Vec<Diagnostic>,
    pub result: Option<T>,
}

/// An entry that the kernel has accepted.
pub struct Accepted {
    code: Loaded,
    answers: Vec<Answer>,
    lone: Option<Lone>,
}

/// An entry that the type checker has accepted, and whose support has joined the session.
struct Typed {
    read: Read,
    part: Part,
    variables: Vec<capc_typeck::Variable>,
}

impl Repl {
    pub fn new(is_granted: impl Fn(Builtin) -> bool) -> Result<Repl, InternalError> {
        let mut sources = SourceMap::default();
        let library: &Arc<Library> = Box::leak(Box::new(Library::add_to(&mut sources).map_err(InternalError::new)?));
        let captures = capc_captures::Session::default();
        let (types, part) =
            phase("typeck", || capc_typeck::Session::new(sources, &**library, captures.core(), is_granted));
        let (kernel, evaluator, lone, in_paper_spelling) = Default::default();
        let mut repl = Repl { types, captures, kernel, evaluator, lone, in_paper_spelling };
        repl.add_support(&part)?;
        Ok(repl)
    }

    pub fn sources(&self) -> &SourceMap {
        self.types.sources()
    }

    pub fn check(&mut self, inputs: &[Input], origin: Origin) -> Result<Reported<Accepted>, InternalError> {
        let results = if origin == Origin::Prompt { Results::Useful } else { Results::None };
        let mut diagnostics = Vec::new();
        let Some(typed) = self.check_types(inputs, results, &mut diagnostics)? else { return Ok(refused(diagnostics)) };
        let elaborated = match self.infer_captures(&typed.part, Purpose::Define) {
            Ok(elaborated) => elaborated,
            Err(mut errors) => {
                errors.iter_mut().for_each(|error| blame_earlier_entry(error, typed.read.files[0].id, self.sources()));
                return Ok(refused([diagnostics, errors].concat()));
            }
        };
        let code = match phase("kernel", || self.kernel.extend(elaborated.extension)) {
            Ok(step) => self.evaluator.load(&step),
            Err(refusal) if refusal.code.area() == Area::Limits => {
                return Ok(refused(vec![*refusal]));
            }
            Err(refusal) => return Err(InternalError::refusal(KERNEL_REFUSES, &refusal, self.sources())),
        };
        let answers = answers::of(typed.read.files, &typed.variables, &elaborated.definitions, self.sources());
        self.types.settle();
        Ok(Reported { diagnostics, result: Some(Accepted { code, answers, lone: typed.read.lone }) })
    }

    /// Gives a line for each definition and each result. After a failure, later entries see none of this one's names.
    pub fn run(&mut self, entry: Accepted, host: &mut Host) -> Result<Vec<String>, Failure> {
        self.lone = None;
        let mut world = World { checked: &self.kernel, sources: self.types.sources(), host };
        phase("eval", || self.evaluator.run(entry.code, &mut world))?;
        let lines =
            entry.answers.into_iter().map(|answer| answer.with_value(&mut self.evaluator, &mut world)).collect();
        self.types.keep();
        self.lone = entry.lone;
        Ok(lines)
    }

    pub fn inspect(&mut self, input: &Input, aspect: Aspect) -> Result<Reported<String>, InternalError> {
        let mut diagnostics = Vec::new();
        let Some(typed) = self.check_types(std::slice::from_ref(input), Results::All, &mut diagnostics)? else {
            return Ok(refused(diagnostics));
        };
        let elaborated = match self.infer_captures(&typed.part, Purpose::Inspect) {
            Ok(elaborated) => elaborated,
            Err(errors) => return Ok(refused([diagnostics, errors].concat())),
        };
        let text = match aspect {
            Aspect::Core => capc_core::text::print_extension(self.captures.core(), &elaborated.extension),
            Aspect::Types => {
                let answers = answers::of(typed.read.files, &typed.variables, &elaborated.definitions, self.sources());
                answers.into_iter().map(Answer::into_type).collect::<Vec<_>>().join("\n")
            }
        };
        Ok(Reported { diagnostics, result: Some(text) })
    }

    /// What the name that the text ends in could be, whatever its first letters.
    pub fn complete(&mut self, text: &str) -> Vec<Completion> {
        let sources = self.types.start(self.captures.core());
        let id = sources.add(String::new(), text.to_owned() + capc_syntax::string_closers(text));
        let file = Box::leak(Box::new(capc_syntax::parse(id, &sources[id].text).file));
        self.types.complete(file, text.len() as u32)
    }

    fn check_types(
        &mut self,
        inputs: &[Input],
        results: Results,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Option<Typed>, InternalError> {
        let sources = self.types.start(self.captures.core());
        let read = phase("syntax", || entry_syntax::read(inputs, self.lone.as_ref(), sources, diagnostics));
        let Some(read) = read else { return Ok(None) };
        let in_paper_spelling = read.files.iter().filter(|file| file.spelling == ast::Spelling::Paper);
        self.in_paper_spelling.extend(in_paper_spelling.map(|file| file.id));
        let Entry { support, own, variables, diagnostics: found } =
            phase("typeck", || self.types.check(read.files, results));
        diagnostics.extend(found);
        self.add_support(&support)?;
        Ok(own.map(|part| Typed { read, part, variables }))
    }

    fn add_support(&mut self, part: &Part) -> Result<(), InternalError> {
        let elaborated = self
            .infer_captures(part, Purpose::Define)
            .map_err(|errors| InternalError::refusal("inference refuses the library", &errors[0], self.sources()))?;
        let step = phase("kernel", || self.kernel.extend(elaborated.extension));
        // It has no statements, so there is nothing to run.
        self.evaluator
            .load(&step.map_err(|refusal| InternalError::refusal(KERNEL_REFUSES, &refusal, self.types.sources()))?);
        Ok(())
    }

    fn infer_captures(&mut self, part: &Part, purpose: Purpose) -> Result<capc_captures::Step, Vec<Diagnostic>> {
        let spelling_of = |file| if self.in_paper_spelling.contains(&file) { Spelling::Paper } else { Spelling::Scala };
        let options = capc_captures::Options {
            spelling_of: &spelling_of,
            describe: true,
            describe_library: false,
            is_well_typed: true,
        };
        phase("captures", || self.captures.add((self.types.tree(), self.types.sources()), options, part, purpose))
    }
}

/// If a type of an earlier entry is too narrow for one of the session's capabilities, says so.
fn blame_earlier_entry(error: &mut Diagnostic, first_file: FileId, sources: &SourceMap) {
    let narrow = error.leads.iter().find_map(|lead| match *lead {
        Lead::Narrow(span) | Lead::NarrowInside(span) => Some(span),
        _ => None,
    });
    if let Some(span) = narrow.filter(|span| span.file < first_file && sources.is_user_code(*span))
        && error.leads.contains(&Lead::Captures(Span::NONE))
    {
        if error.secondary.iter().all(|label| label.span != span) {
            error.secondary.push(Label { span, text: "the type is that of this".into() });
        }
        *error = error.clone().help("enter that definition again, with a type that allows the capability");
    }
}

fn refused<T>(diagnostics: Vec<Diagnostic>) -> Reported<T> {
    Reported { diagnostics, result: None }
}
