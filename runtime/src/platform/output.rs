//! Buffered writing.

use super::BUFFER_SIZE;
use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure};
use alloc::vec::Vec;

/// With no descriptor to write to, it keeps all that it is given.
#[derive(Default)]
pub struct Output {
    pub pending: Vec<u8>,
    /// Nothing is written after a failure, so that a file never has a gap in the middle.
    failure: Option<Failure>,
}

impl Output {
    #[inline]
    pub fn write(&mut self, target: Option<&Descriptor>, bytes: &[u8]) -> Attempt<()> {
        if self.failure.is_some() || self.pending.len() + bytes.len() > BUFFER_SIZE {
            return self.write_past_buffer(target, bytes);
        }
        self.pending.extend_from_slice(bytes);
        Ok(())
    }

    #[cold]
    fn write_past_buffer(&mut self, target: Option<&Descriptor>, bytes: &[u8]) -> Attempt<()> {
        self.flush(target)?;
        match target {
            Some(target) if bytes.len() >= BUFFER_SIZE => self.failure = target.write_all(bytes).err(),
            _ => self.pending.extend_from_slice(bytes),
        }
        self.outcome()
    }

    pub fn flush(&mut self, target: Option<&Descriptor>) -> Attempt<()> {
        if let Some(target) = target.filter(|_| !self.pending.is_empty()) {
            self.failure = target.write_all(&self.pending).err();
            self.pending.clear();
        }
        self.outcome()
    }

    pub fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    fn outcome(&self) -> Attempt<()> {
        self.failure.clone().map_or(Ok(()), Err)
    }
}
