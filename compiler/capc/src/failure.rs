//! The ways in which a command fails, and their exit statuses.

use crate::{memory, streams};
use capc_driver::InternalError;
use capc_driver::input::InputError;
use capc_driver::threads::ThreadRefusal;

pub const REFUSED_STATUS: u8 = 1;
const USAGE_STATUS: u8 = 2;
pub const BUG_STATUS: u8 = 70;
pub const REPORT_BUG: &str = concat!(
    "note: this is a bug in capc ",
    env!("CARGO_PKG_VERSION"),
    "; please report it, with the program that caused it"
);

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
            Failure::Refused => return REFUSED_STATUS,
            Failure::Usage(message) => (USAGE_STATUS, message),
            Failure::Internal(error) => (BUG_STATUS, format!("{error}\n{REPORT_BUG}")),
        };
        streams::ERRORS.say(&format!("error: {message}\n"));
        status
    }
}

impl From<InternalError> for Failure {
    fn from(error: InternalError) -> Failure {
        Failure::Internal(error)
    }
}

impl From<ThreadRefusal> for Failure {
    fn from(refusal: ThreadRefusal) -> Failure {
        memory::exit_if_short();
        Failure::Usage(format!("{refusal}\nhelp: raise the limit on processes, which `ulimit -u` shows"))
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Failure {
        Failure::Usage(error.to_string())
    }
}
