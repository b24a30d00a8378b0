//! Why no code or executable came out, in words for the user.

use crate::target::Target;
use cranelift_module::ModuleError;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    UnknownTarget(String),
    /// Code can be generated for this triple, but there is no runtime for it.
    CannotLink(String),
    /// The linker is missing, or has failed.
    Link(String),
    Io(String),
    /// A bug in the compiler.
    Internal(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Error::UnknownTarget(triple) => {
                write!(f, "unknown target `{triple}`; the targets are {}", Target::ALL.map(Target::triple).join(", "))
            }
            Error::CannotLink(triple) => write!(
                f,
                "cannot link an executable for `{triple}`: capc has a runtime only for {}\n\
                 help: `capc emit obj` and `capc emit asm` work for this target",
                Target::HOST.triple()
            ),
            Error::Link(message) | Error::Io(message) | Error::Internal(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Error {}

impl From<ModuleError> for Error {
    fn from(cause: ModuleError) -> Error {
        Error::internal(cause)
    }
}

impl Error {
    pub(crate) fn internal(cause: impl fmt::Display) -> Error {
        Error::Internal(cause.to_string())
    }
}
