//! Odd messages, odd URIs, and clients that can do less.

use super::client::{Client, range, strings};
use crate::support::trials_of;
use libtest_mimic::Trial;
use serde_json::{Value, json};

pub fn trials() -> Vec<Trial> {
    trials_of![
        bad_requests_get_errors_and_shutdown_is_clean,
        malformed_messages_do_not_end_the_server,
        half_a_character_keeps_its_place,
        a_uri_comes_back_as_the_client_spelt_it,
        a_plain_client_gets_plain_answers,
        only_the_kinds_of_action_asked_for_are_offered,
        a_client_that_watches_files_is_asked_to,
    ]
}

const TOO_LARGE: &str = "val a = 3000000000\n";

fn bad_requests_get_errors_and_shutdown_is_clean() {
    let mut client = Client::open(&[("a.cc", "")]);
    assert_eq!(client.response("textDocument/moniker", json!({}))["error"]["code"], -32601);
    assert_eq!(client.response("textDocument/hover", json!({}))["error"]["code"], -32602);
    assert_eq!(client.ask_at("hover", "a.cc", 99, 99), Value::Null);
    assert_eq!(client.ask_at("hover", "unopened.cc", 0, 0), Value::Null);
    client.request("shutdown", Value::Null);
    client.notify("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}

fn malformed_messages_do_not_end_the_server() {
    let mut client = Client::open(&[("a.cc", TOO_LARGE)]);
    let null_id = r#"{"jsonrpc": "2.0", "id": null, "error": {"code": -32700, "message": "?"}}"#;
    for body in ["{\"id\": 1, ", "", "[]", "{\"id\": 7}", null_id, &"[".repeat(10_000)] {
        client.send(body);
    }
    assert_eq!(client.diagnostics("a.cc").len(), 1);
    let codes: Vec<&Value> = client.others.iter().map(|response| &response["error"]["code"]).collect();
    assert_eq!(codes, [-32700, -32700, -32600, -32600, -32700]);
    let change = json!({ "range": range(0, 8, 17), "text": "" });
    let document = json!({ "uri": client.uri("a.cc"), "version": 2 });
    client.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }));
    assert_eq!(client.diagnostics("a.cc").len(), 0);
}

fn half_a_character_keeps_its_place() {
    let mut client = Client::open(&[("a.cc", "")]);
    let change = json!({ "text": "val a = (\"HALVES\", missing)" });
    let params = json!({ "textDocument": { "uri": client.uri("a.cc"), "version": 2 }, "contentChanges": [change] });
    let message = json!({ "method": "textDocument/didChange", "params": params }).to_string();
    client.send(&message.replace("HALVES", r"\ude00\ud83d\ud83d\ude00\\\\ud83d"));
    assert_eq!(client.diagnostics("a.cc")[0]["range"], range(0, 24, 31));
}

fn a_uri_comes_back_as_the_client_spelt_it() {
    let mut client = Client::open(&[("a.cc", "")]);
    let raw = format!("file://{}", client.folder.path("[x] é#?100%.cc").display());
    for uri in [raw.as_str(), "untitled:Untitled 1", "file://localhost/absent/%5bb%5d.cc"] {
        let document = json!({ "uri": uri, "languageId": "scala", "version": 1, "text": TOO_LARGE });
        client.notify("textDocument/didOpen", json!({ "textDocument": document }));
        let params =
            json!({ "textDocument": { "uri": uri }, "range": range(0, 9, 9), "context": { "diagnostics": [] } });
        assert!(client.request("textDocument/codeAction", params)[0]["edit"]["changes"][uri].is_array(), "{uri}");
        assert_eq!(strings(&client.published[uri], "code"), ["E0104"]);
    }
}

fn a_plain_client_gets_plain_answers() {
    let program = format!("{TOO_LARGE}class C:\n  def f = 1\n  def f = 2\n");
    let capabilities = json!({ "textDocument": { "hover": { "contentFormat": ["plaintext"] } } });
    let mut client = Client::with_capabilities(&[("a.cc", &program)], capabilities);
    assert_eq!(client.ask_at("hover", "a.cc", 1, 6)["contents"], json!({ "kind": "plaintext", "value": "class C" }));
    let outline = client.ask("documentSymbol", "a.cc", json!({}));
    assert_eq!((strings(&outline, "name"), &outline[2]["containerName"]), (vec!["a", "C", "f", "f"], &json!("C")));
    let duplicate = &client.diagnostics("a.cc")[1];
    assert!(duplicate["relatedInformation"].is_null() && duplicate["message"].as_str().unwrap().contains("\nline 3: "));
    let commands =
        client.ask("codeAction", "a.cc", json!({ "range": range(0, 9, 9), "context": { "diagnostics": [] } }));
    client.request("workspace/executeCommand", commands[0].clone());
    assert!(client.edited("a.cc", &client.others[0]["params"]["edit"]).starts_with("val a = 3000000000L\n"));
}

fn only_the_kinds_of_action_asked_for_are_offered() {
    let mut client = Client::open(&[("a.cc", TOO_LARGE)]);
    for (kind, count) in [("quickfix", 1), ("refactor", 0), ("quick", 0), ("source", 0)] {
        let params = json!({ "range": range(0, 9, 9), "context": { "diagnostics": [], "only": [kind] } });
        assert_eq!(client.ask("codeAction", "a.cc", params).as_array().unwrap().len(), count, "{kind}");
    }
}

fn a_client_that_watches_files_is_asked_to() {
    let capabilities = json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    let mut client = Client::with_capabilities(&[("lib/a.cc", "val a = b")], capabilities);
    assert_eq!(client.diagnostics("lib/a.cc").len(), 1);
    assert_eq!(client.others[0]["params"]["registrations"][0]["method"], "workspace/didChangeWatchedFiles");
    client.folder.write("main.cc", "val b = 1");
    let change = json!({ "uri": client.uri("main.cc"), "type": 1 });
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [change] }));
    assert_eq!(client.receive()["params"]["diagnostics"], json!([]));
}
