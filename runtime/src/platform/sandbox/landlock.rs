//! Landlock, which limits the files that can be opened, changed or run, and the TCP ports that can be used.

use super::{address_of, call};
use crate::platform::descriptor::Descriptor;
use crate::platform::failure::Attempt;
use crate::platform::grants::Grants;
use crate::sys::{self, sandbox as linux};
use core::ffi::c_int;
use core::fmt;

pub type Rights = u64;

pub const EXECUTE: Rights = 1;
pub const WRITE_FILE: Rights = 1 << 1;
const READ_FILE: Rights = 1 << 2;
const READ_DIR: Rights = 1 << 3;
/// Removing a file or a folder, and making each of the seven kinds of file.
const CHANGE_DIR: Rights = 0x1ff << 4;
const REFER: Rights = 1 << 13;
const TRUNCATE: Rights = 1 << 14;
const IOCTL_DEV: Rights = 1 << 15;

pub const READ: Rights = READ_FILE | READ_DIR;
pub const CHANGE: Rights = WRITE_FILE | CHANGE_DIR | REFER | TRUNCATE | IOCTL_DEV;
/// A rule for a file that is no folder may have only these.
const OF_A_FILE: Rights = EXECUTE | WRITE_FILE | READ_FILE | TRUNCATE | IOCTL_DEV;

const BIND_AND_CONNECT: Rights = 0b11;
const ABSTRACT_SOCKETS_AND_SIGNALS: u64 = 0b11;
const ASK_FOR_VERSION: usize = 1;
const PATH_RULE: usize = 1;
const PORT_RULE: usize = 2;

/// A version of Landlock's interface. The constants name what each was the first to control.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(u32);

impl Version {
    pub const NONE: Version = Version(0);
    const FILES: Version = Version(1);
    /// Before it, no file can move to another folder.
    const MOVES: Version = Version(2);
    pub const TRUNCATION: Version = Version(3);
    const PORTS: Version = Version(4);
    const DEVICES: Version = Version(5);
    const SIGNALS: Version = Version(6);

    pub fn of_kernel() -> Version {
        // SAFETY: this form of the call takes no attributes.
        Version(unsafe { call(linux::SYS_landlock_create_ruleset, [0, 0, ASK_FOR_VERSION]) }.unwrap_or(0) as u32)
    }

    /// The first that controls the files and the ports of these grants.
    pub fn needed_for(grants: &Grants) -> Version {
        if !grants.endpoints.listed().is_empty() {
            Version::PORTS
        } else if grants.can_change_files() {
            Version::MOVES
        } else if grants.opens_files() {
            Version::FILES
        } else {
            Version::NONE
        }
    }

    fn known_rights(self) -> Rights {
        let later = [(Version::MOVES, REFER), (Version::TRUNCATION, TRUNCATE), (Version::DEVICES, IOCTL_DEV)];
        later.iter().filter(|(since, _)| self < *since).fold(EXECUTE | READ | CHANGE, |all, (_, right)| all & !right)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0 => f.write_str("no Landlock"),
            number @ 1..=4 => {
                write!(f, "Landlock {number} (Linux {})", ["5.13", "5.19", "6.2", "6.7"][number as usize - 1])
            }
            number => write!(f, "Landlock {number}"),
        }
    }
}

/// What a ruleset controls. An older kernel accepts the fields that it does not know if they are zero.
#[repr(C)]
struct Controlled {
    files: Rights,
    ports: Rights,
    scopes: u64,
}

#[repr(C, packed)]
struct PathRule {
    rights: Rights,
    descriptor: c_int,
}

#[repr(C)]
struct PortRule {
    rights: Rights,
    port: u64,
}

/// Rules that are not yet in force.
pub struct Ruleset {
    descriptor: Descriptor,
    version: Version,
}

impl Ruleset {
    /// There is none if the kernel has no Landlock, or only one that would refuse a granted `rename`.
    pub fn new(version: Version, grants: &Grants) -> Attempt<Option<Ruleset>> {
        if version < if grants.can_change_files() { Version::MOVES } else { Version::FILES } {
            return Ok(None);
        }
        let controls_ports = version >= Version::PORTS && !grants.endpoints.is_all();
        let controlled = Controlled {
            files: version.known_rights(),
            ports: if controls_ports { BIND_AND_CONNECT } else { 0 },
            scopes: if version >= Version::SIGNALS { ABSTRACT_SOCKETS_AND_SIGNALS } else { 0 },
        };
        // SAFETY: the size is that of the attributes.
        let raw =
            unsafe { call(linux::SYS_landlock_create_ruleset, [address_of(&controlled), size_of::<Controlled>()]) };
        let ruleset = Ruleset { descriptor: Descriptor::adopt(raw? as c_int)?, version };
        if controls_ports {
            for endpoint in grants.endpoints.listed() {
                ruleset.add(PORT_RULE, &PortRule { rights: BIND_AND_CONNECT, port: endpoint.port.into() })?;
            }
        }
        Ok(Some(ruleset))
    }

    /// Gives rights to a file, or to all that lies under a folder.
    pub fn allow(&self, file: &Descriptor, rights: Rights) -> Attempt<()> {
        let is_folder = file.status()?.mode & sys::S_IFMT == sys::S_IFDIR;
        let rights = self.version.known_rights() & if is_folder { rights } else { rights & OF_A_FILE };
        self.add(PATH_RULE, &PathRule { rights, descriptor: file.raw })
    }

    fn add<R>(&self, kind: usize, rule: &R) -> Attempt<()> {
        // SAFETY: both callers pass the structure that goes with the kind.
        unsafe { call(linux::SYS_landlock_add_rule, [self.descriptor.raw as usize, kind, address_of(rule)]) }.map(drop)
    }

    pub fn enforce(self) -> Attempt<()> {
        // SAFETY: the call takes a descriptor.
        unsafe { call(linux::SYS_landlock_restrict_self, [self.descriptor.raw as usize]) }.map(drop)
    }
}
