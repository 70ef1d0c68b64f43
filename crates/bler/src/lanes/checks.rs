//! The CRC of eight words in each lane.

use super::row::Plane;
use polar::Code;

/// The bits of an RNTI, which is added to the last check bits of a DCI.
const RNTI_BITS: usize = u16::BITS as usize;

/// What the CRC says of each word.
pub struct Checks {
    /// For each check bit, from the top one, the words in which it is wrong.
    faults: Vec<Plane>,
    /// The words that fail.
    pub wrong: Plane,
    /// Those that would fail as a DCI for any RNTI.
    pub wrong_for_all: Plane,
}

impl Checks {
    /// Checks words whose message is exposed.
    #[inline(always)]
    pub fn new(code: &Code, words: &[Plane]) -> Checks {
        let faults = code.crc_faults(words, Plane::ONES);
        let wrong_for_all = Plane::any(&faults[..faults.len().saturating_sub(RNTI_BITS)]);
        let wrong = if code.takes_any_rnti() { wrong_for_all } else { Plane::any(&faults) };
        Checks { faults, wrong, wrong_for_all }
    }

    /// For a word of a DCI, the bits in which its RNTI differs from the code's.
    pub fn rnti_difference(&self, word: usize) -> u16 {
        let last = &self.faults[self.faults.len() - RNTI_BITS..];
        last.iter().fold(0, |all, plane| all << 1 | u16::from(plane.has(word)))
    }
}
