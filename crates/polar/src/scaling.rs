//! Chooses an arithmetic: the input scale here, and then the levels.

use crate::channel::Awgn;
use crate::level_search::{self, POINTS, StoredBits};
use crate::{Arithmetic, Code, Copies, Costs, Precision, Result, estimated_bler, operating_point};

/// The channel's range must span so many standard deviations of the noise.
const LEAST_RANGE: f64 = 1.35;

/// The scale with the least estimated BLER, the two points weighing the same.
fn best_scale(code: &Code, arithmetic: &Arithmetic, ebn0_db: f64) -> u32 {
    let mut trial = arithmetic.clone();
    let mut score = |scale: u32| -> f64 {
        trial.input_scale = scale;
        POINTS.map(|above| estimated_bler(code, &trial, ebn0_db + above)).iter().product()
    };
    // The score has one minimum: search for where it stops falling.
    let (mut low, mut high) = (1, arithmetic.limit());
    while low < high {
        let middle = (low + high) / 2;
        if score(middle + 1) < score(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

impl Arithmetic {
    /// Chooses what `precision` leaves open, by density evolution at the code's operating point.
    /// Levels are chosen to store few bits.
    pub fn choose(code: &Code, precision: &Precision) -> Result<Arithmetic> {
        Arithmetic::choose_with(code, precision, Copies::Summed, &StoredBits)
    }

    /// As [`Arithmetic::choose`], for hardware that adds copies in this way and has these costs.
    pub fn choose_with(
        code: &Code,
        precision: &Precision,
        copies: Copies,
        costs: &dyn Costs,
    ) -> Result<Arithmetic> {
        precision.check()?;
        let Precision { channel_bits, internal_bits, input_scale } = *precision;
        let ebn0_db = operating_point(code);
        let plain = Arithmetic::uniform(code, channel_bits, internal_bits.unwrap_or(channel_bits));
        let mut plain = plain.with_copies(code, copies, 1)?;
        if plain.copies() == Copies::Summed && input_scale.is_none() {
            let excess =
                Awgn::new(ebn0_db, code.rate()).sigma * LEAST_RANGE / f64::from(plain.limit());
            plain = plain.with_copies(code, copies, (excess.ceil() as u32).next_power_of_two())?;
        }
        plain.input_scale = input_scale.unwrap_or_else(|| best_scale(code, &plain, ebn0_db));
        if internal_bits.is_some() {
            return Ok(plain);
        }
        let levels = level_search::cheapest(code, &plain, ebn0_db, costs);
        plain.with_levels(code, &levels)
    }
}
