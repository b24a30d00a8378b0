//! Saves the program's output when Ctrl-C, `SIGTERM` or a hang-up ends it.
//!
//! A signal can come at any instruction: in a loop that never calls the runtime, in a wait for input, or halfway through
//! a change to a buffer. So the handler does the work itself, with nothing but system calls, and it finds the buffers in
//! a list that is kept for it. Only a change to a buffer or to that list holds it off:
//!
//! ```text
//!     program                             handler
//!     IS_CHANGING = true
//!     write(fd, "abcdef") takes "abc"     SIGNAL = SIGINT; a change is under way, so it returns
//!     the buffer is now "def"
//!     IS_CHANGING = false
//!     SIGNAL is set: sends "def", and dies of SIGINT
//! ```
//!
//! No byte is lost or sent twice. All of this happens on the thread that runs the program: the evaluator has others,
//! which pass the signal on.

use super::descriptor::Descriptor;
use super::failure::{Attempt, Stop};
use crate::sys::{self, SignalAction, SignalSet};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ffi::{c_int, c_uint};
use core::ptr::{self, NonNull};
use core::sync::atomic::Ordering::{Relaxed, SeqCst};
use core::sync::atomic::{AtomicBool, AtomicI32, AtomicPtr, compiler_fence};

const INTERRUPTIONS: [c_int; 3] = [sys::SIGHUP, sys::SIGINT, sys::SIGTERM];
/// How many seconds a reader may take nothing before its share of the output is given up.
const PATIENCE: c_uint = 2;
const NONE: c_int = 0;

/// The thread whose output is saved.
static OWNER: AtomicI32 = AtomicI32::new(NONE);
/// The first interruption. Later ones change nothing: `timeout`, for one, sends two.
static SIGNAL: AtomicI32 = AtomicI32::new(NONE);
static IS_CHANGING: AtomicBool = AtomicBool::new(false);
/// Whether Ctrl-C only cancels what is running, as in the REPL, and whether it has.
static OUTLIVES_CTRL_C: AtomicBool = AtomicBool::new(false);
static IS_CANCELLED: AtomicBool = AtomicBool::new(false);
static NEWEST: AtomicPtr<Node> = AtomicPtr::new(ptr::null_mut());

/// While it lives, an interruption saves what this thread has written.
pub struct Watch {
    taken: [bool; INTERRUPTIONS.len()],
}

impl Watch {
    /// A signal that is ignored, as under `nohup`, or that has a handler already, is left as it is.
    pub fn start() -> Watch {
        OWNER.store(this_thread(), Relaxed);
        let take = |signal| {
            let mut inherited = SignalAction::default();
            // SAFETY: with no new action, the call only reads.
            unsafe { sys::sigaction(signal, None, Some(&mut inherited)) };
            let is_free = inherited.handler == sys::SIG_DFL;
            if is_free {
                handle(signal);
            }
            is_free
        };
        Watch { taken: INTERRUPTIONS.map(take) }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        for (signal, is_taken) in INTERRUPTIONS.into_iter().zip(self.taken) {
            if is_taken {
                // SAFETY: no handler is installed.
                unsafe { sys::signal(signal, sys::SIG_DFL) };
            }
        }
    }
}

/// From now on Ctrl-C ends waits rather than the process. This also takes back any Ctrl-C so far.
pub fn outlive_ctrl_c() {
    OUTLIVES_CTRL_C.store(true, Relaxed);
    IS_CANCELLED.store(false, Relaxed);
}

#[inline]
pub fn is_cancelled() -> bool {
    !cfg!(capc_embedded) && IS_CANCELLED.load(Relaxed)
}

#[inline]
pub(super) fn check_cancellation() -> Result<(), Stop> {
    if is_cancelled() { Err(Stop::Panic("interrupted".into())) } else { Ok(()) }
}

fn this_thread() -> c_int {
    // SAFETY: the call takes no arguments.
    if cfg!(capc_embedded) { 1 } else { unsafe { sys::syscall(sys::SYS_gettid) as c_int } }
}

/// Without `SA_RESTART`, so that the signal also ends a write that is waiting.
fn handle(signal: c_int) {
    // A program's own stack may be all but full.
    let flags = if cfg!(capc_embedded) { sys::SA_ONSTACK } else { 0 };
    let (handler, mask) = (on_signal as *const () as usize, SignalSet::of(&INTERRUPTIONS));
    // SAFETY: `on_signal` is a plain handler, and makes only calls that are allowed in one.
    unsafe { sys::sigaction(signal, Some(&SignalAction { handler, mask, flags, ..Default::default() }), None) };
}

extern "C" fn on_signal(signal: c_int) {
    let owner = OWNER.load(Relaxed);
    if this_thread() != owner {
        // SAFETY: the call takes three numbers.
        unsafe { sys::syscall(sys::SYS_tgkill, sys::getpid(), owner, signal) };
    } else if !cfg!(capc_embedded) && signal == sys::SIGINT && OUTLIVES_CTRL_C.load(Relaxed) {
        IS_CANCELLED.store(true, Relaxed);
    } else if signal == sys::SIGALRM {
        sys::alarm(PATIENCE);
    } else if SIGNAL.load(Relaxed) == NONE {
        SIGNAL.store(signal, Relaxed);
        // The change may be a write that has yet to start, and would wait for ever. The alarm ends that wait.
        handle(sys::SIGALRM);
        sys::alarm(PATIENCE);
        if !IS_CHANGING.load(Relaxed) {
            save_and_die();
        }
    }
}

#[inline(always)]
fn uninterrupted<T>(change: impl FnOnce() -> T) -> T {
    IS_CHANGING.store(true, Relaxed);
    compiler_fence(SeqCst);
    let result = change();
    compiler_fence(SeqCst);
    IS_CHANGING.store(false, Relaxed);
    compiler_fence(SeqCst);
    if SIGNAL.load(Relaxed) != NONE {
        save_and_die();
    }
    result
}

/// Dying of the signal, rather than with a status, is what tells a shell to stop its script too.
#[cold]
fn save_and_die() -> ! {
    let signal = SIGNAL.load(Relaxed);
    // SAFETY: no handler is installed, and no change to the list or its buffers is under way.
    unsafe {
        INTERRUPTIONS.into_iter().for_each(|other| _ = sys::signal(other, sys::SIG_IGN));
        sys::sigprocmask(sys::SIG_UNBLOCK, &SignalSet::of(&[sys::SIGALRM, signal]), None);
        // However many peers have stalled, only the first is waited for.
        let mut wait_millis = PATIENCE as c_int * 1000;
        let mut next = NEWEST.load(Relaxed);
        while let Some(node) = next.as_ref() {
            if !send_last(node.descriptor, node.unsent(), wait_millis) {
                wait_millis = 0;
            }
            next = node.older;
        }
        sys::signal(signal, sys::SIG_DFL);
    }
    sys::raise(signal);
    // The first process of a container cannot be killed from within.
    sys::_exit(128 + signal)
}

/// Returns `false` if the reader has stalled. There is nobody left to tell of any other failure.
fn send_last(fd: c_int, mut bytes: &[u8], wait_millis: c_int) -> bool {
    while !bytes.is_empty() {
        sys::alarm(PATIENCE);
        // SAFETY: the pointer and the length are those of `bytes`, and there is one request.
        unsafe {
            match (usize::try_from(sys::write(fd, bytes.as_ptr(), bytes.len())), sys::errno()) {
                (Ok(count @ 1..), _) => bytes = &bytes[count..],
                (Err(_), sys::EINTR) => return false,
                (Err(_), sys::EAGAIN) => {
                    if sys::poll(&mut sys::PollFd { fd, events: sys::POLLOUT, ready: 0 }, 1, wait_millis) <= 0 {
                        return false;
                    }
                }
                _ => break,
            }
        }
    }
    true
}

#[derive(Default)]
struct Node {
    bytes: Vec<u8>,
    /// How many of them have gone. A task may queue so many that to move the rest after each write would be quadratic.
    sent: usize,
    descriptor: c_int,
    older: *mut Node,
    newer: *mut Node,
}

impl Node {
    #[inline]
    fn unsent(&self) -> &[u8] {
        self.bytes.get(self.sent..).unwrap_or_default()
    }

    fn drop_first(&mut self, count: usize) {
        self.sent += count;
        if self.sent >= self.bytes.len() / 2 {
            self.bytes.drain(..core::mem::take(&mut self.sent));
        }
    }
}

/// Bytes on their way to a descriptor. The node is behind a raw pointer, because the handler reads it too.
pub struct Unsent {
    node: NonNull<Node>,
    /// Whether the node is in the list. The first bytes that have a descriptor to go to decide that.
    is_listed: Option<bool>,
}

impl Default for Unsent {
    fn default() -> Unsent {
        Unsent { node: NonNull::from(Box::leak(Box::default())), is_listed: None }
    }
}

impl Unsent {
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the node lives as long as `self`, and the handler only reads it.
        unsafe { self.node.as_ref() }.unsent()
    }

    #[inline(always)]
    fn change<T>(&mut self, change: impl FnOnce(&mut Node) -> T) -> T {
        // SAFETY: the handler looks only at listed nodes, and not during a change.
        let change = || change(unsafe { &mut *self.node.as_ptr() });
        if self.is_listed == Some(true) { uninterrupted(change) } else { change() }
    }

    #[inline]
    pub fn append(&mut self, target: Option<&Descriptor>, more: &[u8]) {
        if let (None, Some(target)) = (self.is_listed, target) {
            self.enlist(target);
        }
        self.change(|node| node.bytes.extend_from_slice(more));
    }

    /// Makes one write, and drops what it took.
    pub fn send_some(&mut self, target: &Descriptor) -> Attempt<usize> {
        self.change(|node| target.write_once(node.unsent()).inspect(|&count| node.drop_first(count)))
    }

    pub fn clear(&mut self) {
        self.change(|node| node.drop_first(node.unsent().len()));
    }

    #[cold]
    fn enlist(&mut self, target: &Descriptor) {
        self.is_listed = Some(this_thread() == OWNER.load(Relaxed));
        if self.is_listed == Some(true) {
            let (node, older) = (self.node.as_ptr(), NEWEST.load(Relaxed));
            // SAFETY: a node leaves the list before it is freed.
            uninterrupted(|| unsafe {
                ((*node).descriptor, (*node).older) = (target.raw, older);
                if !older.is_null() {
                    (*older).newer = node;
                }
                NEWEST.store(node, Relaxed);
            });
        }
    }
}

impl Drop for Unsent {
    fn drop(&mut self) {
        let node = self.node.as_ptr();
        // SAFETY: its neighbours are in the list, and so alive. It came from a box.
        unsafe {
            if self.is_listed == Some(true) {
                let (older, newer) = ((*node).older, (*node).newer);
                uninterrupted(|| {
                    if !older.is_null() {
                        (*older).newer = newer;
                    }
                    if newer.is_null() { NEWEST.store(older, Relaxed) } else { (*newer).older = older }
                });
            }
            drop(Box::from_raw(node));
        }
    }
}
