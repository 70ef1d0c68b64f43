//! The codes and widths that are tried, each with the options that name it.

use crate::requirements::Requirements;
use design::internal::Budget;
use polar::Construction::{self, Compact, Optimal, Plain};
use polar::{Arithmetic, Code, Crc, NodeSet, Precision, Result, Spec};

/// A code with a decoder's list and widths.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Recipe {
    pub k: usize,
    pub e: usize,
    pub construction: Construction,
    pub nodes: NodeSet,
    pub design_snr: Option<f64>,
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

impl Recipe {
    /// The codes for so many paths and retries, with the default widths.
    pub fn codes(needs: &Requirements, e: usize, paths: usize, retries: usize) -> Vec<Recipe> {
        let paper = NodeSet::Paper;
        let soft = NodeSet::Soft;
        let families = [(Compact, paper), (Optimal, paper), (Optimal, soft), (Plain, paper)];
        // One path gains nothing from a CRC. A list wants its code designed where one path fails
        // often.
        let variants = match paths {
            1 if retries > 0 => [Crc::CRC11, Crc::new(0x1_1021).expect("it is a polynomial")]
                .map(|crc| (None, Some(crc))),
            1 => [(None, None), (Some(needs.ebn0_db), None)],
            _ => crcs(needs).map(|crc| (None, Some(crc))),
        };
        let k = needs.k;
        let precision = Precision::default();
        let each = |(construction, nodes)| {
            variants.map(|(design_snr, crc)| Recipe {
                k,
                e,
                construction,
                nodes,
                design_snr,
                crc,
                paths,
                retries,
                target: needs.target,
                budget: needs.budget,
                precision,
            })
        };
        families.into_iter().flat_map(each).collect()
    }

    /// This recipe with other widths.
    pub fn with_bits(self, channel_bits: u32, internal_bits: Option<u32>) -> Recipe {
        Recipe { precision: Precision { channel_bits, internal_bits, input_scale: None }, ..self }
    }

    fn spec(&self) -> Spec {
        let Recipe { k, e, construction, nodes, design_snr, .. } = *self;
        let n = e.next_power_of_two().max(polar::MIN_N);
        Spec { e: (e < n).then_some(e), construction, nodes, design_snr, ..Spec::new(n, k) }
    }

    pub fn code(&self) -> Result<Code> {
        Ok(self.spec().construct_with(self.crc)?.code)
    }

    /// The arithmetic of its unrolled decoder.
    pub fn arithmetic(&self, code: &Code) -> Result<Arithmetic> {
        self.target.arithmetic(
            code,
            &design::arithmetic_for(code, &self.precision, self.paths, Some(&self.spec()))?,
        )
    }

    /// The options for its code.
    pub fn code_options(&self) -> String {
        let Spec { n, k, e, construction, .. } = self.spec();
        let options = [
            n.map(|n| format!("--n {n} --k {k}")),
            e.map(|e| format!("--e {e}")),
            (construction != Optimal)
                .then(|| format!("--construction {}", <&str>::from(construction))),
            (self.nodes == NodeSet::Soft).then(|| "--nodes soft".into()),
            self.design_snr.map(|db| format!("--design-snr {db}")),
            self.crc.map(|crc| format!("--crc {crc}")),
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
