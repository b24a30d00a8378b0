//! The message loop.

use crate::workspace::Workspace;
use crate::{completion, diagnostics, hover, outline};
use lsp_server::{Connection, ErrorCode, Message, Response};
use lsp_types::notification::{self, Notification};
use lsp_types::request::{self, Request};
use lsp_types::*;
use std::error::Error;

type Fallible<T = ()> = Result<T, Box<dyn Error>>;

pub struct Server {
    connection: Connection,
    workspace: Workspace,
    has_changed: bool,
    is_shut_down: bool,
}

impl Server {
    pub fn new(connection: Connection) -> Server {
        Server { connection, workspace: Workspace::new(), has_changed: false, is_shut_down: false }
    }

    /// Says whether the client asked for a shutdown before it left.
    pub fn run(mut self) -> Fallible<bool> {
        while let Ok(message) = self.connection.receiver.recv() {
            match message {
                Message::Notification(notification) if notification.method == notification::Exit::METHOD => break,
                Message::Notification(notification) => self.notified(notification)?,
                Message::Request(request) => {
                    self.publish_diagnostics()?;
                    let response = self.answer(request);
                    self.connection.sender.send(response.into())?;
                }
                Message::Response(_) => {}
            }
            // Edits that are already waiting would make the analysis stale.
            if self.connection.receiver.is_empty() {
                self.publish_diagnostics()?;
            }
        }
        Ok(self.is_shut_down)
    }

    fn notified(&mut self, notification: lsp_server::Notification) -> Fallible {
        if let Some(params) = params_of::<notification::DidOpenTextDocument>(&notification) {
            let TextDocumentItem { uri, version, text, .. } = params.text_document;
            self.workspace.set(uri, version, text);
        } else if let Some(mut params) = params_of::<notification::DidChangeTextDocument>(&notification) {
            let Some(change) = params.content_changes.pop() else { return Ok(()) };
            self.workspace.set(params.text_document.uri, params.text_document.version, change.text);
        } else if let Some(params) = params_of::<notification::DidCloseTextDocument>(&notification) {
            self.workspace.close(&params.text_document.uri);
            self.notify::<notification::PublishDiagnostics>(PublishDiagnosticsParams::new(
                params.text_document.uri,
                Vec::new(),
                None,
            ))?;
        } else {
            return Ok(());
        }
        self.has_changed = true;
        Ok(())
    }

    fn notify<N: Notification>(&self, params: N::Params) -> Fallible {
        Ok(self.connection.sender.send(lsp_server::Notification::new(N::METHOD.to_owned(), params).into())?)
    }

    fn publish_diagnostics(&mut self) -> Fallible {
        if !std::mem::take(&mut self.has_changed) {
            return Ok(());
        }
        for document in self.workspace.documents() {
            let Some(snapshot) = self.workspace.snapshot(&document.uri) else { continue };
            if let Some(bug) = &snapshot.bug {
                self.notify::<notification::LogMessage>(LogMessageParams {
                    typ: MessageType::ERROR,
                    message: bug.to_string(),
                })?;
            }
            let found = diagnostics::all(&self.workspace, snapshot);
            self.notify::<notification::PublishDiagnostics>(PublishDiagnosticsParams::new(
                document.uri.clone(),
                found,
                Some(document.version),
            ))?;
        }
        Ok(())
    }

    fn answer(&mut self, request: lsp_server::Request) -> Response {
        let workspace = &self.workspace;
        match request.method.as_str() {
            _ if self.is_shut_down => {
                Response::new_err(request.id, ErrorCode::InvalidRequest as i32, "the server has shut down".to_owned())
            }
            request::Shutdown::METHOD => {
                self.is_shut_down = true;
                Response::new_ok(request.id, ())
            }
            request::HoverRequest::METHOD => respond::<request::HoverRequest>(request, |params| {
                let at = params.text_document_position_params;
                hover::hover(workspace.snapshot(&at.text_document.uri)?, at.position)
            }),
            request::GotoDefinition::METHOD => respond::<request::GotoDefinition>(request, |params| {
                let at = params.text_document_position_params;
                let snapshot = workspace.snapshot(&at.text_document.uri)?;
                Some(workspace.location(snapshot, snapshot.name_at(at.position)?.1)?.into())
            }),
            request::InlayHintRequest::METHOD => respond::<request::InlayHintRequest>(request, |params| {
                Some(hover::inlay_hints(workspace.snapshot(&params.text_document.uri)?, params.range))
            }),
            request::DocumentSymbolRequest::METHOD => respond::<request::DocumentSymbolRequest>(request, |params| {
                Some(outline::symbols(workspace.snapshot(&params.text_document.uri)?).into())
            }),
            request::Completion::METHOD => respond::<request::Completion>(request, |params| {
                let at = params.text_document_position;
                let (inputs, snapshot) = workspace.analysed(&at.text_document.uri)?;
                Some(completion::items(inputs, snapshot, at.position).into())
            }),
            request::CodeActionRequest::METHOD => respond::<request::CodeActionRequest>(request, |params| {
                Some(diagnostics::fixes(workspace, workspace.snapshot(&params.text_document.uri)?, params.range))
            }),
            method => {
                Response::new_err(request.id, ErrorCode::MethodNotFound as i32, format!("`{method}` is not supported"))
            }
        }
    }
}

fn params_of<N: Notification>(notification: &lsp_server::Notification) -> Option<N::Params> {
    (notification.method == N::METHOD).then(|| serde_json::from_value(notification.params.clone()).ok())?
}

fn respond<R: Request>(request: lsp_server::Request, handler: impl FnOnce(R::Params) -> R::Result) -> Response {
    match serde_json::from_value(request.params) {
        Ok(params) => Response::new_ok(request.id, handler(params)),
        Err(error) => Response::new_err(request.id, ErrorCode::InvalidParams as i32, error.to_string()),
    }
}
