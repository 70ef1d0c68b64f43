//! The FPGAs that can be named with `--part`. Xilinx's sizes are the vendor's counts of LUTs and of
//! tiles of 36 kbit. An ECP5's are what nextpnr has to place cells on.

use super::usage::Usage;
use crate::Target::{self, Ecp5, Xilinx};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::{fmt, str::FromStr};

/// An FPGA of a known size, such as `xc7a100t`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Chip {
    name: &'static str,
    target: Target,
    luts: u32,
    block_rams: u32,
}

const fn chip(name: &'static str, target: Target, luts: u32, block_rams: u32) -> Chip {
    Chip { name, target, luts, block_rams }
}

const ARTIX_100: Chip = chip("xc7a100t", Xilinx, 63_400, 135);
const ECP5_85: Chip = chip("lfe5u-85f", Ecp5, 83_640, 208);

impl Chip {
    /// Every known one. Those of a target come in the order of their LUTs.
    pub const ALL: &[Chip] = &[
        chip("xc7z010", Xilinx, 17_600, 60),
        chip("xc7a35t", Xilinx, 20_800, 50),
        chip("xc7z020", Xilinx, 53_200, 140),
        ARTIX_100,
        chip("xc7a200t", Xilinx, 134_600, 365),
        chip("xc7k325t", Xilinx, 203_800, 445),
        chip("xczu7ev", Xilinx, 230_400, 312),
        chip("lfe5u-25f", Ecp5, 24_288, 56),
        chip("lfe5u-45f", Ecp5, 43_848, 108),
        ECP5_85,
    ];

    /// The one that stands for a family of FPGAs, where none is named.
    pub fn typical(target: Target) -> Chip {
        if target == Ecp5 { ECP5_85 } else { ARTIX_100 }
    }

    /// Its family.
    pub fn target(self) -> Target {
        self.target
    }

    /// Refuses a target that is asked for besides, unless it is its own.
    #[doc(hidden)]
    pub fn check(self, asked: Option<Target>) -> polar::Result<()> {
        let Chip { name, target, .. } = self;
        let asked = asked.unwrap_or(target);
        polar::require!(
            asked == target,
            "--part {name} is for the target {target}, not for {asked}: leave out --target"
        );
        Ok(())
    }

    /// All that it has.
    #[doc(hidden)]
    pub fn size(self) -> Usage {
        let flip_flops_a_lut = if self.target == Ecp5 { 1 } else { 2 };
        Usage {
            luts: self.luts.into(),
            flip_flops: (flip_flops_a_lut * self.luts).into(),
            block_rams: self.block_rams.into(),
        }
    }

    /// How much of each resource a design takes, in words.
    #[doc(hidden)]
    pub fn shares(self, usage: Usage) -> String {
        let Usage { luts, flip_flops, block_rams } =
            Usage::from_fn(|own| 100.0 * usage.of(own) / self.size().of(own));
        format!("{luts:.0}%, {flip_flops:.0}% and {block_rams:.0}% of {self}")
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl FromStr for Chip {
    type Err = polar::Error;

    /// Takes a whole order code too, with its package and its speed grade. An ECP5 with
    /// transceivers has the fabric of one without.
    fn from_str(text: &str) -> polar::Result<Chip> {
        let plain = text.trim().to_ascii_lowercase();
        let plain = plain.replace("lfe5um5g", "lfe5u").replace("lfe5um", "lfe5u");
        let is_named = |chip: &&Chip| {
            let rest = plain.strip_prefix(chip.name);
            rest.is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
        };
        Chip::ALL.iter().find(is_named).copied().ok_or_else(|| {
            let names = Vec::from_iter(Chip::ALL.iter().map(|chip| chip.name)).join(", ");
            polar::Error(format!(
                "the part {text:?} is not known; the parts are {names}. For another, give --target with --max-luts, --max-flip-flops and --max-block-rams"
            ))
        })
    }
}

impl Serialize for Chip {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

impl<'de> Deserialize<'de> for Chip {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Chip, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::Chip;

    #[test]
    fn a_part_is_found_by_its_order_code() {
        for (given, name) in [
            ("XC7A100T-1CSG324C", "xc7a100t"),
            ("xc7z020clg400-1", "xc7z020"),
            ("LFE5UM5G-85F-8BG381C", "lfe5u-85f"),
        ] {
            assert_eq!(given.parse::<Chip>().unwrap().to_string(), name);
        }
        for unknown in ["xc7z0200", "xc7a", "", "ice40"] {
            assert!(unknown.parse::<Chip>().unwrap_err().to_string().contains("xc7a100t"));
        }
    }
}
