//! The command line: its options, its output and its care for the user's files.

use crate::support::{CAPC, Folder, Output, trials_of};
use libtest_mimic::Trial;
use serde_json::{Value, json};
use std::os::unix::fs::{FileTypeExt, symlink};
use std::process::Command;

const HELLO: &str = "def main(using Console): Unit = println(\"hello\")\n";
const WRONG: &str = "val é = 1\nval été: Int = missing\n";

pub fn trials() -> Vec<Trial> {
    trials_of![
        version_help_and_completions,
        wrong_usage_and_unreadable_files_exit_with_2,
        run_passes_on_arguments_input_and_status,
        a_folder_is_one_program,
        a_script_takes_arguments_and_needs_no_environment,
        a_folder_with_no_cc_file_stands_for_its_scala_files,
        check_needs_no_main_but_run_does,
        short_errors_count_columns_in_characters,
        json_errors_are_one_object_a_line,
        colour_follows_the_environment,
        independent_errors_are_all_reported_and_echoes_are_not,
        explain_takes_a_code_in_any_form,
        every_stage_can_be_emitted,
        the_page_has_each_function_in_each_stage_and_keeps_source_as_text,
        a_closed_pipe_ends_emit_quietly_and_a_full_disk_does_not,
        build_names_the_executable_after_the_program,
        build_never_overwrites_a_source,
        build_writes_through_to_a_pipe,
        an_internal_error_exits_with_70,
    ]
}

fn version_help_and_completions() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.capc(&["--version"]).success(), format!("capc {}\n", env!("CARGO_PKG_VERSION")));
    assert!(folder.capc(&["--help"]).success().contains("Examples:\n  capc run "));
    for shell in ["bash", "zsh", "fish"] {
        let script = folder.capc(&["completions", shell]).success();
        assert!(["error-format", "allow", "sandbox"].iter().all(|flag| script.contains(flag)), "{shell}");
    }
}

fn wrong_usage_and_unreadable_files_exit_with_2() {
    let folder = Folder::with(&[("a.cc", HELLO), ("b.core", "fun(x: Top) x"), ("empty/notes.txt", "")]);
    folder.capc(&["compile"]).assert_fails(2, "Usage:");
    folder.capc(&["a.cc"]).assert_fails(2, "write `capc run a.cc`");
    folder.capc(&["run", "a.cc", "word"]).assert_fails(2, "arguments go after `--`");
    folder.capc(&["check"]).assert_fails(2, "<PATH>");
    folder.capc(&["check", "absent.cc"]).assert_fails(2, "cannot read `absent.cc`: No such file");
    folder.capc(&["check", "empty"]).assert_fails(2, "has no `.cc` file");
    folder.capc(&["check", "a.cc", "b.core"]).assert_fails(2, "cannot be combined");
    folder.capc(&["build", "a.cc", "-o", "absent/a"]).assert_fails(2, "cannot write `absent/a`");
}

fn run_passes_on_arguments_input_and_status() {
    let echo = "def main(using console: Console, env: Env): Int =\n  println(env.args.mkString(\"|\") + console.readAll())\n  7\n";
    let folder = Folder::with(&[("my echo é.cc", echo), ("input", "!"), ("tmp/kept", "")]);
    for command in ["run", "eval"] {
        let mut command = folder.command(&[command, "my echo é.cc", "--", "a b", "-O0"]);
        let output = Output::of(
            command.env("TMPDIR", folder.path("tmp")).stdin(std::fs::File::open(folder.path("input")).unwrap()),
        );
        assert_eq!((output.status, output.stdout.as_str()), (7, "a b|-O0!\n"), "{}", output.stderr);
    }
    assert_eq!(folder.list("tmp"), ["kept"]);
}

fn a_script_takes_arguments_and_needs_no_environment() {
    let first_line = format!(r#"#!/usr/bin/env -S sh -c 'exec {CAPC} run "$0" -- "$@"'"#);
    let folder = Folder::with(&[("text", &format!("{first_line}\nprintln(args.toList)"))]);
    let mut shell = Command::new("sh");
    shell.args(["-c", "cp text tool && chmod +x tool && ./tool a --help"]).current_dir(folder.path("."));
    assert_eq!(Output::of(&mut shell).success(), "List(a, --help)\n");
    Output::of(folder.command(&["build", "--static", "text", "-o", "out"]).env_clear()).success();
}

fn a_folder_is_one_program() {
    let main = "def main(using Console): Unit = println(answer)\n";
    let folder = Folder::with(&[
        ("app/main.cc", main),
        ("app/lib/answer.cc", "val answer = 42\n"),
        ("app/.backup/main.cc", main),
    ]);
    assert_eq!(folder.capc(&["run", "app", "app/main.cc"]).success(), "42\n");
}

fn a_folder_with_no_cc_file_stands_for_its_scala_files() {
    let folder = Folder::with(&[
        ("app/build.sbt", ""),
        ("app/src/main/scala/Hello.scala", HELLO),
        ("app/src/test/scala/HelloSuite.scala", WRONG),
        ("app/project/Plugins.scala", WRONG),
        ("both/a.cc", HELLO),
        ("both/b.scala", WRONG),
    ]);
    assert_eq!(folder.capc(&["eval", "app"]).success(), "hello\n");
    folder.capc(&["check", "both"]).success();
    folder.capc(&["check", "both", "both/b.scala"]).assert_fails(1, "E0201");
    folder.capc(&["build", "app", "-o", "both/b.scala"]).assert_fails(2, "source file");
}

fn check_needs_no_main_but_run_does() {
    let folder = Folder::with(&[("a.cc", "def f = 1\n"), ("empty.cc", "")]);
    assert_eq!(folder.capc(&["check", "a.cc", "empty.cc"]).success(), "");
    folder.capc(&["run", "empty.cc"]).assert_fails(1, "error[E0280]: the program has no `main`");
}

fn short_errors_count_columns_in_characters() {
    let output = Folder::with(&[("a.cc", WRONG)]).capc(&["check", "--error-format", "short", "a.cc"]);
    assert!(output.stderr.starts_with("a.cc:2:16: error[E02") && output.stderr.lines().count() == 1, "{output:?}");
    assert_eq!((output.status, output.stdout.as_str()), (1, ""));
}

fn json_errors_are_one_object_a_line() {
    let output = Folder::with(&[("a.cc", "val a = 3000000000\nval b = null\n")]).capc(&[
        "check",
        "--error-format",
        "json",
        "a.cc",
    ]);
    let mut objects: Vec<Value> = output.stderr.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(objects.len(), 2);
    assert!(objects[0].as_object_mut().unwrap().remove("rendered").unwrap().as_str().unwrap().contains("^^^^^^^^^^"));
    let expected = json!({
        "severity": "error", "code": "E0104", "message": "this number does not fit in an `Int`",
        "path": "a.cc", "line": 1, "column": 9, "end_line": 1, "end_column": 19, "labels": [], "notes": [],
        "suggestions": [{
            "message": "for a `Long`, add `L`", "replacement": "3000000000L",
            "path": "a.cc", "line": 1, "column": 9, "end_line": 1, "end_column": 19,
        }],
    });
    assert_eq!(objects[0], expected);
}

fn colour_follows_the_environment() {
    let folder = Folder::with(&[("a.cc", WRONG)]);
    let is_coloured = |variables: &[(&str, &str)]| {
        Output::of(folder.command(&["check", "a.cc"]).env_remove("NO_COLOR").envs(variables.iter().copied()))
            .stderr
            .contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

fn independent_errors_are_all_reported_and_echoes_are_not() {
    let program = "\
def brokenBody(n: Int): Int = (n + // error E01
def brokenHeader(n Int): Int = n // error E01
def usesHeader: Int = brokenHeader(1, 2)
def usesBody: String = brokenBody(1) // error E03
class Shape:
  def first: Int = if true 1 else 2 // error E01
  def second: Int = 1 +* // error E01
def last: Int = missing // error E02
";
    Folder::with(&[("a.cc", program)]).capc(&["test", "a.cc"]).success();
}

fn explain_takes_a_code_in_any_form() {
    let folder = Folder::with(&[]);
    for code in ["E0110", "e110", "0110"] {
        assert!(folder.capc(&["explain", code]).success().starts_with("# E0110: "));
    }
    folder.capc(&["explain", "E9999"]).assert_fails(2, "not an error code");
}

fn every_stage_can_be_emitted() {
    let program = "\
def greet(n: Int)(using Console): Int = if n == 0 then { val say = () => println(\"hello\"); say(); 0 } else 2 * greet(n - 1)
def main(using Console): Int = greet(100)
";
    let folder = Folder::with(&[("hello.cc", program)]);
    for stage in ["ast", "types", "core", "erased", "opt", "closures", "clif", "asm"] {
        assert!(folder.capc(&["emit", stage, "hello.cc"]).success().contains("greet"), "{stage}");
    }
    for stage in ["ast", "types", "core"] {
        assert!(!folder.capc(&["emit", stage, "hello.cc"]).success().contains("LazyList"), "{stage}");
        assert!(folder.capc(&["emit", stage, "--all", "hello.cc"]).success().contains("LazyList"), "{stage}");
    }
    folder.capc(&["emit", "obj", "hello.cc"]).success();
    assert!(std::fs::read(folder.path("hello.o")).unwrap().starts_with(b"\x7FELF"));
    folder.capc(&["emit", "core", "--all", "hello.cc", "-o", "hello.core"]).success();
    assert_eq!(folder.capc(&["run", "hello.core"]).success(), "hello\n");
}

fn the_page_has_each_function_in_each_stage_and_keeps_source_as_text() {
    let program = "\
def main(console: Console): Unit = Some(printer(console)).get(\"</pre><script src=x>&lt;\")
def printer(out: Console): String ->{out} Unit = text => out.println(text) // <img src=x>
";
    let page = Folder::with(&[("<b>.cc", program)]).capc(&["emit", "html", "<b>.cc"]).success();
    assert!(page.contains("&lt;/pre&gt;&lt;script src=x&gt;&amp;lt;") && page.contains("<option value=\"1\">printer<"));
    assert!(["<script src", "<img", "<b>", "<link", "http"].iter().all(|markup| !page.contains(markup)));
    assert!(page.contains("<span class=\"set\">{out}</span>") && page.contains("<span class=\"box\">unbox</span>"));
    let panes: Vec<&str> = page.split("<section>").skip(1).collect();
    assert_eq!(panes.len(), 5);
    assert!(panes[1..].iter().all(|pane| pane.contains("<pre data-unit=\"1\">")));
}

fn a_closed_pipe_ends_emit_quietly_and_a_full_disk_does_not() {
    let folder = Folder::with(&[("hello.cc", HELLO)]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Output::of(folder.command(&["emit", "ast", "--all", "hello.cc"]).stdout(writer));
    assert_eq!((output.status, output.stderr.as_str()), (0, ""));
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    Output::of(folder.command(&["emit", "ast", "hello.cc"]).stdout(full)).assert_fails(2, "No space left");
}

fn build_names_the_executable_after_the_program() {
    let folder = Folder::with(&[("hello.v2.cc", HELLO), ("app/main.cc", HELLO)]);
    for (program, executable) in [("hello.v2.cc", "hello.v2"), ("hello.v2.cc", "hello.v2"), ("app", "app.out")] {
        folder.capc(&["build", program]).success();
        assert_eq!(Output::of(&mut Command::new(folder.path(executable))).success(), "hello\n");
    }
    assert_eq!(folder.list(""), ["app", "app.out", "hello.v2", "hello.v2.cc"]);
}

fn build_never_overwrites_a_source() {
    let files =
        [("a.cc", HELLO), ("other.cc", HELLO), ("term.core", "fun(x: Top) x"), ("script", HELLO), ("a", "notes")];
    let folder = Folder::with(&files);
    symlink("other.cc", folder.path("soft")).unwrap();
    std::fs::hard_link(folder.path("a.cc"), folder.path("hard")).unwrap();
    for output in ["a.cc", "./a.cc", "other.cc", "term.core", "soft", "hard"] {
        folder.capc(&["build", "a.cc", "-o", output]).assert_fails(2, "source file");
    }
    folder.capc(&["build", "script"]).assert_fails(2, "source file");
    folder.capc(&["build", "a.cc"]).assert_fails(2, "capc did not write it");
    folder.capc(&["emit", "core", "a.cc", "-o", "term.core"]).assert_fails(2, "will not write");
    files.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
}

fn build_writes_through_to_a_pipe() {
    let folder = Folder::with(&[("a.cc", HELLO)]);
    Output::of(Command::new("mkfifo").arg(folder.path("pipe"))).success();
    let pipe = folder.path("pipe");
    let reader = std::thread::spawn(move || std::fs::read(pipe).unwrap());
    folder.capc(&["build", "a.cc", "-o", "pipe"]).success();
    assert!(folder.path("pipe").metadata().unwrap().file_type().is_fifo());
    assert!(reader.join().unwrap().starts_with(b"\x7FELF"));
}

fn an_internal_error_exits_with_70() {
    let folder = Folder::with(&[("a.cc", HELLO)]);
    let output = Output::of(folder.command(&["check", "a.cc"]).env("CAPC_LIBRARY", "absent"));
    output.assert_fails(70, "internal compiler error in the phase `library`");
}
