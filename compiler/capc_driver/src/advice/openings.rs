//! The changes to whole files from which `repair` starts again, if it cannot mend the program as it is.

use super::imports::Import;
use super::patch::Patch;
use super::places::Places;
use super::search::{Search, State};
use super::wording::Aim;
use super::{exceptions, platform, sweep, type_tests};
use capc_span::{Area, Diagnostic, Lead, codes};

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

pub fn imports_in(patch: &Patch) -> impl Iterator<Item = Import> {
    Import::ALL.into_iter().filter(|&import| patch.purposes().any(|it| it.aim == Aim::Import(import)))
}

pub fn is_mendable(error: &Diagnostic) -> bool {
    !error.leads.is_empty() || error.code.area() == Area::Captures
}

pub fn is_mended(state: &State) -> bool {
    !state.errors().any(is_mendable)
}

/// The program after each list of openings and the clauses that it then needs, up to the first that this mends.
/// `with_clauses` is `start` with those alone.
pub fn opened(search: &mut Search, start: &State, with_clauses: &State) -> Vec<State> {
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
