//! What is left of a program's output when a signal ends it.

use crate::support::{Folder, trials_of};
use libtest_mimic::Trial;
use rustix::process::{Pid, Signal, kill_process};
use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

pub fn trials() -> Vec<Trial> {
    trials_of![
        an_interruption_saves_the_console_and_every_open_writer,
        an_interruption_during_a_write_neither_loses_nor_repeats_a_byte,
        a_stalled_reader_keeps_no_program_alive,
        an_ignored_signal_stays_ignored,
    ]
}

const SPINS: &str = r#"def main(using console: Console, fs: FileSystem): Unit =
  try
    val (closed, open) = (fs.openWriter("closed"), fs.openWriter("open"))
    closed.write("first")
    open.write("second")
    fs.withWriter("lent"): lent =>
      lent.write("third")
      closed.close()
      print("fourth")
      fs.createDirectory("ready")
      while true do ()
  catch case e: IOError => eprintln(e.getMessage)"#;

const COUNTS: &str = r#"def main(using console: Console, fs: FileSystem): Unit =
  try fs.withWriter("log"): log =>
    for n <- 0 until Int.MaxValue do
      log.write(s"$n\n")
      print(s"$n\n")
      if n == 1000 then fs.createDirectory("ready")
  catch case e: IOError => eprintln(e.getMessage)"#;

fn start(folder: &Folder, command: &mut Command) -> Child {
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    while std::fs::remove_dir(folder.path("ready")).is_err() {
        assert!(child.try_wait().unwrap().is_none(), "it ended too soon");
        std::thread::sleep(Duration::from_millis(5));
    }
    child
}

/// The tests themselves may have been started with signals ignored, in a script's background.
fn with_signals(folder: &Folder, setting: &str, command: &Command) -> Command {
    let mut wrapped = folder.program("env", &["--default-signal", setting]);
    wrapped.arg(command.get_program()).args(command.get_args());
    wrapped
}

fn send(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

/// Its standard output, after it has died of the signal.
fn last_words(child: Child, signal: Signal) -> String {
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.signal(), Some(signal.as_raw()));
    String::from_utf8(output.stdout).unwrap()
}

/// How many lines there are, which must be whole and count from 0.
fn counted(text: &str) -> usize {
    assert!(text.ends_with('\n') && text.lines().enumerate().all(|(index, line)| line == index.to_string()));
    text.lines().count()
}

fn an_interruption_saves_the_console_and_every_open_writer() {
    let folder = Folder::with(&[]);
    for command in folder.both_ways(SPINS) {
        for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
            let child = start(&folder, &mut with_signals(&folder, "--", &command));
            send(&child, signal);
            assert_eq!(last_words(child, signal), "fourth");
            assert_eq!(["closed", "open", "lent"].map(|name| folder.read(name)), ["first", "second", "third"]);
        }
    }
}

fn an_interruption_during_a_write_neither_loses_nor_repeats_a_byte() {
    let folder = Folder::with(&[]);
    for mut command in folder.both_ways(COUNTS) {
        // The signal comes after different amounts have been read, and so finds the program in different places.
        for length in [0, 1, 70_000, 200_001] {
            let mut child = start(&folder, &mut command);
            let mut printed = String::new();
            child.stdout.as_mut().unwrap().take(length).read_to_string(&mut printed).unwrap();
            std::thread::sleep(Duration::from_millis(length % 2 * 50));
            send(&child, Signal::TERM);
            send(&child, Signal::TERM);
            printed += &last_words(child, Signal::TERM);
            let (printed, logged) = (counted(&printed), counted(&folder.read("log")));
            assert!(printed > 1000 && (printed..=printed + 1).contains(&logged), "{printed} and {logged}");
        }
    }
}

fn a_stalled_reader_keeps_no_program_alive() {
    let folder = Folder::with(&[]);
    folder.build_main(COUNTS);
    let mut child = start(&folder, &mut folder.main(&[]));
    // By the time that the log's buffer has been written twice, the pipe is full and the console's is too.
    while folder.read("log").len() < 130_000 {
        std::thread::sleep(Duration::from_millis(5));
    }
    send(&child, Signal::TERM);
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
    counted(&folder.read("log"));
}

fn an_ignored_signal_stays_ignored() {
    let folder = Folder::with(&[]);
    for command in folder.both_ways(SPINS) {
        let child = start(&folder, &mut with_signals(&folder, "--ignore-signal=HUP,INT", &command));
        [Signal::HUP, Signal::INT, Signal::TERM].into_iter().for_each(|signal| send(&child, signal));
        assert_eq!(last_words(child, Signal::TERM), "fourth");
    }
}
