//! Buffered writing.

use super::BUFFER_SIZE;
use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure};
use super::interruption::{Unsent, check_cancellation};
use crate::sys;

/// With no descriptor to write to, it keeps all that it is given.
#[derive(Default)]
pub struct Output {
    pub unsent: Unsent,
    /// Nothing is written after a failure, so that a file never has a gap in the middle.
    failure: Option<Failure>,
}

impl Output {
    #[inline]
    pub fn write(&mut self, target: Option<&Descriptor>, bytes: &[u8]) -> Attempt<()> {
        if self.failure.is_some() || self.unsent.bytes().len() + bytes.len() > BUFFER_SIZE {
            return self.write_past_buffer(target, bytes);
        }
        self.unsent.append(target, bytes);
        Ok(())
    }

    #[cold]
    fn write_past_buffer(&mut self, target: Option<&Descriptor>, bytes: &[u8]) -> Attempt<()> {
        self.flush(target)?;
        match target {
            Some(target) if bytes.len() >= BUFFER_SIZE => self.failure = target.write_all(bytes).err(),
            _ => self.unsent.append(target, bytes),
        }
        self.outcome()
    }

    pub fn flush(&mut self, target: Option<&Descriptor>) -> Attempt<()> {
        while let Some(target) = target
            && !self.unsent.bytes().is_empty()
        {
            if let Err(failure) = target.persist(|| self.unsent.send_some(target)) {
                check_cancellation()?;
                self.fail(failure);
            }
        }
        self.outcome()
    }

    /// Keeps the bytes for later, however many they are.
    pub fn queue(&mut self, target: Option<&Descriptor>, bytes: &[u8]) {
        if self.failure.is_none() {
            self.unsent.append(target, bytes);
        }
    }

    /// Sends as much as a non-blocking descriptor takes at once.
    pub fn send_now(&mut self, target: &Descriptor) -> Attempt<()> {
        while !self.unsent.bytes().is_empty() {
            match self.unsent.send_some(target) {
                Ok(0) | Err(Failure::System(sys::EAGAIN)) => break,
                Ok(_) | Err(Failure::System(sys::EINTR)) => {}
                Err(failure) => self.fail(failure),
            }
        }
        self.outcome()
    }

    pub fn fail(&mut self, failure: Failure) {
        self.failure = Some(failure);
        self.unsent.clear();
    }

    pub fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    pub fn outcome(&self) -> Attempt<()> {
        self.failure.clone().map_or(Ok(()), Err)
    }
}
