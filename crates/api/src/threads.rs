//! Starts the threads that share a piece of work.

use crate::Result;
use clap::builder::TypedValueParser;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{Mutex, PoisonError};
use std::thread;

/// The most threads that may be asked for.
const MOST: u16 = 1024;

/// Reads the value of `--threads`.
pub fn count() -> impl TypedValueParser<Value = u16> {
    clap::value_parser!(u16).range(1..=i64::from(MOST))
}

/// Refuses a value of `--threads` that only a method can have set.
fn check(count: Option<u16>) -> Result<()> {
    let value = count.unwrap_or(1);
    polar::require!(
        (1..=MOST).contains(&value),
        "--threads {value} is not allowed: use 1 to {MOST}"
    );
    Ok(())
}

/// Starts the threads that `--threads` asks for.
pub fn asked(count: Option<u16>) -> Result<ThreadPool> {
    check(count)?;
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

/// A batch of frames, and the threads that may share it.
#[derive(Debug, Clone, Copy)]
pub struct Batch {
    /// The most frames that it has.
    pub frames: usize,
    /// The most threads; without a number, one for each core.
    pub threads: Option<u16>,
}

impl Batch {
    pub(crate) const ON_ONE_THREAD: Batch = Batch { frames: usize::MAX, threads: Some(1) };

    /// How many threads get work, if each takes `share` frames at a time.
    pub(crate) fn threads(self, share: usize) -> Result<usize> {
        check(self.threads)?;
        let shares = self.frames / share;
        if shares < 2 {
            return Ok(1);
        }
        // The simulator's threads obey this variable too.
        let allowed = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let count = self.threads.map(usize::from).or(allowed.filter(|&count| count > 0));
        Ok(count.unwrap_or_else(cores).min(shares))
    }
}

/// Has the workers do all jobs, the first on this thread and each other on one of its own.
///
/// No thread outlives the call, so the process may fork after it. If the system allows fewer
/// threads, those do all the work.
pub fn share_out<W: Send, J>(
    workers: &mut [W],
    jobs: impl ExactSizeIterator<Item = J> + Send,
    work: impl Fn(&mut W, J) -> Result<()> + Sync,
) -> Result<()> {
    let count = workers.len().min(jobs.len());
    let Some((own, others)) = workers[..count].split_first_mut() else { return Ok(()) };
    let jobs = Mutex::new(jobs);
    let next = || jobs.lock().unwrap_or_else(PoisonError::into_inner).next();
    let serve = |worker: &mut W| std::iter::from_fn(next).try_for_each(|job| work(worker, job));
    thread::scope(|scope| {
        let start = |worker| thread::Builder::new().spawn_scoped(scope, move || serve(worker)).ok();
        let helpers = Vec::from_iter(others.iter_mut().filter_map(start));
        let mut result = serve(own);
        for helper in helpers {
            let theirs = helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            result = result.and(theirs);
        }
        result
    })
}
