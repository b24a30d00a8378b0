//! An owned file descriptor, which hides interruptions, short writes and non-blocking mode.

use super::failure::{Attempt, Failure, retry};
use crate::sys;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ffi::c_int;

/// Descriptors below this one are the standard streams, which are never closed.
const FIRST_OWNED: c_int = 3;

pub struct Descriptor {
    pub raw: c_int,
    /// How many milliseconds a non-blocking descriptor is waited for; negative for no limit.
    pub timeout: c_int,
    /// Whether a task has ever waited for it.
    pub is_watched: Cell<bool>,
}

impl Descriptor {
    pub const fn from_raw(raw: c_int) -> Descriptor {
        Descriptor { raw, timeout: -1, is_watched: Cell::new(false) }
    }

    /// Takes a descriptor that was just opened.
    pub fn adopt(raw: c_int) -> Attempt<Descriptor> {
        if raw >= FIRST_OWNED {
            return Ok(Descriptor::from_raw(raw));
        }
        // A standard stream was closed at the start. In its place, this file would receive the console's output.
        // SAFETY: the descriptor is ours to move.
        let moved = retry(|| unsafe { sys::fcntl(raw, sys::F_DUPFD_CLOEXEC, FIRST_OWNED) });
        // SAFETY: as above.
        unsafe { sys::close(raw) };
        moved.map(Descriptor::from_raw)
    }

    /// Makes a call that opens a descriptor, lifting the soft limit on their number if it is in the way.
    pub fn open(mut call: impl FnMut() -> c_int) -> Attempt<Descriptor> {
        let raw = match retry(&mut call) {
            Err(Failure::System(sys::EMFILE)) if lift_limit() => retry(call),
            other => other,
        };
        Descriptor::adopt(raw?)
    }

    fn is_ready_within(&self, events: i16, millis: c_int) -> Attempt<bool> {
        let mut request = sys::PollFd { fd: self.raw, events, ready: 0 };
        // SAFETY: there is one request.
        Ok(retry(|| unsafe { sys::poll(&mut request, 1, millis) })? > 0)
    }

    pub fn is_ready(&self, events: i16) -> Attempt<bool> {
        self.is_ready_within(events, 0)
    }

    pub fn wait(&self, events: i16) -> Attempt<()> {
        if self.is_ready_within(events, self.timeout)? { Ok(()) } else { Err(Failure::System(sys::ETIMEDOUT)) }
    }

    /// Repeats an attempt, waiting for `events` in between, for as long as it would block.
    pub fn when_ready<T>(&self, events: i16, mut attempt: impl FnMut() -> Attempt<T>) -> Attempt<T> {
        loop {
            match attempt() {
                Err(Failure::System(sys::EAGAIN)) => self.wait(events)?,
                result => return result,
            }
        }
    }

    /// Appends what one read yields, which is nothing at the end.
    pub fn read_into(&self, bytes: &mut Vec<u8>) -> Attempt<usize> {
        self.when_ready(sys::POLLIN, || self.read_once(bytes))
    }

    /// As `read_into`, but a non-blocking descriptor is not waited for.
    pub fn read_once(&self, bytes: &mut Vec<u8>) -> Attempt<usize> {
        bytes.try_reserve(super::BUFFER_SIZE / 2).map_err(|_| Failure::Refused("Out of memory"))?;
        let room = bytes.spare_capacity_mut();
        // SAFETY: the pointer and the length are those of `room`.
        let count = retry(|| unsafe { sys::read(self.raw, room.as_mut_ptr().cast(), room.len()) })? as usize;
        // SAFETY: the read has set that many bytes.
        unsafe { bytes.set_len(bytes.len() + count) };
        Ok(count)
    }

    /// Makes one write, and returns how many bytes it took. A signal may make it fail.
    pub fn write_once(&self, bytes: &[u8]) -> Attempt<usize> {
        // SAFETY: the pointer and the length are those of `bytes`.
        usize::try_from(unsafe { sys::write(self.raw, bytes.as_ptr(), bytes.len()) }).map_err(|_| Failure::last())
    }

    /// Repeats a write until it has taken some bytes, and returns how many.
    pub fn persist(&self, mut write: impl FnMut() -> Attempt<usize>) -> Attempt<usize> {
        loop {
            match self.when_ready(sys::POLLOUT, &mut write) {
                Err(Failure::System(sys::EINTR)) => {}
                Ok(0) => return Err(Failure::Refused("The device takes no more data")),
                outcome => return outcome,
            }
        }
    }

    pub fn write_all(&self, mut bytes: &[u8]) -> Attempt<()> {
        while !bytes.is_empty() {
            bytes = &bytes[self.persist(|| self.write_once(bytes))?..];
        }
        Ok(())
    }

    pub fn status(&self) -> Attempt<sys::Statx> {
        let mut status = sys::Statx::default();
        let (flags, fields) = (sys::AT_EMPTY_PATH, sys::STATX_BASIC_STATS | sys::STATX_MNT_ID);
        // SAFETY: the path is a C string, and `status` is what the call fills. musl has no function for it.
        retry(|| unsafe { sys::syscall(sys::SYS_statx, self.raw, c"".as_ptr(), flags, fields, &raw mut status) })?;
        Ok(status)
    }

    /// Some file systems report a failed write only here. Linux releases the descriptor even when interrupted.
    pub fn close(&mut self) -> Attempt<()> {
        let raw = core::mem::replace(&mut self.raw, -1);
        // SAFETY: the descriptor is ours, and is forgotten.
        if raw < FIRST_OWNED || unsafe { sys::close(raw) } == 0 {
            return Ok(());
        }
        match Failure::last() {
            Failure::System(sys::EINTR) => Ok(()),
            failure => Err(failure),
        }
    }
}

impl Drop for Descriptor {
    fn drop(&mut self) {
        // Whatever was written to has been closed explicitly.
        let _ = self.close();
    }
}

fn lift_limit() -> bool {
    let mut limits = [0; 2];
    sys::getrlimit(sys::RLIMIT_NOFILE, &mut limits);
    let [soft, hard] = limits;
    soft < hard && sys::setrlimit(sys::RLIMIT_NOFILE, &[hard, hard]) == 0
}
