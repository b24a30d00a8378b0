//! Changes types and signatures until a program checks, or no change makes it better.

use super::patch::Patch;
use super::places::Places;
use super::search::{Goal, Policy, Search, State};
use super::{platform, wording};
use crate::Analysis;
use crate::input::Input;
use capc_span::Edit;

/// How many bytes of source the trials may check in all.
const BUDGET: usize = 30_000_000;

#[derive(Default)]
pub struct Repair {
    /// To the decoded text of the files, in order. There are none unless they leave fewer errors.
    pub edits: Vec<Edit>,
    /// What they do, in words.
    pub summary: String,
}

/// `analysis` is that of `inputs`.
pub fn repair(inputs: &[Input], analysis: &Analysis) -> Repair {
    if !analysis.diagnostics.iter().any(|error| error.is_error() && !error.leads.is_empty()) {
        return Repair::default();
    }
    let mut search = Search::new(inputs, &analysis.sources, BUDGET);
    let Some(start) = search.check(Patch::default()) else { return Repair::default() };
    let mut best = repaired(&mut search, &start);
    // Clauses say more, so the import is for the programs that they cannot mend.
    if best.error_count() > 0
        && let Some(import) = platform::for_all(Places::new(&start.analysis), start.errors())
        && let Some(imported) = search.check(start.patch.then(&import, &analysis.sources))
    {
        best = std::cmp::min_by_key(best, repaired(&mut search, &imported), State::error_count);
    }
    if best.error_count() >= start.error_count() {
        return Repair::default();
    }
    Repair { edits: best.patch.edits(), summary: wording::describe(best.patch.purposes()) }
}

fn repaired(search: &mut Search, start: &State) -> State {
    let mut best = search.with_clauses(start);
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
