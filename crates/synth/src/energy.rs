//! A cell's tables: what it leaks, and what a change on each of its pins costs in energy and time.

use crate::{function::evaluate, liberty::Statement};

/// A Liberty table over an input's transition time and the output's load, in the library's units.
#[derive(Debug, Clone)]
struct Table {
    /// Each axis, and whether it is the load.
    axes: Vec<(Vec<f64>, bool)>,
    values: Vec<f64>,
}

fn numbers(text: &str) -> Vec<f64> {
    let parts = text.split(|c: char| c.is_whitespace() || ",\"\\".contains(c));
    parts.filter_map(|word| word.parse().ok()).collect()
}

impl Table {
    fn read(group: &Statement, library: &Statement) -> Option<Table> {
        let is_template =
            |s: &&Statement| s.name.ends_with("_template") && s.text() == group.text();
        let template = library.children.iter().find(is_template);
        let axis = |[index, variable]: [&'static str; 2]| {
            let points = numbers(group.get(index).or_else(|| template?.get(index))?);
            Some((points, template?.get(variable)?.contains("capacitance")))
        };
        let names = [["index_1", "variable_1"], ["index_2", "variable_2"]];
        let axes: Vec<_> = names.into_iter().map_while(axis).collect();
        let values = numbers(group.get("values")?);
        let size: usize = axes.iter().map(|axis| axis.0.len()).product();
        (size > 0 && size == values.len()).then_some(Table { axes, values })
    }

    /// Interpolates, and extrapolates from the nearest two points.
    fn at(&self, slew: f64, load: f64) -> f64 {
        fn along(axes: &[(Vec<f64>, bool)], values: &[f64], at: [f64; 2]) -> f64 {
            let [(points, is_load), inner @ ..] = axes else { return values[0] };
            let value = |i: usize| {
                along(
                    inner,
                    &values[i * values.len() / points.len()..][..values.len() / points.len()],
                    at,
                )
            };
            if points.len() == 1 {
                return value(0);
            }
            let x = at[usize::from(*is_load)];
            let i = points.partition_point(|&point| point < x).clamp(1, points.len() - 1) - 1;
            let low = value(i);
            low + (value(i + 1) - low) * (x - points[i]) / (points[i + 1] - points[i])
        }
        along(&self.axes, &self.values, [slew, load])
    }
}

/// A weighted sum of tables.
#[derive(Debug, Clone, Default)]
pub struct Blend(Vec<(f64, Table)>);

impl Blend {
    pub fn at(&self, slew: f64, load: f64) -> f64 {
        self.0.iter().map(|(weight, table)| weight * table.at(slew, load)).sum()
    }

    /// The rising and falling tables of some groups, each direction being half of all changes.
    fn of(groups: &[(f64, &Statement)], names: [&'static str; 2], library: &Statement) -> Blend {
        let mut tables = Vec::new();
        for &(weight, group) in groups {
            for name in names {
                let table = group.all(name).chain(group.all("power")).next();
                tables
                    .extend(table.and_then(|t| Table::read(t, library)).map(|t| (weight / 2.0, t)));
            }
        }
        Blend(tables)
    }
}

/// What goes with one input of a cell.
#[derive(Debug, Clone, Default)]
pub struct Pin {
    pub capacitance: f64,
    /// The energy inside the cell when this input changes, and the output does not.
    pub passive: Blend,
    /// The energy inside the cell when this input changes the output.
    pub active: Blend,
    /// The output's delay and transition time then.
    pub delay: Blend,
    pub slew: Blend,
    /// Whether it can change the output at all: a flip-flop's data input cannot.
    pub drives: bool,
}

/// The states that a cell's pins can be in, each as the pins' values.
type States<'a> = [Vec<(&'a str, bool)>];

/// The share of a cell's states in which a group's `when` holds; `None` if it has no condition.
fn share(group: &Statement, states: &States) -> Option<f64> {
    let when = group.get("when")?;
    let holds = |state: &&Vec<(&str, bool)>| {
        evaluate(when, &|name| Some(state.iter().find(|pin| pin.0 == name)?.1)) == Some(true)
    };
    Some(states.iter().filter(holds).count() as f64 / states.len() as f64)
}

/// The groups that draw on the supply, each with its share of states. Some libraries list the same
/// energy again for the ground pin, and add a group without a condition as a default.
fn weighted<'a>(
    groups: impl Iterator<Item = &'a Statement<'a>>,
    cell: &Statement,
    states: &States,
) -> Vec<(f64, &'a Statement<'a>)> {
    let is_ground = |name: &str| {
        cell.all("pg_pin").any(|pin| {
            pin.text() == name && pin.get("pg_type").is_some_and(|t| t.contains("ground"))
        })
    };
    let supplied = groups.filter(|group| !group.get("related_pg_pin").is_some_and(is_ground));
    let shares: Vec<_> = supplied.map(|group| (share(group, states), group)).collect();
    let default = if shares.iter().any(|row| row.0.is_some()) { None } else { Some(1.0) };
    shares.into_iter().filter_map(|(share, group)| Some((share.or(default)?, group))).collect()
}

/// The weights, scaled to a sum of 1.
fn averaged<T>(mut groups: Vec<(f64, T)>) -> Vec<(f64, T)> {
    let sum = groups.iter().map(|group| group.0).sum::<f64>().max(f64::MIN_POSITIVE);
    groups.iter_mut().for_each(|group| group.0 /= sum);
    groups
}

/// A cell's leakage, and its inputs in order. The inputs in `ties` never change.
pub fn read(
    cell: &Statement,
    inputs: &[&Statement],
    output: &Statement,
    ties: &[(String, bool)],
    library: &Statement,
) -> (f64, Vec<Pin>) {
    const ENERGY: [&str; 2] = ["rise_power", "fall_power"];
    let outputs = cell.all("pin").filter(|pin| pin.get("direction") == Some("output"));
    let names: Vec<&str> =
        inputs.iter().copied().chain(outputs.take(2)).map(|pin| pin.text()).collect();
    let state = |bits: usize| -> Vec<(&str, bool)> {
        names.iter().enumerate().map(|(at, name)| (*name, bits >> at & 1 == 1)).collect()
    };
    let mut states: Vec<_> = (0..1 << names.len()).map(state).collect();
    states.retain(|state| ties.iter().all(|(pin, high)| state.contains(&(pin, *high))));
    let number =
        |group: &Statement, name| group.get(name).and_then(|text| text.parse::<f64>().ok());
    let pin = |input: &&Statement| {
        let related = |group: &&Statement| {
            group
                .get("related_pin")
                .is_some_and(|pins| pins.split(' ').any(|pin| pin == input.text()))
        };
        let arcs = |name| averaged(weighted(output.all(name).filter(related), cell, &states));
        let timing = arcs("timing");
        let passive = weighted(input.all("internal_power"), cell, &states);
        // A latch of a ring is closed nearly always, and not in half of all states.
        let passive = if cell.get("latch").is_some() { averaged(passive) } else { passive };
        Pin {
            capacitance: number(input, "capacitance").unwrap_or(0.0),
            passive: Blend::of(&passive, ENERGY, library),
            active: Blend::of(&arcs("internal_power"), ENERGY, library),
            delay: Blend::of(&timing, ["cell_rise", "cell_fall"], library),
            slew: Blend::of(&timing, ["rise_transition", "fall_transition"], library),
            drives: !timing.is_empty(),
        }
    };
    let leaks = averaged(weighted(cell.all("leakage_power"), cell, &states));
    let by_state =
        || leaks.iter().map(|(weight, group)| weight * number(group, "value").unwrap_or(0.0)).sum();
    (number(cell, "cell_leakage_power").unwrap_or_else(by_state), inputs.iter().map(pin).collect())
}
