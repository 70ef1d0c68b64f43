//! Chooses the arithmetic of a list.
//!
//! One path needs only the order of magnitudes inside a leaf. A list adds up costs from all leaves,
//! so all LLRs keep the channel's unit, and need the range to tell a doubtful bit from a sure one.

use super::goal::Goal;
use super::scaling;
use crate::channel::Awgn;
use crate::{
    Arithmetic, Code, Copies, Levels, LevelsAt, List, Precision, Recovery, Result, Tree,
    operating_point,
};

/// A list works so many dB below the operating point of one path.
const GAIN_DB: f64 = 0.5;
/// The largest magnitude should stand for this true LLR or more, down to this BLER of one path.
const RANGE: (f64, f64) = (9.0, 1e-3);
/// With few levels, the steps are 1 to this, and the last stands for about this true LLR.
const FEW: (u8, f64) = (7, 11.0);
/// They are fine enough where the noise is at least so many steps.
const LEAST_NOISE: f64 = 2.4;
/// Rounding costs about 0.1 dB where the noise is so many steps.
const COARSEST_NOISE: f64 = 1.8;

/// Every magnitude saturates at the last of [`FEW`] steps. All g have the same levels, so that any
/// can borrow.
fn few_levels(code: &Code, mut plain: Arithmetic, paths: usize, scale: u32) -> Result<Arithmetic> {
    let levels = Levels { steps: (1..=FEW.0).collect(), values: (0..=FEW.0).collect() };
    plain.input_scale = scale;
    let plain = plain.for_list(List { paths, metric_bits: levels.value_bits() }, 5);
    let readers = code.tree().walk().filter(|tree| plain.reads_magnitudes(code, tree));
    let at =
        |tree: &Tree| LevelsAt { offset: tree.offset, size: tree.size, levels: levels.clone() };
    let all: Vec<LevelsAt> = readers.map(at).collect();
    plain.with_levels(code, &all)
}

impl Arithmetic {
    /// Chooses what `precision` leaves open for a list of so many paths. One path gets
    /// [`Arithmetic::choose`]'s.
    pub fn choose_for_list(code: &Code, precision: &Precision, paths: usize) -> Result<Arithmetic> {
        List::check_paths(paths)?;
        if paths == 1 {
            return Arithmetic::choose(code, precision);
        }
        reaching(code, precision, paths, RANGE.1, operating_point(code))
    }
}

impl Goal {
    /// Chooses what `precision` leaves open for a list of two paths or more.
    pub fn for_list(self, code: &Code, precision: &Precision, paths: usize) -> Result<Arithmetic> {
        List::check_paths(paths)?;
        reaching(code, precision, paths, self.bler, self.ebn0_db)
    }
}

/// The arithmetic of a list, whose one path has a BLER at an Eb/N0 in dB.
fn reaching(
    code: &Code,
    precision: &Precision,
    paths: usize,
    bler: f64,
    db: f64,
) -> Result<Arithmetic> {
    precision.check()?;
    let ebn0_db = db - GAIN_DB;
    // A true LLR of L is wrong with a chance of exp(−L).
    let range = RANGE.0 + libm::log(RANGE.1 / bler).max(0.0);
    let mut plain = scaling::plain(code, precision, Copies::Summed, ebn0_db);
    let sigma = Awgn::new(ebn0_db, code.rate()).sigma;
    // The true LLR of a noiseless symbol.
    let symbol = 2.0 / (sigma * sigma);
    let coarse = (symbol * f64::from(FEW.0) / FEW.1).round().min(f64::from(FEW.0) + 1.0);
    let is_fine = coarse * sigma >= LEAST_NOISE && code.e() <= code.n();
    if *precision == Precision::default() && paths <= 8 && is_fine && range <= FEW.1 {
        return few_levels(code, plain, paths, coarse as u32);
    }
    if precision.input_scale.is_none() {
        // Sums need room above a noiseless symbol.
        plain.input_scale =
            plain.input_scale.min((2 * plain.limit()).div_ceil(3) * plain.input_divisor());
    }
    let shift = Recovery::new(code.rate_match(), plain.copies()).shift();
    let unit = |own: &Arithmetic| symbol / f64::from(own.scale()) * f64::from(1 << shift);
    // Where even the widest LLRs lack the range, the steps get coarser, as far as the noise
    // allows.
    while *precision == Precision::default()
        && 127.0 * unit(&plain) < range
        && f64::from(plain.scale()) * sigma >= 2.0 * COARSEST_NOISE
    {
        let copies = plain.copies();
        let divisor = 2 * plain.input_divisor();
        plain = plain.with_copies(code, copies, divisor.min(1024))?;
        if divisor >= 1024 {
            break;
        }
    }
    let unit = unit(&plain);
    let enough = |bits: &u32| f64::from((1 << (bits - 1)) - 1) * unit >= range;
    let needed = (precision.channel_bits..8).find(enough).unwrap_or(8);
    let bits = precision.internal_bits.unwrap_or(needed);
    Ok(plain.for_list(List { paths, metric_bits: bits }, bits))
}
