//! Brings a caller's LLRs to the whole numbers that a decoder in fixed point takes.

use crate::level_watch::LevelWatch;
use crate::{Code, Precision, Result};
use bler::internal::Intake;
use polar::{internal::Numbers, require};

/// The mean magnitude at which other numbers go into a decoder that finds the scale of bytes.
const BYTE_MEAN: f64 = 24.0;
/// An LLR this many times a frame's median magnitude stands for a bit that is known. Noise alone
/// gives one in ten million such.
const KNOWN_BIT: f64 = 8.0;

pub(crate) struct Rounder {
    precision: Precision,
    e: usize,
    /// The mean magnitude that a frame is scaled to when its scale is found.
    mean: f64,
    /// Whether the decoder finds the scale of whole numbers itself.
    finds_scale: bool,
    /// What has been seen of the LLRs so far.
    pub watch: LevelWatch,
    intake: Intake,
    /// Room for rounded LLRs.
    rounded: Vec<i8>,
}

/// The mean magnitude of a frame's LLRs, without those of known bits. `None` if that is zero.
fn mean_magnitude(frame: &[f64]) -> Option<f64> {
    let magnitudes = || frame.iter().map(|llr| llr.abs()).filter(|own| own.is_finite());
    let mut heard = Vec::from_iter(magnitudes().filter(|&own| own > 0.0));
    let middle = heard.len().checked_sub(1)? / 2;
    let median = *heard.select_nth_unstable_by(middle, f64::total_cmp).1;
    let received = || magnitudes().filter(|&own| own <= KNOWN_BIT * median);
    Some(received().sum::<f64>() / received().count() as f64)
}

fn has_fraction(llr: &f64) -> bool {
    llr.is_finite() && llr.fract() != 0.0
}

pub(crate) fn check_numbers(frame: &[f64]) -> Result<()> {
    require!(!frame.iter().any(|llr| llr.is_nan()), "an LLR is not a number");
    Ok(())
}

/// Refuses a frame that is not all whole numbers.
fn check_whole(frame: &[f64]) -> Result<()> {
    check_numbers(frame)?;
    let found = frame.iter().find(|llr| has_fraction(llr));
    require!(
        found.is_none(),
        "the LLR {} is no whole number: give a scale, or decode in floating point",
        found.unwrap_or(&0.0)
    );
    Ok(())
}

impl Rounder {
    pub fn new(code: &Code, precision: Precision, finds_scale: bool) -> Result<Rounder> {
        let expected = || -> Result<f64> { Ok(code.input_scale()? * code.mean_magnitude()) };
        let mut mean = BYTE_MEAN;
        let mut watch = LevelWatch::default();
        match precision {
            Precision::Exact | Precision::Scaled(_) => {
                watch = LevelWatch::new(code.arithmetic()?.scale(), expected()?);
            }
            Precision::OwnScale if !finds_scale => mean = expected()?,
            Precision::OwnScale | Precision::Float => {}
        }
        let intake = Intake::default();
        Ok(Rounder {
            precision,
            e: code.e(),
            mean,
            finds_scale,
            watch,
            intake,
            rounded: Vec::new(),
        })
    }

    /// Whole frames, at the decoder's scale.
    pub fn whole<'a>(&'a mut self, llrs: Numbers<'a>) -> Result<&'a [i8]> {
        let whole = match llrs {
            Numbers::I8(own) if self.precision == Precision::Exact || self.finds_scale => own,
            _ => {
                let mut rounded = std::mem::take(&mut self.rounded);
                rounded.resize(llrs.count(), 0);
                for (frame, whole) in llrs.chunks(self.e).zip(rounded.chunks_mut(self.e)) {
                    self.round(frame, whole)?;
                }
                self.rounded = rounded;
                &self.rounded
            }
        };
        self.watch.add(self.intake, whole);
        Ok(whole)
    }

    fn round(&mut self, frame: Numbers, whole: &mut [i8]) -> Result<()> {
        let is_sound = match self.precision {
            Precision::Scaled(scale) => self.intake.scaled(frame, scale, whole),
            Precision::OwnScale => self.intake.scaled(frame, self.own_scale(&frame.reals()), whole),
            Precision::Exact | Precision::Float => self.intake.exact(frame, whole),
        };
        if !is_sound {
            return check_whole(&frame.reals());
        }
        // Only a frame that is mostly zeros can have lost most of its LLRs.
        if 2 * self.intake.count_below(whole, 1) > whole.len() {
            self.watch.add_rounding(&frame.reals(), whole);
        }
        Ok(())
    }

    /// What a frame is multiplied by when its scale is found.
    fn own_scale(&self, frame: &[f64]) -> f64 {
        let is_byte = |llr: &f64| !has_fraction(llr) && llr.abs() <= 128.0;
        if self.finds_scale && frame.iter().all(is_byte) {
            return 1.0;
        }
        mean_magnitude(frame).map_or(1.0, |own| self.mean / own)
    }
}
