//! The waits of tasks: for a descriptor to be ready, for a moment to come, or for whichever is first.
//!
//! An operation that would block begins a wait instead, and gives its *ticket*. The scheduler in the library notes
//! which task holds it, and runs others. Now and then it polls, and wakes the holders of the tickets that are due:
//!
//! ```text
//!     task                                   scheduler
//!     attempt(socket, line) gives ticket 3
//!     suspends                               poll(): the socket has input
//!                                            next_due() gives 3
//!     end_wait(3)
//!     attempt(socket, line) is done
//! ```
//!
//! A descriptor joins the `epoll` set at its first wait and stays, reporting only changes. None is missed, because a
//! wait begins only just after an attempt has found it not ready. A wait may end early; its holder then tries again.

use super::Platform;
use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure, Stop, retry};
use super::interruption::check_cancellation;
use super::system::monotonic_nanos;
use crate::sys;
use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::ffi::c_int;
use core::mem::ManuallyDrop;

pub const NANOS_PER_MILLI: i64 = 1_000_000;
/// While tasks are busy, the descriptors are looked at no more often than this, since each look is a system call.
const NANOS_BETWEEN_LOOKS: i64 = 50_000;
const EVENTS_PER_CALL: usize = 256;
/// Among the events of a wait, it says that one event serves one task, as a client does, so the others need not wake.
pub const IN_TURN: i16 = 1 << 14;

/// An index of `Readiness::waits`. It is used again once its wait has been ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ticket(pub i32);

/// A time in nanoseconds, and a serial number that keeps equal times in order.
type Deadline = (i64, u64);

enum Wait {
    Free,
    Pending { deadline: Option<Deadline>, descriptors: Vec<c_int> },
    Due(Cause),
    Reported(Cause),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cause {
    Descriptor,
    Deadline,
}

#[derive(Default)]
pub(super) struct Readiness {
    waits: Vec<Wait>,
    free: Vec<Ticket>,
    due: VecDeque<Ticket>,
    deadlines: BTreeMap<Deadline, Ticket>,
    last_serial: u64,
    epoll: Option<Descriptor>,
    /// For each descriptor, who waits for which events of `poll`.
    watchers: Vec<Vec<(Ticket, i16)>>,
    watcher_count: usize,
    last_look: i64,
    /// Descriptors that have woken a task in its turn, and may have something left for the next.
    to_pass_on: Vec<c_int>,
    /// Descriptors that have been closed, of which `epoll` says nothing.
    pub closed: Vec<c_int>,
    /// How many reads and writes have been made since a task last waited.
    pub streak: u32,
}

impl Readiness {
    /// Begins a wait for any of the descriptors, which ends after `nanos` at the latest.
    pub fn wait(&mut self, wanted: &[(&Descriptor, i16)], nanos: Option<i64>) -> Attempt<Ticket> {
        self.wake_closed();
        wanted.iter().try_for_each(|(descriptor, _)| self.enrol(descriptor))?;
        let ticket = self.begin(wanted.iter().map(|(descriptor, _)| descriptor.raw).collect(), nanos);
        for &(descriptor, events) in wanted {
            self.watchers[descriptor.raw as usize].push((ticket, events));
        }
        self.watcher_count += wanted.len();
        Ok(ticket)
    }

    pub fn alarm(&mut self, nanos: i64) -> Ticket {
        self.begin(Vec::new(), Some(nanos))
    }

    /// A wait that is over at once, so that the other tasks get a turn.
    pub fn give_way(&mut self) -> Ticket {
        let ticket = self.begin(Vec::new(), None);
        self.make_due(ticket, Cause::Descriptor);
        ticket
    }

    fn begin(&mut self, descriptors: Vec<c_int>, nanos: Option<i64>) -> Ticket {
        let ticket = self.free.pop().unwrap_or_else(|| {
            self.waits.push(Wait::Free);
            Ticket(self.waits.len() as i32 - 1)
        });
        self.last_serial += 1;
        let deadline = nanos.map(|nanos| (monotonic_nanos().saturating_add(nanos), self.last_serial));
        self.deadlines.extend(deadline.map(|deadline| (deadline, ticket)));
        self.waits[ticket.0 as usize] = Wait::Pending { deadline, descriptors };
        self.streak = 0;
        ticket
    }

    fn enrol(&mut self, descriptor: &Descriptor) -> Attempt<()> {
        if descriptor.is_watched.get() {
            return Ok(());
        }
        let epoll = match &self.epoll {
            Some(epoll) => epoll,
            None => self.epoll.insert(Descriptor::open(|| sys::epoll_create1(sys::O_CLOEXEC))?),
        };
        let events = (sys::EPOLLIN | sys::EPOLLOUT | sys::EPOLLET) as u32;
        let mut event = sys::EpollEvent { events, data: descriptor.raw as u64 };
        retry(|| sys::epoll_ctl(epoll.raw, sys::EPOLL_CTL_ADD, descriptor.raw, &mut event))?;
        descriptor.is_watched.set(true);
        if self.watchers.len() <= descriptor.raw as usize {
            self.watchers.resize_with(descriptor.raw as usize + 1, Vec::new);
        }
        Ok(())
    }

    /// Puts a wait in its next state, and gives the one that it was in.
    fn change(&mut self, ticket: Ticket, next: Wait) -> Wait {
        let earlier = core::mem::replace(&mut self.waits[ticket.0 as usize], next);
        if let Wait::Pending { deadline, descriptors } = &earlier {
            if let Some(deadline) = deadline {
                self.deadlines.remove(deadline);
            }
            for &raw in descriptors {
                self.watchers[raw as usize].retain(|&(other, _)| other != ticket);
            }
            self.watcher_count -= descriptors.len();
        }
        earlier
    }

    fn make_due(&mut self, ticket: Ticket, cause: Cause) {
        self.change(ticket, Wait::Due(cause));
        self.due.push_back(ticket);
    }

    fn wake(&mut self, raw: c_int, happened: i16) {
        // An error or a hang-up concerns every watcher.
        let happened = if happened & (sys::POLLERR | sys::POLLHUP) == 0 { happened } else { !0 };
        let concerned =
            |watchers: &[(Ticket, i16)]| watchers.iter().copied().find(|(_, events)| events & happened != 0);
        while let Some((ticket, events)) = concerned(&self.watchers[raw as usize]) {
            self.make_due(ticket, Cause::Descriptor);
            if events & IN_TURN != 0 && happened != !0 {
                return self.to_pass_on.push(raw);
            }
        }
    }

    /// By now, those that were woken in their turn have taken what they wanted, or been cancelled.
    fn pass_on(&mut self) -> Attempt<()> {
        self.wake_closed();
        for raw in core::mem::take(&mut self.to_pass_on) {
            let borrowed = ManuallyDrop::new(Descriptor::from_raw(raw));
            if !self.watchers[raw as usize].is_empty() && borrowed.is_ready(sys::POLLIN)? {
                self.wake(raw, sys::POLLIN);
            }
        }
        Ok(())
    }

    fn wake_closed(&mut self) {
        while let Some(raw) = self.closed.pop() {
            self.wake(raw, sys::POLLHUP);
        }
    }

    fn first_deadline(&self) -> Option<i64> {
        self.deadlines.first_key_value().map(|(&(time, _), _)| time)
    }

    fn poll(&mut self) -> Attempt<()> {
        self.pass_on()?;
        self.find_due()
    }

    /// Descriptors come first, so that input which came in time is never too late.
    fn find_due(&mut self) -> Attempt<()> {
        let now = monotonic_nanos();
        let has_expired = self.first_deadline().is_some_and(|time| time <= now);
        if self.watcher_count > 0 && (has_expired || now - self.last_look >= NANOS_BETWEEN_LOOKS) {
            self.look(Some(0))?;
        }
        while let Some((&(time, _), &ticket)) = self.deadlines.first_key_value()
            && time <= now
        {
            self.make_due(ticket, Cause::Deadline);
        }
        Ok(())
    }

    fn block(&mut self) -> Attempt<()> {
        self.pass_on()?;
        while self.due.is_empty() && (self.watcher_count > 0 || !self.deadlines.is_empty()) {
            check_cancellation()?;
            self.look(self.first_deadline().map(|time| (time - monotonic_nanos()).max(0)))?;
            self.find_due()?;
        }
        Ok(())
    }

    /// Takes what has happened to the descriptors, waiting for it at most `nanos`, or until a signal comes.
    fn look(&mut self, nanos: Option<i64>) -> Attempt<()> {
        let (Some(epoll), 1..) = (self.epoll.as_ref().map(|epoll| epoll.raw), self.watcher_count) else {
            sys::nanosleep(&sys::Timespec::from_nanos(nanos.unwrap_or(0)), &mut sys::Timespec::default());
            return Ok(());
        };
        let in_millis = |nanos: i64| (nanos as u64).div_ceil(NANOS_PER_MILLI as u64).try_into().unwrap_or(c_int::MAX);
        let mut millis = nanos.map_or(-1, in_millis);
        let mut events = [sys::EpollEvent { events: 0, data: 0 }; EVENTS_PER_CALL];
        loop {
            // SAFETY: the pointer and the length are those of `events`.
            let count = unsafe { sys::epoll_wait(epoll, events.as_mut_ptr(), events.len() as c_int, millis) };
            let count = match (usize::try_from(count), sys::errno()) {
                (Ok(count), _) => count,
                (Err(_), sys::EINTR) => 0,
                (Err(_), code) => return Err(Failure::System(code)),
            };
            // The events of `epoll` have the numbers of those of `poll`.
            events[..count].iter().for_each(|event| self.wake(event.data as c_int, event.events as i16));
            if count < events.len() {
                self.last_look = monotonic_nanos();
                return Ok(());
            }
            millis = 0;
        }
    }

    fn next_due(&mut self) -> Option<Ticket> {
        while let Some(ticket) = self.due.pop_front() {
            // A cancelled task ends its wait without regard to this queue.
            if let Wait::Due(cause) = self.waits[ticket.0 as usize] {
                self.change(ticket, Wait::Reported(cause));
                return Some(ticket);
            }
        }
        None
    }

    fn end(&mut self, ticket: Ticket) -> Option<Cause> {
        if let None | Some(Wait::Free) = self.waits.get(ticket.0 as usize) {
            return None;
        }
        self.free.push(ticket);
        match self.change(ticket, Wait::Free) {
            Wait::Due(cause) | Wait::Reported(cause) => Some(cause),
            Wait::Free | Wait::Pending { .. } => None,
        }
    }
}

impl Platform {
    /// Begins the wait of a task that sleeps.
    pub fn alarm(&mut self, millis: i64) -> Result<Ticket, Stop> {
        self.console.flush()?;
        Ok(self.readiness.get_or_insert_default().alarm(millis.max(0).saturating_mul(NANOS_PER_MILLI)))
    }

    /// Finds the waits that are over now.
    pub fn poll_waits(&mut self) -> Result<(), Stop> {
        self.readiness.get_or_insert_default().poll().map_err(|failure| failure.into_panic("wait for input"))
    }

    /// Returns once some wait is over, or at once if there is none.
    pub fn block_on_waits(&mut self) -> Result<(), Stop> {
        self.console.flush()?;
        self.readiness.get_or_insert_default().block().map_err(|failure| failure.into_panic("wait for input"))
    }

    /// The next of the tickets that were found to be due, or -1.
    pub fn next_due(&mut self) -> i32 {
        self.readiness.get_or_insert_default().next_due().map_or(-1, |ticket| ticket.0)
    }

    /// Frees a ticket, due or not, and says whether its time ran out.
    pub fn end_wait(&mut self, ticket: Ticket) -> bool {
        self.readiness.get_or_insert_default().end(ticket) == Some(Cause::Deadline)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: i64 = 3_600_000 * NANOS_PER_MILLI;

    fn pipe() -> [Descriptor; 2] {
        let mut ends = [0; 2];
        assert_eq!(sys::pipe2(&mut ends, sys::O_CLOEXEC), 0);
        ends.map(Descriptor::from_raw)
    }

    #[test]
    fn an_ended_wait_never_wakes_the_next_holder_of_its_ticket() {
        let mut readiness = Readiness::default();
        let cancelled = readiness.give_way();
        readiness.end(cancelled);
        assert_eq!(readiness.alarm(HOUR), cancelled);
        let soon = readiness.alarm(0);
        readiness.poll().unwrap();
        assert_eq!([readiness.next_due(), readiness.next_due()], [Some(soon), None]);
        assert!([Ticket(-1), Ticket(99), cancelled, cancelled].iter().all(|&ticket| readiness.end(ticket).is_none()));
        assert_eq!(readiness.free, [cancelled]);
    }

    #[test]
    fn input_that_has_come_wins_over_a_deadline_and_wakes_only_its_readers() {
        let (mut readiness, [fed, feed], [quiet, _open]) = (Readiness::default(), pipe(), pipe());
        let [first, second] = [&fed, &quiet].map(|end| readiness.wait(&[(end, sys::POLLIN)], Some(0)).unwrap());
        let third = readiness.wait(&[(&quiet, sys::POLLIN)], None).unwrap();
        feed.write_all(b"x").unwrap();
        readiness.block().unwrap();
        assert!(readiness.end(first) == Some(Cause::Descriptor) && readiness.end(second) == Some(Cause::Deadline));
        assert_eq!(readiness.next_due(), None);
        readiness.closed.push(quiet.raw);
        readiness.block().unwrap();
        assert_eq!((readiness.next_due(), readiness.watcher_count), (Some(third), 0));
    }
}
