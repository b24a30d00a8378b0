//! The REPL with its input from a file or from another program.

use super::running::Running;
use crate::support::{CAPC, Folder, Output, root, trials_of};
use capc::testing::notes;
use capc_driver::input::{files_below, is_cc};
use libtest_mimic::Trial;
use rustix::process::{Pid, Signal, kill_process};

pub fn trials() -> Vec<Trial> {
    trials_of![
        each_statement_is_an_entry_however_it_is_laid_out,
        a_program_reads_the_lines_after_its_entry,
        the_status_says_whether_all_went_well,
        a_writer_that_waits_for_each_answer_gets_it,
        ctrl_c_ends_a_loop_or_a_wait_and_runs_finalizers,
        load_runs_a_file_as_one_entry,
        allow_decides_which_capabilities_there_are,
        the_library_can_be_reached_in_any_order,
    ]
}

fn repl(folder: &Folder, options: &[&str], input: impl AsRef<[u8]>) -> Output {
    folder.write("input", input);
    Output::of(folder.command(&["repl"]).args(options).stdin(std::fs::File::open(folder.path("input")).unwrap()))
}

fn piped(input: impl AsRef<[u8]>) -> Output {
    repl(&Folder::with(&[]), &[], input)
}

const LAYOUTS: &str = r#"/** A doc comment,
  * on two lines. */
@annotation.tailrec
def gcd(a: Int, b: Int): Int =
  if b == 0 then a

// An empty line and a comment do not end it.
  else gcd(b, a % b)
end gcd
class Box(
  val size: Int
) {
def twice = size * 2
}
List(1, 2)
  .map(_ + 1)
  .sum
if gcd(4, 6) == 2 then "even"
else "odd"
try 1 / 0
catch case e: ArithmeticException => -1
finally println("done")
1 +
  Box(2).twice
"""a

b""".length
3 match
case 3 => "three"
case _ => "other"
print("no line end"); 7"#;

fn each_statement_is_an_entry_however_it_is_laid_out() {
    let expected = "def gcd(a: Int, b: Int): Int\n// defined class Box\nval res0: Int = 5\nval res1: String = even\ndone\n\
        val res2: Int = -1\nval res3: Int = 5\nval res4: Int = 4\nval res5: String = three\nno line end\nval res6: Int = 7\n";
    assert_eq!(piped(LAYOUTS).success(), expected);
    assert_eq!(piped(format!("\u{feff}{}", LAYOUTS.replace('\n', "\r\n"))).success(), expected);
    assert_eq!(piped(LAYOUTS.replace('\n', "\r")).success(), expected);
    assert!(piped(b"\"caf\xE9\"\n").stderr.contains("not UTF-8"));
    let utf16: Vec<u8> = format!("\u{feff}{LAYOUTS}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(piped(utf16).success(), expected);
}

fn a_program_reads_the_lines_after_its_entry() {
    let input = "val name = readLine()\nAda Lovelace\nval blank = readLine()\n\ndef next() =\n  readLine().get.trim.toInt\n\
        next() + next()\n  20\n22\nreadLine()\n";
    assert_eq!(
        piped(input).success(),
        "val name: Option[String] = Some(Ada Lovelace)\nval blank: Option[String] = Some()\n\
         def next(): Int // captures {console}\nval res0: Int = 42\nval res1: Option[String] = None\n"
    );
}

fn the_status_says_whether_all_went_well() {
    assert_eq!(piped("").success(), "");
    assert_eq!(piped("1\n:quit\nnonsense\n").success(), "val res0: Int = 1\n");
    for (mistake, message) in [
        ("nonsense", "E0201"),
        ("val a = (1", "E0103"),
        ("1 / 0", "panic: "),
        ("()\nimport java.time.Instant", "<entry 2>:1:8"),
        (":frobnicate", "there is no command"),
        (":load missing.cc", "cannot read `missing.cc`"),
        (":type", "write `:type EXPR`"),
    ] {
        let output = piped(format!("{mistake}\nval after = 2\n"));
        output.assert_fails(1, message);
        assert_eq!(output.stdout, "val after: Int = 2\n");
    }
    let output = piped("val file = fs.openWriter(\"log\")\nprint(1); env.exit(3)\nprintln(2)\n");
    assert!(output.status == 3 && output.stdout.ends_with("\n1"), "{output:?}");
}

fn a_writer_that_waits_for_each_answer_gets_it() {
    let folder = Folder::with(&[]);
    let mut repl = Running::start(folder.command(&["repl"]));
    repl.send("val a = 1\n");
    repl.expect("val a: Int = 1\n");
    repl.send("def f =\n  a + 1\n\n");
    repl.expect("def f: Int\n");
    repl.send("f\n");
    repl.expect("val res0: Int = 2\n");
    assert_eq!(repl.status(), 0);
}

fn ctrl_c_ends_a_loop_or_a_wait_and_runs_finalizers() {
    let folder = Folder::with(&[]);
    let mut repl = Running::start(folder.program("env", &["--default-signal", CAPC, "repl"]));
    repl.send("var runs = 0\ndef begin() = { runs += 1; eprintln(\"begun\") }\n");
    repl.send("lazy val slow = { begin(); while runs == 1 do (); runs }\n");
    let endless = [
        "slow",
        "while true do scala.util.Try { begin(); while true do () }",
        "begin(); clock.sleep(1000000)",
        "begin(); readLine()",
        "net.withListener(0) { listener => begin(); listener.accept(_ => ()) }",
        "Iterator.generate[Int](emit => { begin(); while true do () }).next()",
    ];
    for entry in endless {
        repl.send(&format!("try {{ {entry} }} finally println(\"finalized\")\n"));
        repl.expect("begun\n");
        let said = repl.interrupt(|repl| kill_process(Pid::from_child(&repl.child), Signal::INT).unwrap());
        assert_eq!(said, "finalized\n", "{entry}");
    }
    repl.send("slow\n");
    repl.expect(&format!("Int = {}\n", endless.len() + 1));
    assert_eq!(repl.status(), 1);
}

fn load_runs_a_file_as_one_entry() {
    let folder = Folder::with(&[
        ("my script.cc", "def area = side * side\nval side = 3\nprintln(area)\narea + 1\n"),
        (
            "App.scala",
            "package shapes\nobject Hello extends App:\n  println(Unit1.size)\nobject Unit1:\n  val size = 1\n",
        ),
        ("parts/even.cc", "package parts\ndef even(n: Int): Boolean = n == 0 || odd(n - 1)\n"),
        ("parts/odd.cc", "package parts\ndef odd(n: Int): Boolean = n > 0 && even(n - 1)\n"),
        ("wrong.cc", "println(\"never\")\nval side: String = 1\n"),
    ]);
    let output = repl(&folder, &[], ":load my script.cc\n:l App.scala\n:load wrong.cc\nside + shapes.Unit1.size\n");
    output.assert_fails(1, "--> wrong.cc:2:20");
    assert_eq!(output.stdout, "9\ndef area: Int\nval side: Int = 3\n1\n// defined object Unit1\nval res0: Int = 4\n");
    let output = repl(&folder, &["parts", "--", "word"], "(parts.even(3), args.head)\n").success();
    assert!(output.ends_with("val res0: (Boolean, String) = (false,word)\n"), "{output}");
}

fn allow_decides_which_capabilities_there_are() {
    let folder = Folder::with(&[("data/a", "inside"), ("secret", "outside")]);
    let input =
        "fs.readText(\"a\")\nfs.readText(\"../secret\")\nfs.writeText(\"b\", \"\")\nprintln(1)\n:reset\nclock\n";
    let output = repl(&folder, &["--allow", "FileSystem=data:ro"], input);
    assert_eq!(output.stdout, "val res0: String = inside\n// all definitions are forgotten\n");
    assert_eq!(output.stderr.matches("uncaught IOError").count(), 2, "{output:?}");
    output.assert_fails(1, "`--allow` does not grant `Console`");
    output.assert_fails(1, "this session is not granted `Clock`");
    assert_eq!(folder.list("data"), ["a"]);
    repl(&folder, &["--allow", "Everything"], "").assert_fails(2, "Everything");
}

/// Each program adds to library classes whose objects and code the earlier ones have made.
fn the_library_can_be_reached_in_any_order() {
    let programs = files_below(&root().join("tests/library"), is_cc).unwrap().into_iter();
    let programs = programs.map(|path| (std::fs::read_to_string(&path).unwrap(), path)).filter(|(text, path)| {
        ["error", "exit", "in", "args", "heavy", "err"].iter().all(|note| !text.contains(&format!("// {note}")))
            && !path.ends_with("main.cc")
            && text.contains("\ndef main(using Console): Unit =")
    });
    let (mut input, mut expected) = (String::new(), Vec::new());
    for (text, path) in programs {
        input += &format!(":load {}\nprintln(\"<<<\"); main; println(\">>>\")\n", path.display());
        expected.push((notes(&text, "out").iter().map(|line| format!("{line}\n")).collect::<String>(), path));
    }
    let output = piped(input).success();
    let printed: Vec<&str> = output.split("<<<\n").skip(1).filter_map(|rest| rest.split(">>>\n").next()).collect();
    assert!(printed.len() == expected.len() && printed.len() > 10, "{}", printed.len());
    for (printed, (expected, path)) in printed.into_iter().zip(expected) {
        assert_eq!(printed, expected, "{}", path.display());
    }
}
