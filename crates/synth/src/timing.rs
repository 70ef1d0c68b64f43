//! Runs OpenSTA on a netlist, for its shortest clock.

use crate::netlist::Netlist;
use crate::{CriticalPath, Workspace, library::Library};
use anyhow::{Context, Result, bail};
use askama::Template;

#[derive(Template)]
#[template(path = "timing.tcl")]
struct Script {
    /// A first guess, in the library's unit.
    period: f64,
}

/// The RTL's name for a port or a flip-flop of the netlist.
fn rtl_name(netlist: &Netlist, name: &str) -> String {
    let gate =
        name.strip_prefix('g').and_then(|index| netlist.gates.get(index.parse::<usize>().ok()?));
    gate.and_then(|gate| gate.name.clone()).unwrap_or(name.into())
}

/// The shortest period in ps, and the path that sets it.
pub fn analyse(
    work: &Workspace,
    netlist: &Netlist,
    library: &Library,
) -> Result<(f64, CriticalPath)> {
    let used = netlist.gates.iter().map(|gate| library.cells[gate.cell].name.as_str()).collect();
    let (sdc, folder) = (work.source.join(work.design.sdc()), &work.folder);
    folder.write(
        "design.sdc",
        formats::read_text(&sdc).with_context(|| sdc.display().to_string())?,
    )?;
    folder.write("used.lib", library.subset(&used)?)?;
    folder.write("netlist.v", netlist.to_verilog(library))?;
    folder.write("timing.tcl", Script { period: 1000.0 / library.unit_ps }.render()?)?;
    let log = folder.run("sta", &["-no_init", "-no_splash", "-exit", "timing.tcl"])?;
    folder.write("sta.log", &log)?;

    let after =
        |key: &str| log.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next());
    let error = log.lines().find(|line| line.starts_with("Error"));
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
    Ok((period * library.unit_ps, CriticalPath { from, to, pins }))
}
