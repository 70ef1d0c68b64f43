//! Chooses the input scale: the whole number that stands for a noiseless symbol.

use super::level_search::POINTS;
use crate::channel::Awgn;
use crate::{Arithmetic, Code, Copies, Precision, estimated_bler};

/// What a whole input scale may lose against a fraction, in dB.
const WHOLE_LOSS: f64 = 0.05;

/// Makes the arithmetic that is judged, of one with a width for all internal LLRs.
type Widen<'a> = Option<&'a dyn Fn(&Arithmetic) -> Arithmetic>;

fn bler(code: &Code, arithmetic: &Arithmetic, widen: Widen, ebn0_db: f64) -> f64 {
    let widened = widen.map(|widen| widen(arithmetic));
    estimated_bler(code, widened.as_ref().unwrap_or(arithmetic), ebn0_db)
}

/// The scale with the least estimated BLER, the two points weighing the same.
fn best_scale(code: &Code, arithmetic: &Arithmetic, widen: Widen, ebn0_db: f64) -> u32 {
    let mut trial = arithmetic.clone();
    let mut score = |scale: u32| -> f64 {
        trial.input_scale = scale;
        POINTS.map(|above| bler(code, &trial, widen, ebn0_db + above)).iter().product()
    };
    // The score has one minimum: search for where it stops falling.
    let mut low = 1;
    let mut high = arithmetic.limit();
    while low < high {
        let middle = (low + high) / 2;
        if score(middle + 1) < score(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

/// One width for all internal LLRs. Unless a scale is given, it has the one that is best at
/// `ebn0_db` after `widen`.
pub(super) fn scaled(
    code: &Code,
    precision: &Precision,
    copies: Copies,
    ebn0_db: f64,
    widen: Widen,
) -> Arithmetic {
    let Precision { channel_bits, internal_bits, input_scale } = *precision;
    let at = |divisor: u32| {
        let plain = Arithmetic::uniform(code, channel_bits, internal_bits.unwrap_or(channel_bits));
        let mut own = plain.with_copies(code, copies, divisor).expect("it is a power of two");
        own.input_scale = input_scale.unwrap_or_else(|| best_scale(code, &own, widen, ebn0_db));
        own
    };
    let whole = at(1);
    let may_divide = whole.copies() == Copies::Summed || (widen.is_some() && whole.input_scale < 3);
    if !may_divide || input_scale.is_some() {
        return whole;
    }
    // With this divisor, the largest scale makes the noise about as large as the range.
    let divisor = (Awgn::new(ebn0_db, code.rate()).sigma.ceil() as u32).next_power_of_two();
    let fine = at(divisor.min(1024));
    let is_enough =
        bler(code, &whole, widen, ebn0_db + WHOLE_LOSS) <= bler(code, &fine, widen, ebn0_db);
    if is_enough { whole } else { fine }
}

/// One width for all internal LLRs, with the scale that is best for that width at `db`.
pub(super) fn plain(code: &Code, precision: &Precision, copies: Copies, db: f64) -> Arithmetic {
    scaled(code, precision, copies, db, None)
}
