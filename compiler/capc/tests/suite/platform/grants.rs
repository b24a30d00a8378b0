//! Narrowed grants: how they are read, and that the runtime keeps to them, in an executable and in the evaluator.

use crate::support::{Folder, Output, trials_of};
use libtest_mimic::Trial;
use std::net::TcpListener;
use std::os::unix::fs::{PermissionsExt, symlink};

pub fn trials() -> Vec<Trial> {
    trials_of![
        a_folder_cannot_be_left,
        all_files_do_not_include_proc,
        only_the_granted_addresses_are_reached,
        only_the_granted_programs_run_and_see_only_the_granted_variables,
        a_granted_program_cannot_be_replaced,
        every_kind_of_program_keeps_its_grants,
        an_executable_finds_its_folder_when_it_starts,
        a_bad_grant_is_named,
        reports_show_the_grants,
        only_an_executable_with_grants_carries_the_sandbox
    ]
}

const SHOW: &str = "def show(attempt: CanThrow[IOError] ?=> Any): Unit =
  println(try attempt.toString catch case e: IOError => e.getMessage)
";
const OUTSIDE: &str = "Outside the folder that this file system is confined to";

impl Folder {
    /// Runs a script that can `show` attempts, in both ways.
    #[track_caller]
    fn assert_shows(&self, grants: &str, script: &str, expected: &[&str]) {
        self.write("main.cc", format!("{SHOW}{script}"));
        for command in ["run", "eval"] {
            let mut command = self.command(&[command, "--allow", grants, "main.cc", "--", "first"]);
            command.envs([("SHOWN", "a"), ("ALSO", "b"), ("SECRET", "s"), ("PATH", "bin:/usr/bin:/bin")]);
            assert_eq!(Output::of(&mut command).success().lines().collect::<Vec<_>>(), expected, "{command:?}");
        }
    }

    fn write_script(&self, name: &str, body: &str) {
        // Written by another process, since a file that a thread of this one has open cannot be run.
        let script = format!("mkdir -p \"$(dirname {name})\"; printf '#!/bin/sh\\n%s\\n' \"$0\" > {name}");
        Output::of(&mut self.program("sh", &["-c", &script, body])).success();
        std::fs::set_permissions(self.path(name), PermissionsExt::from_mode(0o755)).unwrap();
    }
}

fn a_folder_cannot_be_left() {
    let folder = Folder::with(&[("secret", "s"), ("my, é:data/file", "f"), ("my, é:data/sub/deep", "d")]);
    symlink("../secret", folder.path("my, é:data/link")).unwrap();
    let script = r#"
for path <- List("file", "../secret", "link", "/proc/self/environ") do show(fs.readText(path))
show(fs.readOnly.at("sub").readText("deep"))
show(fs.at("..").list("."))
show(scala.io.Source.fromFile("../secret").mkString)
show(java.io.File("../secret").exists())
show(fs.readOnly.remove("file"))
show { fs.at("sub").writeText("new", "n"); fs.rename("sub/new", "moved"); fs.remove("moved"); fs.list(".") }
"#;
    let [parent, link, absolute, at] =
        ["../secret", "link", "/proc/self/environ", ".."].map(|path| format!("{path}: {OUTSIDE}"));
    let reads = ["f", &parent, &link, &absolute, "d", &at, &parent, "false", "file: This file system is read-only"];
    let then = |last| [&reads[..], &[last]].concat();
    folder.assert_shows(r"Console,FileSystem=my\, é:data/", script, &then("List(file, link, sub)"));
    folder.assert_shows(r"Console, FileSystem=my\, é:data:ro", script, &then("new: This file system is read-only"));
}

fn all_files_do_not_include_proc() {
    let folder = Folder::with(&[("file", "f")]);
    symlink("/proc/self/environ", folder.path("link")).unwrap();
    let script = r#"
show(fs.readText("file"))
show(fs.readText("link"))
show(fs.at("/").at("proc").list("."))
show(fs.writeText("file", "f"))
"#;
    let [link, at] =
        ["link", "proc"].map(|path| format!("{path}: A program with grants reaches /proc only if that is its folder"));
    folder.assert_shows("Console,FileSystem=:ro", script, &["f", &link, &at, "file: This file system is read-only"]);
    folder.assert_shows("Console,FileSystem,Env=SHOWN", script, &["f", &link, &at, "()"]);
    folder.assert_shows("Console,FileSystem=/proc:ro", r#"show(fs.readText("self/status").take(5))"#, &["Name:"]);
}

fn only_the_granted_addresses_are_reached() {
    let listeners = [(); 3].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    let [a, b, other] = listeners.each_ref().map(|listener| listener.local_addr().unwrap().port());
    let script = format!(
        r#"
def connect(through: Net, host: String, port: Int) = show(through.withConnection(host, port)(_ => "connected"))
connect(net, "127.0.0.1", {a})
connect(net, "localHost", {b})
connect(net.only("localhost", {b}), "localhost", {b})
show(net.withListener(0)(_ => "listening"))
connect(net, "localhost", {a})
connect(net.only("127.0.0.1", {other}), "127.0.0.1", {other})
connect(net.only("localhost", {b}), "127.0.0.1", {a})
show(net.withListener("localhost", 0)(_ => "listening"))
"#
    );
    let refused = [("localhost", a), ("127.0.0.1", other), ("127.0.0.1", a), ("localhost", 0)]
        .map(|(host, port)| format!("{host}:{port}: Not the address that this network is restricted to"));
    let expected = [["connected", "connected", "connected", "listening"], refused.each_ref().map(String::as_str)];
    let folder = Folder::with(&[]);
    folder.assert_shows(
        &format!("Console,Net=127.0.0.1:{a},Net=LOCALHOST:{b},Net=127.0.0.1:0"),
        &script,
        &expected.concat(),
    );
    if let Ok(listener) = TcpListener::bind("[::1]:0") {
        let port = listener.local_addr().unwrap().port();
        let script = format!(r#"show(net.withConnection("::1", {port})(_ => "connected"))"#);
        folder.assert_shows(&format!("Console,Net=[::1]:{port}"), &script, &["connected"]);
    }
}

fn only_the_granted_programs_run_and_see_only_the_granted_variables() {
    let folder = Folder::with(&[]);
    folder.write_script("tools/shout", "echo \"$1\" | tr a-z A-Z");
    let script = r#"
def run(program: String, args: String*) = show(process.run(program, args.toList).output.linesIterator.toList.sorted)
run("env")
run("/usr/bin/env")
run("./tools/shout", "a")
run("shout", "b")
run("sh")
run("tools/env")
"#;
    let [sh, other] = ["sh", "tools/env"].map(|name| format!("{name}: Not a program that has been granted"));
    let grants = "Console,Process=env,Process=./tools/shout";
    folder.assert_shows(grants, script, &["List()", "List()", "List(A)", "List(B)", &sh, &other]);
    let script = r#"
show((args.toList, sys.env.toList.sorted, System.getenv("SECRET"), sys.env.get("SHOWN")))
show(process.run("env").output.linesIterator.toList.sorted)
"#;
    let expected = ["(List(first),List((ALSO,b), (SHOWN,a)),,Some(a))", "List(ALSO=b, SHOWN=a)"];
    folder.assert_shows("Console,Process,Env=SHOWN,Env=ALSO,Env=UNSET,Env=SHOWN", script, &expected);
}

fn a_granted_program_cannot_be_replaced() {
    let folder = Folder::with(&[]);
    folder.write_script("bin/spare", "echo spare");
    folder.write_script("bin/tool", "echo tool");
    let script = r#"
fs.rename("spare", "echo")
show(process.run("echo", List("real")).output.trim)
fs.rename("echo", "spare")
show(process.run("tool").output.trim)
fs.appendText("tool", "\n")
show(process.run("tool").output.trim)
"#;
    let expected = ["real", "tool", "tool: The program has been changed since it was granted"];
    folder.assert_shows("Console,FileSystem=bin,Process=echo,Process=tool", script, &expected);
}

fn every_kind_of_program_keeps_its_grants() {
    let (body, givens) = (r#"println(summon[FileSystem].exists("inside"))"#, "(using Console, FileSystem): Unit");
    let folder = Folder::with(&[
        ("data/inside", ""),
        ("plain.cc", &format!("def main{givens} = {body}")),
        ("marked.cc", &format!("@main def start(count: Int = 1){givens} = {body}")),
        ("object.scala", &format!("object Main:\n  def main(args: Array[String]){givens} = {body}")),
        ("app.scala", &format!("object Main extends App:\n  {body}")),
        ("term.core", "platform log : forall(x: Top) Top = fun(x: Top) x in let unit = fun(x: Top) x in log unit"),
    ]);
    folder.capc(&["emit", "core", "--all", "plain.cc", "-o", "stored.core"]).success();
    for program in ["plain.cc", "marked.cc", "object.scala", "app.scala", "stored.core"] {
        folder.capc(&["run", "--allow=Console,Env=A", "--allow=FileSystem=data", program]).assert_is(0, "true\n", "");
    }
    folder.capc(&["run", "--allow=log,Env=A", "term.core"]).assert_fails(2, "bare calculus");
}

fn an_executable_finds_its_folder_when_it_starts() {
    let folder = Folder::with(&[("main.cc", r#"println(fs.list("."))"#), ("elsewhere/data/file", "")]);
    let missing = "error: cannot grant the folder `data`: No such file or directory\n";
    for command in ["run", "eval"] {
        folder.capc(&[command, "--allow=Console,FileSystem=data", "main.cc"]).assert_is(2, "", missing);
    }
    folder.capc(&["build", "--allow=Console,FileSystem=data", "main.cc"]).assert_is(0, "", "");
    Output::of(&mut folder.main(&[])).assert_is(2, "", missing);
    Output::of(folder.main(&[]).current_dir(folder.path("elsewhere"))).assert_is(0, "List(file)\n", "");
}

fn a_bad_grant_is_named() {
    let folder = Folder::with(&[("main.cc", "println(1)")]);
    for (grants, message) in [
        ("FileSystem=", "`--allow FileSystem=` names no folder"),
        ("FileSystem=data:rw", "the only mode is `:ro`"),
        ("FileSystem=data:", "the only mode is `:ro`"),
        ("FileSystem=~/data", "`~` that the shell did not expand"),
        ("FileSystem=main.cc", "cannot grant the folder `main.cc`: Not a directory"),
        ("FileSystem=a,FileSystem=b", "a program has one file system"),
        ("FileSystem=.,FileSystem=.:ro", "grants both `FileSystem=.` and `FileSystem=.:ro`"),
        ("Net=localhost:1,Net", "`Net` alone grants all of it"),
        ("Net=localhost", "has no port"),
        ("Net=[::1]", "has no port"),
        ("Net=:80", "has no host"),
        ("Net=::1:80", "needs brackets"),
        ("Net=[localhost]:80", "other than an IPv6 address"),
        ("Net=*.localhost:80", "does not name one host"),
        ("Net=http://localhost:80", "is not a host and a port"),
        ("Net=localhost:65536", "no number from 0 to 65535"),
        ("Net=localhost:1,localhost:2", "each grant names its capability"),
        ("Process=no-such-program", "cannot grant the program `no-such-program`: There is none of that name in PATH"),
        ("Process=./main.cc", "Permission denied"),
        ("Process=./", "Is a directory"),
        ("Env=A=1", "has a second `=`"),
        ("Env=LC_*", "not the name of one variable"),
        ("Console=out", "only FileSystem, Net, Process and Env can be narrowed"),
        ("Files=data", "names `Files`, but the capabilities are Console"),
    ] {
        folder.capc(&["run", "--allow=Console", "--allow", grants, "main.cc"]).assert_fails(2, message);
    }
}

fn reports_show_the_grants() {
    let folder = Folder::with(&[("main.cc", r#"println((fs.exists("a"), sys.env))"#)]);
    let grants = "--allow=Env=A,Env=B,FileSystem=missing:ro";
    for command in ["check", "authority", "build"] {
        folder
            .capc(&[command, grants, "main.cc"])
            .assert_fails(1, "pass `--allow Env=A,Env=B,FileSystem=missing:ro,Console`");
    }
    let report = folder.capc(&["authority", grants, "--allow=Console", "main.cc"]).success();
    assert_eq!(report, "console: Console\nenv: Env (Env=A,Env=B)\nfs: FileSystem (FileSystem=missing:ro)\n");
    let report = folder.capc(&["authority", "--json", grants, "--allow=Console", "main.cc"]).success();
    assert!(report.contains(r#""grants":["Env=A","Env=B"]"#), "{report}");
}

fn only_an_executable_with_grants_carries_the_sandbox() {
    let folder = Folder::with(&[("main.cc", "println(1)")]);
    let build = |flags: &[&str]| {
        Output::of(folder.command(&["build", "main.cc"]).args(flags)).success();
        (std::fs::read(folder.path("main")).unwrap(), Output::of(&mut folder.program("nm", &["main"])).success())
    };
    let (plain, symbols) = build(&[]);
    assert!(!symbols.contains("confine") && !symbols.contains("sandbox"));
    assert!(build(&["--allow=Console,Net"]).0 == plain);
    let symbols = build(&["--sandbox"]).1;
    assert!(symbols.contains("capc_confine"));
    assert!(
        ["getaddrinfo", "openat", "posix_spawnp", " socket"].iter().all(|name| !symbols.contains(name)),
        "{symbols}"
    );
}
