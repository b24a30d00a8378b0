//! Says of each program in a file whether it is refused, behaves, or shows a fault.

use super::file::file;
use super::generate::Generated;
use crate::batch::setting;
use crate::evaluation::{Accepted, Outcome, Refusal, accept, check};
use crate::findings::{Fault, each_by_halves};
use crate::native::Executables;
use capc_span::Area;
use std::collections::BTreeMap;

/// A thousand times what a program usually takes.
const MAX_STEPS: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Engines {
    Evaluator,
    /// Also the program's printed Core, and native code in each mode.
    All,
}

pub enum Verdict {
    Refused,
    Accepted,
}

pub fn judge(programs: &[&Generated], engines: Engines) -> Vec<Result<Verdict, Fault>> {
    each_by_halves(programs, &|programs| match judge_together(programs, engines) {
        Err(fault) if programs.len() > 1 => Err(format!("{fault}\n{}\nThe first of them alone:", file(programs))),
        verdicts => verdicts,
    })
}

/// Drops the programs that are refused, until the rest are accepted, and runs those.
fn judge_together(programs: &[&Generated], engines: Engines) -> Result<Vec<Result<Verdict, Fault>>, Fault> {
    if programs.is_empty() {
        return Ok(Vec::new());
    }
    let text = file(programs);
    let refusals = match check("program.cc", &text)? {
        Ok(accepted) => return run(programs, &text, &accepted, engines),
        Err(refusals) => refusals,
    };
    let mut refused = BTreeMap::new();
    for refusal in refusals {
        let Some(line) = refusal.line.filter(|&line| line < programs.len()) else {
            return Err(format!("the prelude or the library is blamed with {}", refusal.text));
        };
        let verdict = refused.entry(line).or_insert(Ok(Verdict::Refused));
        if verdict.is_ok() {
            *verdict = judge_refusal(programs[line], &refusal);
        }
    }
    let rest: Vec<_> = (0..programs.len()).filter(|line| !refused.contains_key(line)).map(|at| programs[at]).collect();
    let mut rest = judge(&rest, engines).into_iter();
    Ok((0..programs.len()).filter_map(|line| refused.remove(&line).or_else(|| rest.next())).collect())
}

fn judge_refusal(program: &Generated, refusal: &Refusal) -> Result<Verdict, Fault> {
    if refusal.code.area() != Area::Captures {
        return Err(format!("a well-typed program is refused with {}", refusal.text));
    }
    if program.is_careful && setting("CAPC_REPORT_REFUSALS", 0) != 0 {
        return Err(format!("a careful program is refused with {}", refusal.text));
    }
    Ok(Verdict::Refused)
}

fn run(
    programs: &[&Generated],
    text: &str,
    accepted: &Accepted,
    engines: Engines,
) -> Result<Vec<Result<Verdict, Fault>>, Fault> {
    let others = match engines {
        Engines::Evaluator => None,
        Engines::All => {
            let printed = accept("printed.core", &capc_core::text::print(accepted.checked.program()))?;
            Some((printed, Executables::build("program.cc", text)?))
        }
    };
    let verdict = |(index, program): (usize, &&Generated)| {
        let input = index.to_string();
        let outcome = accepted.evaluate_within(MAX_STEPS, &input)?;
        judge_outcome(program, &outcome)?;
        if let Some((printed, executables)) = &others {
            if printed.evaluate(&input)? != outcome {
                return Err("the printed Core behaves differently".into());
            }
            executables.compare(&input, &outcome)?;
        }
        Ok(Verdict::Accepted)
    };
    Ok(programs.iter().enumerate().map(verdict).collect())
}

/// The prelude's own checks fail by an assertion, which no program means to.
fn judge_outcome(program: &Generated, outcome: &Outcome) -> Result<(), Fault> {
    match outcome.panics.iter().find(|cause| !program.may_panic || cause.starts_with("assertion failed")) {
        Some(cause) => Err(format!("the program panics: {cause}")),
        None => Ok(()),
    }
}
