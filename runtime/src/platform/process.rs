//! `Process`: runs a program to its end, with no shell in between.

use super::attempts::{Opening, WOULD_BLOCK};
use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure, Stop, retry, to_c_string};
use super::handles::{Handle, Stream};
use super::input::Format;
use super::limits::Limits;
use super::readiness::{NANOS_PER_MILLI, Readiness, Ticket};
use super::{IGNORED_SIGNALS, MAX_LENGTH, Platform};
use crate::sys;
use alloc::string::String;
use alloc::vec::Vec;
use core::ffi::c_int;

/// How soon a task asks again whether a program that has closed its pipes has ended, at first and in the long run.
const FIRST_CHECK_NANOS: i64 = 50_000;
const LONGEST_CHECK_NANOS: i64 = 20 * NANOS_PER_MILLI;

impl Platform {
    /// `command` is the program and its arguments, with a NUL between them. The handle reads its standard output.
    pub fn run(&mut self, command: &str, input: &str) -> Result<Handle, Stop> {
        self.open(|platform| Child::start(command, input, platform.limits.as_deref())?.run_to_end())
    }

    /// As `run`, but the handle is of use only once an attempt has found it opened. To close it sooner kills the program.
    pub fn start_process(&mut self, command: &str, input: &str) -> Result<Handle, Stop> {
        self.open(|platform| Child::start(command, input, platform.limits.as_deref()).map(Stream::opening))
    }

    /// The exit status and standard error that go with a result of `run`.
    pub fn ending(&mut self, result: Handle) -> Result<(i32, &str), Stop> {
        let (status, errors) = &self.streams.get(result)?.ending;
        Ok((*status, errors))
    }
}

/// A running program. It is fed while both of its pipes are emptied, since it may be waiting on any of the three.
struct Child {
    /// Until its status has been collected.
    id: Option<c_int>,
    feed: Option<Descriptor>,
    input: Vec<u8>,
    fed: usize,
    sources: [Option<Descriptor>; 2],
    collected: [Vec<u8>; 2],
    nanos_to_next_check: i64,
}

impl Child {
    fn start(command: &str, input: &str, limits: Option<&Limits>) -> Attempt<Child> {
        let (child_input, feed) = pipe()?;
        let (output, child_output) = pipe()?;
        let (errors, child_errors) = pipe()?;
        for end in [&feed, &output, &errors] {
            // SAFETY: the descriptor is ours, and the command takes a number.
            retry(|| unsafe { sys::fcntl(end.raw, sys::F_SETFL, sys::O_NONBLOCK) })?;
        }
        Ok(Child {
            id: Some(spawn(command, [child_input, child_output, child_errors], limits)?),
            feed: Some(feed),
            input: input.into(),
            fed: 0,
            sources: [Some(output), Some(errors)],
            collected: Default::default(),
            nanos_to_next_check: FIRST_CHECK_NANOS,
        })
    }

    /// Makes one read or write on each pipe, and says whether any was ready.
    fn exchange(&mut self) -> Attempt<bool> {
        let mut has_moved = false;
        for (source, bytes) in self.sources.iter_mut().zip(&mut self.collected) {
            match source.as_ref().map(|pipe| pipe.read_once(bytes)) {
                None | Some(Err(WOULD_BLOCK)) => {}
                Some(Ok(0)) => *source = None,
                Some(Ok(_)) if bytes.len() > MAX_LENGTH => return Err(Failure::TOO_LARGE),
                Some(Ok(_)) => has_moved = true,
                Some(Err(failure)) => return Err(failure),
            }
        }
        let before = self.fed;
        match self.feed.as_ref().map(|pipe| pipe.write_once(&self.input[before..])) {
            None | Some(Err(WOULD_BLOCK)) => {}
            Some(Ok(count)) => self.fed += count,
            // A child need not read all of its input.
            Some(Err(Failure::System(sys::EPIPE))) => self.fed = self.input.len(),
            Some(Err(failure)) => return Err(failure),
        }
        if self.fed == self.input.len() {
            self.feed = None;
        }
        Ok(has_moved || self.fed > before)
    }

    /// Those that are still open, each with the event that it needs.
    fn pipes(&self) -> Vec<(&Descriptor, i16)> {
        let sources = self.sources.iter().flatten().map(|pipe| (pipe, sys::POLLIN));
        sources.chain(self.feed.iter().map(|pipe| (pipe, sys::POLLOUT))).collect()
    }

    /// Its output and status, if it has ended. `options` are those of `waitpid`.
    fn result(&mut self, options: c_int) -> Attempt<Option<Stream>> {
        let (Some(id), mut status) = (self.id.take(), 0) else { return Err(Failure::System(sys::EINVAL)) };
        if retry(|| sys::waitpid(id, &mut status, options))? == 0 {
            self.id = Some(id);
            return Ok(None);
        }
        let status = match status & 0x7f {
            0 => status >> 8 & 0xff,
            signal => 128 + signal,
        };
        let [output, errors] = core::mem::take(&mut self.collected);
        let ending = (status, String::from_utf8_lossy(&errors).into_owned());
        Ok(Some(Stream { ending, ..Stream::in_memory(Format::Lenient, output) }))
    }

    fn run_to_end(mut self) -> Attempt<Stream> {
        loop {
            self.exchange()?;
            let request = |(pipe, events): (&Descriptor, i16)| sys::PollFd { fd: pipe.raw, events, ready: 0 };
            let mut requests: Vec<_> = self.pipes().into_iter().map(request).collect();
            if !requests.is_empty() {
                // SAFETY: the pointer and the length are those of `requests`.
                retry(|| unsafe { sys::poll(requests.as_mut_ptr(), requests.len(), -1) })?;
            } else if let Some(result) = self.result(0)? {
                return Ok(result);
            }
        }
    }
}

impl Opening for Child {
    fn advance(&mut self, readiness: &mut Readiness) -> Attempt<Result<Stream, Ticket>> {
        if self.exchange()? {
            return Ok(Err(readiness.give_way()));
        }
        if let pipes @ [_, ..] = &self.pipes()[..] {
            return readiness.wait(pipes, None).map(Err);
        }
        // Linux before 5.3 has no descriptor for the end of a process. That nearly always comes just after its pipes'.
        let nanos = self.nanos_to_next_check;
        self.nanos_to_next_check = (nanos * 2).min(LONGEST_CHECK_NANOS);
        Ok(self.result(sys::WNOHANG)?.ok_or_else(|| readiness.alarm(nanos)))
    }
}

/// Nobody will read its output any more: its task was cancelled, or the exchange failed.
impl Drop for Child {
    fn drop(&mut self) {
        if let Some(id) = self.id
            && sys::kill(id, sys::SIGKILL) == 0
        {
            _ = retry(|| sys::waitpid(id, &mut 0, 0));
        }
    }
}

/// The reading end, then the writing end.
fn pipe() -> Attempt<(Descriptor, Descriptor)> {
    let mut ends = [0; 2];
    let reading = Descriptor::open(|| if sys::pipe2(&mut ends, sys::O_CLOEXEC) == 0 { ends[0] } else { -1 })?;
    Ok((reading, Descriptor::adopt(ends[1])?))
}

/// Starts the command with these standard streams, and closes our copies of them.
fn spawn(command: &str, streams: [Descriptor; 3], limits: Option<&Limits>) -> Attempt<c_int> {
    let words = command.split('\0').map(to_c_string).collect::<Attempt<Vec<_>>>()?;
    let args: Vec<_> = words.iter().map(|word| word.as_ptr()).chain([core::ptr::null()]).collect();
    let (program, variables) = match limits {
        Some(limits) => (limits.program(&words[0])?, limits.child_environment.as_ptr()),
        // SAFETY: nothing changes the environment.
        None => (words[0].as_c_str(), unsafe { sys::environ }),
    };
    let (mut actions, mut attributes) = (sys::Opaque::ZERO, sys::Opaque::ZERO);
    let signals = sys::SignalSet::of(&IGNORED_SIGNALS);
    let mut child = 0;
    // SAFETY: both structures are initialised first and destroyed last, and `args` is C strings ended by a null.
    let code = unsafe {
        // If whoever started us ignores this signal, the kernel discards the exit status.
        sys::signal(sys::SIGCHLD, sys::SIG_DFL);
        sys::posix_spawn_file_actions_init(&mut actions);
        sys::posix_spawnattr_init(&mut attributes);
        sys::posix_spawnattr_setsigdefault(&mut attributes, &signals);
        sys::posix_spawnattr_setflags(&mut attributes, sys::POSIX_SPAWN_SETSIGDEF);
        let mut redirections =
            (0..).zip(&streams).map(|(to, from)| sys::posix_spawn_file_actions_adddup2(&mut actions, from.raw, to));
        let code = match redirections.find(|&code| code != 0) {
            Some(code) => code,
            None => sys::posix_spawnp(&mut child, program.as_ptr(), &actions, &attributes, args.as_ptr(), variables),
        };
        sys::posix_spawnattr_destroy(&mut attributes);
        sys::posix_spawn_file_actions_destroy(&mut actions);
        code
    };
    if code == 0 { Ok(child) } else { Err(Failure::System(code)) }
}
