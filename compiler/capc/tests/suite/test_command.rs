//! `capc test` itself, on which most other tests rest.

use crate::support::{Folder, trials_of};
use libtest_mimic::Trial;
use std::os::unix::fs::PermissionsExt;

pub fn trials() -> Vec<Trial> {
    trials_of![
        each_unmet_annotation_fails,
        a_failure_shows_a_diff,
        a_folder_with_one_main_is_one_program,
        bless_rewrites_output_and_status_in_place,
        bless_moves_error_marks_and_keeps_expected_output,
        bless_keeps_a_file_as_it_was_saved,
        scripts_and_scala_files_are_programs_of_their_own,
    ]
}

const MAIN: &str = "def main(using Console): Int = { println(\"// out: a\"); 3 }\n";

fn each_unmet_annotation_fails() {
    let failing = [
        (format!("{MAIN}// exit: 3"), "the output differs"),
        (format!("{MAIN}// out: // out: a"), "the exit status is 3, not 0"),
        (format!("{MAIN}// out: // out: a\n// exit: 3\n// err: oops"), "standard error lacks `oops`"),
        ("println(1) // out: 1 ".to_owned(), "differs only at the ends of its lines"),
        ("val a = 1 // error".to_owned(), "missing error at a.cc:1"),
        ("val a = null // error E02".to_owned(), "missing error E02 at a.cc:1"),
        ("val a = null // error\nval b = null".to_owned(), "unexpected error[E0110]"),
        ("val a = 1 // warning".to_owned(), "missing warning at a.cc:1"),
        ("val a = 1 // out: 1".to_owned(), "has no `main`"),
    ];
    for (program, fault) in failing {
        let output = Folder::with(&[("a.cc", &program)]).capc(&["test", "a.cc"]);
        assert!(output.status == 1 && output.stdout.contains(fault), "{program}\n{output:?}");
    }
}

fn a_failure_shows_a_diff() {
    let program = |expected| format!("def main(using Console): Unit = println(1)\n// out: {expected}\n");
    let output = Folder::with(&[("t/bad.cc", &program(2)), ("t/good.cc", &program(1))]).capc(&["test", "t"]);
    let report =
        "FAILED t/bad.cc\nthe output differs:\n--- expected\n+++ actual\n@@ -1 +1 @@\n-2\n+1\n\n1 passed, 1 failed\n";
    assert_eq!((output.status, output.stdout.as_str()), (1, report));
}

fn a_folder_with_one_main_is_one_program() {
    let main = |value| format!("def main(using Console): Unit = println({value})\n// out: 1\n");
    let (shared, own) = (main("one"), main("1"));
    let files = [
        ("joint/main.cc", &*shared),
        ("joint/one.cc", "val one = 1"),
        ("apart/main.cc", &own),
        ("apart/other.cc", &own),
    ];
    assert_eq!(Folder::with(&files).capc(&["test", "."]).success(), "3 passed, 0 failed\n");
}

fn blessed(program: &str) -> String {
    let folder = Folder::with(&[("a.cc", program)]);
    assert_eq!(folder.capc(&["test", "--bless", "a.cc"]).success(), "blessed a.cc\n1 passed, 0 failed\n");
    folder.read("a.cc")
}

fn bless_rewrites_output_and_status_in_place() {
    assert_eq!(
        blessed("def main(using Console): Int =\r\n  println(1)  // out: 0\r\n  println(\"\")\r\n  2\r\n"),
        "def main(using Console): Int =\r\n  println(1)  // out: 1\r\n  println(\"\")\r\n  2\r\n// out:\r\n// exit: 2\r\n"
    );
    assert_eq!(
        blessed("def main(): Unit = () // out: 1\n// a remark\n// out: 2\n// exit: 1\n// err: gone\n"),
        "def main(): Unit = ()\n// a remark\n"
    );
}

fn bless_moves_error_marks_and_keeps_expected_output() {
    assert_eq!(
        blessed("val a = 1 // error\nval b = null\nval c = null // error E01\n// out: later\n"),
        "val a = 1\nval b = null // error E0110\nval c = null // error E01\n// out: later\n"
    );
}

fn bless_keeps_a_file_as_it_was_saved() {
    assert_eq!(blessed("// out: 0\r// out: 0\rprintln(1)\r"), "// out: 1\rprintln(1)\r");
    assert_eq!(blessed("\u{feff}// out: 0\n\r\nprintln(1)"), "\u{feff}// out: 1\n\r\nprintln(1)");
    assert_eq!(blessed("println(1)"), "println(1)\n// out: 1\n");

    let folder = Folder::with(&[]);
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let bless = |saved: &[u8], mode| {
        folder.write("a.cc", saved);
        std::fs::set_permissions(folder.path("a.cc"), PermissionsExt::from_mode(mode)).unwrap();
        let report = folder.capc(&["test", "--bless", "a.cc"]).stdout;
        assert_eq!(folder.path("a.cc").metadata().unwrap().permissions().mode() & 0o777, mode);
        (report, std::fs::read(folder.path("a.cc")).unwrap())
    };
    assert_eq!(
        bless(&utf16("\u{feff}println(\"é\") // out: e\n"), 0o666).1,
        utf16("\u{feff}println(\"é\") // out: é\n")
    );
    for (saved, mode, cause) in
        [(&b"println(1) // caf\xe9"[..], 0o644, "legacy code page"), (b"println(1)", 0o444, "read-only")]
    {
        let (report, after) = bless(saved, mode);
        assert!(report.contains(cause) && after == saved, "{report}");
    }
}

fn scripts_and_scala_files_are_programs_of_their_own() {
    let script = "println(1) // out: 1";
    let folder = Folder::with(&[("cc/main.cc", script), ("cc/b.cc", script), ("scala/A.scala", script)]);
    assert_eq!(folder.capc(&["test", "cc", "scala"]).success(), "3 passed, 0 failed\n");
}
