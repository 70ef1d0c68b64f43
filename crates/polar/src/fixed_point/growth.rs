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
/// Down to the last of those rates, saturation does no harm once the limit stands for this true
/// LLR.
const ENOUGH: f64 = 16.0;
/// The channel of the decoder that others are held against.
const BEST: Precision = Precision { channel_bits: 6, internal_bits: None, input_scale: None };
/// Saturation does no harm while it is as rare as this.
const RARE: f64 = 2e-3;
const MOST_BITS: u32 = 8;

/// How far LLRs may grow.
#[derive(Clone, Copy)]
struct Room {
    /// The true LLR that is enough.
    enough: f64,
    most_bits: u32,
}

/// Sets the formats below `tree`, whose LLRs have these densities, and stand for `unit` a step.
fn grow(arithmetic: &mut Arithmetic, tree: &Tree, llrs: &Densities, unit: f64, room: Room) {
    let bits = arithmetic.format(tree).bits;
    for (side, child) in tree.children().iter().enumerate() {
        if child.is_frozen() || (child.as_leaf().is_some() && !child.reads_magnitudes()) {
            continue;
        }
        let own = llrs.child(side == 1, false);
        let mut format = Format::plain(bits);
        let limit = format.limit();
        if f64::from(limit) * unit < room.enough && own.overflow(limit) > RARE {
            if bits < room.most_bits { format.bits += 1 } else { format.shift = 1 }
        }
        arithmetic.set(child, format);
        grow(arithmetic, child, &own.narrow(format), unit * f64::from(1 << format.shift), room);
    }
}

/// `plain`, with a g's result a bit wider wherever it would saturate too early. With no room left
/// it is halved instead.
fn grown(code: &Code, plain: &Arithmetic, ebn0_db: f64, room: Room) -> Arithmetic {
    let sigma = Awgn::new(ebn0_db, code.rate()).sigma;
    let dropped = 1 << Recovery::new(code.rate_match(), plain.copies()).shift();
    let unit = 2.0 / (sigma * sigma) / f64::from(plain.scale()) * f64::from(dropped);
    let mut own = plain.clone();
    grow(&mut own, code.tree(), &Densities::channel(code, plain, ebn0_db), unit, room);
    own
}

/// The best decoder behind a channel of some width, and where it reaches two error rates.
pub(super) struct Ideal<'a> {
    code: &'a Code,
    messages: RandomMessages,
    /// The channel's width everywhere, at the scale that suits LLRs which can grow.
    plain: Arithmetic,
    widest: Arithmetic,
    ebn0_db: f64,
    room: Room,
    rates: [f64; 2],
    crossings: [f64; 2],
}

impl<'a> Ideal<'a> {
    /// The one for the usual [`RATES`].
    pub fn new(code: &'a Code, precision: &Precision, copies: Copies, ebn0_db: f64) -> Ideal<'a> {
        Ideal::at(code, precision, copies, ebn0_db, RATES)
    }

    /// The one that reaches down to a BLER.
    pub fn down_to(code: &'a Code, precision: &Precision, bler: f64, ebn0_db: f64) -> Ideal<'a> {
        Ideal::at(code, precision, Copies::Summed, ebn0_db, [RATES[0].max(bler), bler])
    }

    /// That one, with six channel bits.
    pub fn best(code: &'a Code, bler: f64, ebn0_db: f64) -> Ideal<'a> {
        Ideal::down_to(code, &BEST, bler, ebn0_db)
    }

    fn at(
        code: &'a Code,
        precision: &Precision,
        copies: Copies,
        ebn0_db: f64,
        rates: [f64; 2],
    ) -> Ideal<'a> {
        // A true LLR of L is wrong with a chance of exp(−L).
        let enough = ENOUGH + libm::log(RATES[1] / rates[1]).max(0.0);
        let room = Room { enough, most_bits: MOST_BITS };
        let widen = |plain: &Arithmetic| grown(code, plain, ebn0_db, room);
        let precision = Precision { internal_bits: None, ..*precision };
        let plain = scaling::scaled(code, &precision, copies, ebn0_db, Some(&widen));
        let widest = widen(&plain);
        let messages = RandomMessages::new(code);
        let crossings = rates.map(|rate| messages.crossing(&widest, rate));
        Ideal { code, messages, plain, widest, ebn0_db, room, rates, crossings }
    }

    /// The Eb/N0 in dB at which it reaches the lower of its rates.
    pub fn crossing(&self) -> f64 {
        self.crossings[1]
    }

    /// Its BLER at an Eb/N0 in dB.
    pub fn bler(&self, ebn0_db: f64) -> f64 {
        self.messages.bler(&self.widest, ebn0_db)
    }

    fn is_within(&self, arithmetic: &Arithmetic, losses: [f64; 2]) -> bool {
        let at = |index: usize| self.crossings[index] + losses[index];
        (0..2).all(|index| self.messages.bler(arithmetic, at(index)) <= self.rates[index])
    }

    /// Whether a default may lose as much as this arithmetic does.
    pub fn allows(&self, arithmetic: &Arithmetic) -> bool {
        self.is_within(arithmetic, TOTAL_LOSS)
    }

    /// The arithmetic that grows no more than it must.
    pub fn narrowest(&self) -> Arithmetic {
        let at_most = |most_bits: u32| {
            grown(self.code, &self.plain, self.ebn0_db, Room { most_bits, ..self.room })
        };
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
        let ideal = Ideal::new(code, &BEST, Copies::Summed, operating_point(code));
        let own = self.for_one_path();
        let loss =
            |index: usize| ideal.messages.crossing(&own, RATES[index]) - ideal.crossings[index];
        loss(0).max(loss(1))
    }
}
