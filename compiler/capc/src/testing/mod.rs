//! `capc test`: runs annotated programs, and compares what they do with their comments.

mod annotations;
mod bless;
mod case;
mod process;
mod runner;
mod verdict;

pub use annotations::notes;
pub use case::{Case, discover};
pub use runner::{Mode, Runner};
pub use verdict::diff;

use crate::failure::{Failure, Outcome};
use crate::output;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

const TIME_LIMIT: Duration = Duration::from_secs(60);

enum Verdict {
    Passed,
    Blessed,
    Failed(String),
}

pub(crate) fn command(paths: &[PathBuf], optimize: bool, bless: bool) -> Outcome {
    let cases = discover(paths)?;
    if cases.is_empty() {
        return Err(Failure::Usage("there is no `.cc` or `.core` file to test".to_owned()));
    }
    let capc =
        std::env::current_exe().map_err(|cause| Failure::Usage(format!("cannot find the capc executable: {cause}")))?;
    let runner = Runner { capc, time_limit: TIME_LIMIT };
    let mode = if optimize { Mode::Optimised } else { Mode::Unoptimised };
    let verdicts = in_parallel(&cases, |case| match runner.test(case, &[mode]) {
        Ok(()) => Verdict::Passed,
        Err(_) if bless => runner.bless(case, mode).map_or_else(Verdict::Failed, |()| Verdict::Blessed),
        Err(fault) => Verdict::Failed(fault),
    });
    let mut report = String::new();
    let mut failed = 0;
    for (case, verdict) in cases.iter().zip(verdicts) {
        match verdict {
            Verdict::Passed => {}
            Verdict::Blessed => report += &format!("blessed {}\n", case.path.display()),
            Verdict::Failed(fault) => {
                failed += 1;
                report += &format!("FAILED {}\n{}\n\n", case.path.display(), fault.trim_end());
            }
        }
    }
    let printed = output::print(format!("{report}{} passed, {failed} failed\n", cases.len() - failed).as_bytes());
    if failed > 0 { Err(Failure::Refused) } else { printed }
}

fn in_parallel(cases: &[Case], judge: impl Fn(&Case) -> Verdict + Sync) -> impl Iterator<Item = Verdict> {
    let verdicts: Vec<OnceLock<Verdict>> = cases.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let work = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for index in indices.take_while(|&index| index < cases.len()) {
            verdicts[index].get_or_init(|| judge(&cases[index]));
        }
    };
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    verdicts.into_iter().filter_map(OnceLock::into_inner)
}
