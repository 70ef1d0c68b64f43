//! Chooses levels again for hardware with other costs, and gives up no errors for it.
//!
//! The search for levels keeps to a limit at two values of Eb/N0. Between and beyond them its
//! result may be worse than the arithmetic that it replaces. So each result is checked along the
//! whole curve. If it fails, the search runs again with its second point further down.

use super::bias::RandomMessages;
use super::level_search::{self, Budget, POINTS};
use crate::{Arithmetic, Code, Costs, Result, estimated_bler, operating_point};

/// The curves are compared until the BLER has fallen by this factor, in steps of so many dB.
const FALL: f64 = 1e-10;
const STEP_DB: f64 = 0.25;
/// A curve that has not fallen so far after so many steps has a floor.
const MOST_STEPS: usize = 80;
/// Where later searches have their second point, as shares of the dB that are compared.
const FURTHER_POINTS: [f64; 3] = [0.4, 0.6, 1.0];

/// The terms on which each of those points is tried.
struct Round {
    /// The share of the old errors that the search may leave at each of its points.
    shares: [f64; 2],
    /// See [`Budget`].
    zeros_have_weight: bool,
}

/// The second round leaves room between the points. The third is for tiny messages, where the
/// channel's zeros all vote the same way.
const ROUNDS: [Round; 3] = [
    Round { shares: [1.0, 1.0], zeros_have_weight: true },
    Round { shares: [0.99, 0.9], zeros_have_weight: true },
    Round { shares: [1.0, 1.0], zeros_have_weight: false },
];

/// The error rates that new levels must not exceed.
struct Curve {
    messages: RandomMessages,
    /// Each Eb/N0 in dB, with its BLER.
    points: Vec<(f64, f64)>,
}

impl Curve {
    fn new(code: &Code, arithmetic: &Arithmetic, from_db: f64) -> Curve {
        let messages = RandomMessages::new(code);
        let lowest = FALL * messages.bler(arithmetic, from_db);
        let mut points = Vec::new();
        for step in 0..=MOST_STEPS {
            let ebn0_db = from_db + STEP_DB * step as f64;
            let bler = messages.bler(arithmetic, ebn0_db);
            points.push((ebn0_db, bler));
            if bler <= lowest {
                break;
            }
        }
        Curve { messages, points }
    }

    fn span_db(&self) -> f64 {
        STEP_DB * (self.points.len() - 1) as f64
    }

    fn allows(&self, other: &Arithmetic) -> bool {
        self.points.iter().all(|&(ebn0_db, bler)| self.messages.bler(other, ebn0_db) <= bler)
    }
}

impl Arithmetic {
    /// Keeps the channel, and finds the levels that cost least and make no more errors than this
    /// arithmetic, by density evolution. That holds from the code's operating point until the BLER
    /// has fallen by ten powers of ten. It stays as it is if it has no levels, or a list, or if
    /// none are found.
    pub fn relevelled(&self, code: &Code, costs: &dyn Costs) -> Result<Arithmetic> {
        self.relevelled_from(code, operating_point(code), costs)
    }

    /// The same, from an Eb/N0 in dB.
    pub(super) fn relevelled_from(
        &self,
        code: &Code,
        from_db: f64,
        costs: &dyn Costs,
    ) -> Result<Arithmetic> {
        if !self.has_levels() || self.list().is_some() {
            return Ok(self.clone());
        }
        let curve = Curve::new(code, self, from_db);
        let further = FURTHER_POINTS.map(|share| share * curve.span_db());
        for Round { shares, zeros_have_weight } in ROUNDS {
            for above_db in [POINTS[1]].into_iter().chain(further) {
                let ebn0_db = [from_db, from_db + above_db];
                let limit = |at: usize| shares[at] * estimated_bler(code, self, ebn0_db[at]);
                let most_bler = [0, 1].map(|at| limit(at).max(1e-300));
                let budget = Budget { ebn0_db, most_bler, zeros_have_weight };
                let Some((levels, _cost)) = level_search::cheapest(code, self, &budget, costs)
                else {
                    continue;
                };
                let found = self.clone().with_levels(code, &levels)?;
                if curve.allows(&found) {
                    return Ok(found);
                }
            }
        }
        Ok(self.clone())
    }
}
