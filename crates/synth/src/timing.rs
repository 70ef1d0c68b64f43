//! Runs OpenSTA on a netlist, for its shortest clock and its power.

use crate::netlist::{Netlist, bit_name};
use crate::{CriticalPath, Workspace, gates::Activity, library::Library};
use anyhow::{Context, Result, bail};
use askama::Template;

#[derive(Template)]
#[template(path = "timing.tcl")]
struct Script {
    /// A first guess, in the library's unit.
    period: f64,
}

pub struct Timing {
    pub period_ps: f64,
    pub path: CriticalPath,
    pub power_mw: f64,
    /// The part of it in flip-flops.
    pub sequential_mw: f64,
}

fn activity_table(netlist: &Netlist, library: &Library, activity: &[Activity]) -> String {
    let line = |owner: &str, pin: &str, net: u32| {
        let Activity { toggles, high } = activity[net as usize];
        format!("{owner} {pin} {toggles:.5} {high:.5}\n")
    };
    let mut table = String::new();
    for (port, nets) in netlist.inputs.iter().filter(|(port, _)| *port != "clk") {
        table.extend(
            nets.iter().enumerate().map(|(bit, &net)| line("-", &bit_name(port, bit, nets), net)),
        );
    }
    for (index, gate) in netlist.gates.iter().enumerate() {
        table += &line(&format!("g{index}"), &library.cells[gate.cell].output, gate.output);
    }
    table
}

/// The RTL's name for a port or a flip-flop of the netlist.
fn rtl_name(netlist: &Netlist, library: &Library, name: &str) -> String {
    let gate =
        name.strip_prefix('g').and_then(|index| netlist.gates.get(index.parse::<usize>().ok()?));
    let Some(gate) = gate else { return name.into() };
    // If the flip-flop inverts, its name may be on the net after the inverter.
    let inverters = netlist
        .gates
        .iter()
        .filter(|next| next.inputs == [gate.output] && !library.cells[next.cell].is_flip_flop);
    let named = [gate]
        .into_iter()
        .chain(inverters)
        .find_map(|gate| netlist.names[gate.output as usize].clone());
    named.unwrap_or(name.into())
}

pub fn analyse(
    work: &Workspace,
    netlist: &Netlist,
    library: &Library,
    activity: &[Activity],
) -> Result<Timing> {
    let used = netlist.gates.iter().map(|gate| library.cells[gate.cell].name.as_str()).collect();
    let sdc = work.source.join(work.design.sdc());
    work.write(
        "design.sdc",
        std::fs::read(&sdc).with_context(|| format!("cannot read {}", sdc.display()))?,
    )?;
    work.write("used.lib", library.subset(&used, true)?)?;
    work.write("netlist.v", netlist.to_verilog(library))?;
    work.write("activity.txt", activity_table(netlist, library, activity))?;
    work.write("timing.tcl", Script { period: 1000.0 / library.unit_ps }.render()?)?;
    let log = work.run("sta", &["-no_init", "-no_splash", "-exit", "timing.tcl"])?;
    work.write("sta.log", &log)?;

    let after = |key: &str| log.lines().find_map(|line| line.strip_prefix(key)).map(str::trim);
    let numbers = |key: &str| -> Vec<f64> {
        after(key).unwrap_or("").split(' ').filter_map(|word| word.parse().ok()).collect()
    };
    let error = log.lines().find(|line| line.starts_with("Error"));
    // The power is internal, switching, leakage and their sum in W: of all cells, then of flip-flops.
    let (None, &[period], &[_, _, _, total, _, _, _, sequential, ..]) =
        (error, &numbers("fpgen-period")[..], &numbers("fpgen-power")[..])
    else {
        bail!("OpenSTA failed: {}", error.or(log.lines().last()).unwrap_or("it printed nothing"));
    };
    let end = |key: &str| {
        rtl_name(
            netlist,
            library,
            after(key).and_then(|rest| rest.split(' ').next()).unwrap_or("?"),
        )
    };
    let gates = log
        .lines()
        .filter(|line| (line.contains(" v g") || line.contains(" ^ g")) && line.contains('/'))
        .count();
    let path = CriticalPath { from: end("Startpoint:"), to: end("Endpoint:"), pins: gates };
    Ok(Timing {
        period_ps: period * library.unit_ps,
        path,
        power_mw: total * 1e3,
        sequential_mw: sequential * 1e3,
    })
}
