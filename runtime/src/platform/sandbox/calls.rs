//! System calls, by their numbers on x86-64 and then on AArch64, which lacks the oldest.

#![allow(non_upper_case_globals, reason = "C spells system calls in lower case")]

use crate::sys::IS_AARCH64;

/// A call's number on this processor, if it has that call.
#[derive(Clone, Copy)]
pub struct Call(pub Option<u16>);

/// In a test build, it compiles only if the `libc` crate has the same number.
macro_rules! call {
    ($name:ident($x86_64:literal)) => {{
        #[cfg(all(test, target_arch = "x86_64"))]
        assert!(libc::$name == $x86_64);
        Call(if IS_AARCH64 { None } else { Some($x86_64) })
    }};
    ($name:ident($x86_64:literal, $aarch64:literal)) => {{
        let number = if IS_AARCH64 { $aarch64 } else { $x86_64 };
        #[cfg(test)]
        assert!(libc::$name == number as i64);
        Call(Some(number))
    }};
}

macro_rules! singly {
    ($($name:ident $numbers:tt)*) => { $(pub const $name: Call = call!($name $numbers);)* };
}

macro_rules! groups {
    ($($(#[$doc:meta])* $group:ident { $($name:ident $numbers:tt)* })*) => {
        $($(#[$doc])* pub const $group: &[Call] = &[$(call!($name $numbers)),*];)*
    };
}

singly! {
    SYS_open(2) SYS_openat(257, 56) SYS_openat2(437, 437) SYS_truncate(76, 45) SYS_utimensat(280, 88) SYS_fcntl(72, 25)
    SYS_ioctl(16, 29) SYS_prlimit64(302, 261) SYS_clone(56, 220) SYS_socket(41, 198) SYS_socketpair(53, 199)
    SYS_sendto(44, 206) SYS_sendmsg(46, 211) SYS_sendmmsg(307, 269)
    SYS_mknod(133) SYS_mknodat(259, 33)
}

groups! {
    /// Memory, signals, time, and the descriptors that are open already.
    COMPUTING {
        SYS_read(0, 63) SYS_write(1, 64) SYS_readv(19, 65) SYS_writev(20, 66) SYS_close(3, 57) SYS_lseek(8, 62)
        SYS_fstat(5, 80) SYS_mmap(9, 222) SYS_munmap(11, 215) SYS_mprotect(10, 226) SYS_mremap(25, 216)
        SYS_madvise(28, 233) SYS_mincore(27, 232) SYS_brk(12, 214) SYS_futex(202, 98) SYS_sched_yield(24, 124)
        SYS_rt_sigaction(13, 134) SYS_rt_sigprocmask(14, 135) SYS_rt_sigreturn(15, 139) SYS_sigaltstack(131, 132)
        SYS_restart_syscall(219, 128) SYS_alarm(37) SYS_setitimer(38, 103) SYS_exit(60, 93) SYS_exit_group(231, 94)
        SYS_getpid(39, 172) SYS_gettid(186, 178) SYS_getrlimit(97, 163) SYS_setrlimit(160, 164) SYS_sysinfo(99, 179)
        SYS_getrandom(318, 278) SYS_clock_gettime(228, 113) SYS_clock_getres(229, 114) SYS_clock_nanosleep(230, 115)
        SYS_nanosleep(35, 101) SYS_gettimeofday(96, 169) SYS_time(201) SYS_poll(7) SYS_ppoll(271, 73)
        SYS_epoll_create1(291, 20) SYS_epoll_ctl(233, 21) SYS_epoll_wait(232) SYS_epoll_pwait(281, 22)
        SYS_epoll_pwait2(441, 441) SYS_eventfd2(290, 19) SYS_timerfd_create(283, 85) SYS_timerfd_settime(286, 86)
    }

    /// The first argument of each is the process or the thread.
    SIGNALLING {
        SYS_kill(62, 129) SYS_tkill(200, 130) SYS_tgkill(234, 131)
    }

    READING_FILES {
        SYS_stat(4) SYS_lstat(6) SYS_newfstatat(262, 79) SYS_statx(332, 291) SYS_fstatfs(138, 44) SYS_access(21)
        SYS_faccessat(269, 48) SYS_faccessat2(439, 439) SYS_readlink(89) SYS_readlinkat(267, 78) SYS_getdents64(217, 61)
        SYS_pread64(17, 67) SYS_getcwd(79, 17)
    }

    CHANGING_FILES {
        SYS_mkdirat(258, 34) SYS_unlinkat(263, 35) SYS_renameat(264, 38) SYS_renameat2(316, 276)
    }

    /// Those that capc's runtime does not use.
    CHANGING_FILES_IN_OTHER_WAYS {
        SYS_creat(85) SYS_mkdir(83) SYS_rmdir(84) SYS_unlink(87) SYS_rename(82) SYS_link(86) SYS_linkat(265, 37)
        SYS_symlink(88) SYS_symlinkat(266, 36)
    }

    /// Landlock does not judge these.
    CHANGING_ATTRIBUTES {
        SYS_chmod(90) SYS_fchmod(91, 52) SYS_fchmodat(268, 53) SYS_chown(92) SYS_fchown(93, 55) SYS_lchown(94)
        SYS_fchownat(260, 54) SYS_utimensat(280, 88) SYS_setxattr(188, 5) SYS_lsetxattr(189, 6) SYS_fsetxattr(190, 7)
    }

    /// The resolver asks `uname` for the machine's domain.
    CONNECTING {
        SYS_connect(42, 203) SYS_bind(49, 200) SYS_listen(50, 201) SYS_accept(43, 202) SYS_accept4(288, 242)
        SYS_uname(63, 160)
    }

    USING_SOCKETS {
        SYS_getsockname(51, 204) SYS_getpeername(52, 205) SYS_getsockopt(55, 209) SYS_setsockopt(54, 208)
        SYS_shutdown(48, 210) SYS_recvfrom(45, 207) SYS_recvmsg(47, 212) SYS_recvmmsg(299, 243)
    }

    /// They can only take away, so a child may build a sandbox of its own.
    CONFINING {
        SYS_seccomp(317, 277) SYS_capset(126, 91) SYS_landlock_create_ruleset(444, 444) SYS_landlock_add_rule(445, 445)
        SYS_landlock_restrict_self(446, 446)
    }

    /// Starting a program, and what one does to itself and to its open files.
    BEING_A_PROGRAM {
        SYS_execve(59, 221) SYS_fork(57) SYS_vfork(58) SYS_wait4(61, 260) SYS_waitid(247, 95) SYS_pidfd_open(434, 434)
        SYS_pipe(22) SYS_pipe2(293, 59) SYS_dup(32, 23) SYS_dup2(33) SYS_dup3(292, 24) SYS_close_range(436, 436)
        SYS_arch_prctl(158) SYS_prctl(157, 167) SYS_capget(125, 90) SYS_set_tid_address(218, 96)
        SYS_set_robust_list(273, 99) SYS_rseq(334, 293) SYS_membarrier(324, 283) SYS_memfd_create(319, 279)
        SYS_msync(26, 227) SYS_getuid(102, 174) SYS_geteuid(107, 175) SYS_getgid(104, 176) SYS_getegid(108, 177)
        SYS_getgroups(115, 158) SYS_getresuid(118, 148) SYS_getresgid(120, 150) SYS_setuid(105, 146)
        SYS_setgid(106, 144) SYS_setresuid(117, 147) SYS_setresgid(119, 149) SYS_getppid(110, 173) SYS_getpgrp(111)
        SYS_getpgid(121, 155) SYS_getsid(124, 156) SYS_setpgid(109, 154) SYS_setsid(112, 157) SYS_uname(63, 160)
        SYS_umask(95, 166) SYS_chdir(80, 49) SYS_fchdir(81, 50) SYS_statfs(137, 43) SYS_getxattr(191, 8)
        SYS_lgetxattr(192, 9) SYS_fgetxattr(193, 10) SYS_listxattr(194, 11) SYS_llistxattr(195, 12)
        SYS_flistxattr(196, 13) SYS_fadvise64(221, 223) SYS_pwrite64(18, 68) SYS_preadv(295, 69) SYS_pwritev(296, 70)
        SYS_sendfile(40, 71) SYS_splice(275, 76) SYS_tee(276, 77) SYS_copy_file_range(326, 285) SYS_ftruncate(77, 46)
        SYS_fallocate(285, 47) SYS_fsync(74, 82) SYS_fdatasync(75, 83) SYS_flock(73, 32) SYS_select(23)
        SYS_pselect6(270, 72) SYS_epoll_create(213) SYS_pause(34) SYS_rt_sigsuspend(130, 133)
        SYS_rt_sigtimedwait(128, 137) SYS_rt_sigpending(127, 136) SYS_signalfd4(289, 74) SYS_timer_create(222, 107)
        SYS_timer_settime(223, 110) SYS_timer_gettime(224, 108) SYS_timer_delete(226, 111) SYS_getitimer(36, 102)
        SYS_getrusage(98, 165) SYS_times(100, 153) SYS_getpriority(140, 141) SYS_getcpu(309, 168)
        SYS_sched_getaffinity(204, 123) SYS_sched_getparam(143, 121) SYS_sched_getscheduler(145, 120)
    }
}
