//! Runs OpenSTA on a netlist, for its shortest clock.

use crate::netlist::Netlist;
use crate::{CriticalPath, Workspace, library::Library};
use anyhow::{Context, Result, bail, ensure};
use askama::Template;
use std::collections::BTreeSet;

#[derive(Template)]
#[template(path = "timing.tcl")]
struct Script<'a> {
    driving_cell: &'a str,
    /// A first guess, in the library's unit.
    period: f64,
    latches: bool,
}

/// The RTL's name for a port or a flip-flop of the netlist.
fn rtl_name(netlist: &Netlist, name: &str) -> String {
    let gate =
        name.strip_prefix('g').and_then(|index| netlist.gates.get(index.parse::<usize>().ok()?));
    gate.and_then(|gate| gate.name.clone()).unwrap_or(name.into())
}

/// What timing analysis found.
pub struct Timing {
    /// The shortest period.
    pub period_ps: f64,
    /// The path that sets it.
    pub path: CriticalPath,
    /// Which model of the wires applied, in words.
    pub wire_model: String,
}

/// A library's default model is left out, so that all libraries are measured alike.
fn wire_model(sdc: &str, library: &Library) -> String {
    let chosen = sdc.lines().map(str::trim).find(|line| line.starts_with("set_wire_load_model"));
    match (chosen, &library.default_wire_load) {
        (Some(line), _) => format!("the SDC's, for timing alone: {line}"),
        (None, Some(name)) => format!("none; the library's default_wire_load {name} is not used"),
        (None, None) => "none".into(),
    }
}

/// Times the netlist under the design's SDC.
pub fn analyse(work: &Workspace, netlist: &Netlist, library: &Library) -> Result<Timing> {
    let driving_cell = library.driver().name.as_str();
    let cells = netlist.gates.iter().map(|gate| library.cells[gate.cell].name.as_str());
    let used: BTreeSet<&str> = cells.chain([driving_cell]).collect();
    let sdc = work.source.join(work.design.sdc());
    let folder = &work.folder;
    let constraints = formats::read_text(&sdc).with_context(|| sdc.display().to_string())?;
    // The SDC may name cells of its own, as drivers.
    let named = |name: &str| used.contains(name) || constraints.contains(name);
    folder.write("design.sdc", &constraints)?;
    folder.write("used.lib", library.subset(&named)?)?;
    folder.write("netlist.v", netlist.to_verilog(library))?;
    folder.write(
        "timing.tcl",
        Script { driving_cell, period: 1000.0 / library.unit_ps, latches: work.has_rings() }
            .render()?,
    )?;
    let log = folder.run("sta", &["-no_init", "-no_splash", "-exit", "timing.tcl"])?;
    folder.write("sta.log", &log)?;

    let after =
        |key: &str| log.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next());
    let error = log.lines().find(|line| line.starts_with("Error"));
    ensure!(
        error.is_some() || after("fpgen-period") != Some("none"),
        "{}: no clock period meets these constraints, or none of them limits it",
        sdc.display()
    );
    let period = after("fpgen-period").and_then(|word| word.parse::<f64>().ok());
    let (None, Some(period), Some(from), Some(to)) =
        (error, period, after("Startpoint:"), after("Endpoint:"))
    else {
        bail!("OpenSTA failed: {}", error.or(log.lines().last()).unwrap_or("it printed nothing"));
    };
    let pins = log
        .lines()
        .filter(|line| (line.contains(" v g") || line.contains(" ^ g")) && line.contains('/'))
        .count();
    let [from, to] = [from, to].map(|name| rtl_name(netlist, name));
    Ok(Timing {
        period_ps: period * library.unit_ps,
        path: CriticalPath { from, to, pins },
        wire_model: wire_model(&constraints, library),
    })
}
