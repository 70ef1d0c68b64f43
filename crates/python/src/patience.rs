//! Long work without the GIL, during which Ctrl-C is still answered.

use crate::refused;
use pyo3::prelude::*;
use std::ops::Range;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// Signals are looked at about this often.
const PART: Duration = Duration::from_millis(40);
/// The stack of a thread that works for the caller: as much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// Has `work` do ranges of so many frames. Each is a multiple of `fewest` long, but the last.
pub fn in_parts(
    py: Python,
    frames: usize,
    fewest: usize,
    mut work: impl FnMut(Range<usize>) -> api::Result<()> + Send,
) -> PyResult<()> {
    let mut first = 0;
    let mut size = fewest;
    while first < frames {
        py.detach(|| {
            let started = Instant::now();
            while first < frames && started.elapsed() < PART {
                let end = frames.min(first + size);
                work(first..end)?;
                first = end;
                if started.elapsed() < PART / 8 {
                    size *= 2;
                }
            }
            Ok(())
        })
        .map_err(refused)?;
        py.check_signals()?;
    }
    Ok(())
}

/// Waits for work that has no parts. It gets a thread of its own, since only the main one sees a
/// signal. After a signal that thread runs on to its end, and its result is dropped.
pub fn waiting_for<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> api::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, mut receiver) = mpsc::channel();
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    let worker = thread.spawn(move || drop(sender.send(work())))?;
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(PART)) {
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            received => {
                worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                return received.expect("only a panic sends nothing").map_err(refused);
            }
        }
    }
}
