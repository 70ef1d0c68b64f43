//! The comments that head an unrolled decoder and its encoder.

use design::internal::UnrollOptions;
use polar::{Arithmetic, Code, Retries};

/// What a decoder is, in a phrase.
pub fn summary(code: &Code, paths: usize, retries: Option<&Retries>) -> String {
    let list = (paths > 1).then(|| format!("a list of {paths}"));
    let has = Vec::from_iter(
        list.into_iter().chain(retries.map(|own| format!("up to {} retries", own.count()))),
    );
    let has = if has.is_empty() { String::new() } else { format!(" with {}", has.join(" and ")) };
    let crc = code.crc().map(|crc| format!(" and the CRC {crc}")).unwrap_or_default();
    let chain = code.chain().map(|chain| format!(", as 5G NR sends {}", chain.size().channel()));
    format!(
        "An unrolled decoder{has} for a ({},{}) polar code{crc}{}",
        code.e(),
        code.k(),
        chain.unwrap_or_default()
    )
}

/// How to read the names in a decoder.
fn names(arithmetic: &Arithmetic, options: &UnrollOptions, top: &str) -> Vec<String> {
    let mut lines = vec![
        "A name ends in the size and first position of its subtree: llr_* goes in, x_* comes out."
            .into(),
        "A name with _s and a number is that signal, delayed to that stage.".into(),
    ];
    if arithmetic.has_levels() {
        let form = if options.target.is_fpga() { "packed" } else { "unary" };
        lines.extend([
            format!("The buses of LLRs are {form}: see {top}_{form}_compare. Lists read from right to left."),
            "With _for_ and a size, a signal is made again for the g of that branch.".into(),
        ]);
    }
    if arithmetic.paths() > 1 {
        lines.push(
            "With _p and a number, it belongs to that path. Each leaf is a fork, after which the \
             paths have new numbers, cheapest first. from_fork_A_to_B points to their ancestors \
             after fork B."
                .into(),
        );
    } else if arithmetic.has_levels() {
        lines.push(
            "With _if and a number, it assumes that a repetition node will decide on those bits."
                .into(),
        );
    }
    lines
}

pub fn decoder(
    code: &Code,
    arithmetic: &Arithmetic,
    options: &UnrollOptions,
    top: &str,
    latency: usize,
) -> Vec<String> {
    let paths = arithmetic.paths();
    let q = arithmetic.channel_bits();
    let modules = code.tree().counts().modules;
    let each = if paths > 1 { " a path" } else { "" };
    let lines = vec![
        format!("{}, with {modules} node modules{each}.", summary(code, paths, None)),
        String::new(),
        format!("A frame sampled at edge t is sampled from out_bits at edge t + {latency}."),
        match options.interval {
            1 => "A frame may come in every cycle.".into(),
            interval => format!("Frames may come {interval} or more cycles apart."),
        },
        format!("LLR i is in_llr[i*{q} +: {q}], two's complement, and positive for bit 0."),
        format!("A noiseless symbol should map to +-{}.", arithmetic.scale()),
        String::new(),
    ];
    [lines, names(arithmetic, options, top)].concat()
}

pub fn encoder(top: &str, latency: usize) -> Vec<String> {
    vec![
        format!("The encoder for {top}. It takes a message every cycle, bit j at in_bits[j]."),
        format!("A message sampled at edge t is sampled from out_bits at edge t + {latency}."),
    ]
}
