//! What elaboration notes down only so that a message can point at it.

use crate::env::{Link, Site};
use crate::errors::tasks::Fork;
use capc_core::{Args, Capture, CaptureSet, Shape, VarId};
use capc_span::Span;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub(super) enum HiddenUse {
    /// A value comes out of a generic type or a `var`.
    TakenOut,
    /// A function is given such a value by generic code.
    Received,
}

#[derive(Default)]
pub(crate) struct Clues {
    /// Where each tracked variable was last passed as an argument.
    passed_at: FxHashMap<VarId, Span>,
    /// The places that use a capability without naming it, and how.
    hidden_uses: FxHashMap<Span, (HiddenUse, CaptureSet)>,
    /// The type arguments that the user wrote with `*`, and the annotations that they stand in.
    root_arguments: Vec<(Shape, Span)>,
    /// By the span of the call, so that a later run of a definition replaces what an earlier one noted.
    forks: FxHashMap<Span, Fork>,
}

impl Clues {
    pub fn note_passed(&mut self, var: VarId, span: Span) {
        self.passed_at.insert(var, span);
    }

    /// The call at `span`, which uses each tracked argument where that is written.
    pub fn call_site(&self, args: &Args, span: Span) -> Site {
        let passed =
            |&var: &VarId| Some((Capture::Var(var), *self.passed_at.get(&var).filter(|at| span.contains(**at))?));
        Site::with_uses(span, args.values.iter().filter_map(passed).collect())
    }

    pub fn note_taken_out(&mut self, span: Span, key: CaptureSet) {
        self.hidden_uses.insert(span, (HiddenUse::TakenOut, key));
    }

    /// What was taken out at `span`, if anything, is a function's argument.
    pub fn note_received(&mut self, span: Span) {
        if let Some((kind, _)) = self.hidden_uses.get_mut(&span) {
            *kind = HiddenUse::Received;
        }
    }

    pub(super) fn hidden_use(&self, link: &Link) -> Option<HiddenUse> {
        self.hidden_uses.get(&link.span).filter(|(_, key)| key.contains(link.capture)).map(|(kind, _)| *kind)
    }

    pub(super) fn note_fork(&mut self, fork: Fork) {
        self.forks.insert(fork.call, fork);
    }

    pub(super) fn forks_around(&self, span: Span) -> impl Iterator<Item = Fork> {
        self.forks.values().copied().filter(move |fork| fork.call.contains(span))
    }

    pub fn note_root_argument(&mut self, shape: Shape, annotation: Span) {
        self.root_arguments.push((shape, annotation));
    }

    /// The few annotations nearest to `span` that have this shape, with `*`, as a type argument. The nearest is first.
    pub(super) fn root_arguments_near(&self, shape: &Shape, span: Span) -> Vec<Span> {
        const FEW: usize = 4;
        let written = self.root_arguments.iter().filter(|(argument, _)| argument == shape).map(|(_, at)| *at);
        let mut written: Vec<Span> = written.collect();
        written.sort_by_key(|at| (at.file != span.file, at.start > span.start, at.start.abs_diff(span.start), *at));
        written.dedup();
        written.truncate(FEW);
        written
    }
}
