//! Starts the threads that share a piece of work.

use crate::Result;
use rayon::{ThreadPool, ThreadPoolBuilder};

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
