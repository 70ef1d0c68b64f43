//! Decodes batches of frames: in SIMD lanes where those serve, and else on the golden decoder.

use crate::choose::Fixed;
use crate::level_watch::LevelWatch;
use crate::{Code, Result};
use bler::{BatchDecoder, Verdict};
use polar::require;

/// How LLRs are taken.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Precision {
    /// They are whole numbers, and are decoded bit for bit as the hardware does.
    Exact,
    /// They are multiplied by this and rounded, and then decoded as the hardware does.
    Scaled(f64),
    /// They are brought to a scale that is found for each frame, and then decoded as the hardware
    /// does. With a 5G NR core's design, whole numbers of eight bits go exactly as with
    /// control bit 3.
    OwnScale,
    /// They are decoded in floating point.
    Float,
}

/// What became of a frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// Whether its CRC holds, or it has none.
    pub ok: bool,
    /// How often it was decoded, which is once without retries.
    pub passes: u16,
    /// For a DCI, the RNTI that it is for; 0 if it failed.
    pub rnti: Option<u16>,
    /// From a 5G NR core, how ill its word fits: 256 times the share of the magnitudes that oppose
    /// it.
    pub metric: Option<u8>,
    /// For a DCI, whether it passed although a better path is a message for another RNTI.
    pub rival: Option<bool>,
    /// From a design with `--monitor`, its `out_flips`: about how many signs were overruled.
    pub flips: Option<u16>,
}

/// Decoded frames.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Decoded {
    /// K bits for each, a byte a bit.
    pub bits: Vec<u8>,
    /// What became of each.
    pub frames: Vec<Answer>,
    /// How many had most of their LLRs rounded to 0, which tells of too low a scale.
    pub faint: usize,
}

/// A decoder for one code, with its working memory.
pub struct Decoder {
    precision: Precision,
    e: usize,
    k: usize,
    golden: polar::Decoder,
    lanes: Option<BatchDecoder>,
    /// The mean magnitude that a frame is scaled to when its scale is found.
    mean: f64,
    /// Whether the golden decoder finds the scale of whole numbers itself.
    finds_scale: bool,
    watch: LevelWatch,
}

/// The mean magnitude at which other numbers go into a decoder that finds the scale of bytes.
const BYTE_MEAN: f64 = 24.0;
/// An LLR this many times a frame's median magnitude stands for a bit that is known. Noise alone
/// gives one in ten million such.
const KNOWN_BIT: f64 = 8.0;
/// The lanes take as long for a single frame as for 64, so fewer than this go through the golden
/// decoder.
const FEWEST_FOR_LANES: usize = 4;

impl Code {
    /// A decoder that takes LLRs in this way. A positive LLR means 0.
    pub fn decoder(&self, precision: Precision) -> Result<Decoder> {
        if let Precision::Scaled(scale) = precision {
            require!(
                scale.is_finite() && scale > 0.0,
                "a scale of {scale} is not allowed: use a positive number"
            );
        }
        let code = self.parts();
        let is_float = precision == Precision::Float;
        let fixed = (!is_float || self.retries() > 0).then(|| self.fixed()).transpose()?;
        let mut decoder = Decoder {
            precision,
            e: self.e(),
            k: self.k(),
            golden: match fixed {
                Some(Fixed { arithmetic, .. }) if !is_float => {
                    polar::Decoder::fixed(code, arithmetic)
                }
                _ => polar::Decoder::float_list(code, self.list())?,
            },
            lanes: None,
            mean: BYTE_MEAN,
            finds_scale: false,
            watch: LevelWatch::default(),
        };
        let Some(Fixed { arithmetic, retries }) = fixed else { return Ok(decoder) };
        if let Some(retries) = retries {
            decoder.golden = decoder.golden.with_retries(retries, arithmetic);
        }
        let mean = || f64::from(arithmetic.scale()) * self.mean_magnitude();
        if precision == Precision::OwnScale {
            decoder.finds_scale = decoder.golden.find_own_scale();
            if !decoder.finds_scale {
                decoder.mean = mean();
            }
        } else if !is_float {
            decoder.watch = LevelWatch::new(arithmetic.scale(), mean());
        }
        if is_float {
            return Ok(decoder);
        }
        match &self.chosen.monitor {
            // The lanes do not count flips.
            Some(monitor) => decoder.golden = decoder.golden.with_monitor(Some(monitor)),
            None => decoder.lanes = BatchDecoder::new(code, arithmetic, retries.as_ref()),
        }
        Ok(decoder)
    }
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

impl Decoder {
    /// Why the LLRs so far do not suit the design, if they do not. The text starts with
    /// `warning: `.
    pub fn warning(&self) -> Option<String> {
        self.watch.warning()
    }

    fn check_whole_frames(&self, llrs: usize) -> Result<()> {
        let e = self.e;
        require!(llrs.is_multiple_of(e), "{llrs} LLRs are no whole number of frames of {e}");
        Ok(())
    }

    /// Decodes frames of E LLRs that lie one after the other. Those out of range saturate.
    pub fn decode(&mut self, llrs: &[f64]) -> Result<Decoded> {
        self.check_whole_frames(llrs.len())?;
        require!(!llrs.iter().any(|llr| llr.is_nan()), "an LLR is not a number");
        if self.precision == Precision::Float {
            return Ok(self.one_by_one(llrs, |llr| llr as f32));
        }
        let mut whole = Vec::with_capacity(llrs.len());
        let mut faint = 0;
        for frame in llrs.chunks(self.e) {
            let scale = self.scale(frame)?;
            // The cast saturates.
            whole.extend(frame.iter().map(|llr| (llr * scale).round() as i8));
            let rounded = &whole[whole.len() - frame.len()..];
            faint += usize::from(self.watch.add_rounding(frame, rounded));
        }
        Ok(Decoded { faint, ..self.whole(&whole) })
    }

    /// Decodes frames of E LLRs that are a byte each, which is the fastest way.
    pub fn decode_i8(&mut self, llrs: &[i8]) -> Result<Decoded> {
        self.check_whole_frames(llrs.len())?;
        if self.precision == Precision::Exact || self.finds_scale {
            return Ok(self.whole(llrs));
        }
        self.decode(&Vec::from_iter(llrs.iter().map(|&llr| f64::from(llr))))
    }

    /// What a frame is multiplied by.
    fn scale(&self, frame: &[f64]) -> Result<f64> {
        let fraction = || frame.iter().find(|llr| llr.is_finite() && llr.fract() != 0.0);
        Ok(match self.precision {
            Precision::Scaled(scale) => scale,
            Precision::OwnScale
                if self.finds_scale
                    && fraction().is_none()
                    && frame.iter().all(|llr| llr.abs() <= 128.0) =>
            {
                1.0
            }
            Precision::OwnScale => mean_magnitude(frame).map_or(1.0, |own| self.mean / own),
            Precision::Exact | Precision::Float => {
                let found = fraction();
                require!(
                    found.is_none(),
                    "the LLR {} is no whole number: give a scale, or decode in floating point",
                    found.unwrap_or(&0.0)
                );
                1.0
            }
        })
    }

    fn whole(&mut self, llrs: &[i8]) -> Decoded {
        let Decoder { e, k, .. } = *self;
        let count = llrs.len() / e;
        self.watch.add(llrs);
        let Some(lanes) = self.lanes.as_mut().filter(|_| count >= FEWEST_FOR_LANES) else {
            return self.one_by_one(llrs, f32::from);
        };
        let mut bits = vec![0; count * k];
        let mut verdicts = vec![Verdict::default(); count];
        lanes.decode(llrs, &mut bits, &mut verdicts);
        let answer = |Verdict { ok, passes, .. }| Answer {
            ok,
            passes,
            rnti: None,
            metric: None,
            rival: None,
            flips: None,
        };
        Decoded { bits, frames: verdicts.into_iter().map(answer).collect(), faint: 0 }
    }

    fn one_by_one<T: Copy>(&mut self, llrs: &[T], convert: impl Fn(T) -> f32) -> Decoded {
        let mut decoded = Decoded::default();
        let golden = &mut self.golden;
        for frame in llrs.chunks(self.e) {
            decoded
                .bits
                .extend(golden.decode(&Vec::from_iter(frame.iter().map(|&llr| convert(llr)))));
            let ok = golden.crc_ok() != Some(false);
            let passes = golden.passes() as u16;
            self.watch.add_scaled(golden.was_too_weak());
            decoded.frames.push(Answer {
                ok,
                passes,
                rnti: golden.rnti(),
                metric: golden.metric(),
                rival: golden.rival(),
                flips: golden.flips().map(|count| count as u16),
            });
        }
        decoded
    }
}
