//! Tasks, in what annotations cannot express: input that comes late, memory, and what an executable holds.

use crate::support::{Folder, Output, trials_of};
use libtest_mimic::Trial;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

pub fn trials() -> Vec<Trial> {
    trials_of![
        tasks_run_while_one_waits_for_standard_input,
        only_a_program_with_tasks_holds_code_for_them,
        what_can_no_longer_run_is_reclaimed
    ]
}

fn tasks_run_while_one_waits_for_standard_input() {
    let folder = Folder::with(&[]);
    let source = r#"def main(using console: Console, clock: Clock): Unit = Async.scope: scope =>
  println(Async.timeout(1)(readLine()))
  val reader = scope.fork(println(readLine()))
  scope.fork { clock.sleep(20); println("slept") }
  while !reader.isDone do clock.sleep(0)
  println(console.lines().toList)"#;
    for mut command in folder.both_ways(source) {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut input, mut lines) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        for (expected, reply) in [("None", "ha"), ("slept", "lf\nmo"), ("Some(half)", "re\nlast")] {
            assert_eq!(lines.next().unwrap().unwrap(), expected);
            input.write_all(reply.as_bytes()).unwrap();
        }
        drop(input);
        assert_eq!(lines.next().unwrap().unwrap(), "List(more, last)");
        assert!(child.wait().unwrap().success());
    }
}

fn only_a_program_with_tasks_holds_code_for_them() {
    let folder = Folder::with(&[]);
    let imported = |body: &str| {
        let header = "def main(using c: Console, n: Net, p: Process, t: Clock): Unit throws IOError =";
        folder.build_main(&format!("{header} {{ {body} }}"));
        let symbols = Output::of(&mut folder.program("nm", &["-D", "--undefined-only", "main"])).stdout;
        let needs = ["epoll_ctl", "epoll_wait", "socket", "posix_spawnp"];
        needs.into_iter().filter(|name| symbols.contains(&format!(" {name}@"))).collect::<Vec<_>>()
    };
    let waits = r#"t.sleep(1); readLine(); p.run("a"); n.withConnection("localhost", 1)(_.write("a"))"#;
    assert_eq!(imported(waits), ["socket", "posix_spawnp"]);
    assert_eq!(imported("Async.scope(_.fork(readLine()).join())"), ["epoll_ctl", "epoll_wait"]);
}

fn what_can_no_longer_run_is_reclaimed() {
    let folder = Folder::with(&[]);
    folder.build_main(
        r#"def main(using console: Console, clock: Clock): Unit =
  def often(body: => Int): Unit = println((1 to 50000).iterator.map(_ => body).sum)
  def all(): Unit =
    often(Async.timeout(60000)(1).get)
    often(Iterator.generate[Int](emit => Async.scope(scope => { scope.fork(0); emit(1) })).next())
    often(Iterator.generate[Int](emit => Async.scope(scope => { scope.fork(clock.sleep(600000)); scope.fork(emit(1)) })).next())
  all()
  Async.scope: scope =>
    all()
    often { scope.fork(0).cancel(); scope.fork(1).join() }
    val silent = scope.channel[Int](0)
    often(Async.race(silent.receive().get, 1))"#,
    );
    Output::of(folder.main(&[]).env("CAPC_MAX_HEAP", "4M")).assert_is(0, &"50000\n".repeat(8), "");
}
