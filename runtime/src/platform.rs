//! The platform capabilities on Linux, shared by compiled programs and the evaluator.
//!
//! A capability or a handle is a number that only these modules interpret. An operation that fails yields its
//! result's default, and leaves the cause in [`Platform::failure`], which the library turns into an `IOError`.

mod attempts;
mod beneath;
mod code_pages;
mod console;
mod descriptor;
mod encoding;
mod entry;
mod failure;
mod files;
pub mod grants;
mod handles;
mod input;
mod interruption;
mod limits;
mod net;
mod output;
mod process;
mod readiness;
mod sandbox;
mod system;

pub use attempts::Need;
pub use console::Console;
pub use entry::{finish, start};
pub use failure::Stop;
pub use files::{FileKind, FileSystem, OpenMode};
pub use handles::Handle;
pub use interruption::{is_cancelled, outlive_ctrl_c};
pub use limits::check_grants;
pub use net::Net;
pub use readiness::Ticket;

use crate::sys;
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use descriptor::Descriptor;
use failure::{Attempt, Failure};
use handles::{Stream, Streams};
use input::Format;
use interruption::Watch;
use limits::Limits;
use readiness::Readiness;

const BUFFER_SIZE: usize = 64 * 1024;
/// The most that a `String` or an `Array` can hold.
const MAX_LENGTH: usize = i32::MAX as usize;
/// By default these end the process in the middle of a write, with other files still unflushed.
const IGNORED_SIGNALS: [i32; 2] = [sys::SIGPIPE, sys::SIGXFSZ];

pub struct Platform {
    pub console: Console,
    pub standard_input: Handle,
    args: Vec<String>,
    streams: Streams,
    folders: files::Folders,
    endpoints: net::Endpoints,
    failure: Option<Failure>,
    /// It is made when a task first needs it.
    readiness: Option<Box<Readiness>>,
    /// Without grants, the capabilities that `main` receives are whole.
    limits: Option<Box<Limits>>,
    _watch: Option<Watch>,
}

impl Platform {
    /// The platform of this process. `args` leaves out the program's own name.
    pub fn new(args: Vec<String>) -> Platform {
        for signal in IGNORED_SIGNALS {
            // SAFETY: no handler is installed.
            unsafe { sys::signal(signal, sys::SIG_IGN) };
        }
        let descriptor = Some(Descriptor::from_raw(0));
        let input = Stream { descriptor, ..Stream::in_memory(Format::Lenient, Vec::new()) };
        Platform { _watch: Some(Watch::start()), ..Platform::with(Console::standard(), input, args) }
    }

    /// A platform whose console is in memory.
    pub fn captured(input: &str) -> Platform {
        Platform::with(Console::in_memory(), Stream::in_memory(Format::Lenient, input.into()), Vec::new())
    }

    fn with(console: Console, input: Stream, args: Vec<String>) -> Platform {
        let mut streams = Streams::default();
        let standard_input = streams.add(input);
        let (folders, endpoints, failure, readiness, limits) = Default::default();
        Platform {
            console,
            standard_input,
            args,
            streams,
            folders,
            endpoints,
            failure,
            readiness,
            limits,
            _watch: None,
        }
    }

    /// Why the latest operation that can fail did so, or empty if it succeeded.
    pub fn failure(&self) -> String {
        self.failure.as_ref().map(Failure::to_string).unwrap_or_default()
    }

    /// Flushes standard output and closes whatever is still open, going on past a failure.
    pub fn finish(&mut self) -> Result<(), Stop> {
        let flushed = self.console.flush();
        self.streams.close_all().and(flushed)
    }
}

/// Records how an operation went.
#[inline]
fn settle<T: Default>(latest: &mut Option<Failure>, attempt: Attempt<T>) -> Result<T, Stop> {
    match attempt {
        Ok(value) => {
            *latest = None;
            Ok(value)
        }
        Err(Failure::Stop(stop)) => Err(stop),
        Err(failure) => {
            *latest = Some(failure);
            Ok(T::default())
        }
    }
}
