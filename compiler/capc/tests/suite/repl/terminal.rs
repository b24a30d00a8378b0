//! The REPL on a pseudo-terminal, which util-linux's `script` makes.

use super::running::Running;
use super::{CONTINUATION, PROMPT};
use crate::support::{CAPC, Folder, trials_of};
use libtest_mimic::Trial;
use std::os::unix::fs::PermissionsExt;

pub fn trials() -> Vec<Trial> {
    trials_of![
        an_entry_may_take_several_lines_or_be_pasted,
        ctrl_c_and_ctrl_d_lose_no_definition,
        tab_completes_names_members_commands_and_files,
        the_history_lasts_and_stays_private,
    ]
}

const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";

fn start(folder: &Folder) -> Running {
    let args = ["--default-signal", "script", "--quiet", "--return", "--command", "exec \"$CAPC\" repl", "/dev/null"];
    let mut command = folder.program("env", &args);
    command.envs([("CAPC", CAPC), ("SHELL", "/bin/sh"), ("TERM", "xterm"), ("NO_COLOR", "1")]);
    command.env("XDG_STATE_HOME", folder.path("state"));
    let mut repl = Running::start(command);
    repl.expect(":help");
    repl.expect(PROMPT);
    repl
}

impl Running {
    /// Types the keys and Enter, and waits for the answer and for the prompt after it.
    #[track_caller]
    fn enter(&mut self, keys: &str, answer: &str) {
        self.send(&format!("{keys}\r"));
        self.expect(answer);
        if answer != CONTINUATION {
            self.expect(PROMPT);
        }
    }
}

fn an_entry_may_take_several_lines_or_be_pasted() {
    let folder = Folder::with(&[]);
    let mut repl = start(&folder);
    for line in ["def sign(n: Int) =", "  if n < 0 then -1", "  else 1"] {
        repl.enter(line, CONTINUATION);
    }
    repl.enter("", "def sign(n: Int): Int\r\n");
    repl.enter("List(sign(-4),", CONTINUATION);
    repl.enter("  2)", "val res0: List[Int] = List(-1, 2)\r\n");
    let pasted =
        "def even(n: Int): Boolean =\r\tn == 0 || odd(n - 1)\r\rdef odd(n: Int) =\r\tn > 0 && even(n - 1)\reven(7)";
    repl.enter(&format!("\x1b[200~{pasted}\x1b[201~"), "val res1: Boolean = false\r\n");
    repl.enter("val a = 1\rval b = a + 1", "val b: Int = 2\r\n");
    repl.enter("print(\"open\" + \"line\")", "openline\r\n");
    repl.enter("nonsense", "E0201");
    repl.send(":quit\r");
    assert_eq!(repl.status(), 0);
}

fn ctrl_c_and_ctrl_d_lose_no_definition() {
    let folder = Folder::with(&[]);
    let mut repl = start(&folder);
    repl.enter("var n = 40", "var n: Int = 40");
    repl.enter("n = (1 +", CONTINUATION);
    repl.send(CTRL_C);
    repl.expect(PROMPT);
    repl.send("n += 1; println(\"be\" + \"gun\"); while true do ()\r");
    repl.expect("begun");
    repl.interrupt(|repl| repl.send(CTRL_C));
    repl.expect(PROMPT);
    for (keys, answer) in [(CTRL_D, "None"), ("Ada\r", "Some(Ada)")] {
        repl.send("print(\"na\" + \"me? \"); readLine()\r");
        repl.expect("name? ");
        repl.send(keys);
        repl.expect(answer);
        repl.expect(PROMPT);
    }
    repl.enter("n + 1", "Int = 42");
    repl.send(CTRL_D);
    assert_eq!(repl.status(), 0);
}

fn tab_completes_names_members_commands_and_files() {
    let folder = Folder::with(&[("two words.cc", "val loaded = 5")]);
    let mut repl = start(&folder);
    repl.enter("val greeting = \"hello\"", "val greeting: String");
    repl.enter("greet\t.toUpperC\t", "= HELLO");
    repl.enter("def longest(candidates: List[String]) =", CONTINUATION);
    repl.enter("\tcand\t.maxByO\t(_.leng\t)", CONTINUATION);
    repl.enter("", "): Option[String]");
    repl.enter("s\"${greet\t.leng\t}!\"", "= 5!");
    repl.enter("import scala.collection.mutab\t.ArrayDe\t; ArrayDeque(7).head", "Int = 7");
    repl.enter(":ty\tgreet\t", "\nString\r\n");
    repl.enter(":lo\ttw\t", "val loaded: Int = 5");
}

fn the_history_lasts_and_stays_private() {
    let old: String = (0..2500).map(|number| format!("\"{number}\"\n")).collect();
    let folder = Folder::with(&[("state/capc/history", &(old + "a damaged line\n"))]);
    let (mut first, mut second) = (start(&folder), start(&folder));
    second.enter(UP, "val res0: Int = 2499");
    second.enter("1 + 1", "Int = 2");
    first.enter("List(6,", CONTINUATION);
    first.enter("7).product", "Int = 42");
    drop((first, second));
    let mut later = start(&folder);
    later.enter(UP, "val res0: Int = 42");
    later.enter(&UP.repeat(3), "val res1: Int = 2");
    assert!(folder.read("state/capc/history").lines().count() < 1010);
    assert_eq!(folder.path("state/capc/history").metadata().unwrap().permissions().mode() & 0o777, 0o600);
}
