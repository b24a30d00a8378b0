//! Runs the annotated programs on another processor. `scripts/test-aarch64` starts this, and stands in for `capc`.

use capc::testing::{Case, Mode, Runner, discover};
use libtest_mimic::{Arguments, Trial};
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

const TIME_LIMIT: Duration = Duration::from_secs(900);

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap();
    let stand_in = std::env::var_os("STAND_IN").expect("this test is run by scripts/test-aarch64");
    let trial = |case: Case| {
        let mut modes = vec![Mode::Unoptimised, Mode::Optimised];
        if case.notes("heavy").is_empty() {
            modes.push(Mode::Stressed);
            // The evaluator is part of capc, so it changes processor only if capc does.
            modes.extend(std::env::var_os("EMULATED_CAPC").map(|_| Mode::Evaluated));
        }
        let runner = Runner { capc: stand_in.clone().into(), time_limit: TIME_LIMIT };
        let name = case.path.strip_prefix(root).unwrap().display().to_string();
        let is_beyond_qemu = !case.notes("unemulated").is_empty();
        Trial::test(name, move || Ok(runner.test(&case, &modes)?)).with_ignored_flag(is_beyond_qemu)
    };
    let cases = discover(&[root.join("tests"), root.join("examples")]).unwrap();
    let trials = cases.into_iter().filter(|case| !case.expects_errors()).map(trial).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
