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
    /// and any one of these, if there are some,
    with_one_of: &'static [&'static str],
    /// and none of these.
    without: &'static [&'static str],
    reason: &'static str,
}

const FLOATS: &str = "--float decodes in floating point";

/// `--design-bler` is idle if the code is given and no arithmetic is used.
const DESIGN_BLER: Rule = Rule {
    command: "encode",
    options: &["design_bler"],
    with: &[],
    with_one_of: &["nr", "layout", "frozen_file"],
    without: &[],
    reason: "this code is given, so it would change only the fixed-point arithmetic",
};

const RULES: [Rule; 11] = [
    Rule {
        command: "encode",
        options: &[
            "core",
            "list",
            "retries",
            "channel_bits",
            "internal_bits",
            "input_scale",
            "target",
            "part",
        ],
        with: &[],
        with_one_of: &[],
        without: &[],
        reason: "it is for a decoder, and never changes the code",
    },
    Rule {
        command: "program",
        options: &["target", "part"],
        with: &[],
        with_one_of: &[],
        without: &[],
        reason: "it is for an unrolled decoder",
    },
    // Retries take their step from the fixed-point arithmetic, even in floating point.
    Rule {
        command: "decode",
        options: &["internal_bits", "input_scale", "target", "part"],
        with: &["float"],
        with_one_of: &[],
        without: &["retries"],
        reason: FLOATS,
    },
    Rule {
        command: "decode",
        options: &["channel_bits"],
        with: &["float"],
        with_one_of: &[],
        without: &["retries"],
        reason: "--float uses it only to read the words of a memory file",
    },
    Rule {
        command: "bler",
        options: &["channel_bits", "internal_bits", "input_scale", "target", "part"],
        with: &["float"],
        with_one_of: &[],
        without: &["retries"],
        reason: FLOATS,
    },
    Rule {
        command: "bler",
        options: &["errors", "frames", "threads", "simd", "seed"],
        with: &["predict"],
        with_one_of: &[],
        without: &[],
        reason: "--predict simulates nothing",
    },
    Rule {
        command: "bler",
        options: &["ber", "esn0"],
        with: &[],
        with_one_of: &[],
        without: &["plot"],
        reason: "it is for --plot; the results always have both",
    },
    Rule {
        command: "bler",
        options: &["label"],
        with: &[],
        with_one_of: &[],
        without: &["plot", "json"],
        reason: "it is for --plot or --json",
    },
    DESIGN_BLER,
    Rule { command: "decode", with: &["float"], without: &["retries"], ..DESIGN_BLER },
    Rule { command: "bler", with: &["float"], without: &["retries"], ..DESIGN_BLER },
];

/// The warnings for a whole command line.
pub fn remarks(line: &ArgMatches) -> Vec<String> {
    let Some((command, given)) = line.subcommand() else { return Vec::new() };
    let is_given = |option: &&str| given.value_source(option) == Some(ValueSource::CommandLine);
    let mut remarks = Vec::new();
    for rule in RULES.iter().filter(|rule| rule.command == command) {
        let has_one = rule.with_one_of.is_empty() || rule.with_one_of.iter().any(is_given);
        if !has_one || !rule.with.iter().all(is_given) || rule.without.iter().any(is_given) {
            continue;
        }
        for option in rule.options.iter().copied().filter(is_given) {
            let flag = format!("--{}", option.replace('_', "-"));
            remarks.push(api::internal::idle_remark(&flag, rule.reason));
        }
    }
    remarks
}
