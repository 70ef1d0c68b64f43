//! Starts the threads that share a piece of work.

use crate::Result;
use clap::builder::TypedValueParser;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// The most threads that may be asked for.
const MOST: u16 = 1024;

/// Reads the value of `--threads`.
pub fn count() -> impl TypedValueParser<Value = u16> {
    clap::value_parser!(u16).range(1..=i64::from(MOST))
}

/// Starts the threads that `--threads` asks for. A method may have set any number there.
pub fn asked(count: Option<u16>) -> Result<ThreadPool> {
    let value = count.unwrap_or(1);
    polar::require!(
        (1..=MOST).contains(&value),
        "--threads {value} is not allowed: use 1 to {MOST}"
    );
    pool(count.map(usize::from))
}

/// Starts `count` threads, or else one for each core. The error says how to ask for fewer.
pub fn pool(count: Option<usize>) -> Result<ThreadPool> {
    let built = ThreadPoolBuilder::new().num_threads(count.unwrap_or(0)).build();
    built.map_err(|error| {
        let (asked, advice) = match count {
            Some(count) => (format!("{count} threads"), "give fewer with --threads"),
            None => ("a thread for each core".into(), "set RAYON_NUM_THREADS to fewer"),
        };
        anyhow::anyhow!("the system does not allow {asked} ({error}); {advice}").into()
    })
}
