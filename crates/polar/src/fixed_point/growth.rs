//! Lets internal LLRs grow where the channel's width is too little for them.
//!
//! At a low rate one channel LLR says almost nothing, and the decoder adds up hundreds of them. If
//! those sums saturate at the channel's limit, the error rate stops falling: an error floor.

use super::bias::RandomMessages;
use super::evolution::Densities;
use super::scaling;
use crate::channel::Awgn;
use crate::operating_point;
use crate::{Arithmetic, Code, Copies, Format, Precision, Recovery, Tree};

/// The error rates at which an arithmetic is held against the widest.
const RATES: [f64; 2] = [1e-2, 1e-4];
/// What the widths alone may lose there, in dB.
const WIDTH_LOSS: [f64; 2] = [0.08, 0.2];
/// What the widths and the levels may lose together. The channel's five bits take the rest of 0.3
/// and 0.5 dB.
const TOTAL_LOSS: [f64; 2] = [0.23, 0.42];
/// Saturation does no harm once the limit stands for this true LLR.
const ENOUGH: f64 = 16.0;
/// Saturation does no harm while it is as rare as this.
const RARE: f64 = 2e-3;
const MOST_BITS: u32 = 8;

/// Sets the formats below `tree`, whose LLRs have these densities, and stand for `unit` a step.
fn grow(arithmetic: &mut Arithmetic, tree: &Tree, llrs: &Densities, unit: f64, most: u32) {
    let bits = arithmetic.format(tree).bits;
    for (side, child) in tree.children().iter().enumerate() {
        if child.is_frozen() || (child.as_leaf().is_some() && !child.reads_magnitudes()) {
            continue;
        }
        let own = llrs.child(side == 1, false);
        let mut format = Format::plain(bits);
        let limit = format.limit();
        if f64::from(limit) * unit < ENOUGH && own.overflow(limit) > RARE {
            if bits < most { format.bits += 1 } else { format.shift = 1 }
        }
        arithmetic.set(child, format);
        grow(arithmetic, child, &own.narrow(format), unit * f64::from(1 << format.shift), most);
    }
}

/// `plain`, with a g's result a bit wider wherever it would saturate too early. At `most` bits it
/// is halved instead.
fn grown(code: &Code, plain: &Arithmetic, ebn0_db: f64, most: u32) -> Arithmetic {
    let sigma = Awgn::new(ebn0_db, code.rate()).sigma;
    let dropped = 1 << Recovery::new(code.rate_match(), plain.copies()).shift();
    let unit = 2.0 / (sigma * sigma) / f64::from(plain.scale()) * f64::from(dropped);
    let mut own = plain.clone();
    grow(&mut own, code.tree(), &Densities::channel(code, plain, ebn0_db), unit, most);
    own
}

/// The best decoder behind a channel of some width, and where it reaches each of the [`RATES`].
pub(super) struct Ideal<'a> {
    code: &'a Code,
    messages: RandomMessages,
    /// The channel's width everywhere, at the scale that suits LLRs which can grow.
    plain: Arithmetic,
    ebn0_db: f64,
    crossings: [f64; 2],
}

impl<'a> Ideal<'a> {
    pub fn new(code: &'a Code, precision: &Precision, copies: Copies, ebn0_db: f64) -> Ideal<'a> {
        let widest = |plain: &Arithmetic| grown(code, plain, ebn0_db, MOST_BITS);
        let precision = Precision { internal_bits: None, ..*precision };
        let plain = scaling::scaled(code, &precision, copies, ebn0_db, Some(&widest));
        let widest = widest(&plain);
        let messages = RandomMessages::new(code);
        let crossings = RATES.map(|rate| messages.crossing(&widest, rate));
        Ideal { code, messages, plain, ebn0_db, crossings }
    }

    fn is_within(&self, arithmetic: &Arithmetic, losses: [f64; 2]) -> bool {
        let at = |index: usize| self.crossings[index] + losses[index];
        (0..2).all(|index| self.messages.bler(arithmetic, at(index)) <= RATES[index])
    }

    /// Whether a default may lose as much as this arithmetic does.
    pub fn allows(&self, arithmetic: &Arithmetic) -> bool {
        self.is_within(arithmetic, TOTAL_LOSS)
    }

    /// The arithmetic that grows no more than it must.
    pub fn narrowest(&self) -> Arithmetic {
        let at_most = |bits: u32| grown(self.code, &self.plain, self.ebn0_db, bits);
        let narrower = (self.plain.channel_bits()..MOST_BITS).map(at_most);
        narrower
            .into_iter()
            .find(|own| self.is_within(own, WIDTH_LOSS))
            .unwrap_or_else(|| at_most(MOST_BITS))
    }
}

impl Arithmetic {
    /// The dB that its widths and its scale cost one path at a BLER of 1e-2 or of 1e-4, whichever
    /// is more. That is by density evolution, against six channel bits and LLRs that grow freely.
    pub fn loss_db(&self, code: &Code) -> f64 {
        let fine = Precision { channel_bits: 6, ..Precision::default() };
        let ideal = Ideal::new(code, &fine, Copies::Summed, operating_point(code));
        let own = self.for_one_path();
        let loss =
            |index: usize| ideal.messages.crossing(&own, RATES[index]) - ideal.crossings[index];
        loss(0).max(loss(1))
    }
}
