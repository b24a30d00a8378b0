//! What the platform needs of the C library and of 64-bit Linux.

use core::ffi::{c_char, c_int, c_long, c_uint, c_void};

pub const EPERM: c_int = 1;
pub const ENOENT: c_int = 2;
pub const EINTR: c_int = 4;
pub const EBADF: c_int = 9;
pub const EAGAIN: c_int = 11;
pub const EXDEV: c_int = 18;
pub const ENOTDIR: c_int = 20;
pub const EISDIR: c_int = 21;
pub const EINVAL: c_int = 22;
pub const EMFILE: c_int = 24;
pub const EPIPE: c_int = 32;
pub const ENOSYS: c_int = 38;
pub const ELOOP: c_int = 40;
pub const ECONNABORTED: c_int = 103;
pub const ETIMEDOUT: c_int = 110;
pub const EINPROGRESS: c_int = 115;

pub const O_RDONLY: c_int = 0;
pub const O_WRONLY: c_int = 1;
pub const O_CREAT: c_int = 0o100;
pub const O_NOCTTY: c_int = 0o400;
pub const O_TRUNC: c_int = 0o1000;
pub const O_APPEND: c_int = 0o2000;
pub const O_NONBLOCK: c_int = 0o4000;
pub const O_DIRECTORY: c_int = if cfg!(target_arch = "aarch64") { 0o40000 } else { 0o200000 };
pub const O_NOFOLLOW: c_int = O_DIRECTORY << 1;
pub const O_CLOEXEC: c_int = 0o2000000;
pub const O_PATH: c_int = 0o10000000;
pub const F_SETFL: c_int = 4;
pub const F_DUPFD_CLOEXEC: c_int = 1030;
pub const AT_FDCWD: c_int = -100;
pub const AT_REMOVEDIR: c_int = 0x200;
pub const AT_EMPTY_PATH: c_int = 0x1000;
pub const PATH_MAX: usize = 4096;
pub const STATX_BASIC_STATS: c_uint = 0x7ff;
pub const STATX_MNT_ID: c_uint = 0x1000;
pub const S_IFMT: u16 = 0o170000;
pub const S_IFDIR: u16 = 0o040000;
pub const S_IFREG: u16 = 0o100000;
pub const S_IFLNK: u16 = 0o120000;
pub const SYS_OPENAT2: c_long = 437;
pub const RESOLVE_NO_MAGICLINKS: u64 = 2;
pub const RESOLVE_BENEATH: u64 = 8;
pub const RLIMIT_NOFILE: c_int = 7;

pub const POLLIN: i16 = 1;
pub const POLLOUT: i16 = 4;
pub const CLOCK_REALTIME: c_int = 0;
pub const CLOCK_MONOTONIC: c_int = 1;

pub const SIGPIPE: c_int = 13;
pub const SIGCHLD: c_int = 17;
pub const SIGXFSZ: c_int = 25;
pub const SIG_DFL: usize = 0;
pub const SIG_IGN: usize = 1;
pub const POSIX_SPAWN_SETSIGDEF: i16 = 4;

pub const SOCK_STREAM: c_int = 1;
pub const SOL_SOCKET: c_int = 1;
pub const SO_REUSEADDR: c_int = 2;
pub const SO_ERROR: c_int = 4;
pub const SOMAXCONN: c_int = 4096;
pub const SHUT_WR: c_int = 1;
pub const IPPROTO_TCP: c_int = 6;
pub const TCP_NODELAY: c_int = 1;
pub const AI_NUMERICSERV: c_int = 0x400;
pub const EAI_SYSTEM: c_int = -11;

#[repr(C)]
#[derive(Default)]
pub struct Timespec {
    pub seconds: i64,
    pub nanos: i64,
}

#[repr(C)]
pub struct PollFd {
    pub fd: c_int,
    pub events: i16,
    pub ready: i16,
}

#[repr(C)]
pub struct OpenHow {
    pub flags: u64,
    pub mode: u64,
    pub resolve: u64,
}

#[repr(C)]
#[derive(Default)]
pub struct Statx {
    _before_mode: [u32; 7],
    pub mode: u16,
    pub inode: u64,
    pub size: u64,
    _before_device: [u64; 11],
    pub device: [u32; 2],
    pub mount: u64,
    _rest: [u64; 13],
}

const _: () = assert!(size_of::<Statx>() == 256);

#[repr(C)]
pub struct Dirent {
    _position: [u64; 2],
    _length_and_type: [u8; 3],
    pub name: [c_char; 0],
}

#[repr(C)]
#[derive(Default)]
pub struct AddrInfo {
    pub flags: c_int,
    pub family: c_int,
    pub socket_type: c_int,
    pub protocol: c_int,
    pub address_length: u32,
    pub address: *const c_void,
    pub canonical_name: *const c_char,
    pub next: *const AddrInfo,
}

/// Room for a `posix_spawnattr_t`, a `posix_spawn_file_actions_t`, a `sigset_t` or a `sockaddr_storage`.
#[repr(C, align(8))]
pub struct Opaque(pub [u8; 512]);

impl Opaque {
    pub const ZERO: Opaque = Opaque([0; 512]);
}

unsafe extern "C" {
    pub static environ: *const *const c_char;
    pub safe fn __errno_location() -> *mut c_int;
    pub safe fn strerror(code: c_int) -> *const c_char;
    pub fn memchr(bytes: *const u8, byte: c_int, length: usize) -> *const u8;
    pub fn syscall(number: c_long, ...) -> c_long;
    pub fn signal(number: c_int, handler: usize) -> usize;

    pub fn read(fd: c_int, bytes: *mut u8, length: usize) -> isize;
    pub fn write(fd: c_int, bytes: *const u8, length: usize) -> isize;
    pub fn close(fd: c_int) -> c_int;
    pub fn poll(fds: *mut PollFd, count: usize, millis: c_int) -> c_int;
    pub fn fcntl(fd: c_int, command: c_int, ...) -> c_int;
    pub safe fn isatty(fd: c_int) -> c_int;
    pub safe fn getrlimit(resource: c_int, limits: &mut [u64; 2]) -> c_int;
    pub safe fn setrlimit(resource: c_int, limits: &[u64; 2]) -> c_int;

    pub fn getenv(name: *const c_char) -> *const c_char;
    pub safe fn clock_gettime(clock: c_int, time: &mut Timespec) -> c_int;
    pub safe fn nanosleep(time: &Timespec, left: &mut Timespec) -> c_int;
    pub fn getrandom(bytes: *mut u8, length: usize, flags: c_uint) -> isize;

    pub fn openat(folder: c_int, path: *const c_char, flags: c_int, ...) -> c_int;
    pub fn statx(folder: c_int, path: *const c_char, flags: c_int, mask: c_uint, status: &mut Statx) -> c_int;
    pub fn readlinkat(folder: c_int, path: *const c_char, bytes: *mut u8, length: usize) -> isize;
    pub fn mkdirat(folder: c_int, path: *const c_char, mode: c_uint) -> c_int;
    pub fn unlinkat(folder: c_int, path: *const c_char, flags: c_int) -> c_int;
    pub fn renameat(from_folder: c_int, from: *const c_char, to_folder: c_int, to: *const c_char) -> c_int;
    pub fn fdopendir(fd: c_int) -> *mut c_void;
    pub fn readdir(folder: *mut c_void) -> *const Dirent;
    pub fn closedir(folder: *mut c_void) -> c_int;

    pub fn getaddrinfo(
        host: *const c_char,
        port: *const c_char,
        hints: &AddrInfo,
        found: &mut *const AddrInfo,
    ) -> c_int;
    pub fn freeaddrinfo(found: *const AddrInfo);
    pub safe fn gai_strerror(code: c_int) -> *const c_char;
    pub safe fn socket(family: c_int, socket_type: c_int, protocol: c_int) -> c_int;
    pub fn connect(fd: c_int, address: *const c_void, length: u32) -> c_int;
    pub fn bind(fd: c_int, address: *const c_void, length: u32) -> c_int;
    pub safe fn listen(fd: c_int, backlog: c_int) -> c_int;
    pub fn accept4(fd: c_int, address: *mut c_void, length: *mut u32, flags: c_int) -> c_int;
    pub safe fn shutdown(fd: c_int, how: c_int) -> c_int;
    pub fn getsockname(fd: c_int, address: &mut Opaque, length: &mut u32) -> c_int;
    pub fn getsockopt(fd: c_int, level: c_int, name: c_int, value: &mut c_int, length: &mut u32) -> c_int;
    pub fn setsockopt(fd: c_int, level: c_int, name: c_int, value: &c_int, length: u32) -> c_int;

    pub safe fn pipe2(ends: &mut [c_int; 2], flags: c_int) -> c_int;
    pub safe fn waitpid(child: c_int, status: &mut c_int, options: c_int) -> c_int;
    pub safe fn sigaddset(set: &mut Opaque, signal: c_int) -> c_int;
    pub fn posix_spawn_file_actions_init(actions: &mut Opaque) -> c_int;
    pub fn posix_spawn_file_actions_adddup2(actions: &mut Opaque, fd: c_int, target: c_int) -> c_int;
    pub fn posix_spawn_file_actions_destroy(actions: &mut Opaque) -> c_int;
    pub fn posix_spawnattr_init(attributes: &mut Opaque) -> c_int;
    pub fn posix_spawnattr_setflags(attributes: &mut Opaque, flags: i16) -> c_int;
    pub fn posix_spawnattr_setsigdefault(attributes: &mut Opaque, signals: &Opaque) -> c_int;
    pub fn posix_spawnattr_destroy(attributes: &mut Opaque) -> c_int;
    pub fn posix_spawnp(
        child: &mut c_int,
        program: *const c_char,
        actions: &Opaque,
        attributes: &Opaque,
        args: *const *const c_char,
        variables: *const *const c_char,
    ) -> c_int;
}
