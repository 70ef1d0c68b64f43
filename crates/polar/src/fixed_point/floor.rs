//! Keeps levels from putting a floor under the error rate.
//!
//! The usual search judges levels near the operating point, and takes a zero from the channel to
//! favour neither bit. Both can mislead, most of all for a tiny message. So its result is checked
//! down to a low error rate, with random messages. If it fails, a second search looks that far down
//! itself, and gives a zero no weight.

use super::bias::RandomMessages;
use super::level_search::{self, Budget};
use crate::{Arithmetic, Code, Costs, Result, estimated_bler};

/// The error rates at which levels are checked.
const RATES: [f64; 3] = [1e-2, 1e-4, 1e-6];
/// By how many dB their loss at each of those rates may exceed their loss at the first.
const FURTHER_LOSS: [f64; 3] = [0.0, 0.4, 0.7];
/// The bias of zeros may raise an error rate by this factor.
const MOST_BIAS: f64 = 1.25;

/// An arithmetic that others must keep up with as the error rate falls.
pub(super) struct Yardstick<'a> {
    code: &'a Code,
    messages: RandomMessages,
    arithmetic: &'a Arithmetic,
    /// Where it reaches each of the [`RATES`], in dB.
    crossings: [f64; 3],
}

impl<'a> Yardstick<'a> {
    pub fn new(code: &'a Code, arithmetic: &'a Arithmetic) -> Yardstick<'a> {
        let messages = RandomMessages::new(code);
        let crossings = RATES.map(|rate| messages.crossing(arithmetic, rate));
        Yardstick { code, messages, arithmetic, crossings }
    }

    /// The Eb/N0 in dB by which `other` must reach each of the [`RATES`].
    fn deadlines(&self, other: &Arithmetic) -> [f64; 3] {
        let first = self.messages.crossing(other, RATES[0]);
        let loss = (first - self.crossings[0]).max(0.0);
        [0, 1, 2].map(|at| self.crossings[at] + loss + FURTHER_LOSS[at])
    }

    fn allows(&self, other: &Arithmetic) -> bool {
        self.deadlines(other).into_iter().zip(RATES).all(|(ebn0_db, rate)| {
            let bler = self.messages.bler(other, ebn0_db);
            bler <= rate && bler <= MOST_BIAS * estimated_bler(self.code, other, ebn0_db)
        })
    }

    /// The cheapest levels within the budget that have no floor. If none are found, the result is
    /// the yardstick's own arithmetic.
    pub fn levelled(&self, budget: Budget, costs: &dyn Costs) -> Result<Arithmetic> {
        let search = |budget: &Budget| {
            let found = level_search::cheapest(self.code, self.arithmetic, budget, costs);
            let (levels, _cost) = found.unwrap_or_default();
            self.arithmetic.clone().with_levels(self.code, &levels)
        };
        let first = search(&budget)?;
        if self.allows(&first) {
            return Ok(first);
        }
        // Aiming halfway to the deadline leaves room for the rate in between.
        let far_db = self.deadlines(&first)[2] - FURTHER_LOSS[2] / 2.0;
        let second = search(&Budget {
            ebn0_db: [budget.ebn0_db[0], far_db],
            most_bler: [budget.most_bler[0], RATES[2]],
            zeros_have_weight: false,
        })?;
        Ok(if self.allows(&second) { second } else { self.arithmetic.clone() })
    }
}
