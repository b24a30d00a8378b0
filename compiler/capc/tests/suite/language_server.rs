//! `capc lsp`, over the protocol.

mod client;
mod names;
mod protocol;

use crate::support::trials_of;
use client::{Client, range, strings};
use libtest_mimic::Trial;
use serde_json::{Value, json};

pub fn trials() -> Vec<Trial> {
    let own = trials_of![
        diagnostics_follow_edits_and_count_utf16_units,
        a_code_action_makes_the_suggested_edit,
        hover_and_hints_show_inferred_capture_sets_in_a_broken_file,
        definitions_are_found_in_the_file_its_neighbours_and_the_library,
        an_edit_to_a_neighbour_updates_the_diagnostics,
        the_outline_nests_members,
        names_and_members_are_completed,
        completion_knows_imports_strings_and_members_that_no_class_declares,
        hover_shows_an_alias_whole_and_hides_how_the_library_is_made,
        a_file_is_checked_with_its_program_as_check_would,
        packages_beside_each_other_are_one_program,
        errors_do_not_part_a_file_from_its_neighbours,
        unrelated_neighbours_cause_no_errors,
        changes_on_disk_are_noticed,
    ];
    [own, names::trials(), protocol::trials()].into_iter().flatten().collect()
}

fn diagnostics_follow_edits_and_count_utf16_units() {
    let mut client = Client::open(&[("my é.cc", "val a = 1 +\r\nval b = (\"é😀\", missing)\r\n")]);
    let found = client.diagnostics("my é.cc");
    assert_eq!(found.iter().map(|it| &it["range"]).collect::<Vec<_>>(), [&range(0, 11, 11), &range(1, 16, 23)]);
    assert_eq!((&found[0]["code"], &found[0]["severity"]), (&json!("E0101"), &json!(1)));
    client.change("my é.cc", "val a = 1");
    assert_eq!(client.diagnostics("my é.cc"), NONE);
    client.open_document("term.core", "fun(x: Top) x x");
    assert_eq!(client.diagnostics("term.core").len(), 1);
}

fn a_code_action_makes_the_suggested_edit() {
    let mut client = Client::open(&[("a.cc", "val é = 3000000000\n")]);
    let actions =
        client.ask("codeAction", "a.cc", json!({ "range": range(0, 9, 9), "context": { "diagnostics": [] } }));
    assert_eq!(
        actions[0]["edit"]["changes"][client.uri("a.cc")],
        json!([{ "range": range(0, 8, 18), "newText": "3000000000L" }])
    );
}

fn hover_and_hints_show_inferred_capture_sets_in_a_broken_file() {
    let program = "\
def broken = (1 +
def main(console: Console): Unit =
  /** Says it. */
  val say = (s: String) => console.println(s)
  def sayer(n: Int) = say
  val quiet = List(1).map(_ + 1)
  say(\"😀\"); say(\"\")
";
    let mut client = Client::open(&[("a.cc", program)]);
    let hover = client.ask_at("hover", "a.cc", 6, 14);
    assert_eq!(hover["contents"]["value"], "```scala\nval say: String ->{console} Unit\n```\n\nSays it.");
    assert_eq!(hover["range"], range(6, 13, 16));
    assert!(client.ask_at("hover", "a.cc", 5, 23)["contents"]["value"].as_str().unwrap().contains("def map["));
    let whole_file = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 99, "character": 0 } });
    let hints = client.ask("inlayHint", "a.cc", json!({ "range": whole_file }));
    assert_eq!(strings(&hints, "label")[0], ": String ->{console} Unit");
    let places: Vec<&Value> = hints.as_array().unwrap().iter().map(|hint| &hint["position"]).collect();
    assert_eq!(places, [&json!({ "line": 3, "character": 9 }), &json!({ "line": 4, "character": 19 })]);
}

const MAIN: &str = "def main(): Int =\n  val size = Shape().area\n  List(size).head\n";
const SHAPE: &str = "class Shape:\n  def area = 1\n";

fn definitions_are_found_in_the_file_its_neighbours_and_the_library() {
    let mut client =
        Client::open(&[("main.cc", MAIN), ("my lib/shape.cc", SHAPE), ("other.cc", "def main(): Unit = ()")]);
    assert_eq!(client.diagnostics("main.cc"), NONE);
    assert_eq!(
        client.ask_at("definition", "main.cc", 2, 8),
        json!({ "uri": client.uri("main.cc"), "range": range(1, 6, 10) })
    );
    assert_eq!(
        client.ask_at("definition", "main.cc", 1, 22),
        json!({ "uri": client.uri("my lib/shape.cc"), "range": range(1, 6, 10) })
    );
    let head = client.ask_at("definition", "main.cc", 2, 14);
    let library = std::fs::read_to_string(head["uri"].as_str().unwrap().trim_start_matches("file://")).unwrap();
    assert!(library.lines().nth(head["range"]["start"]["line"].as_u64().unwrap() as usize).unwrap().contains("head"));
}

fn an_edit_to_a_neighbour_updates_the_diagnostics() {
    let mut client = Client::open(&[("main.cc", MAIN), ("shape.cc", SHAPE)]);
    assert_eq!(client.diagnostics("main.cc").len(), 0);
    client.open_document("shape.cc", &SHAPE.replace('1', "true"));
    assert_eq!(
        strings(&client.diagnostics("main.cc").into(), "code").iter().map(|code| &code[..3]).collect::<Vec<_>>(),
        ["E03"]
    );
}

fn the_outline_nests_members() {
    let mut client = Client::open(&[(
        "a.cc",
        "enum E:\n  case A\n  def f = (\ngiven Ordering[E] = ???\nextension (e: E) def g = 1\n",
    )]);
    let outline = client.ask("documentSymbol", "a.cc", json!({}));
    assert_eq!(strings(&outline, "name"), ["E", "given Ordering[E]", "g"]);
    assert_eq!(strings(&outline[0]["children"], "name"), ["A", "f"]);
    assert_eq!(outline[0]["selectionRange"], range(0, 5, 6));
}

fn names_and_members_are_completed() {
    let mut client = Client::open(&[(
        "a.cc",
        "def f(numbers: List[Int]) =\n  numbers.\ndef g(größe: Int) =\n  val near = 1\n  gr\n",
    )]);
    let members = client.ask_at("completion", "a.cc", 1, 10);
    assert!(strings(&members, "label").contains(&"map") && !strings(&members, "label").contains(&"numbers"));
    let names = client.ask_at("completion", "a.cc", 4, 4);
    assert!(["größe", "near", "f", "println"].iter().all(|name| strings(&names, "label").contains(name)), "{names}");
    assert!(!strings(&names, "label").contains(&"numbers"));
}

fn completion_knows_imports_strings_and_members_that_no_class_declares() {
    let start =
        "case class Disc(radius: Double)\nextension (disc: Disc) def isBig = true\nextension (n: Int) def half = n\n";
    let cases = [
        ("def f(d: Disc) = d.", ["copy", "isBig", "toString"], "half"),
        ("def f = Disc(1).radius.to", ["toInt", "toLong", "max"], "isBig"),
        ("def f(d: Disc) = s\"${d.", ["radius", "copy", "hashCode"], "toInt"),
        ("import scala.collection.mutable.", ["ArrayBuffer", "Map", "Queue"], "Disc"),
    ];
    for (line, offered, absent) in cases {
        let found =
            Client::open(&[("a.cc", &format!("{start}{line}\n"))]).ask_at("completion", "a.cc", 3, line.len() as u32);
        let labels = strings(&found, "label");
        assert!(offered.iter().all(|name| labels.contains(name)) && !labels.contains(&absent), "{line}: {labels:?}");
    }
}

fn hover_shows_an_alias_whole_and_hides_how_the_library_is_made() {
    let mut client = Client::open(&[("a.cc", "type Row = List[Int]\ndef f(a: Array[Int]) = a.length\n")]);
    for (line, character, header) in
        [(0, 6, "type Row = List[Int]"), (1, 10, "final class Array[T]"), (1, 27, "def length: Int")]
    {
        let hover = client.ask_at("hover", "a.cc", line, character);
        assert!(hover["contents"]["value"].as_str().unwrap().starts_with(&format!("```scala\n{header}\n")), "{hover}");
    }
}

const NONE: [Value; 0] = [];

fn a_file_is_checked_with_its_program_as_check_would() {
    let user = "def main(using Console): Unit = println(List(Vector(1, 2).x, summon[Shape].area))\n";
    let parts = "class Vector(val x: Int, val y: Int)\nclass Shape(val area: Int)\ngiven Shape = Shape(1)\n";
    for extension in ["cc", "scala"] {
        let [app, lib] = ["app", "lib/parts"].map(|name| format!("{name}.{extension}"));
        let mut client = Client::open(&[(&app, user), (&lib, parts)]);
        client.folder.capc(&["check", "."]).success();
        assert_eq!(client.diagnostics(&app), NONE);
    }
    // Alone it would check, but its folder is one program.
    let mut client = Client::open(&[("main.cc", "def main(): Int = Vector(1, 2).sum\n"), ("parts.cc", parts)]);
    client.folder.capc(&["check", "."]).assert_fails(1, "E0203");
    assert_eq!(strings(&client.diagnostics("main.cc").into(), "code"), ["E0203"]);
}

fn packages_beside_each_other_are_one_program() {
    let (shared, user) = ("package util\ndef twice(n: Int) = 2 * n\n", "def main(): Int = util.twice(1)\n");
    let in_a_package = format!("package app\n{user}");
    for (util, main) in
        [("tool/util/a.scala", ("tool/Main.scala", user)), ("src/util/a.scala", ("src/app/Main.scala", &in_a_package))]
    {
        let mut client = Client::open(&[(util, shared), main]);
        let params = json!({ "position": { "line": 1, "character": 5 }, "context": { "includeDeclaration": false } });
        assert_eq!(strings(&client.ask("references", util, params), "uri"), [client.uri(main.0)]);
        client.open_document(main.0, main.1);
        assert_eq!(client.diagnostics(main.0), NONE);
    }
}

fn errors_do_not_part_a_file_from_its_neighbours() {
    let main = "import util.twice\ndef main(): Int = twice(1).first\ndef other = twice(2).second\n";
    let mut client = Client::open(&[("Main.scala", main), ("a.scala", "package util\ndef twice(n: Int) = 2 * n\n")]);
    assert_eq!(client.diagnostics("Main.scala").len(), 2);
}

fn unrelated_neighbours_cause_no_errors() {
    let mut client = Client::open(&[
        ("b.cc", "class Shape\ndef size = Vector(1).sum\n"),
        ("a.cc", "class Shape\nclass Vector\n"),
        ("c.cc", "#include <vector>\nint main() { return 0; }\n"),
    ]);
    assert_eq!(client.diagnostics("b.cc"), NONE);
}

fn changes_on_disk_are_noticed() {
    let mut client = Client::open(&[("main.cc", MAIN)]);
    assert_eq!(client.diagnostics("main.cc").len(), 1);
    client.folder.write("shape.cc", SHAPE);
    // Unasked, since this client does not watch files.
    assert_eq!(client.receive()["params"]["diagnostics"], json!([]));
    client.folder.write("shape.cc", "class Shape");
    assert_eq!(strings(&client.diagnostics("main.cc").into(), "code"), ["E0203"]);
    std::fs::remove_file(client.folder.path("shape.cc")).unwrap();
    assert_eq!(strings(&client.diagnostics("main.cc").into(), "code"), ["E0201"]);
}
