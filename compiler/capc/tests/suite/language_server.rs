//! `capc lsp`, over the protocol.

use crate::support::{Folder, trials_of};
use libtest_mimic::Trial;
use lsp_server::{Message, Notification, Request, Response};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::BufReader;
use std::process::{Child, ChildStdout, Stdio};

pub fn trials() -> Vec<Trial> {
    trials_of![
        diagnostics_follow_edits_and_count_utf16_units,
        a_code_action_makes_the_suggested_edit,
        hover_and_hints_show_inferred_capture_sets_in_a_broken_file,
        definitions_are_found_in_the_file_its_neighbours_and_the_library,
        an_edit_to_a_neighbour_updates_the_diagnostics,
        the_outline_nests_members,
        names_and_members_are_completed,
        bad_requests_get_errors_and_shutdown_is_clean,
    ]
}

struct Client {
    folder: Folder,
    server: Child,
    from_server: BufReader<ChildStdout>,
    /// The latest for each URI.
    diagnostics: HashMap<String, Value>,
}

impl Client {
    /// Saves the files, and opens the first.
    fn open(files: &[(&str, &str)]) -> Client {
        let folder = Folder::with(files);
        let mut server = folder.command(&["lsp"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let from_server = BufReader::new(server.stdout.take().unwrap());
        let mut client = Client { folder, server, from_server, diagnostics: HashMap::new() };
        assert_eq!(client.request("initialize", json!({ "capabilities": {} }))["serverInfo"]["name"], "capc");
        client.notify("initialized", json!({}));
        client.open_document(files[0].0, files[0].1);
        client
    }

    fn uri(&self, name: &str) -> String {
        format!("file://{}", self.folder.path(name).display()).replace(' ', "%20").replace('é', "%C3%A9")
    }

    fn open_document(&mut self, name: &str, text: &str) {
        let document = json!({ "uri": self.uri(name), "languageId": "scala", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    fn change(&mut self, name: &str, text: &str) {
        let params =
            json!({ "textDocument": { "uri": self.uri(name), "version": 2 }, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", params);
    }

    fn notify(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.to_owned(), params)).write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn response(&mut self, method: &str, params: Value) -> Response {
        Message::from(Request::new(1.into(), method.to_owned(), params))
            .write(self.server.stdin.as_mut().unwrap())
            .unwrap();
        loop {
            match Message::read(&mut self.from_server).unwrap().expect("the server has stopped") {
                Message::Response(response) => return response,
                Message::Notification(Notification { method, params })
                    if method == "textDocument/publishDiagnostics" =>
                {
                    self.diagnostics.insert(params["uri"].as_str().unwrap().to_owned(), params["diagnostics"].clone());
                }
                other => panic!("unexpected {other:?}"),
            }
        }
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        self.response(method, params).response_result.unwrap()
    }

    fn ask(&mut self, method: &str, name: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri(name) });
        self.request(&format!("textDocument/{method}"), params)
    }

    fn ask_at(&mut self, method: &str, name: &str, line: u32, character: u32) -> Value {
        self.ask(method, name, json!({ "position": { "line": line, "character": character } }))
    }

    /// The server publishes what it has before it answers a request.
    fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.ask("documentSymbol", name, json!({}));
        self.diagnostics[&self.uri(name)].as_array().unwrap().clone()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.wait();
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

fn strings<'a>(objects: &'a Value, key: &str) -> Vec<&'a str> {
    objects.as_array().unwrap().iter().map(|object| object[key].as_str().unwrap()).collect()
}

fn diagnostics_follow_edits_and_count_utf16_units() {
    let mut client = Client::open(&[("my é.cc", "val a = 1 +\r\nval b = (\"é😀\", missing)\r\n")]);
    let found = client.diagnostics("my é.cc");
    assert_eq!(found.iter().map(|it| &it["range"]).collect::<Vec<_>>(), [&range(0, 11, 11), &range(1, 16, 23)]);
    assert_eq!((&found[0]["code"], &found[0]["severity"]), (&json!("E0101"), &json!(1)));
    client.change("my é.cc", "val a = 1");
    assert_eq!(client.diagnostics("my é.cc"), [] as [Value; 0]);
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
    assert_eq!(client.diagnostics("main.cc"), [] as [Value; 0]);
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

fn bad_requests_get_errors_and_shutdown_is_clean() {
    let mut client = Client::open(&[("a.cc", "")]);
    assert_eq!(client.response("textDocument/rename", json!({})).response_result.unwrap_err().code, -32601);
    assert_eq!(client.response("textDocument/hover", json!({})).response_result.unwrap_err().code, -32602);
    assert_eq!(client.ask_at("hover", "a.cc", 99, 99), Value::Null);
    assert_eq!(client.ask_at("hover", "unopened.cc", 0, 0), Value::Null);
    client.request("shutdown", Value::Null);
    client.notify("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}
