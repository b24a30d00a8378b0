//! The message loop.

use crate::client::Client;
use crate::transport::{
    Event, INTERNAL_ERROR, INVALID_PARAMS, INVALID_REQUEST, METHOD_NOT_FOUND, NOT_INITIALISED, REQUEST_FAILED, Refusal,
    Transport,
};
use crate::workspace::Workspace;
use crate::{MakeFolder, actions, completion, diagnostics, hover, outline, references, signatures, uris};
use lsp_types::notification::{self, Notification};
use lsp_types::request::{self, Request};
use lsp_types::{MessageType, PublishDiagnosticsParams, TextDocumentItem, TextDocumentSyncKind};
use serde_json::{Value, json};
use std::io;
use std::time::Duration;

/// How often the disk is looked at for a client that does not watch it.
const POLL_INTERVAL: Duration = Duration::from_secs(2);

#[derive(PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

pub struct Server {
    transport: Transport,
    client: Client,
    workspace: Workspace,
    phase: Phase,
}

impl Server {
    pub fn new(transport: Transport, make_folder: MakeFolder) -> Server {
        let (client, workspace) = (Client::new(&Value::Null), Workspace::new(make_folder));
        Server { transport, client, workspace, phase: Phase::Starting }
    }

    /// Says whether the client asked for a shutdown before it left.
    pub fn run(mut self) -> io::Result<bool> {
        let mut has_news = false;
        loop {
            // Edits that are already waiting would make an analysis stale, so they are all taken first.
            let idle = if self.client.watches_files { Duration::MAX } else { POLL_INTERVAL };
            match self.transport.receive(if has_news { Duration::ZERO } else { idle })? {
                Event::Closed => break,
                Event::Notification { method, .. } if method == notification::Exit::METHOD => break,
                Event::Notification { method, params } => {
                    self.notified(&method, params)?;
                    has_news = true;
                }
                Event::Request { id, method, params } => {
                    self.publish_diagnostics()?;
                    let outcome = capc_driver::catching_bugs(|| self.answer(&method, params));
                    self.transport.respond(id, outcome.unwrap_or_else(|bug| Err(Refusal::new(INTERNAL_ERROR, bug))))?;
                }
                Event::Quiet => {
                    self.publish_diagnostics()?;
                    has_news = false;
                }
            }
        }
        Ok(self.phase == Phase::ShutDown)
    }

    fn notified(&mut self, method: &str, params: Value) -> io::Result<()> {
        if self.phase != Phase::Running {
            return Ok(());
        }
        match method {
            notification::Initialized::METHOD if self.client.watches_files => {
                let method = notification::DidChangeWatchedFiles::METHOD;
                let options = json!({ "watchers": [{ "globPattern": "**/*.{cc,scala}" }] });
                let registration = json!({ "id": "sources", "method": method, "registerOptions": options });
                self.transport.request(request::RegisterCapability::METHOD, json!({ "registrations": [registration] }))
            }
            notification::DidChangeWatchedFiles::METHOD => {
                self.workspace.forget_analyses();
                Ok(())
            }
            notification::DidOpenTextDocument::METHOD => {
                self.take::<notification::DidOpenTextDocument>(params, |this, it| {
                    let TextDocumentItem { uri, version, text, .. } = it.text_document;
                    this.workspace.documents.open(uris::path_of(uri.as_str()), version, text);
                    Ok(())
                })
            }
            notification::DidChangeTextDocument::METHOD => {
                self.take::<notification::DidChangeTextDocument>(params, |this, it| {
                    let path = uris::path_of(it.text_document.uri.as_str());
                    this.workspace.documents.change(path, it.text_document.version, it.content_changes);
                    Ok(())
                })
            }
            notification::DidCloseTextDocument::METHOD => {
                self.take::<notification::DidCloseTextDocument>(params, |this, it| {
                    this.workspace.documents.close(&uris::path_of(it.text_document.uri.as_str()));
                    this.publish(PublishDiagnosticsParams::new(it.text_document.uri, Vec::new(), None))
                })
            }
            _ => Ok(()),
        }
    }

    /// A notification has no answer, so a fault in one can only be logged.
    fn take<N: Notification>(
        &mut self,
        params: Value,
        handler: impl FnOnce(&mut Server, N::Params) -> io::Result<()>,
    ) -> io::Result<()> {
        match serde_json::from_value(params) {
            Ok(params) => handler(self, params),
            Err(error) => self.log_error(format!("`{}` was not understood: {error}", N::METHOD)),
        }
    }

    fn log_error(&mut self, message: String) -> io::Result<()> {
        self.transport
            .notify(notification::LogMessage::METHOD, json!({ "type": MessageType::ERROR, "message": message }))
    }

    fn publish(&mut self, params: PublishDiagnosticsParams) -> io::Result<()> {
        self.transport.notify(notification::PublishDiagnostics::METHOD, json!(params))
    }

    fn publish_diagnostics(&mut self) -> io::Result<()> {
        if self.phase != Phase::Running {
            return Ok(());
        }
        for path in self.workspace.refresh(&self.client.roots) {
            let Some(uri) = uris::uri_of(&path) else { continue };
            let Some(snapshot) = self.workspace.snapshot(&uri) else { continue };
            let found = diagnostics::all(&self.workspace, &self.client, snapshot);
            if let Some(bug) = &snapshot.bug {
                self.log_error(bug.to_string())?;
            }
            self.publish(PublishDiagnosticsParams::new(uri, found, self.workspace.documents.version(&path)))?;
        }
        Ok(())
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, Refusal> {
        match (&self.phase, method) {
            (Phase::Starting, request::Initialize::METHOD) => {
                (self.client, self.phase) = (Client::new(&params), Phase::Running);
                let info = json!({ "name": "capc", "version": env!("CARGO_PKG_VERSION") });
                Ok(json!({ "capabilities": self.capabilities(), "serverInfo": info }))
            }
            (Phase::Starting, _) => Err(Refusal::new(NOT_INITIALISED, "the first request must be `initialize`")),
            (Phase::ShutDown, _) => Err(Refusal::new(INVALID_REQUEST, "the server has shut down")),
            (Phase::Running, request::Initialize::METHOD) => {
                Err(Refusal::new(INVALID_REQUEST, "the server is running"))
            }
            (Phase::Running, request::Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, request::ExecuteCommand::METHOD) if params["command"] == actions::APPLY_COMMAND => {
                let sent = self
                    .transport
                    .request(request::ApplyWorkspaceEdit::METHOD, json!({ "edit": params["arguments"][0] }));
                sent.map(|()| Value::Null).map_err(|cause| Refusal::new(REQUEST_FAILED, cause))
            }
            (Phase::Running, _) => query(&self.workspace, &self.client, method, params),
        }
    }

    fn capabilities(&self) -> Value {
        let (client, plain) = (&self.client, json!(true));
        json!({
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::FULL, "save": true },
            "hoverProvider": true,
            "inlayHintProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "documentSymbolProvider": true,
            "completionProvider": { "triggerCharacters": ["."] },
            "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
            "renameProvider": if client.prepares_renames { json!({ "prepareProvider": true }) } else { plain.clone() },
            "codeActionProvider": if client.takes_code_actions { json!({ "codeActionKinds": actions::KINDS }) } else { plain },
            "executeCommandProvider": { "commands": [actions::APPLY_COMMAND] },
        })
    }
}

/// The requests that change nothing in the server.
fn query(workspace: &Workspace, client: &Client, method: &str, params: Value) -> Result<Value, Refusal> {
    match method {
        request::HoverRequest::METHOD => respond::<request::HoverRequest>(params, |params| {
            let at = params.text_document_position_params;
            hover::hover(client, workspace.snapshot(&at.text_document.uri)?, at.position)
        }),
        request::GotoDefinition::METHOD => respond::<request::GotoDefinition>(params, |params| {
            let at = params.text_document_position_params;
            let snapshot = workspace.snapshot(&at.text_document.uri)?;
            Some(workspace.location(snapshot, snapshot.name_at(at.position)?.1)?.into())
        }),
        request::References::METHOD => respond::<request::References>(params, |params| {
            let at = params.text_document_position;
            references::find(workspace, workspace.analysed(&at.text_document.uri)?, at.position, params.context)
        }),
        request::PrepareRenameRequest::METHOD => try_to::<request::PrepareRenameRequest>(params, |at| {
            let Some(snapshot) = workspace.snapshot(&at.text_document.uri) else { return Ok(None) };
            references::prepare_rename(snapshot, at.position)
        }),
        request::Rename::METHOD => try_to::<request::Rename>(params, |params| {
            let at = params.text_document_position;
            let Some(analysed) = workspace.analysed(&at.text_document.uri) else { return Ok(None) };
            references::rename(workspace, analysed, at.position, &params.new_name)
        }),
        request::InlayHintRequest::METHOD => respond::<request::InlayHintRequest>(params, |params| {
            Some(hover::inlay_hints(workspace.snapshot(&params.text_document.uri)?, params.range))
        }),
        request::DocumentSymbolRequest::METHOD => respond::<request::DocumentSymbolRequest>(params, |params| {
            let uri = params.text_document.uri;
            let symbols = outline::symbols(workspace.snapshot(&uri)?);
            Some(if client.takes_nested_symbols { symbols.into() } else { outline::flat(symbols, &uri, None).into() })
        }),
        request::Completion::METHOD => respond::<request::Completion>(params, |params| {
            let at = params.text_document_position;
            Some(completion::items(workspace.snapshot(&at.text_document.uri)?, at.position).into())
        }),
        request::SignatureHelpRequest::METHOD => respond::<request::SignatureHelpRequest>(params, |params| {
            let at = params.text_document_position_params;
            signatures::help(client, workspace.snapshot(&at.text_document.uri)?, at.position)
        }),
        request::CodeActionRequest::METHOD => respond::<request::CodeActionRequest>(params, |params| {
            Some(actions::offered(workspace, client, workspace.snapshot(&params.text_document.uri)?, &params))
        }),
        _ => Err(Refusal::new(METHOD_NOT_FOUND, format!("`{method}` is not supported"))),
    }
}

fn respond<R: Request>(params: Value, handler: impl FnOnce(R::Params) -> R::Result) -> Result<Value, Refusal> {
    try_to::<R>(params, |params| Ok(handler(params)))
}

fn try_to<R: Request>(
    params: Value,
    handler: impl FnOnce(R::Params) -> Result<R::Result, String>,
) -> Result<Value, Refusal> {
    let params = serde_json::from_value(params).map_err(|error| Refusal::new(INVALID_PARAMS, error))?;
    Ok(json!(handler(params).map_err(|reason| Refusal::new(REQUEST_FAILED, reason))?))
}
