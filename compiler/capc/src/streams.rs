//! The standard streams. Whoever shares one with us may have made it non-blocking, so each waits until it is ready.

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::{Errno, retry_on_intr};
use std::io::{self, IsTerminal, Read, Write};
use std::os::fd::BorrowedFd;

/// It has no buffer and no lock, and never allocates, so it also serves for last words.
#[derive(Clone, Copy)]
pub struct Stream(BorrowedFd<'static>);

pub const INPUT: Stream = Stream(rustix::stdio::stdin());
pub const OUTPUT: Stream = Stream(rustix::stdio::stdout());
pub const ERRORS: Stream = Stream(rustix::stdio::stderr());

impl Stream {
    /// Writes what there is nowhere to report a failure of.
    pub fn say(mut self, text: &str) {
        _ = self.write_all(text.as_bytes());
    }

    pub fn is_terminal(self) -> bool {
        self.0.is_terminal()
    }

    /// Whether a read would return at once.
    pub fn is_ready(self) -> bool {
        poll(&mut [PollFd::new(&self.0, PollFlags::IN)], Some(&Timespec::default())).is_ok_and(|count| count > 0)
    }

    pub fn uses_colour(self) -> bool {
        let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty());
        let is_forced = variable("CLICOLOR_FORCE").is_some_and(|value| value != "0");
        let is_capable = self.is_terminal() && variable("TERM").is_none_or(|name| name != "dumb");
        variable("NO_COLOR").is_none() && (is_forced || is_capable)
    }

    fn when_ready(self, event: PollFlags, mut attempt: impl FnMut() -> Result<usize, Errno>) -> io::Result<usize> {
        loop {
            match retry_on_intr(&mut attempt) {
                Err(Errno::AGAIN) => _ = retry_on_intr(|| poll(&mut [PollFd::new(&self.0, event)], None))?,
                outcome => return Ok(outcome?),
            }
        }
    }
}

impl Read for Stream {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.when_ready(PollFlags::IN, || rustix::io::read(self.0, &mut *bytes))
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.when_ready(PollFlags::OUT, || rustix::io::write(self.0, bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
