//! The language server.
pub fn serve() -> std::io::Result<u8> {
    Err(std::io::Error::other("not linked in"))
}
