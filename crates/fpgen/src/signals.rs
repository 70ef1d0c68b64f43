//! What a signal does. It ends the process without leaving a tool running or a temporary file. A
//! command may ask to finish by itself at the first signal; a second one still ends it at once.

use anyhow::{Context, Result};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::low_level::emulate_default_handler;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Signals this close together count as one. `timeout` sends each twice: to us, and to our group.
const ECHO: Duration = Duration::from_millis(100);

static FINISHES: AtomicBool = AtomicBool::new(false);
static FIRST_RECEIVED: OnceLock<Instant> = OnceLock::new();

/// Whether the process was started with SIGHUP ignored, as `nohup` does. Only Linux tells, so
/// elsewhere the signal is left as it is.
#[cfg(unix)]
fn ignores_hangup() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status
        .lines()
        .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.is_none_or(|mask| mask >> (signal_hook::consts::SIGHUP - 1) & 1 == 1)
}

/// A function that waits for the next signal.
#[cfg(unix)]
fn listener() -> std::io::Result<impl FnMut() -> Option<i32>> {
    let hangup = (!ignores_hangup()).then_some(signal_hook::consts::SIGHUP);
    let watched = [SIGINT, SIGTERM].into_iter().chain(hangup);
    let mut signals = signal_hook::iterator::Signals::new(watched)?;
    Ok(move || signals.forever().next())
}

/// A function that waits for the next signal. On Windows a handler can only set a flag.
#[cfg(windows)]
fn listener() -> std::io::Result<impl FnMut() -> Option<i32>> {
    use std::sync::{Arc, atomic::AtomicUsize};
    let pending = Arc::new(AtomicUsize::new(0));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register_usize(signal, Arc::clone(&pending), signal as usize)?;
    }
    Ok(move || {
        loop {
            match pending.swap(0, Ordering::Relaxed) {
                0 => std::thread::sleep(Duration::from_millis(20)),
                signal => return Some(signal as i32),
            }
        }
    })
}

fn answer(signal: i32) {
    if FINISHES.load(Ordering::Relaxed) && FIRST_RECEIVED.get_or_init(Instant::now).elapsed() < ECHO
    {
        return;
    }
    api::internal::abandon_work(|| drop(emulate_default_handler(signal)));
}

/// Starts to watch for Ctrl-C, for a scheduler's SIGTERM, and for a terminal that closes.
pub fn watch() -> Result<()> {
    let next = listener().context("cannot watch for signals")?;
    let watcher = std::thread::Builder::new().spawn(|| std::iter::from_fn(next).for_each(answer));
    watcher.context("the system allows no more threads, not even one to watch for signals")?;
    Ok(())
}

/// From now on the first signal only shows in [`received`].
pub fn finish_first() {
    FINISHES.store(true, Ordering::Relaxed);
}

/// Whether a signal has asked the command to finish.
pub fn received() -> bool {
    FIRST_RECEIVED.get().is_some()
}
