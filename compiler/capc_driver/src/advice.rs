//! Advice that has been tried.
//!
//! The fix that suggests itself at an error is often wrong for the program. In
//!
//! ```text
//! class Parser[A](val run: String => A):
//!   def map[B](f: A => B): Parser[B] = Parser(text => f(run(text)))
//! ```
//!
//! the result of `map` captures `f`. Saying so may only move the error to each caller, while `->` for both `=>` ends
//! it, unless some caller passes a function that prints. Only the whole program can tell. So the phases give no advice
//! about annotations, only facts (`Lead`). From those, `clauses`, `capture_sets` and `set_parameters` make *moves*. `search` applies
//! them to a copy of the text, checks that, and goes on with whatever errors they have caused. A patch is offered only
//! if its error is gone, and the one that leaves the fewest errors comes first.
//!
//! `repair` does the same for all errors at once, and also tries the `openings`, which change whole files.

mod capture_sets;
mod clauses;
mod exceptions;
mod imports;
mod loans;
mod openings;
mod patch;
mod places;
mod platform;
mod repair;
mod search;
mod set_parameters;
mod sweep;
mod trials;
mod type_tests;
mod wording;

pub use patch::apply;
pub use repair::{Repair, repair};

use crate::Analysis;
use crate::input::Input;
use capc_span::{Area, Diagnostic, Suggestion, codes};
use patch::Patch;
use places::Places;
use search::{Goal, Policy, Search, State};

/// How many bytes of source the trials for one program's errors may check in all.
const BUDGET: usize = 1_000_000;
const MAX_ADVISED: usize = 100;

/// Gives the diagnostics of an analysis of `inputs` with the advice that works, and without the edits that do not.
pub fn advised(inputs: &[Input], analysis: &Analysis) -> Vec<Diagnostic> {
    let mut diagnostics = analysis.diagnostics.clone();
    let has_ideas = |error: &Diagnostic| {
        error.is_error() && (!error.leads.is_empty() || error.suggestions.iter().any(|it| !it.edits.is_empty()))
    };
    if analysis.files.is_empty() || !diagnostics.iter().any(has_ideas) {
        return diagnostics;
    }
    let mut search = Search::new(inputs, analysis, BUDGET);
    let start = search.check(Patch::default());
    // A call that lacks its given captures nothing, so capture sets are judged in the program that has its clauses.
    let has_capture_error = diagnostics.iter().any(|error| has_ideas(error) && error.code.area() == Area::Captures);
    let with_clauses = if has_capture_error { start.as_ref().map(|start| search.with_clauses(start)) } else { None };
    let mut found: Vec<State> = Vec::new();
    for error in diagnostics.iter_mut().filter(|error| has_ideas(error)).take(MAX_ADVISED) {
        let is_settled = start.as_ref().is_some_and(|start| {
            let base = if error.code.area() == Area::Captures { with_clauses.as_ref().unwrap_or(start) } else { start };
            advise(error, &mut search, start, base, &mut found)
        });
        if let Some(bug) = search.trials.take_bug() {
            error.notes.push(format!("a bug in capc kept a fix from being tried; please report it: {bug}"));
        }
        if !is_settled {
            let moves = search::moves(Places::new(analysis), error, Policy::Natural);
            let guess = moves.first().map(|first| format!("not tried: {}", wording::describe(first.purposes())));
            error.suggestions.extend(guess.map(|text| Suggestion { text, edits: Vec::new() }));
        }
    }
    diagnostics
}

/// Says whether the search came to an end for this error. Moves are made from `base`. `found` holds the fixes that earlier
/// errors have led to.
fn advise(error: &mut Diagnostic, search: &mut Search, start: &State, base: &State, found: &mut Vec<State>) -> bool {
    let key = start.key(error);
    let mut tried: Vec<(usize, Suggestion)> = Vec::new();
    let mut in_words = Vec::new();
    for suggestion in std::mem::take(&mut error.suggestions) {
        if suggestion.edits.is_empty() || search.is_spent() {
            in_words.push(suggestion);
            continue;
        }
        match search.check(Patch::of(&suggestion.edits)) {
            Some(after) if !after.has(key) => tried.push((after.error_count(), suggestion)),
            // One of several faults in a line cannot be mended alone, but what it says is still true.
            _ if error.code.area() == Area::Syntax => in_words.push(Suggestion { edits: Vec::new(), ..suggestion }),
            _ => {}
        }
    }
    let goal = Goal::around(error, start);
    if !error.leads.is_empty() && !search.is_spent() && !found.iter().any(|state| state.was_for(&goal)) {
        let policies: &[Policy] = if error.code.area() == Area::Captures { &Policy::ALL } else { &[Policy::Natural] };
        found.extend(policies.iter().filter_map(|&policy| search.pursue_on(base, &goal, policy)));
    }
    for state in found.iter().filter(|state| state.was_for(&goal) && !state.has(key)) {
        let suggestion = Suggestion { text: wording::describe(state.patch.purposes()), edits: state.patch.edits() };
        if tried.iter().all(|(_, known)| known.edits != suggestion.edits) {
            tried.push((state.error_count(), suggestion));
        }
    }
    tried.sort_by_key(|&(errors_left, _)| errors_left);
    let is_fixed = !tried.is_empty();
    error.suggestions = tried.into_iter().map(|(_, suggestion)| suggestion).chain(in_words).collect();
    if !is_fixed && !search.is_spent() {
        explain_failure(error, Places::new(&start.analysis));
    }
    is_fixed || !search.is_spent()
}

fn explain_failure(error: &mut Diagnostic, places: Places) {
    if error.code == codes::ESCAPES {
        error.notes.push("no annotation can fix this: the value could use the capability after its end".to_owned());
    } else if error.code.area() != Area::Captures {
        error.notes.extend(clauses::obstacle(places, error));
    } else if !search::moves(places, error, Policy::Natural).is_empty() {
        error
            .notes
            .push("other capture sets in the types here were tried, and each only leads to new errors".to_owned());
    }
}
