//! Chooses an arithmetic: its input scale, then its widths, and then its levels within a budget of
//! loss.

use super::floor::Yardstick;
use super::growth::Ideal;
use super::level_search::{Budget, POINTS, StoredBits};
use super::scaling::plain;
use crate::{
    Arithmetic, Code, Construction, Copies, Costs, Kind, Mode, NodeLimits, Precision, Result, Spec,
    estimated_bler, operating_point,
};

/// What levels may lose at each of the [`POINTS`], in dB, against the channel's width everywhere.
const SMALL_LOSS: [f64; 2] = [0.055, 0.12];
const USUAL_LOSS: [f64; 2] = [0.095, 0.2];
const LARGE_LOSS: [f64; 2] = [0.16, 0.3];

/// The BLER at each point of an arithmetic that is so many dB worse than `own`.
fn losing(code: &Code, own: &Arithmetic, ebn0_db: f64, db: [f64; 2]) -> [f64; 2] {
    [0, 1].map(|at| estimated_bler(code, own, ebn0_db + POINTS[at] - db[at]).max(1e-300))
}

/// The most BLER that levels may leave at each point, for a code that has `own` without them.
fn limits(code: &Code, own: &Arithmetic, ebn0_db: f64) -> Result<[f64; 2]> {
    let losing = |db: [f64; 2]| losing(code, own, ebn0_db, db);
    let has = |is: fn(Kind) -> bool| code.leaves().iter().any(|leaf| is(leaf.kind));
    // Whoever pays for soft nodes wants their gain.
    if code.rate_match().mode() == Mode::Repetition || has(Kind::is_soft) {
        return Ok(losing(SMALL_LOSS));
    }
    if !has(Kind::is_grafted) || !code.rate_match().is_identity() {
        return Ok(losing(USUAL_LOSS));
    }
    // A fast code may go on to lose what it gains over the paper's design.
    let spec = Spec {
        construction: Construction::Reallocate,
        limits: Some(NodeLimits::PAPER),
        ..Spec::new(code.n(), code.k())
    };
    let papers = spec.construct_with(code.crc())?.code;
    let bits = own.channel_bits();
    let arithmetic =
        plain(&papers, &Precision::uniform(bits, bits), own.copies(), operating_point(&papers));
    let [least, most] = [USUAL_LOSS, LARGE_LOSS].map(losing);
    let theirs = POINTS.map(|above| 0.95 * estimated_bler(&papers, &arithmetic, ebn0_db + above));
    Ok([0, 1].map(|at| theirs[at].min(most[at]).max(least[at])))
}

impl Arithmetic {
    /// Chooses what `precision` leaves open, by density evolution at the code's operating point.
    /// Levels are chosen to store few bits.
    pub fn choose(code: &Code, precision: &Precision) -> Result<Arithmetic> {
        Arithmetic::choose_with(code, precision, Copies::Summed, &StoredBits, None)
    }

    /// Chooses what `precision` leaves open, for hardware that adds copies in this way and has
    /// these costs.
    ///
    /// With a `rival`, the levels may lose all that `code` gains over that one: they aim at the
    /// error rates that the rival's own levels would give.
    pub fn choose_with(
        code: &Code,
        precision: &Precision,
        copies: Copies,
        costs: &dyn Costs,
        rival: Option<&Code>,
    ) -> Result<Arithmetic> {
        precision.check()?;
        let ebn0_db = operating_point(rival.unwrap_or(code));
        let own = plain(code, precision, copies, ebn0_db);
        if precision.internal_bits.is_some() {
            return Ok(own);
        }
        let ideal = Ideal::new(code, precision, copies, ebn0_db);
        let is_wide_enough = ideal.allows(&own);
        let own = if is_wide_enough { own } else { ideal.narrowest() };
        // A sum of many copies has been clipped and rounded already, and has nothing left to lose.
        if own.copies() == Copies::Summed {
            return Ok(own);
        }
        let with_levels = |own: &Arithmetic| -> Result<Arithmetic> {
            let mut most = limits(code, own, ebn0_db)?;
            if let Some(rival) = rival {
                let mut theirs = plain(rival, precision, copies, ebn0_db);
                if !is_wide_enough {
                    theirs = Ideal::new(rival, precision, copies, ebn0_db).narrowest();
                }
                let rivals = limits(rival, &theirs, ebn0_db)?;
                most = [0, 1].map(|at| most[at].max(rivals[at]));
            }
            Yardstick::new(code, own).levelled(Budget::near(ebn0_db, most), costs)
        };
        let first = with_levels(&own)?;
        if rival.is_some() || ideal.allows(&first) {
            return Ok(first);
        }
        // The widths and the levels lose too much together, so both are made finer.
        let narrowest = ideal.narrowest();
        let budget = Budget::near(ebn0_db, losing(code, &narrowest, ebn0_db, SMALL_LOSS));
        let second = Yardstick::new(code, &narrowest).levelled(budget, costs)?;
        Ok(if ideal.allows(&second) { second } else { narrowest })
    }
}
