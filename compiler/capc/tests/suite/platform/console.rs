//! The standard streams, when they are pipes, full, closed or non-blocking.

use crate::support::{Folder, Output, trials_of};
use libtest_mimic::Trial;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::Stdio;
use std::time::Duration;

pub fn trials() -> Vec<Trial> {
    trials_of![
        a_closed_pipe_ends_the_program_quietly_and_loses_no_file,
        output_that_cannot_be_written_is_a_panic,
        a_file_never_takes_the_place_of_a_closed_standard_stream,
        output_is_flushed_before_a_read_and_a_sleep,
        non_blocking_streams_lose_nothing,
        a_panic_waits_for_a_full_non_blocking_standard_error,
        output_and_errors_keep_their_order_and_input_is_decoded
    ]
}

fn a_closed_pipe_ends_the_program_quietly_and_loses_no_file() {
    let folder = Folder::with(&[]);
    let source = r#"def main(using console: Console, fs: FileSystem): Unit =
  try fs.withWriter("log")(out => { out.write("kept"); for i <- 1 to 10000000 do println("a line of some length") })
  catch case e: IOError => eprintln(e.getMessage)"#;
    for mut command in folder.both_ways(source) {
        let (_, unread) = std::io::pipe().unwrap();
        Output::of(command.stdout(unread)).assert_is(141, "", "");
        assert_eq!(folder.read("log"), "kept");
    }
}

fn output_that_cannot_be_written_is_a_panic() {
    let folder = Folder::with(&[]);
    let source = r#"def main(using console: Console, fs: FileSystem): Unit =
  try fs.withWriter("log")(out => { out.write("kept"); println("lost") })
  catch case e: IOError => eprintln(e.getMessage)"#;
    for command in folder.both_ways(source) {
        folder
            .shell(r#""$@" >/dev/full"#, &command)
            .assert_fails(101, "panic: cannot write to standard output: No space left on device");
        assert_eq!(folder.read("log"), "kept");
    }
}

fn a_file_never_takes_the_place_of_a_closed_standard_stream() {
    let folder = Folder::with(&[]);
    folder.build_main(
        r#"def main(using console: Console, fs: FileSystem): Unit =
  try fs.withWriter("log")(out => { out.write(s"${readLine()}"); println("lost"); console.flush() })
  catch case e: IOError => eprintln(e.getMessage)"#,
    );
    folder.shell(r#""$@" <&- >&-"#, &folder.main(&[])).assert_fails(101, "Bad file descriptor");
    assert_eq!(folder.read("log"), "None");
}

fn output_is_flushed_before_a_read_and_a_sleep() {
    let folder = Folder::with(&[]);
    let source = r#"def main(using console: Console, clock: Clock): Unit =
  println("name?")
  println(readLine())
  clock.sleep(60000)"#;
    for mut command in folder.both_ways(source) {
        let (mut ours, theirs) = UnixStream::pair().unwrap();
        ours.set_read_timeout(Some(Duration::from_secs(50))).unwrap();
        let theirs = OwnedFd::from(theirs);
        let mut child = command.stdin(theirs.try_clone().unwrap()).stdout(theirs).spawn().unwrap();
        let mut lines = BufReader::new(ours.try_clone().unwrap()).lines();
        let prompt = lines.next();
        ours.write_all(b"x\n").unwrap();
        let answer = lines.next();
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!([prompt, answer].map(|line| line.unwrap().unwrap()), ["name?", "Some(x)"]);
    }
}

fn non_blocking_streams_lose_nothing() {
    let folder = Folder::with(&[]);
    folder.build_main("def main(using console: Console): Unit = print(console.readAll())");
    let (mut ours, theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    let theirs = OwnedFd::from(theirs);
    let mut child = folder.main(&[]).stdin(theirs.try_clone().unwrap()).stdout(theirs).spawn().unwrap();
    let (sent, mut received) = ("0123456é\n".repeat(400_000), String::new());
    ours.write_all(sent.as_bytes()).unwrap();
    ours.shutdown(std::net::Shutdown::Write).unwrap();
    ours.read_to_string(&mut received).unwrap();
    assert!(child.wait().unwrap().success() && received == sent);
}

fn a_panic_waits_for_a_full_non_blocking_standard_error() {
    let folder = Folder::with(&[]);
    for mut command in folder.both_ways("def main(using Console): Unit = { println(\"on\"); println(Nil.head) }") {
        let (mut ours, mut theirs) = UnixStream::pair().unwrap();
        theirs.set_nonblocking(true).unwrap();
        while theirs.write(&[b'.'; 1024]).is_ok() {}
        let mut child = command.stdout(Stdio::piped()).stderr(OwnedFd::from(theirs)).spawn().unwrap();
        drop(command);
        // Standard output is flushed just before the report.
        child.stdout.take().unwrap().read_exact(&mut [0; 3]).unwrap();
        std::thread::sleep(Duration::from_millis(100));
        let mut errors = String::new();
        ours.read_to_string(&mut errors).unwrap();
        assert!(errors.trim_start_matches('.').starts_with("panic: "), "{}", errors.trim_start_matches('.'));
        assert_eq!(child.wait().unwrap().code(), Some(101));
    }
}

fn output_and_errors_keep_their_order_and_input_is_decoded() {
    let folder = Folder::with(&[]);
    let source = "def main(using c: Console): Unit = for line <- c.lines() do { print(line); eprintln(line.length) }";
    for command in folder.both_ways(source) {
        folder.write("input", b"\xef\xbb\xbfa\r\nb\xff\nc");
        folder.shell(r#""$@" <input 2>&1"#, &command).assert_is(0, "a1\nb\u{fffd}2\nc1\n", "");
    }
}
