//! Coroutines as a process shows them: their stacks, their memory, their backtraces and their files.

use super::{built, inspect, shell};
use crate::support::trials_of;
use libtest_mimic::Trial;
use std::process::Command;

pub fn trials() -> Vec<Trial> {
    let mut trials = trials_of![
        coroutines_keep_to_the_limits_on_stack_and_memory,
        a_backtrace_goes_on_in_the_resumer,
        a_dropped_coroutine_loses_no_output,
        a_program_without_coroutines_holds_none_of_their_code,
    ];
    let has_gdb = Command::new("gdb").arg("--version").output().is_ok_and(|it| it.status.success());
    trials.extend(trials_of![gdb_goes_on_in_the_resumer].into_iter().map(|trial| trial.with_ignored_flag(!has_gdb)));
    trials
}

const LOADS: &str = r#"
def descend(depth: Int, emit: Int => Unit): Int = if depth == 0 then { emit(1); 0 } else descend(depth - 1, emit) + 1
def suspendedAt(depth: Int): Iterator[Int] = Iterator.generate[Int](emit => emit(descend(depth, emit)))
def nest(): Int = Iterator.generate[Int](emit => emit(nest())).next()

def main(using console: Console, env: Env): Unit =
  val (count, depth) = (env.args(1).toInt, env.args(2).toInt)
  print("> ")
  env.args.head match
    case "keep" => println(List.fill(count)(suspendedAt(depth)).filter(_.next() == 1).map(_.next().toLong).sum)
    case "drop" => println(Iterator.fill(count)(suspendedAt(depth).next()).sum)
    case "nest" => nest()
"#;

const NESTED: &str = "\
def share(people: Int): Int = 12 / people
def shares(people: Int): Iterator[Int] = Iterator.generate[Int](emit => emit(share(people)))
def doubled(people: Int): Iterator[Int] = Iterator.generate[Int](emit => emit(2 * shares(people).next()))
def main(using Console): Unit = println(doubled(0).next())
";

fn coroutines_keep_to_the_limits_on_stack_and_memory() {
    let folder = built(LOADS, &[]);
    let run = |line: &str| shell(&folder, line);
    assert_eq!(run("./main keep 100000 3").success(), "> 300000\n");
    assert_eq!(run("./main keep 2 1000000").success(), "> 2000000\n");
    for limit in ["-v", "-d"] {
        assert_eq!(run(&format!("ulimit {limit} 100000; ./main keep 10000 3")).success(), "> 30000\n");
        assert_eq!(run(&format!("ulimit {limit} 100000; ./main drop 300 100000")).success(), "> 300\n");
    }
    assert_eq!(run("CAPC_MAX_HEAP=4M ./main drop 500000 3").success(), "> 500000\n");
    let overflow = run("CAPC_MAX_STACK=1M ./main keep 1 1000000");
    overflow.assert_fails(101, "panic: stack overflow\n  at descend");
    assert_eq!(overflow.stdout, "> ");
    run("CAPC_MAX_HEAP=16M ./main nest 0 0").assert_fails(101, "panic: heap exhausted");
}

fn a_backtrace_goes_on_in_the_resumer() {
    let calls = "  at share (main.cc:1:31)\n  at shares.<lambda> (main.cc:2:78)\n  at doubled.<lambda> (main.cc:3:83)\n  at main (main.cc:4:41)\n";
    shell(&built(NESTED, &["-O0"]), "./main").assert_fails(101, calls);
}

fn gdb_goes_on_in_the_resumer() {
    let commands = ["-q", "-nx", "-batch", "-ex", "break share", "-ex", "run", "-ex", "backtrace", "main"];
    let session = inspect(&built(NESTED, &["-O0"]), "gdb", &commands);
    let frames = session.lines().filter(|line| line.starts_with('#'));
    let lines: Vec<&str> = frames.filter_map(|frame| Some(frame.split_once(" at main.cc:")?.1)).collect();
    assert_eq!(lines, ["1", "2", "3", "4"], "{session}");
}

fn a_dropped_coroutine_loses_no_output() {
    let source = r#"
def main(using fs: FileSystem): Unit throws IOError =
  Iterator.generate[Int](emit => fs.withWriter("log.txt") { log => log.write("begun"); emit(1); log.write("ended") }).next()
  for _ <- 1 to 100 do new Array[Byte](100000)
"#;
    let folder = built(source, &[]);
    assert_eq!(shell(&folder, "CAPC_GC_STRESS=1 ./main && cat log.txt && rm log.txt").success(), "begun");
    assert_eq!(folder.capc(&["eval", "main.cc"]).success(), "");
    assert_eq!(shell(&folder, "cat log.txt").success(), "begun");
}

fn a_program_without_coroutines_holds_none_of_their_code() {
    let source = "def main(using console: Console, clock: Clock): Unit = try clock.sleep(1) finally println(1)\n";
    let symbols = inspect(&built(source, &[]), "nm", &["main"]);
    assert!(!symbols.contains("fiber"), "{symbols}");
}
