//! The shortest chain of uses from a capability's declaration to a place that acts through it.

use super::uses::{Action, Holder, Named, Use, Uses};
use capc_core::VarId;
use capc_span::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

pub struct Step {
    pub span: Span,
    pub text: String,
}

pub fn explain(uses: &Uses, capability: VarId, name: &str) -> Vec<Step> {
    let start = Holder::Var(capability);
    let acts = |action| matches!(action, Action::Calls(_) | Action::Applies);
    let is_shown = |action| !matches!(action, Action::Renames(_) | Action::Passes(..));
    let (unboxed, any) = (|found: &Use| !found.boxed, |_: &Use| true);
    // A capability also counts if it is merely named, so fall back on ever weaker evidence.
    let path = search(uses, start, unboxed, acts)
        .or_else(|| search(uses, start, any, acts))
        .or_else(|| search(uses, start, unboxed, is_shown))
        .or_else(|| search(uses, start, unboxed, |_| true))
        .unwrap_or_default();

    let mut steps = Vec::new();
    let mut introduced = FxHashSet::from_iter([0]);
    for (index, found) in path.iter().enumerate() {
        if matches!(found.action, Action::Renames(_)) && index + 1 < path.len() {
            continue;
        }
        introduce(uses, found.body, &mut introduced, &mut steps);
        let actor = actor(uses, uses.bodies[found.body].name);
        let text = match found.action {
            Action::Passes(_, Some(callee)) => format!("{actor} passes `{name}` to `{callee}`"),
            Action::Passes(_, None) => format!("{actor} passes `{name}` on"),
            Action::Calls(Some(callee)) => format!("{actor} uses `{name}` in a call of `{callee}`"),
            Action::Applies => format!("{actor} applies `{name}`"),
            Action::Unboxes => format!("{actor} takes out a value that captures `{name}`"),
            Action::Calls(None) | Action::Mentions | Action::Renames(_) => format!("{actor} uses `{name}`"),
        };
        steps.push(Step { span: found.span, text });
    }
    steps.dedup_by_key(|step| step.span);
    steps
}

/// A breadth-first search along the uses that move the capability, for one that is a `goal`.
fn search(
    uses: &Uses,
    start: Holder,
    follows: impl Fn(&Use) -> bool,
    goal: impl Fn(Action) -> bool,
) -> Option<Vec<Use>> {
    let mut came_from: FxHashMap<Holder, Option<(Holder, Use)>> = FxHashMap::from_iter([(start, None)]);
    let mut frontier = VecDeque::from([start]);
    while let Some(holder) = frontier.pop_front() {
        for &found in uses.of.get(&holder).into_iter().flatten().filter(|found| follows(found)) {
            if goal(found.action) {
                let back = std::iter::successors(Some((holder, found)), |(holder, _)| came_from[holder]);
                let mut path: Vec<Use> = back.map(|(_, found)| found).collect();
                path.reverse();
                return Some(path);
            }
            if let Action::Renames(next) | Action::Passes(next, _) = found.action {
                came_from.entry(next).or_insert_with(|| {
                    frontier.push_back(next);
                    Some((holder, found))
                });
            }
        }
    }
    None
}

/// Adds the steps by which a local def, closure or class comes to be used: it captures, rather than receives.
fn introduce(uses: &Uses, mut body: usize, introduced: &mut FxHashSet<usize>, steps: &mut Vec<Step>) {
    let start = steps.len();
    while uses.bodies[body].parent.is_some()
        && introduced.insert(body)
        && let Some((user, span)) = uses.bodies[body].reached
    {
        let (name, user_name) = (uses.bodies[body].name, uses.bodies[user].name);
        if name != user_name {
            steps.push(Step { span, text: format!("{} uses {}", actor(uses, user_name), actor(uses, name)) });
        }
        body = user;
    }
    steps[start..].reverse();
}

fn actor(uses: &Uses, name: Named) -> String {
    let whole = if uses.is_of_a_script { "the script" } else { "the term" };
    name.map_or(whole.into(), |name| format!("`{name}`"))
}
