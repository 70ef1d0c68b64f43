//! The one error type.

use std::fmt;

/// Why a call failed. Its text names the cause.
#[derive(Debug)]
pub struct Error(anyhow::Error);

/// The result of a call that may fail.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// Whether the request was at fault, and not a file or a tool.
    pub fn is_refusal(&self) -> bool {
        self.0.is::<polar::Error>()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#}", self.0)
    }
}

impl std::error::Error for Error {}

impl From<anyhow::Error> for Error {
    fn from(error: anyhow::Error) -> Error {
        Error(error)
    }
}

impl From<polar::Error> for Error {
    fn from(error: polar::Error) -> Error {
        Error(error.into())
    }
}
