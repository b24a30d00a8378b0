//! The language server. It knows the compiler only through the driver.

mod actions;
mod client;
mod completion;
mod diagnostics;
mod documents;
mod hover;
mod outline;
mod positions;
mod programs;
mod references;
mod server;
mod signatures;
mod snapshot;
mod transport;
mod uris;
mod workspace;

use std::io::{self, Read, Write};
use std::path::Path;

/// Makes a folder that lasts as long as the result does.
pub type MakeFolder = fn() -> io::Result<Box<dyn AsRef<Path>>>;

/// Serves one client, and gives the exit status that the protocol asks for. The compiler runs on the calling thread.
pub fn serve(input: impl Read + Send + 'static, output: impl Write + 'static, folder: MakeFolder) -> io::Result<u8> {
    let transport = transport::Transport::new(input, output)?;
    let was_shut_down = server::Server::new(transport, folder).run()?;
    Ok(u8::from(!was_shut_down))
}
