//! The subcommands.

pub mod construct;
pub mod error_rates;
pub mod exploration;
pub mod frames;
pub mod generate;
pub mod merge;
pub mod plot;
pub mod program;
pub mod sim;
pub mod synthesis;
