//! The one error type.

use std::{fmt, io};

/// Why a call failed. Its text names the cause.
#[derive(Debug)]
pub struct Error(anyhow::Error);

/// The result of a call that may fail.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error that blames the request, for a front that has options of its own.
    #[doc(hidden)]
    pub fn refusal(reason: impl Into<String>) -> Error {
        polar::Error(reason.into()).into()
    }

    /// Whether the request was at fault, and not a file or a tool.
    pub fn is_refusal(&self) -> bool {
        self.0.is::<polar::Error>()
    }

    /// Whether the program that was reading the output has stopped.
    pub fn is_broken_pipe(&self) -> bool {
        let cause = self.0.downcast_ref::<io::Error>();
        cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#}", self.0)
    }
}

impl std::error::Error for Error {}

impl From<anyhow::Error> for Error {
    /// One of ours that has only passed through `anyhow` comes back as it was.
    fn from(error: anyhow::Error) -> Error {
        let has_context = error.chain().len() > 1;
        if has_context { Error(error) } else { error.downcast().unwrap_or_else(Error) }
    }
}

impl From<polar::Error> for Error {
    fn from(error: polar::Error) -> Error {
        Error(error.into())
    }
}
