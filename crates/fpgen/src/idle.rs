//! Tells the user of each option that a command takes, and cannot honour as it was called.
//!
//! Such an option is no error, so that one line of code options can serve every command.

use clap::{ArgMatches, parser::ValueSource};

/// Options of one command that are idle for one reason. All are named as clap knows them.
struct Rule {
    command: &'static str,
    options: &'static [&'static str],
    /// The rule holds only if all of these are given,
    with: &'static [&'static str],
    /// and none of these.
    without: &'static [&'static str],
    reason: &'static str,
}

const FLOATS: &str = "--float decodes in floating point";

const RULES: [Rule; 8] = [
    Rule {
        command: "encode",
        options: &[
            "list",
            "retries",
            "channel_bits",
            "internal_bits",
            "input_scale",
            "target",
            "part",
        ],
        with: &[],
        without: &[],
        reason: "it is for a decoder, and never changes the code",
    },
    Rule {
        command: "program",
        options: &["target", "part"],
        with: &[],
        without: &[],
        reason: "it is for an unrolled decoder",
    },
    // Retries take their step from the fixed-point arithmetic, even in floating point.
    Rule {
        command: "decode",
        options: &["internal_bits", "input_scale", "target", "part"],
        with: &["float"],
        without: &["retries"],
        reason: FLOATS,
    },
    Rule {
        command: "decode",
        options: &["channel_bits"],
        with: &["float"],
        without: &["retries"],
        reason: "--float uses it only to read the words of a memory file",
    },
    Rule {
        command: "bler",
        options: &["channel_bits", "internal_bits", "input_scale", "target", "part"],
        with: &["float"],
        without: &["retries"],
        reason: FLOATS,
    },
    Rule {
        command: "bler",
        options: &["errors", "frames", "threads", "simd", "seed"],
        with: &["predict"],
        without: &[],
        reason: "--predict simulates nothing",
    },
    Rule {
        command: "bler",
        options: &["ber", "esn0"],
        with: &[],
        without: &["plot"],
        reason: "it is for --plot; the results always have both",
    },
    Rule {
        command: "bler",
        options: &["label"],
        with: &[],
        without: &["plot", "json"],
        reason: "it is for --plot or --json",
    },
];

/// Whether `--design-bler` is idle. It is if the code is given and no arithmetic is used.
fn is_design_bler_idle(command: &str, is_given: impl Fn(&&str) -> bool) -> bool {
    let lacks_arithmetic = match command {
        "encode" => true,
        "decode" | "bler" => is_given(&"float") && !is_given(&"retries"),
        _ => false,
    };
    lacks_arithmetic
        && is_given(&"design_bler")
        && ["nr", "layout", "frozen_file"].iter().any(is_given)
}

/// The warnings for a whole command line.
pub fn remarks(line: &ArgMatches) -> Vec<String> {
    let Some((command, given)) = line.subcommand() else { return Vec::new() };
    let is_given = |option: &&str| given.value_source(option) == Some(ValueSource::CommandLine);
    let mut remarks = Vec::new();
    for rule in RULES.iter().filter(|rule| rule.command == command) {
        if !rule.with.iter().all(is_given) || rule.without.iter().any(is_given) {
            continue;
        }
        for option in rule.options.iter().copied().filter(is_given) {
            let flag = format!("--{}", option.replace('_', "-"));
            remarks.push(api::internal::idle_remark(&flag, rule.reason));
        }
    }
    if is_design_bler_idle(command, is_given) {
        let reason = "this code is given, so it would change only the fixed-point arithmetic";
        remarks.push(api::internal::idle_remark("--design-bler", reason));
    }
    remarks
}
