//! `fpgen explore`.

use crate::output::{note, print};
use anyhow::{Result, bail};
use api::Found;
use api::internal::{check_ending, save};
use indicatif::{ProgressBar, ProgressStyle};
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

/// Without a terminal, a line tells of the progress at most once in so many seconds.
const SECONDS_A_LINE: u64 = 5;

#[derive(clap::Args)]
#[command(
    after_help = "Lists the designs that meet the needs, and that no other beats in area, energy and latency. \
Error rates are simulated. The other figures are estimates, for ASAP7 or for an FPGA.

Examples:
  fpgen explore --k 896 --n 1024 --ebn0 5.6 --bler 1e-3 --min-gbps 1000
  fpgen explore --k 192 --n 256 --ebn0 5 --bler 1e-3 --part xc7z010
  fpgen explore --k 100 --e 150 --ebn0 4.5 --bler 1e-3 --max-latency 50 --plot designs.svg"
)]
#[group(skip)]
pub struct Explore {
    #[command(flatten)]
    needs: api::Explore,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Draw the designs into this SVG file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

fn table(designs: &[Found]) -> String {
    let is_fpga = designs.iter().any(|own| own.total_luts.is_some());
    let size = if is_fpga { "        LUTs flip-flops   tiles" } else { "         µm²" };
    let energy = if is_fpga { "" } else { "    pJ/bit" };
    let ber = if designs.iter().any(|own| own.ber.is_some()) { "       BER" } else { "" };
    let mut text = format!("{size}     MHz      Gb/s        ns{energy}      BLER{ber}\n");
    for (number, own) in (1..).zip(designs) {
        let Found { clock_mhz, coded_gbps, latency_ns, bler, .. } = own;
        let size = match (own.total_luts, own.flip_flops, own.block_ram_tiles) {
            (Some(luts), Some(bits), Some(tiles)) => format!("{luts:9} {bits:10} {tiles:7}"),
            _ => format!("{:9.0}", own.area_um2),
        };
        let energy = if is_fpga { String::new() } else { format!(" {:9.3}", own.pj_per_bit) };
        let mark = if own.bler_is_estimate { " (an estimate: too low to simulate)" } else { "" };
        let ber = own.ber.map(|ber| format!(" {ber:9.1e}")).unwrap_or_default();
        let passes = own.passes.map(|mean| format!(" ({mean} passes a frame)")).unwrap_or_default();
        text += &format!(
            "{number:2} {size} {clock_mhz:7.0} {coded_gbps:9.2} {latency_ns:9.2}{energy} {bler:9.1e}{ber}{mark}{passes}\n"
        );
    }
    text += "\n";
    for (number, own) in (1..).zip(designs) {
        text += &format!("{number:2}  fpgen {} -o DIR\n", own.argv.join(" "));
        if own.argv[0] == "recursive" {
            text += &format!("    fpgen program {} --hardware DIR\n", own.code_argv.join(" "));
        }
    }
    text
}

impl Explore {
    pub fn run(self) -> Result<()> {
        check_ending(self.plot.as_deref(), "svg")?;
        let style = ProgressStyle::with_template("{bar:30} {elapsed}, {msg}")?;
        let bar = ProgressBar::new(1000).with_style(style);
        let started = Instant::now();
        let last_turn = AtomicU64::new(0);
        let explored = self.needs.run(|done, what| {
            let turn = started.elapsed().as_secs() / SECONDS_A_LINE;
            if bar.is_hidden() && last_turn.fetch_max(turn, Ordering::Relaxed) < turn {
                note(&format!("{:.0}% done: {what}", 100.0 * done));
            }
            bar.set_position((1e3 * done) as u64);
            bar.set_message(what.to_string());
        });
        bar.finish_and_clear();
        let explored = explored?;
        if self.json {
            print(&explored.to_json()?)?;
        } else if explored.unmet.is_none() {
            print(&table(&explored.designs))?;
        } else if explored.nearest.is_some() {
            print(&format!("The nearest design:\n{}", table(explored.nearest.as_slice())))?;
        }
        if let Some(why) = explored.unmet {
            bail!(why);
        }
        if let Some(path) = &self.plot {
            save(path, &explored.svg()?)?;
        }
        Ok(())
    }
}
