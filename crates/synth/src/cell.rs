//! One cell of a Liberty library: its function, and whether synthesis may use it.

use crate::{energy, function::evaluate, liberty::Statement};

/// ABC maps without knowing loads, and wider gates then turn out slower than it thinks.
const MOST_INPUTS: usize = 4;
/// A clock, data, set, reset and two inputs for scan.
const MOST_FLIP_FLOP_INPUTS: usize = 6;

/// A gate with one output; or a flip-flop for the rising edge, a latch or a clock gate, of which
/// one output is used.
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
    pub latch: Option<Latch>,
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

/// How a cell serves a ring. Its inputs are then the clock, the data or the enable, and any that
/// are tied low.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Latch {
    /// It is open while the clock has this level. Its table has its own output as the last input.
    Open(bool),
    /// It passes the next pulse of the clock if it is enabled. Its table is that of the pulse.
    ClockGate,
}

/// A plain latch, or a clock gate for the rising edge.
fn read_latch(group: &Statement, library: &Statement) -> Option<Cell> {
    let pins =
        |direction| group.all("pin").filter(move |pin| pin.get("direction") == Some(direction));
    let marked = |mark: &str| pins("input").find(|pin| pin.get(mark) == Some("true"));
    let named = |name: &str| pins("input").find(|pin| pin.text() == name);
    let (latch, inputs, output, table);
    if let Some(kind) = group.get("clock_gating_integrated_cell") {
        kind.starts_with("latch_posedge").then_some(())?;
        let used = [marked("clock_gate_clock_pin")?, marked("clock_gate_enable_pin")?];
        inputs = Vec::from_iter(used.into_iter().chain(marked("clock_gate_test_pin")));
        output = pins("output").find(|pin| pin.get("clock_gate_out_pin") == Some("true"))?;
        latch = Latch::ClockGate;
        table = (0..1 << inputs.len()).map(|row| row > 1).collect();
    } else {
        let inner = group.all("latch").next()?;
        let enable = inner.get("enable")?.trim_matches(['(', ')']);
        let clock = enable.trim_matches(['!', '\'']);
        inputs = vec![named(clock)?, named(inner.get("data_in")?)?];
        output = pins("output").find(|pin| is_inverted(pin, inner) == Some(false))?;
        let next =
            |row: usize| row >> if (row & 1 == 1) == (clock == enable) { 1 } else { 2 } & 1 == 1;
        latch = Latch::Open(clock == enable);
        table = (0..8).map(next).collect();
    }
    let is_plain = pins("input").count() == inputs.len() && output.get("three_state").is_none();
    (is_plain && !is_special(group)).then_some(())?;
    let ties = Vec::from_iter(inputs[2..].iter().map(|pin| (pin.text().to_string(), false)));
    let (leakage, pins) = energy::read(group, &inputs, output, &ties, library);
    Some(Cell {
        name: group.text().into(),
        area: group.get("area")?.parse().ok()?,
        inputs: inputs.iter().map(|pin| pin.text().into()).collect(),
        output: output.text().into(),
        table,
        storage: None,
        latch: Some(latch),
        pins,
        leakage,
    })
}

/// Whether a cell is there for a special purpose, such as the border of a power domain.
fn is_special(group: &Statement) -> bool {
    let groups = ["bus", "retention_cell"];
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
        if ["latch", "statetable", "clock_gating_integrated_cell"]
            .iter()
            .any(|name| group.get(name).is_some())
        {
            return read_latch(group, library);
        }
        let pins = |direction| -> Vec<&Statement> {
            group.all("pin").filter(|pin| pin.get("direction") == Some(direction)).collect()
        };
        let input_pins = pins("input");
        let outputs = pins("output");
        let ff = group.all("ff").next();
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
        let name = group.text().into();
        let area = group.get("area")?.parse().ok()?;
        Some(Cell {
            name,
            area,
            inputs,
            output: output.text().into(),
            table,
            storage,
            latch: None,
            pins,
            leakage,
        })
    }

    /// Whether its output changes only at the clock's rising edge, or as its pulse ends.
    pub fn is_edge_driven(&self) -> bool {
        self.is_flip_flop() || self.latch == Some(Latch::ClockGate)
    }

    pub fn is_flip_flop(&self) -> bool {
        self.storage.is_some()
    }
}
