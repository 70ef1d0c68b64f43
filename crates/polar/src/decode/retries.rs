//! Retries: a frame whose CRC fails is decoded again, with each LLR moved a little up or down.
//!
//! Each try has a fixed pattern with a bit for each LLR. The values are paired off with their
//! neighbours a `step` away, in one of two ways as that bit says, and each LLR swaps with its
//! partner. A swap undoes itself, so hardware can get the frame back from the LLRs that it has just
//! tried, and keeps no other copy. Stored designs depend on all this.

use crate::channel::{self, Awgn};
use crate::fixed_point::format::bits_below;
use crate::{Arithmetic, Code, Result, operating_point, require};
use rand::Rng;
use serde::{Deserialize, Serialize};

/// The step, as a share of the noise's standard deviation. At a BLER of 1e-3, anything
/// between 0.3 and 0.6 does about as well.
const STEP_SHARE: f64 = 0.42;

/// How a decoder tries again.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Retries {
    #[serde(rename = "retries")]
    count: usize,
    #[serde(rename = "retry_step")]
    step: u32,
    /// Two for each try. Bit i of its pattern is the sum of a bit of each.
    #[serde(rename = "retry_words")]
    words: Vec<u32>,
}

/// The passes of a frame up to a retry that counts from 0: the first try, that retry and those
/// before.
fn passes_up_to(retry: usize) -> usize {
    retry + 2
}

/// The power of two that is nearest to the best step, as far as the channel's range allows.
fn step_for(code: &Code, arithmetic: &Arithmetic) -> u32 {
    let noise = Awgn::new(operating_point(code), code.rate()).sigma * f64::from(arithmetic.scale());
    let power = libm::round(libm::log2(STEP_SHARE * noise)) as u32;
    1 << power.min(arithmetic.channel_bits() - 3)
}

/// One more try of a frame that has failed.
#[derive(Debug, Clone, Copy)]
pub struct Try {
    /// Which of the frames that failed.
    pub frame: usize,
    /// Which retry, from 0.
    pub retry: usize,
}

/// What its retries made of a frame.
#[derive(Debug, Clone)]
pub struct Retried {
    /// The message of the first retry whose CRC held, if any did.
    pub message: Option<Vec<u8>>,
    /// How often hardware decodes the frame.
    pub passes: usize,
}

impl Retries {
    /// The most retries.
    pub const MOST: usize = 255;

    /// Makes `count` retries for a code, with the step that suits its arithmetic.
    pub fn new(code: &Code, arithmetic: &Arithmetic, count: usize) -> Result<Retries> {
        require!(
            count <= Retries::MOST,
            "{count} retries are not allowed: use 0 to {}",
            Retries::MOST
        );
        let mut random = channel::random(0, 0);
        // Tries come in pairs that move each LLR in opposite ways, so one of them mends any weak
        // bit.
        let pair = |_| {
            let [rows, columns] = [(); 2].map(|()| random.next_u32());
            [rows, columns, !rows, columns]
        };
        let words = (0..count).flat_map(pair).take(2 * count).collect();
        let retries = Retries { count, step: step_for(code, arithmetic), words };
        retries.check(code, arithmetic.channel_bits()).map(|()| retries)
    }

    /// The input scale near an arithmetic's own at which a step is just the best share of the
    /// noise, at an Eb/N0 in dB. At a BLER of 1e-5, a share that is a quarter off doubles the
    /// errors.
    pub(crate) fn best_scale(code: &Code, arithmetic: &Arithmetic, ebn0_db: f64) -> u32 {
        let sigma = Awgn::new(ebn0_db, code.rate()).sigma;
        let scale = f64::from(step_for(code, arithmetic)) / (STEP_SHARE * sigma);
        (libm::round(scale) as u32).max(1)
    }

    /// Refuses retries that do not fit a code, or LLRs of so many bits.
    pub fn check(&self, code: &Code, channel_bits: u32) -> Result<()> {
        require!(
            code.crc().is_some(),
            "retries need a CRC to tell which frames failed: give --crc, such as crc11"
        );
        require!(
            (1..=Retries::MOST).contains(&self.count) && self.words.len() == 2 * self.count,
            "{} retries are not allowed with {} words: 1 to {} take two each",
            self.count,
            self.words.len(),
            Retries::MOST
        );
        require!(
            self.step.is_power_of_two() && self.step <= 1 << (channel_bits - 3),
            "a retry's step of {} does not fit {channel_bits} bits",
            self.step
        );
        Ok(())
    }

    /// Why the code's CRC is too short for so many tries of a list, if it is. Each path of each try
    /// is a chance for a wrong word to pass.
    #[doc(hidden)]
    pub fn warning_for_list(&self, code: &Code, paths: usize) -> Option<String> {
        // Whatever the last 16 check bits are, they are those of some RNTI.
        let unchecked = if code.takes_any_rnti() { u16::BITS as usize } else { 0 };
        let bits = code.crc()?.bits() - unchecked;
        let chances = (self.count + 1) * paths;
        let passes = 1.0 - libm::pow(1.0 - libm::exp2(-(bits as f64)), chances as f64);
        if passes <= 0.15 {
            return None;
        }
        let advice = match code.chain() {
            Some(_) if code.takes_any_rnti() => "name the RNTI, or use fewer retries".into(),
            Some(_) => "use fewer retries".into(),
            None => {
                let enough = bits_below(chances) + 3;
                format!("use a CRC of {enough} bits or more, or fewer retries")
            }
        };
        Some(format!(
            "with {} retries and a CRC of which {bits} bits are checked, {:.0}% of the frames that no try decodes will pass with a wrong word; {advice}",
            self.count,
            100.0 * passes
        ))
    }

    /// How many tries may follow the first.
    pub fn count(&self) -> usize {
        self.count
    }

    /// How often a frame is decoded if every try fails: once for each, and once more as it came.
    #[doc(hidden)]
    pub fn most_passes(&self) -> usize {
        passes_up_to(self.count)
    }

    /// Takes so many frames that have failed through their retries.
    ///
    /// `decode` makes some tries, and gives the message of each whose CRC holds. If it has more
    /// `lanes` than there are frames left, it is given several retries of each at once.
    #[doc(hidden)]
    pub fn run(
        &self,
        frames: usize,
        lanes: usize,
        mut decode: impl FnMut(&[Try]) -> Vec<Option<Vec<u8>>>,
    ) -> Vec<Retried> {
        let mut outcomes = vec![Retried { message: None, passes: self.most_passes() }; frames];
        let mut failing = Vec::from_iter(0..frames);
        let mut done = 0;
        while !failing.is_empty() && done < self.count {
            let end = self.count.min(done + (lanes / failing.len()).max(1));
            let tries_of = |&frame: &usize| (done..end).map(move |retry| Try { frame, retry });
            let tries = Vec::from_iter(failing.iter().flat_map(tries_of));
            for (&Try { frame, retry }, message) in tries.iter().zip(decode(&tries)) {
                if message.is_some() && outcomes[frame].message.is_none() {
                    outcomes[frame] = Retried { message, passes: passes_up_to(retry) };
                }
            }
            failing.retain(|&frame| outcomes[frame].message.is_none());
            done = end;
        }
        outcomes
    }

    /// How far an LLR moves: a power of two.
    pub fn step(&self) -> u32 {
        self.step
    }

    /// The two words of a retry, which counts from 0.
    pub fn words(&self, retry: usize) -> [u32; 2] {
        [self.words[2 * retry], self.words[2 * retry + 1]]
    }

    /// For each of `e` LLRs, the bit of a retry's pattern.
    pub fn pattern(&self, retry: usize, e: usize) -> impl Iterator<Item = bool> + use<> {
        let [rows, columns] = self.words(retry);
        // The column turns from row to row, so that the pattern is no word of a polar code.
        let column = |at: usize| (at + (at / 32) * (at / 32 + 1) / 2) % 32;
        (0..e).map(move |at| (rows >> (at / 32 % 32) ^ columns >> column(at)) & 1 == 1)
    }

    /// An LLR's partner, for a bit of a pattern. The LLR is within ±`limit`; one at either end of
    /// the range may have no partner, and stays.
    #[inline(always)]
    pub fn moved(&self, llr: i8, bit: bool, limit: i8) -> i8 {
        let step = self.step as i8;
        let rises = (llr & step == 0) != bit;
        let has_partner = if rises { llr <= limit - step } else { llr >= step - 1 - limit };
        if !has_partner {
            llr
        } else if rises {
            llr + step
        } else {
            llr - step
        }
    }
}
