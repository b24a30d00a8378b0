//! Standard output and standard error.

use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure, Stop};
use super::output::Output;
use crate::sys;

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
            Failure::System(sys::EPIPE) => Stop::ClosedPipe,
            failure => failure.into_panic(self.doing),
        })
    }
}

impl Console {
    pub(super) fn standard() -> Console {
        let [output, errors] = [1, 2].map(|raw| Some(Descriptor::from_raw(raw)));
        Console { is_terminal: sys::isatty(1) == 1, ..Console::writing_to(output, errors) }
    }

    /// It keeps what it is given.
    pub(super) fn in_memory() -> Console {
        Console::writing_to(None, None)
    }

    fn writing_to(output: Option<Descriptor>, errors: Option<Descriptor>) -> Console {
        let channel = |target, doing| Channel { target, buffer: Output::default(), doing };
        Console {
            output: channel(output, "write to standard output"),
            errors: channel(errors, "write to standard error"),
            is_terminal: false,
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

    /// The standard output and standard error of a console in memory.
    pub fn captured(&self) -> (&[u8], &[u8]) {
        (self.output.buffer.unsent.bytes(), self.errors.buffer.unsent.bytes())
    }
}
