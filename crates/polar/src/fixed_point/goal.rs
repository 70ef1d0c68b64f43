//! Chooses an arithmetic for the error rate that a link needs.
//!
//! The usual choice looks where the BLER is 1e-2. Far below that, frames fail through rare and
//! large noise, which calls for other steps and for a wider range. So here the levels are judged at
//! the link's own rate, against a decoder with six channel bits whose LLRs grow freely.

use super::bias::RandomMessages;
use super::growth::Ideal;
use super::level_search::{self, Budget, POINTS};
use super::scaling;
use crate::{Arithmetic, Code, Construction, Copies, Costs, Precision, Result, Retries, Spec};
use crate::{operating_point, require};
use std::collections::BTreeSet;

/// What levels may lose at the second of the [`POINTS`] above a goal, in dB, so that no floor
/// begins just below it.
const FURTHER_LOSS: f64 = 0.6;
/// What the bias of zeros may cost besides, in dB.
const BIAS_DB: f64 = 0.02;
/// Levels are sought for these multiples of the scale that is best without them. Their steps lie
/// low in the range, and a larger scale places those more finely. The search's result also scatters
/// by a tenth from one scale to the next.
const SCALE_FACTORS: [f64; 3] = [1.0, 1.15, 1.4];

/// What a decoder is designed for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Aim {
    /// A BLER, at whatever Eb/N0 that takes.
    Bler(f64),
    /// An Eb/N0 in dB.
    Ebn0(f64),
}

impl Aim {
    /// The lowest BLER that a decoder can be designed for.
    pub const LOWEST_BLER: f64 = 1e-20;
    const HIGHEST_BLER: f64 = 0.1;

    /// Refuses a BLER that nothing can be designed for. `name` is what the user called it.
    pub fn check_bler(name: &str, bler: f64) -> Result<()> {
        require!(
            (Aim::LOWEST_BLER..=Aim::HIGHEST_BLER).contains(&bler),
            "{name} {bler:e} is not allowed: use a block error rate from {:e} to {}, such as 1e-9",
            Aim::LOWEST_BLER,
            Aim::HIGHEST_BLER
        );
        Ok(())
    }
}

/// The BLER that one path has where a list or retries reach `bler`, very roughly.
pub(crate) fn of_one_try(bler: f64) -> f64 {
    libm::pow(bler, 0.6)
}

/// What a decoder is for, and so what its levels may lose.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Emphasis {
    /// Its code was chosen for small hardware.
    Area,
    /// Its code was chosen for its error rate.
    ErrorRate,
    /// It has a list or retries. Those mend most errors of one path, but hardly those of coarse
    /// levels.
    MoreTries,
}

impl Emphasis {
    /// That of a decoder for a code, which was constructed from `spec` if it was.
    fn new(code: &Code, spec: Option<&Spec>, has_more_tries: bool) -> Emphasis {
        let is_fast = spec.is_some_and(|spec| spec.construction != Construction::Plain);
        let is_soft = code.leaves().iter().any(|leaf| leaf.kind.is_soft());
        match (has_more_tries, is_fast && !is_soft) {
            (true, _) => Emphasis::MoreTries,
            (false, true) => Emphasis::Area,
            (false, false) => Emphasis::ErrorRate,
        }
    }

    /// The dB that the channel's width and the levels may lose together, against the best decoder.
    fn allowed_db(self) -> f64 {
        match self {
            Emphasis::Area => 0.25,
            Emphasis::ErrorRate => 0.2,
            Emphasis::MoreTries => 0.12,
        }
    }
}

/// A BLER of one path, and the Eb/N0 in dB at which the best decoder reaches it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Goal {
    pub(super) bler: f64,
    pub(super) ebn0_db: f64,
    emphasis: Emphasis,
}

/// The cheapest levels on the channel of `plain` that keep to a budget, with their cost.
fn levelled(
    code: &Code,
    plain: &Arithmetic,
    budget: Budget,
    costs: &dyn Costs,
) -> Result<Option<(Arithmetic, f64)>> {
    let messages = RandomMessages::new(code);
    for zeros_have_weight in [true, false] {
        let budget = Budget { zeros_have_weight, ..budget };
        let Some((levels, cost)) = level_search::cheapest(code, plain, &budget, costs) else {
            continue;
        };
        let own = plain.clone().with_levels(code, &levels)?;
        // The search takes a zero to favour neither bit, and this check does not.
        if messages.bler(&own, budget.ebn0_db[0] + BIAS_DB) <= budget.most_bler[0] {
            return Ok(Some((own, cost)));
        }
    }
    Ok(None)
}

impl Goal {
    /// The goal that an aim sets for a decoder with so many paths and retries. `spec` is what its
    /// code was constructed from, if it was. There is none if the usual choice looks that far.
    pub fn new(
        code: &Code,
        spec: Option<&Spec>,
        aim: Aim,
        paths: usize,
        retries: usize,
    ) -> Option<Goal> {
        let emphasis = Emphasis::new(code, spec, paths > 1 || retries > 0);
        let usual = operating_point(code);
        let bler = match aim {
            Aim::Bler(bler) if emphasis == Emphasis::MoreTries => of_one_try(bler),
            Aim::Bler(bler) => bler,
            Aim::Ebn0(db) if db <= usual + POINTS[1] => return None,
            Aim::Ebn0(db) => {
                let best = Ideal::best(code, Aim::LOWEST_BLER, db);
                best.bler(db - emphasis.allowed_db()).clamp(Aim::LOWEST_BLER, Aim::HIGHEST_BLER)
            }
        };
        // The best scale depends on the Eb/N0, and that a little on the scale.
        let closer = |ebn0_db: f64| Ideal::best(code, bler, ebn0_db).crossing();
        Some(Goal { bler, ebn0_db: closer(closer(usual)), emphasis })
    }

    /// The dB that an arithmetic's one path loses against the best decoder.
    pub fn loss_db(self, code: &Code, arithmetic: &Arithmetic) -> f64 {
        RandomMessages::new(code).crossing(&arithmetic.for_one_path(), self.bler) - self.ebn0_db
    }

    /// The best scale for a decoder whose internal LLRs all have one width.
    pub fn scale(self, code: &Code, precision: &Precision) -> u32 {
        scaling::plain(code, precision, Copies::Saturated, self.ebn0_db).input_scale()
    }

    /// The input scales for which levels are sought. `plain` has the one that is best without them.
    fn scales(self, code: &Code, precision: &Precision, plain: &Arithmetic) -> BTreeSet<u32> {
        if precision.input_scale.is_some() || plain.input_divisor() > 1 {
            return [plain.input_scale].into();
        }
        if self.emphasis == Emphasis::MoreTries {
            return [Retries::best_scale(code, plain, self.ebn0_db)].into();
        }
        let scaled = |factor: f64| libm::round(factor * f64::from(plain.input_scale)) as u32;
        SCALE_FACTORS.map(scaled).into()
    }

    /// Chooses what `precision` leaves open, for one path on hardware with these costs.
    pub fn arithmetic(
        self,
        code: &Code,
        precision: &Precision,
        costs: &dyn Costs,
    ) -> Result<Arithmetic> {
        precision.check()?;
        let allowed_db = self.emphasis.allowed_db();
        let ebn0_db = self.ebn0_db + allowed_db;
        if precision.internal_bits.is_some() {
            return Ok(scaling::plain(code, precision, Copies::Summed, ebn0_db));
        }
        let ideal = Ideal::down_to(code, precision, self.bler, ebn0_db);
        let widths = ideal.narrowest();
        // A sum of many copies has been clipped and rounded already, and has nothing left to lose.
        if widths.copies() == Copies::Summed {
            return Ok(widths);
        }

        // A narrow channel may lose all that is allowed by itself. The levels still get a share.
        let ebn0_db = ebn0_db.max(ideal.crossing() + allowed_db / 2.0);
        let further = ideal.bler(ebn0_db + POINTS[1] - FURTHER_LOSS).max(1e-300);
        let budget = Budget::near(ebn0_db, [self.bler, further]);

        let mut found = Vec::new();
        for scale in self.scales(code, precision, &widths) {
            let mut plain = widths.clone();
            plain.input_scale = scale;
            found.extend(levelled(code, &plain, budget, costs)?);
        }
        let cheapest = found.into_iter().min_by(|a, b| a.1.total_cmp(&b.1));
        Ok(cheapest.map_or(widths, |(own, _cost)| own))
    }

    /// As [`Arithmetic::relevelled`], but from the Eb/N0 at which `own` reaches this goal.
    pub fn relevelled(
        self,
        code: &Code,
        own: &Arithmetic,
        costs: &dyn Costs,
    ) -> Result<Arithmetic> {
        own.relevelled_from(code, self.ebn0_db + self.loss_db(code, own), costs)
    }
}
