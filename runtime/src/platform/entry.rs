//! What compiled code calls: one C function for each platform primitive. The linker drops those that go unused.

use super::failure::from_c_string;
use super::limits::Limits;
use super::{FileSystem, Handle, Net, OpenMode, Platform, Stop, Ticket};
use crate::{Array, Str, Value};
use alloc::string::String;
use alloc::vec::Vec;
use core::ffi::c_char;

struct State {
    platform: Platform,
    /// Reused for the UTF-8 of each string that is written.
    scratch: Vec<u8>,
}

static mut STATE: Option<State> = None;

/// Runs an operation. The borrow has ended by the time a panic runs `finally` blocks, which may come back here.
#[inline]
fn with_state<T>(operation: impl FnOnce(&mut State) -> Result<T, Stop>) -> T {
    // SAFETY: a program has one thread, `start` comes first, and no operation calls another entry point.
    match operation(unsafe { (&raw mut STATE).as_mut_unchecked().as_mut().unwrap_unchecked() }) {
        Ok(result) => result,
        Err(stop) => halt(stop),
    }
}

#[inline]
fn with<T>(operation: impl FnOnce(&mut Platform) -> Result<T, Stop>) -> T {
    with_state(|state| operation(&mut state.platform))
}

#[inline]
fn with_utf8<T>(text: Str, operation: impl FnOnce(&mut Platform, &[u8]) -> Result<T, Stop>) -> T {
    with_state(|State { platform, scratch }| {
        scratch.clear();
        text.write_utf8(scratch);
        operation(platform, scratch)
    })
}

#[cold]
fn halt(stop: Stop) -> ! {
    match stop {
        Stop::Panic(cause) => crate::panic(&cause),
        Stop::ClosedPipe => crate::exit(Stop::CLOSED_PIPE_STATUS),
    }
}

/// # Safety
/// The arguments must be those of C's `main`, and this must come before every other function here.
pub unsafe fn start(count: i32, args: *const *const c_char) {
    // SAFETY: the caller's promise.
    unsafe {
        let args = (1..count as usize).map(|index| from_c_string(*args.add(index))).collect();
        (&raw mut STATE).write(Some(State { platform: Platform::new(args), scratch: Vec::new() }));
    }
}

pub(super) fn impose(limits: Limits) {
    // SAFETY: as in `with_state`.
    if let Some(state) = unsafe { (&raw mut STATE).as_mut_unchecked() } {
        state.platform.limits = Some(limits.into());
    }
}

/// Flushes and closes everything. The error is the cause for a panic.
pub fn finish() -> Result<(), String> {
    // SAFETY: as in `with_state`. Memory may run out before there is a platform.
    match unsafe { (&raw mut STATE).as_mut_unchecked() }.as_mut().map(|state| state.platform.finish()) {
        Some(Err(Stop::Panic(cause))) => Err(cause),
        None | Some(Ok(()) | Err(Stop::ClosedPipe)) => Ok(()),
    }
}

fn handle(value: Value) -> Handle {
    Handle(value.opaque_payload())
}

fn files(value: Value) -> FileSystem {
    FileSystem(value.opaque_payload())
}

fn network(value: Value) -> Net {
    Net(value.opaque_payload())
}

fn latest_failure() -> Str {
    with(|platform| Ok(Str::new(&platform.failure())))
}

fn open_file(fs: Value, path: Str, mode: OpenMode) -> Value {
    Value::opaque(with(|platform| platform.open_file(files(fs), &path.to_utf8(), mode)).0)
}

macro_rules! entry_points {
    ($(fn $name:ident($($param:tt: $ty:ty),*) $(-> $result:ty)? = $body:expr;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name($($param: $ty),*) $(-> $result)? { $body }
    )*};
}

entry_points! {
    fn capc_console_write(_: Value, text: Str) = with_utf8(text, |p, bytes| p.console.write(bytes));
    fn capc_console_write_error(_: Value, text: Str) = with_utf8(text, |p, bytes| p.console.write_error(bytes));
    fn capc_console_flush(_: Value) = with(|p| p.console.flush());
    fn capc_console_input(_: Value) -> Value = with(|p| Ok(Value::opaque(p.standard_input.0)));

    fn capc_env_arg_count(_: Value) -> i32 = with(|p| Ok(p.arg_count()));
    fn capc_env_arg(_: Value, index: i32) -> Str = with(|p| Ok(Str::new(p.arg(index))));
    fn capc_env_has(_: Value, name: Str) -> u32 = with(|p| Ok(p.variable(&name.to_utf8()).is_some().into()));
    fn capc_env_get(_: Value, name: Str) -> Str =
        with(|p| Ok(Str::new(&p.variable(&name.to_utf8()).unwrap_or_default())));
    fn capc_env_names(_: Value) -> Str = with(|p| Ok(Str::new(&p.variable_names())));
    fn capc_env_exit(_: Value, status: i32) = crate::exit(status);

    fn capc_clock_nanos(_: Value) -> i64 = with(|p| Ok(p.nano_time()));
    fn capc_clock_millis(_: Value) -> i64 = with(|p| Ok(p.current_time_millis()));
    fn capc_clock_sleep(_: Value, millis: i64) = with(|p| p.sleep(millis));
    fn capc_clock_alarm(_: Value, millis: i64) -> i32 = with(|p| p.alarm(millis)).0;
    fn capc_entropy_next(_: Value) -> i64 = with(|p| p.entropy());

    fn capc_file_failure(_: Value) -> Str = latest_failure();
    fn capc_file_at(fs: Value, path: Str) -> Value = Value::opaque(with(|p| p.at(files(fs), &path.to_utf8())).0);
    fn capc_file_read_only(fs: Value) -> Value = Value::opaque(files(fs).read_only().0);
    fn capc_file_kind(fs: Value, path: Str, follow: u32) -> i32 =
        with(|p| p.kind(files(fs), &path.to_utf8(), follow != 0)) as i32;
    fn capc_file_size(fs: Value, path: Str) -> i64 = with(|p| p.size(files(fs), &path.to_utf8()));
    fn capc_file_open_read(fs: Value, path: Str) -> Value = open_file(fs, path, OpenMode::Read);
    fn capc_file_open_write(fs: Value, path: Str) -> Value = open_file(fs, path, OpenMode::Write);
    fn capc_file_open_append(fs: Value, path: Str) -> Value = open_file(fs, path, OpenMode::Append);
    fn capc_file_list(fs: Value, path: Str) -> Value = Value::opaque(with(|p| p.list(files(fs), &path.to_utf8())).0);
    fn capc_file_create_directory(fs: Value, path: Str) = with(|p| p.create_directory(files(fs), &path.to_utf8()));
    fn capc_file_remove(fs: Value, path: Str) = with(|p| p.remove(files(fs), &path.to_utf8()));
    fn capc_file_rename(fs: Value, from: Str, to: Str) = with(|p| p.rename(files(fs), &from.to_utf8(), &to.to_utf8()));

    fn capc_net_failure(_: Value) -> Str = latest_failure();
    fn capc_net_only(net: Value, host: Str, port: i32) -> Value =
        Value::opaque(with(|p| Ok(p.only(network(net), &host.to_utf8(), port))).0);
    fn capc_net_connect(net: Value, host: Str, port: i32) -> Value =
        Value::opaque(with(|p| p.connect(network(net), &host.to_utf8(), port)).0);
    fn capc_net_start_connect(net: Value, host: Str, port: i32) -> Value =
        Value::opaque(with(|p| p.start_connect(network(net), &host.to_utf8(), port)).0);
    fn capc_net_listen(net: Value, host: Str, port: i32) -> Value =
        Value::opaque(with(|p| p.listen(network(net), &host.to_utf8(), port)).0);
    fn capc_socket_accept(listener: Value) -> Value = Value::opaque(with(|p| p.accept(handle(listener))).0);
    fn capc_socket_port(socket: Value) -> i32 = with(|p| p.port(handle(socket)));
    fn capc_socket_set_timeout(socket: Value, millis: i64) = with(|p| p.set_timeout(handle(socket), millis));
    fn capc_socket_close_output(socket: Value) = with(|p| p.close_output(handle(socket)));

    fn capc_process_failure(_: Value) -> Str = latest_failure();
    fn capc_process_run(_: Value, command: Str, input: Str) -> Value =
        Value::opaque(with(|p| p.run(&command.to_utf8(), &input.to_utf8())).0);
    fn capc_process_start(_: Value, command: Str, input: Str) -> Value =
        Value::opaque(with(|p| p.start_process(&command.to_utf8(), &input.to_utf8())).0);
    fn capc_process_status(result: Value) -> i32 = with(|p| Ok(p.ending(handle(result))?.0));
    fn capc_process_errors(result: Value) -> Str = with(|p| Ok(Str::new(p.ending(handle(result))?.1)));

    fn capc_handle_failure(_: Value) -> Str = latest_failure();
    fn capc_handle_has_more(from: Value) -> u32 = with(|p| p.has_more(handle(from))).into();
    fn capc_handle_read_line(from: Value) -> Str = with(|p| Ok(Str::new(&p.read_line(handle(from))?)));
    fn capc_handle_read_through_line_end(from: Value) -> Str =
        with(|p| Ok(Str::new(&p.read_through_line_end(handle(from))?)));
    fn capc_handle_set_encoding(from: Value, name: Str) = with(|p| p.set_encoding(handle(from), &name.to_utf8()));
    fn capc_handle_read_text(from: Value) -> Str = with(|p| Ok(Str::new(&p.read_text(handle(from))?)));
    fn capc_handle_read_bytes(from: Value, count: i32) -> Array =
        with(|p| p.read_bytes(handle(from), count).map(Array::from_bytes));
    fn capc_handle_write(to: Value, text: Str) -> u32 = with_utf8(text, |p, bytes| p.write(handle(to), bytes)).into();
    fn capc_handle_write_bytes(to: Value, bytes: Array) -> u32 = with(|p| p.write(handle(to), bytes.bytes())).into();
    fn capc_handle_flush(to: Value) -> u32 = with(|p| p.flush(handle(to))).into();
    fn capc_handle_close(stream: Value) = with(|p| p.close(handle(stream)));

    fn capc_handle_attempt(on: Value, need: i32) -> i32 = with(|p| p.attempt(handle(on), need.into()));
    fn capc_handle_give_up(on: Value, need: i32) = with(|p| p.give_up(handle(on), need.into()));
    fn capc_handle_queue(to: Value, text: Str) = with_utf8(text, |p, bytes| p.queue(handle(to), bytes));
    fn capc_handle_queue_bytes(to: Value, bytes: Array) = with(|p| p.queue(handle(to), bytes.bytes()));
    fn capc_wait_poll() = with(Platform::poll_waits);
    fn capc_wait_block() = with(Platform::block_on_waits);
    fn capc_wait_next() -> i32 = with(|p| Ok(p.next_due()));
    fn capc_wait_end(ticket: i32) -> u32 = with(|p| Ok(p.end_wait(Ticket(ticket)))).into();
}
