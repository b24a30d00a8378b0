//! Changes types and signatures until a program checks, or no change makes it better.

use super::exceptions;
use super::imports::Import;
use super::openings::{imports_in, is_mendable, is_mended, opened};
use super::patch::{Change, Patch};
use super::places::Places;
use super::search::{Goal, Policy, Search, State};
use super::wording::{self, Aim, Purpose};
use crate::input::Input;
use crate::{Analysis, InternalError};
use capc_span::Edit;

/// How many bytes of source the trials may check in all.
const BUDGET: usize = 30_000_000;
/// A search that has not ended by then is going round in circles.
const CHECKS_FOR_ONE_START: usize = 200;
/// What the search gets if an opening without an import is known to mend the program.
const CHECKS_FOR_A_SMALLER_CHANGE: usize = 40;

#[derive(Default)]
pub struct Repair {
    /// To the decoded text of the files, in order. There are none unless they leave fewer errors.
    pub edits: Vec<Edit>,
    /// What they do, in words.
    pub summary: String,
    /// Why each import among them is needed.
    pub reasons: Vec<String>,
    /// A fault of the compiler's that kept some change from being tried.
    pub bug: Option<InternalError>,
}

/// `analysis` is that of `inputs`.
pub fn repair(inputs: &[Input], analysis: &Analysis) -> Repair {
    let is_scala = inputs.iter().all(|input| input.path.extension().is_some_and(|it| it == "scala"));
    if !is_scala && !analysis.diagnostics.iter().any(|error| error.is_error() && is_mendable(error)) {
        return Repair::default();
    }
    let mut search = Search::new(inputs, analysis, BUDGET);
    let patch = best_repair(&mut search, is_scala).map(|best| best.patch).unwrap_or_default();
    let reasons = imports_in(&patch).map(Import::reason).collect();
    Repair {
        edits: patch.edits(),
        summary: wording::describe(patch.purposes()),
        reasons,
        bug: search.trials.take_bug(),
    }
}

fn best_repair(search: &mut Search, is_scala: bool) -> Option<State> {
    let original = search.check(Patch::default())?;
    let places = Places::new(&original.analysis);
    let unchecked =
        if is_scala && exceptions::may_differ_from_the_jvm(places) { exceptions::unchecking(places) } else { None };
    let start = unchecked.and_then(|step| search.make(&original, &step)).unwrap_or_else(|| original.clone());
    let mut best = search.with_clauses(&start);
    if !is_mended(&best) {
        let opened = opened(search, &start, &best);
        let needs_no_import = |state: &State| imports_in(&state.patch).count() == imports_in(&start.patch).count();
        let checks = if opened.iter().any(|state| is_mended(state) && needs_no_import(state)) {
            CHECKS_FOR_A_SMALLER_CHANGE
        } else {
            CHECKS_FOR_ONE_START
        };
        best = search.rationed(checks, |search| repaired(search, best));
        if !is_mended(&best) {
            let swept = first_mended(search, &start, opened);
            best = swept.filter(|it| it.error_count() < best.error_count()).unwrap_or(best);
        }
    }
    if best.error_count() < original.error_count().max(1) { Some(best) } else { None }
}

/// Searches on from each of the states, and takes back what its openings did needlessly.
fn first_mended(search: &mut Search, start: &State, mut opened: Vec<State>) -> Option<State> {
    opened.sort_by_key(|state| {
        (imports_in(&state.patch).any(|it| it == Import::UncheckedExceptions), state.error_count())
    });
    let mut results = opened.into_iter().map(|it| search.rationed(CHECKS_FOR_ONE_START, |search| repaired(search, it)));
    let found = results.find(is_mended)?;
    let is_sweeping = |it: &Purpose| it.round == 0 && (it.is_about_captures() || matches!(it.aim, Aim::Import(_)));
    let is_optional = |change: &&Change| {
        change.purposes.iter().all(is_sweeping)
            && !start.patch.changes().iter().any(|it| it.edit.span == change.edit.span)
    };
    let optional: Vec<Edit> = found.patch.changes().iter().filter(is_optional).map(|it| it.edit.clone()).collect();
    Some(search.without_needless(found, &optional))
}

fn repaired(search: &mut Search, mut best: State) -> State {
    // All errors at once is the quickest. One at a time gets out of what the moves for one do to another.
    loop {
        let all = Goal::of(best.errors(), &best);
        let mut goals = vec![all];
        for goal in best.errors().filter(|error| !error.leads.is_empty()).map(|error| Goal::around(error, &best)) {
            if !goals.contains(&goal) {
                goals.push(goal);
            }
        }
        match goals.iter().find_map(|goal| improved(search, &best, goal)) {
            Some(better) => best = better,
            None => return best,
        }
    }
}

fn improved(search: &mut Search, start: &State, goal: &Goal) -> Option<State> {
    let mut best: Option<State> = None;
    for policy in Policy::ALL {
        let to_beat = best.as_ref().unwrap_or(start).error_count();
        if to_beat > 0 {
            best = search.pursue(start, goal, policy).filter(|found| found.error_count() < to_beat).or(best);
        }
    }
    best
}
