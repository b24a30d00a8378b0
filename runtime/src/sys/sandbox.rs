//! The numbers that only grants and the sandbox need.

#![allow(non_upper_case_globals, reason = "C spells system calls in lower case")]

use super::constants::{IS_AARCH64, constants};
use core::ffi::{c_int, c_long};

constants! {
    SYS_faccessat: c_long = if IS_AARCH64 { 48 } else { 269 };
    SYS_fstatfs: c_long = if IS_AARCH64 { 44 } else { 138 };
    SYS_prctl: c_long = if IS_AARCH64 { 167 } else { 157 };
    SYS_capget: c_long = if IS_AARCH64 { 90 } else { 125 };
    SYS_capset: c_long = if IS_AARCH64 { 91 } else { 126 };
    SYS_seccomp: c_long = if IS_AARCH64 { 277 } else { 317 };
    SYS_close_range: c_long = 436;
    SYS_landlock_create_ruleset: c_long = 444;
    SYS_landlock_add_rule: c_long = 445;
    SYS_landlock_restrict_self: c_long = 446;

    X_OK: c_int = 1;
    O_RDWR: c_int = 2;
    O_ACCMODE: c_int = 3;
    S_IFIFO: c_int = 0o010000;
    PROC_SUPER_MAGIC: u64 = 0x9fa0;
    PR_SET_NO_NEW_PRIVS: c_int = 38;

    SECCOMP_SET_MODE_FILTER: u32 = 1;
    SECCOMP_RET_ERRNO: u32 = 0x0005_0000;
    SECCOMP_RET_ALLOW: u32 = 0x7fff_0000;
    BPF_LD: u32 = 0;
    BPF_ALU: u32 = 4;
    BPF_JMP: u32 = 5;
    BPF_RET: u32 = 6;
    BPF_W: u32 = 0;
    BPF_K: u32 = 0;
    BPF_ABS: u32 = 0x20;
    BPF_AND: u32 = 0x50;
    BPF_JEQ: u32 = 0x10;
    BPF_JGE: u32 = 0x30;

    F_DUPFD: c_int = 0;
    F_GETFD: c_int = 1;
    F_SETFD: c_int = 2;
    F_GETFL: c_int = 3;
    F_GETLK: c_int = 5;
    F_SETLK: c_int = 6;
    F_SETLKW: c_int = 7;
    F_OFD_GETLK: c_int = 36;
    F_OFD_SETLK: c_int = 37;
    F_OFD_SETLKW: c_int = 38;

    TCGETS: u32 = 0x5401;
    TCGETS2: u32 = 0x802c_542a;
    TIOCGPGRP: u32 = 0x540f;
    TIOCGWINSZ: u32 = 0x5413;
    FIONREAD: u32 = 0x541b;
    FIONBIO: u32 = 0x5421;
    FIONCLEX: u32 = 0x5450;
    FIOCLEX: u32 = 0x5451;

    CLONE_NEWNS: c_int = 0x2_0000;
    CLONE_NEWCGROUP: c_int = 0x200_0000;
    CLONE_NEWUTS: c_int = 0x400_0000;
    CLONE_NEWIPC: c_int = 0x800_0000;
    CLONE_NEWUSER: c_int = 0x1000_0000;
    CLONE_NEWPID: c_int = 0x2000_0000;
    CLONE_NEWNET: c_int = 0x4000_0000;

    AF_UNIX: c_int = 1;
    AF_INET: c_int = 2;
    AF_INET6: c_int = 10;
    SOCK_DGRAM: c_int = 2;
    IPPROTO_UDP: c_int = 17;
    MSG_FASTOPEN: c_int = 0x2000_0000;
}
