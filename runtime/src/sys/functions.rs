//! Functions. One is `safe` if no arguments of these types can make it touch memory that it should not.

use super::types::{
    AddrInfo, Dirent, EpollEvent, Limits, Opaque, PollFd, SignalAction, SignalSet, SignalStack, Timespec,
};
use core::ffi::{c_char, c_int, c_long, c_uint, c_void};

macro_rules! functions {
    ($($safety:ident fn $name:ident($($param:ident: $ty:ty),*) $(with $more:tt)? $(-> $result:ty)?;)*) => {
        unsafe extern "C" {
            $(pub $safety fn $name($($param: $ty,)* $(_: $more)?) $(-> $result)?;)*
        }

        /// It compiles only if each function takes and gives its values as the `libc` crate's does.
        #[cfg(test)]
        #[allow(unused, reason = "the calls are only type-checked")]
        mod as_in_the_libc_crate {
            use super::{passing::alike, *};

            $(unsafe fn $name($($param: $ty),*) $(-> $result)? {
                unsafe { alike(libc::$name($(alike($param)),*)) }
            })*
        }
    };
}

unsafe extern "C" {
    pub static environ: *const *const c_char;
    pub safe fn _exit(status: c_int) -> !;
}

#[cfg(test)]
const _: [unsafe extern "C" fn(c_int) -> !; 2] = [_exit, libc::_exit];

functions! {
    safe fn __errno_location() -> *mut c_int;
    safe fn strerror(code: c_int) -> *const c_char;
    unsafe fn memchr(bytes: *const u8, byte: c_int, length: usize) -> *const u8;
    unsafe fn syscall(number: c_long) with ... -> c_long;

    unsafe fn read(fd: c_int, bytes: *mut u8, length: usize) -> isize;
    unsafe fn write(fd: c_int, bytes: *const u8, length: usize) -> isize;
    unsafe fn close(fd: c_int) -> c_int;
    unsafe fn poll(fds: *mut PollFd, count: usize, millis: c_int) -> c_int;
    safe fn epoll_create1(flags: c_int) -> c_int;
    safe fn epoll_ctl(epoll: c_int, operation: c_int, fd: c_int, event: &mut EpollEvent) -> c_int;
    unsafe fn epoll_wait(epoll: c_int, events: *mut EpollEvent, count: c_int, millis: c_int) -> c_int;
    unsafe fn fcntl(fd: c_int, command: c_int) with ... -> c_int;
    safe fn isatty(fd: c_int) -> c_int;
    safe fn getrlimit(resource: c_int, limits: &mut Limits) -> c_int;
    safe fn setrlimit(resource: c_int, limits: &Limits) -> c_int;

    unsafe fn getenv(name: *const c_char) -> *const c_char;
    safe fn clock_gettime(clock: c_int, time: &mut Timespec) -> c_int;
    safe fn nanosleep(time: &Timespec, left: &mut Timespec) -> c_int;
    unsafe fn getrandom(bytes: *mut u8, length: usize, flags: c_uint) -> isize;

    unsafe fn openat(folder: c_int, path: *const c_char, flags: c_int) with ... -> c_int;
    unsafe fn readlinkat(folder: c_int, path: *const c_char, bytes: *mut u8, length: usize) -> isize;
    unsafe fn mkdirat(folder: c_int, path: *const c_char, mode: c_uint) -> c_int;
    unsafe fn unlinkat(folder: c_int, path: *const c_char, flags: c_int) -> c_int;
    unsafe fn renameat(from_folder: c_int, from: *const c_char, to_folder: c_int, to: *const c_char) -> c_int;
    unsafe fn fdopendir(fd: c_int) -> *mut c_void;
    unsafe fn readdir(folder: *mut c_void) -> *const Dirent;
    unsafe fn closedir(folder: *mut c_void) -> c_int;

    unsafe fn getaddrinfo(
        host: *const c_char,
        port: *const c_char,
        hints: &AddrInfo,
        found: &mut *const AddrInfo
    ) -> c_int;
    unsafe fn freeaddrinfo(found: *const AddrInfo);
    safe fn gai_strerror(code: c_int) -> *const c_char;
    safe fn socket(family: c_int, socket_type: c_int, protocol: c_int) -> c_int;
    unsafe fn connect(fd: c_int, address: *const c_void, length: u32) -> c_int;
    unsafe fn bind(fd: c_int, address: *const c_void, length: u32) -> c_int;
    safe fn listen(fd: c_int, backlog: c_int) -> c_int;
    unsafe fn accept4(fd: c_int, address: *mut c_void, length: *mut u32, flags: c_int) -> c_int;
    safe fn shutdown(fd: c_int, how: c_int) -> c_int;
    unsafe fn getsockname(fd: c_int, address: &mut Opaque, length: &mut u32) -> c_int;
    unsafe fn getsockopt(fd: c_int, level: c_int, name: c_int, value: &mut c_int, length: &mut u32) -> c_int;
    unsafe fn setsockopt(fd: c_int, level: c_int, name: c_int, value: &c_int, length: u32) -> c_int;

    safe fn pipe2(ends: &mut [c_int; 2], flags: c_int) -> c_int;
    safe fn kill(child: c_int, signal: c_int) -> c_int;
    safe fn waitpid(child: c_int, status: &mut c_int, options: c_int) -> c_int;
    unsafe fn posix_spawn_file_actions_init(actions: &mut Opaque) -> c_int;
    unsafe fn posix_spawn_file_actions_adddup2(actions: &mut Opaque, fd: c_int, target: c_int) -> c_int;
    unsafe fn posix_spawn_file_actions_destroy(actions: &mut Opaque) -> c_int;
    unsafe fn posix_spawnattr_init(attributes: &mut Opaque) -> c_int;
    unsafe fn posix_spawnattr_setflags(attributes: &mut Opaque, flags: i16) -> c_int;
    unsafe fn posix_spawnattr_setsigdefault(attributes: &mut Opaque, signals: &SignalSet) -> c_int;
    unsafe fn posix_spawnattr_destroy(attributes: &mut Opaque) -> c_int;
    unsafe fn posix_spawnp(
        child: &mut c_int,
        program: *const c_char,
        actions: &Opaque,
        attributes: &Opaque,
        args: *const *const c_char,
        variables: *const *const c_char
    ) -> c_int;

    safe fn sysconf(name: c_int) -> c_long;
    unsafe fn malloc(size: usize) -> *mut u8;
    unsafe fn realloc(block: *mut u8, size: usize) -> *mut u8;
    unsafe fn free(block: *mut u8);
    unsafe fn mmap(address: *mut u8, size: usize, access: c_int, flags: c_int, fd: c_int, offset: i64) -> *mut u8;
    unsafe fn munmap(address: *mut u8, size: usize) -> c_int;
    unsafe fn mprotect(address: *mut u8, size: usize, access: c_int) -> c_int;
    unsafe fn madvise(address: *mut u8, size: usize, advice: c_int) -> c_int;

    unsafe fn signal(signal: c_int, handler: usize) -> usize;
    unsafe fn sigaction(signal: c_int, action: Option<&SignalAction>, old: Option<&mut SignalAction>) -> c_int;
    unsafe fn sigaltstack(stack: &SignalStack, old: Option<&mut SignalStack>) -> c_int;
    safe fn sigaddset(set: &mut SignalSet, signal: c_int) -> c_int;
    safe fn sigprocmask(how: c_int, set: &SignalSet, old: Option<&mut SignalSet>) -> c_int;
    safe fn alarm(seconds: c_uint) -> c_uint;
    safe fn raise(signal: c_int) -> c_int;
    safe fn getpid() -> c_int;
}

#[cfg(test)]
mod passing {
    /// How C passes a value: as a pointer, or as a number of some width.
    pub trait Passed {
        type As;
    }

    pub struct Pointer;
    pub struct Bytes<const COUNT: usize>;

    macro_rules! passed {
        (numbers: $($number:ty),*; pointers: $($pointer:ty),*) => {
            $(impl Passed for $number { type As = Bytes<{ size_of::<$number>() }>; })*
            $(impl<T> Passed for $pointer { type As = Pointer; })*
        };
    }

    passed! {
        numbers: (), i16, i32, u32, i64, u64, isize, usize;
        pointers: *const T, *mut T, &T, &mut T, Option<&T>, Option<&mut T>
    }

    pub fn alike<A: Passed, B: Passed<As = A::As>>(_: A) -> B {
        unreachable!("it is only type-checked")
    }
}
