//! What levels cost on an FPGA, before there is a schedule. Only the bits that hold them count, so
//! three steps cost no more than two.

use super::{LUT, Luts};
use crate::cost::{Model, Part};
use polar::{Costs, Leaf, Levels, Tree, Waiting};

impl Luts {
    /// Roughly a lane of g: whether the signs agree, the sign, and the magnitude.
    ///
    /// The exact count of `packed_g` serves the search for levels no better. Its result scatters by
    /// a tenth with any small change of price, and with that count it was larger more often.
    fn g(&self, q: u32, qo: u32) -> f64 {
        2.0 + self.table(2 * q - 2).min(f64::from(q) - 1.0) * f64::from(2 * q > self.inputs)
            + f64::from(qo - 1) * self.table(2 * q - 1)
    }
}

impl Costs for Luts {
    fn bus(&self, tree: &Tree, steps: usize) -> f64 {
        let q = Levels::bits(steps);
        tree.size as f64 * self.f(q, q)
    }

    fn g(&self, branch: &Tree, [steps, out]: [usize; 2], _: Waiting) -> f64 {
        let [q, qo] = [steps, out].map(Levels::bits);
        // What waits has often been rounded first. What waits for more than a leaf takes no LUT,
        // but a part's flip-flops and RAM come in proportion to its LUTs.
        let waits = f64::from(self.has_shift_luts && branch.children()[0].as_leaf().is_none());
        branch.size as f64 * (self.g(q, qo) / 2.0 + waits * f64::from(q) + 0.5 * f64::from(q - 1))
    }

    fn leaf(&self, leaf: Leaf, levels: &Levels) -> f64 {
        let planes = if Part::reads_unary(leaf, levels) {
            levels.steps.len()
        } else {
            levels.value_bits() as usize
        };
        self.cost(Part::LevelNode { leaf, levels, flips: false }).area / LUT
            + (leaf.size * planes) as f64 / 2.0
    }
}
