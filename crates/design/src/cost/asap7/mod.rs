//! Costs on the ASAP7 library, as `fpgen synth` maps it.

pub mod area;
pub mod delay;
mod engine;
pub(crate) mod levels;
pub mod list;
mod recursive;
pub(crate) mod unrolled;

use super::{Cost, Model, Part, Share, Storage, Timing};
use area::{SELECT, XOR};
use polar::{Leaf, Levels};

pub(super) struct Asap7;

fn level_node(leaf: Leaf, levels: &Levels, flips: bool) -> Cost {
    let mut phases = delay::unary::node(leaf, levels);
    if flips {
        phases[0].bits -= leaf.size;
        phases[1].delay -= delay::unary::LAST_XOR;
        phases[1].alone -= delay::unary::LAST_XOR;
    }
    Cost::new(phases, leaf.size, area::unary::leaf(leaf, levels))
}

fn unary_g(lanes: usize, [steps, out]: [usize; 2], share: Share, early: bool) -> Cost {
    let tracks = match share {
        Share::Whole => area::unary::staircase(steps, out) + area::unary::g(out),
        Share::Late => area::unary::g(out),
        Share::Nothing => 0.0,
    };
    let phase = delay::unary::g(steps, lanes, lanes * (out + 1));
    let tracks = tracks + if early { XOR } else { 0.0 };
    Cost { slack: delay::unary::staircase(steps), ..Cost::new([phase], lanes, tracks) }
}

impl Model for Asap7 {
    fn cost(&self, part: Part) -> Cost {
        use {area::unary as gates, delay::unary as time};
        let whole = |(phases, tracks): list::Cost| Cost::new(phases, 1, tracks);
        let width = |lanes: usize, q: u32| lanes * q as usize;
        match part {
            Part::Wiring { bits } => Cost::new([delay::input(bits)], 0, 0.0),
            // One flag steers every bit.
            Part::Reentry { bits } => {
                Cost::new([delay::phase(60 + 7 * bits.ilog2(), bits)], bits, SELECT)
            }
            Part::Retry { lanes, q } => {
                Cost::new([delay::input(width(lanes, q))], lanes, 2.0 * XOR + 42.0 * f64::from(q))
            }
            Part::CountOnes { count } => Cost::new([delay::xor(3, 3 * count)], count, 5.0 * XOR),
            // Each bit is a full adder, and the carry ripples.
            Part::Adders { count, bits } => {
                let phase = delay::xor(1 + bits.div_ceil(2) as u32, count * (bits + 1));
                Cost::new([phase], count * bits, 2.5 * XOR)
            }
            Part::Xor { bits, levels, gates } => Cost::new([delay::xor(levels, bits)], gates, XOR),
            // A level of NANDs or NORs takes four bits, and about as long as an XOR.
            Part::AnySet { bits } => Cost::new([delay::xor(bits.ilog(4) + 1, 1)], 0, 0.0),
            Part::Planes { lanes, q } => {
                Cost::new([delay::planes(lanes, q)], lanes, area::planes(q))
            }
            Part::Accumulate { lanes, q } => {
                Cost::new([delay::accumulate(lanes, q)], lanes, area::accumulate(q))
            }
            Part::SumCopies { lanes, copies, q } => Cost::new(
                delay::sum_copies(lanes, copies.next_power_of_two(), q),
                lanes * copies,
                area::accumulate(q),
            ),
            // Gates make no other use of a packed bus than of a binary one.
            Part::F { lanes, q, qo } | Part::PackedF { lanes, q, qo } => {
                Cost::new([delay::f(q, width(lanes, qo))], lanes, area::f(q, qo))
            }
            Part::PackedG { lanes, q, qo } => self.cost(Part::G { lanes, q, qo, both: false }),
            Part::Table { lanes, inputs, outputs } => self.cost(Part::Encode {
                lanes,
                steps: 1 << inputs,
                qo: outputs + 1,
                counted: false,
            }),
            Part::Fold { .. }
            | Part::Unfold { .. }
            | Part::Values { .. }
            | Part::CheckOfSums { .. } => unreachable!("only an FPGA has leaves on packed buses"),
            Part::G { lanes, q, qo, both } => {
                let phase = delay::g(q, width(lanes, qo) << u8::from(both));
                let tracks = area::g(q, qo) + if both { SELECT * f64::from(qo) } else { 0.0 };
                Cost {
                    slack: phase.delay.saturating_sub(delay::LATE_G),
                    ..Cost::new([phase], lanes, tracks)
                }
            }
            Part::Select { bits } => Cost::new([delay::select(bits)], bits, SELECT),
            Part::Node { kind, size, q, midpoint } => {
                Cost::new(delay::leaf(kind, size, q, midpoint), size, area::node(kind, q))
            }
            Part::Compare { lanes, q, steps } => {
                Cost::new([time::compare(q, lanes * (steps + 1))], lanes, gates::compare(q, steps))
            }
            Part::UnaryF { lanes, steps } => {
                Cost::new([time::f(lanes * (steps + 1))], lanes, gates::f(steps))
            }
            Part::UnaryG { lanes, steps, out, share, early } => {
                unary_g(lanes, [steps, out], share, early)
            }
            Part::Encode { lanes, steps, qo, counted } => {
                let tracks = if counted { 0.0 } else { gates::encode(steps) };
                Cost::new([time::recode(steps, width(lanes, qo))], lanes, tracks)
            }
            Part::Decode { lanes, steps } => {
                Cost::new([time::recode(steps, lanes * (steps + 1))], lanes, gates::decode(steps))
            }
            Part::LevelNode { leaf, levels, flips } => level_node(leaf, levels, flips),
            Part::Choose { size, words } => {
                Cost::new([time::choose(words.ilog2(), size)], size * words, SELECT / 2.0)
            }
            Part::Fork { fork, size, q, offer } => whole(list::fork(fork, size, q, offer)),
            Part::Pick { bits, count, pointers } => whole(list::pick(bits, count, pointers)),
            Part::Cheapest { count, keep, offer } => {
                whole(list::cheapest(count, keep, offer.bits(), offer.cost, 0))
            }
            Part::Survivors { paths, count, keep, offer, total } => {
                whole(list::survivors(paths, count, keep, offer, total))
            }
            Part::Metrics { paths, total, metric } => whole(list::metrics(paths, total, metric)),
            Part::Flip { paths, size, ranks } => whole(list::flip(paths, size, ranks)),
            Part::CrcShare { bits, degree } => whole(list::crc_share(bits, degree)),
            Part::CrcWinner { paths, degree } => whole(list::crc_winner(paths, degree)),
        }
    }

    fn storage(&self, storage: Storage, words: usize) -> f64 {
        match storage {
            Storage::Shift => area::REGISTER * words as f64,
            Storage::Holding | Storage::Ram => area::HOLDING_REGISTER * words as f64,
            Storage::Ring => area::ring(words),
        }
    }

    fn timing(&self) -> Timing {
        Timing {
            register: delay::REGISTER,
            period: delay::PERIOD,
            ring_read: delay::RING_READ,
            lut: None,
        }
    }
}
