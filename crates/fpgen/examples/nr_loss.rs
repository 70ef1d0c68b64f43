//! What the 5G NR core's arithmetic loses against floating point with the same list.
//!
//! `nr_loss LIST BLER ERRORS` finds where floating point reaches that BLER, and decodes the same
//! frames both ways there, enough of them for so many errors. The curve's slope turns the ratio of
//! the two counts into dB.

use anyhow::{Context, Result};
use bler::internal::Run;
use bler::{Limits, Model, Simulation};
use design::Engine;
use polar::nr::{Channel::*, Size};

const STEP_DB: f64 = 0.5;

fn main() -> Result<()> {
    let argument = |at| std::env::args().nth(at).context("usage: nr_loss LIST BLER ERRORS");
    let (paths, target, errors): (usize, f64, f64) =
        (argument(1)?.parse()?, argument(2)?.parse()?, argument(3)?.parse()?);
    let sizes = [
        (Dci, 40, 108),
        (Dci, 40, 432),
        (Pbch, 32, 864),
        (Dci, 40, 1728),
        (Uci, 16, 108),
        (Uci, 189, 1024),
        (Uci, 400, 500),
        (Uci, 20, 8192),
        (Uci, 300, 8192),
    ];
    println!("| size | Eb/N0 | loss |\n|---|---|---|");
    for (channel, a, e) in sizes {
        let code = Size::new(channel, a, e, 1)?.code()?;
        let split = polar::serial::split(&code);
        let arithmetic = Engine::nr(paths, None).arithmetic(&split, None)?;
        let log = |code, model, db: f64, errors: u64, frames: f64| {
            let limits = Limits { errors, frames: frames as u64 };
            let point = Simulation { code, model, limits, seed: 1 }.run(Run::at(db)).tally.point;
            (point.frame_errors.max(1) as f64 / point.frames as f64).ln()
        };
        let float = Model::FloatList(paths);
        let rough = |db: f64| log(&code, float, db, 100, 15.0 / target);
        let mut db = polar::operating_point(&code) - 3.0;
        let mut curve = vec![rough(db)];
        while curve.len() < 3 || curve[curve.len() - 1] > (2.0 * target).ln() {
            db += STEP_DB;
            curve.push(rough(db));
        }
        let [earlier, _, last] = *curve.last_chunk().context("there are three points")?;
        // The slope further up the curve is the flatter, so the loss errs high.
        let slope = (earlier - last) / (2.0 * STEP_DB);
        db += (last - target.ln()) / slope;
        let [float, fixed] = [(&code, float), (&split, Model::Scalar(&arithmetic))]
            .map(|(code, model)| log(code, model, db, u64::MAX, errors / target));
        let loss = (fixed - float) / slope;
        let bler = float.exp();
        println!("| {channel} ({a}, {e}) | {db:.2} dB, BLER {bler:.1e} | {loss:.2} dB |");
    }
    Ok(())
}
