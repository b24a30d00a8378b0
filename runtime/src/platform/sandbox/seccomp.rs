//! The system calls that each grant needs. Landlock judges the paths and ports that they name.

use super::calls::{self, Call};
use super::filter::Rule;
use super::landlock::Version;
use crate::platform::grants::Grants;
use crate::sys::{self, sandbox as linux};
use alloc::vec::Vec;

/// Not `F_SETOWN` or `F_SETLEASE`, which reach other processes.
const FILE_CONTROLS: [i32; 6] =
    [linux::F_DUPFD, linux::F_GETFD, linux::F_SETFD, linux::F_GETFL, sys::F_SETFL, sys::F_DUPFD_CLOEXEC];
const LOCKS: [i32; 6] =
    [linux::F_GETLK, linux::F_SETLK, linux::F_SETLKW, linux::F_OFD_GETLK, linux::F_OFD_SETLK, linux::F_OFD_SETLKW];
/// Above all not `TIOCSTI`, which types into the user's shell.
const DEVICE_CONTROLS: [u32; 8] = [
    linux::TCGETS,
    linux::TCGETS2,
    linux::TIOCGWINSZ,
    linux::TIOCGPGRP,
    linux::FIONREAD,
    linux::FIONBIO,
    linux::FIOCLEX,
    linux::FIONCLEX,
];
const NEW_NAMESPACES: i32 = linux::CLONE_NEWNS
    | linux::CLONE_NEWCGROUP
    | linux::CLONE_NEWUTS
    | linux::CLONE_NEWIPC
    | linux::CLONE_NEWUSER
    | linux::CLONE_NEWPID
    | linux::CLONE_NEWNET;
/// The bits of a socket's type that are no flags.
const SOCKET_KIND: i32 = 0xf;

/// `landlock` is the version that is in force.
pub fn rules(grants: &Grants, landlock: Version) -> Vec<Rule> {
    let mut list = List(Vec::new());
    list.add_basics();
    if grants.opens_files() {
        list.add_opening(grants, landlock);
    }
    if grants.can_change_files() {
        list.add_all(calls::CHANGING_FILES);
    }
    if !grants.endpoints.is_empty() {
        list.add_network(grants);
    }
    if !grants.programs.is_empty() {
        list.add_children(grants, landlock);
    }
    list.0
}

struct List(Vec<Rule>);

impl List {
    fn add(&mut self, rule: Rule) {
        self.0.push(rule);
    }

    fn add_all(&mut self, calls: &[Call]) {
        self.0.extend(calls.iter().copied().map(Rule::of));
    }

    fn add_commands(&mut self, call: Call, commands: &[i32]) {
        self.0.extend(commands.iter().map(|&command| Rule::of(call).with(1, command)));
    }

    fn add_basics(&mut self) {
        self.add_all(calls::COMPUTING);
        self.add_commands(calls::SYS_fcntl, &FILE_CONTROLS);
        self.add_commands(calls::SYS_ioctl, &DEVICE_CONTROLS.map(u32::cast_signed));
        self.add(Rule::of(calls::SYS_prlimit64).with(0, 0));
        self.0.extend(calls::SIGNALLING.iter().map(|&call| Rule::of(call).with(0, sys::getpid())));
    }

    fn add_opening(&mut self, grants: &Grants, landlock: Version) {
        self.add_all(calls::READING_FILES);
        if landlock >= Version::TRUNCATION {
            return self.add_all(&[calls::SYS_open, calls::SYS_openat, calls::SYS_openat2]);
        }
        // Opening a file to read can empty it too. A filter cannot see the flags of `openat2`, so that is left out.
        for (call, flags) in [(calls::SYS_open, 1), (calls::SYS_openat, 2)] {
            self.add(Rule::of(call).with_bits(flags, linux::O_ACCMODE | sys::O_CREAT | sys::O_TRUNC, sys::O_RDONLY));
            if grants.can_change_files() || !grants.programs.is_empty() {
                self.add(Rule::of(call).with_bits(flags, sys::O_TRUNC, 0));
                self.add(Rule::of(call).with_bits(flags, linux::O_ACCMODE, sys::O_WRONLY));
                self.add(Rule::of(call).with_bits(flags, linux::O_ACCMODE, linux::O_RDWR));
            }
        }
    }

    /// Landlock judges only plain TCP, so no other protocol may stand in for it.
    fn add_network(&mut self, grants: &Grants) {
        self.add_all(calls::CONNECTING);
        self.add_using_sockets();
        for family in [linux::AF_INET, linux::AF_INET6] {
            let socket = |kind| Rule::of(calls::SYS_socket).with(0, family).with_bits(1, SOCKET_KIND, kind);
            self.0.extend([0, sys::IPPROTO_TCP].map(|protocol| socket(sys::SOCK_STREAM).with(2, protocol)));
            if grants.endpoints.is_all() {
                // For DNS.
                self.0.extend([0, linux::IPPROTO_UDP].map(|protocol| socket(linux::SOCK_DGRAM).with(2, protocol)));
            }
        }
    }

    /// With `MSG_FASTOPEN`, sending connects, and Landlock does not see that.
    fn add_using_sockets(&mut self) {
        self.add_all(calls::USING_SOCKETS);
        for (call, flags) in [(calls::SYS_sendto, 3), (calls::SYS_sendmsg, 2), (calls::SYS_sendmmsg, 3)] {
            self.add(Rule::of(call).with_bits(flags, linux::MSG_FASTOPEN, 0));
        }
    }

    /// A child inherits the filter, so this is what ordinary programs need.
    fn add_children(&mut self, grants: &Grants, landlock: Version) {
        self.add_all(calls::BEING_A_PROGRAM);
        self.add_all(calls::CONFINING);
        self.add_commands(calls::SYS_fcntl, &LOCKS);
        self.add(Rule::of(calls::SYS_clone).with_bits(0, NEW_NAMESPACES, 0));
        // One of a pair of datagram sockets could send to any other.
        self.add(Rule::of(calls::SYS_socketpair).with(0, linux::AF_UNIX).with_bits(1, SOCKET_KIND, sys::SOCK_STREAM));
        self.add_using_sockets();
        // A cancelled task kills its child. From its version 6, Landlock keeps signals from all other processes.
        self.add_all(calls::SIGNALLING);
        if grants.can_change_files() {
            self.add_all(calls::CHANGING_FILES_IN_OTHER_WAYS);
            for (call, mode) in [(calls::SYS_mknod, 1), (calls::SYS_mknodat, 2)] {
                self.add(Rule::of(call).with_bits(mode, sys::S_IFMT.into(), linux::S_IFIFO));
            }
            // `touch`: the present time, for a file that is open.
            self.add(Rule::of(calls::SYS_utimensat).with_null(1).with_null(2));
            if landlock >= Version::TRUNCATION {
                self.add(Rule::of(calls::SYS_truncate));
            }
            if grants.reaches_all_files() {
                self.add_all(calls::CHANGING_ATTRIBUTES);
            }
        }
    }
}
