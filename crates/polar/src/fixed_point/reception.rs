//! What a decoder receives: the chance of each LLR, given the bit that was sent.

use crate::channel::Awgn;
use crate::{Arithmetic, Code, Result, require};

/// With fewer samples of the wrong sign, nothing can be said of a decoder's errors.
const FEWEST_WRONG_SIGNS: usize = 20;

/// A channel without memory. The bits of a frame may take turns on several such, as those of a
/// symbol of PAM4 do.
#[derive(Debug, Clone, PartialEq)]
pub struct Reception {
    /// For each turn, the chance of each LLR from the most negative up, if a 0 is sent. A 1 is
    /// taken to give the opposite.
    turns: Vec<Vec<f64>>,
}

impl Reception {
    /// White noise, with a noiseless symbol at `scale` and magnitudes up to `limit`.
    pub(crate) fn of_noise(noise: Awgn, scale: f64, limit: u32) -> Reception {
        Reception { turns: vec![noise.levels_at(scale, limit)] }
    }

    /// White noise at an Eb/N0 in dB, as an arithmetic scales it.
    pub fn at(code: &Code, arithmetic: &Arithmetic, ebn0_db: f64) -> Reception {
        let noise = Awgn::new(ebn0_db, code.rate());
        Reception::of_noise(noise, arithmetic.scale().into(), arithmetic.limit())
    }

    /// From whole LLRs, which saturate at `limit`, and the bits that were sent for them. The
    /// samples take so many turns.
    pub fn sampled(llrs: &[i8], bits: &[u8], turns: usize, limit: u32) -> Result<Reception> {
        let [count, sent] = [llrs.len(), bits.len()];
        require!(count == sent, "{count} LLRs are given for {sent} bits");
        require!(bits.iter().all(|&bit| bit < 2), "a bit that was sent is neither 0 nor 1");
        require!(
            turns > 0 && count.is_multiple_of(turns),
            "{count} LLRs are no whole number of symbols of {turns} bits"
        );

        let limit = limit as i32;
        let mut counts = vec![vec![0; 2 * limit as usize + 1]; turns];
        for (index, (&llr, &bit)) in llrs.iter().zip(bits).enumerate() {
            let if_zero = if bit == 0 { i32::from(llr) } else { -i32::from(llr) };
            counts[index % turns][(if_zero.clamp(-limit, limit) + limit) as usize] += 1;
        }

        let wrong: usize = counts.iter().flat_map(|turn| &turn[..limit as usize]).sum();
        require!(
            wrong >= FEWEST_WRONG_SIGNS,
            "only {wrong} of the {count} LLRs have the wrong sign, which is too few to predict from: give more"
        );
        let right: usize = counts.iter().flat_map(|turn| &turn[limit as usize + 1..]).sum();
        require!(wrong < right, "most LLRs have the wrong sign: a positive one must mean bit 0");
        let chances = |turn: &Vec<usize>| {
            turn.iter().map(|&own| own as f64 / (count / turns) as f64).collect()
        };
        Ok(Reception { turns: counts.iter().map(chances).collect() })
    }

    /// The chances in each turn.
    pub(crate) fn turns(&self) -> &[Vec<f64>] {
        &self.turns
    }

    /// The turn of the LLR at a place in a frame.
    pub(crate) fn turn_at(&self, place: usize) -> usize {
        place % self.turns.len()
    }
}
