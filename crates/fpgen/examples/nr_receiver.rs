//! What a receiver gets of the 5G NR core's bit-exact model: passes of messages for someone else,
//! strong and weak, false alarms with any RNTI, and the loss of the scale that the core finds.

use anyhow::Result;
use design::Engine;
use polar::channel::{self, Awgn, Random};
use polar::nr::{Channel::*, Size};
use polar::{Code, Decoder, serial};
use rand::RngExt;
use rayon::prelude::*;

const OURS: u16 = 0x4601;

fn model(code: &Code, paths: usize) -> Result<(Decoder, f32)> {
    let code = serial::split(code);
    let arithmetic = Engine::nr(paths, None).arithmetic(&code, None)?;
    Ok((Decoder::fixed(&code, &arithmetic), arithmetic.scale()))
}

/// A random message, and its LLRs as bytes.
fn frame(code: &Code, sigma: f64, scale: f32, random: &mut Random) -> (Vec<u8>, Vec<f32>) {
    let mut message = vec![0; code.k()];
    let mut llrs = vec![0.0; code.e()];
    channel::random_bits(random, &mut message);
    Awgn { sigma }.transmit(&code.send(&message), scale, random, &mut llrs);
    (message, llrs.iter().map(|llr| llr.round().clamp(-127.0, 127.0)).collect())
}

/// How many of so many frames something holds for.
fn count(
    decoder: &Decoder,
    frames: u64,
    holds: impl Fn(&mut Decoder, &mut Random) -> bool + Sync,
) -> usize {
    let each = |decoder: &mut Decoder, number| holds(decoder, &mut channel::random(1, number));
    (0..frames).into_par_iter().map_init(|| decoder.clone(), each).filter(|&own| own).count()
}

/// How many of so many frames pass the CRC. `sender` picks the code that each is sent with.
fn passing<'a>(
    decoder: &Decoder,
    frames: u64,
    sigma: f64,
    scale: f32,
    sender: impl Fn(&mut Random) -> &'a Code + Sync,
) -> usize {
    count(decoder, frames, |decoder, random| {
        let (_, llrs) = frame(sender(random), sigma, scale, random);
        decoder.decode(&llrs);
        decoder.crc_ok() == Some(true)
    })
}

fn neighbours() -> Result<()> {
    for paths in [2, 8] {
        let mut passes = 0;
        let sizes = Vec::from_iter((39..=60).map(|a| (a, 108)).chain([(40, 216), (40, 432)]));
        for &(a, e) in &sizes {
            let code = |rnti: u16| Size::new(Dci, a, e, rnti)?.code();
            let near = (0..=u16::MAX).filter(|bits| (1..=2).contains(&bits.count_ones()));
            let others = near.map(|bits| code(OURS ^ bits)).collect::<polar::Result<Vec<_>>>()?;
            let (decoder, scale) = model(&code(OURS)?, paths)?;
            let sender = |random: &mut Random| &others[random.random_range(0..others.len())];
            passes += passing(&decoder, 10_000, 0.2, scale, sender);
        }
        println!(
            "list of {paths}: {passes} of {} messages for an RNTI one or two bits away pass",
            10_000 * sizes.len()
        );
    }
    Ok(())
}

/// At a working signal level, the noise can carry a close neighbour's message over to one of ours.
/// The margin that guards against it is in the unit of the LLRs, so the scale matters too.
fn weak_neighbour() -> Result<()> {
    const FRAMES: u64 = 10_000;
    let [ours, theirs] = [OURS, OURS ^ 0x8000].map(|rnti| Size::new(Dci, 40, 216, rnti)?.code());
    let ours = ours?;
    let theirs = theirs?;
    let (decoder, scale) = model(&ours, 8)?;
    for esn0_db in [-2.0, 1.0, 4.0, 7.0, 10.0] {
        // A QPSK symbol carries two bits.
        let sigma = Awgn::new(esn0_db, 0.5).sigma;
        let percent_passing = |sender: &Code, scale: f32| {
            100.0 * passing(&decoder, FRAMES, sigma, scale, |_| sender) as f64 / FRAMES as f64
        };
        println!(
            "DCI (40, 216) at an Es/N0 of {esn0_db} dB: {:.2}% of our messages pass, and {:.2}% of \
             those for 0xc601, or {:.2}% at half the scale",
            percent_passing(&ours, scale),
            percent_passing(&theirs, scale),
            percent_passing(&theirs, scale / 2.0)
        );
    }
    Ok(())
}

fn false_alarms() -> Result<()> {
    let code = Size::new(Dci, 40, 216, 0)?.code()?.for_any_rnti();
    for paths in [1, 8] {
        let decoder = model(&code, paths)?.0;
        // The noise drowns the message.
        let passes = passing(&decoder, 20_000, 1e3, 6e-3, |_| &code);
        println!(
            "list of {paths}: with any RNTI {:.2}% of candidates that hold noise pass",
            passes as f64 / 200.0
        );
    }
    Ok(())
}

/// All runs of a size decode the same noise, near a BLER of 2e-2.
fn own_scale(size: Size) -> Result<()> {
    const FRAMES: u64 = 8000;
    let code = size.code()?;
    let (mut decoder, scale) = model(&code, 8)?;
    let sigma = |db: f64| Awgn::new(db, code.rate()).sigma;
    let errors = |decoder: &Decoder, db: f64, scale: f32, frames: u64| {
        let fails = |decoder: &mut Decoder, random: &mut Random| {
            let (message, llrs) = frame(&code, sigma(db), scale, random);
            decoder.decode(&llrs) != message
        };
        count(decoder, frames, fails) as f64
    };
    let mut db = polar::operating_point(&code) - 3.5;
    while errors(&decoder, db, scale, 500) > 15.0 {
        db += 0.2;
    }
    let fixed = [1.0, 0.7, 1.4].map(|gain| errors(&decoder, db, gain * scale, FRAMES));
    let best = fixed.into_iter().fold(f64::MAX, f64::min);
    let slope = (errors(&decoder, db - 0.3, scale, FRAMES) / fixed[0]).ln() / 0.3;
    decoder.find_own_scale();
    let losses = [6.0, 7.6, 9.5, 17.0, 27.0, 48.0].map(|rms: f64| {
        (errors(&decoder, db, (rms / sigma(db).hypot(1.0)) as f32, FRAMES) / best).ln() / slope
    });
    println!(
        "{} ({}, {}): its own scale loses {losses:.2?} dB at an RMS from 6 to 48",
        size.channel(),
        size.a(),
        size.e()
    );
    Ok(())
}

fn main() -> Result<()> {
    for (channel, a, e) in [
        (Dci, 40, 108),
        (Dci, 40, 432),
        (Pbch, 32, 864),
        (Dci, 40, 1728),
        (Uci, 100, 140),
        (Uci, 20, 3000),
    ] {
        own_scale(Size::new(channel, a, e, OURS)?)?;
    }
    neighbours()?;
    weak_neighbour()?;
    false_alarms()
}
