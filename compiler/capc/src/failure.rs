//! The ways in which a command fails, and their exit statuses.

use capc_driver::InternalError;
use capc_driver::input::InputError;
use std::io::Write;

pub enum Failure {
    /// The program was refused, or tests failed. The details have been printed.
    Refused,
    /// Wrong usage, or a file that cannot be read or written.
    Usage(String),
    Internal(InternalError),
    /// Whoever reads standard output has had enough.
    ClosedOutput,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    /// Prints what is left to say, and gives the exit status.
    pub fn report(self) -> u8 {
        let (status, message) = match self {
            Failure::ClosedOutput => return 0,
            Failure::Refused => return 1,
            Failure::Usage(message) => (2, message),
            Failure::Internal(error) => {
                let version = env!("CARGO_PKG_VERSION");
                (
                    70,
                    format!(
                        "{error}\nnote: this is a bug in capc {version}; please report it, with the program that caused it"
                    ),
                )
            }
        };
        // If standard error fails too, the status is all that is left to report with.
        _ = writeln!(std::io::stderr(), "error: {message}");
        status
    }
}

impl From<InternalError> for Failure {
    fn from(error: InternalError) -> Failure {
        Failure::Internal(error)
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Failure {
        Failure::Usage(error.to_string())
    }
}
