//! The files that Landlock lets a program reach: those that are granted, and those that its other grants need.

use super::landlock::{CHANGE, EXECUTE, READ, Rights, Ruleset, WRITE_FILE};
use crate::platform::failure::Attempt;
use crate::platform::grants::Grants;
use crate::platform::limits::{Limits, locate, search_path};

/// These also hold the dynamic loader, and the helpers that programs keep for themselves.
const LIBRARIES: [&str; 9] = [
    "/lib",
    "/lib64",
    "/usr/lib",
    "/usr/lib64",
    "/usr/libexec",
    "/usr/local/lib",
    "/usr/local/libexec",
    "/nix/store",
    "/etc/ld.so.cache",
];
const SYSTEM_PROGRAMS: [&str; 3] = ["/usr", "/bin", "/sbin"];
const READ_BY_PROGRAMS: [&str; 5] =
    ["/etc/localtime", "/etc/ssl/openssl.cnf", "/dev/zero", "/dev/random", "/dev/urandom"];
const HOST_NAMES: [&str; 6] =
    ["/etc/hosts", "/etc/host.conf", "/etc/resolv.conf", "/etc/nsswitch.conf", "/etc/gai.conf", "/etc/services"];
const CERTIFICATES: [&str; 3] = ["/etc/ssl/certs", "/etc/pki/tls/certs", "/etc/pki/ca-trust"];

pub fn allow_all(ruleset: &Ruleset, grants: &Grants, limits: &Limits) -> Attempt<()> {
    if let Some(files) = &grants.files {
        let changes = if files.is_read_only { 0 } else { CHANGE };
        let rights = READ | changes | if grants.programs.is_all() { EXECUTE } else { 0 };
        match &limits.folder {
            Some(folder) => ruleset.allow(folder, rights)?,
            None => ruleset.allow(&locate(b"/")?, rights)?,
        }
    }
    if grants.endpoints.is_all() {
        // The C library loads a library for each way of looking up a name.
        allow_those_present(ruleset, LIBRARIES.iter().chain(&HOST_NAMES), READ);
    }
    if !grants.programs.is_empty() {
        allow_for_children(ruleset, grants, limits)?;
    }
    Ok(())
}

fn allow_for_children(ruleset: &Ruleset, grants: &Grants, limits: &Limits) -> Attempt<()> {
    let programs = limits.programs.listed();
    for program in programs {
        ruleset.allow(&locate(program.path.to_bytes())?, READ | EXECUTE)?;
    }
    // A script is no use without its interpreter and the commands that it calls.
    let runs_others = grants.programs.is_all() || programs.iter().any(|program| program.is_script());
    allow_those_present(ruleset, SYSTEM_PROGRAMS, if runs_others { READ | EXECUTE } else { READ });
    allow_those_present(ruleset, LIBRARIES, READ | EXECUTE);
    allow_those_present(ruleset, READ_BY_PROGRAMS, READ);
    allow_those_present(ruleset, ["/dev/null"], READ | WRITE_FILE);
    if grants.programs.is_all() {
        // A relative entry would open up the working folder.
        allow_those_present(ruleset, search_path().filter(|folder| folder.starts_with(b"/")), READ | EXECUTE);
    }
    if !grants.endpoints.is_empty() {
        allow_those_present(ruleset, HOST_NAMES.iter().chain(&CERTIFICATES), READ);
    }
    Ok(())
}

/// No system has them all, and to leave one out only makes the fence tighter.
fn allow_those_present(ruleset: &Ruleset, paths: impl IntoIterator<Item = impl AsRef<[u8]>>, rights: Rights) {
    for path in paths {
        _ = locate(path.as_ref()).and_then(|file| ruleset.allow(&file, rights));
    }
}
