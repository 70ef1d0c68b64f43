//! `fpgen unroll`, `fpgen recursive` and `fpgen nr`.

use super::construct::summary;
use crate::code_options::{CodeOptions, variants};
use crate::output::print;
use anyhow::Result;
use codegen::unrolled::{self, DelayLines, Options};
use codegen::{Architecture, Naming, Package, recursive};
use design::Engine;
use polar::NodeSet;
use polar::nr::{Channel, Size};
use std::path::PathBuf;

#[derive(clap::Args)]
struct Destination {
    /// The directory to write. An earlier design in it is replaced; your own files stay
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// The core's module, and the prefix of all others
    #[arg(long, value_name = "TOP", default_value = "polar_decoder")]
    name: String,
    /// LLRs a beat of the AXI4-Stream input [default: 16; for nr, 4]
    #[arg(long, value_name = "COUNT")]
    axis_llrs: Option<usize>,
}

impl Destination {
    /// The command is quoted without its directory, so that the output is the same anywhere.
    fn naming(&self) -> Result<Naming> {
        codegen::check_name(&self.name)?;
        let mut words = vec!["fpgen".to_string()];
        let mut arguments =
            std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
        while let Some(word) = arguments.next() {
            if word == "-o" || word == "--output" {
                arguments.next();
            } else if !word.starts_with("-o") && !word.starts_with("--output=") {
                words.push(testbench::shell_word(&word));
            }
        }
        Ok(Naming { top: self.name.clone(), command: words.join(" ") })
    }

    fn write(&self, package: &Package, summary: &str) -> Result<()> {
        package.write(&self.output)?;
        let directory = testbench::shell_word(&self.output.to_string_lossy());
        print(&format!(
            "{summary}wrote   {directory}: start at DATASHEET.md, and check it with: fpgen sim {directory}\n"
        ))
    }
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  fpgen unroll --n 1024 --k 896 -o rtl_out
  fpgen unroll --n 256 --k 192 --interval 4 --name mini -o mini
  fpgen unroll --preset paper -o baseline")]
pub struct Unroll {
    #[command(flatten)]
    destination: Destination,
    /// The most cycles of latency; more buy a faster clock [default: enough for 1.2 GHz on ASAP7]
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    latency: Option<usize>,
    /// The fewest cycles between frames; delay lines shrink with it
    #[arg(long, value_name = "I", default_value_t = 1)]
    interval: usize,
    /// What long delay lines are made of; ram is for FPGAs without shift-register LUTs, and ring saves energy in ASICs
    #[arg(long, value_name = "KIND", default_value = "shift", value_parser = variants::<DelayLines>())]
    delay_lines: DelayLines,
    /// Leave an idea out, to see what it is worth; may be repeated
    #[arg(long, value_name = "IDEA", value_parser = ["borrowing", "speculation"])]
    without: Vec<String>,
    #[command(flatten)]
    code: CodeOptions,
}

impl Unroll {
    pub fn run(self) -> Result<()> {
        let naming = self.destination.naming()?;
        let chosen = self.code.choose()?;
        let base =
            if self.code.is_paper() { Options::paper(&chosen.code) } else { Options::default() };
        let options = Options {
            latency: self.latency,
            interval: self.interval,
            hold: base.hold,
            delay_lines: self.delay_lines,
            axis_llrs: self.destination.axis_llrs,
        };
        options.check(chosen.code.e())?;
        let arithmetic = chosen.arithmetic()?;
        let mut ideas = unrolled::Ideas::default();
        [ideas.borrowing, ideas.speculation] =
            ["borrowing", "speculation"].map(|idea| !self.without.iter().any(|word| word == idea));
        let package = unrolled::generate_with(&chosen.code, &arithmetic, &options, ideas, &naming)?;
        let mut text = summary(&chosen, &arithmetic);
        if let Architecture::Unrolled(record) = &package.design.architecture {
            text += &format!(
                "timing  latency {}, interval {}, {} register bits, about {} ps a cycle on ASAP7\n\
                 area    about {} µm² on ASAP7\n",
                record.latency,
                record.interval,
                record.register_bits,
                record.estimated_period_ps,
                record.estimated_area_um2.unwrap_or(0)
            );
        }
        self.destination.write(&package, &text)
    }
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  fpgen recursive -o flexible
  fpgen recursive --n-max 256 --lanes 16 -o tiny
  fpgen recursive --list 4 -o listed")]
pub struct Recursive {
    #[command(flatten)]
    destination: Destination,
    /// The longest mother code: a power of two from 32 to 4096
    #[arg(long, value_name = "N", default_value_t = 1024)]
    n_max: usize,
    /// PEs in the array: a power of two from 16 up [default: half of --n-max; with a list 16 or 32 a path]
    #[arg(long, value_name = "P")]
    lanes: Option<usize>,
    /// Build it on the list engine, which suits FPGAs and checks a CRC, with 1, 2, 4 or 8 paths
    #[arg(long, value_name = "L", allow_negative_numbers = true)]
    list: Option<usize>,
    /// The paper's ten node types, or those and the soft ones
    #[arg(long, value_name = "SET", default_value = "paper", value_parser = variants::<NodeSet>())]
    nodes: NodeSet,
    /// Width of a channel LLR, 3 to 8
    #[arg(long, value_name = "Q", default_value_t = 5)]
    channel_bits: u32,
    /// Width of every internal LLR, from the channel's to 8 [default: the channel's; with a list at least 7]
    #[arg(long, value_name = "Q")]
    internal_bits: Option<u32>,
    /// Changes nothing: a program says whether its code is systematic
    #[arg(long, hide = true)]
    systematic: bool,
}

impl Recursive {
    pub fn run(self) -> Result<()> {
        let Recursive { n_max, nodes, channel_bits, .. } = self;
        // One path on more lanes than the list engine has is the wide core.
        let paths = self.list.filter(|&paths| paths != 1 || self.lanes <= Some(Engine::MOST_LANES));
        let (lanes, internal_bits) = match paths {
            Some(paths) => {
                (Engine::default_lanes(n_max, paths), channel_bits.max(Engine::INTERNAL_BITS))
            }
            None => (n_max / 2, channel_bits),
        };
        let (lanes, internal_bits) =
            (self.lanes.unwrap_or(lanes), self.internal_bits.unwrap_or(internal_bits));
        let core = recursive::Core { n_max, lanes, channel_bits, internal_bits, nodes };
        let (llrs, naming) = (self.destination.axis_llrs, self.destination.naming()?);
        let (package, program, about) = match paths.map(|paths| Engine { core, paths }) {
            Some(engine) => (
                recursive::generate_list(&engine, llrs, &naming)?,
                engine.reference_program()?,
                "about ",
            ),
            None => (recursive::generate(&core, llrs, &naming)?, core.reference_program()?, ""),
        };
        let text = format!(
            "codes   any with N from 32 to {n_max}, on {lanes} lanes; `fpgen program` prints the configuration\n\
             timing  {about}{} cycles a frame for ({n_max},{})\n",
            program.cycles,
            program.code.k()
        );
        self.destination.write(&package, &text)
    }
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  fpgen nr -o nr8
  fpgen nr --list 1 --name small -o nr1")]
pub struct Nr {
    #[command(flatten)]
    destination: Destination,
    /// Paths that the decoder follows: 1, 2, 4 or 8
    #[arg(long, value_name = "L", default_value_t = 8, allow_negative_numbers = true)]
    list: usize,
    /// PEs a path: 16, 32 or 64 [default: 16, or 32 for lists of 1 and 2]
    #[arg(long, value_name = "P")]
    lanes: Option<usize>,
}

impl Nr {
    pub fn run(self) -> Result<()> {
        let engine = Engine::nr(self.list, self.lanes);
        let package = codegen::nr::generate(
            &engine,
            self.destination.axis_llrs,
            &self.destination.naming()?,
        )?;
        let cycles = |size: Size| -> Result<usize> {
            Ok(engine.walk_cycles(&polar::serial::split(&size.code()?)))
        };
        let (uci, dci) = (codegen::nr::reference_size(), Size::new(Channel::Dci, 40, 432, 0)?);
        let text = format!(
            "codes   PBCH, DCI and UCI of every size, with a list of {} on {} lanes\n\
             timing  about {} cycles a frame for UCI of {} bits in {}, and {} for DCI of {} in {}\n",
            engine.paths,
            engine.core.lanes,
            cycles(uci)?,
            uci.a(),
            uci.e(),
            cycles(dci)?,
            dci.a(),
            dci.e()
        );
        self.destination.write(&package, &text)
    }
}
