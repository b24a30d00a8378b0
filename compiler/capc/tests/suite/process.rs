//! The compiler as a process: signals, its linker, limits and odd streams.

use crate::support::{CAPC, Folder, Output, trials_of};
use libtest_mimic::Trial;
use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;
use std::io::{ErrorKind, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

const HELLO: &str = "def main(using Console): Unit = println(\"hello\")\n";
const BUILD: &str = "build work/a.cc -o work/a";
const WAITING_LINKER: &str = "touch started; while [ -e started ]; do sleep 0.05; done; exec cc \"$@\"";

pub fn trials() -> Vec<Trial> {
    let mut trials = trials_of![
        a_failed_build_leaves_the_earlier_executable,
        a_killed_linker_is_named_and_leaves_no_litter,
        an_interrupted_build_leaves_no_litter,
        ignored_signals_stay_ignored,
        the_link_works_with_sigchld_ignored,
        a_limit_on_file_size_is_reported,
        little_memory_gives_an_executable_or_an_error,
        a_program_too_large_for_the_heap_or_the_stack_is_refused,
        output_waits_for_a_full_non_blocking_stream,
    ];
    let can_mount = Command::new("unshare").args(["-rm", "true"]).output().is_ok_and(|it| it.status.success());
    let mounting = trials_of![a_noexec_temporary_folder_is_named];
    trials.extend(mounting.into_iter().map(|trial| trial.with_ignored_flag(!can_mount)));
    trials
}

/// A program, an earlier executable, and a temporary folder.
fn project() -> Folder {
    Folder::with(&[("work/a.cc", HELLO), ("work/a", "earlier"), ("tmp/kept", "")])
}

/// Runs capc in place of a shell that has first run `set_up`.
fn capc_after(set_up: &str, folder: &Folder, args: &str) -> Command {
    let mut command = Command::new("bash");
    command.args(["-c", &format!("{set_up}\nexec \"$0\" {args}"), CAPC]);
    command.current_dir(folder.path("")).env("TMPDIR", folder.path("tmp")).env_remove("CAPC_CC");
    command
}

/// The shell writes the script, so that no thread of this process holds it open for writing when it is run.
fn with_linker(script: &str) -> String {
    format!("cat > linker <<'END'\n#!/bin/sh\n{script}\nEND\nchmod +x linker; export CAPC_CC=./linker")
}

#[track_caller]
fn assert_untouched(folder: &Folder) {
    assert_eq!(folder.read("work/a"), "earlier");
    assert_eq!(folder.list("work"), ["a", "a.cc"]);
    assert_eq!(folder.list("tmp"), ["kept"]);
}

fn signal_while_linking(folder: &Folder, mut command: Command, signals: &[Signal]) -> Child {
    let mut capc = command.stderr(Stdio::null()).spawn().unwrap();
    while !folder.path("started").exists() {
        assert!(capc.try_wait().unwrap().is_none(), "the linker never started");
        std::thread::sleep(Duration::from_millis(10));
    }
    signals.iter().for_each(|&signal| kill_process(Pid::from_child(&capc), signal).unwrap());
    capc
}

fn a_failed_build_leaves_the_earlier_executable() {
    let folder = project();
    let mut command = capc_after(&with_linker("echo out of luck >&2; exit 1"), &folder, BUILD);
    Output::of(&mut command).assert_fails(2, "exited with status 1\nout of luck");
    assert_untouched(&folder);
    folder.write("work/a.cc", "val a = missing");
    Output::of(&mut command).assert_fails(1, "E0201");
    assert_untouched(&folder);
}

fn a_killed_linker_is_named_and_leaves_no_litter() {
    let folder = project();
    let output = Output::of(&mut capc_after(&with_linker("mktemp >/dev/null; kill -KILL $$"), &folder, BUILD));
    output.assert_fails(2, "`./linker` was killed by signal: 9 (SIGKILL)\nhelp: the system may have run out of memory");
    assert_untouched(&folder);
}

fn an_interrupted_build_leaves_no_litter() {
    for signal in [Signal::TERM, Signal::HUP, Signal::INT] {
        // Whoever runs the tests may ignore it, and then so does capc.
        if capc_runtime::host::is_ignored(signal.as_raw()) {
            continue;
        }
        let folder = project();
        let command = capc_after(&with_linker(WAITING_LINKER), &folder, BUILD);
        assert_eq!(signal_while_linking(&folder, command, &[signal]).wait().unwrap().signal(), Some(signal.as_raw()));
        assert_untouched(&folder);
    }
}

fn ignored_signals_stay_ignored() {
    let folder = project();
    let command = capc_after(&format!("{}; trap '' INT HUP", with_linker(WAITING_LINKER)), &folder, BUILD);
    let mut capc = signal_while_linking(&folder, command, &[Signal::INT, Signal::HUP]);
    std::fs::remove_file(folder.path("started")).unwrap();
    assert!(capc.wait().unwrap().success());
}

fn the_link_works_with_sigchld_ignored() {
    let folder = project();
    folder.write("work/a.cc", format!("{HELLO}// out: hello\n"));
    assert_eq!(
        Output::of(&mut capc_after("trap '' CHLD; export CAPC_CC=cc", &folder, "run work/a.cc")).success(),
        "hello\n"
    );
    Output::of(&mut capc_after("trap '' CHLD", &folder, "test work/a.cc")).success();
}

fn a_limit_on_file_size_is_reported() {
    let folder = project();
    Output::of(&mut capc_after("ulimit -f 1", &folder, BUILD)).assert_fails(2, "File too large");
    assert_untouched(&folder);
}

fn a_noexec_temporary_folder_is_named() {
    let folder = project();
    let in_noexec = |args: &str| {
        let script = format!("mount -t tmpfs -o noexec none tmp && TMPDIR=tmp exec \"$0\" {args}");
        Output::of(Command::new("unshare").args(["-rm", "sh", "-c", &script, CAPC]).current_dir(folder.path("")))
    };
    in_noexec("run work/a.cc").assert_fails(2, "`tmp`: it is mounted `noexec`\nhelp: set TMPDIR");
    in_noexec("test work/a.cc").assert_fails(2, "mounted `noexec`");
    in_noexec(BUILD).success();
    assert_eq!(Output::of(&mut Command::new(folder.path("work/a"))).success(), "hello\n");
}

fn little_memory_gives_an_executable_or_an_error() {
    let folder = project();
    let limits = [("-d", 8), ("-d", 24), ("-d", 48), ("-d", 96), ("-v", 96), ("-v", 160), ("-v", 300), ("-v", 1100)];
    let statuses = limits.map(|(option, mebibytes)| {
        let output = Output::of(&mut capc_after(&format!("ulimit {option} {}", mebibytes << 10), &folder, BUILD));
        if output.status != 0 {
            output.assert_fails(1, "error[E0509]: capc ran out of memory");
        }
        assert_eq!(folder.list("tmp"), ["kept"]);
        output.status
    });
    assert_eq!((statuses[0], statuses[6], statuses[7]), (1, 0, 0));
}

fn a_program_too_large_for_the_heap_or_the_stack_is_refused() {
    let folder = project();
    let long = format!("val a = List({})", "(1, 2), ".repeat(1_000_000));
    let deep = format!("def f(yes: Boolean) = {}1", "if yes then 0 else ".repeat(19_000));
    for program in [long, deep] {
        folder.write("work/a.cc", program);
        let output = Output::of(&mut capc_after("ulimit -d 65536", &folder, "check --error-format json work/a.cc"));
        let error: Value = serde_json::from_str(&output.stderr).unwrap();
        assert_eq!((output.status, error["code"].as_str()), (1, Some("E0509")));
        assert!(error["notes"][0].as_str().unwrap().ends_with("to 64 MiB"));
    }
}

fn output_waits_for_a_full_non_blocking_stream() {
    let folder = Folder::with(&[("a.cc", HELLO), ("wrong.cc", "val a = missing")]);
    let cases: [(&[&str], i32, &str); 5] = [
        (&["emit", "ast", "a.cc"], 0, "hello"),
        (&["--help"], 0, "Exit status"),
        (&["check", "wrong.cc"], 1, "capc explain E0201"),
        (&["check", "absent.cc"], 2, "cannot read"),
        (&["check"], 2, "Usage"),
    ];
    let started = cases.map(|(args, ..)| {
        let (ours, mut theirs) = UnixStream::pair().unwrap();
        theirs.set_nonblocking(true).unwrap();
        while !theirs.write(&[b' '; 4096]).is_err_and(|cause| cause.kind() == ErrorKind::WouldBlock) {}
        let stream = || OwnedFd::from(theirs.try_clone().unwrap());
        (ours, folder.command(args).stdout(stream()).stderr(stream()).spawn().unwrap())
    });
    // This only gives them the time to meet the full stream.
    std::thread::sleep(Duration::from_secs(1));
    for ((mut stream, mut capc), (args, status, expected)) in started.into_iter().zip(cases) {
        let mut text = String::new();
        stream.read_to_string(&mut text).unwrap();
        assert!(text.contains(expected), "{args:?}: {}", text.trim());
        assert_eq!(capc.wait().unwrap().code(), Some(status), "{args:?}");
    }
}
