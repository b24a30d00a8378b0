//! Gives up what the process was started with and is not granted. No filter could hide these from it.

use super::{address_of, call};
use crate::platform::failure::Attempt;
use crate::platform::grants::Grants;
use crate::platform::limits::{environment, lists};
use crate::sys::{self, sandbox as linux};
use core::ffi::{c_int, c_uint};

/// `CAP_CHOWN`, `CAP_DAC_OVERRIDE`, `CAP_DAC_READ_SEARCH` and `CAP_FOWNER`, with which root uses the granted files, and
/// `CAP_NET_BIND_SERVICE`, for a granted port below 1024.
const KEPT_CAPABILITIES: u32 = 0b1111 | 1 << 10;
const CAPABILITY_VERSION_3: u32 = 0x2008_0522;
/// Without `close_range`, each number takes a call.
const MOST_CLOSED_SINGLY: u64 = 1 << 16;

/// Standard error stays open for panics. A program that reaches all files keeps the rest too, as `/dev/fd/N`.
pub fn close_descriptors(grants: &Grants) {
    if grants.reaches_all_files() {
        return;
    }
    // SAFETY: the runtime owns no descriptor yet, and without a `Console` never uses the first two.
    unsafe {
        if !grants.has_console {
            sys::close(0);
            sys::close(1);
        }
        if call(linux::SYS_close_range, [3, c_uint::MAX as usize]).is_err() {
            let mut limits = [0; 2];
            sys::getrlimit(sys::RLIMIT_NOFILE, &mut limits);
            (3..limits[0].min(MOST_CLOSED_SINGLY)).for_each(|fd| _ = sys::close(fd as c_int));
        }
    }
}

/// Overwrites the other variables where the kernel put them. An entry of zeros is an empty string, which names nothing.
/// A program that may run any other keeps `PATH` to look for them.
pub fn wipe_variables(grants: &Grants) {
    let is_kept = |name: &[u8]| lists(&grants.variables, name) || name == b"PATH" && grants.programs.is_all();
    for entry in environment().filter(|entry| !is_kept(entry.name())) {
        // SAFETY: the entry is in the first stack, which is writable, and nothing refers to it.
        unsafe { entry.0.cast_mut().write_bytes(0, entry.text().len()) };
    }
}

/// After this, neither being root nor running a set-user-ID program gives any special power.
pub fn drop_privileges() -> Attempt<()> {
    let mut header = [CAPABILITY_VERSION_3, 0];
    // The effective, permitted and inheritable sets: first their low halves, and then their high ones.
    let mut sets = [[0_u32; 3]; 2];
    // SAFETY: the header and the sets are laid out as that version says.
    unsafe {
        call(linux::SYS_prctl, [linux::PR_SET_NO_NEW_PRIVS as usize, 1])?;
        call(linux::SYS_capget, [(&raw mut header).expose_provenance(), (&raw mut sets).expose_provenance()])?;
        let kept = [sets[0].map(|set| set & KEPT_CAPABILITIES), [0; 3]];
        if kept != sets {
            call(linux::SYS_capset, [address_of(&header), address_of(&kept)])?;
        }
    }
    Ok(())
}
