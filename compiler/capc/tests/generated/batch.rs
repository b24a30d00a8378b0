//! Runs a property for many seeds.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU64, Ordering};
use std::{env, thread};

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

/// Whether a seed's programs run natively too.
pub fn runs_natively(seed: u64) -> bool {
    let period = setting("CAPC_NATIVE_EVERY", 8);
    period != 0 && seed.is_multiple_of(period)
}
