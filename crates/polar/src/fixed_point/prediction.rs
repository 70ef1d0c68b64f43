//! Error rates that are too low to simulate.

use super::bias::RandomMessages;
use super::damage;
use super::reception::Reception;
use crate::{Arithmetic, Code, Result, Retries, require};

/// The BLER of a fixed-point decoder with one path and random messages, by density evolution.
///
/// Up to its first wrong leaf, the decoder's LLRs have densities that can be computed exactly. The
/// frame is wrong if any leaf is, so the leaves' error rates are added up.
#[derive(Debug, Clone)]
pub struct Prediction {
    messages: RandomMessages,
    blocks: f64,
    arithmetic: Arithmetic,
}

impl Prediction {
    /// Refuses a list, whose paths depend on each other.
    pub fn new(code: &Code, arithmetic: &Arithmetic) -> Result<Prediction> {
        let paths = arithmetic.paths();
        require!(
            paths == 1,
            "error rates can be predicted for one path, not for a list of {paths}: simulate it"
        );
        Ok(Prediction {
            messages: RandomMessages::new(code),
            blocks: code.blocks() as f64,
            arithmetic: arithmetic.for_one_path(),
        })
    }

    /// There is none for a list, or with retries.
    #[doc(hidden)]
    pub fn if_possible(
        code: &Code,
        arithmetic: &Arithmetic,
        retries: Option<&Retries>,
    ) -> Option<Prediction> {
        if retries.is_some() { None } else { Prediction::new(code, arithmetic).ok() }
    }

    /// The BLER at an Eb/N0 in dB.
    pub fn bler(&self, ebn0_db: f64) -> f64 {
        self.of_frames(self.messages.bler(&self.arithmetic, ebn0_db))
    }

    /// The BLER, given the sum of the error rates of a block's leaves. That sum counts a frame once
    /// for each leaf that would fail.
    fn of_frames(&self, leaves: f64) -> f64 {
        -libm::expm1(-leaves * self.blocks)
    }

    /// The BLER and the BER on any channel.
    #[doc(hidden)]
    pub fn rates(&self, reception: &Reception) -> [f64; 2] {
        let Prediction { messages, arithmetic, .. } = self;
        let errors = messages.leaf_errors(arithmetic, reception);
        let bler = self.of_frames(errors.iter().sum());
        [bler, bler * damage::wrong_share(messages.code(), arithmetic, reception, &errors)]
    }

    /// The Eb/N0 in dB at which the BLER falls to a small rate, if it ever does.
    pub fn ebn0_db(&self, bler: f64) -> Option<f64> {
        Some(self.messages.crossing(&self.arithmetic, bler / self.blocks)).filter(|&db| db < 29.9)
    }
}
