//! What earlier releases made public, written on today's types. Nothing in fpgen calls it.
#![allow(deprecated)]

use crate::internal::{Requirements, find};
use crate::{Outcome, Progress};
use design::{Target, internal::Budget};
use polar::Result;

/// What a link asks of a decoder in an ASIC. Each bound that is `None` is open.
#[deprecated(note = "use `Explore` of fpgen-api")]
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Needs {
    /// The bits of a message.
    pub k: usize,
    /// The bits sent for it; without them, the shortest mother codes that can do are tried.
    pub e: Option<usize>,
    /// The link's Eb/N0 in dB.
    pub ebn0_db: f64,
    /// The highest BLER there.
    pub bler: f64,
    /// The least coded throughput.
    pub min_gbps: Option<f64>,
    /// The most area.
    pub max_area_um2: Option<f64>,
    /// The longest latency.
    pub max_latency_ns: Option<f64>,
}

/// A link's needs, and which decoders may meet them.
#[deprecated(note = "use `Explore` of fpgen-api")]
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Brief {
    /// The link's needs.
    pub needs: Needs,
    /// What the decoder is built on.
    pub target: Target,
    /// The most LUTs, on an FPGA.
    pub max_luts: Option<f64>,
    /// The retries that an unrolled decoder may have.
    pub retries: usize,
}

impl From<Needs> for Brief {
    fn from(needs: Needs) -> Brief {
        Brief { needs, target: Target::Asic, max_luts: None, retries: 0 }
    }
}

impl std::ops::Deref for Brief {
    type Target = Needs;

    fn deref(&self) -> &Needs {
        &self.needs
    }
}

/// Searches for an ASIC's decoder without retries, on rayon's current thread pool.
#[deprecated(note = "use `Explore` of fpgen-api")]
pub fn explore(needs: &Needs, progress: Progress) -> Result<Outcome> {
    search(&Brief::from(*needs), progress)
}

/// Searches for a decoder on any target, on rayon's current thread pool.
#[deprecated(note = "use `Explore` of fpgen-api")]
pub fn search(needs: &Brief, progress: Progress) -> Result<Outcome> {
    let requirements = Requirements {
        k: needs.k,
        e: needs.e,
        ebn0_db: needs.ebn0_db,
        bler: needs.bler,
        ber: None,
        min_gbps: needs.min_gbps,
        max_area_um2: needs.max_area_um2,
        budget: Budget { chip: None, most: [needs.max_luts, None, None] },
        max_latency_ns: needs.max_latency_ns,
        target: needs.target,
        retries: needs.retries,
    };
    find(&requirements, progress)
}
