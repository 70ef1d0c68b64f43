//! Counts a mapped netlist as an FPGA's vendor does.

use std::collections::HashMap;

/// The LUTs that a primitive takes.
fn luts_of(cell: &str) -> usize {
    match cell {
        "RAM32X1S" | "RAM64X1S" | "INV" => 1,
        "RAM32X1D" | "RAM64X1D" | "RAM128X1S" | "CCU2C" => 2,
        "RAM32M" | "RAM64M" | "RAM128X1D" | "RAM256X1S" => 4,
        "TRELLIS_DPR16X4" => 6,
        "RAM32M16" | "RAM64M8" | "RAM256X1D" | "RAM512X1S" | "RAM64X8SW" | "RAM32X16DR8" => 8,
        _ => usize::from(cell.starts_with("LUT") || cell.starts_with("SRL")),
    }
}

/// All LUTs, whether they are logic, shift registers or RAM.
pub fn total_luts(counts: &[(String, usize)]) -> usize {
    counts.iter().map(|(cell, count)| luts_of(cell) * count).sum()
}

/// Block RAMs, of which Xilinx's small one is half a tile.
pub fn block_ram_tiles(counts: &[(String, usize)]) -> f64 {
    let tiles = |cell: &str| match cell {
        _ if cell.starts_with("RAMB18") => 0.5,
        _ => f64::from(
            ["RAMB36", "DP16KD", "PDPW16KD", "URAM"].iter().any(|own| cell.starts_with(own)),
        ),
    };
    counts.iter().map(|(cell, count)| tiles(cell) * *count as f64).sum()
}

/// A pin's name without its index.
fn port(pin: &str) -> &str {
    pin.split('[').next().unwrap_or(pin)
}

/// The LUTs that a path passes from a pin to the primitive's outputs; `None` if it ends there.
fn through(cell: &str, pin: &str) -> Option<usize> {
    match cell {
        "CCU2C" => Some(usize::from(pin != "CIN")),
        "CARRY4" | "CARRY8" | "PFUMX" | "L6MUX21" => Some(0),
        _ if cell.starts_with("MUXF") => Some(0),
        _ if cell.starts_with("LUT") || cell == "INV" => Some(1),
        _ if luts_of(cell) == 0 => None,
        // RAM and shift registers are read through their addresses.
        _ => (pin.starts_with('A') || pin.starts_with("DPRA") || pin == "RAD").then_some(1),
    }
}

fn is_output(pin: &str) -> bool {
    ["O", "O5", "O6", "Z", "CO", "COUT", "Q", "SPO", "DPO"].contains(&pin) || pin.starts_with("DO")
}

/// The most LUTs on a path between registers or ports, in a netlist that Yosys wrote as BLIF. Carry
/// chains and the multiplexers behind LUTs count for nothing.
pub fn lut_levels(blif: &str) -> usize {
    let mut sources: HashMap<&str, Vec<(&str, usize)>> = HashMap::new();
    for line in blif.lines() {
        match &Vec::from_iter(line.split(' '))[..] {
            [".conn", from, to] => sources.entry(to).or_default().push((from, 0)),
            [".subckt", cell, pins @ ..] => {
                let pins = pins
                    .iter()
                    .filter_map(|pin| pin.split_once('='))
                    .map(|(pin, net)| (port(pin), net));
                let drives =
                    |pin: &str| is_output(pin) || (*cell == "CCU2C" && pin.starts_with('S'));
                let inputs = pins.clone().filter(|(pin, _)| !drives(pin));
                let inputs = Vec::from_iter(
                    inputs.filter_map(|(pin, net)| Some((net, through(cell, pin)?))),
                );
                sources.extend(
                    pins.filter(|(pin, _)| drives(pin)).map(|(_, net)| (net, inputs.clone())),
                );
            }
            _ => {}
        }
    }
    // A net is marked when it is first met, and settled after its sources.
    let mut levels: HashMap<&str, usize> = HashMap::new();
    let mut stack = Vec::from_iter(sources.keys().map(|net| (*net, false)));
    stack.sort_unstable();
    while let Some((net, is_ready)) = stack.pop() {
        let own = sources.get(net).map_or(&[][..], |own| own);
        if is_ready {
            let deepest = own.iter().map(|(source, luts)| levels[source] + luts).max();
            levels.insert(net, deepest.unwrap_or(0));
        } else if !levels.contains_key(net) {
            levels.insert(net, 0);
            stack.push((net, true));
            stack.extend(own.iter().map(|(source, _)| (*source, false)));
        }
    }
    levels.into_values().max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memories_and_shift_registers_are_luts() {
        let counts = [
            ("LUT6", 10),
            ("SRL16E", 3),
            ("RAM64M", 2),
            ("RAMB18E1", 3),
            ("RAMB36E1", 1),
            ("FDRE", 9),
        ];
        let counts = counts.map(|(cell, count)| (cell.to_string(), count));
        assert_eq!((total_luts(&counts), block_ram_tiles(&counts)), (21, 2.5));
    }

    #[test]
    fn a_path_ends_at_a_register_and_passes_a_carry_chain() {
        let blif = ".subckt LUT2 I0=a I1=b O=c\n.subckt CARRY4 S[0]=c O[0]=d\n.conn d e\n\
            .subckt RAM32M ADDRA[0]=e DIA[0]=h DOA[0]=f\n.subckt FDRE D=f Q=g\n.subckt LUT1 I0=g O=h";
        assert_eq!(lut_levels(blif), 2);
    }
}
