//! References, renaming and signature help.

use super::client::{Client, range, strings};
use crate::support::trials_of;
use libtest_mimic::Trial;
use serde_json::{Value, json};

pub fn trials() -> Vec<Trial> {
    trials_of![
        references_are_found_in_every_program_that_shares_the_file,
        a_rename_changes_every_kind_of_use,
        a_rename_that_would_change_the_meaning_is_refused,
        signature_help_follows_an_unfinished_call,
    ]
}

/// Where `word` first stands in the text.
fn position(text: &str, word: &str) -> Value {
    let before = &text[..text.find(word).unwrap()];
    json!({ "line": before.matches('\n').count(), "character": before.rsplit('\n').next().unwrap().len() })
}

fn rename(client: &mut Client, text: &str, word: &str, new_name: &str) -> Value {
    let document = json!({ "uri": client.uri("a.cc") });
    let params = json!({ "textDocument": document, "position": position(text, word), "newName": new_name });
    client.response("textDocument/rename", params)
}

fn references_are_found_in_every_program_that_shares_the_file() {
    let (user, other) = ("def main(): Int = twice(twice(1))", "def main(): Int = { val twice = 1; twice }");
    let shared = "def twice(n: Int) = 2 * n";
    let mut client = Client::open(&[("a.cc", shared), ("b.cc", user), ("c.cc", other), ("d.cc", user)]);
    for (declaration, count) in [(false, 4), (true, 5)] {
        let params = json!({ "position": position(shared, "twice"), "context": { "includeDeclaration": declaration } });
        let found = client.ask("references", "a.cc", params);
        assert_eq!(found.as_array().unwrap().len(), count);
        assert_eq!(found[count - 1], json!({ "uri": client.uri("d.cc"), "range": range(0, 24, 29) }));
    }
    let edit = &rename(&mut client, shared, "twice", "double")["result"];
    assert_eq!([client.edited("c.cc", edit), client.edited("d.cc", edit)], [other, &user.replace("twice", "double")]);
}

fn a_rename_changes_every_kind_of_use() {
    let program = "\
trait Figure:
  def area: Int
end Figure
case class Square(side: Int) extends Figure:
  def area = side * side
object Square:
  val unit: Square = new Square(1)
enum Shade:
  case Dark, Light
class Tally[Item](var total: Int):
  def count(things: List[Item]): Unit = total += things.size
def show(figure: Figure, out: Console): () ->{out} Unit = () => figure match
  case Square(edge) => out.println(s\"$edge ${figure.area}\")

end show
def demo(console: Console): Unit =
  import Shade.Dark
  val tally = Tally[Shade](total = 0)
  tally.total = Square.unit.copy(side = 2).area
  for shade <- List(Dark, Shade.Light) if shade != Dark do tally.count(things = List(shade))
  show(Square(2), console)()
";
    let mut client = Client::open(&[("a.cc", program)]);
    let words = ["Figure", "area", "Square", "side", "Dark", "Item", "total", "things", "out", "edge", "shade", "show"];
    for word in words {
        let new_name = format!("{word}2");
        let response = rename(&mut client, program, word, &new_name);
        assert_eq!(client.edited("a.cc", &response["result"]), program.replace(word, &new_name), "{response}");
    }
}

fn a_rename_that_would_change_the_meaning_is_refused() {
    let program = "val outer = 1\ndef f(inner: Int) = inner + outer + List(1).size\nclass C:\n  override def toString = \"\"\n  def m = 1\nclass D extends Iterator[Int]:\n  def hasNext = true\n  def next() = 1\n";
    let mut client = Client::open(&[("a.cc", program)]);
    let cases = [
        ("inner", "outer", "line 2"),
        ("C", "D", "would get an error"),
        ("outer", "a b", "not a name"),
        ("outer", "class", "not a name"),
        ("size", "length", "the library's"),
        ("hasNext", "more", "the library's"),
    ];
    for (word, new_name, reason) in cases {
        let response = rename(&mut client, program, word, new_name);
        assert!(response["error"]["message"].as_str().is_some_and(|it| it.contains(reason)), "{word}: {response}");
    }
}

fn signature_help_follows_an_unfinished_call() {
    let definitions =
        "def pad(n: Int): Int = n\ndef pad(text: String, width: Int)(fill: Char): Int = 1\nclass P(x: Int)\n";
    let mut client = Client::open(&[("a.cc", definitions)]);
    let cases = [
        ("pad(@", Some("n: Int")),
        ("pad(\"(,\", @", Some("width: Int")),
        ("pad(\"\", List(1, 2).size)(@)", Some("fill: Char")),
        ("pad(pad(\"\", (1 + @)), 2)", Some("width: Int")),
        ("P(@)", Some("x: Int")),
        ("new P(@", Some("x: Int")),
        ("List(1, 2, @)", Some("A*")),
        ("List(1).foldLeft[Int](0)(@", Some("=> B")),
        ("pad(1) + @", None),
    ];
    for (call, expected) in cases {
        let text = format!("{definitions}def demo = {call}\nval last = 1\n");
        client.change("a.cc", &text.replace('@', ""));
        let help = client.ask("signatureHelp", "a.cc", json!({ "position": position(&text, "@") }));
        let index = |key: &str| help[key].as_u64().unwrap() as usize;
        match expected {
            Some(expected) => {
                assert!(help["activeParameter"].is_u64(), "{call}: {help}");
                let parameters = strings(&help["signatures"][index("activeSignature")]["parameters"], "label");
                assert!(parameters[index("activeParameter")].ends_with(expected), "{call}: {help}");
            }
            None => assert_eq!(help, Value::Null),
        }
    }
}
