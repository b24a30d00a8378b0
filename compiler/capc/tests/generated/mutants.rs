//! Soundness of the kernel and the back end, with no inference in the way.
//!
//! Inference writes only a small part of the Core that the kernel accepts. So the Core of a generated program is changed
//! at random, one edit at a time, and each mutant that the kernel accepts may be the parent of the next. What a mutant
//! computes is anyone's guess, but it must not get stuck or upset the watcher, and native code must do the same.

mod bundle;
mod edits;
mod sites;
mod statement_edits;
mod type_edits;

use crate::batch::{for_each_seed, runs_natively};
use crate::evaluation::{accept, check, evaluate, guarded};
use crate::findings::{Fault, Findings, each_by_halves, kind};
use crate::native::Executables;
use crate::source::{Vocabulary, file, lone_detours, programs};
use bundle::bundle;
use capc_core::Program;
use capc_core::text::print;
use capc_kernel::Checked;
use capc_span::SourceMap;
use edits::{mutant, without_statement};
use fastrand::Rng;

const PROGRAMS_PER_SEED: usize = 4;
const MUTANTS_PER_PROGRAM: usize = 25;
/// Each has its own copy of the scheduler, which takes long to build.
const MUTANTS_WITH_TASKS: usize = 5;
/// Larger programs cost more to check, and are no likelier to show a fault.
const MAX_SOURCE_SIZE: usize = 900;
/// An edit easily makes a loop that never ends.
const MAX_STEPS: u64 = 20_000;

#[derive(Default)]
struct Tally {
    tried: usize,
    accepted: usize,
    native: usize,
}

struct Survivor {
    checked: Checked,
    ends: bool,
    panics: bool,
}

/// Gives nothing if the kernel refuses the program.
fn judge(program: Program, sources: &SourceMap) -> Result<Option<Survivor>, Fault> {
    let Some(checked) = guarded(|| Ok(capc_kernel::check(program).ok()))? else { return Ok(None) };
    let outcome = evaluate(&checked, sources, "", MAX_STEPS)?;
    Ok(Some(Survivor { checked, ends: !outcome.is_cut_short(), panics: !outcome.panics.is_empty() }))
}

fn judge_natively(programs: &[Program]) -> Result<Vec<Result<(), Fault>>, Fault> {
    let text = bundle(programs);
    let (accepted, executables) = (accept("mutants.core", &text)?, Executables::build("mutants.core", &text)?);
    let compare = |input: String| executables.compare(&input, &accepted.evaluate(&input)?);
    Ok((0..programs.len()).map(|index| compare(index.to_string())).collect())
}

/// Drops statements for as long as the kind of fault stays.
fn minimised(
    mut program: Program,
    sources: &SourceMap,
    fault: &str,
    fault_of: impl Fn(&Program) -> Option<Fault>,
) -> Option<String> {
    let mut latest = fault_of(&program)?;
    let (mut index, mut has_shrunk) = (0, false);
    loop {
        let Some(smaller) = without_statement(&program, sources, index) else {
            if !has_shrunk {
                return Some(format!("{latest}\n{}", print(&program)));
            }
            (index, has_shrunk) = (0, false);
            continue;
        };
        match fault_of(&smaller) {
            Some(same) if kind(&same) == kind(fault) => (program, latest, has_shrunk) = (smaller, same, true),
            _ => index += 1,
        }
    }
}

/// The mutants of one program that the kernel accepts and that end.
fn descendants(
    original: &Checked,
    sources: &SourceMap,
    seed: u64,
    rng: &mut Rng,
    findings: &Findings,
    tally: &mut Tally,
) -> Vec<Program> {
    let (mut found, mut parent) = (Vec::new(), None);
    let has_tasks = original.program().classes.values().any(|class| class.name.text.as_str() == "Scope");
    let wanted = if has_tasks { MUTANTS_WITH_TASKS } else { MUTANTS_PER_PROGRAM };
    let quota = tally.accepted + wanted;
    for _ in 0..wanted * 40 {
        if tally.accepted == quota {
            break;
        }
        let Some(program) = mutant(parent.as_ref().unwrap_or(original), sources, rng) else { continue };
        tally.tried += 1;
        match judge(program.clone(), sources) {
            Ok(None) => {}
            Ok(Some(Survivor { checked, ends, panics })) => {
                tally.accepted += 1;
                if ends {
                    found.push(program);
                }
                // A mutant that panics may never reach the next edit.
                if ends && (!panics || rng.u8(..4) == 0) {
                    parent = if rng.u8(..6) == 0 { None } else { Some(checked) };
                }
            }
            Err(fault) => {
                let fault_of = |program: &Program| judge(program.clone(), sources).err();
                findings.add(seed, &fault, &print(&program), || minimised(program.clone(), sources, &fault, fault_of));
            }
        }
    }
    found
}

fn try_seed(seed: u64, findings: &Findings) -> Tally {
    let (mut rng, mut tally) = (Rng::with_seed(seed), Tally::default());
    let (mut mutants, mut origins, mut all_sources) = (Vec::new(), Vec::new(), Vec::new());
    let small = programs(seed, Vocabulary::Small).filter(|(program, _)| program.size() <= MAX_SOURCE_SIZE);
    // A fault of the front end is for the test of source programs to report.
    let originals = small.filter_map(|(program, _)| check("program.cc", &file(&[&program])).ok()?.ok());
    // In a larger program, few edits would fall on an array, a cell, a `super` call or a task.
    let detours = lone_detours(seed).map(|program| accept("program.cc", &file(&[&program])).unwrap());
    for original in originals.take(PROGRAMS_PER_SEED).chain(detours) {
        mutants.extend(descendants(&original.checked, &original.sources, seed, &mut rng, findings, &mut tally));
        origins.resize(mutants.len(), all_sources.len());
        all_sources.push(original.sources);
    }
    if !runs_natively(seed) {
        return tally;
    }
    for (index, verdict) in each_by_halves(&mutants, &judge_natively).into_iter().enumerate() {
        let Err(fault) = verdict else { continue };
        let sources = &all_sources[origins[index]];
        let fault_of = |program: &Program| match judge(program.clone(), sources) {
            Ok(Some(Survivor { ends: true, .. })) => {
                each_by_halves(std::slice::from_ref(program), &judge_natively).remove(0).err()
            }
            _ => None,
        };
        let program = &mutants[index];
        findings.add(seed, &fault, &print(program), || minimised(program.clone(), sources, &fault, fault_of));
    }
    Tally { native: mutants.len(), ..tally }
}

#[test]
fn no_accepted_mutant_leaks_or_misbehaves() {
    let findings = Findings::default();
    let tallies = for_each_seed(8, |seed| try_seed(seed, &findings));
    let sum = |count: fn(&Tally) -> usize| tallies.iter().map(count).sum::<usize>();
    let (tried, accepted) = (sum(|tally| tally.tried), sum(|tally| tally.accepted));
    println!("the kernel accepts {accepted} of {tried} mutants; run natively: {}", sum(|tally| tally.native));
    findings.assert_none();
    assert!(accepted > tried / 10 && accepted < tried * 9 / 10, "the edits must probe the kernel from both sides");
}
