//! The limits on the metric against simulated noise, and what they cost in missed messages. It
//! fails if noise passes a limit more often than was asked.

use crate::trial::{Core, Outcome, count, share};
use anyhow::{Result, ensure};
use polar::nr::{Channel, Channel::*, Size, metric_limit};

/// The frames of noise at each level are enough for so many false alarms at the rarest chance.
const ALARMS: f64 = 100.0;
const MESSAGES: u64 = 20_000;
/// The RMS of the noise from which a core finds its scale. The limits were found at other levels.
const OWN_LEVELS: [f32; 2] = [8.0, 30.0];

fn is_within(outcome: &Outcome, limit: u8) -> bool {
    outcome.passes && outcome.metric <= limit
}

/// Prints a row for a size. A DCI is taken for any RNTI.
fn check(paths: usize, (channel, a, e): (Channel, usize, usize), chances: [f64; 2]) -> Result<()> {
    let code = Size::new(channel, a, e, 0)?.code()?;
    let core = Core::new(&if channel == Dci { code.for_any_rnti() } else { code }, paths)?;
    let db = core.ebn0_for(1e-2, 2000, 0.25);
    let messages = core.messages(MESSAGES, db, core.scale());
    let missed = |limit| 100.0 * share(&messages, |own| !(own.is_right && is_within(own, limit)));

    let frames = (ALARMS / chances[1]) as u64;
    let mut noises = Vec::from(OWN_LEVELS.map(|rms| core.with_own_scale().noise(frames, rms)));
    noises.push(core.noise(frames, core.sigma(db) as f32 * core.scale()));
    let alarms = |limit| {
        let each = noises.iter().map(|noise| count(noise, |own| is_within(own, limit)));
        each.max().unwrap_or(0) as f64
    };
    let rate = |limit| alarms(limit) / frames as f64;

    print!("| {paths} | {channel} ({a}, {e}) | {:.1e}, {:.2}% |", rate(u8::MAX), missed(u8::MAX));
    for chance in chances {
        let limit = metric_limit(&core.code, &core.arithmetic, chance)?;
        print!(" {chance:e}: {limit}, {:.1e}, {:.2}% |", rate(limit), missed(limit));
        // Three standard deviations are left to chance.
        let expected = chance * frames as f64;
        ensure!(alarms(limit) <= expected + 3.0 * expected.sqrt(), "too many false alarms");
    }
    println!();
    Ok(())
}

pub fn run() -> Result<()> {
    println!(
        "| list | size | no limit: false alarms, missed | chance: limit, false alarms, missed |"
    );
    let sizes = [
        (Uci, 12, 54),
        (Uci, 16, 108),
        (Uci, 19, 864),
        (Uci, 32, 108),
        (Dci, 40, 108),
        (Dci, 40, 432),
        (Dci, 40, 1728),
    ];
    for size in sizes {
        check(8, size, [1e-2, 1e-3])?;
    }
    check(1, (Uci, 16, 108), [1e-2, 1e-3])?;
    check(1, (Dci, 40, 216), [1e-2, 1e-3])?;
    // So rare a chance lies beyond the frames that its limit was found from.
    check(8, (Uci, 12, 54), [1e-4, 2e-5])
}
