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
use capc_span::{Edit, Span, codes};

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
    /// Why each import among them is needed, and where the JVM's meaning could not be kept.
    pub notes: Vec<String>,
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
    let repair = best_repair(&mut search, is_scala).map(|best| described(&best)).unwrap_or_default();
    Repair { bug: search.trials.take_bug(), ..repair }
}

fn described(best: &State) -> Repair {
    let (patch, places) = (&best.patch, Places::new(&best.analysis));
    let Some(call) = exceptions::diverted_call(places).filter(|_| !patch.changes().is_empty()) else {
        return with_notes(patch, None);
    };
    if exceptions::is_meant_to_be_caught(places, call) {
        let note =
            format!("nothing is changed, since what `{}` throws in a closure would miss its `try`", places.text(call));
        return Repair { notes: vec![note], ..Repair::default() };
    }
    with_notes(patch, Some(diversion(places, call)))
}

fn with_notes(patch: &Patch, note: Option<String>) -> Repair {
    let notes = imports_in(patch).map(Import::reason).chain(note).collect();
    Repair { edits: patch.edits(), summary: wording::describe(patch.purposes()), notes, bug: None }
}

/// What the library throws stays checked, whatever the program imports.
fn diversion(places: Places, call: Span) -> String {
    let file = &places.analysis.sources[call.file];
    format!(
        "what `{}` throws at {}:{} goes to the `try` around that place, and on the JVM to the one around where it runs",
        places.text(call),
        file.path,
        file.position(call.start).line
    )
}

fn best_repair(search: &mut Search, is_scala: bool) -> Option<State> {
    let original = search.check(Patch::default())?;
    let places = Places::new(&original.analysis);
    let unchecked = |search: &mut Search| search.make(&original, &exceptions::unchecking(places)?);
    let start = if is_scala && exceptions::may_differ_from_the_jvm(places) { unchecked(search) } else { None };
    let mut best = mended(search, start.as_ref().unwrap_or(&original));
    // Where the user wrote clauses, the checked meaning is the intended one.
    if start.is_none()
        && !exceptions::has_throws_clause(places)
        && original.errors().all(|error| error.code != codes::ESCAPES)
        && exceptions::diverted_call(Places::new(&best.analysis)).is_some()
        && let Some(start) = unchecked(search)
    {
        best = std::cmp::min_by_key(mended(search, &start), best, State::error_count);
    }
    while best.error_count() == 0
        && !exceptions::has_throws_clause(places)
        && let Some(step) = exceptions::declaring_on_closure(Places::new(&best.analysis))
        && let Some(declared) = search.make(&best, &step).map(|state| search.with_clauses(&state))
        && declared.error_count() == 0
    {
        best = declared;
    }
    if best.error_count() < original.error_count().max(1) { Some(best) } else { None }
}

fn mended(search: &mut Search, start: &State) -> State {
    let with_clauses = search.with_clauses(start);
    if is_mended(&with_clauses) {
        return with_clauses;
    }
    let opened = opened(search, start, &with_clauses);
    let needs_no_import = |state: &State| imports_in(&state.patch).count() == imports_in(&start.patch).count();
    let is_easy = opened.iter().any(|state| is_mended(state) && needs_no_import(state));
    let checks = if is_easy { CHECKS_FOR_A_SMALLER_CHANGE } else { CHECKS_FOR_ONE_START };
    let best = search.rationed(checks, |search| repaired(search, with_clauses));
    if is_mended(&best) {
        return best;
    }
    first_mended(search, start, opened).filter(|it| it.error_count() < best.error_count()).unwrap_or(best)
}

/// Searches on from each of the states, and takes back what its openings did needlessly.
fn first_mended(search: &mut Search, start: &State, mut opened: Vec<State>) -> Option<State> {
    opened.sort_by_key(|state| {
        (imports_in(&state.patch).any(|it| it == Import::UncheckedExceptions), state.error_count())
    });
    let mut results = opened.into_iter().map(|it| search.rationed(CHECKS_FOR_ONE_START, |search| repaired(search, it)));
    let found = results.find(|it| is_mended(it) && it.errors().all(|error| start.has(it.key(error))))?;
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
