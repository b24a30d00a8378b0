//! The first fence: what the capabilities that `main` receives stand for, once grants have narrowed them.
//!
//! Compiled code is the same with and without grants. It passes 0 for each of those capabilities, and every operation
//! that takes a path, an address, a program or a variable asks here first. All names are resolved once, at the start.

mod programs;

use super::Platform;
use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure, to_c_string};
use super::files::{FileSystem, is_in_proc};
use super::grants::{Endpoint, Extent, Files, Grants};
use super::net::{self, Address};
use crate::sys;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ffi::{CStr, c_char, c_int};
pub(super) use programs::{Program, search_path};

pub(super) struct Limits {
    pub files: FileSystem,
    /// The one that `files` is confined to.
    pub folder: Option<Descriptor>,
    hosts: Extent<Host>,
    pub programs: Extent<Program>,
    variables: Extent<String>,
    /// The granted variables, and then a null.
    pub child_environment: Vec<*const c_char>,
}

struct Host {
    endpoint: Endpoint,
    addresses: Attempt<Vec<Address>>,
}

pub(super) type LookUp = fn(&Endpoint) -> Attempt<Vec<Address>>;

pub(super) fn look_up_host(endpoint: &Endpoint) -> Attempt<Vec<Address>> {
    net::look_up(&endpoint.host, endpoint.port.into())
}

pub(super) fn no_look_up(_: &Endpoint) -> Attempt<Vec<Address>> {
    Ok(Vec::new())
}

impl Platform {
    /// Narrows the capabilities that `main` receives. The error names a granted folder or program that is missing.
    pub fn limit(&mut self, grants: &Grants) -> Result<(), String> {
        self.limits = Some(Box::new(Limits::new(grants, look_up_host)?));
        Ok(())
    }
}

/// Fails as [`Platform::limit`] would here and now.
pub fn check_grants(grants: &Grants) -> Result<(), String> {
    Limits::new(grants, no_look_up).map(drop)
}

impl Limits {
    /// A host that cannot be looked up is an error only for the connections to it.
    pub fn new(grants: &Grants, look_up: LookUp) -> Result<Limits, String> {
        let (files, folder) = match &grants.files {
            Some(granted) => open_files(granted)?,
            None => (FileSystem::default(), None),
        };
        let host = |endpoint: &Endpoint| Ok(Host { endpoint: endpoint.clone(), addresses: look_up(endpoint) });
        let program = |name: &String| {
            Program::find(name, grants).map_err(|cause| format!("cannot grant the program `{name}`: {cause}"))
        };
        let shown = environment().filter(|entry| lists(&grants.variables, entry.name()));
        Ok(Limits {
            files,
            folder,
            programs: resolve(&grants.programs, program)?,
            hosts: resolve(&grants.endpoints, host)?,
            variables: grants.variables.clone(),
            child_environment: shown.map(|entry| entry.0).chain([core::ptr::null()]).collect(),
        })
    }

    pub fn shows_variable(&self, name: &str) -> bool {
        lists(&self.variables, name.as_bytes())
    }

    pub fn permits_address(&self, host: &str, port: i32) -> bool {
        self.hosts.is_all() || self.addresses(host, port).is_some()
    }

    /// What a granted host's name meant at the start.
    pub fn addresses(&self, host: &str, port: i32) -> Option<&Attempt<Vec<Address>>> {
        let is_meant = |granted: &Endpoint| i32::from(granted.port) == port && granted.host.eq_ignore_ascii_case(host);
        self.hosts.listed().iter().find(|granted| is_meant(&granted.endpoint)).map(|granted| &granted.addresses)
    }

    /// The file to run for a program's name. If all are granted, that is the name itself.
    pub fn program<'a>(&'a self, name: &'a CStr) -> Attempt<&'a CStr> {
        let Extent::Only(granted) = &self.programs else { return Ok(name) };
        let exact = granted.iter().find(|program| program.name.as_bytes() == name.to_bytes());
        let program = exact.or_else(|| granted.iter().find(|program| program.is_also_called(name)));
        program.ok_or(Failure::Refused("Not a program that has been granted"))?.unchanged_path()
    }
}

fn open_files(granted: &Files) -> Result<(FileSystem, Option<Descriptor>), String> {
    let open = |path: &String| {
        let folder = open_raw(path.as_bytes(), sys::O_PATH | sys::O_DIRECTORY);
        folder.map_err(|cause| format!("cannot grant the folder `{path}`: {cause}"))
    };
    let folder = granted.folder.as_ref().map(open).transpose()?;
    let mut files = folder.as_ref().map_or(FileSystem(0), FileSystem::confined_to);
    if granted.is_read_only {
        files = files.read_only();
    }
    // `/proc` shows the environment and the memory of processes, so only a grant that names it gives it.
    if !folder.as_ref().is_some_and(|folder| is_in_proc(folder) == Ok(true)) {
        files = files.without_proc();
    }
    Ok((files, folder))
}

fn resolve<A, B>(extent: &Extent<A>, each: impl Fn(&A) -> Result<B, String>) -> Result<Extent<B>, String> {
    match extent {
        Extent::Only(items) => items.iter().map(each).collect::<Result<_, _>>().map(Extent::Only),
        Extent::All => Ok(Extent::All),
    }
}

pub(super) fn lists(variables: &Extent<String>, name: &[u8]) -> bool {
    variables.is_all() || variables.listed().iter().any(|granted| granted.as_bytes() == name)
}

/// Finds a file without opening its contents.
pub(super) fn locate(path: &[u8]) -> Attempt<Descriptor> {
    open_raw(path, sys::O_PATH)
}

/// A plain system call keeps `openat` out of the imports of a program that has no `FileSystem`.
fn open_raw(path: &[u8], flags: c_int) -> Attempt<Descriptor> {
    let (path, flags) = (to_c_string(path)?, flags | sys::O_CLOEXEC);
    // SAFETY: the path is a C string.
    Descriptor::open(|| unsafe { sys::syscall(sys::SYS_openat, sys::AT_FDCWD, path.as_ptr(), flags) as c_int })
}

/// An entry of the environment, `NAME=value`.
pub(super) struct Variable(pub *const c_char);

impl Variable {
    pub fn text(&self) -> &[u8] {
        // SAFETY: an entry is a C string.
        unsafe { CStr::from_ptr(self.0) }.to_bytes()
    }

    pub fn name(&self) -> &[u8] {
        self.text().split(|&byte| byte == b'=').next().unwrap_or_default()
    }
}

pub(super) fn environment() -> impl Iterator<Item = Variable> {
    // SAFETY: `environ` is null, or an array that a null ends. Nothing adds to the environment.
    let entry = |index| unsafe { if sys::environ.is_null() { core::ptr::null() } else { *sys::environ.add(index) } };
    (0..).map(entry).take_while(|entry| !entry.is_null()).map(Variable)
}
