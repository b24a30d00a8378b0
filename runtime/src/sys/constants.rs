//! Numbers, under their names in C.

#![allow(non_upper_case_globals, reason = "C spells system calls in lower case")]

use core::ffi::{c_int, c_long, c_uint};

pub const IS_AARCH64: bool = cfg!(target_arch = "aarch64");

macro_rules! constants {
    ($($name:ident: $ty:ty = $value:expr;)*) => {
        $(pub const $name: $ty = $value;)*

        #[test]
        #[allow(clippy::unnecessary_cast, reason = "the types differ, and only the numbers must agree")]
        fn constants_are_those_of_the_libc_crate() {
            $(assert_eq!($name as i64, libc::$name as i64, stringify!($name));)*
        }
    };
}
pub(super) use constants;

constants! {
    EPERM: c_int = 1;
    ENOENT: c_int = 2;
    EINTR: c_int = 4;
    EBADF: c_int = 9;
    EAGAIN: c_int = 11;
    EXDEV: c_int = 18;
    ENOTDIR: c_int = 20;
    EISDIR: c_int = 21;
    EINVAL: c_int = 22;
    EMFILE: c_int = 24;
    EPIPE: c_int = 32;
    ENOSYS: c_int = 38;
    ELOOP: c_int = 40;
    ECONNABORTED: c_int = 103;
    ETIMEDOUT: c_int = 110;
    EINPROGRESS: c_int = 115;

    O_RDONLY: c_int = 0;
    O_WRONLY: c_int = 1;
    O_CREAT: c_int = 0o100;
    O_NOCTTY: c_int = 0o400;
    O_TRUNC: c_int = 0o1000;
    O_APPEND: c_int = 0o2000;
    O_NONBLOCK: c_int = 0o4000;
    O_DIRECTORY: c_int = if IS_AARCH64 { 0o40000 } else { 0o200000 };
    O_NOFOLLOW: c_int = O_DIRECTORY << 1;
    O_CLOEXEC: c_int = 0o2000000;
    O_PATH: c_int = 0o10000000;
    F_SETFL: c_int = 4;
    F_DUPFD_CLOEXEC: c_int = 1030;
    AT_FDCWD: c_int = -100;
    AT_REMOVEDIR: c_int = 0x200;
    AT_EMPTY_PATH: c_int = 0x1000;
    PATH_MAX: usize = 4096;
    STATX_BASIC_STATS: c_uint = 0x7ff;
    STATX_MNT_ID: c_uint = 0x1000;
    S_IFMT: u16 = 0o170000;
    S_IFDIR: u16 = 0o040000;
    S_IFLNK: u16 = 0o120000;
    SYS_gettid: c_long = if IS_AARCH64 { 178 } else { 186 };
    SYS_tgkill: c_long = if IS_AARCH64 { 131 } else { 234 };
    SYS_openat: c_long = if IS_AARCH64 { 56 } else { 257 };
    SYS_statx: c_long = if IS_AARCH64 { 291 } else { 332 };
    SYS_openat2: c_long = 437;
    RESOLVE_NO_MAGICLINKS: u64 = 2;
    RESOLVE_BENEATH: u64 = 8;

    RLIMIT_DATA: c_int = 2;
    RLIMIT_NOFILE: c_int = 7;
    RLIMIT_AS: c_int = 9;
    _SC_PAGESIZE: c_int = 30;
    _SC_PHYS_PAGES: c_int = 85;

    PROT_NONE: c_int = 0;
    PROT_READ: c_int = 1;
    PROT_WRITE: c_int = 2;
    MAP_PRIVATE: c_int = 2;
    MAP_ANONYMOUS: c_int = 0x20;
    MAP_NORESERVE: c_int = 0x4000;
    MAP_FAILED: *mut u8 = usize::MAX as *mut u8;
    MADV_DONTNEED: c_int = 4;
    MADV_HUGEPAGE: c_int = 14;
    MADV_NOHUGEPAGE: c_int = 15;

    POLLIN: i16 = 1;
    POLLOUT: i16 = 4;
    POLLERR: i16 = 8;
    POLLHUP: i16 = 16;
    EPOLLIN: c_int = 1;
    EPOLLOUT: c_int = 4;
    EPOLLET: c_int = c_int::MIN;
    EPOLL_CTL_ADD: c_int = 1;
    CLOCK_REALTIME: c_int = 0;
    CLOCK_MONOTONIC: c_int = 1;

    SIGHUP: c_int = 1;
    SIGINT: c_int = 2;
    SIGKILL: c_int = 9;
    SIGSEGV: c_int = 11;
    SIGPIPE: c_int = 13;
    SIGALRM: c_int = 14;
    SIGTERM: c_int = 15;
    SIGCHLD: c_int = 17;
    SIGXFSZ: c_int = 25;
    SIG_DFL: usize = 0;
    SIG_IGN: usize = 1;
    SIG_UNBLOCK: c_int = 1;
    SA_SIGINFO: c_int = 4;
    SA_ONSTACK: c_int = 0x0800_0000;
    SA_RESETHAND: c_int = c_int::MIN;
    POSIX_SPAWN_SETSIGDEF: i16 = 4;
    WNOHANG: c_int = 1;

    SOCK_STREAM: c_int = 1;
    SOL_SOCKET: c_int = 1;
    SO_REUSEADDR: c_int = 2;
    SO_ERROR: c_int = 4;
    SOMAXCONN: c_int = 4096;
    SHUT_WR: c_int = 1;
    IPPROTO_TCP: c_int = 6;
    TCP_NODELAY: c_int = 1;
    AI_NUMERICSERV: c_int = 0x400;
    EAI_SYSTEM: c_int = -11;
}
