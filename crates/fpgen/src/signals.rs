//! What a signal does. It ends the process without leaving a temporary file, unless a command has asked
//! to finish by itself.

use formats::Scratch;
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::{iterator::Signals, low_level::emulate_default_handler};
use std::sync::atomic::{AtomicBool, Ordering};

static FINISHES: AtomicBool = AtomicBool::new(false);
static RECEIVED: AtomicBool = AtomicBool::new(false);

/// Whether the process was started with a signal ignored, as `nohup` does. Only Linux tells.
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status
        .lines()
        .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.map_or(signal == SIGHUP, |mask| mask >> (signal - 1) & 1 == 1)
}

/// Starts to watch for Ctrl-C, for a scheduler's SIGTERM, and for a terminal that closes.
pub fn watch() -> std::io::Result<()> {
    let hangup = Some(SIGHUP).filter(|&signal| !is_ignored(signal));
    let mut signals = Signals::new([SIGINT, SIGTERM].into_iter().chain(hangup))?;
    std::thread::spawn(move || {
        for signal in &mut signals {
            if FINISHES.load(Ordering::Relaxed) {
                RECEIVED.store(true, Ordering::Relaxed);
            } else {
                Scratch::exit(|| drop(emulate_default_handler(signal)));
            }
        }
    });
    Ok(())
}

/// From now on a signal only shows in [`received`].
pub fn finish_first() {
    FINISHES.store(true, Ordering::Relaxed);
}

/// Whether a signal has asked the command to finish.
pub fn received() -> bool {
    RECEIVED.load(Ordering::Relaxed)
}
