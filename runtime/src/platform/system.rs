//! `Env`, `Clock` and `Entropy`.

use super::Platform;
use super::failure::{Failure, Stop, from_c_string, retry, to_c_string};
use super::interruption::check_cancellation;
use crate::sys;
use alloc::string::String;
use alloc::vec::Vec;
use core::ffi::c_int;

impl Platform {
    pub fn arg_count(&self) -> i32 {
        self.args.len() as i32
    }

    pub fn arg(&self, index: i32) -> &str {
        self.args.get(index as usize).map_or("", String::as_str)
    }

    pub fn variable(&self, name: &str) -> Option<String> {
        // `getenv("A=B")` would find a variable `A` whose value starts with `B=`.
        if name.contains('=') || self.limits.as_ref().is_some_and(|limits| !limits.shows_variable(name)) {
            return None;
        }
        let name = to_c_string(name).ok()?;
        // SAFETY: the name is a C string, and so is a value. Nothing changes the environment.
        unsafe {
            let value = sys::getenv(name.as_ptr());
            if value.is_null() { None } else { Some(from_c_string(value)) }
        }
    }

    /// The names of the variables, with `=` between them, which no name holds.
    pub fn variable_names(&self) -> String {
        let mut names = Vec::new();
        // SAFETY: `environ` is null, or an array of C strings that a null ends. Nothing changes the environment.
        unsafe {
            let mut entry = sys::environ;
            while !entry.is_null() && !(*entry).is_null() {
                names.extend(from_c_string(*entry).split_once('=').map(|(name, _)| String::from(name)));
                entry = entry.add(1);
            }
        }
        names.retain(|name| self.variable(name).is_some());
        names.join("=")
    }

    pub fn nano_time(&self) -> i64 {
        monotonic_nanos()
    }

    pub fn current_time_millis(&self) -> i64 {
        let time = now(sys::CLOCK_REALTIME);
        time.seconds * 1000 + time.nanos / 1_000_000
    }

    pub fn sleep(&mut self, millis: i64) -> Result<(), Stop> {
        self.console.flush()?;
        let mut left = sys::Timespec { seconds: millis.max(0) / 1000, nanos: millis.max(0) % 1000 * 1_000_000 };
        while sys::nanosleep(&core::mem::take(&mut left), &mut left) != 0
            && Failure::last() == Failure::System(sys::EINTR)
        {
            check_cancellation()?;
        }
        Ok(())
    }

    pub fn entropy(&self) -> Result<i64, Stop> {
        let mut bytes = [0; 8];
        // SAFETY: the pointer and the length are those of `bytes`. A request this small is never cut short.
        let filled = retry(|| unsafe { sys::getrandom(bytes.as_mut_ptr(), bytes.len(), 0) });
        filled.map(|_| i64::from_ne_bytes(bytes)).map_err(|failure| failure.into_panic("get random bytes"))
    }
}

pub(super) fn monotonic_nanos() -> i64 {
    let time = now(sys::CLOCK_MONOTONIC);
    time.seconds * 1_000_000_000 + time.nanos
}

fn now(clock: c_int) -> sys::Timespec {
    let mut time = sys::Timespec::default();
    sys::clock_gettime(clock, &mut time);
    time
}
