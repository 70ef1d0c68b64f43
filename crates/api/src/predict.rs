//! Error rates by density evolution, which reaches rates that no simulation does. It is for one
//! path and one try.

use crate::{Code, Rates, Result};
use polar::internal::Reception;
use polar::{Prediction, require};

/// The error rates of the fixed-point decoder on some channel.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Predicted {
    /// The block error rate.
    pub bler: f64,
    /// The bit error rate of the messages.
    pub ber: f64,
}

/// What a channel of your own has delivered.
///
/// A prediction from them takes each LLR of a frame to be drawn on its own from these. So the link
/// must have no bursts or slow fading, or else an interleaver that spreads those over many frames.
#[derive(Debug, Clone, Copy)]
pub struct Samples<'a> {
    llrs: &'a [i8],
    bits: &'a [u8],
    bits_per_symbol: usize,
}

impl<'a> Samples<'a> {
    /// LLRs as the decoder would get them, and for each the bit that was sent. Those bits need not
    /// be codewords, but should be random.
    pub fn new(llrs: &'a [i8], bits: &'a [u8]) -> Samples<'a> {
        Samples { llrs, bits, bits_per_symbol: 1 }
    }

    /// Says that each symbol carries so many neighbouring bits, of the samples and of a frame
    /// alike. Each of those then gets a distribution of its own, as the two bits of PAM4 need.
    pub fn bits_per_symbol(self, bits_per_symbol: usize) -> Samples<'a> {
        Samples { bits_per_symbol, ..self }
    }
}

impl Predicted {
    /// As a point of a sweep, which has no frames.
    pub fn at(self, ebn0_db: f64) -> Rates {
        let Predicted { bler, ber } = self;
        let mut rates = Rates::predicted(ebn0_db, bler);
        rates.tally.point = rates.tally.point.with_predicted_ber(ber);
        rates
    }
}

impl Code {
    fn prediction(&self) -> Result<Prediction> {
        require!(
            self.retries() == 0,
            "error rates cannot be predicted with retries: simulate them"
        );
        Ok(Prediction::new(self.parts(), self.arithmetic()?)?)
    }

    /// The BLER over white noise at an Eb/N0 in dB.
    pub fn predict(&self, ebn0_db: f64) -> Result<f64> {
        polar::channel::check_ebn0("Eb/N0", ebn0_db)?;
        Ok(self.prediction()?.bler(ebn0_db))
    }

    /// The BLER and the BER there.
    pub fn predict_rates(&self, ebn0_db: f64) -> Result<Predicted> {
        polar::channel::check_ebn0("Eb/N0", ebn0_db)?;
        let prediction = self.prediction()?;
        let [bler, ber] =
            prediction.rates(&Reception::at(self.parts(), self.arithmetic()?, ebn0_db));
        Ok(Predicted { bler, ber })
    }

    /// The BLER and the BER over the channel that some samples come from.
    pub fn predict_from(&self, samples: Samples) -> Result<Predicted> {
        let Samples { llrs, bits, bits_per_symbol } = samples;
        let prediction = self.prediction()?;
        let [n, e] = [self.n(), self.e()];
        require!(
            bits_per_symbol > 0 && e.is_multiple_of(bits_per_symbol),
            "a frame of {e} bits is no whole number of symbols of {bits_per_symbol} bits"
        );
        require!(
            bits_per_symbol == 1
                || e <= n
                || (n.is_multiple_of(bits_per_symbol) && self.parts().chain().is_none()),
            "the copies of a repeated bit lie at different places in their symbols: leave out the bits per symbol"
        );
        let limit = self.arithmetic()?.limit();
        let [bler, ber] =
            prediction.rates(&Reception::sampled(llrs, bits, bits_per_symbol, limit)?);
        Ok(Predicted { bler, ber })
    }
}
