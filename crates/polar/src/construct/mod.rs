//! From (N, K) and options to a code.

mod compact;
mod evolved;
mod ga;
mod optimal;
pub(crate) mod ranking;
mod reallocate;

use crate::fixed_point::goal;
use crate::{
    Code, Crc, Decoding, Error, Kind, Leaf, MAX_N, Mode, NodeLimits, NodeSet, Ranking, RateMatch,
    Result, Tree, channel, check_length, nr, require,
};
use evolved::Evolved;
use ga::Means;

/// By default a code is designed where the plain GA code is estimated to reach this BLER.
const DESIGN_BLER: f64 = 2e-3;
/// With a CRC it is designed for a list, which works where one path errs this often.
const LIST_DESIGN_BLER: f64 = 0.15;
/// The operating point of a code is where it is estimated to reach this BLER.
const OPERATING_BLER: f64 = 1e-2;

/// How the information positions are chosen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Construction {
    /// The layout with the least estimated BLER plus a price for each node.
    #[default]
    Optimal,
    /// The paper's appendix, completed.
    Reallocate,
    /// An ordinary polar code.
    Plain,
    /// As `Optimal`, but a node's price is the storage that waits for it in an unrolled decoder.
    Compact,
}

impl Construction {
    /// Whether it starts from a ranking of the positions.
    pub fn uses_ranking(self) -> bool {
        matches!(self, Construction::Reallocate | Construction::Plain)
    }
}

/// A request for a code.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Spec {
    /// The mother length; it may be left to follow from `e`.
    pub n: Option<usize>,
    /// The message length.
    pub k: usize,
    /// How many bits are sent, if not N.
    pub e: Option<usize>,
    /// The bound on a mother length that follows from `e`; 1024 by default.
    pub n_max: Option<usize>,
    /// How the information positions are chosen.
    pub construction: Construction,
    /// The order behind `Reallocate` and `Plain`.
    pub ranking: Ranking,
    /// The Eb/N0 in dB for the Gaussian approximation.
    pub design_snr: Option<f64>,
    /// The node types allowed.
    pub nodes: NodeSet,
    /// The widest nodes: by default the paper's for `Reallocate`, else [`NodeLimits::WIDE`].
    pub limits: Option<NodeLimits>,
    /// Whether the message appears in the codeword.
    pub systematic: bool,
}

/// A code, and the Eb/N0 in dB that it was designed for.
#[derive(Debug, Clone, PartialEq)]
pub struct Constructed {
    /// The code.
    pub code: Code,
    /// The design Eb/N0.
    pub design_snr: f64,
}

/// The lowest multiple of 0.05 dB, from −5 to 20 dB, at which `bler` is at most `target`.
fn crossing(target: f64, bler: impl Fn(f64) -> f64) -> f64 {
    let steps: Vec<f64> = (-100..400).map(|step| f64::from(step) / 20.0).collect();
    steps.get(steps.partition_point(|&db| bler(db) > target)).copied().unwrap_or(20.0)
}

/// What a construction knows of the errors on one channel.
pub(crate) trait Risks {
    /// For each bit of u, a number that is the higher the more reliable it is.
    fn scores(&self) -> &[f64];
    /// The chance of an error in a bit of u.
    fn of_bit(&self, position: usize) -> f64;
    /// That of a grafted node.
    fn of_graft(&self, offset: usize, decoding: Decoding) -> f64;
    /// How much a node must lower the BLER to be worth its place, in units of the plain code's BLER
    /// per leaf.
    fn node_price(&self) -> f64;
}

fn leaf_error(leaf: &Leaf, risks: &dyn Risks) -> f64 {
    match leaf.kind.graft() {
        Some(graft) => risks.of_graft(leaf.offset, graft.decoding),
        None => leaf.info_positions().map(|position| risks.of_bit(position)).sum(),
    }
}

fn estimate(leaves: &[Leaf], risks: &dyn Risks) -> f64 {
    leaves.iter().map(|leaf| leaf_error(leaf, risks)).sum()
}

/// The Eb/N0 in dB at which the Gaussian approximation gives the code a BLER of 1e-2.
pub fn operating_point(code: &Code) -> f64 {
    let means = |db: f64| Means::new(code.rate_match(), code.k() / code.blocks(), db);
    crossing(OPERATING_BLER, |db| estimate(code.leaves(), &means(db)))
}

/// The positions of u that may carry information.
pub(crate) fn usable(rate_match: &RateMatch) -> Vec<bool> {
    let mut usable: Vec<bool> = rate_match.copies().into_iter().map(|copies| copies > 0).collect();
    if rate_match.interleaved() && rate_match.mode() == Mode::Puncturing {
        usable[..nr::frozen_prefix(rate_match.n(), rate_match.e())].fill(false);
    }
    usable
}

/// The first `k` of `order`, as a mask over `n` positions.
fn mask(order: &[usize], k: usize, n: usize) -> Vec<bool> {
    let mut info = vec![false; n];
    order[..k].iter().for_each(|&position| info[position] = true);
    info
}

impl Spec {
    /// The default code of this length and dimension.
    pub fn new(n: usize, k: usize) -> Spec {
        Spec { n: Some(n), k, ..Spec::default() }
    }

    /// Whether `code` is repeated only because `n_max` was left at its default, at a rate at which
    /// a longer mother code is clearly better.
    pub fn wastes_length(&self, code: &Code) -> bool {
        let is_default = self.n.is_none() && self.n_max.is_none() && self.ranking != Ranking::Nr;
        is_default && 16 * code.e() > 17 * code.n() && 8 * code.k() > code.n()
    }

    fn is_nr(&self) -> bool {
        self.construction == Construction::Plain && self.ranking == Ranking::Nr && self.e.is_some()
    }

    fn mother_length(&self) -> Result<usize> {
        let k = self.k;
        let n_max = self.n_max.unwrap_or(1024);
        require!(
            n_max.is_power_of_two() && (32..=MAX_N).contains(&n_max),
            "--n-max {n_max} is not allowed: use a power of two from 32 to {MAX_N}"
        );
        if let Some(e) = self.e {
            require!(
                (1..=MAX_N).contains(&e),
                "E = {e} is not allowed: E must be from 1 to {MAX_N}"
            );
            require!((1..=e).contains(&k), "K = {k} is not allowed: K must be from 1 to E = {e}");
        }
        let n = match (self.n, self.e) {
            (Some(n), _) => n,
            (None, Some(e)) if self.is_nr() => nr::mother_length(k, e, n_max),
            (None, Some(e)) => e.next_power_of_two().clamp(32, n_max),
            (None, None) => return Err(Error("give the length, with --n or --e".into())),
        };
        check_length(n)?;
        let hint = if self.n.is_none() { " (--n-max bounds N)" } else { "" };
        require!((1..=n).contains(&k), "K = {k} is not allowed: K must be from 1 to N = {n}{hint}");
        Ok(n)
    }

    /// The ways of sending E bits that are open to this construction.
    fn rate_matches(&self, n: usize) -> Result<Vec<RateMatch>> {
        let e = self.e.unwrap_or(n);
        if self.is_nr() {
            return Ok(vec![nr::rate_match(n, self.k, e)?]);
        }
        let modes = [Mode::None, Mode::Shortening, Mode::Puncturing, Mode::Repetition];
        Ok(modes.into_iter().filter_map(|mode| RateMatch::new(n, e, mode, false).ok()).collect())
    }

    /// Eb/N0 counts the `message` bits among its own.
    fn default_design_snr(&self, rate_match: &RateMatch, message: usize) -> f64 {
        let usable = usable(rate_match);
        crossing(if message < self.k { LIST_DESIGN_BLER } else { DESIGN_BLER }, |db| {
            let mut means = Means::new(rate_match, message, db).bits;
            let mut keep = usable.iter();
            means.retain(|_| keep.next() == Some(&true));
            means.sort_unstable_by(|a, b| b.total_cmp(a));
            means.iter().take(self.k).map(|&mean| ga::error(mean)).sum()
        })
    }

    fn tree(&self, rate_match: &RateMatch, risks: &dyn Risks) -> Result<Tree> {
        let n = rate_match.n();
        let usable = usable(rate_match);
        let ranking = if self.construction.uses_ranking() { &self.ranking } else { &Ranking::Ga };
        let mut order = ranking.order(risks.scores())?;
        order.retain(|&position| usable[position]);
        require!(
            self.k <= order.len(),
            "K = {} is not allowed: rate matching leaves only {} positions",
            self.k,
            order.len()
        );
        let limits = self.limits.unwrap_or(match self.construction {
            Construction::Reallocate => NodeLimits::PAPER,
            Construction::Optimal | Construction::Plain | Construction::Compact => NodeLimits::WIDE,
        });
        let plain = Tree::prune(&mask(&order, self.k, n), &limits);
        Ok(match self.construction {
            Construction::Plain => plain,
            Construction::Reallocate => {
                reallocate::tree(&order, self.k, &usable, self.nodes, &limits).unwrap_or(plain)
            }
            Construction::Optimal | Construction::Compact => {
                let is_compact = self.construction == Construction::Compact;
                optimal::tree(&plain, risks, &usable, self.nodes, &limits, is_compact)
            }
        })
    }

    /// Builds the code. The same request gives the same code on every machine.
    pub fn construct(&self) -> Result<Constructed> {
        self.construct_for(self.k, None)
    }

    /// Constructs the code, with room for a CRC after the K bits of the message.
    pub fn construct_with(&self, crc: Option<Crc>) -> Result<Constructed> {
        self.construct_down_to(crc, None)
    }

    /// As [`Spec::construct_with`]. With a BLER, the code is designed for the Eb/N0 at which it
    /// reaches that, by density evolution. One with a CRC is taken to get a list or retries.
    #[doc(hidden)]
    pub fn construct_down_to(&self, crc: Option<Crc>, bler: Option<f64>) -> Result<Constructed> {
        let Some(crc) = crc else { return self.construct_for(self.k, bler) };
        self.mother_length()?;
        let whole = Spec { k: self.k + crc.bits(), ..self.clone() };
        let longest = self.n.or(self.n_max).unwrap_or(1024);
        let (name, room) = self.e.filter(|&e| e < longest).map_or(("N", longest), |e| ("E", e));
        require!(
            whole.k <= room,
            "the CRC {crc} leaves no room: K = {} and its {} bits are more than {name} = {room}",
            self.k,
            crc.bits()
        );
        let Constructed { code, design_snr } =
            whole.construct_for(self.k, bler.map(goal::of_one_try))?;
        Ok(Constructed { code: code.with_crc(Some(crc))?, design_snr })
    }

    /// The best code over some ways of sending it, and its estimated BLER.
    fn best_code<R: Risks>(
        &self,
        rate_matches: &[RateMatch],
        risks: impl Fn(&RateMatch) -> R,
    ) -> Result<(Code, f64)> {
        let mut candidates = Vec::new();
        for &rate_match in rate_matches {
            let risks = risks(&rate_match);
            let tree = self.tree(&rate_match, &risks)?;
            candidates.push((estimate(&tree.leaves(), &risks), tree, rate_match));
        }
        let best = candidates.into_iter().min_by(|a, b| a.0.total_cmp(&b.0));
        let (bler, tree, rate_match) = best.expect("every E has a way to be sent");
        Ok((Code::new(tree, rate_match, self.systematic)?, bler))
    }

    /// The code, of whose information bits so many are the message.
    fn construct_for(&self, message: usize, bler: Option<f64>) -> Result<Constructed> {
        let rate_matches = self.rate_matches(self.mother_length()?)?;
        if let Some(bler) = bler {
            let at =
                |db: f64| self.best_code(&rate_matches, |way| Evolved::new(way, message, db, bler));
            // A request that fails does so at every Eb/N0.
            let design_snr = crossing(bler, |db| at(db).map_or(0.0, |own| own.1));
            return Ok(Constructed { code: at(design_snr)?.0, design_snr });
        }
        if let Some(db) = self.design_snr {
            channel::check_ebn0("--design-snr", db)?;
        }
        let design_snr = self.design_snr.unwrap_or_else(|| {
            rate_matches
                .iter()
                .map(|way| self.default_design_snr(way, message))
                .fold(20.0, f64::min)
        });
        let (code, _bler) =
            self.best_code(&rate_matches, |way| Means::new(way, message, design_snr))?;
        Ok(Constructed { code, design_snr })
    }
}

/// The grafted type with this many information bits; soft, where the set has both.
fn grafted_kind(count: usize, nodes: NodeSet) -> Option<Kind> {
    let fits =
        |kind: &Kind| kind.is_grafted() && nodes.contains(*kind) && kind.info_bits(16) == count;
    Kind::ALL.into_iter().rfind(fits)
}
