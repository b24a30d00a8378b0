//! The language server. It knows the compiler only through the driver's `Analysis`.

mod completion;
mod diagnostics;
mod hover;
mod outline;
mod positions;
mod server;
mod snapshot;
mod workspace;

use lsp_server::Connection;
use lsp_types::*;
use serde_json::json;
use std::error::Error;

/// Serves one client on standard input and output, and gives the exit status that the protocol asks for.
pub fn serve() -> Result<u8, Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    let (id, _) = connection.initialize_start()?;
    let info = json!({ "name": "capc", "version": env!("CARGO_PKG_VERSION") });
    connection.initialize_finish(id, json!({ "capabilities": capabilities(), "serverInfo": info }))?;
    let was_shut_down = server::Server::new(connection).run()?;
    threads.join()?;
    Ok(u8::from(!was_shut_down))
}

fn capabilities() -> ServerCapabilities {
    ServerCapabilities {
        position_encoding: Some(PositionEncodingKind::UTF16),
        text_document_sync: Some(TextDocumentSyncKind::FULL.into()),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        definition_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec![".".to_owned()]),
            ..Default::default()
        }),
        code_action_provider: Some(true.into()),
        ..Default::default()
    }
}
