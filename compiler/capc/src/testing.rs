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

use crate::cli::TestArgs;
use crate::failure::{Failure, Outcome};
use crate::{output, scratch};
use rayon::iter::{IndexedParallelIterator, IntoParallelRefIterator, ParallelIterator};
use std::time::Duration;

const TIME_LIMIT: Duration = Duration::from_secs(60);

enum Verdict {
    Passed,
    Blessed,
    Failed(String),
}

pub(crate) fn command(args: &TestArgs) -> Outcome {
    let cases = discover(&args.paths)?;
    if cases.is_empty() {
        return Err(Failure::Usage("there is no `.cc`, `.scala` or `.core` file to test".to_owned()));
    }
    scratch::check_executable().map_err(Failure::Usage)?;
    let capc =
        std::env::current_exe().map_err(|cause| Failure::Usage(format!("cannot find the capc executable: {cause}")))?;
    let runner = Runner { capc, time_limit: TIME_LIMIT };
    let mode = if args.level.optimise() { Mode::Optimised } else { Mode::Unoptimised };
    let judge = |case| match runner.test(case, &[mode]) {
        Ok(()) => Verdict::Passed,
        Err(_) if args.bless => runner.bless(case, mode).map_or_else(Verdict::Failed, |()| Verdict::Blessed),
        Err(fault) => Verdict::Failed(fault),
    };
    // Cases differ widely in cost, so each is a job of its own.
    let verdicts: Vec<Verdict> = cases.par_iter().with_max_len(1).map(judge).collect();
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
