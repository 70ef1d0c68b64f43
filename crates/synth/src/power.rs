//! Power from the library's tables and the simulated activity of every net.
//!
//! OpenSTA 2.0 cannot do this part: it overwrites the activity set on a cell's pin with an estimate
//! of its own, and charges both a rise and a fall to every change.

use crate::netlist::Netlist;
use crate::{cell::Latch, gates, gates::Activity, library::Library};
use anyhow::Result;

/// Power in mW.
#[derive(Debug, Clone, Copy, Default)]
pub struct Power {
    pub total: f64,
    /// The part in flip-flops, with the charge of their clock pins.
    pub flip_flops: f64,
}

/// The power at a clock period, with an ideal clock and no wires.
pub fn estimate(
    netlist: &Netlist,
    library: &Library,
    activity: &[Activity],
    period_ps: f64,
) -> Result<Power> {
    let mut toggles: Vec<f64> = activity.to_vec();
    let clocks = ["clk", "aclk"].into_iter().filter_map(|name| netlist.inputs.get(name));
    clocks.flatten().for_each(|&net| toggles[net as usize] = 2.0);
    let mut loads = vec![0.0; toggles.len()];
    let mut slews = vec![0.0; toggles.len()];
    for gate in &netlist.gates {
        for (pin, &net) in library.cells[gate.cell].pins.iter().zip(&gate.inputs) {
            loads[net as usize] += pin.capacitance;
        }
    }
    // Clocks are ideal, the gated ones too: they keep a slew of zero.
    let registers = netlist.gates.iter().filter(|gate| library.cells[gate.cell].is_flip_flop());
    for gate in registers.chain(gates::in_order(netlist, library)?) {
        let pins = library.cells[gate.cell].pins.iter();
        let output = gate.output as usize;
        let each = pins
            .zip(&gate.inputs)
            .map(|(pin, &net)| pin.slew.at(slews[net as usize], loads[output]));
        slews[output] = each.fold(0.0, f64::max);
    }

    let mut power = Power::default();
    for gate in &netlist.gates {
        let cell = &library.cells[gate.cell];
        let output = gate.output as usize;
        // A clock gate is taken to drive a tree, whose leaves are charged below as any pin is.
        let load = if cell.latch == Some(Latch::ClockGate) { 0.0 } else { loads[output] };
        // The output's changes are blamed on the inputs in proportion to theirs.
        let mut energy = 0.0;
        let mut active = 0.0;
        let mut causes = f64::MIN_POSITIVE;
        for (pin, &net) in cell.pins.iter().zip(&gate.inputs) {
            let changes = toggles[net as usize];
            let slew = slews[net as usize];
            let charge = 0.5 * pin.capacitance * library.volts * library.volts;
            energy += changes * (charge + pin.passive.at(slew, load));
            if pin.drives {
                active += changes * pin.active.at(slew, load);
                causes += changes;
            }
        }
        energy += toggles[output] * active / causes;
        // One fJ a ps is one mW.
        let mw = energy * library.unit_ff / period_ps + cell.leakage * library.unit_leakage_mw;
        power.total += mw;
        power.flip_flops += if cell.is_flip_flop() { mw } else { 0.0 };
    }
    Ok(power)
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIBRARY: &str = r#"library (tiny) {
      time_unit : "1ps"; leakage_power_unit : "1uW"; capacitive_load_unit (1, ff); nom_voltage : 2;
      power_lut_template (by_load) { variable_1 : total_output_net_capacitance; index_1 ("0, 2"); }
      cell (BUF) { area : 1; pin (A) { direction : input; } pin (Y) { direction : output; function : "A"; } }
      cell (INV) { area : 1; cell_leakage_power : 100;
        pin (A) { direction : input; capacitance : 3; }
        pin (Y) { direction : output; function : "!A"; timing () { related_pin : "A"; }
          internal_power () { related_pin : "A";
            rise_power (by_load) { values ("2, 6"); } fall_power (scalar) { values ("8"); } } } }
      cell (DFF) { area : 4; ff (IQ, IQN) { clocked_on : "C"; next_state : "D"; }
        pg_pin (VSS) { pg_type : primary_ground; }
        pin (C) { direction : input; capacitance : 0.5;
          internal_power () { when : "D"; power (scalar) { values ("4"); } }
          internal_power () { when : "!D"; power (scalar) { values ("2"); } }
          internal_power () { when : "D"; related_pg_pin : VSS; power (scalar) { values ("99"); } } }
        pin (D) { direction : input; capacitance : 1; }
        pin (Q) { direction : output; function : "IQ"; timing () { related_pin : "C"; }
          internal_power () { related_pin : "C"; power (scalar) { values ("10"); } } } } }"#;

    #[test]
    fn power_equals_a_sum_worked_out_on_paper() {
        let library = Library::parse(LIBRARY, &[]).unwrap();
        let blif =
            ".model t\n.inputs clk a\n.outputs q\n.subckt INV A=a Y=n\n.subckt DFF C=clk D=n Q=q\n";
        let netlist = Netlist::from_blif(blif, "t", &library).unwrap();
        let power = estimate(&netlist, &library, &vec![0.5; netlist.nets()], 10.0).unwrap();
        // fJ a cycle. Inverter: 0.5 × (6 on its pin + 6 inside). Flip-flop: 2 × (1 + 3) for the
        // clock, 0.5 × 2 for the data pin, and 0.5 × 10 for the output.
        assert!((power.flip_flops - 1.4).abs() < 1e-9, "{power:?}");
        assert!((power.total - (1.4 + 0.6 + 0.1)).abs() < 1e-9, "{power:?}");
    }
}
