//! The ways in which an operation goes wrong, and their wording.

use super::interruption::check_cancellation;
use crate::sys;
use alloc::ffi::CString;
use alloc::string::String;
use core::ffi::{CStr, c_char, c_int};
use core::fmt;

/// The program cannot go on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    Panic(String),
    /// Nobody reads standard output or standard error any more.
    ClosedPipe,
}

impl Stop {
    /// What a shell reports for a program that `SIGPIPE` ended.
    pub const CLOSED_PIPE_STATUS: i32 = 128 + sys::SIGPIPE;
}

/// All but `Stop` become an `IOError`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    System(c_int),
    Refused(&'static str),
    Described(String),
    Stop(Stop),
}

pub type Attempt<T> = Result<T, Failure>;

impl Failure {
    pub const OUTSIDE: Failure = Failure::Refused("Outside the folder that this file system is confined to");
    pub const TOO_LARGE: Failure = Failure::Refused("Too large to hold in memory at once (the limit is 2 GiB)");

    /// The failure of the C function that was called last.
    pub fn last() -> Failure {
        Failure::System(sys::errno())
    }

    /// For a failure that the program has no way to catch.
    pub fn into_panic(self, doing: &str) -> Stop {
        match self {
            Failure::Stop(stop) => stop,
            _ => Stop::Panic(alloc::format!("cannot {doing}: {self}")),
        }
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        Failure::Stop(stop)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // SAFETY: `strerror` returns a C string for every number.
            Failure::System(code) => f.write_str(&unsafe { from_c_string(sys::strerror(*code)) }),
            Failure::Refused(cause) => f.write_str(cause),
            Failure::Described(cause) | Failure::Stop(Stop::Panic(cause)) => f.write_str(cause),
            Failure::Stop(Stop::ClosedPipe) => Failure::System(sys::EPIPE).fmt(f),
        }
    }
}

/// Makes a C call that returns a negative number on failure, again if a signal interrupts it.
pub fn retry<N: Default + PartialOrd>(mut call: impl FnMut() -> N) -> Attempt<N> {
    loop {
        let result = call();
        if result >= N::default() {
            return Ok(result);
        }
        match Failure::last() {
            Failure::System(sys::EINTR) => check_cancellation()?,
            failure => return Err(failure),
        }
    }
}

pub fn to_c_string(text: impl AsRef<[u8]>) -> Attempt<CString> {
    CString::new(text.as_ref()).map_err(|_| Failure::Refused("Contains a NUL character"))
}

/// # Safety
/// `text` must point to a C string.
pub unsafe fn from_c_string(text: *const c_char) -> String {
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned()
}
