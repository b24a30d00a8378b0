//! The editor's side of the protocol.

use crate::support::Folder;
use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};

pub struct Client {
    pub folder: Folder,
    pub server: Child,
    from_server: BufReader<ChildStdout>,
    /// The latest for each URI.
    pub published: HashMap<String, Value>,
    /// What else the server has sent, other than the responses waited for.
    pub others: Vec<Value>,
}

impl Client {
    /// Saves the files, and opens the first.
    pub fn open(files: &[(&str, &str)]) -> Client {
        Client::with_capabilities(files, json!({}))
    }

    pub fn with_capabilities(files: &[(&str, &str)], capabilities: Value) -> Client {
        let folder = Folder::with(files);
        let mut server = folder.command(&["lsp"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let from_server = BufReader::new(server.stdout.take().unwrap());
        let mut client = Client { folder, server, from_server, published: HashMap::new(), others: Vec::new() };
        assert_eq!(client.request("initialize", json!({ "capabilities": capabilities }))["serverInfo"]["name"], "capc");
        client.notify("initialized", json!({}));
        client.open_document(files[0].0, files[0].1);
        client
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}", self.folder.path(name).display()).replace(' ', "%20").replace('é', "%C3%A9")
    }

    pub fn open_document(&mut self, name: &str, text: &str) {
        let document = json!({ "uri": self.uri(name), "languageId": "scala", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn change(&mut self, name: &str, text: &str) {
        let params =
            json!({ "textDocument": { "uri": self.uri(name), "version": 2 }, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", params);
    }

    pub fn send(&mut self, body: &str) {
        write!(self.server.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(self.from_server.read_line(&mut header).unwrap() > 0, "the server has stopped");
        }
        let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.from_server.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    pub fn response(&mut self, method: &str, params: Value) -> Value {
        self.send(&json!({ "jsonrpc": "2.0", "id": "ours", "method": method, "params": params }).to_string());
        loop {
            let message = self.receive();
            if message["id"] == "ours" {
                return message;
            } else if message["method"] == "textDocument/publishDiagnostics" {
                let params = &message["params"];
                self.published.insert(params["uri"].as_str().unwrap().to_owned(), params["diagnostics"].clone());
            } else {
                assert_ne!(message["method"], "window/logMessage", "{message}");
                self.others.push(message);
            }
        }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let response = self.response(method, params);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// The text of a saved file after a workspace edit. It counts columns in bytes.
    pub fn edited(&self, name: &str, edit: &Value) -> String {
        let mut text = self.folder.read(name);
        for edit in edit["changes"][self.uri(name)].as_array().into_iter().flatten().rev() {
            let [start, end] = ["start", "end"].map(|end| {
                let [line, column] =
                    ["line", "character"].map(|key| edit["range"][end][key].as_u64().unwrap() as usize);
                text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
            });
            text.replace_range(start..end, edit["newText"].as_str().unwrap());
        }
        text
    }

    pub fn ask(&mut self, method: &str, name: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri(name) });
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn ask_at(&mut self, method: &str, name: &str, line: u32, character: u32) -> Value {
        self.ask(method, name, json!({ "position": { "line": line, "character": character } }))
    }

    /// The server publishes what it has before it answers a request.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.ask("documentSymbol", name, json!({}));
        self.published[&self.uri(name)].as_array().unwrap().clone()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.wait();
    }
}

pub fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

pub fn strings<'a>(objects: &'a Value, key: &str) -> Vec<&'a str> {
    objects.as_array().unwrap().iter().map(|object| object[key].as_str().unwrap()).collect()
}
