//! Runs a property for many seeds, and a program in each native mode.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::Command;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{env, fs, thread};

const STACK_SIZE: usize = 256 << 20;

pub fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// Tries `count` seeds on all cores, and fails at the end with those for which the property panicked.
pub fn for_each_seed<T: Send>(count: u64, property: impl Fn(u64) -> T + Sync) -> Vec<T> {
    let first = setting("CAPC_FIRST_SEED", 0);
    let (next, end) = (AtomicU64::new(first), first + setting("CAPC_SEEDS", count));
    let work = || {
        let seeds = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&seed| seed < end);
        seeds.map(|seed| catch_unwind(AssertUnwindSafe(|| property(seed))).map_err(|_| seed)).collect::<Vec<_>>()
    };
    let outcomes: Vec<_> = thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work).unwrap();
        let workers: Vec<_> = (0..thread::available_parallelism().map_or(1, usize::from)).map(spawn).collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap()).collect()
    });
    let failed: Vec<_> = outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).collect();
    assert!(failed.is_empty(), "{} seeds failed: {failed:?}", failed.len());
    outcomes.into_iter().flatten().collect()
}

/// An exit status with the standard output, or else why the program did not build or did not exit.
pub type Outcome = Result<(i32, String), String>;

/// Runs a program unoptimised, optimised, and optimised with a collection at every allocation.
pub fn run_natively(file_name: &str, source: &str) -> Vec<(&'static str, Outcome)> {
    let folder = tempfile::tempdir().unwrap();
    let (path, executable) = (folder.path().join(file_name), folder.path().join("program"));
    fs::write(&path, source).unwrap();
    let build = |flags: &[&str]| {
        let mut capc = Command::new(env!("CARGO_BIN_EXE_capc"));
        let built = capc.arg("build").args(flags).arg(&path).arg("-o").arg(&executable).output().unwrap();
        if built.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&built.stderr).into_owned()) }
    };
    let run = |stress: &str| {
        let ran = Command::new(&executable).env("CAPC_GC_STRESS", stress).output().unwrap();
        Ok((
            ran.status.code().ok_or_else(|| ran.status.to_string())?,
            String::from_utf8_lossy(&ran.stdout).into_owned(),
        ))
    };
    let unoptimised = build(&["-O0"]).and_then(|()| run("0"));
    let built = build(&[]);
    let optimised = built.clone().and_then(|()| run("0"));
    vec![("-O0", unoptimised), ("optimised", optimised), ("stressed", built.and_then(|()| run("1")))]
}
