//! A design with its figures, and how designs compare.

use crate::error_rate::Verdict;
use crate::recipe::Recipe;
use crate::requirements::Requirements;
use design::internal::{DecoderCost, Usage};
use polar::Retries;
use serde::Serialize;

/// A design. Its costs are the models', for ASAP7 or for an FPGA.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Found {
    /// The arguments of the `fpgen` that writes it, but for `-o DIR`.
    pub argv: Vec<String>,
    /// The options that name its code. A recursive decoder is programmed with them.
    pub code_argv: Vec<String>,
    /// On an FPGA, its LUTs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub total_luts: Option<u32>,
    /// There, its flip-flops.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flip_flops: Option<u32>,
    /// There, its block RAM.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub block_ram_tiles: Option<f64>,
    /// Its area; 0 on an FPGA.
    #[serde(skip_serializing_if = "is_zero")]
    pub area_um2: f64,
    /// Its fastest clock.
    pub clock_mhz: f64,
    /// Its throughput at that clock.
    pub coded_gbps: f64,
    /// Its latency at that clock.
    pub latency_ns: f64,
    /// Its energy for a coded bit; 0 on an FPGA.
    #[serde(skip_serializing_if = "is_zero")]
    pub pj_per_bit: f64,
    /// With retries, the mean passes of a frame on the link. Throughput and energy count delivered
    /// frames, and the latency is the worst.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub passes: Option<f64>,
    /// Its BLER at the link's Eb/N0.
    pub bler: f64,
    /// Its BER there, if the link bounds that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ber: Option<f64>,
    /// Whether those are estimates, since the simulation saw too few errors.
    pub bler_is_estimate: bool,
    /// The frames simulated.
    pub frames: u64,
    /// The errors among them.
    pub frame_errors: u64,
    #[serde(skip)]
    pub(crate) meets_bler: bool,
    /// What it costs besides its size and its latency. In an ASIC that is its energy for a frame,
    /// which compares codes of different lengths. On an FPGA it is its load on all three resources.
    #[serde(skip)]
    burden: f64,
}

fn is_zero(value: &f64) -> bool {
    *value == 0.0
}

/// Four significant digits are more than any model has.
fn rounded(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(String::from).collect()
}

impl Found {
    /// A design that is taken to meet the BLER, until it is [judged](Found::judged). Any retries
    /// come with the mean passes of a frame.
    pub(crate) fn new(
        command: &str,
        recipe: &Recipe,
        cost: DecoderCost,
        retried: Option<(&Retries, f64)>,
    ) -> Found {
        let (most_passes, mean_passes) =
            retried.map_or((1, 1.0), |(retries, mean)| (retries.most_passes(), mean));
        let worst = DecoderCost { latency: cost.latency * most_passes, ..cost };
        let pj_per_bit = rounded(cost.pj_per_frame * mean_passes / recipe.e as f64);
        let load = cost.usage.map(|usage| recipe.budget.load(recipe.target, usage));
        Found {
            total_luts: cost.usage.map(|usage| usage.luts as u32),
            flip_flops: cost.usage.map(|usage| usage.flip_flops as u32),
            block_ram_tiles: cost.usage.map(|usage| usage.block_rams),
            passes: retried.map(|_| rounded(mean_passes)),
            argv: words(command),
            code_argv: words(&recipe.code_options()),
            area_um2: cost.area_um2.round(),
            clock_mhz: rounded(1e6 / cost.period_ps),
            coded_gbps: rounded(cost.gbps(recipe.e) / mean_passes),
            latency_ns: rounded(worst.latency_ns()),
            pj_per_bit,
            bler: 0.0,
            ber: None,
            bler_is_estimate: true,
            frames: 0,
            frame_errors: 0,
            meets_bler: true,
            burden: load.unwrap_or(pj_per_bit * recipe.e as f64),
        }
    }

    pub(crate) fn judged(self, verdict: Verdict) -> Found {
        let Verdict { point, bler, is_estimate: bler_is_estimate, is_met: meets_bler, .. } =
            verdict;
        let ber = verdict
            .need
            .wrong_share
            .map(|share| rounded(if bler_is_estimate { share * bler } else { point.ber }));
        let bler = rounded(bler);
        let frames = point.frames;
        let frame_errors = point.frame_errors;
        Found { bler, ber, bler_is_estimate, frames, frame_errors, meets_bler, ..self }
    }

    fn usage(&self) -> Option<Usage> {
        Some(Usage {
            luts: self.total_luts?.into(),
            flip_flops: self.flip_flops?.into(),
            block_rams: self.block_ram_tiles?,
        })
    }

    /// Its area, or its LUTs.
    pub(crate) fn size(&self) -> f64 {
        self.total_luts.map_or(self.area_um2, f64::from)
    }

    pub(crate) fn costs(&self) -> [f64; 3] {
        [self.size(), self.burden, self.latency_ns]
    }

    /// Whether it is as good as another in each of its costs.
    pub(crate) fn equals_or_beats(&self, other: &Found) -> bool {
        self.costs().iter().zip(other.costs()).all(|(own, other)| *own <= other)
    }

    /// Each need that it misses: by what factor, and in words.
    fn shortfalls(&self, needs: &Requirements) -> Vec<(f64, String)> {
        let Found { area_um2, coded_gbps, latency_ns, bler, .. } = *self;
        if !self.meets_bler {
            let ebn0_db = needs.ebn0_db;
            let by_ber =
                self.ber.zip(needs.ber).filter(|_| bler <= needs.bler || needs.bler_is_implied());
            let (name, (own, wanted)) =
                by_ber.map_or(("bler", (bler, needs.bler)), |own| ("ber", own));
            let verb = if own > wanted { "misses" } else { "is too near to show that it meets" };
            let rate = name.to_uppercase();
            let text = format!(
                "at {ebn0_db} dB the lowest {rate} is {own:.1e}, which {verb} --{name} {wanted:e}"
            );
            return vec![(own / wanted, text)];
        }
        let all = [
            needs.min_gbps.map(|least| {
                (
                    least / coded_gbps,
                    format!("the nearest has {coded_gbps} Gb/s, below --min-gbps {least}"),
                )
            }),
            needs.max_area_um2.map(|most| {
                (
                    area_um2 / most,
                    format!("the nearest has {area_um2} µm², above --max-area {most}"),
                )
            }),
            needs.max_latency_ns.map(|most| {
                (
                    latency_ns / most,
                    format!("the nearest takes {latency_ns} ns, above --max-latency {most}"),
                )
            }),
        ];
        let too_full = self.usage().into_iter().flat_map(|usage| needs.budget.shortfalls(usage));
        let too_full = too_full.map(|(factor, text)| (factor, format!("the nearest has {text}")));
        all.into_iter().flatten().filter(|(factor, _)| *factor > 1.0).chain(too_full).collect()
    }

    /// The needs that it misses, in words.
    pub(crate) fn misses(&self, needs: &Requirements) -> Vec<String> {
        self.shortfalls(needs).into_iter().map(|(_, text)| text).collect()
    }

    /// The product of the factors by which it misses them.
    pub(crate) fn distance(&self, needs: &Requirements) -> f64 {
        self.shortfalls(needs).iter().map(|(factor, _)| factor).product()
    }
}

/// Those that no other beats, smallest first. Of equal ones the lowest BLER stays.
pub(crate) fn frontier(mut all: Vec<Found>) -> Vec<Found> {
    let key = |found: &Found| (found.costs(), found.bler);
    all.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
    let mut kept: Vec<Found> = Vec::new();
    for found in all {
        if !kept.iter().any(|other| other.equals_or_beats(&found)) {
            kept.push(found);
        }
    }
    kept
}
