//! Simulates a mapped netlist with the library's own functions, and counts every net's switching.
//!
//! Gates have no delay here, so glitches are not counted.

use crate::netlist::{Gate, Net, Netlist};
use crate::{cell::Latch, library::Library, workload::Workload};
use anyhow::{Context, Result, ensure};
use testbench::{Drive, Trace};

/// How often a net changes, in a cycle of the workload's window.
pub type Activity = f64;

/// Gates, packed for speed: each is its output, its table's start and its input count, then its
/// inputs from the last to the first.
struct Program {
    words: Vec<u32>,
    tables: Vec<u8>,
}

impl Program {
    fn new<'a>(gates: impl Iterator<Item = &'a Gate>, library: &Library) -> Program {
        let mut words = Vec::new();
        let mut tables = Vec::new();
        let mut starts = Vec::new();
        for cell in &library.cells {
            starts.push(tables.len() as u32);
            tables.extend(cell.table.iter().map(|&high| u8::from(high)));
        }
        for gate in gates {
            let holds = matches!(library.cells[gate.cell].latch, Some(Latch::Open(_)))
                .then_some(&gate.output);
            words.extend([
                gate.output,
                starts[gate.cell],
                (gate.inputs.len() + holds.iter().len()) as u32,
            ]);
            words.extend(gate.inputs.iter().chain(holds).rev());
        }
        Program { words, tables }
    }

    /// Evaluates every gate on `before`, or on `values` itself.
    fn run(&self, before: Option<&[u8]>, values: &mut [u8]) {
        let mut rest = &self.words[..];
        while let [output, table, count, later @ ..] = rest {
            let inputs = &later[..*count as usize];
            let source = before.unwrap_or(values);
            let row =
                inputs.iter().fold(0, |row, &net| row << 1 | usize::from(source[net as usize]));
            values[*output as usize] = self.tables[*table as usize + row];
            rest = &later[*count as usize..];
        }
    }
}

/// The combinational gates and the latches, each after those that feed it. Gates of one depth are
/// sorted by their number of inputs, which keeps the simulation's branches predictable.
pub fn in_order<'a>(netlist: &'a Netlist, library: &Library) -> Result<Vec<&'a Gate>> {
    let logic: Vec<&Gate> =
        netlist.gates.iter().filter(|gate| !library.cells[gate.cell].is_edge_driven()).collect();
    let mut readers = vec![Vec::new(); netlist.nets()];
    let mut waiting = vec![0; logic.len()];
    for (index, gate) in logic.iter().enumerate() {
        gate.inputs.iter().for_each(|&net| readers[net as usize].push(index));
    }
    logic
        .iter()
        .flat_map(|gate| &readers[gate.output as usize])
        .for_each(|&reader| waiting[reader] += 1);
    let mut order = Vec::new();
    let mut ready = Vec::from_iter((0..logic.len()).filter(|&gate| waiting[gate] == 0));
    while !ready.is_empty() {
        ready.sort_by_key(|&gate| logic[gate].inputs.len());
        for gate in std::mem::take(&mut ready).into_iter().map(|gate| logic[gate]) {
            order.push(gate);
            for &reader in &readers[gate.output as usize] {
                waiting[reader] -= 1;
                ready.extend((waiting[reader] == 0).then_some(reader));
            }
        }
    }
    ensure!(order.len() == logic.len(), "the netlist has a combinational loop");
    Ok(order)
}

/// Runs the workload, checks every output against the golden model, and returns each net's
/// activity.
pub fn simulate(
    netlist: &Netlist,
    library: &Library,
    workload: &Workload,
) -> Result<Vec<Activity>> {
    let logic = Program::new(in_order(netlist, library)?.into_iter(), library);
    let at_edge = Program::new(
        netlist.gates.iter().filter(|gate| library.cells[gate.cell].is_edge_driven()),
        library,
    );
    let nets_of = |ports: &[testbench::Port],
                   known: &std::collections::BTreeMap<String, Vec<Net>>| {
        let find = |port: &testbench::Port| {
            known
                .get(port.name)
                .cloned()
                .with_context(|| format!("the netlist has no port {}", port.name))
        };
        ports.iter().map(find).collect::<Result<Vec<_>>>()
    };
    let inputs = nets_of(&workload.device.inputs, &netlist.inputs)?;
    let outputs = nets_of(&workload.device.outputs, &netlist.outputs)?;

    // Latches need both halves of a cycle; all else settles in the first.
    let has_latches = netlist.gates.iter().any(|gate| library.cells[gate.cell].latch.is_some());
    let gates =
        netlist.gates.iter().filter(|g| library.cells[g.cell].latch == Some(Latch::ClockGate));
    let clk =
        netlist.inputs.get(workload.device.clock()).context("the netlist has no clock port")?[0];
    let clocks: Vec<Net> = gates.map(|gate| gate.output).chain([clk]).collect();

    let mut values = vec![0; netlist.nets()];
    values[1] = 1;
    let mut before = values.clone();
    let mut trace = Trace::new();
    let mut toggles = vec![0u32; values.len()];
    for (cycle, drives) in workload.script.cycles.iter().enumerate() {
        for (drive, nets) in drives.iter().zip(&inputs) {
            if let Drive::Bits(bits) = drive {
                nets.iter().zip(bits).for_each(|(&net, &bit)| values[net as usize] = bit);
            }
        }
        for is_high in [true, false].into_iter().take(1 + usize::from(has_latches)) {
            if is_high {
                values[clk as usize] = 1;
            } else {
                clocks.iter().for_each(|&net| values[net as usize] = 0);
            }
            logic.run(None, &mut values);
            if workload.window.contains(&cycle) {
                let changes = values.iter().zip(&before).map(|(a, b)| u32::from(a ^ b));
                toggles.iter_mut().zip(changes).for_each(|(sum, change)| *sum += change);
            }
            before.copy_from_slice(&values);
        }
        trace.push(
            outputs
                .iter()
                .map(|nets| nets.iter().map(|&net| values[net as usize]).collect())
                .collect(),
        );
        at_edge.run(Some(&before), &mut values);
    }
    workload
        .script
        .check(&workload.device, &trace)
        .context("the netlist does not match the golden model")?;
    Ok(toggles.into_iter().map(|count| f64::from(count) / workload.window.len() as f64).collect())
}
