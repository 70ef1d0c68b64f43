//! What levels cost in an unrolled decoder, before there is a schedule: in tracks, by the models.

use crate::cost::asap7::area::{self as area_model, REGISTER, unary as area};
use crate::cost::asap7::delay::unary as delay;
use polar::{
    Arithmetic, Code, Construction, Copies, Costs, Family, Leaf, Levels, Precision, Spec, Tree,
    Waiting,
};

/// The logic in a cycle, in ps.
const CYCLE: f64 = 700.0;

pub(crate) struct Silicon {
    n: usize,
    /// When the decoder reaches each position, in cycles.
    reached: Vec<f64>,
}

impl Silicon {
    pub fn new(code: &Code) -> Silicon {
        let usual = Levels { steps: vec![1, 2, 3], values: vec![1, 3, 5, 7] };
        let mut reached = vec![0.0];
        for &leaf in code.leaves() {
            let edges = delay::late_g(leaf.size) + delay::f(0).delay;
            let ps = match leaf.kind.entry().family {
                Family::Frozen => 0,
                Family::Signs => edges,
                // Speculation hides about half of these.
                Family::Sums => edges + delay::leaf_delay(leaf, &usual) / 2,
                Family::Checks | Family::Votes | Family::Graft(_) => {
                    edges + delay::leaf_delay(leaf, &usual)
                }
            };
            let end = reached[reached.len() - 1] + f64::from(ps) / CYCLE;
            reached.extend(std::iter::repeat_n(end, leaf.size));
        }
        Silicon { n: code.n(), reached }
    }

    /// What a delay costs at a position: all that is stored waits for it.
    fn delay(&self, position: usize, ps: u32) -> f64 {
        let stored = if position < self.n / 2 { 3.5 } else { 2.0 } * self.n as f64;
        REGISTER * stored * f64::from(ps) / CYCLE
    }
}

impl Costs for Silicon {
    fn bus(&self, tree: &Tree, steps: usize) -> f64 {
        tree.size as f64
            * if tree.size == self.n { area::compare(5, steps) } else { area::f(steps) }
    }

    fn g(&self, branch: &Tree, [steps, out]: [usize; 2], waiting: Waiting) -> f64 {
        let size = branch.size as f64;
        let middle = branch.offset + branch.size / 2;
        let cycles = self.reached[middle] - self.reached[branch.offset];
        let hold = |steps: usize| {
            let recoding = if steps > 2 { area::encode(steps) + area::decode(steps) } else { 0.0 };
            let packed = REGISTER * cycles * f64::from(Levels::bits(steps)) + recoding;
            size * packed.min(REGISTER * cycles * (steps + 1) as f64)
        };
        let alone = hold(steps).min(hold(out) + size / 2.0 * area_model::SELECT * (out + 1) as f64);
        let stored = match waiting {
            Waiting::Alone => alone,
            Waiting::Lends => hold(steps),
            Waiting::Borrows(lender) => alone.min(
                lender as f64 * (area::decode(steps) + area::f(steps)) - size * area::f(steps),
            ),
        };
        // Flat synthesis shares some of the logic, and a cut catches some of the results.
        let logic =
            0.8 * (area::staircase(steps, out) + area::g(out)) + REGISTER * out as f64 * 0.32;
        stored + size / 2.0 * logic + self.delay(middle, delay::staircase(steps) / 3)
    }

    fn leaf(&self, leaf: Leaf, levels: &Levels) -> f64 {
        let hidden = if leaf.kind.entry().family == Family::Sums { 2 } else { 1 };
        leaf.size as f64 * area::leaf(leaf, levels)
            + self.delay(leaf.offset, delay::leaf_delay(leaf, levels) / hidden)
    }
}

/// The arithmetic that makes the smallest unrolled decoder of `code`, by the models.
pub fn arithmetic(code: &Code, precision: &Precision) -> polar::Result<Arithmetic> {
    arithmetic_against(code, precision, None)
}

/// The arithmetic of one path that spends on smaller hardware all that the code gains over a
/// `rival`.
pub fn arithmetic_against(
    code: &Code,
    precision: &Precision,
    rival: Option<&Code>,
) -> polar::Result<Arithmetic> {
    Arithmetic::choose_with(code, precision, Copies::Summed, &Silicon::new(code), rival)
}

/// The arithmetic of an unrolled decoder with so many paths, at the usual error rates. `spec` is
/// what the code was made from. The rival of a compact code is the optimal one.
pub fn arithmetic_for(
    code: &Code,
    precision: &Precision,
    paths: usize,
    spec: Option<&Spec>,
) -> polar::Result<Arithmetic> {
    if paths > 1 {
        return Arithmetic::choose_for_list(code, precision, paths);
    }
    let optimal = |spec: &Spec| {
        Spec { construction: Construction::Optimal, ..spec.clone() }.construct_with(code.crc())
    };
    let rival =
        spec.filter(|spec| spec.construction == Construction::Compact).map(optimal).transpose()?;
    arithmetic_against(code, precision, rival.as_ref().map(|built| &built.code))
}
