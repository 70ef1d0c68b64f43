//! How often a message for someone else passes as ours, and how often it then has a rival.

use crate::trial::{Core, OURS, count, frame};
use anyhow::Result;
use polar::Code;
use polar::channel::Awgn;
use polar::nr::{Channel::Dci, Size};
use rand::RngExt;

const FRAMES: u64 = 10_000;

/// The codes of the RNTIs that are one or two bits from ours.
fn near_codes(a: usize, e: usize) -> polar::Result<Vec<Code>> {
    let near = (0..=u16::MAX).filter(|bits| (1..=2).contains(&bits.count_ones()));
    near.map(|bits| Size::new(Dci, a, e, OURS ^ bits)?.code()).collect()
}

/// How many frames of these senders pass, and how many of those have a rival.
fn passed_and_marked(core: &Core, senders: &[Code], sigma: f64, scale: f32) -> [usize; 2] {
    let outcomes = core.decode(FRAMES, |random| {
        let sender = &senders[random.random_range(0..senders.len())];
        frame(sender, sigma, scale, random)
    });
    [count(&outcomes, |own| own.passes), count(&outcomes, |own| own.has_rival)]
}

fn strong(paths: usize) -> Result<()> {
    let sizes = Vec::from_iter((39..=60).map(|a| (a, 108)).chain([(40, 216), (40, 432)]));
    let mut passes = 0;
    for &(a, e) in &sizes {
        let core = Core::new(&Size::new(Dci, a, e, OURS)?.code()?, paths)?;
        passes += passed_and_marked(&core, &near_codes(a, e)?, 0.2, core.scale())[0];
    }
    let frames = FRAMES as usize * sizes.len();
    println!("list of {paths}: {passes} of {frames} strong messages for a near RNTI pass");
    Ok(())
}

/// At a working signal level, the noise can carry a close neighbour's message over to one of ours.
/// The margin that guards against it is in the unit of the LLRs, so the scale matters too.
fn weak() -> Result<()> {
    let ours = [Size::new(Dci, 40, 216, OURS)?.code()?];
    let closest = [Size::new(Dci, 40, 216, OURS ^ 0x8000)?.code()?];
    let near = near_codes(40, 216)?;
    let core = Core::new(&ours[0], 8)?;
    let levels_db = [-2.0, 1.0, 4.0, 7.0, 10.0];
    println!("Of {FRAMES} DCIs (40, 216): passed, and marked, at an Es/N0 of {levels_db:?} dB");
    let rows: [(&str, &[Code], f32); 4] = [
        ("ours", &ours, 1.0),
        ("for 0xc601", &closest, 1.0),
        ("for 0xc601, at half the scale", &closest, 0.5),
        ("for a near RNTI", &near, 1.0),
    ];
    for (name, senders, gain) in rows {
        print!("| {name} |");
        for esn0_db in levels_db {
            // A QPSK symbol carries two bits.
            let sigma = Awgn::new(esn0_db, 0.5).sigma;
            let [passed, marked] = passed_and_marked(&core, senders, sigma, gain * core.scale());
            print!(" {passed}, {marked} |");
        }
        println!();
    }
    Ok(())
}

pub fn run() -> Result<()> {
    strong(2)?;
    strong(8)?;
    weak()
}
