//! The FPGA flow.

use crate::figures::Figures;
use crate::folder::{Folder, abc_failed};
use crate::{Resources, Workspace, luts, route};
use anyhow::Result;
use askama::Template;
use design::{Architecture, Chip, Target, internal::Usage};
use strum::{IntoStaticStr, VariantArray};
use testbench::{Device, Port};

/// A family of FPGAs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Fabric {
    /// Lattice ECP5.
    Ecp5,
    /// Xilinx 7 series.
    Xilinx,
    /// Xilinx UltraScale+.
    Ultrascale,
}

impl Fabric {
    /// Whether a part has such LUTs.
    pub(crate) fn has(self, part: Chip) -> bool {
        (self == Fabric::Ecp5) == (part.target() == Target::Ecp5)
    }

    /// Yosys's name for it, if it is a family of Xilinx.
    fn xilinx(self) -> Option<&'static str> {
        match self {
            Fabric::Ecp5 => None,
            Fabric::Xilinx => Some("xc7"),
            Fabric::Ultrascale => Some("xcup"),
        }
    }
}

#[derive(Template)]
#[template(path = "fpga.ys")]
pub(crate) struct Script<'a> {
    pub top: &'a str,
    /// Those of the top that do not keep their defaults.
    pub parameters: &'a [(&'a str, String)],
    pub files: &'a [String],
    pub fabric: Fabric,
    /// Whether it also writes a netlist for the router.
    pub route: bool,
}

impl Script<'_> {
    /// Runs it, and once more if ABC fails.
    ///
    /// ABC's `lutpack` asserts that bits 16 to 31 of a pointer are not all zero (Yosys's issue
    /// 1028). So it aborts now and then, depending only on where the system has put its memory.
    pub fn run(&self, folder: &Folder, progress: fn(&str)) -> Result<()> {
        let script = self.render()?;
        let result = folder.yosys(&script);
        if !abc_failed(&result) {
            return result;
        }
        progress("ABC failed, which it can do by chance; trying once more");
        folder.yosys(&script)
    }
}

#[derive(Template)]
#[template(path = "pins.v")]
struct Pins<'a> {
    device: &'a Device,
    inputs: String,
    outputs: String,
    out_bits: usize,
    /// For an unrolled decoder, the part of the shift register that each LLR is, the last first.
    frame: Option<String>,
    frame_bits: usize,
}

/// Where each of so many LLRs lies in the wrapper's shift register. Lanes that meet in a PE are
/// neighbours there, so that the wrapper does not pull the decoder apart.
fn frame_slices(lanes: usize, bits: usize) -> String {
    let mut order = Vec::from_iter(0..lanes);
    order.sort_by_key(|lane| lane.reverse_bits());
    let mut slices = vec![String::new(); lanes];
    for (place, lane) in order.into_iter().enumerate() {
        slices[lanes - 1 - lane] = format!("in_llr[{} +: {bits}]", place * bits);
    }
    slices.join(", ")
}

fn resources(counts: &[(String, usize)]) -> Resources {
    let sum = |prefixes: &[&str]| -> usize {
        counts
            .iter()
            .filter(|(cell, _)| prefixes.iter().any(|p| cell.starts_with(p)))
            .map(|row| row.1)
            .sum()
    };
    let block_rams = sum(&["RAMB", "DP16KD", "PDPW16KD"]);
    Resources {
        luts: sum(&["LUT", "INV"]) + 2 * sum(&["CCU2C"]),
        shift_register_luts: sum(&["SRL"]),
        distributed_rams: sum(&["RAM", "TRELLIS_DPR16X4"]) - sum(&["RAMB"]),
        block_rams,
    }
}

/// Writes the wrapper that fits the core to three pins, and returns what it takes.
fn write_pins(work: &Workspace) -> Result<Usage> {
    let device = &work.workload.device;
    let names = |ports: &[Port]| ports.iter().map(|port| port.name).collect::<Vec<_>>().join(", ");
    let [in_bits, out_bits]: [usize; 2] =
        [&device.inputs, &device.outputs].map(|ports| ports.iter().map(|port| port.bits).sum());
    let is_unrolled = matches!(work.design.architecture, Architecture::Unrolled(_));
    let lanes = work.workload.code.e();
    let llr_bits = work.design.channel_bits as usize;
    let pins = Pins {
        frame: is_unrolled.then(|| frame_slices(lanes, llr_bits)),
        frame_bits: lanes * llr_bits,
        device,
        inputs: names(&device.inputs),
        outputs: names(&device.outputs),
        out_bits,
    };
    work.folder.write("pins.v", pins.render()?)?;
    Ok(Usage { luts: out_bits as f64, flip_flops: (in_bits + out_bits) as f64, block_rams: 0.0 })
}

impl Workspace {
    /// Synthesizes the design's core for an FPGA. On ECP5, `place_and_route` also finds its clock,
    /// if the design fits and nextpnr is installed.
    #[doc(hidden)]
    pub fn map_to_luts(&self, fabric: Fabric, place_and_route: bool) -> Result<Figures> {
        polar::require!(
            !self.has_rings(),
            "rings of latches are for ASICs: for an FPGA, generate the design with --target xilinx or ecp5"
        );
        let target = <&str>::from(fabric);
        let wrapper = write_pins(self)?;
        let routes = place_and_route && fabric == Fabric::Ecp5;
        let router = if routes { route::router(self) } else { None };
        (self.progress)(&format!("mapping to {target}"));
        let top = &self.workload.device.module;
        let files = &self.design.files;
        let script = Script { top, parameters: &[], files, fabric, route: router.is_some() };
        script.run(&self.folder, self.progress)?;

        let counts = self.folder.cell_counts()?;
        let total_luts = luts::total_luts(&counts);
        let block_rams = luts::block_ram_tiles(&counts);
        let is_flip_flop = |cell: &str| cell.starts_with("FD") || cell == "TRELLIS_FF";
        let figures = Figures {
            resources: Some(resources(&counts)),
            total_luts: Some(total_luts),
            lut_levels: Some(luts::lut_levels(&self.folder.read("mapped.blif")?)),
            block_ram_tiles: Some(block_rams),
            mapped_by: Some(self.folder.yosys_version()?),
            ..Figures::counted(self, target, "flat", &counts, is_flip_flop)
        };
        let core =
            Usage { luts: total_luts as f64, flip_flops: figures.flip_flops as f64, block_rams };
        if let Some(part) = self.design.footprint.part.filter(|part| fabric.has(*part)) {
            (self.progress)(&format!(
                "its LUTs, flip-flops and block RAM are {}",
                part.shares(core)
            ));
        }
        let Some(router) = router else { return Ok(figures) };
        Ok(match route::period(self, router, core, wrapper)? {
            Some(period_ps) => figures.clocked(self, period_ps),
            None => figures,
        })
    }
}
