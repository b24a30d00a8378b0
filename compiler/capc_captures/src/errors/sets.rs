//! Capture-set parameters and their arguments.

use crate::elaborator::Elaborator;
use crate::env::{Site, Uncovered};
use capc_core::{Capture, CaptureSet, Name, VarId};
use capc_span::codes::{ESCAPES, ROOT_AS_SET, ROOT_TAKEN_OUT, UNKNOWABLE, UNNAMEABLE};
use capc_span::{Diagnostic, Span};

impl Elaborator<'_> {
    pub fn root_written_as_set(&mut self, span: Span) {
        let root = self.printer(span).set(&CaptureSet::root()).unwrap_or_default();
        let error =
            Diagnostic::error(ROOT_AS_SET, span, format!("`{root}` cannot be the argument of a capture-set parameter"))
                .note("what is taken out at that set could then use a capability whose scope has ended")
                .help("name the capabilities, or give the enclosing definition a parameter `[C^]` and pass that");
        self.error(error);
    }

    /// The inferred argument `set` of `param` has come to `*`.
    pub fn root_in_set_argument(&mut self, set: &CaptureSet, param: Option<VarId>, span: Span) {
        let capture = set.iter().find(|&capture| self.env.solved_set(&[capture].into_iter().collect()).has_root());
        let uncovered = Uncovered { capture: capture.unwrap_or(Capture::Root), cover: CaptureSet::empty() };
        let blame = self.blame(&uncovered, &Site::at(span));
        if let Some(error) = self.task_outlives(&blame, span) {
            return self.explain(error, &blame);
        }
        let declared = param.map(|param| self.core.vars[param]).unwrap_or_default();
        let is_implicit = param.is_some_and(|param| self.is_generated(param));
        let error = match blame.capability {
            Some(_) => {
                let error = Diagnostic::error(ESCAPES, blame.span, format!("{} escapes its scope", blame.name));
                self.with_scope_end(error, &blame)
            }
            None if is_implicit => {
                Diagnostic::error(ROOT_TAKEN_OUT, span, "this call takes out values that may capture anything")
                    .note("one of them could hold a capability whose scope has ended")
            }
            None => Diagnostic::error(ROOT_AS_SET, span, "this call needs a capture set that names its capabilities")
                .here("what is passed here may capture anything"),
        };
        let role = match is_implicit {
            true => "the callee takes values out of this, so what they capture must have a name at the call".into(),
            false => format!("`{}` can hold only capabilities that have a name where it is chosen", declared.text),
        };
        let error = match self.sources.is_user_code(declared.span) {
            true => error.label(declared.span, role),
            false if param.is_some() => error.note(role),
            false => error,
        };
        self.explain(error, &blame);
    }

    pub fn bound_names_a_later_set(&mut self, param: VarId) {
        let Name { text, span } = self.core.vars[param];
        self.error(Diagnostic::error(
            UNNAMEABLE,
            span,
            format!("the bound of `{text}` can name only earlier capture-set parameters"),
        ));
    }

    pub fn unknown_set_used(&mut self, span: Span) {
        let error = Diagnostic::error(UNKNOWABLE, span, "this uses a capture set that a pattern cannot know")
            .note("the matched object may have outlived the capabilities in it")
            .help("do this in a method of the class, or match on a type that has the set as an argument");
        self.error(error);
    }
}
