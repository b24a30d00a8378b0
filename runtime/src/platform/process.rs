//! `Process`: runs a program to its end, with no shell in between.

use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure, Stop, retry, to_c_string};
use super::handles::{Handle, Stream};
use super::input::Format;
use super::{IGNORED_SIGNALS, MAX_LENGTH, Platform};
use crate::sys;
use alloc::string::String;
use alloc::vec::Vec;
use core::ffi::c_int;

impl Platform {
    /// `command` is the program and its arguments, with a NUL between them. The handle reads its standard output.
    pub fn run(&mut self, command: &str, input: &str) -> Result<Handle, Stop> {
        self.open(|_| run(command, input.as_bytes()))
    }

    /// The exit status and standard error that go with a result of `run`.
    pub fn ending(&mut self, result: Handle) -> Result<(i32, &str), Stop> {
        let (status, errors) = &self.streams.get(result)?.ending;
        Ok((*status, errors))
    }
}

fn run(command: &str, input: &[u8]) -> Attempt<Stream> {
    let (child_input, feed) = pipe()?;
    let (output, child_output) = pipe()?;
    let (errors, child_errors) = pipe()?;
    // SAFETY: the descriptor is ours, and the command takes a number.
    retry(|| unsafe { sys::fcntl(feed.raw, sys::F_SETFL, sys::O_NONBLOCK) })?;
    let child = spawn(command, [child_input, child_output, child_errors])?;
    let collected = exchange(feed, input, [output, errors]);
    let mut status = 0;
    retry(|| sys::waitpid(child, &mut status, 0))?;
    let [output, errors] = collected?;
    let status = match status & 0x7f {
        0 => status >> 8 & 0xff,
        signal => 128 + signal,
    };
    let ending = (status, String::from_utf8_lossy(&errors).into_owned());
    Ok(Stream { ending, ..Stream::in_memory(Format::Lenient, output) })
}

/// The reading end, then the writing end.
fn pipe() -> Attempt<(Descriptor, Descriptor)> {
    let mut ends = [0; 2];
    let reading = Descriptor::open(|| if sys::pipe2(&mut ends, sys::O_CLOEXEC) == 0 { ends[0] } else { -1 })?;
    Ok((reading, Descriptor::adopt(ends[1])?))
}

/// Starts the command with these standard streams, and closes our copies of them.
fn spawn(command: &str, streams: [Descriptor; 3]) -> Attempt<c_int> {
    let words = command.split('\0').map(to_c_string).collect::<Attempt<Vec<_>>>()?;
    let args: Vec<_> = words.iter().map(|word| word.as_ptr()).chain([core::ptr::null()]).collect();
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
            None => sys::posix_spawnp(&mut child, args[0], &actions, &attributes, args.as_ptr(), sys::environ),
        };
        sys::posix_spawnattr_destroy(&mut attributes);
        sys::posix_spawn_file_actions_destroy(&mut actions);
        code
    };
    if code == 0 { Ok(child) } else { Err(Failure::System(code)) }
}

/// Feeds the child while emptying both of its pipes, since it may be waiting on any of the three.
fn exchange(feed: Descriptor, mut input: &[u8], sources: [Descriptor; 2]) -> Attempt<[Vec<u8>; 2]> {
    let request = |pipe: &Option<Descriptor>, events| {
        // `poll` skips a negative descriptor.
        sys::PollFd { fd: pipe.as_ref().map_or(-1, |pipe| pipe.raw), events, ready: 0 }
    };
    let (mut feed, mut sources) = (Some(feed), sources.map(Some));
    let mut collected = [Vec::new(), Vec::new()];
    loop {
        if input.is_empty() {
            feed = None;
        }
        let mut requests =
            [request(&sources[0], sys::POLLIN), request(&sources[1], sys::POLLIN), request(&feed, sys::POLLOUT)];
        if requests.iter().all(|request| request.fd < 0) {
            return Ok(collected);
        }
        // SAFETY: the pointer and the length are those of `requests`.
        retry(|| unsafe { sys::poll(requests.as_mut_ptr(), requests.len(), -1) })?;
        for ((source, bytes), request) in sources.iter_mut().zip(&mut collected).zip(&requests) {
            if let Some(pipe) = source
                && request.ready != 0
                && pipe.read_into(bytes)? == 0
            {
                *source = None;
            }
            if bytes.len() > MAX_LENGTH {
                return Err(Failure::TOO_LARGE);
            }
        }
        if let Some(pipe) = &feed
            && requests[2].ready != 0
        {
            match pipe.write_once(input) {
                Ok(count) => input = &input[count..],
                Err(Failure::System(sys::EAGAIN | sys::EINTR)) => {}
                // A child need not read all of its input.
                Err(Failure::System(sys::EPIPE)) => input = &[],
                Err(failure) => return Err(failure),
            }
        }
    }
}
