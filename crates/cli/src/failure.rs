//! Why a command ends early, and its exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use dotpanel_compiler::{ReadError, escape_controls_by_line};
use dotpanel_simulator::image::TooLarge;

pub enum Failure {
    /// A fault in the panel, the steps or the snapshots, with its message and help.
    Fault(String),
    /// Such faults, which have been printed.
    Reported,
    /// A wrong call, with its message and help.
    Usage(String),
    /// Whoever reads the output has had enough.
    ClosedPipe,
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Failure::Fault(message) => (Some(message), 1),
            Failure::Reported => (None, 1),
            Failure::Usage(message) => (Some(message), 2),
            Failure::ClosedPipe => (None, 0),
        };
        if let Some(message) = message {
            tell(&format!("error: {message}\n"));
        }
        ExitCode::from(status)
    }
}

/// A file that cannot be opened is a wrong call; one that is not text is a fault.
impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Failure {
        match error {
            ReadError::Io(..) => Failure::Usage(error.to_string()),
            _ => Failure::Fault(error.to_string()),
        }
    }
}

impl From<TooLarge> for Failure {
    fn from(TooLarge(message): TooLarge) -> Failure {
        Failure::Usage(message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::Usage(format!("cannot write the output: {error}")),
        }
    }
}

/// Writes a `message` to standard error, with its control characters escaped.
pub fn tell(message: &str) {
    tell_styled(&escape_controls_by_line(message));
}

/// Writes `text` whose control codes are all ours. Unlike `eprint!`, it does not panic if standard
/// error is closed.
pub fn tell_styled(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
