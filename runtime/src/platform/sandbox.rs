//! The second fence: Linux holds an executable to its grants, in case the compiler or the runtime fails to.
//!
//! No one mechanism covers everything, so there are three, and each is in place before any compiled code runs:
//!
//! ```text
//!     --allow Console,FileSystem=data:ro
//!
//!     inheritance   wipes the environment, closes descriptors above 2, and drops the powers of root
//!     landlock      only what lies under `data` can be opened, and only to read
//!     seccomp       there is no `socket`, `execve`, `chmod`, `ptrace` …, nor any call that is not on a list
//! ```
//!
//! None of them can be undone, and children inherit them all.

mod calls;
mod filter;
mod inheritance;
mod landlock;
mod paths;
mod seccomp;

use super::failure::{Attempt, Failure, retry};
use super::grants::Grants;
use super::limits::{Limits, LookUp, look_up_host, no_look_up};
use crate::abi::Confinement;
use crate::{os, sys};
use alloc::format;
use alloc::string::String;
use core::ffi::c_long;
use landlock::{Ruleset, Version};

const USAGE_STATUS: i32 = 2;

/// Only an executable that was built with grants refers to this or the next, so the linker leaves all of it out of others.
#[unsafe(no_mangle)]
extern "C" fn capc_confine(confinement: &Confinement) {
    confine_or_exit(confinement, no_look_up);
}

#[unsafe(no_mangle)]
extern "C" fn capc_confine_with_hosts(confinement: &Confinement) {
    confine_or_exit(confinement, look_up_host);
}

fn confine_or_exit(confinement: &Confinement, look_up: LookUp) {
    // SAFETY: the compiler has put that many bytes there.
    let text = unsafe { core::slice::from_raw_parts(confinement.grants, confinement.grants_size) };
    let grants = str::from_utf8(text).ok().and_then(Grants::from_text);
    let grants = grants.ok_or_else(|| String::from("the executable's grants are damaged"));
    if let Err(message) = grants.and_then(|grants| confine(&grants, look_up)) {
        os::report(&format!("error: {message}\n"));
        sys::_exit(USAGE_STATUS);
    }
}

/// Puts up both fences. The kernel is asked for as much as it can do, and only `--sandbox` insists on all.
fn confine(grants: &Grants, look_up: LookUp) -> Result<(), String> {
    inheritance::close_descriptors(grants);
    let limits = Limits::new(grants, look_up)?;
    let held = hold(grants, &limits);
    super::entry::impose(limits);
    match held {
        Err(cause) if grants.needs_sandbox => Err(format!(
            "`--sandbox` cannot have Linux hold this program to its authority: {cause}\n\
             help: without `--sandbox`, the grants are still enforced by the program's own runtime"
        )),
        _ => Ok(()),
    }
}

/// Goes on past a failure, and then gives the first.
fn hold(grants: &Grants, limits: &Limits) -> Result<(), String> {
    let refused = |what: &str, cause: Failure| format!("the kernel refuses {what} ({cause})");
    let unprivileged = inheritance::drop_privileges().map_err(|cause| refused("to drop its privileges", cause));
    let (offered, needed) = (Version::of_kernel(), Version::needed_for(grants));
    let restricted = restrict(offered, grants, limits);
    let enforced = restricted.clone().unwrap_or(Version::NONE);
    inheritance::wipe_variables(grants);
    let filtered = filter::install(&seccomp::rules(grants, enforced)).map_err(|cause| refused("seccomp", cause));
    unprivileged.and(filtered).and(match restricted {
        _ if enforced >= needed => Ok(()),
        Err(cause) => Err(refused("Landlock", cause)),
        Ok(_) => Err(format!("that takes {needed}, and this kernel has {offered}")),
    })
}

/// Gives the version of Landlock that is then in force.
fn restrict(version: Version, grants: &Grants, limits: &Limits) -> Attempt<Version> {
    let Some(ruleset) = Ruleset::new(version, grants)? else { return Ok(Version::NONE) };
    paths::allow_all(&ruleset, grants, limits)?;
    ruleset.enforce().map(|()| version)
}

/// Makes a system call for which the C libraries have no common function. Unused arguments are zero, as some demand.
///
/// # Safety
/// The arguments must be what the call expects.
unsafe fn call<const COUNT: usize>(number: c_long, given: [usize; COUNT]) -> Attempt<c_long> {
    let [a, b, c, d, e] = core::array::from_fn(|index| given.get(index).copied().unwrap_or(0));
    // SAFETY: the caller's promise.
    retry(|| unsafe { sys::syscall(number, a, b, c, d, e) })
}

fn address_of<T>(value: &T) -> usize {
    core::ptr::from_ref(value).expose_provenance()
}
