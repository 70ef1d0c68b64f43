//! The cycles that a list engine takes. The simulation tests hold them against the Verilog's.

use crate::{Engine, Profile};
use polar::nr::Size;
use polar::{Code, Leaf, Result, Tree, serial};

/// The cycles in which the walker starts and ends a frame.
const FRAME: usize = 7;
/// The cycles in which a part of a 5G NR core starts and ends a block.
const START: usize = 9;
/// The cycles in which it works out a control word's sizes, on average.
const SIZING: usize = 100;

/// The forks at a leaf that has information.
fn forks(code: &Code, leaf: Leaf, paths: usize) -> usize {
    if code.parity_positions().contains(&leaf.offset) { 0 } else { serial::forks(leaf, paths) }
}

/// A walk whose paths take turns, as in `templates/list_engine/list_walker.v`.
struct Turns<'a> {
    code: &'a Code,
    engine: &'a Engine,
    /// The paths that there are so far.
    live: usize,
    cycles: usize,
}

impl Turns<'_> {
    /// The fewest cycles of an operation's last step.
    const STORED: usize = 4;
    /// The cycles from a leaf's last turn until the sorter has it.
    const TO_SORTER: usize = 9;
    /// The cycles between two passes of the sorter.
    const BETWEEN_PASSES: usize = 3;

    /// The forks at a subtree that the engine decides as one leaf.
    fn leaf_forks(&self, tree: &Tree) -> Option<usize> {
        let last = tree.offset + tree.size - 1;
        let repeats = tree.size <= serial::WIDEST
            && tree.info_positions() == [last]
            && !self.code.parity_positions().contains(&last);
        let own = tree.as_leaf().map(|leaf| forks(self.code, leaf, self.engine.paths));
        own.or(repeats.then_some(1))
    }

    /// Gives a subtree its LLRs, and walks it.
    fn visit(&mut self, tree: &Tree) {
        if tree.is_frozen() {
            return;
        }
        let paths = self.engine.paths;
        let Some(forks) = self.leaf_forks(tree) else {
            let chunks = tree.size.div_ceil(self.engine.core.lanes);
            self.cycles += (chunks - 1) * self.live + self.live.max(Turns::STORED);
            tree.children().iter().for_each(|child| self.visit(child));
            return;
        };
        // The next operation starts as a last pass begins, unless that is the first pass too.
        let pass = paths + Turns::BETWEEN_PASSES;
        let later_passes = if forks < 2 { 0 } else { (forks - 1) * pass - (paths - 1) };
        self.cycles += paths + Turns::TO_SORTER + later_passes;
        self.live = paths.min(self.live << forks);
    }
}

impl Engine {
    /// The cycles of `templates/list_engine/list_walker.v` for a code that is
    /// [split](serial::split), if all paths work at once and nothing holds them up.
    pub fn walk_cycles(&self, code: &Code) -> usize {
        /// The forks in which a graft's pipeline fills.
        const FILLING: usize = 3;
        let steps = code.tree().edges().map(|tree| tree.size.div_ceil(self.core.lanes));
        let leaves = code.leaves().iter().filter(|leaf| !leaf.info_positions().is_empty());
        let waits = leaves.map(|&leaf| {
            let filling = if leaf.kind.is_grafted() { FILLING } else { 0 };
            3 + 2 * (forks(code, leaf, self.paths) + filling)
        });
        FRAME + steps.sum::<usize>() + waits.sum::<usize>()
    }

    /// The cycles of a worker of a 5G NR core for a block. Its paths take turns, if it has several.
    fn worker_cycles(&self, code: &Code) -> usize {
        if self.paths == 1 {
            return self.walk_cycles(code);
        }
        let mut turns = Turns { code, engine: self, live: 1, cycles: FRAME };
        code.tree().children().iter().for_each(|child| turns.visit(child));
        turns.cycles
    }

    /// About the cycles between frames of a 5G NR core that takes so many LLRs a beat. The slowest
    /// of loading, decoding, checking and sending sets them.
    pub fn nr_cycles(&self, size: Size, profile: Profile, llrs: usize) -> Result<usize> {
        let code = serial::split(&size.code()?);
        let workers = profile.frames_at_once(self.paths);
        let e = size.block_e();
        let n = size.n();
        let k = size.block_k();

        // A block is gathered while the one before is copied, but LLRs that are added up wait for the
        // end of that copy. On the uplink, all LLRs of a block with repetition are.
        let gather = |count: usize| count.div_ceil(llrs.min(Engine::LLRS));
        let copy = n / Engine::LLRS;
        let load = match (e > n, size.is_downlink()) {
            (false, _) => gather(e).max(copy),
            (true, true) => gather(n).max(copy) + gather(e - n),
            (true, false) => copy + START + gather(e),
        };
        let span = Engine::SPANS.into_iter().rfind(|&length| length >= k);
        let out = span.filter(|_| size.is_downlink()).unwrap_or(k);
        let walk = self.worker_cycles(&code).div_ceil(workers);
        Ok(size.blocks() * walk.max(load.max(out) + START))
    }

    /// About the cycles from offering a frame to an idle 5G NR core until its last beat out. The
    /// first block is gathered, copied, decoded, traced back and sent, and any second follows it.
    #[doc(hidden)]
    pub fn nr_latency(&self, size: Size, profile: Profile, llrs: usize) -> Result<usize> {
        let load = size.block_e().div_ceil(llrs.min(Engine::LLRS)) + size.n() / Engine::LLRS;
        let walk = self.worker_cycles(&serial::split(&size.code()?));
        let later = self.nr_cycles(size, profile, llrs)? / size.blocks() * (size.blocks() - 1);
        Ok(SIZING + load + walk + 2 * size.block_k() + later)
    }
}
