//! The options that bound what a decoder may take of an FPGA.

use derive_setters::Setters;
use design::Chip;
use design::internal::Budget;

#[derive(clap::Args, Setters, Debug, Clone, Copy, Default)]
#[command(about = None, long_about = None)]
#[setters(strip_option)]
#[expect(clippy::duplicated_attributes, reason = "each of them names another type")]
#[setters(generate_delegates(ty = "super::Unroll", field = "bounds"))]
#[setters(generate_delegates(ty = "super::Explore", field = "bounds"))]
pub(super) struct Bounds {
    /// The most LUTs, on an FPGA [default: 70% of the part's]
    #[arg(long, value_name = "LUTS", allow_negative_numbers = true)]
    max_luts: Option<f64>,
    /// The most flip-flops there [default: 70% of the part's]
    #[arg(long, value_name = "BITS", allow_negative_numbers = true)]
    max_flip_flops: Option<f64>,
    /// The most tiles of block RAM there [default: 70% of the part's]
    #[arg(long, value_name = "TILES", allow_negative_numbers = true)]
    max_block_rams: Option<f64>,
}

impl Bounds {
    pub(super) fn budget(self, chip: Option<Chip>) -> Budget {
        Budget { chip, most: [self.max_luts, self.max_flip_flops, self.max_block_rams] }
    }
}
