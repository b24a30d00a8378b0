//! Collects the faults of a run, so that each kind is shown once, with a small program.

use crate::batch::setting;
use std::collections::BTreeMap;
use std::sync::Mutex;

/// A description whose first line names the kind of fault.
pub type Fault = String;

/// A fault's first line, without the numbers and quoted code that differ from one program to the next.
pub fn kind(fault: &str) -> String {
    let unquoted = fault.lines().next().unwrap_or_default().split('`').step_by(2);
    unquoted.flat_map(str::chars).filter(|c| !c.is_ascii_digit()).collect()
}

#[derive(Default)]
struct Finding {
    seeds: Vec<u64>,
    example: String,
}

#[derive(Default)]
pub struct Findings(Mutex<BTreeMap<String, Finding>>);

impl Findings {
    /// For the first fault of its kind, `minimised` gives a smaller example than `text`, if it can.
    pub fn add(&self, seed: u64, fault: &str, text: &str, minimised: impl FnOnce() -> Option<String>) {
        let is_first = {
            let mut findings = self.0.lock().unwrap();
            let seeds = &mut findings.entry(kind(fault)).or_default().seeds;
            seeds.push(seed);
            seeds.len() == 1
        };
        if is_first {
            let smaller = if setting("CAPC_SHRINK", 1) == 0 { None } else { minimised() };
            let example = smaller.unwrap_or_else(|| format!("{fault}\n{text}"));
            self.0.lock().unwrap().entry(kind(fault)).or_default().example = example;
        }
    }

    pub fn assert_none(self) {
        let findings = self.0.into_inner().unwrap();
        let count = findings.len();
        for Finding { mut seeds, example } in findings.into_values() {
            seeds.sort_unstable();
            println!("==== {} programs, the first in seeds {:?}\n{example}", seeds.len(), &seeds[..seeds.len().min(5)]);
        }
        assert!(count == 0, "there are {count} kinds of fault");
    }
}

/// Judges items together, which is cheap. If that fails as a whole, halves are tried until the fault has one item.
pub fn each_by_halves<I, V>(
    items: &[I],
    judge: &impl Fn(&[I]) -> Result<Vec<Result<V, Fault>>, Fault>,
) -> Vec<Result<V, Fault>> {
    match judge(items) {
        Ok(verdicts) => verdicts,
        Err(fault) if items.len() == 1 => vec![Err(fault)],
        Err(fault) => {
            let (left, right) = items.split_at(items.len() / 2);
            let mut verdicts = each_by_halves(left, judge);
            verdicts.extend(each_by_halves(right, judge));
            if verdicts.iter().all(Result::is_ok) {
                verdicts[0] = Err(format!("with the next {} programs in one file: {fault}", items.len() - 1));
            }
            verdicts
        }
    }
}
