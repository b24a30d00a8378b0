//! What one pass over the program finds out that changes how the next converts the source.
//!
//! Most programs need one pass. In the cases here a type's very form depends on what inference finds, which a slot cannot
//! express. Each lesson is only ever added, so the passes end.

use crate::elaborator::{Elaborator, Report};
use crate::types::RootPlace;
use capc_core::{ClassId, VarId};
use capc_span::Span;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(crate) struct Lessons {
    /// The classes whose `this` no subclass may widen, each with a use that relies on that. Such a class is right by
    /// itself, so the errors belong to the subclasses that retain more.
    pub pure_this: FxHashMap<ClassId, Span>,
    /// Each `*` that the body never takes out, and that must stay `*` for the def or a call of it to check.
    pub plain_roots: FxHashSet<RootPlace>,
    /// The `val`s whose fields are known by the `val`'s name, and not by the constructor's arguments.
    pub whole_objects: FxHashSet<VarId>,
    /// Whether a function inside a type argument takes and gives its tracked values in boxes, as generic code does.
    pub boxes_inside_arguments: bool,
    /// In a session, the classes whose `this` may hold anything, for the sake of subclasses in later entries.
    pub open_classes: Vec<ClassId>,
}

impl Elaborator<'_> {
    /// Adds what the errors of this pass suggest, and tells whether any of it is new.
    pub fn learn_from_errors(&mut self, reports: &[Report]) -> bool {
        let plain_roots: Vec<RootPlace> = self.roots_in_the_way().collect();
        let projected = self.projected.iter().copied().filter(|&object| self.env.was_in_a_failed_cover(object));
        let whole_objects: Vec<VarId> = projected.collect();
        let needs_boxes = !self.lessons.boxes_inside_arguments && reports.iter().any(|report| report.lacks_inner_boxes);
        if !plain_roots.is_empty() || !whole_objects.is_empty() || needs_boxes {
            self.lessons.plain_roots.extend(plain_roots);
            self.lessons.whole_objects.extend(whole_objects);
            self.lessons.boxes_inside_arguments |= needs_boxes;
            return true;
        }
        // The other lessons may remove an error, and this one only moves it, so it comes last, and once.
        if !self.lessons.pure_this.is_empty() {
            return false;
        }
        self.lessons.pure_this = reports.iter().flat_map(|report| report.pure_this.iter().copied()).rev().collect();
        !self.lessons.pure_this.is_empty()
    }
}
