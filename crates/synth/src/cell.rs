//! One cell of a Liberty library: its function, and whether synthesis may use it.

use crate::{energy, function::evaluate, liberty::Statement};

/// ABC maps without knowing loads, and wider gates then turn out slower than it thinks.
const MOST_INPUTS: usize = 4;
/// A clock, data, set, reset and two inputs for scan.
const MOST_FLIP_FLOP_INPUTS: usize = 6;

/// A gate with one output, or a flip-flop for the rising edge of which one output is used.
#[derive(Debug, Clone)]
pub struct Cell {
    pub name: String,
    pub area: f64,
    pub inputs: Vec<String>,
    pub output: String,
    /// The output for each value of the inputs, the first of them lowest; for a flip-flop, the
    /// output after the edge.
    pub table: Vec<bool>,
    pub storage: Option<Storage>,
    /// What goes with each input, and the cell's leakage, in the library's units.
    pub pins: Vec<energy::Pin>,
    pub leakage: f64,
}

/// How a cell serves as a plain flip-flop.
#[derive(Debug, Clone)]
pub struct Storage {
    pub clock: String,
    pub data: String,
    /// The other inputs, and the constants that turn them off.
    pub ties: Vec<(String, bool)>,
    /// Whether the output is the opposite of the data.
    pub inverts: bool,
}

/// Whether a cell is there for a special purpose, such as the border of a power domain.
fn is_special(group: &Statement) -> bool {
    let groups = ["latch", "statetable", "bus", "clock_gating_integrated_cell", "retention_cell"];
    let marks = ["dont_use", "pad_cell", "is_level_shifter", "is_isolation_cell", "always_on"];
    let marked = |s: &Statement| marks.iter().any(|name| s.get(name) == Some("true"));
    groups.iter().any(|name| group.get(name).is_some())
        || marked(group)
        || group.all("pin").any(marked)
        || group.all("pg_pin").any(|pin| pin.get("pg_type") == Some("backup_power"))
        // Nothing but its name marks sky130's cell for a probe.
        || group.text().contains("__probe")
}

/// Evaluates an expression with input i at bit i of `row`.
fn at_row(expression: &str, inputs: &[String], row: usize) -> Option<bool> {
    evaluate(expression, &|name| Some(row >> inputs.iter().position(|pin| pin == name)? & 1 == 1))
}

/// Whether an output of a flip-flop shows its state inverted.
fn is_inverted(output: &Statement, ff: &Statement) -> Option<bool> {
    let states: Vec<&str> = ff.value.split(',').map(|name| name.trim().trim_matches('"')).collect();
    evaluate(output.get("function")?, &|name| Some(states.iter().position(|s| *s == name)? == 1))
}

/// Finds the data input, and constants for the others under which the cell only stores it.
fn as_storage(ff: &Statement, inputs: &[String], table: &[bool]) -> Option<Storage> {
    let clock = inputs.iter().position(|pin| Some(pin.as_str()) == ff.get("clocked_on"))?;
    let is_idle = |row: usize| {
        let mut controls = ["clear", "preset"].into_iter().filter_map(|name| ff.get(name));
        controls.all(|control| at_row(control, inputs, row) == Some(false))
    };
    let (row, data) = (0..table.len())
        .flat_map(|row| (0..inputs.len()).map(move |data| (row, data)))
        .find(|&(row, data)| {
            is_idle(row) && is_idle(row | 1 << data) && table[row] != table[row | 1 << data]
        })?;
    let others = (0..inputs.len()).filter(|&pin| pin != clock && pin != data);
    Some(Storage {
        clock: inputs[clock].clone(),
        data: inputs[data].clone(),
        ties: others.map(|pin| (inputs[pin].clone(), row >> pin & 1 == 1)).collect(),
        inverts: table[row],
    })
}

impl Cell {
    /// The cell of a `cell` group, if it can be used.
    pub fn read(group: &Statement, library: &Statement) -> Option<Cell> {
        let pins = |direction| -> Vec<&Statement> {
            group.all("pin").filter(|pin| pin.get("direction") == Some(direction)).collect()
        };
        let (input_pins, outputs, ff) = (pins("input"), pins("output"), group.all("ff").next());
        let inputs: Vec<String> = input_pins.iter().map(|pin| pin.text().into()).collect();
        let (output, most) = match (ff, &outputs[..]) {
            (None, [only]) => (*only, MOST_INPUTS),
            (None, _) => return None,
            (Some(ff), all) => {
                let known = all.iter().filter_map(|pin| Some((is_inverted(pin, ff)?, *pin)));
                (known.min_by_key(|pin| pin.0)?.1, MOST_FLIP_FLOP_INPUTS)
            }
        };
        if is_special(group) || output.get("three_state").is_some() || inputs.len() > most {
            return None;
        }
        let row = |row: usize| match ff {
            None => at_row(output.get("function")?, &inputs, row),
            Some(ff) => {
                Some(at_row(ff.get("next_state")?, &inputs, row)? ^ is_inverted(output, ff)?)
            }
        };
        let table: Vec<bool> = (0..1 << inputs.len()).map(row).collect::<Option<_>>()?;
        let storage = match ff {
            Some(ff) => Some(as_storage(ff, &inputs, &table)?),
            None => None,
        };
        let ties = storage.as_ref().map_or(&[][..], |storage| &storage.ties);
        let (leakage, pins) = energy::read(group, &input_pins, output, ties, library);
        let (name, area) = (group.text().into(), group.get("area")?.parse().ok()?);
        Some(Cell {
            name,
            area,
            inputs,
            output: output.text().into(),
            table,
            storage,
            pins,
            leakage,
        })
    }

    pub fn is_flip_flop(&self) -> bool {
        self.storage.is_some()
    }
}
