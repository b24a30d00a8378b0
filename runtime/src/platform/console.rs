//! Standard output and standard error.

use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure, Stop};
use super::libc;
use super::output::Output;

pub struct Console {
    output: Channel,
    errors: Channel,
    is_terminal: bool,
}

struct Channel {
    target: Option<Descriptor>,
    buffer: Output,
    doing: &'static str,
}

impl Channel {
    /// Reports only the first failure: the `finally` blocks that the panic runs may print too.
    #[inline]
    fn attempt(&mut self, action: impl FnOnce(&mut Output, Option<&Descriptor>) -> Attempt<()>) -> Result<(), Stop> {
        if self.buffer.has_failed() {
            return Ok(());
        }
        action(&mut self.buffer, self.target.as_ref()).map_err(|failure| match failure {
            Failure::System(libc::EPIPE) => Stop::ClosedPipe,
            failure => failure.into_panic(self.doing),
        })
    }
}

impl Console {
    /// One that is not `real` keeps what it is given.
    pub(super) fn new(real: bool) -> Console {
        let channel =
            |raw, doing| Channel { target: real.then(|| Descriptor::from_raw(raw)), buffer: Output::default(), doing };
        Console {
            output: channel(1, "write to standard output"),
            errors: channel(2, "write to standard error"),
            is_terminal: real && libc::isatty(1) == 1,
        }
    }

    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        self.output.attempt(|buffer, target| buffer.write(target, bytes))?;
        if self.is_terminal && bytes.contains(&b'\n') { self.flush() } else { Ok(()) }
    }

    /// Flushes standard output first, so that the two stay in order where they share a file.
    pub fn write_error(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        self.flush()?;
        self.errors.attempt(|buffer, target| buffer.write(target, bytes).and_then(|()| buffer.flush(target)))
    }

    pub fn flush(&mut self) -> Result<(), Stop> {
        self.output.attempt(Output::flush)
    }

    /// The standard output and standard error of a console that is not real.
    pub fn captured(&self) -> (&[u8], &[u8]) {
        (&self.output.buffer.pending, &self.errors.buffer.pending)
    }
}
