//! URIs and paths. Editors differ in what they escape, and each knows a document only by its own spelling.

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::Value;
use std::collections::HashMap;
use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// A document that is no file, such as `untitled:1`, has its whole URI as a relative path.
pub fn path_of(uri: &str) -> PathBuf {
    let path = match uri.strip_prefix("file:") {
        Some(rest) => rest.strip_prefix("//").and_then(|rest| Some(&rest[rest.find('/')?..])).unwrap_or(rest),
        None => uri,
    };
    OsString::from_vec(percent_decode_str(path).collect()).into()
}

/// The one spelling that the server uses within itself.
pub fn uri_of(path: &Path) -> Option<Uri> {
    let escaped = percent_encode(path.as_os_str().as_bytes(), ESCAPED).to_string();
    let uri = if path.is_absolute() { format!("file://{escaped}") } else { escaped.replacen("%3A", ":", 1) };
    uri.parse().or_else(|_| escaped.parse()).ok()
}

/// How the client spells each document that it has named.
#[derive(Default)]
pub struct Spellings(HashMap<String, String>);

impl Spellings {
    pub fn normalise(&mut self, params: &mut Value) {
        if let Some(Value::String(spelt)) = params.pointer_mut("/textDocument/uri")
            && let Some(normal) = uri_of(&path_of(spelt))
        {
            self.0.insert(normal.to_string(), std::mem::replace(spelt, normal.to_string()));
        }
    }

    /// URIs stand under `uri`, and as the keys of an edit's `changes`.
    pub fn restore(&self, message: &mut Value) {
        let spelt = |uri: String| self.0.get(&uri).cloned().unwrap_or(uri);
        match message {
            Value::Array(items) => items.iter_mut().for_each(|item| self.restore(item)),
            Value::Object(fields) => {
                for (key, value) in fields {
                    match (key.as_str(), value) {
                        ("uri", Value::String(uri)) => *uri = spelt(std::mem::take(uri)),
                        ("changes", Value::Object(changes)) => {
                            *changes =
                                std::mem::take(changes).into_iter().map(|(uri, edits)| (spelt(uri), edits)).collect();
                        }
                        (_, value) => self.restore(value),
                    }
                }
            }
            _ => {}
        }
    }
}
