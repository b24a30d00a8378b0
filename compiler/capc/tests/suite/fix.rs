//! `capc fix`. It makes each `tests/fix/NAME.scala` into `NAME.cc`, which runs like any other test.

use crate::support::{Folder, compare_with_snapshot, relative, root, trials_of};
use capc_driver::input::files_below;
use libtest_mimic::Trial;
use serde_json::Value;
use std::fs::{Permissions, set_permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::path::PathBuf;

const PLAIN: &str = "// é😀\ndef greet(): Unit =\n\tprintln(\"hi\") /* é */\n\ndef main(): Unit = greet()";
const UNCHECKED: &str = "import scala.language.uncheckedExceptions\n\n";

fn fixed(text: &str) -> String {
    text.replace("():", "()(using Console):")
}

/// Plain Scala, which is refused as it is.
pub fn ports() -> Vec<PathBuf> {
    files_below(&root().join("tests/fix"), |path| path.extension().is_some_and(|it| it == "scala")).unwrap()
}

pub fn trials() -> Vec<Trial> {
    let port = |path: PathBuf| {
        Trial::test(format!("fix::{}", relative(&path)), move || {
            let folder = Folder::with(&[("a.scala", &std::fs::read_to_string(&path)?)]);
            folder.capc(&["fix", "a.scala"]).success();
            compare_with_snapshot(&path.with_extension("cc"), &folder.read("a.scala"))
        })
    };
    let own = trials_of![
        the_encoding_and_the_line_ends_are_kept,
        an_added_line_ends_as_the_others_do_and_follows_the_directives,
        a_dry_run_prints_a_diff_and_writes_nothing,
        links_and_permissions_are_kept_and_other_files_are_not_touched,
        no_file_changes_if_one_is_read_only,
        what_cannot_be_improved_is_left_alone,
        what_can_be_improved_is_even_if_errors_remain,
        a_throw_is_not_sent_past_the_try_that_scala_would_give_it_to,
        only_plain_scala_gets_the_jvms_catch_when_it_checks_already,
        exceptions_stay_checked_where_clauses_can_serve,
        a_call_that_throws_later_is_caught_as_on_the_jvm,
        one_of_several_entry_points_is_chosen_by_name,
        json_gives_a_fix_as_one_replacement_and_as_its_edits,
        messages_name_a_differing_clause_an_empty_set_and_a_function_parent,
    ];
    ports().into_iter().map(port).chain(own).collect()
}

fn the_encoding_and_the_line_ends_are_kept() {
    let forms: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.replacen('\n', "\r\n", 2).into(),
        |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let folder = Folder::with(&[]);
    for form in forms {
        folder.write("a.scala", form(PLAIN));
        let report = folder.capc(&["fix", "a.scala"]).success();
        assert_eq!(report, "changed a.scala\nto add `(using Console)` to `greet` and `main`\n");
        assert_eq!(std::fs::read(folder.path("a.scala")).unwrap(), form(&fixed(PLAIN)));
    }
}

fn an_added_line_ends_as_the_others_do_and_follows_the_directives() {
    let folder = Folder::with(&[("a.scala", "//> using scala 3\r\n// Why.\r\nval done = println(1)\r\n")]);
    folder.capc(&["fix", "a.scala"]).success();
    let fixed = "//> using scala 3\r\nimport scala.platform.given\r\n\r\n// Why.\r\nval done = println(1)\r\n";
    assert_eq!(folder.read("a.scala"), fixed);
}

fn a_dry_run_prints_a_diff_and_writes_nothing() {
    let folder = Folder::with(&[("a.cc", "def main(): Unit = println(1)\n")]);
    assert_eq!(
        folder.capc(&["fix", "--dry-run", "a.cc"]).success(),
        "--- a.cc\n+++ a.cc\n@@ -1 +1 @@\n-def main(): Unit = println(1)\n+def main()(using Console): Unit = println(1)\n"
    );
    assert_eq!(folder.read("a.cc"), "def main(): Unit = println(1)\n");
}

const TWO_FILES: [(&str, &str); 2] =
    [("app/a.scala", "def main(): Unit = greet()\n"), ("app/b.scala", "def greet(): Unit = println(1)\n")];

fn links_and_permissions_are_kept_and_other_files_are_not_touched() {
    let folder = Folder::with(&[TWO_FILES[0], ("real", TWO_FILES[1].1), ("app/c.scala", "val a = 1\n")]);
    symlink("../real", folder.path("app/b.scala")).unwrap();
    set_permissions(folder.path("real"), Permissions::from_mode(0o671)).unwrap();
    let metadata = |name: &str| folder.path(name).symlink_metadata().unwrap();
    let untouched = metadata("app/c.scala").ino();
    folder.capc(&["fix", "app"]).success();
    assert_eq!([folder.read("app/a.scala"), folder.read("real")], TWO_FILES.map(|(_, text)| fixed(text)));
    assert!(metadata("app/b.scala").is_symlink());
    assert_eq!((metadata("real").mode() & 0o777, metadata("app/c.scala").ino()), (0o671, untouched));
    assert_eq!(folder.capc(&["fix", "app"]).success(), "");
}

fn no_file_changes_if_one_is_read_only() {
    let folder = Folder::with(&TWO_FILES);
    set_permissions(folder.path("app/b.scala"), Permissions::from_mode(0o444)).unwrap();
    folder.capc(&["fix", "app"]).assert_fails(2, "cannot write `app/b.scala`: it is read-only");
    TWO_FILES.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
    assert_eq!(folder.list("app"), ["a.scala", "b.scala"]);
}

#[track_caller]
fn assert_left_alone(program: &[u8], message: &str) {
    let folder = Folder::with(&[]);
    folder.write("a.cc", program);
    folder.capc(&["fix", "a.cc"]).assert_fails(1, message);
    assert_eq!(std::fs::read(folder.path("a.cc")).unwrap(), program);
}

fn what_cannot_be_improved_is_left_alone() {
    let leak =
        b"@capability class Key\ndef lend[T](use: Key => T): T = use(Key())\ndef keep = lend(key => () => key)()\n";
    assert_left_alone(leak, "no annotation can fix this");
    assert_left_alone(b"def size = Try(\"a\").map(scala.io.Source.fromFile(_).size)\n", "E0303");
    assert_left_alone(b"def sum(x: Any) = x match { case list: List[Int] => list.sum }\n", "E0409");
    assert_left_alone(b"val length = 1\nval twice = 2 * lenght\n", "did you mean `length`?");
    assert_left_alone(b"object A:\n  override def toString = { println(1); \"A\" }\n", "cannot have a `using` clause");
    assert_left_alone(b"def greet(): Unit = println(\"caf\xE9\")\n", "legacy code page");
}

fn what_can_be_improved_is_even_if_errors_remain() {
    let program = format!("{PLAIN}\nval a: Int = true\n");
    let folder = Folder::with(&[("a.cc", &program)]);
    folder.capc(&["fix", "a.cc"]).assert_fails(1, "E0301");
    assert_eq!(folder.read("a.cc"), fixed(&program));
}

fn a_throw_is_not_sent_past_the_try_that_scala_would_give_it_to() {
    let start = "class Flaky extends Exception\ndef safely(job: () => Int): Int = try job() catch case e: Flaky => 0\n";
    for rest in
        ["def f(): Int = safely(() => throw Flaky())", "def f(): Int = { val job = () => throw Flaky(); safely(job) }"]
    {
        let program = format!("{start}{rest}\n");
        let folder = Folder::with(&[("a.cc", &program)]);
        folder.capc(&["check", "a.cc"]).assert_fails(1, "where it is written, not where it runs");
        assert!(
            folder
                .capc(&["fix", "a.cc"])
                .success()
                .contains("\nnote: `import scala.language.uncheckedExceptions` keeps")
        );
        assert_eq!(folder.read("a.cc"), format!("{UNCHECKED}{program}"));
    }
}

fn only_plain_scala_gets_the_jvms_catch_when_it_checks_already() {
    let program = "def share(n: Int): Int = try 6 / n catch case _: Exception => 0\n";
    let folder = Folder::with(&[("a.cc", program), ("b.scala", program)]);
    for (name, added) in [("a.cc", ""), ("b.scala", UNCHECKED), ("b.scala", UNCHECKED)] {
        folder.capc(&["fix", name]).success();
        assert_eq!(folder.read(name), format!("{added}{program}"));
    }
}

fn exceptions_stay_checked_where_clauses_can_serve() {
    let program = "class Coin\nclass Fake extends Exception\ndef check(x: Any): Unit = if !x.isInstanceOf[Coin] then throw Fake()\n";
    let folder = Folder::with(&[("a.cc", program)]);
    folder.capc(&["fix", "a.cc"]).success();
    assert_eq!(folder.read("a.cc"), program.replace("Any): Unit", "Matchable): Unit throws Fake"));
}

fn a_call_that_throws_later_is_caught_as_on_the_jvm() {
    let start = "class Oops extends Exception\ndef risky(n: Int): Int = if n > 0 then throw Oops() else n\n\
                 def fails(body: => Int) = Try(body).isFailure\n@main def run(): Unit =\n";
    for rest in [
        "println(fails(risky(1)))",
        "println(Try(1).map(risky).isFailure)",
        "println(Try(\"b\").flatMap(name => Try(scala.io.Source.fromFile(name))).isFailure)",
        "println(Try(risky(1)).getOrElse(scala.io.Source.fromFile(\"a.scala\").size) > 0)",
        "println(scala.io.Source.fromFile(\"a.scala\").nonEmpty && fails(scala.io.Source.fromFile(\"b\").size))",
        "{ val later = (n: Int) => risky(n); println(Try(later(1)).isFailure) }",
        "{ val later = List(1).view.map(risky); println(try later.sum == 0 catch case _: Oops => true) }",
        "{ val failed = Try(risky(1)); println(try failed.get == 0 catch case _: Oops => true) }",
    ] {
        let folder = Folder::with(&[("a.scala", &format!("{start}  {rest}\n"))]);
        folder.capc(&["fix", "a.scala"]).success();
        assert_eq!(folder.capc(&["eval", "a.scala"]).success(), "true\n", "{rest}");
    }
    let reading = "scala.io.Source.fromFile(\"a\"); val later = () => scala.io.Source.fromFile(\"b\").size; println(Try(later()))";
    let folder = Folder::with(&[("a.scala", &format!("{start}  {reading}\n"))]);
    assert!(folder.capc(&["fix", "a.scala"]).success().contains("note: what `fromFile` throws at a.scala:7 goes to"));
}

fn one_of_several_entry_points_is_chosen_by_name() {
    let program = "@main def first = { println(1); \"dropped\" }\n@main def second = println(2)\n\
                   object Third:\n  def main(args: Array[String]) = println(3)\n";
    let folder = Folder::with(&[("a.scala", program)]);
    folder.capc(&["check", "a.scala"]).assert_fails(1, "choose one with `--main NAME`");
    folder.capc(&["fix", "a.scala", "--main", "second"]).success();
    for (name, output) in [("first", "1\n"), ("second", "2\n"), ("Third", "3\n")] {
        assert_eq!(folder.capc(&["eval", "a.scala", "--main", name]).success(), output);
    }
    folder.capc(&["eval", "a.scala", "--main", "fourth"]).assert_fails(1, "is called `fourth`");
}

fn json_gives_a_fix_as_one_replacement_and_as_its_edits() {
    let output = Folder::with(&[("a.cc", PLAIN)]).capc(&["check", "--error-format", "json", "a.cc"]);
    let fix = &serde_json::from_str::<Value>(&output.stderr).unwrap()["suggestions"][0];
    assert_eq!([&fix["line"], &fix["column"], &fix["end_line"], &fix["end_column"]], [2, 12, 5, 11]);
    assert!(fixed(PLAIN).ends_with(&format!("def greet(){}: Unit = greet()", fix["replacement"].as_str().unwrap())));
    assert_eq!(
        (&fix["edits"][1]["line"], fix["edits"][1]["replacement"].as_str()),
        (&5.into(), Some("(using Console)"))
    );
}

fn messages_name_a_differing_clause_an_empty_set_and_a_function_parent() {
    let cases = [
        (
            "class A extends Iterator[Int]:\n  def hasNext = true\n  def next(): Int throws IOError = 1\n",
            "in its `throws` clause",
        ),
        ("@capability class Token\ndef keep(token: Token): Token^{} = token\n", "but `Token^{}` must be pure"),
        ("@capability class Token\nval tokens: List[Token^{}] = 1\n", "expected `List[Token^{}]`"),
        ("class F extends (Int => Int):\n  def apply(n: Int): String = \"\"\n", "`apply` of `Function1`"),
    ];
    for (program, message) in cases {
        let output = Folder::with(&[("a.cc", program)]).capc(&["check", "a.cc"]);
        output.assert_fails(1, message);
        assert!(!output.stderr.contains("FunctionClass"), "{}", output.stderr);
    }
}
