//! JSON-RPC over a pair of streams. A message that makes no sense is answered or passed over, and the next is read.

use crate::uris::Spellings;
use serde_json::{Value, json};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

const PARSE_ERROR: i32 = -32700;
pub const INVALID_REQUEST: i32 = -32600;
pub const METHOD_NOT_FOUND: i32 = -32601;
pub const INVALID_PARAMS: i32 = -32602;
pub const INTERNAL_ERROR: i32 = -32603;
pub const NOT_INITIALISED: i32 = -32002;
pub const REQUEST_FAILED: i32 = -32803;

pub enum Event {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    /// Nothing has come in the time given.
    Quiet,
    Closed,
}

/// Why a request has no result.
pub struct Refusal {
    code: i32,
    message: String,
}

impl Refusal {
    pub fn new(code: i32, message: impl ToString) -> Refusal {
        Refusal { code, message: message.to_string() }
    }
}

pub struct Transport {
    bodies: Receiver<Vec<u8>>,
    output: Box<dyn Write>,
    spellings: Spellings,
    requests_sent: u32,
}

impl Transport {
    pub fn new(input: impl Read + Send + 'static, output: impl Write + 'static) -> io::Result<Transport> {
        let (sender, bodies) = channel();
        std::thread::Builder::new().spawn(move || {
            let mut input = BufReader::new(input);
            while read_body(&mut input).is_some_and(|body| sender.send(body).is_ok()) {}
        })?;
        Ok(Transport { bodies, output: Box::new(output), spellings: Spellings::default(), requests_sent: 0 })
    }

    pub fn receive(&mut self, patience: Duration) -> io::Result<Event> {
        loop {
            let body = match self.bodies.recv_timeout(patience) {
                Ok(body) => body,
                Err(RecvTimeoutError::Timeout) => return Ok(Event::Quiet),
                Err(RecvTimeoutError::Disconnected) => return Ok(Event::Closed),
            };
            match serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(&body))) {
                Ok(message) => {
                    if let Some(event) = self.interpret(message)? {
                        return Ok(event);
                    }
                }
                Err(error) => self.respond(Value::Null, Err(Refusal::new(PARSE_ERROR, error)))?,
            }
        }
    }

    fn interpret(&mut self, mut message: Value) -> io::Result<Option<Event>> {
        let mut take = |key: &str| message.get_mut(key).map(Value::take);
        let is_response = take("result").is_some() || take("error").is_some();
        let (id, method, mut params) = (take("id"), take("method"), take("params").unwrap_or_default());
        self.spellings.normalise(&mut params);
        Ok(match (id, method) {
            (Some(id), Some(Value::String(method))) => Some(Event::Request { id, method, params }),
            (None, Some(Value::String(method))) => Some(Event::Notification { method, params }),
            // Nothing that the server asks for has an answer that it needs.
            _ if is_response => None,
            (id, _) => {
                self.respond(id.unwrap_or_default(), Err(Refusal::new(INVALID_REQUEST, "the message has no method")))?;
                None
            }
        })
    }

    pub fn respond(&mut self, id: Value, outcome: Result<Value, Refusal>) -> io::Result<()> {
        self.send(match outcome {
            Ok(result) => json!({ "id": id, "result": result }),
            Err(Refusal { code, message }) => json!({ "id": id, "error": { "code": code, "message": message } }),
        })
    }

    pub fn notify(&mut self, method: &str, params: Value) -> io::Result<()> {
        self.send(json!({ "method": method, "params": params }))
    }

    pub fn request(&mut self, method: &str, params: Value) -> io::Result<()> {
        self.requests_sent += 1;
        self.send(json!({ "id": self.requests_sent, "method": method, "params": params }))
    }

    fn send(&mut self, mut message: Value) -> io::Result<()> {
        message["jsonrpc"] = json!("2.0");
        self.spellings.restore(&mut message);
        let body = message.to_string();
        self.output.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
        self.output.flush()
    }
}

/// Passes over everything up to a header that gives a length. After a wrong length, that may be in mid-line.
fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse().ok();
        } else if let Some(length) = length
            && line.trim().is_empty()
        {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}

/// An editor's buffer may hold half a character, which Rust's strings cannot. Its replacement is one UTF-16 unit
/// too, so positions stay right.
fn without_lone_surrogates(json: &str) -> String {
    const ESCAPE: usize = "\\uD800".len();
    let unit = |text: &str| u16::from_str_radix(text.get(..ESCAPE)?.strip_prefix("\\u")?, 16).ok();
    let (mut mended, mut rest) = (String::with_capacity(json.len()), json);
    while let Some(at) = rest.find('\\') {
        mended += &rest[..at];
        rest = &rest[at..];
        let (length, replacement) = match (unit(rest), rest.get(ESCAPE..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (2 * ESCAPE, None),
            (Some(0xD800..=0xDFFF), _) => (ESCAPE, Some("\\uFFFD")),
            _ if rest.starts_with("\\\\") => (2, None),
            _ => (1, None),
        };
        mended += replacement.unwrap_or(&rest[..length]);
        rest = &rest[length..];
    }
    mended + rest
}
