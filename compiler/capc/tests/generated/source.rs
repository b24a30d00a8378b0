//! Soundness, on random source programs that are well typed apart from their captures.

mod choices;
mod conversions;
mod detours;
mod file;
mod generate;
mod judge;
mod laundries;
mod layouts;
mod round_trips;
mod scopes;
mod suspensions;
mod template;
mod types;

use crate::batch::{for_each_seed, runs_natively, setting};
use crate::evaluation::check;
use crate::findings::{Findings, kind};
use choices::{Choices, shrink};
use fastrand::Rng;
pub use file::file;
pub use generate::{Generated, Vocabulary};
use generate::{lone_detour, program};
use judge::{Engines, Verdict, judge};

/// Reading the library and linking cost many times as much as one program does, so programs share a file.
const PROGRAMS_PER_SEED: usize = 50;
/// Ends the search for a text that no template has.
const MAX_TRIES: usize = 20_000;

/// The series of a seed's programs, without those that lack the text in `CAPC_CONTAINING`.
pub fn programs(seed: u64, vocabulary: Vocabulary) -> impl Iterator<Item = (Generated, Choices)> {
    let (mut rng, wanted) = (Rng::with_seed(seed), std::env::var("CAPC_CONTAINING").ok());
    let next = move || {
        let mut choices = Choices::from_seed(rng.u64(..));
        (program(&mut choices, vocabulary), choices)
    };
    let is_wanted = move |program: &Generated| wanted.as_ref().is_none_or(|wanted| file(&[program]).contains(wanted));
    std::iter::repeat_with(next).take(MAX_TRIES).filter(move |(program, _)| is_wanted(program))
}

/// For each table of `layouts.rs` and `suspensions.rs`, a program that is one of its detours and nothing else.
pub fn lone_detours(seed: u64) -> [Generated; 3] {
    let mut choices = Choices::from_seed(seed);
    [
        (layouts::EQUAL_TYPES, Vocabulary::Small),
        (layouts::SUPER_CALLS, Vocabulary::Small),
        (suspensions::SUSPENSIONS, Vocabulary::Whole),
    ]
    .map(|(templates, vocabulary)| lone_detour(&mut choices, templates, vocabulary))
}

/// The fault and the text of the smallest program found that has this kind of fault.
fn minimised(choices: &[usize], fault: &str, engines: Engines) -> Option<String> {
    let replay = |choices: &[usize]| program(&mut Choices::replaying(choices), Vocabulary::Whole);
    let fault_of = |program: &Generated, engines| judge(&[program], engines).remove(0).err();
    let needs_native_code = fault_of(&replay(choices), Engines::Evaluator).is_none();
    let engines = if needs_native_code { engines } else { Engines::Evaluator };
    fault_of(&replay(choices), engines)?;
    let smallest = replay(&shrink(choices.to_vec(), |choices, to_beat| {
        let candidate = replay(choices);
        let size = candidate.size();
        if size < to_beat && kind(&fault_of(&candidate, engines)?) == kind(fault) { Some(size) } else { None }
    }));
    Some(format!("{}\n{}", fault_of(&smallest, engines)?, file(&[&smallest])))
}

#[derive(Clone, Copy)]
struct Tried {
    is_careful: bool,
    is_accepted: bool,
    is_native: bool,
}

fn try_seed(seed: u64, findings: &Findings) -> Vec<Tried> {
    let engines = if runs_natively(seed) { Engines::All } else { Engines::Evaluator };
    let (programs, choices): (Vec<_>, Vec<_>) = programs(seed, Vocabulary::Whole).take(PROGRAMS_PER_SEED).unzip();
    let mut verdicts = judge(&programs.iter().collect::<Vec<_>>(), engines);
    // The optimiser works on whole programs, and sees further into one that stands alone. That costs two more links.
    if engines == Engines::All
        && seed.is_multiple_of(8)
        && let Some(first) = verdicts.iter().position(|verdict| matches!(verdict, Ok(Verdict::Accepted)))
    {
        verdicts[first] = judge(&[&programs[first]], engines).remove(0);
    }
    let tried = |((program, choices), verdict): ((&Generated, &Choices), Result<Verdict, String>)| {
        if let Err(fault) = &verdict {
            findings.add(seed, fault, &file(&[program]), || minimised(&choices.made, fault, engines));
        }
        let is_accepted = matches!(verdict, Ok(Verdict::Accepted));
        Tried { is_careful: program.is_careful, is_accepted, is_native: is_accepted && engines == Engines::All }
    };
    programs.iter().zip(&choices).zip(verdicts).map(tried).collect()
}

#[test]
fn no_accepted_program_leaks_or_misbehaves() {
    let findings = Findings::default();
    let tried: Vec<Tried> = for_each_seed(20, |seed| try_seed(seed, &findings)).concat();
    let count = |test: fn(&Tried) -> bool| tried.iter().filter(|tried| test(tried)).count();
    let (careful, safe) = (count(|it| it.is_careful), count(|it| it.is_careful && it.is_accepted));
    let (reckless, harmless) = (tried.len() - careful, count(|it| !it.is_careful && it.is_accepted));
    println!("accepted: {safe} of {careful} careful and {harmless} of {reckless} reckless programs");
    println!("run natively: {}", count(|it| it.is_native));
    findings.assert_none();
    let is_tolerant = setting("CAPC_REPORT_REFUSALS", 0) == 0;
    assert!(!is_tolerant || safe * 100 >= careful * 95, "refusing safe code is a fault too");
}

#[test]
fn a_leak_that_the_checker_missed_would_be_noticed() {
    let programs = (0..).map(|seed| program(&mut Choices::from_seed(seed), Vocabulary::Whole));
    let lends_by_call =
        |program: &Generated| program.body.contains("withPort(v1 ") || program.body.contains("withJob(v1 ");
    let reckless = programs.filter(|program| !program.is_careful && lends_by_call(program)).take(20);
    let noticed = reckless.filter(|program| {
        // With these signatures, what is lent counts as pure.
        let text = file(&[program]).replace("body: Port^", "body: Port").replace("body: (() => ", "body: (() -> ");
        let Ok(accepted) = check("program.cc", &text).unwrap() else { return false };
        accepted.evaluate("").unwrap().panics.iter().any(|cause| cause.contains("dead capability"))
    });
    let noticed = noticed.count();
    assert!(noticed >= 5, "only {noticed} of 20 reckless programs use what they leak");
}
