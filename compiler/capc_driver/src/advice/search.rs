//! Follows an error with moves until it, and all that the moves have caused, is gone.
//!
//! In each round, every error in question takes its first move that has not been made before, and the result is
//! checked. A move that leaves its error exactly as it was is taken back. Since none is made twice, a move that proves
//! wrong is undone by the move for the error that it causes, and the first error then goes on to its next one. At the
//! end, each change that the result does not need is dropped.

use super::patch::{Change, Move, Patch};
use super::places::Places;
use super::trials::Trials;
use super::wording::{Aim, Purpose};
use super::{capture_sets, clauses, set_parameters};
use crate::Analysis;
use crate::input::Input;
use capc_span::{Area, Code, Diagnostic, Edit, FileId, SourceMap, Span};
use capc_syntax::ast::Node;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The search gives up after this many rounds in a row that neither remove an error nor hand one on to a caller.
const PATIENCE: usize = 16;

/// An error by its code and its place in the original text.
pub type Key = (Code, FileId, u32);

/// The order in which an error's moves are tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Policy {
    /// Purify for a class that wraps a function, where sets would spread to every use. Elsewhere widen, which forbids
    /// callers nothing.
    Natural,
    Opposite,
    /// Give a class that keeps functions a capture-set parameter.
    Parameterise,
}

impl Policy {
    pub const ALL: [Policy; 3] = [Policy::Natural, Policy::Parameterise, Policy::Opposite];
}

pub fn moves(places: Places, error: &Diagnostic, policy: Policy) -> Vec<Move> {
    if error.code.area() != Area::Captures {
        return clauses::moves(places, error);
    }
    let mut kinds = [capture_sets::widening(places, error), capture_sets::purifying(places, error)];
    if capture_sets::wrapper_of(places, error).is_some() == (policy != Policy::Opposite) {
        kinds.reverse();
    }
    let parameter = if policy == Policy::Parameterise { set_parameters::parameterising(places, error) } else { None };
    parameter.into_iter().chain(set_parameters::confining(places, error)).chain(kinds.concat()).collect()
}

/// The errors that a search sets out to remove.
#[derive(Clone, PartialEq, Eq)]
pub struct Goal(FxHashSet<Key>);

impl Goal {
    pub fn of<'e>(errors: impl Iterator<Item = &'e Diagnostic>, state: &State) -> Goal {
        Goal(errors.map(|error| state.key(error)).collect())
    }

    /// The error, with those that stand or fall with it: the capture errors about one class that holds functions, or all
    /// that want the same clause in one def.
    pub fn around(error: &Diagnostic, state: &State) -> Goal {
        let places = Places::new(&state.analysis);
        let is_capture = |error: &Diagnostic| error.code.area() == Area::Captures;
        let region = |error: &Diagnostic| match is_capture(error) {
            true => capture_sets::wrapper_of(places, error)
                .or_else(|| set_parameters::keeper_of(places, error))
                .map(Node::span),
            false => clauses::def_around(places, error),
        };
        let own = region(error);
        let is_alike =
            |other: &Diagnostic| if is_capture(error) { is_capture(other) } else { other.leads == error.leads };
        let is_near = |other: &Diagnostic| own.is_some_and(|own| is_capture(error) || own.contains(other.primary.span));
        let belongs = |other: &&Diagnostic| {
            is_near(other) && is_alike(other) && region(other) == own || clauses::would_divert(places, error, other)
        };
        Goal::of(state.errors().filter(belongs).chain([error]), state)
    }
}

/// The program with a patch.
#[derive(Clone)]
pub struct State {
    pub patch: Patch,
    pub analysis: Rc<Analysis>,
    goal: Option<Goal>,
}

impl State {
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.analysis.diagnostics.iter().filter(|diagnostic| diagnostic.is_error())
    }

    pub fn error_count(&self) -> usize {
        self.errors().count()
    }

    pub fn key(&self, error: &Diagnostic) -> Key {
        let Span { file, start, .. } = error.primary.span;
        (error.code, file, self.patch.origin(file, start))
    }

    pub fn has(&self, key: Key) -> bool {
        self.errors().any(|error| self.key(error) == key)
    }

    pub fn was_for(&self, goal: &Goal) -> bool {
        self.goal.as_ref() == Some(goal)
    }

    /// A move as it stands in the original text, by which it is known in later rounds.
    fn identity(&self, step: &Move) -> Identity {
        let placed = |Change { edit, .. }: &Change| {
            (edit.span.file, self.patch.origin(edit.span.file, edit.span.start), edit.text.clone())
        };
        step.0.iter().map(placed).collect()
    }
}

type Identity = Vec<(FileId, u32, String)>;

/// What one pursuit remembers from round to round.
struct Course {
    policy: Policy,
    /// The errors that were there before, and are not in question.
    bystanders: FxHashSet<Key>,
    made: FxHashSet<Identity>,
    /// The moves that were taken back in this state. In another they may help.
    futile: FxHashSet<Identity>,
}

impl Course {
    /// The moves of the next round, joined and by their errors.
    fn choose<'s>(&self, state: &'s State) -> (Move, Vec<(&'s Diagnostic, Identity)>) {
        let places = Places::new(&state.analysis);
        let is_new = |identity: Identity| !self.made.contains(&identity) && !self.futile.contains(&identity);
        let first_move = |error: &'s Diagnostic| {
            let mut moves = moves(places, error, self.policy);
            moves.sort_by_key(|next| state.patch.is_undone_by(next));
            let next = moves.into_iter().find(|next| !next.0.is_empty() && is_new(state.identity(next)))?;
            Some((error, next, clauses::rank(places, error)))
        };
        let in_question = state.errors().filter(|error| !self.bystanders.contains(&state.key(error)));
        let mut offered: Vec<_> = in_question.filter_map(first_move).collect();
        let least = offered.iter().filter_map(|&(_, _, rank)| rank).min();
        offered.retain(|&(_, _, rank)| rank.is_none() || rank == least);
        let mut step = Move::default();
        offered.retain(|(_, next, _)| step.absorb(next));
        (step, offered.into_iter().map(|(error, next, _)| (error, state.identity(&next))).collect())
    }

    /// Whether the round stands. If a move has had no effect, or wrote something wrong, it is run again without that.
    fn keeps(&mut self, taken: &[(&Diagnostic, Identity)], before: &State, after: &State) -> bool {
        let persists = |error: &Diagnostic| {
            let is_same = |it: &Diagnostic| it.message == error.message && it.leads.len() == error.leads.len();
            after.errors().any(|it| after.key(it) == before.key(error) && is_same(it))
        };
        let miswritten: Vec<Key> =
            after.errors().filter(|it| after.patch.wrote(it.primary.span)).map(|it| after.key(it)).collect();
        let is_miswritten =
            |(file, at, _): &(FileId, u32, String)| miswritten.iter().any(|key| (key.1, key.2) == (*file, *at));
        let useful: FxHashSet<&Identity> = taken
            .iter()
            .filter(|(error, identity)| !persists(error) && !identity.iter().any(is_miswritten))
            .map(|(_, identity)| identity)
            .collect();
        let (useful, useless): (Vec<_>, Vec<_>) =
            taken.iter().map(|(_, it)| it.clone()).partition(|it| useful.contains(it));
        let stands = useless.is_empty();
        if stands {
            self.made.extend(useful);
            self.futile.clear();
        }
        self.futile.extend(useless);
        stands
    }
}

pub struct Search<'a> {
    pub trials: Trials<'a>,
    original: &'a SourceMap,
    checks_left: usize,
}

impl<'a> Search<'a> {
    /// `budget` is in bytes of source, so that the advice does not depend on the machine.
    pub fn new(inputs: &'a [Input], analysis: &'a Analysis, budget: usize) -> Search<'a> {
        let original = &analysis.sources;
        let mut trials = Trials::new(inputs, original);
        trials.options.main = analysis.main;
        Search { checks_left: budget / trials.cost(), trials, original }
    }

    pub fn is_spent(&self) -> bool {
        self.checks_left == 0
    }

    /// Runs `attempt` with at most `most` checks, and at most half of those that are left.
    pub fn rationed<T>(&mut self, most: usize, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let reserved = self.checks_left - most.min(self.checks_left.div_ceil(2));
        self.checks_left -= reserved;
        let outcome = attempt(self);
        self.checks_left += reserved;
        outcome
    }

    /// The state after a move that was made from it.
    pub fn make(&mut self, state: &State, step: &Move) -> Option<State> {
        self.check(state.patch.then(step, self.original))
    }

    /// Drops those of the edits without which no error appears. Most go or stay in runs, so it halves the list.
    pub fn without_needless(&mut self, state: State, edits: &[Edit]) -> State {
        if edits.is_empty() {
            return state;
        }
        let smaller = self.check(edits.iter().fold(state.patch.clone(), |patch, edit| patch.without(edit)));
        match smaller.filter(|it| it.errors().all(|error| state.has(it.key(error)))) {
            Some(smaller) => smaller,
            None if edits.len() == 1 => state,
            None => {
                let (first, second) = edits.split_at(edits.len() / 2);
                let state = self.without_needless(state, second);
                self.without_needless(state, first)
            }
        }
    }

    /// Nothing once the budget is spent, or if the compiler fails on the patched program.
    pub fn check(&mut self, patch: Patch) -> Option<State> {
        self.checks_left = self.checks_left.checked_sub(1)?;
        Some(State { analysis: self.trials.run(patch.edits())?, patch, goal: None })
    }

    /// The state with all the `using` and `throws` clauses that can be added.
    pub fn with_clauses(&mut self, start: &State) -> State {
        let goal = Goal::of(start.errors().filter(|error| error.code.area() != Area::Captures), start);
        self.pursue(start, &goal, Policy::Natural).unwrap_or_else(|| start.clone())
    }

    /// Finds changes that work on top of those of `base`, and gives the program with the new ones alone.
    pub fn pursue_on(&mut self, base: &State, goal: &Goal, policy: Policy) -> Option<State> {
        let found = self.pursue(base, goal, policy)?;
        if base.patch.changes().is_empty() {
            return Some(found);
        }
        let own = base.patch.edits().iter().fold(found.patch, |patch, edit| patch.without(edit));
        Some(State { goal: found.goal, ..self.check(own)? })
    }

    /// The best state found that is better than `start`.
    pub fn pursue(&mut self, start: &State, goal: &Goal, policy: Policy) -> Option<State> {
        let is_goal = |state: &State, error: &Diagnostic| goal.0.contains(&state.key(error));
        let has_keeper = |error| set_parameters::keeper_of(Places::new(&start.analysis), error).is_some();
        if policy == Policy::Parameterise && !start.errors().filter(|error| is_goal(start, error)).any(has_keeper) {
            return None;
        }
        let bystanders = start.errors().filter(|error| !is_goal(start, error)).map(|error| start.key(error)).collect();
        let mut course = Course { policy, bystanders, made: FxHashSet::default(), futile: FxHashSet::default() };
        // A clause that only hands its error on to a caller is still the one thing to do.
        let wants_clause = goal.0.iter().all(|(code, ..)| code.area() != Area::Captures);
        let cost = |state: &State| {
            let left = if wants_clause { state.errors().filter(|error| is_goal(state, error)).count() } else { 0 };
            (left, state.error_count())
        };
        let (mut current, mut best) = (start.clone(), start.clone());
        let (mut round, mut idle_rounds) = (0, 0);
        while idle_rounds < PATIENCE {
            let (mut step, taken) = course.choose(&current);
            if taken.is_empty() {
                break;
            }
            (round, idle_rounds) = (round + 1, idle_rounds + 1);
            step.0.iter_mut().flat_map(|change| &mut change.purposes).for_each(|purpose| purpose.round = round);
            let Some(next) = self.make(&current, &step) else { break };
            if !course.keeps(&taken, &current, &next) {
                continue;
            }
            if cost(&next) < cost(&best) || step.purposes().any(|purpose| !purpose.is_about_captures()) {
                idle_rounds = 0;
            }
            if cost(&next) < cost(&best) {
                best = next.clone();
            }
            current = next;
        }
        if cost(&best) >= cost(start) {
            return None;
        }
        Some(State { goal: Some(goal.clone()), ..self.trimmed(best, start) })
    }

    /// Drops each change to a capture set, made since `start`, without which no error appears.
    fn trimmed(&mut self, mut best: State, start: &State) -> State {
        let is_new = |change: &&Change| start.patch.changes().iter().all(|old| old.edit.span != change.edit.span);
        let new: Vec<Change> = best.patch.changes().iter().filter(is_new).cloned().collect();
        let is_optional = |it: &Purpose| it.is_about_captures() && !matches!(it.aim, Aim::SetParameter(_));
        for change in new.iter().rev().filter(|change| change.purposes.iter().all(is_optional)) {
            if best.patch.changes().len() == start.patch.changes().len() + 1 {
                break;
            }
            let smaller = self.check(best.patch.without(&change.edit));
            if let Some(smaller) = smaller.filter(|it| it.errors().all(|error| best.has(it.key(error)))) {
                best = smaller;
            }
        }
        best
    }
}
