//! What elaboration has to tell the user.

use crate::Definition;
use capc_core::ClassId;
use capc_span::{Diagnostic, Span};
use rustc_hash::FxHashSet;

/// A test for a local class.
pub(crate) struct LocalTest {
    pub class: ClassId,
    /// Whether the subject's class is from the same block.
    pub is_from_this_run: bool,
    /// What to say if it proves unsafe.
    pub error: Diagnostic,
}

/// What one run of a definition has to tell the user.
#[derive(Default)]
pub(crate) struct Report {
    pub diagnostics: Vec<Diagnostic>,
    /// Shapes that disagree although the type checker let them pass. They are shown only if nothing else is wrong.
    pub type_errors: Vec<Diagnostic>,
    pub local_tests: Vec<LocalTest>,
    pub definitions: Vec<Definition>,
    /// The classes that use `this` as pure, and where, although a subclass has made it impure.
    pub pure_this: Vec<(ClassId, Span)>,
    /// Whether two functions inside type arguments have differed in their boxes alone.
    pub lacks_inner_boxes: bool,
}

impl Report {
    /// One mistake can break several rules, so of the errors about one piece of text only the first is kept.
    pub fn merge(reports: Vec<Report>) -> (Vec<Diagnostic>, Vec<Definition>) {
        let (mut diagnostics, mut definitions) = (Vec::new(), Vec::new());
        let mut starts = FxHashSet::default();
        for report in reports {
            let is_new = |error: &Diagnostic| starts.insert((error.primary.span.file, error.primary.span.start));
            diagnostics.extend(report.diagnostics.into_iter().filter(is_new));
            definitions.extend(report.definitions);
        }
        diagnostics.sort_by_key(|error| error.primary.span);
        definitions.sort_by_key(|definition| (definition.name, definition.is_param));
        definitions.dedup_by_key(|definition| definition.name);
        (diagnostics, definitions)
    }
}
