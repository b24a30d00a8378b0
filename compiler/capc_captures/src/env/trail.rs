//! Why a value captures a capability: the chain of variables from one to the other.

use crate::env::Env;
use capc_core::{Capture, CaptureSet, VarId};
use capc_span::Span;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Where a value comes from, and where it uses each thing that it captures.
#[derive(Clone, Default)]
pub(crate) struct Site {
    pub span: Span,
    pub uses: Option<Rc<[(Capture, Span)]>>,
}

impl Site {
    pub fn at(span: Span) -> Site {
        Site { span, uses: None }
    }

    pub fn with_uses(span: Span, uses: Vec<(Capture, Span)>) -> Site {
        Site { span, uses: if uses.is_empty() { None } else { Some(uses.into()) } }
    }

    pub fn use_of(&self, capture: Capture) -> Span {
        let uses = self.uses.as_deref().unwrap_or_default();
        uses.iter().find(|(used, span)| *used == capture && !span.is_none()).map_or(self.span, |(_, span)| *span)
    }
}

/// A capture, and where the previous link of its chain uses it.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub capture: Capture,
    pub span: Span,
}

/// Longer chains lose their middle, which no message has room for.
const MAX_LINKS: usize = 24;

impl Env {
    /// Steps from `var`, used at `span`, to `held` in its set, and gives the place where `held` is used.
    pub fn extend_trail(&self, trail: &mut Vec<Link>, var: VarId, span: Span, held: Capture) -> Span {
        if trail.len() > MAX_LINKS {
            trail.drain(MAX_LINKS / 2..trail.len() - MAX_LINKS / 4);
        }
        let Some(slot) = self.slot_id(var) else {
            trail.push(Link { capture: Capture::Var(var), span });
            return self[var].site.use_of(held);
        };
        let Some((last, before)) = self.slots.origin(slot, held).split_last() else { return span };
        trail.extend(before);
        last.span
    }

    /// The place where `var`, which is itself used at `span`, uses `held`.
    pub fn place_of_use(&self, var: VarId, span: Span, held: Capture) -> Span {
        self.extend_trail(&mut Vec::new(), var, span, held)
    }

    /// A chain from `capture` to `*` that avoids all that `cover` accounts for. Its last link is the capability.
    pub fn trail(&self, capture: Capture, cover: &CaptureSet, site: &Site) -> Vec<Link> {
        let mut seen: FxHashSet<Capture> = self.reach(cover);
        seen.remove(&Capture::Root);
        let mut pending = vec![(capture, site.use_of(capture), Vec::new())];
        while let Some((capture, span, trail)) = pending.pop() {
            let Capture::Var(var) = capture else { return trail };
            if seen.insert(capture) {
                // What a slot can name is not the reason for its `*`.
                let is_widened = self.is_slot(var) && self.captures_of(var).has_root();
                for held in self.captures_of(var).iter().filter(|&held| !is_widened || held == Capture::Root) {
                    let mut trail = trail.clone();
                    let next = self.extend_trail(&mut trail, var, span, held);
                    pending.push((held, next, trail));
                }
            }
        }
        Vec::new()
    }

    /// Where a value with the set `captures` uses each thing that it holds through variables that have no name here.
    pub fn site_through(&self, captures: &CaptureSet, site: &Site) -> Site {
        let mut uses: Vec<(Capture, Span)> = Vec::new();
        let mut pending: Vec<(Capture, Span)> = captures.iter().map(|held| (held, site.use_of(held))).collect();
        while let Some((capture, span)) = pending.pop() {
            if uses.iter().all(|(seen, _)| *seen != capture) {
                uses.push((capture, span));
                if let Capture::Var(var) = capture
                    && !self.is_nameable(var)
                {
                    pending.extend(self[var].ty.captures.iter().map(|held| (held, self.place_of_use(var, span, held))));
                }
            }
        }
        Site::with_uses(site.span, uses)
    }
}
