//! The codes and widths that are tried, each with the options that name it.

use crate::requirements::Requirements;
use design::{Core, internal::Budget};
use polar::Construction::{self, Compact, Optimal, Plain};
use polar::internal::{Aim, Goal};
use polar::{Arithmetic, Code, Crc, NodeSet, Precision, Result, Spec};

/// From this BLER down, it pays to design for the link's own.
const LOW_BLER: f64 = 1e-4;
/// About the share of wrong bits in a wrong frame, without and with a systematic code.
const WRONG_SHARES: [f64; 2] = [0.2, 0.02];

/// A code with a decoder's list and widths.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Recipe {
    pub k: usize,
    pub e: usize,
    pub construction: Construction,
    pub nodes: NodeSet,
    pub aim: Option<Aim>,
    pub systematic: bool,
    pub crc: Option<Crc>,
    pub paths: usize,
    pub retries: usize,
    pub precision: Precision,
    pub target: design::Target,
    pub budget: Budget,
}

/// Two CRCs, the shorter first. A longer one costs rate, and pays at lower error rates.
fn crcs(needs: &Requirements) -> [Crc; 2] {
    let eight = Crc::new(0x107).expect("it is a polynomial");
    match needs {
        Requirements { k: ..48, .. } => [Crc::CRC6, eight],
        Requirements { bler: 1e-6.., .. } => [eight, Crc::CRC11],
        _ => [Crc::CRC11, Crc::new(0x1_1021).expect("it is a polynomial")],
    }
}

/// The aim at the link's own BLER, to one digit, if that is low.
fn low_aim(needs: &Requirements, systematic: bool) -> Option<Aim> {
    let bler = needs.bler_for(WRONG_SHARES[usize::from(systematic)]).max(Aim::LOWEST_BLER);
    (bler <= LOW_BLER).then(|| Aim::Bler(format!("{bler:.0e}").parse().unwrap_or(bler)))
}

/// What each family of codes is tried with: its aim, its CRC, and whether it is systematic.
fn variants(
    needs: &Requirements,
    paths: usize,
    retries: usize,
) -> Vec<(Option<Aim>, Option<Crc>, bool)> {
    let low = low_aim(needs, false);
    if paths > 1 || retries > 0 {
        let for_retries = [Crc::CRC11, Crc::new(0x1_1021).expect("it is a polynomial")];
        let crcs = if paths > 1 { crcs(needs) } else { for_retries };
        // From ones, a dead link fails the CRC.
        return crcs.map(|crc| (low, Some(crc.starting_at_ones(true)), false)).into();
    }
    // One path gains nothing from a CRC. A link with dB to spare may do with the usual design.
    let mut all = vec![(None, None, false), (Some(Aim::Ebn0(needs.ebn0_db)), None, false)];
    all.extend(low.map(|aim| (Some(aim), None, false)));
    // A systematic code has the same BLER, and about a tenth of the BER.
    all.extend(needs.ber.map(|_| (low_aim(needs, true), None, true)));
    all
}

impl Recipe {
    /// The codes for so many paths and retries, with the default widths.
    pub fn codes(needs: &Requirements, e: usize, paths: usize, retries: usize) -> Vec<Recipe> {
        let paper = NodeSet::Paper;
        let soft = NodeSet::Soft;
        let families = [(Compact, paper), (Optimal, paper), (Optimal, soft), (Plain, paper)];
        let mut recipes = Vec::new();
        for (construction, nodes) in families {
            for (aim, crc, systematic) in variants(needs, paths, retries) {
                recipes.push(Recipe {
                    k: needs.k,
                    e,
                    construction,
                    nodes,
                    aim,
                    systematic,
                    crc,
                    paths,
                    retries,
                    target: needs.target,
                    budget: needs.budget,
                    precision: Precision::default(),
                });
            }
        }
        recipes
    }

    /// This recipe with other widths.
    pub fn with_bits(self, channel_bits: u32, internal_bits: Option<u32>) -> Recipe {
        Recipe { precision: Precision { channel_bits, internal_bits, input_scale: None }, ..self }
    }

    fn spec(&self) -> Spec {
        let Recipe { k, e, construction, nodes, systematic, .. } = *self;
        let n = e.next_power_of_two().max(polar::MIN_N);
        let e = (e < n).then_some(e);
        let design_snr = if let Some(Aim::Ebn0(db)) = self.aim { Some(db) } else { None };
        Spec { e, construction, nodes, design_snr, systematic, ..Spec::new(n, k) }
    }

    fn design_bler(&self) -> Option<f64> {
        if let Some(Aim::Bler(bler)) = self.aim { Some(bler) } else { None }
    }

    pub fn code(&self) -> Result<Code> {
        Ok(self.spec().construct_down_to(self.crc, self.design_bler())?.code)
    }

    /// The arithmetic of its unrolled decoder.
    pub fn arithmetic(&self, code: &Code) -> Result<Arithmetic> {
        let Recipe { target, precision, paths, retries, .. } = *self;
        let spec = self.spec();
        let goal = self.aim.and_then(|aim| Goal::new(code, Some(&spec), aim, paths, retries));
        target.choose_arithmetic(code, &precision, paths, Some(&spec), goal)
    }

    /// The arithmetic of a recursive core with one path.
    pub fn arithmetic_on(&self, core: &Core, code: &Code) -> Result<Arithmetic> {
        let input_scale = self.design_bler().and_then(|bler| core.scale_for(code, bler));
        design::arithmetic(code, &Precision { input_scale, ..core.precision() })
    }

    /// The options for its code.
    pub fn code_options(&self) -> String {
        let Spec { n, k, e, construction, design_snr, systematic, .. } = self.spec();
        let options = [
            n.map(|n| format!("--n {n} --k {k}")),
            e.map(|e| format!("--e {e}")),
            (construction != Optimal)
                .then(|| format!("--construction {}", <&str>::from(construction))),
            (self.nodes == NodeSet::Soft).then(|| "--nodes soft".into()),
            design_snr.map(|db| format!("--design-snr {db}")),
            self.design_bler().map(|bler| format!("--design-bler {bler:e}")),
            systematic.then(|| "--systematic".into()),
            self.crc.map(|crc| format!("--crc {:#x}", crc.polynomial())),
            self.crc.is_some_and(Crc::starts_at_ones).then(|| "--crc-init ones".into()),
        ];
        Vec::from_iter(options.into_iter().flatten()).join(" ")
    }

    /// The options for what its unrolled decoder is built on, each after a space.
    pub fn target_options(&self) -> String {
        let is_needed = self.target.is_fpga() && self.budget.chip.is_none();
        let target = is_needed.then(|| format!(" --target {}", self.target));
        target.unwrap_or_default() + &self.budget.options()
    }

    /// The options for its list and its widths, each after a space.
    pub fn decoder_options(&self) -> String {
        let Precision { channel_bits, internal_bits, .. } = self.precision;
        let is_usual = channel_bits == Precision::default().channel_bits;
        let options = [
            (self.paths > 1).then(|| format!(" --list {}", self.paths)),
            (self.retries > 0).then(|| format!(" --retries {}", self.retries)),
            (!is_usual).then(|| format!(" --channel-bits {channel_bits}")),
            internal_bits.map(|bits| format!(" --internal-bits {bits}")),
        ];
        options.into_iter().flatten().collect()
    }
}
