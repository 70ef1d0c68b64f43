//! Finds the designs that meet a link's needs.

use super::bounds::Bounds;
use crate::words::{self, Options, variants};
use crate::{Result, threads};
use derive_setters::Setters;
use design::{Chip, Target};
use explore::internal::{Requirements, find};
use explore::{Found, Outcome};
use serde::Serialize;

/// The options of `fpgen explore`: what a link needs of its decoder.
#[derive(clap::Args, Setters, Debug, Clone)]
#[command(about = None, long_about = None)]
#[setters(strip_option)]
pub struct Explore {
    /// Message length
    #[arg(long, allow_negative_numbers = true)]
    k: usize,
    /// Code length, a power of two [default: the two shortest that can do]
    #[arg(long, allow_negative_numbers = true, conflicts_with = "e")]
    n: Option<usize>,
    /// Bits sent, if they are no power of two
    #[arg(long, allow_negative_numbers = true)]
    e: Option<usize>,
    /// The link's Eb/N0 in dB
    #[arg(long, value_name = "DB", allow_hyphen_values = true)]
    ebn0: f64,
    /// The highest block error rate there
    #[arg(long, value_name = "B", allow_hyphen_values = true, required_unless_present = "ber")]
    bler: Option<f64>,
    /// The highest bit error rate of the messages there, with or without --bler
    #[arg(long, value_name = "B", allow_hyphen_values = true)]
    ber: Option<f64>,
    /// The least throughput, in coded Gb/s
    #[arg(long, value_name = "G", allow_negative_numbers = true)]
    min_gbps: Option<f64>,
    /// The most area, in µm²
    #[arg(long, alias = "max-area-um2", value_name = "UM2", allow_negative_numbers = true)]
    max_area: Option<f64>,
    /// What the decoder is built on [default: asic]
    #[arg(long, value_parser = variants::<Target>())]
    target: Option<Target>,
    /// The FPGA that it must fit, such as xc7a100t or lfe5u-85f. This implies the target
    #[arg(long, value_name = "P")]
    part: Option<Chip>,
    #[command(flatten)]
    #[setters(skip)]
    pub(super) bounds: Bounds,
    /// Where one try is not enough, try unrolled decoders with so many retries before lists
    #[arg(long, value_name = "T", default_value_t = 0, allow_negative_numbers = true)]
    retries: usize,
    /// The longest latency, in ns
    #[arg(long, alias = "max-latency-ns", value_name = "NS", allow_negative_numbers = true)]
    max_latency: Option<f64>,
    /// Threads; the result does not depend on them [default: all cores]
    #[arg(long, value_name = "T", value_parser = threads::count())]
    threads: Option<u16>,
}

/// What a search found.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[non_exhaustive]
pub struct Explored {
    /// The designs that meet the needs, and that no other beats in area, energy and latency. The
    /// smallest comes first.
    pub designs: Vec<Found>,
    /// Why there are none, if so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unmet: Option<String>,
    /// If there are none, the design that comes nearest. There is none where no code can do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nearest: Option<Found>,
}

impl Explored {
    /// The JSON of `fpgen explore --json`.
    pub fn to_json(&self) -> Result<String> {
        Ok(formats::tidy_json(self)?)
    }

    /// Draws the designs as SVG.
    pub fn svg(&self) -> Result<String> {
        Ok(explore::plot(&self.designs)?)
    }
}

impl Explore {
    /// For messages of `k` bits that must reach a BLER at an Eb/N0 in dB.
    pub fn new(k: usize, ebn0_db: f64, bler: f64) -> Explore {
        let required = [format!("--k={k}"), format!("--ebn0={ebn0_db}"), format!("--bler={bler}")];
        Explore::from_words(required).expect("a number is read as it is printed")
    }

    /// From a line such as `--k 896 --ebn0 5.6 --bler 1e-3`.
    pub fn parse(line: &str) -> Result<Explore> {
        words::parse(line)
    }

    /// Searches. `progress` is told the share of the work that is done, and what is
    /// being tried. The result depends on the options alone.
    pub fn run(&self, progress: impl Fn(f64, &str) + Sync) -> Result<Explored> {
        words::check_conflicts::<Explore>(&[("n", self.n.is_some()), ("e", self.e.is_some())])?;
        self.n.map_or(Ok(()), polar::check_length)?;
        self.part.map_or(Ok(()), |part| part.check(self.target))?;
        let pool = threads::asked(self.threads)?;
        let implied = Requirements::implied_bler(self.k, self.ber.unwrap_or(1.0));
        let needs = Requirements {
            k: self.k,
            e: self.n.or(self.e),
            ebn0_db: self.ebn0,
            bler: self.bler.unwrap_or(implied),
            ber: self.ber,
            min_gbps: self.min_gbps,
            max_area_um2: self.max_area,
            budget: self.bounds.budget(self.part),
            max_latency_ns: self.max_latency,
            target: self.part.map(Chip::target).or(self.target).unwrap_or_default(),
            retries: self.retries,
        };
        Ok(match pool.install(|| find(&needs, &progress))? {
            Outcome::Met(designs) => Explored { designs, ..Explored::default() },
            Outcome::Unmet(why, nearest) => {
                Explored { designs: Vec::new(), unmet: Some(why), nearest: Some(*nearest) }
            }
            Outcome::Impossible(why) => Explored { unmet: Some(why), ..Explored::default() },
        })
    }
}
