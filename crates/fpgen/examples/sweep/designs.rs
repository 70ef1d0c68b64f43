//! The code options of seeded designs.

use rand::RngExt;

const TARGETS: [&str; 3] = ["asic", "xilinx", "ecp5"];

/// The design of this number. The targets and the constructions take turns, and the rest is drawn.
///
/// Every second design has a message of at most 12 bits, since those are the most prone to a floor.
pub fn seeded(seed: u64, number: usize, constructions: &[&str]) -> String {
    let mut random = polar::channel::random(seed, number as u64);
    let is_tiny = number.is_multiple_of(2);
    let turn = number / 2;
    let target = TARGETS[turn % TARGETS.len()];
    let construction = constructions[turn / TARGETS.len() % constructions.len()];

    let n: usize = 1 << random.random_range(4..=9);
    let e = if random.random_ratio(1, 4) { random.random_range(n / 2 + 1..2 * n) } else { n };
    let most = n.min(e) - 1;
    let k = random.random_range(1..=if is_tiny { most.min(12) } else { most });
    let mut options =
        format!("--n {n} --e {e} --k {k} --construction {construction} --target {target}");
    if construction != "plain" && random.random_ratio(1, 5) {
        options += " --nodes soft";
    }
    if random.random_ratio(1, 5) {
        options += " --systematic";
    }
    options
}
