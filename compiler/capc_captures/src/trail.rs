//! Why a value captures a capability: the chain of variables from one to the other.

use crate::state::*;
use capc_core::*;
use capc_span::Span;
use rustc_hash::FxHashSet;

/// A capture, and where the previous link of its chain uses it.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub capture: Capture,
    pub span: Span,
}

/// Longer chains lose their middle, which no message has room for.
const MAX_LINKS: usize = 24;

impl Elaborator<'_> {
    /// Steps from `var`, used at `span`, to `held` in its set, and gives the place where `held` is used.
    pub fn extend_trail(&self, trail: &mut Vec<Link>, var: VarId, span: Span, held: Capture) -> Span {
        if trail.len() > MAX_LINKS {
            trail.drain(MAX_LINKS / 2..trail.len() - MAX_LINKS / 4);
        }
        let Some(index) = self.slot_index(var) else {
            trail.push(Link { capture: Capture::Var(var), span });
            return self.vars[var].site.use_of(held);
        };
        let origin = self.slots[index].origins.iter().find(|(capture, _)| *capture == held);
        let Some((last, before)) = origin.and_then(|(_, links)| links.split_last()) else { return span };
        trail.extend(before);
        last.span
    }

    /// A chain from `capture` to `*` that avoids all that `cover` accounts for. It holds only variables that the user
    /// knows, so its last is the capability itself.
    pub fn trail(&mut self, capture: Capture, cover: &CaptureSet, site: &Site) -> Vec<Link> {
        let mut seen: FxHashSet<Capture> = self.reach(cover);
        seen.remove(&Capture::Root);
        let mut pending = vec![(capture, site.use_of(capture), Vec::new())];
        while let Some((capture, span, trail)) = pending.pop() {
            let Capture::Var(var) = capture else { return self.nameable(trail) };
            if seen.insert(capture) {
                for held in self.captures_of(var).iter() {
                    let mut trail = trail.clone();
                    let next = self.extend_trail(&mut trail, var, span, held);
                    pending.push((held, next, trail));
                }
            }
        }
        Vec::new()
    }

    fn nameable(&self, mut trail: Vec<Link>) -> Vec<Link> {
        trail.retain(|link| matches!(link.capture, Capture::Var(var) if self.vars[var].role != Role::Temporary));
        // A generated `val` only passes a value on.
        let last = trail.len().saturating_sub(1);
        let is_relay = |at: usize, link: &Link| {
            at < last
                && matches!(link.capture, Capture::Var(var) if self.is_generated(var) && self.vars[var].role == Role::Value)
        };
        let mut trail: Vec<Link> =
            trail.iter().enumerate().filter(|(at, link)| !is_relay(*at, link)).map(|(_, link)| *link).collect();
        trail.dedup_by_key(|link| link.capture);
        trail
    }

    pub fn is_generated(&self, var: VarId) -> bool {
        self.tree.vars.get(var).is_none_or(|var| var.generated)
    }
}
