//! Checks the program with edits made to it.

use super::patch::apply;
use crate::input::Input;
use crate::{Analysis, InternalError, Options, analyse, catching_bugs};
use capc_span::{Edit, FileId, SourceMap};
use std::collections::VecDeque;
use std::rc::Rc;

/// What a check costs apart from the user's files, in bytes of source.
const OVERHEAD: usize = 5_000;
/// How many bytes of source the remembered analyses may cover.
const MEMORY: usize = 500_000;

pub struct Trials<'a> {
    inputs: &'a [Input],
    original: &'a SourceMap,
    pub options: Options,
    analyse: fn(&[Input], Options) -> Result<Analysis, InternalError>,
    /// The latest first. Searches for several errors, or by several policies, often pass through the same texts.
    recent: VecDeque<(Vec<Edit>, Rc<Analysis>)>,
    bug: Option<InternalError>,
}

impl<'a> Trials<'a> {
    pub fn new(inputs: &'a [Input], original: &'a SourceMap) -> Trials<'a> {
        let options = Options { describe: true, ..Options::default() };
        Trials { inputs, original, options, analyse, recent: VecDeque::new(), bug: None }
    }

    /// That of one trial, in bytes of source.
    pub fn cost(&self) -> usize {
        OVERHEAD + self.inputs.iter().map(|input| input.bytes.len()).sum::<usize>()
    }

    /// Nothing if the compiler fails on the edited program.
    pub fn run(&mut self, edits: Vec<Edit>) -> Option<Rc<Analysis>> {
        let known = self.recent.iter().position(|(other, _)| *other == edits).and_then(|at| self.recent.remove(at));
        let analysis = match known {
            Some((_, analysis)) => analysis,
            None => self.check(&edits)?,
        };
        self.recent.push_front((edits, analysis.clone()));
        self.recent.truncate(MEMORY / self.cost());
        Some(analysis)
    }

    fn check(&mut self, edits: &[Edit]) -> Option<Rc<Analysis>> {
        let edited = |(input, file): (&Input, FileId)| {
            if edits.iter().all(|edit| edit.span.file != file) {
                return input.clone();
            }
            Input { path: input.path.clone(), bytes: apply(&self.original[file].text, file, edits).into_bytes() }
        };
        let inputs: Vec<Input> = self.inputs.iter().zip((0..).map(FileId)).map(edited).collect();
        match catching_bugs(|| (self.analyse)(&inputs, self.options)).flatten() {
            Ok(mut analysis) => {
                analysis.core = None;
                Some(Rc::new(analysis))
            }
            Err(bug) => {
                self.bug.get_or_insert(bug);
                None
            }
        }
    }

    /// The first fault of the compiler's own that a trial has met since the last call.
    pub fn take_bug(&mut self) -> Option<InternalError> {
        self.bug.take()
    }
}

#[cfg(test)]
mod tests {
    use super::Trials;
    use crate::input::Input;
    use crate::{InternalError, parse};
    use capc_span::{Edit, FileId, Span};
    use std::rc::Rc;

    #[test]
    fn a_text_is_checked_once_and_a_bug_is_reported_once() {
        let inputs = [Input { path: "a.cc".into(), bytes: "val a = 1".into() }];
        let sources = parse(&inputs).sources;
        let mut trials = Trials::new(&inputs, &sources);
        trials.analyse = |inputs, _| {
            if inputs[0].bytes.ends_with(b"3") { Err(InternalError::new("a fault")) } else { Ok(parse(inputs)) }
        };
        let setting = |text: &str| vec![Edit { span: Span::new(FileId(0), 8, 9), text: text.into() }];
        let first = trials.run(setting("2")).unwrap();
        assert_eq!(first.sources[FileId(0)].text, "val a = 2");
        assert!(trials.take_bug().is_none());
        assert!(trials.run(setting("3")).is_none());
        assert!(trials.take_bug().unwrap().to_string().ends_with("a fault") && trials.take_bug().is_none());
        assert!(Rc::ptr_eq(&first, &trials.run(setting("2")).unwrap()));
    }
}
