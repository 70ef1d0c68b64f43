//! A flat netlist of library cells, read from Yosys's BLIF.

use crate::library::Library;
use anyhow::{Context, Result, bail};
use std::collections::{BTreeMap, HashMap};

/// A net. The first two are the constants 0 and 1.
pub type Net = u32;

pub struct Gate {
    /// The index of its cell in the library.
    pub cell: usize,
    pub inputs: Vec<Net>,
    pub output: Net,
    /// The index of the module that it came from.
    pub module: usize,
    /// Its name in the RTL, which only flip-flops have.
    pub name: Option<String>,
}

#[derive(Default)]
pub struct Netlist {
    pub gates: Vec<Gate>,
    /// The nets of each port's bits, lowest first.
    pub inputs: BTreeMap<String, Vec<Net>>,
    pub outputs: BTreeMap<String, Vec<Net>>,
    pub modules: Vec<String>,
    /// While reading: the net that each is connected to.
    merged: Vec<Net>,
}

type Models<'a> = Vec<(&'a str, Vec<&'a str>)>;

impl Netlist {
    pub fn from_blif(blif: &str, top: &str, library: &Library) -> Result<Netlist> {
        let mut models: Models = Vec::new();
        for line in blif.lines() {
            match (line.strip_prefix(".model "), models.last_mut()) {
                (Some(name), _) => models.push((name, Vec::new())),
                (None, Some((_, lines))) => lines.push(line),
                (None, None) => {}
            }
        }
        let cells = library
            .cells
            .iter()
            .enumerate()
            .map(|(index, cell)| (cell.name.as_str(), index))
            .collect();
        let modules = models.iter().map(|model| model.0.to_string()).collect();
        let mut netlist = Netlist { modules, merged: vec![0, 1], ..Netlist::default() };
        let root =
            models.iter().position(|model| model.0 == top).context("the netlist has no top")?;
        let nets = netlist.expand(&models, (root, ""), HashMap::new(), &cells, library)?;
        for (keyword, words) in models[root].1.iter().filter_map(|line| line.split_once(' ')) {
            for word in words.split(' ').filter(|_| keyword == ".inputs" || keyword == ".outputs") {
                let net = netlist.root(nets[word]);
                let ports =
                    if keyword == ".inputs" { &mut netlist.inputs } else { &mut netlist.outputs };
                ports.entry(word.split('[').next().unwrap_or(word).into()).or_default().push(net);
            }
        }
        let mut gates = std::mem::take(&mut netlist.gates);
        for net in
            gates.iter_mut().flat_map(|gate| gate.inputs.iter_mut().chain([&mut gate.output]))
        {
            *net = netlist.root(*net);
        }
        netlist.gates = gates;
        netlist.sweep();
        Ok(netlist)
    }

    /// How many nets there are.
    pub fn nets(&self) -> usize {
        self.merged.len()
    }

    fn root(&self, mut net: Net) -> Net {
        while self.merged[net as usize] != net {
            net = self.merged[net as usize];
        }
        net
    }

    /// Adds one instance of a module, whose ports are bound in `nets`.
    fn expand<'a>(
        &mut self,
        models: &Models<'a>,
        (module, path): (usize, &str),
        mut nets: HashMap<&'a str, Net>,
        cells: &HashMap<&str, usize>,
        library: &Library,
    ) -> Result<HashMap<&'a str, Net>> {
        nets.extend([("$false", 0), ("$undef", 0), ("$true", 1)]);
        let lines = &models[module].1;
        for (index, line) in lines.iter().enumerate() {
            let own = lines.get(index + 1).and_then(|next| next.strip_prefix(".cname "));
            let name = own
                .filter(|name| !name.starts_with('$'))
                .map(|name| format!("{path}{}", name.split('$').next().unwrap_or(name)));
            let mut net = |name: &'a str| {
                *nets.entry(name).or_insert_with(|| {
                    self.merged.push(self.merged.len() as Net);
                    self.merged.len() as Net - 1
                })
            };
            match line.split(' ').collect::<Vec<_>>()[..] {
                [".inputs" | ".outputs", ref ports @ ..] => {
                    ports.iter().for_each(|port| _ = net(port))
                }
                [".conn", from, to] => {
                    let ends = [net(from), net(to)].map(|net| self.root(net));
                    self.merged[ends[0].max(ends[1]) as usize] = ends[0].min(ends[1]);
                }
                [".subckt", kind, ref pins @ ..] => {
                    let pins: HashMap<_, _> = pins
                        .iter()
                        .filter_map(|pin| pin.split_once('='))
                        .map(|(pin, name)| (pin, net(name)))
                        .collect();
                    if let Some(&cell) = cells.get(kind) {
                        let pin = |name: &String| {
                            pins.get(name.as_str())
                                .copied()
                                .with_context(|| format!("{kind} has {name} open"))
                        };
                        let inputs =
                            library.cells[cell].inputs.iter().map(pin).collect::<Result<_>>()?;
                        self.gates.push(Gate {
                            cell,
                            inputs,
                            output: pin(&library.cells[cell].output)?,
                            module,
                            name,
                        });
                    } else {
                        let child = models.iter().position(|model| model.0 == kind);
                        self.expand(
                            models,
                            (
                                child.with_context(|| {
                                    format!("{kind} was not mapped to the library")
                                })?,
                                &name.map_or(path.into(), |name| name + "."),
                            ),
                            pins,
                            cells,
                            library,
                        )?;
                    }
                }
                [".names" | ".latch", ..] => {
                    bail!("part of the design was not mapped to the library: {line}")
                }
                _ => {}
            }
        }
        Ok(nets)
    }

    /// The gate that drives each net.
    pub fn drivers(&self) -> Vec<Option<usize>> {
        let mut drivers = vec![None; self.nets()];
        self.gates
            .iter()
            .enumerate()
            .for_each(|(index, gate)| drivers[gate.output as usize] = Some(index));
        drivers
    }

    /// Removes the gates that no output depends on, which mapping block by block leaves behind.
    fn sweep(&mut self) {
        let drivers = self.drivers();
        let mut needed = vec![false; self.nets()];
        let mut stack: Vec<Net> = self.outputs.values().flatten().copied().collect();
        while let Some(net) = stack.pop() {
            if !std::mem::replace(&mut needed[net as usize], true) {
                stack.extend(
                    drivers[net as usize].iter().flat_map(|&gate| &self.gates[gate].inputs),
                );
            }
        }
        self.gates.retain(|gate| needed[gate.output as usize]);
    }

    /// Structural Verilog of a module `netlist`, whose gate i is `g<i>`.
    pub fn to_verilog(&self, library: &Library) -> String {
        let mut names: Vec<String> = (0..self.nets()).map(|net| format!("n{net}")).collect();
        names.splice(..2, ["1'b0".into(), "1'b1".into()]);
        let ports: Vec<&str> =
            self.inputs.keys().chain(self.outputs.keys()).map(String::as_str).collect();
        let mut text = format!("module netlist ({});\n", ports.join(", "));
        let mut aliases = String::new();
        let mut is_port: Vec<bool> = (0..names.len()).map(|net| net < 2).collect();
        for (direction, ports) in [("input", &self.inputs), ("output", &self.outputs)] {
            for (port, nets) in ports {
                text += &format!(
                    "{direction} {}{port};\n",
                    if nets.len() > 1 { format!("[{}:0] ", nets.len() - 1) } else { String::new() }
                );
                for (bit, &net) in nets.iter().enumerate() {
                    if std::mem::replace(&mut is_port[net as usize], true) {
                        aliases += &format!(
                            "assign {} = {};\n",
                            bit_name(port, bit, nets),
                            names[net as usize]
                        );
                    } else {
                        names[net as usize] = bit_name(port, bit, nets);
                    }
                }
            }
        }
        for gate in self.gates.iter().filter(|gate| !is_port[gate.output as usize]) {
            text += &format!("wire n{};\n", gate.output);
        }
        for (index, gate) in self.gates.iter().enumerate() {
            let cell = &library.cells[gate.cell];
            let pins = cell.inputs.iter().zip(&gate.inputs).chain([(&cell.output, &gate.output)]);
            let pins: Vec<String> =
                pins.map(|(pin, &net)| format!(".{pin}({})", names[net as usize])).collect();
            text += &format!("{} g{index} ({});\n", cell.name, pins.join(", "));
        }
        text + &aliases + "endmodule\n"
    }
}

/// A port's bit, as Verilog names it.
fn bit_name(port: &str, bit: usize, nets: &[Net]) -> String {
    if nets.len() > 1 { format!("{port}[{bit}]") } else { port.into() }
}
