//! Draws the manual's timing diagrams into a directory: `make diagrams`.

use anyhow::{Context, Result};
use codegen::{Diagram, timing_svg};

fn main() -> Result<()> {
    let directory = std::env::args().nth(1).context("usage: diagrams DIR")?;
    for (name, diagrams) in [
        ("unrolled", vec![Diagram::unrolled(4, 1, true)]),
        ("recursive", vec![Diagram::recursive(), Diagram::listed()]),
        ("stream", vec![Diagram::stream(true)]),
        ("nr", vec![Diagram::nr()]),
    ] {
        std::fs::write(format!("{directory}/timing-{name}.svg"), timing_svg(&diagrams)?)?;
    }
    Ok(())
}
