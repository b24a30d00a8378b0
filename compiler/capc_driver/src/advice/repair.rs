//! Changes types and signatures until a program checks, or no change makes it better.

use super::imports::Import;
use super::patch::{Change, Patch};
use super::places::Places;
use super::search::{Goal, Policy, Search, State};
use super::wording::{self, Aim, Purpose};
use super::{exceptions, platform, sweep, type_tests};
use crate::input::Input;
use crate::{Analysis, InternalError};
use capc_span::{Area, Diagnostic, Edit, Lead, codes};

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

/// A change to whole files, from which the search starts again if it cannot mend the program as it is.
#[derive(Clone, Copy)]
enum Opening {
    UncheckedExceptions,
    Matchable,
    UnknownArguments,
    Platform,
    PureArrows,
    PlatformArrows,
}

/// Each of these answers errors of its own, so all are made first, if they apply.
const SPECIFIC_OPENINGS: [Opening; 2] = [Opening::Matchable, Opening::UnknownArguments];

/// What may follow them, the least sweeping first.
const GENERAL_OPENINGS: [&[Opening]; 4] =
    [&[], &[Opening::PureArrows], &[Opening::Platform], &[Opening::Platform, Opening::PlatformArrows]];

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

fn imports_in(patch: &Patch) -> impl Iterator<Item = Import> {
    Import::ALL.into_iter().filter(|&import| patch.purposes().any(|it| it.aim == Aim::Import(import)))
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

fn is_mendable(error: &Diagnostic) -> bool {
    !error.leads.is_empty() || error.code.area() == Area::Captures
}

fn is_mended(state: &State) -> bool {
    !state.errors().any(is_mendable)
}

/// The program after each list of openings and the clauses that it then needs, up to the first that this mends.
/// `with_clauses` is `start` with those alone.
fn opened(search: &mut Search, start: &State, with_clauses: &State) -> Vec<State> {
    let is_unhandled = |error: &Diagnostic| matches!(error.leads.first(), Some(Lead::Unhandled { .. }));
    let checked = SPECIFIC_OPENINGS.iter().fold(start.clone(), |state, &opening| open(search, start, state, opening));
    // Exceptions stay checked if they can, and an escape is a mistake that no import may hide.
    let may_uncheck = start.errors().any(is_unhandled) && start.errors().all(|error| error.code != codes::ESCAPES);
    let mut bases = Vec::new();
    if !may_uncheck || !with_clauses.errors().any(is_unhandled) {
        bases.push(checked.clone());
    }
    if may_uncheck {
        bases.push(open(search, start, checked, Opening::UncheckedExceptions));
    }
    let (mut seen, mut opened) = (vec![start.patch.edits()], Vec::new());
    for (base, openings) in bases.iter().flat_map(|base| GENERAL_OPENINGS.map(|openings| (base, openings))) {
        if opened.iter().any(is_mended) {
            break;
        }
        let state = openings.iter().fold(base.clone(), |state, &opening| open(search, start, state, opening));
        if !seen.contains(&state.patch.edits()) {
            seen.push(state.patch.edits());
            opened.push(search.with_clauses(&state));
        }
    }
    opened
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

fn open(search: &mut Search, start: &State, state: State, opening: Opening) -> State {
    let places = Places::new(&state.analysis);
    let step = match opening {
        Opening::UncheckedExceptions => exceptions::unchecking(places),
        Opening::Matchable => type_tests::making_matchable(places, state.errors()),
        Opening::UnknownArguments => type_tests::forgetting_arguments(places, state.errors()),
        Opening::Platform => platform::for_all(places, state.errors()),
        Opening::PureArrows => sweep::narrowing_all_arrows(places, &[]),
        Opening::PlatformArrows => {
            sweep::narrowing_all_arrows(places, &platform::givens_in(start.errors().chain(state.errors())))
        }
    };
    step.and_then(|step| search.make(&state, &step)).unwrap_or(state)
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
