//! What the scale that the core finds loses against the best fixed one, for weak inputs too.

use crate::trial::{Core, OURS, Outcome, share};
use anyhow::Result;
use polar::nr::{Channel::*, Size};

const FRAMES: u64 = 8000;
/// The RMS of the LLRs.
const LEVELS: [f64; 10] = [1.0, 2.0, 3.0, 4.0, 6.0, 7.6, 9.5, 17.0, 27.0, 48.0];

/// All runs of a size decode the same noise, near a BLER of 2e-2.
fn own_scale(size: Size) -> Result<()> {
    const STEP_DB: f64 = 0.3;
    let core = Core::new(&size.code()?, 8)?;
    let db = core.ebn0_for(3e-2, 500, 0.2);
    let bler = |outcomes: &[Outcome]| share(outcomes, |own| !own.is_right);
    let fixed = [1.0, 0.7, 1.4].map(|gain| bler(&core.messages(FRAMES, db, gain * core.scale())));
    let best = fixed.into_iter().fold(f64::MAX, f64::min);
    let slope =
        (bler(&core.messages(FRAMES, db - STEP_DB, core.scale())) / fixed[0]).ln() / STEP_DB;

    let finder = core.with_own_scale();
    print!("| {} ({}, {}) |", size.channel(), size.a(), size.e());
    for rms in LEVELS {
        let outcomes = finder.messages(FRAMES, db, (rms / core.sigma(db).hypot(1.0)) as f32);
        let warned = 100.0 * share(&outcomes, |own| own.is_too_weak);
        print!(" {:.2} dB, {warned:.0}% |", (bler(&outcomes) / best).ln() / slope);
    }
    println!();
    Ok(())
}

pub fn run() -> Result<()> {
    println!("The loss, and the frames that the model warns of, at an RMS of {LEVELS:?}");
    let sizes = [
        (Dci, 40, 108),
        (Dci, 40, 432),
        (Pbch, 32, 864),
        (Dci, 40, 1728),
        (Uci, 100, 140),
        (Uci, 20, 3000),
    ];
    sizes.into_iter().try_for_each(|(channel, a, e)| own_scale(Size::new(channel, a, e, OURS)?))
}
