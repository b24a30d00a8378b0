//! What the editor has said about itself.

use crate::uris;
use serde_json::Value;
use std::path::PathBuf;

pub struct Client {
    pub takes_markdown: bool,
    pub takes_nested_symbols: bool,
    pub takes_code_actions: bool,
    pub takes_related_places: bool,
    pub takes_parameter_offsets: bool,
    pub prepares_renames: bool,
    pub watches_files: bool,
    /// The folders that the editor has open.
    pub roots: Vec<PathBuf>,
}

impl Client {
    /// From the parameters of `initialize`. A client that says nothing at all about documents gets the richer forms.
    pub fn new(params: &Value) -> Client {
        let capabilities = &params["capabilities"];
        let features = &capabilities["textDocument"];
        let is_silent = features.is_null();
        let formats = features["hover"]["contentFormat"].as_array();
        let parameters = &features["signatureHelp"]["signatureInformation"]["parameterInformation"];
        let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        Client {
            takes_markdown: is_silent || formats.and_then(|formats| formats.first()).is_some_and(|it| it == "markdown"),
            takes_nested_symbols: is_silent || features["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            takes_code_actions: is_silent || features["codeAction"]["codeActionLiteralSupport"].is_object(),
            takes_related_places: is_silent || features["publishDiagnostics"]["relatedInformation"] == true,
            takes_parameter_offsets: parameters["labelOffsetSupport"] == true,
            prepares_renames: features["rename"]["prepareSupport"] == true,
            watches_files: capabilities["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            roots: folders.chain([&params["rootUri"]]).filter_map(Value::as_str).map(uris::path_of).collect(),
        }
    }
}
