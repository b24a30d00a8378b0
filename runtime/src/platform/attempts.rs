//! Reading, writing and opening in a task. An *attempt* does what it can without blocking, and otherwise begins a wait.
//! Once it is done, the ordinary operation finds all that it needs in the stream's buffers, and does not block either.

use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure, Stop};
use super::handles::{Handle, Stream, receive};
use super::input::Amount;
use super::readiness::{IN_TURN, NANOS_PER_MILLI, Readiness, Ticket};
use super::{BUFFER_SIZE, Platform, settle};
use crate::sys;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// After this many reads and writes without a wait, a task gives way, so that one fast peer cannot starve the rest.
const LONGEST_STREAK: u32 = 64;
pub(super) const WOULD_BLOCK: Failure = Failure::System(sys::EAGAIN);

/// What an attempt gives, if not a ticket.
const DONE: i32 = -1;
const FAILED: i32 = -2;

/// What a task needs of a stream. The numbers are those of `Need` in the library.
#[derive(Clone, Copy)]
pub enum Need {
    Input(Amount),
    /// A client for a listener to accept.
    Client,
    /// The end of `start_connect` or `start_process`.
    Opened,
    /// That no more is unsent than a buffer holds.
    Room,
    Sent,
    /// As `Sent`, but nothing for a stream that is closed already.
    Closing,
}

impl From<i32> for Need {
    fn from(number: i32) -> Need {
        match number {
            0.. => Need::Input(Amount::Bytes(number as usize)),
            -1 => Need::Input(Amount::Character),
            -2 => Need::Input(Amount::Line),
            -3 => Need::Input(Amount::Text),
            -4 => Need::Client,
            -5 => Need::Opened,
            -6 => Need::Room,
            -7 => Need::Sent,
            _ => Need::Closing,
        }
    }
}

/// A connection that is being made, or a program that is running.
pub(super) trait Opening {
    /// Gives the stream that it has become, or a ticket to wait with.
    fn advance(&mut self, readiness: &mut Readiness) -> Attempt<Result<Stream, Ticket>>;
}

impl Stream {
    pub fn opening(opening: impl Opening + 'static) -> Stream {
        Stream { opening: Some(Box::new(opening)), ..Stream::default() }
    }
}

impl Readiness {
    /// Counts a read or a write, unless the task has had its share.
    fn spend(&mut self) -> Attempt<()> {
        self.streak += 1;
        if self.streak > LONGEST_STREAK { Err(WOULD_BLOCK) } else { Ok(()) }
    }

    /// Waits for as long as the descriptor's time limit allows.
    fn wait_for(&mut self, descriptor: &Descriptor, events: i16) -> Attempt<Ticket> {
        if self.streak > LONGEST_STREAK {
            return Ok(self.give_way());
        }
        let nanos = u32::try_from(descriptor.timeout).ok().map(|millis| i64::from(millis) * NANOS_PER_MILLI);
        self.wait(&[(descriptor, events)], nanos)
    }
}

impl Platform {
    /// Gives a ticket, `DONE` or `FAILED`.
    pub fn attempt(&mut self, handle: Handle, need: Need) -> Result<i32, Stop> {
        let waiting = self.advance(handle, need);
        Ok(match settle(&mut self.failure, waiting)? {
            Some(ticket) => ticket.0,
            None if self.failure.is_some() => FAILED,
            None => DONE,
        })
    }

    fn advance(&mut self, handle: Handle, need: Need) -> Attempt<Option<Ticket>> {
        let readiness = self.readiness.get_or_insert_default();
        let stream = match (self.streams.get(handle), need) {
            (Err(_), Need::Closing) => return Ok(None),
            (found, _) => found?,
        };
        if let (Need::Opened, Some(opening)) = (need, &mut stream.opening) {
            return Ok(opening.advance(readiness)?.map(|opened| *stream = opened).err());
        }
        let Stream { descriptor: Some(descriptor), input, output, .. } = stream else { return Ok(None) };
        let (outcome, events) = match need {
            Need::Input(amount) => {
                let outcome = input.fetch(amount, &mut |bytes: &mut Vec<u8>| {
                    self.console.flush()?;
                    readiness.spend()?;
                    // A peer may take nothing more until its own output has been read, so reading goes on regardless.
                    output.send_now(descriptor)?;
                    // Standard input is shared with other programs, so its mode is not ours to change.
                    if descriptor.raw == 0 && !descriptor.is_ready(sys::POLLIN)? {
                        return Err(WOULD_BLOCK);
                    }
                    receive(descriptor, |descriptor| descriptor.read_once(bytes))
                });
                (outcome, if output.unsent.bytes().is_empty() { sys::POLLIN } else { sys::POLLIN | sys::POLLOUT })
            }
            Need::Client => {
                self.console.flush()?;
                // The first always waits, so that the `epoll` set gets its descriptor before clients take them all.
                let has_client =
                    descriptor.is_watched.get() && readiness.spend().is_ok() && descriptor.is_ready(sys::POLLIN)?;
                (if has_client { Ok(()) } else { Err(WOULD_BLOCK) }, sys::POLLIN | IN_TURN)
            }
            Need::Opened => return Ok(None),
            Need::Room if output.unsent.bytes().len() <= BUFFER_SIZE => return output.outcome().map(|()| None),
            Need::Room | Need::Sent | Need::Closing => {
                if !output.unsent.bytes().is_empty() && readiness.spend().is_err() {
                    return Ok(Some(readiness.give_way()));
                }
                output.send_now(descriptor)?;
                (if output.unsent.bytes().is_empty() { Ok(()) } else { Err(WOULD_BLOCK) }, sys::POLLOUT)
            }
        };
        match outcome {
            Err(WOULD_BLOCK) => match readiness.wait_for(descriptor, events) {
                Err(failure) if descriptor.raw == 0 => Err(failure.into_panic("read standard input").into()),
                waiting => waiting.map(Some),
            },
            outcome => outcome.map(|()| None),
        }
    }

    /// Buffers the bytes, however many they are. An attempt then makes room.
    pub fn queue(&mut self, handle: Handle, bytes: &[u8]) -> Result<(), Stop> {
        let stream = self.streams.get(handle)?;
        stream.output.queue(stream.descriptor.as_ref(), bytes);
        Ok(())
    }

    /// Fails an attempt that has waited long enough. If it was to send, what cannot go now is dropped, with all that follows.
    pub fn give_up(&mut self, handle: Handle, need: Need) -> Result<(), Stop> {
        let failure = Failure::System(sys::ETIMEDOUT);
        if let (Need::Room | Need::Sent | Need::Closing, Ok(stream)) = (need, self.streams.get(handle))
            && let Some(descriptor) = &stream.descriptor
            && stream.output.send_now(descriptor).is_ok()
            && !stream.output.unsent.bytes().is_empty()
        {
            stream.output.fail(failure.clone());
        }
        settle(&mut self.failure, Err(failure))
    }
}
