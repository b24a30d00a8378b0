//! Open files, sockets and results: their table, and reading, writing and closing them.

use super::attempts::Opening;
use super::descriptor::Descriptor;
use super::encoding::Encoding;
use super::failure::{Attempt, Failure, Stop};
use super::input::{Format, Input, LineEnd, Source};
use super::output::Output;
use super::{Platform, settle};
use crate::sys;
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

/// A slot's index, and above it the slot's generation, so that a closed handle never names a later stream.
/// Generations start at 1, which makes the default handle a closed one.
#[derive(Clone, Copy, Default)]
pub struct Handle(pub u64);

const INDEX_BITS: u32 = 28;

impl Handle {
    fn split(self) -> (usize, u32) {
        ((self.0 & ((1 << INDEX_BITS) - 1)) as usize, (self.0 >> INDEX_BITS) as u32)
    }
}

/// Without a descriptor, all that it has to read is in memory already.
#[derive(Default)]
pub(super) struct Stream {
    /// It comes first, so that it is dropped while its descriptor is still open.
    pub output: Output,
    pub descriptor: Option<Descriptor>,
    pub input: Input,
    /// What to call it if it is still open at the end, and cannot be flushed.
    pub name: String,
    /// The exit status and standard error of the process whose output this is.
    pub ending: (i32, String),
    /// What a task has started, and will take this stream's place.
    pub opening: Option<Box<dyn Opening>>,
}

impl Stream {
    pub fn open(descriptor: Descriptor, name: &str) -> Stream {
        Stream { descriptor: Some(descriptor), name: name.into(), ..Stream::default() }
    }

    pub fn in_memory(format: Format, bytes: Vec<u8>) -> Stream {
        Stream { input: Input::new(format, bytes), ..Stream::default() }
    }

    pub fn flush(&mut self) -> Attempt<()> {
        self.output.flush(self.descriptor.as_ref())
    }

    fn close(&mut self) -> Attempt<()> {
        self.flush()?;
        self.descriptor.as_mut().map_or(Ok(()), Descriptor::close)
    }
}

#[derive(Default)]
pub(super) struct Streams {
    slots: Vec<(u32, Option<Stream>)>,
    free: Vec<usize>,
}

impl Streams {
    pub fn add(&mut self, stream: Stream) -> Handle {
        let index = self.free.pop().unwrap_or_else(|| {
            self.slots.push((0, None));
            self.slots.len() - 1
        });
        let generation = self.slots[index].0 + 1;
        self.slots[index] = (generation, Some(stream));
        Handle(u64::from(generation) << INDEX_BITS | index as u64)
    }

    fn slot(&mut self, handle: Handle) -> Option<&mut Option<Stream>> {
        let (index, generation) = handle.split();
        self.slots.get_mut(index).filter(|slot| slot.0 == generation).map(|slot| &mut slot.1)
    }

    pub fn get(&mut self, handle: Handle) -> Result<&mut Stream, Stop> {
        let stream = self.slot(handle).and_then(Option::as_mut);
        stream.ok_or_else(|| Stop::Panic("use of a file or connection after it was closed".into()))
    }

    fn remove(&mut self, handle: Handle) -> Option<Stream> {
        let stream = self.slot(handle)?.take()?;
        let (index, generation) = handle.split();
        if generation < u32::MAX {
            self.free.push(index);
        }
        Some(stream)
    }

    /// Closes every stream, and reports the first that lost output.
    pub fn close_all(&mut self) -> Result<(), Stop> {
        let mut outcome = Ok(());
        for mut stream in self.slots.iter_mut().filter_map(|slot| slot.1.take()) {
            let closed = stream.close();
            outcome = outcome.and(closed.map_err(|cause| cause.into_panic(&["write to ", &stream.name].concat())));
        }
        outcome
    }
}

/// Makes a read. Standard input has no way to report a failure, and is empty if it was closed at the start.
pub(super) fn receive(from: &Descriptor, read: impl FnOnce(&Descriptor) -> Attempt<usize>) -> Attempt<usize> {
    match (read(from), from.raw) {
        (Err(Failure::System(sys::EBADF)), 0) => Ok(0),
        (Err(failure), 0) if failure != Failure::System(sys::EAGAIN) => {
            Err(failure.into_panic("read standard input").into())
        }
        (result, _) => result,
    }
}

impl Platform {
    /// Runs a read. Before each wait for input, whatever may be the prompt for it is sent.
    fn read<'a, T: Default>(
        &'a mut self,
        handle: Handle,
        read: impl FnOnce(&'a mut Input, Source) -> Attempt<T>,
    ) -> Result<T, Stop> {
        let Stream { descriptor, input, output, .. } = self.streams.get(handle)?;
        let mut source = |bytes: &mut Vec<u8>| {
            let Some(descriptor) = descriptor.as_ref() else { return Ok(0) };
            self.console.flush()?;
            output.flush(Some(descriptor))?;
            receive(descriptor, |descriptor| descriptor.read_into(bytes))
        };
        settle(&mut self.failure, read(input, &mut source))
    }

    pub fn has_more(&mut self, handle: Handle) -> Result<bool, Stop> {
        self.read(handle, Input::has_more)
    }

    pub fn read_line(&mut self, handle: Handle) -> Result<Cow<'_, str>, Stop> {
        self.read(handle, |input, source| input.read_line(LineEnd::Dropped, source))
    }

    pub fn read_through_line_end(&mut self, handle: Handle) -> Result<Cow<'_, str>, Stop> {
        self.read(handle, |input, source| input.read_line(LineEnd::Kept, source))
    }

    /// Whether a read would find something without asking the system.
    pub fn has_unread(&mut self, handle: Handle) -> bool {
        self.streams.get(handle).is_ok_and(|stream| stream.input.has_unread())
    }

    /// For the REPL, which shares standard input with the program.
    pub fn give_back(&mut self, handle: Handle, text: &str) {
        self.streams.get(handle).into_iter().for_each(|stream| stream.input.give_back(text));
    }

    pub fn set_encoding(&mut self, handle: Handle, name: &str) -> Result<(), Stop> {
        let input = &mut self.streams.get(handle)?.input;
        settle(&mut self.failure, Encoding::named(name).map(|encoding| input.assume(encoding)))
    }

    pub fn read_text(&mut self, handle: Handle) -> Result<Cow<'_, str>, Stop> {
        self.read(handle, Input::read_text)
    }

    /// A negative count asks for all that is left.
    pub fn read_bytes(&mut self, handle: Handle, count: i32) -> Result<&[u8], Stop> {
        self.read(handle, |input, source| input.read_bytes(count.try_into().unwrap_or(usize::MAX), source))
    }

    pub fn write(&mut self, handle: Handle, bytes: &[u8]) -> Result<bool, Stop> {
        let stream = self.streams.get(handle)?;
        settle(&mut self.failure, stream.output.write(stream.descriptor.as_ref(), bytes).map(|()| true))
    }

    pub fn flush(&mut self, handle: Handle) -> Result<bool, Stop> {
        settle(&mut self.failure, self.streams.get(handle)?.flush().map(|()| true))
    }

    pub fn close(&mut self, handle: Handle) -> Result<(), Stop> {
        let Some(mut stream) = self.streams.remove(handle) else { return settle(&mut self.failure, Ok(())) };
        if let (Some(descriptor), Some(readiness)) = (&stream.descriptor, &mut self.readiness)
            && descriptor.is_watched.get()
        {
            readiness.closed.push(descriptor.raw);
        }
        settle(&mut self.failure, stream.close())
    }

    /// Gives a handle to what `open` yields. Opening may wait, so standard output is flushed first.
    pub(super) fn open(&mut self, open: impl FnOnce(&mut Platform) -> Attempt<Stream>) -> Result<Handle, Stop> {
        self.console.flush()?;
        let opened = open(self).map(|stream| self.streams.add(stream));
        settle(&mut self.failure, opened)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_closed_handle_never_reaches_the_stream_that_took_its_slot() {
        let mut platform = Platform::captured("");
        let old = platform.streams.add(Stream::in_memory(Format::Strict, b"old".into()));
        platform.close(old).unwrap();
        let new = platform.streams.add(Stream::in_memory(Format::Strict, b"new".into()));
        assert_eq!(old.split().0, new.split().0);
        for closed in [old, Handle::default(), Handle(u64::MAX)] {
            assert!(matches!(platform.read_text(closed), Err(Stop::Panic(_))));
            assert_eq!(platform.close(closed), Ok(()));
        }
        assert_eq!(platform.read_text(new).unwrap(), "new");
    }
}
