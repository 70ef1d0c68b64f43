//! What a link asks of its decoder.

use design::{Target, internal::Budget};
use polar::{MAX_N, MIN_N, Result, Retries, require};

/// The normal approximation is close to the true bound from so many message bits up.
pub(crate) const BOUND_HOLDS_FROM: usize = 32;

/// A link's needs, and which decoders may meet them. Each bound that is `None` is open.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Requirements {
    /// The bits of a message.
    pub k: usize,
    /// The bits sent for it; without them, the shortest mother codes that can do are tried.
    pub e: Option<usize>,
    /// The link's Eb/N0 in dB.
    pub ebn0_db: f64,
    /// The highest BLER there.
    pub bler: f64,
    /// The highest BER there.
    pub ber: Option<f64>,
    /// The least coded throughput.
    pub min_gbps: Option<f64>,
    /// The most area, in an ASIC.
    pub max_area_um2: Option<f64>,
    /// How much of an FPGA it may take.
    pub budget: Budget,
    /// The longest latency.
    pub max_latency_ns: Option<f64>,
    /// What the decoder is built on.
    pub target: Target,
    /// The retries that an unrolled decoder may have.
    pub retries: usize,
}

impl Requirements {
    pub(crate) fn check(&self) -> Result<()> {
        let Requirements { k, bler, retries, target, .. } = *self;
        self.budget.check(target)?;
        require!(
            !target.is_fpga() || self.max_area_um2.is_none(),
            "--max-area is for an ASIC: on an FPGA give --max-luts"
        );
        require!(
            retries <= Retries::MOST,
            "{retries} retries are not allowed: use 0 to {}",
            Retries::MOST
        );
        let e = self.e.unwrap_or(MAX_N);
        require!((1..=MAX_N).contains(&e), "E = {e} is not allowed: E must be from 1 to {MAX_N}");
        require!((1..=e).contains(&k), "K = {k} is not allowed: K must be from 1 to {e}");
        polar::channel::check_ebn0("--ebn0", self.ebn0_db)?;
        let ber = self.ber.unwrap_or(0.1);
        require!((1e-30..0.5).contains(&ber), "--ber {ber} is not allowed: use 1e-30 to below 0.5");
        require!(
            (1e-30..1.0).contains(&bler),
            "--bler {bler} is not allowed: use 1e-30 to below 1"
        );
        for (name, bound) in [
            ("--min-gbps", self.min_gbps),
            ("--max-area", self.max_area_um2),
            ("--max-latency", self.max_latency_ns),
        ] {
            let bound = bound.unwrap_or(0.0);
            require!(bound >= 0.0, "{name} {bound} is not allowed: use a positive number");
        }
        Ok(())
    }

    /// The highest BLER that a BER allows for messages of `k` bits: a wrong frame has a wrong bit.
    pub fn implied_bler(k: usize, ber: f64) -> f64 {
        (k as f64 * ber).min(0.99)
    }

    /// Whether the bound on the BLER says no more than that on the BER.
    pub(crate) fn bler_is_implied(&self) -> bool {
        self.ber.is_some_and(|ber| self.bler >= Requirements::implied_bler(self.k, ber))
    }

    /// The BLER that meets both error rates, if a wrong frame has this share of its bits wrong.
    pub(crate) fn bler_for(&self, wrong_share: f64) -> f64 {
        self.ber.map_or(self.bler, |ber| self.bler.min(ber / wrong_share))
    }

    /// The values of E to try, in ascending order.
    pub(crate) fn lengths(&self) -> Vec<usize> {
        if let Some(e) = self.e {
            return vec![e];
        }
        // Below a rate of 1/8 a longer code gains next to nothing.
        let shortest = self.k.next_power_of_two().max(MIN_N);
        let all = Vec::from_iter((0..4).map(|level| shortest << level).filter(|&n| n <= MAX_N));
        if self.k < BOUND_HOLDS_FROM {
            return all;
        }
        let is_short = |&n: &usize| crate::least_ebn0_db(self.k, n, self.bler) > self.ebn0_db;
        let first = all.iter().take(all.len() - 1).take_while(|n| is_short(n)).count();
        all.into_iter().skip(first).take(2).collect()
    }
}
