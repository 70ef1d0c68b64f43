//! The `fpgen` command: parse, call, print. It is a library so that the Python package can hold it
//! too.

mod commands;
mod idle;
mod output;
mod signals;
mod table;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use commands::{
    construct, error_rates, exploration, frames, generate, merge, plot, program, sim, synthesis,
};
use std::ffi::OsString;
use std::io::Write;

/// Generates verified, synthesizable Verilog for fast polar-code decoders.
#[derive(Parser)]
#[command(name = "fpgen", bin_name = "fpgen", version, max_term_width = 100, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  fpgen explore --k 896 --n 1024 --ebn0 5.6 --bler 1e-3 --min-gbps 1000
                                                the designs that meet a link's needs
  fpgen unroll --n 1024 --k 896 -o rtl_out      a decoder that takes a frame every clock
  fpgen sim rtl_out                             check it against the model
  fpgen synth rtl_out                           its area, clock and power
  fpgen recursive -o flexible                   a small decoder for any code
  fpgen nr -o nr8                               a 5G NR decoder and encoder
  fpgen bler --n 1024 --k 896 --ebn0 4:6:0.5    error rates

Exit status: 0 done, 1 failed, 2 bad usage.";

#[derive(Subcommand)]
enum Command {
    /// Find the designs that meet a link's needs
    Explore(exploration::Explore),
    /// Write an unrolled decoder for one code, which takes a frame every clock
    Unroll(generate::Unroll),
    /// Write a small decoder that is programmed for any code at run time
    Recursive(generate::Recursive),
    /// Write a 5G NR decoder and encoder for every channel and size
    Nr(generate::Nr),
    /// Print a recursive decoder's configuration for a code
    Program(program::Program),
    /// Show a code and its pruned tree
    Construct(construct::Construct),
    /// Encode messages
    Encode(frames::Encode),
    /// Decode LLRs, exactly as the hardware does or in floating point
    Decode(frames::Decode),
    /// Simulate error rates
    Bler(error_rates::Bler),
    /// Add up the results of `bler --shard`
    Merge(merge::Merge),
    /// Plot the results of `bler --json` together
    Plot(plot::Plot),
    /// Check a design's Verilog against the model
    Sim(sim::Sim),
    /// Synthesize a design, and report its area, clock, throughput and power
    Synth(synthesis::Synth),
    /// Print a shell's completion script
    #[command(
        after_help = "Example:\n  fpgen completions bash > ~/.local/share/bash-completion/completions/fpgen"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn dispatch(command: Command, line: &str) -> anyhow::Result<()> {
    signals::watch()?;
    match command {
        Command::Explore(command) => command.run(),
        Command::Unroll(command) => command.run(line),
        Command::Recursive(command) => command.run(line),
        Command::Nr(command) => command.run(line),
        Command::Program(command) => command.run(),
        Command::Construct(command) => command.run(),
        Command::Encode(command) => command.run(),
        Command::Decode(command) => command.run(),
        Command::Bler(command) => command.run(),
        Command::Merge(command) => command.run(),
        Command::Plot(command) => command.run(),
        Command::Sim(command) => command.run(),
        Command::Synth(command) => command.run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "fpgen", &mut script);
            Ok(std::io::stdout().write_all(&script)?)
        }
    }
}

/// Runs a command line, whose first word is the program's name, and returns the exit status. It
/// takes over the process's signals.
pub fn run(arguments: &[OsString]) -> u8 {
    let line = Cli::command().get_matches_from(arguments);
    let command = Cli::from_arg_matches(&line).unwrap_or_else(|error| error.exit()).command;
    idle::remarks(&line).iter().for_each(|text| output::note(text));
    let Err(error) = dispatch(command, &generate::quoted(arguments)) else { return 0 };
    let error = api::Error::from(error);
    if error.is_broken_pipe() {
        return 0;
    }
    output::note(&format!("error: {error}"));
    if error.is_refusal() { 2 } else { 1 }
}
