//! Structures. A field whose name starts with `_` stands for those that the runtime does not use.

use core::ffi::{c_char, c_int, c_void};

#[repr(C)]
#[derive(Default)]
pub struct Timespec {
    pub seconds: i64,
    pub nanos: i64,
}

impl Timespec {
    pub fn from_nanos(nanos: i64) -> Timespec {
        Timespec { seconds: nanos / 1_000_000_000, nanos: nanos % 1_000_000_000 }
    }
}

#[repr(C)]
#[cfg_attr(target_arch = "x86_64", repr(packed))]
#[derive(Clone, Copy)]
pub struct EpollEvent {
    pub events: u32,
    pub data: u64,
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
    _before_changed: [u64; 6],
    pub changed: [u64; 2],
    _before_device: [u64; 3],
    pub device: [u32; 2],
    pub mount: u64,
    _rest: [u64; 13],
}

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

/// Room for a `posix_spawnattr_t`, a `posix_spawn_file_actions_t`, a `sockaddr_storage` or a `statfs`.
#[repr(C, align(8))]
pub struct Opaque(pub [u8; 512]);

impl Opaque {
    pub const ZERO: Opaque = Opaque([0; 512]);
}

/// The soft limit, and then the hard one.
pub type Limits = [u64; 2];

#[repr(C)]
#[derive(Default)]
pub struct SignalSet([u64; 16]);

impl SignalSet {
    pub fn of(signals: &[c_int]) -> SignalSet {
        let mut set = SignalSet::default();
        signals.iter().for_each(|&signal| _ = super::sigaddset(&mut set, signal));
        set
    }
}

#[repr(C)]
#[derive(Default)]
pub struct SignalAction {
    pub handler: usize,
    pub mask: SignalSet,
    pub flags: c_int,
    pub _restorer: usize,
}

#[repr(C)]
pub struct SignalStack {
    pub base: usize,
    pub flags: c_int,
    pub size: usize,
}

/// The start of `siginfo_t`, for a bad memory access.
#[repr(C)]
pub struct Fault {
    _numbers: [c_int; 4],
    pub address: usize,
}

/// The start of `ucontext_t`.
#[repr(C)]
pub struct SignalContext {
    _before: [usize; if cfg!(target_arch = "aarch64") { 52 } else { 15 }],
    pub frame_pointer: usize,
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::mem::{offset_of, zeroed};

    /// Asserts that each pair of fields has the same place and size.
    macro_rules! assert_fields {
        ($ours:ty, $theirs:ty: $($our:ident = $their:ident),*) => {$({
            fn size_of_field<S, F>(_: fn(&S) -> &F) -> usize {
                size_of::<F>()
            }
            let ours = (offset_of!($ours, $our), size_of_field(|whole: &$ours| &whole.$our));
            let theirs = (offset_of!($theirs, $their), size_of_field(|whole: &$theirs| &whole.$their));
            assert_eq!(ours, theirs, stringify!($their));
        })*};
    }

    macro_rules! assert_layout {
        ($ours:ty, $theirs:ty: $($fields:tt)*) => {
            assert_eq!(Layout::new::<$ours>(), Layout::new::<$theirs>(), stringify!($theirs));
            assert_fields!($ours, $theirs: $($fields)*);
        };
    }

    #[test]
    fn structures_are_those_of_the_libc_crate() {
        use std::alloc::Layout;
        assert_layout!(Timespec, libc::timespec: seconds = tv_sec, nanos = tv_nsec);
        assert_layout!(PollFd, libc::pollfd: fd = fd, events = events, ready = revents);
        assert_layout!(EpollEvent, libc::epoll_event:);
        assert_eq!(offset_of!(EpollEvent, data), offset_of!(libc::epoll_event, u64));
        assert_layout!(OpenHow, libc::open_how: flags = flags, mode = mode, resolve = resolve);
        assert_layout!(Statx, libc::statx: mode = stx_mode, inode = stx_ino, size = stx_size, mount = stx_mnt_id);
        assert_layout!(AddrInfo, libc::addrinfo:
            flags = ai_flags, family = ai_family, socket_type = ai_socktype, protocol = ai_protocol,
            address_length = ai_addrlen, address = ai_addr, canonical_name = ai_canonname, next = ai_next);
        assert_layout!(Limits, libc::rlimit:);
        assert_layout!(SignalSet, libc::sigset_t:);
        assert_layout!(SignalAction, libc::sigaction: handler = sa_sigaction, mask = sa_mask, flags = sa_flags);
        assert_layout!(SignalStack, libc::stack_t: base = ss_sp, flags = ss_flags, size = ss_size);
        assert_eq!(offset_of!(Statx, device), offset_of!(libc::statx, stx_dev_major));
        assert_eq!(offset_of!(Statx, changed), offset_of!(libc::statx, stx_ctime));
        assert_eq!(offset_of!(Dirent, name), offset_of!(libc::dirent, d_name));
        for opaque in [
            Layout::new::<libc::posix_spawnattr_t>(),
            Layout::new::<libc::posix_spawn_file_actions_t>(),
            Layout::new::<libc::sockaddr_storage>(),
            Layout::new::<libc::statfs>(),
        ] {
            assert!(opaque.size() <= size_of::<Opaque>() && opaque.align() <= align_of::<Opaque>());
        }
    }

    #[test]
    fn a_fault_is_read_as_the_libc_crate_reads_it() {
        let (mut info, mut context): (libc::siginfo_t, libc::ucontext_t) = unsafe { zeroed() };
        #[cfg(target_arch = "x86_64")]
        let frame_pointer = &mut context.uc_mcontext.gregs[libc::REG_RBP as usize];
        #[cfg(target_arch = "aarch64")]
        let frame_pointer = &mut context.uc_mcontext.regs[29];
        *frame_pointer = 7;
        unsafe {
            (*(&raw mut info).cast::<Fault>()).address = 9;
            assert_eq!((info.si_addr().addr(), (*(&raw const context).cast::<SignalContext>()).frame_pointer), (9, 7));
        }
    }
}
