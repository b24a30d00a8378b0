//! Soundness, on random source programs that are well typed apart from their captures.

mod choices;
mod features;
mod generate;
mod types;

use crate::batch::{for_each_seed, run_natively, setting};
use capc_driver::input::Input;
use capc_driver::{Options, analyse};
use capc_eval::Host;
use choices::{Choices, shrink};
use generate::Generated;
use std::collections::{BTreeMap, BTreeSet};
use std::panic::catch_unwind;
use std::sync::Mutex;

/// Reading the library costs ten times as much as checking one program, so programs share a file.
const PROGRAMS_PER_SEED: u64 = 25;

/// A description whose first line names the kind of fault.
type Fault = String;

enum Compiled {
    /// The capture errors, by line from 0.
    Refused(BTreeMap<usize, String>),
    Accepted {
        output: String,
        core: Option<String>,
    },
}

/// Compiles and evaluates a file in this process.
fn evaluate(path: &str, text: &str, print_core: bool) -> Result<Compiled, Fault> {
    let input = Input { path: path.into(), bytes: text.into() };
    let mut analysis = analyse(&[input], Options::default()).map_err(|error| error.to_string())?;
    let checked = analysis.verify().map_err(|error| error.to_string())?;
    let mut refusals = BTreeMap::new();
    for error in analysis.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        let (span, sources) = (error.primary.span, &analysis.sources);
        let refusal =
            format!("{}: {}\nat {:.200}", error.code, error.message, sources.snippet(span).unwrap_or_default());
        if error.code.0 / 100 != 4 || path.ends_with(".core") || !sources.is_user_code(span) {
            return Err(format!("{path} is refused with {refusal}"));
        }
        refusals.entry(sources[span.file].position(span.start).line as usize - 1).or_insert(refusal);
    }
    let Some(checked) = checked else { return Ok(Compiled::Refused(refusals)) };
    let mut host = Host::captured("");
    if capc_eval::run(&checked, &analysis.sources, &mut host, capc_eval::Options { watch: true, ..Default::default() })
        .map_err(|bug| bug.to_string())?
        != 0
    {
        return Err(host.errors());
    }
    Ok(Compiled::Accepted {
        output: host.output(),
        core: print_core.then(|| capc_core::text::print(checked.program())),
    })
}

fn evaluate_guarded(path: &str, text: &str, print_core: bool) -> Result<Compiled, Fault> {
    catch_unwind(|| evaluate(path, text, print_core)).unwrap_or_else(|_| Err("the compiler crashes".into()))
}

/// The file's printed Core and its three native runs must all give the evaluator's output.
fn compare(text: &str, core: &str, expected: &str) -> Result<(), Fault> {
    if !matches!(evaluate_guarded("printed.core", core, false)?, Compiled::Accepted { output, .. } if output == expected)
    {
        return Err("the printed Core behaves differently".into());
    }
    run_natively("program.cc", text).into_iter().try_for_each(|(mode, outcome)| match outcome {
        Ok((0, output)) if output == expected => Ok(()),
        Ok(outcome) => Err(format!("{mode}: the run differs\nit gives {outcome:?}, and the evaluator {expected:?}")),
        Err(error) => Err(format!("{mode}: {error}")),
    })
}

/// Drops the programs that are refused, runs the others, and gives those.
fn judge(mut programs: Vec<&Generated>, natively: bool) -> Result<Vec<&Generated>, Fault> {
    while !programs.is_empty() {
        let text = generate::file(&programs);
        let refusals = match evaluate_guarded("program.cc", &text, natively)? {
            Compiled::Refused(refusals) => refusals,
            Compiled::Accepted { output, core } => {
                core.map_or(Ok(()), |core| compare(&text, &core, &output))?;
                break;
            }
        };
        for (line, refusal) in refusals.into_iter().rev() {
            if line >= programs.len() {
                return Err(format!("the prelude is blamed with {refusal}"));
            }
            if programs.remove(line).is_careful && setting("CAPC_REPORT_REFUSALS", 0) != 0 {
                return Err(format!("a careful program is refused with {refusal}"));
            }
        }
    }
    Ok(programs)
}

/// A fault's first line, without the numbers and quoted code that differ from one program to the next.
fn kind(fault: &str) -> String {
    let unquoted = fault.lines().next().unwrap_or_default().split('`').step_by(2);
    unquoted.flat_map(str::chars).filter(|c| !c.is_ascii_digit()).collect()
}

/// The fault of one program and its text, which is made as small as possible for the first fault of each kind.
fn report(choices: Vec<usize>, natively: bool) -> Option<String> {
    static KINDS_SEEN: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let replay = |choices: &[usize]| generate::program(&mut Choices::replaying(choices));
    let fault_of = |program: &Generated| judge(vec![program], natively).err();
    let mut program = replay(&choices);
    let wanted = kind(&fault_of(&program)?);
    if KINDS_SEEN.lock().unwrap().insert(wanted.clone()) && setting("CAPC_SHRINK", 1) != 0 {
        program = replay(&shrink(choices, |choices, to_beat| {
            let candidate = replay(choices);
            let size = Some(candidate.body.len()).filter(|&size| size < to_beat)?;
            (kind(&fault_of(&candidate)?) == wanted).then_some(size)
        }));
    }
    Some(format!("{}\n{}", fault_of(&program)?, generate::file(&[&program])))
}

/// How many programs were generated and how many accepted, reckless and careful, and how many also ran natively.
#[derive(Default)]
struct Tally {
    generated: [usize; 2],
    accepted: [usize; 2],
    native: usize,
}

#[test]
fn no_accepted_program_uses_a_dead_capability() {
    let tally = Mutex::new(Tally::default());
    for_each_seed(40, |seed| {
        let natively = seed.is_multiple_of(setting("CAPC_NATIVE_EVERY", 8));
        let mut choices: Vec<_> =
            (0..PROGRAMS_PER_SEED).map(|at| Choices::from_seed(seed * PROGRAMS_PER_SEED + at)).collect();
        let programs: Vec<_> = choices.iter_mut().map(generate::program).collect();
        let accepted = judge(programs.iter().collect(), natively).unwrap_or_else(|fault| {
            let natively = natively && judge(programs.iter().collect(), false).is_ok();
            let alone = choices.into_iter().find_map(|choices| report(choices.made, natively));
            let together = || format!("{fault}\n{}", generate::file(&programs.iter().collect::<Vec<_>>()));
            panic!("seed {seed}: {}", alone.unwrap_or_else(together))
        });
        // The optimiser works on whole programs, and sees further into one that stands alone.
        if let Some(&first) = accepted.first().filter(|_| natively) {
            judge(vec![first], true)
                .unwrap_or_else(|fault| panic!("seed {seed}: {fault}\n{}", generate::file(&[first])));
        }
        let mut tally = tally.lock().unwrap();
        programs.iter().for_each(|program| tally.generated[usize::from(program.is_careful)] += 1);
        accepted.iter().for_each(|program| tally.accepted[usize::from(program.is_careful)] += 1);
        tally.native += if natively { accepted.len() } else { 0 };
    });
    let Tally { generated: [reckless, careful], accepted: [harmless, safe], native } = tally.into_inner().unwrap();
    println!("accepted: {safe} of {careful} careful and {harmless} of {reckless} reckless; run natively: {native}");
    assert!(safe * 100 >= careful * 95, "refusing safe code is a fault too");
}

#[test]
fn a_leak_that_the_checker_missed_would_be_noticed() {
    let programs = (0..).map(|seed| generate::program(&mut Choices::from_seed(seed)));
    let lends_by_call =
        |program: &Generated| program.body.contains("withPort(v1 ") || program.body.contains("withJob(v1 ");
    let reckless = programs.filter(|program| !program.is_careful && lends_by_call(program)).take(20);
    let noticed = reckless.filter(|program| {
        // With these signatures, what is lent counts as pure.
        let text =
            generate::file(&[program]).replace("body: Port^", "body: Port").replace("body: (() => ", "body: (() -> ");
        evaluate("program.cc", &text, false)
            .is_err_and(|fault| fault.starts_with("panic: ") && fault.contains("dead capability"))
    });
    let noticed = noticed.count();
    assert!(noticed >= 5, "only {noticed} of 20 reckless programs use what they leak");
}
