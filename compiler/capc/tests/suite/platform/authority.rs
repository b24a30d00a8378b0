//! `capc authority`, `--allow`, and what an executable imports.

use crate::support::{Folder, Output, trials_of};
use libtest_mimic::Trial;
use serde_json::{Value, json};

pub fn trials() -> Vec<Trial> {
    trials_of![
        what_is_only_received_boxed_or_captured_by_a_dead_closure_is_not_listed,
        why_follows_each_capability_to_a_use,
        json_holds_the_same,
        allow_refuses_a_larger_authority_before_anything_runs,
        an_executable_imports_nothing_for_a_capability_that_it_does_not_use
    ]
}

const PROGRAM: &str = r#"class Stopwatch(timer: Clock):
  def read(): Long = timer.nanoTime()

def report(watch: Stopwatch^)(using Console): Unit =
  println(watch.read() > 0)

def main(clock: Clock, unused: Net, boxed: Process, fs: FileSystem)(using Console): Unit =
  val kept = List(boxed)
  val neverCalled = () => fs.exists("file")
  def later() = report(Stopwatch(clock))
  later()
"#;

const TERM: &str = "platform log : forall(x: Top) Top = fun(x: Top) x in
platform idle : forall(x: Top) Top = fun(x: Top) x in
let unit = fun(x: Top) x in
let sealed = box idle in
let twice = fun(f: {*} forall(x: Top) Top) let first = f unit in f first in
twice log
";

fn capc(args: &[&str]) -> Output {
    let folder = Folder::with(&[]);
    folder.write("main.cc", PROGRAM);
    folder.write("term.core", TERM);
    folder.capc(args)
}

fn what_is_only_received_boxed_or_captured_by_a_dead_closure_is_not_listed() {
    capc(&["authority", "main.cc"]).assert_is(0, "clock: Clock\nconsole: Console\n", "");
    capc(&["authority", "term.core"]).assert_is(0, "log: {*} forall(x: Top) Top\n", "");
}

fn why_follows_each_capability_to_a_use() {
    let expected = "clock: Clock
  main.cc:7:10: `main` receives `clock`
  main.cc:11:3: `main` uses `later`
  main.cc:10:24: `later` passes `clock` to `Stopwatch`
  main.cc:2:22: `Stopwatch.read` uses `clock`
console: Console
  main.cc:7:75: `main` receives `console`
  main.cc:11:3: `main` uses `later`
  main.cc:10:17: `later` passes `console` to `report`
  main.cc:5:3: `report` uses `console` in a call of `println`
";
    capc(&["authority", "--why", "main.cc"]).assert_is(0, expected, "");

    let folder = Folder::with(&[]);
    folder.write("script.cc", "val n = 1\nprintln(n)\n");
    let expected = "console: Console
  script.cc:1:1: the script receives `console`
  script.cc:2:1: the script uses `console` in a call of `println`
";
    folder.capc(&["authority", "--why", "script.cc"]).assert_is(0, expected, "");
}

fn json_holds_the_same() {
    let parsed = |args| serde_json::from_str::<Value>(&capc(args).stdout).unwrap();
    let expected = json!([{ "name": "clock", "type": "Clock" }, { "name": "console", "type": "Console" }]);
    assert_eq!(parsed(&["authority", "--json", "main.cc"]), expected);
    let step =
        |line, column, message| json!({ "path": "term.core", "line": line, "column": column, "message": message });
    let chain = [
        step(1, 10, "the term receives `log`"),
        step(6, 1, "the term passes `log` to `twice`"),
        step(5, 56, "`twice` applies `log`"),
    ];
    assert_eq!(parsed(&["authority", "--json", "--why", "term.core"])[0]["why"], json!(chain));
}

fn allow_refuses_a_larger_authority_before_anything_runs() {
    capc(&["run", "--allow", "Console,Clock,Net", "main.cc"]).assert_is(0, "true\n", "");
    assert_eq!(capc(&["check", "--allow", "log", "term.core"]).status, 0);
    for command in ["check", "build", "run"] {
        let refused = capc(&[command, "--allow", "Console", "--error-format", "short", "main.cc"]);
        let message = "main.cc:2:22: error[E0480]: the program can use `Clock`, which is not allowed\n";
        refused.assert_is(1, "", message);
    }
    capc(&["check", "--allow", "", "main.cc"]).assert_fails(1, "--allow Clock,Console");
    capc(&["run", "--allow", "idle", "term.core"]).assert_fails(1, "can use `log`");
    capc(&["check", "--allow", "Files", "main.cc"]).assert_fails(2, "FileSystem");
}

fn an_executable_imports_nothing_for_a_capability_that_it_does_not_use() {
    let folder = Folder::with(&[]);
    let needs = ["socket", "accept4", "getaddrinfo", "posix_spawnp", "openat", "unlinkat", "getrandom", "nanosleep"];
    let imported = |body: &str, flags: &[&str]| {
        let header = "def main(using c: Console, n: Net, p: Process, f: FileSystem, e: Entropy, t: Clock): Unit =";
        folder.write("main.cc", format!("{header}\n  try {{ {body} }} catch case _: IOError => ()"));
        Output::of(folder.command(&["build", "main.cc", "-o", "main"]).args(flags)).assert_is(0, "", "");
        let symbols = Output::of(&mut folder.program("nm", &["-D", "--undefined-only", "main"])).stdout;
        needs.into_iter().filter(|name| symbols.contains(&format!(" {name}@"))).collect::<Vec<_>>()
    };
    for flags in [&[][..], &["-O0"]] {
        assert_eq!(imported("val kept = List(n); c.lines().foreach(println(_))", flags), [""; 0]);
        let boxed = r#"val kept = (() => p.run("a", Nil), () => n.withListener(0)(_.accept(_ => ())))
            List(() => 1, () => 2).foreach(one => println(s"${one()} $kept"))"#;
        assert_eq!(imported(boxed, flags), [""; 0]);
        assert_eq!(imported(r#"val idle = () => t.sleep(1); println(f.readText("a"))"#, flags), ["openat"]);
    }
    let everything = r#"n.withListener(0)(_.accept(_ => ())); p.run("a", Nil); f.remove("a"); t.sleep(e.nextLong())"#;
    assert_eq!(imported(everything, &[]), needs);
}
