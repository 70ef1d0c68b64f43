//! How much of an FPGA a design may take, and how its resources weigh against each other.

use super::chip::Chip;
use super::usage::{Resource, Usage};
use crate::Target;
use polar::require;
use strum::VariantArray;

/// The shares of the resources are added up in this power, so that the fullest counts most.
const POWER: i32 = 6;
/// The generator tries to stay below this share of a bound, since its estimates scatter.
const SAFE_SHARE: f64 = 0.93;
/// How much more than the rest it counts to go beyond that.
const PENALTY: f64 = 100.0;
/// Stands in for a bound of 0, so that even half a tile is far too much.
const LEAST_ROOM: f64 = 0.25;

/// A part, bounds, both or neither.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Budget {
    /// The part, if one is named.
    pub chip: Option<Chip>,
    /// The user's own bound on each resource, in their order. It takes the place of the part's.
    pub most: [Option<f64>; 3],
}

impl Budget {
    /// The share of a part, in percent, that a design may take. A fuller one is hard to route.
    pub const PERCENT: u32 = 70;

    /// That of a part alone.
    pub fn of(chip: Chip) -> Budget {
        Budget { chip: Some(chip), ..Budget::default() }
    }

    /// This one, but with no block RAM at all.
    pub fn without_block_ram(mut self) -> Budget {
        self.most[Resource::BlockRams as usize] = Some(0.0);
        self
    }

    /// Refuses a budget that does not go with a target.
    pub fn check(&self, target: Target) -> polar::Result<()> {
        for &resource in Resource::VARIANTS {
            let Some(most) = self.own(resource) else { continue };
            let option = resource.option();
            require!(
                target.is_fpga(),
                "{option} is for an FPGA: give --target xilinx or ecp5, or --part"
            );
            require!(most >= 0.0, "{option} {most} is not allowed: use 0 or more");
        }
        Ok(())
    }

    fn own(&self, resource: Resource) -> Option<f64> {
        self.most[resource as usize]
    }

    /// The most of a resource, if it is bounded.
    pub fn bound(&self, resource: Resource) -> Option<f64> {
        let percent = f64::from(Budget::PERCENT);
        let share = |chip: Chip| (chip.size().of(resource) * percent / 100.0).floor();
        self.own(resource).or(self.chip.map(share))
    }

    /// Each bound that a design exceeds: by what factor, and in words.
    pub fn shortfalls(&self, usage: Usage) -> Vec<(f64, String)> {
        let shortfall = |&resource: &Resource| {
            let taken = usage.of(resource);
            let bound = self.bound(resource).filter(|&bound| taken > bound)?;
            let source = match self.chip.filter(|_| self.own(resource).is_none()) {
                Some(chip) => format!("the {bound} that are {}% of {chip}", Budget::PERCENT),
                None => format!("{} {bound}", resource.option()),
            };
            Some((taken / bound.max(LEAST_ROOM), format!("{taken} {resource}, above {source}")))
        };
        Resource::VARIANTS.iter().filter_map(shortfall).collect()
    }

    /// All of those in one phrase, if there are any.
    pub fn excess(&self, usage: Usage) -> Option<String> {
        let phrases = Vec::from_iter(self.shortfalls(usage).into_iter().map(|(_, words)| words));
        (!phrases.is_empty()).then(|| phrases.join(", and "))
    }

    /// Whether a design stays within every bound.
    pub fn admits(&self, usage: Usage) -> bool {
        self.shortfalls(usage).is_empty()
    }

    /// Whether it does so even if its estimate is somewhat too low.
    pub fn surely_admits(&self, usage: Usage) -> bool {
        self.admits(usage * SAFE_SHARE.recip())
    }

    /// What a search makes small: a little more than a design's share of the fullest resource.
    /// A resource without a bound is weighed against a typical part.
    pub fn load(&self, target: Target, usage: Usage) -> f64 {
        let typical = Budget::of(Chip::typical(target));
        let term = |&resource: &Resource| {
            let bound = self.bound(resource);
            let room = bound.or(typical.bound(resource)).unwrap_or_default();
            let share = usage.of(resource) / room.max(LEAST_ROOM);
            let excess = if bound.is_some() { (share - SAFE_SHARE).max(0.0) } else { 0.0 };
            share.powi(POWER) + PENALTY * excess * excess
        };
        Resource::VARIANTS.iter().map(term).sum::<f64>().powf(f64::from(POWER).recip())
    }

    /// The options that give it, each after a space.
    pub fn options(&self) -> String {
        let bound = |&resource: &Resource| {
            self.own(resource).map(|most| format!(" {} {most}", resource.option()))
        };
        let part = self.chip.map(|chip| format!(" --part {chip}"));
        part.into_iter().chain(Resource::VARIANTS.iter().filter_map(bound)).collect()
    }
}
