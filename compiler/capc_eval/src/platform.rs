//! The platform primitives in the evaluator, on the same operating-system layer as compiled programs.

use capc_core::Prim;
use capc_runtime::platform::grants::Grants;
use capc_runtime::platform::{FileSystem, Handle, Net, OpenMode, Platform, Stop, Ticket};

/// An operand or a result of a platform primitive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Datum {
    Unit,
    Boolean(bool),
    Int(i32),
    Long(i64),
    String(String),
    Bytes(Vec<u8>),
    /// A capability or a handle. Those that `main` receives are 0.
    Capability(u64),
}

/// Why the program cannot go on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    Panic(String),
    /// End quietly with this status, running no finalizer.
    Exit(i32),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Halt {
        match stop {
            Stop::Panic(cause) => Halt::Panic(cause),
            Stop::ClosedPipe => Halt::Exit(Stop::CLOSED_PIPE_STATUS),
        }
    }
}

/// The world that an evaluated program acts on.
pub struct Host {
    platform: Platform,
    /// Native code has no room for their identity hashes, and gives other numbers.
    pub has_hashed_a_function_or_cell: bool,
    /// Whether the last that was written to standard output is no line end.
    pub is_inside_a_line: bool,
}

impl Host {
    /// With this process's standard streams.
    pub fn new(args: Vec<String>) -> Host {
        Host::on(Platform::new(args))
    }

    /// With a console in memory, which `output` and `errors` read back.
    pub fn captured(input: &str) -> Host {
        Host::on(Platform::captured(input))
    }

    fn on(platform: Platform) -> Host {
        Host { platform, has_hashed_a_function_or_cell: false, is_inside_a_line: false }
    }

    /// For a REPL, which shares the standard streams with the program.
    pub fn platform(&mut self) -> &mut Platform {
        &mut self.platform
    }

    /// Narrows the capabilities that `main` receives. The error names what is granted and missing.
    pub fn limit(&mut self, grants: &Grants) -> Result<(), String> {
        self.platform.limit(grants)
    }

    pub fn output(&self) -> String {
        String::from_utf8_lossy(self.platform.console.captured().0).into_owned()
    }

    pub fn errors(&self) -> String {
        String::from_utf8_lossy(self.platform.console.captured().1).into_owned()
    }

    /// Flushes and closes everything. A closed pipe no longer matters, since the program has ended.
    pub fn finish(&mut self) -> Result<(), Halt> {
        match self.platform.finish() {
            Err(Stop::Panic(cause)) => Err(Halt::Panic(cause)),
            Ok(()) | Err(Stop::ClosedPipe) => Ok(()),
        }
    }

    /// Runs a primitive for which `Prim::is_platform` holds, on operands that the kernel has checked.
    pub fn call(&mut self, prim: Prim, operands: &[Datum]) -> Result<Datum, Halt> {
        use Datum::{Boolean, Bytes, Capability, Int, Long, String, Unit};
        let [Capability(id), operands @ ..] = operands else { return self.wait(prim, operands) };
        let (files, net, handle) = (FileSystem(*id), Net(*id), Handle(*id));
        let platform = &mut self.platform;
        let unit = |()| Unit;
        Ok(match (prim, operands) {
            (Prim::ConsoleWrite, [String(text)]) => {
                self.is_inside_a_line = text.chars().next_back().map_or(self.is_inside_a_line, |last| last != '\n');
                unit(platform.console.write(text.as_bytes())?)
            }
            (Prim::ConsoleWriteError, [String(text)]) => unit(platform.console.write_error(text.as_bytes())?),
            (Prim::ConsoleFlush, []) => unit(platform.console.flush()?),
            (Prim::ConsoleInput, []) => Capability(platform.standard_input.0),

            (Prim::EnvArgCount, []) => Int(platform.arg_count()),
            (Prim::EnvArg, [Int(index)]) => String(platform.arg(*index).into()),
            (Prim::EnvHas, [String(name)]) => Boolean(platform.variable(name).is_some()),
            (Prim::EnvGet, [String(name)]) => String(platform.variable(name).unwrap_or_default()),
            (Prim::EnvNames, []) => String(platform.variable_names()),
            (Prim::EnvExit, [Int(status)]) => return Err(Halt::Exit(*status)),

            (Prim::ClockNanos, []) => Long(platform.nano_time()),
            (Prim::ClockMillis, []) => Long(platform.current_time_millis()),
            (Prim::ClockSleep, [Long(millis)]) => unit(platform.sleep(*millis)?),
            (Prim::ClockAlarm, [Long(millis)]) => Int(platform.alarm(*millis)?.0),
            (Prim::EntropyNext, []) => Long(platform.entropy()?),

            (Prim::FileFailure | Prim::NetFailure | Prim::ProcessFailure | Prim::HandleFailure, []) => {
                String(platform.failure())
            }
            (Prim::FileAt, [String(path)]) => Capability(platform.at(files, path)?.0),
            (Prim::FileReadOnly, []) => Capability(files.read_only().0),
            (Prim::FileKind, [String(path), Boolean(follow)]) => Int(platform.kind(files, path, *follow)? as i32),
            (Prim::FileSize, [String(path)]) => Long(platform.size(files, path)?),
            (Prim::FileOpenRead, [String(path)]) => Capability(platform.open_file(files, path, OpenMode::Read)?.0),
            (Prim::FileOpenWrite, [String(path)]) => Capability(platform.open_file(files, path, OpenMode::Write)?.0),
            (Prim::FileOpenAppend, [String(path)]) => Capability(platform.open_file(files, path, OpenMode::Append)?.0),
            (Prim::FileList, [String(path)]) => Capability(platform.list(files, path)?.0),
            (Prim::FileCreateDirectory, [String(path)]) => unit(platform.create_directory(files, path)?),
            (Prim::FileRemove, [String(path)]) => unit(platform.remove(files, path)?),
            (Prim::FileRename, [String(from), String(to)]) => unit(platform.rename(files, from, to)?),

            (Prim::NetOnly, [String(host), Int(port)]) => Capability(platform.only(net, host, *port).0),
            (Prim::NetConnect, [String(host), Int(port)]) => Capability(platform.connect(net, host, *port)?.0),
            (Prim::NetStartConnect, [String(host), Int(port)]) => {
                Capability(platform.start_connect(net, host, *port)?.0)
            }
            (Prim::NetListen, [String(host), Int(port)]) => Capability(platform.listen(net, host, *port)?.0),
            (Prim::SocketAccept, []) => Capability(platform.accept(handle)?.0),
            (Prim::SocketPort, []) => Int(platform.port(handle)?),
            (Prim::SocketSetTimeout, [Long(millis)]) => unit(platform.set_timeout(handle, *millis)?),
            (Prim::SocketCloseOutput, []) => unit(platform.close_output(handle)?),

            (Prim::ProcessRun, [String(command), String(input)]) => Capability(platform.run(command, input)?.0),
            (Prim::ProcessStart, [String(command), String(input)]) => {
                Capability(platform.start_process(command, input)?.0)
            }
            (Prim::ProcessStatus, []) => Int(platform.ending(handle)?.0),
            (Prim::ProcessErrors, []) => String(platform.ending(handle)?.1.into()),

            (Prim::HandleHasMore, []) => Boolean(platform.has_more(handle)?),
            (Prim::HandleReadLine, []) => String(platform.read_line(handle)?.into_owned()),
            (Prim::HandleReadThroughLineEnd, []) => String(platform.read_through_line_end(handle)?.into_owned()),
            (Prim::HandleSetEncoding, [String(name)]) => unit(platform.set_encoding(handle, name)?),
            (Prim::HandleReadText, []) => String(platform.read_text(handle)?.into_owned()),
            (Prim::HandleReadBytes, [Int(count)]) => Bytes(platform.read_bytes(handle, *count)?.into()),
            (Prim::HandleWrite, [String(text)]) => Boolean(platform.write(handle, text.as_bytes())?),
            (Prim::HandleWriteBytes, [Bytes(bytes)]) => Boolean(platform.write(handle, bytes)?),
            (Prim::HandleFlush, []) => Boolean(platform.flush(handle)?),
            (Prim::HandleClose, []) => unit(platform.close(handle)?),

            (Prim::HandleAttempt, [Int(need)]) => Int(platform.attempt(handle, (*need).into())?),
            (Prim::HandleGiveUp, [Int(need)]) => unit(platform.give_up(handle, (*need).into())?),
            (Prim::HandleQueue, [String(text)]) => unit(platform.queue(handle, text.as_bytes())?),
            (Prim::HandleQueueBytes, [Bytes(bytes)]) => unit(platform.queue(handle, bytes)?),
            _ => unreachable!("{prim:?} is no platform primitive that takes {operands:?}"),
        })
    }

    /// The primitives on the waits of tasks, which take no capability.
    fn wait(&mut self, prim: Prim, operands: &[Datum]) -> Result<Datum, Halt> {
        Ok(match (prim, operands) {
            (Prim::WaitPoll, []) => self.platform.poll_waits().map(|()| Datum::Unit)?,
            (Prim::WaitBlock, []) => self.platform.block_on_waits().map(|()| Datum::Unit)?,
            (Prim::WaitNext, []) => Datum::Int(self.platform.next_due()),
            (Prim::WaitEnd, [Datum::Int(ticket)]) => Datum::Boolean(self.platform.end_wait(Ticket(*ticket))),
            _ => unreachable!("{prim:?} takes a capability"),
        })
    }
}
