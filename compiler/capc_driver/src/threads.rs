//! The threads that the compiler runs on. Its phases recurse over their input, so they need large stacks.

use capc_runtime::host::memory_limit;
use std::fmt;
use std::num::NonZero;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread;

/// Ample for code that is nested to the limit.
const FULL_STACK: usize = 512 << 20;
const LEAST_STACK: usize = 4 << 20;
const WORKER_STACK: usize = 256 << 20;
const HELPER_STACK: usize = 16 << 20;

static HAS_SMALL_STACKS: AtomicBool = AtomicBool::new(false);

/// The system would not start a thread.
#[derive(Debug)]
pub struct ThreadRefusal(String);

impl fmt::Display for ThreadRefusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the system refused to start a thread: {}", self.0)
    }
}

impl std::error::Error for ThreadRefusal {}

fn stack_size() -> usize {
    memory_limit().map_or(FULL_STACK, |limit| (limit / 4).clamp(LEAST_STACK, FULL_STACK))
}

/// Whether a program within the limits on nesting may overflow a stack, for want of memory.
pub fn has_small_stacks() -> bool {
    HAS_SMALL_STACKS.load(Ordering::Relaxed)
}

/// Runs `work` on a thread with the largest stack that can be had, up to a quarter of any limit on memory.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, ThreadRefusal> {
    // A thread that fails to start drops its closure, so the work waits outside it.
    let work = Mutex::new(Some(work));
    let run = || work.lock().unwrap_or_else(PoisonError::into_inner).take().expect("only one thread starts")();
    thread::scope(|scope| {
        let mut size = stack_size();
        loop {
            HAS_SMALL_STACKS.fetch_or(size < FULL_STACK, Ordering::Relaxed);
            match thread::Builder::new().stack_size(size).spawn_scoped(scope, run) {
                Ok(thread) => return Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
                Err(cause) if size <= LEAST_STACK => return Err(ThreadRefusal(cause.to_string())),
                Err(_) => size = LEAST_STACK.max(size / 2),
            }
        }
    })
}

/// Under a limit on memory, one thread works alone.
fn usable_cores() -> usize {
    static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, NonZero::get));
    if memory_limit().is_some() || has_small_stacks() { 1 } else { *CORES }
}

/// Starts work that nobody waits for, if there is a core for it.
pub(crate) fn start_helper(work: impl FnOnce() + Send + 'static) {
    if usable_cores() > 1 {
        _ = thread::Builder::new().stack_size(HELPER_STACK).spawn(work);
    }
}

/// Starts the one pool that all parallel work runs on. The calling thread joins it, and must last as long as the work.
pub fn start_pool() -> Result<(), ThreadRefusal> {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(usable_cores()).stack_size(WORKER_STACK).use_current_thread();
    pool.build_global().map_err(|cause| ThreadRefusal(cause.to_string()))
}
