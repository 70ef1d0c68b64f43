//! The ASIC flow.

use crate::cell::{Cell, Latch};
use crate::figures::Figures;
use crate::{Library, Part, Workspace, gates, mapping, netlist::Netlist, power, timing};
use anyhow::Result;
use askama::Template;
use codegen::Architecture;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// How to synthesize for an ASIC.
pub struct AsicOptions {
    /// The cells; without them, the result is a count of generic gates.
    pub library: Option<Library>,
    /// Map block by block: several times faster and somewhat larger. It gives no clock, since
    /// nothing is then buffered or sized between the blocks.
    pub quick: bool,
}

/// Debian's `qflow-tech-osu018`, if it is installed.
pub fn default_liberty() -> Option<PathBuf> {
    Some(Path::new("/usr/share/qflow/tech/osu018/osu018_stdcells.lib").into())
        .filter(|path: &PathBuf| path.is_file())
}

#[derive(Template)]
#[template(path = "asic.ys")]
struct Script<'a> {
    top: &'a str,
    files: &'a [String],
    quick: bool,
    /// Whether there are latches and clock gates to map.
    rings: bool,
    /// The instances that stay whole in a quick run, as a selection.
    blocks: String,
    /// The commands that map to the library; none for generic gates.
    abc: &'a str,
}

fn script(work: &Workspace, quick: bool, abc: &str) -> askama::Result<String> {
    let top = &work.design.top;
    let blocks = match work.design.architecture {
        Architecture::Unrolled(_) if work.load().is_some() => format!("{top}_pipeline/t:*{top}_*"),
        Architecture::Unrolled(_) => format!("{top}/t:*{top}_*"),
        Architecture::Recursive(_) if work.design.engine().is_none() => {
            format!("*{top}_datapath*/t:*{top}_*")
        }
        // Each RAM is then mapped once, however often it is used.
        Architecture::Recursive(_) | Architecture::Nr(_) => {
            format!("t:*{top}_ram* t:*{top}_lutram* t:*{top}_pe_* t:*{top}_list_moves")
        }
    };
    Script {
        top,
        files: &work.design.files,
        quick,
        rings: work.has_rings() && !abc.is_empty(),
        blocks,
        abc,
    }
    .render()
}

fn map(work: &Workspace, library: &Library, quick: bool) -> Result<Netlist> {
    let what = if quick { "each block" } else { "the flat design" };
    (work.progress)(&format!("mapping {what} to {}", library.name));
    let broadcast = !matches!(work.design.architecture, Architecture::Unrolled(_));
    mapping::run(&work.folder, library, |abc| script(work, quick, abc), broadcast, work.progress)?;
    Netlist::from_blif(&work.folder.read("netlist.blif")?, &work.design.top, library)
}

const STORAGE: &str = "delay_lines";

/// The part that a module belongs to, by its name after the top's.
fn part_of(module: &str, top: &str) -> &'static str {
    let name = module.rsplit_once(&format!("\\{top}")).map_or("", |(_, name)| name);
    let is = |prefixes: &[&str]| prefixes.iter().any(|prefix| name.starts_with(prefix));
    if is(&["_pe_"]) {
        "pes"
    } else if is(&["_node_", "_decision", "_choose", "_list_moves"]) {
        "nodes"
    } else if is(&[
        "_delay",
        "_unary_decode",
        "_unary_encode",
        "_channel",
        "_llr_",
        "_ram",
        "_lutram",
    ]) {
        STORAGE
    } else {
        "other"
    }
}

/// The area of each part.
type Areas = BTreeMap<&'static str, f64>;

/// A netlist's area, in two kinds of cell.
struct Split {
    /// All flip-flops and latches, with the inverters that only restore their polarity.
    registers: f64,
    /// The rest, by the module that it lies in. In a flat netlist it is all `other`.
    logic: Areas,
}

impl Split {
    fn new(netlist: &Netlist, library: &Library, top: &str) -> Split {
        let drivers = netlist.drivers();
        let inverts_its_bit = |gate: usize| {
            let storage = &library.cells[netlist.gates[gate].cell].storage;
            storage.as_ref().is_some_and(|storage| storage.inverts)
        };
        let parts = Vec::from_iter(netlist.modules.iter().map(|module| part_of(module, top)));
        let mut registers = 0.0;
        let mut logic = Areas::from(["pes", "nodes", STORAGE, "other"].map(|part| (part, 0.0)));
        for gate in &netlist.gates {
            let cell = &library.cells[gate.cell];
            let is_inverter = cell.table == [true, false];
            let restores =
                is_inverter && drivers[gate.inputs[0] as usize].is_some_and(inverts_its_bit);
            if cell.is_flip_flop() || cell.latch.is_some() || restores {
                registers += cell.area;
            } else {
                *logic.entry(parts[gate.module]).or_default() += cell.area;
            }
        }
        Split { registers, logic }
    }

    /// A flat netlist has no blocks left, so its logic is shared out as that of `blocks` is.
    fn shared_out_as(self, mut blocks: Split) -> Split {
        let scale = self.logic.values().sum::<f64>() / blocks.logic.values().sum::<f64>();
        blocks.logic.values_mut().for_each(|area| *area *= scale);
        Split { registers: self.registers, logic: blocks.logic }
    }

    /// The parts, among which the registers count as storage.
    fn parts(mut self) -> Areas {
        *self.logic.entry(STORAGE).or_default() += self.registers;
        self.logic
    }
}

/// The cells of a netlist, and the area of its parts.
fn sized(
    work: &Workspace,
    netlist: &Netlist,
    library: &Library,
    mode: &'static str,
    parts: Areas,
) -> Figures {
    let count = |is: fn(&Cell) -> bool| {
        netlist.gates.iter().filter(|gate| is(&library.cells[gate.cell])).count()
    };
    let area: f64 = parts.values().sum();
    let part = |(name, area_um2)| (name, Part { area_um2, share: area_um2 / area });
    Figures {
        latches: count(|cell| matches!(cell.latch, Some(Latch::Open(_)))),
        clock_gates: count(|cell| cell.latch == Some(Latch::ClockGate)),
        area_um2: Some(area),
        breakdown: parts.into_iter().map(part).collect(),
        ..Figures::new(work, &library.name, mode, netlist.gates.len(), count(Cell::is_flip_flop))
    }
}

impl Workspace {
    /// Synthesizes the design's core for an ASIC.
    #[doc(hidden)]
    pub fn map_to_cells(&self, options: &AsicOptions) -> Result<Figures> {
        let top = &self.design.top;
        let mode = if options.quick { "quick" } else { "flat" };
        let Some(library) = &options.library else {
            (self.progress)(
                "mapping to generic gates; area, clock and power need a Liberty library",
            );
            self.folder.yosys(&script(self, options.quick, "")?)?;
            let counts = self.folder.cell_counts()?;
            let is_flip_flop = |cell: &str| cell.contains("DFF");
            return Ok(Figures::counted(self, "generic gates", mode, &counts, is_flip_flop));
        };
        // Fail now, not after a long synthesis.
        if !options.quick {
            self.folder.run("sta", &["-version"])?;
        }
        if self.has_rings() {
            mapping::prepare_rings(&self.folder, library, top)?;
        }
        let mut netlist = map(self, library, true)?;
        let mut area = Split::new(&netlist, library, top);
        if !options.quick {
            netlist = map(self, library, false)?;
            area = Split::new(&netlist, library, top).shared_out_as(area);
        }
        let mut figures = sized(self, &netlist, library, mode, area.parts());

        (self.progress)("simulating the netlist against the model");
        let activity = gates::simulate(&netlist, library, &self.workload)?;
        figures.verified_frames = Some(self.workload.frames);
        figures.activity_ebn0_db = Some(self.workload.ebn0_db);
        if options.quick {
            // In a cycle of 1 ps nothing leaks, and one mW is one fJ.
            let fj = power::estimate(&netlist, library, &activity, 1.0)?.total;
            figures.pj_per_bit = Some(fj * self.workload.mean_cycles() / figures.e as f64 / 1e3);
            return Ok(figures);
        }

        (self.progress)("analysing timing and power");
        let timing = timing::analyse(self, &netlist, library)?;
        let power = power::estimate(&netlist, library, &activity, timing.period_ps)?;
        let figures = figures.clocked(self, timing.period_ps);
        let gbps = figures.coded_gbps;
        Ok(Figures {
            critical_path: Some(timing.path),
            wire_model: Some(timing.wire_model),
            gbps_per_mm2: gbps.zip(figures.area_um2).map(|(gbps, area)| gbps / area * 1e6),
            power_mw: Some(power.total),
            flip_flop_power_mw: Some(power.flip_flops),
            pj_per_bit: gbps.map(|gbps| power.total / gbps),
            ..figures
        })
    }
}
