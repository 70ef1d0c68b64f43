//! The timing constraints of a design's tops.

use askama::Template;
use design::{Architecture, internal::DesignRecord};

#[derive(Template)]
#[template(path = "core.sdc")]
struct Sdc<'a> {
    module: &'a str,
    clock: &'a str,
    inputs: &'a str,
    period_ps: u32,
    period_ns: f64,
}

#[derive(Template)]
#[template(path = "core_ooc.xdc")]
struct Xdc<'a> {
    module: &'a str,
    clock: &'a str,
    inputs: &'a str,
}

#[derive(Template)]
#[template(path = "streams.lpf")]
struct Lpf<'a> {
    module: &'a str,
}

/// The LPF of a design's top that has AXI4-Stream ports, with its path.
pub fn lpf(module: &str) -> askama::Result<(String, String)> {
    Ok((format!("constraints/{module}.lpf"), Lpf { module }.render()?))
}

/// The inputs of every top that has AXI4-Stream ports, besides its clock and its reset.
const STREAM_INPUTS: &str = "s_axis_tdata* s_axis_tkeep* s_axis_tvalid s_axis_tlast m_axis_tready";

/// What the constraints need to know of a top.
struct Top {
    /// What its name adds to the design's.
    suffix: &'static str,
    clock: &'static str,
    /// Patterns for all its other inputs.
    inputs: String,
}

impl Top {
    fn plain(suffix: &'static str, inputs: &str) -> Top {
        Top { suffix, clock: "clk", inputs: format!("rst_n {inputs}") }
    }

    fn streamed(suffix: &'static str, more_inputs: &[&str]) -> Top {
        let inputs = [&["aresetn"], more_inputs, &[STREAM_INPUTS]].concat().join(" ");
        Top { suffix, clock: "aclk", inputs }
    }
}

fn tops(design: &DesignRecord) -> Vec<Top> {
    let encoder = Top::plain("_encoder", "in_valid in_bits*");
    match design.architecture {
        Architecture::Unrolled(_) if design.retries.is_some() => vec![
            Top::plain("", "in_valid in_tag* in_llr* give_up"),
            encoder,
            Top::streamed("_axis", &["s_axis_tid*", "give_up"]),
        ],
        Architecture::Unrolled(_) => {
            vec![Top::plain("", "in_valid in_llr*"), encoder, Top::streamed("_axis", &[])]
        }
        Architecture::Recursive(_) => {
            vec![Top::plain("", "cfg_* in_valid in_llr*"), Top::streamed("_axis", &["cfg_*"])]
        }
        Architecture::Nr(_) => {
            let control = ["s_axis_ctrl_tdata*", "s_axis_ctrl_tvalid"];
            vec![Top::streamed("", &control), Top::streamed("_encoder", &control)]
        }
    }
}

/// An SDC and an XDC for each top, with their paths.
pub fn constraints(design: &DesignRecord, period_ps: u32) -> askama::Result<Vec<(String, String)>> {
    let period_ns = f64::from(period_ps) / 1e3;
    let mut files = Vec::new();
    for Top { suffix, clock, inputs } in &tops(design) {
        let module = &format!("{}{suffix}", design.top);
        let sdc = Sdc { module, clock, inputs, period_ps, period_ns };
        files.push((format!("constraints/{module}.sdc"), sdc.render()?));
        files.push((
            format!("constraints/{module}_ooc.xdc"),
            Xdc { module, clock, inputs }.render()?,
        ));
    }
    Ok(files)
}
