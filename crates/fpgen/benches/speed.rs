//! The speed of the error-rate simulator and of the generator: `make bench`.
//!
//! Contenders take turns, and each figure is the median of its rounds.

use bler::internal::Run;
use bler::{InstructionSet, Limits, Model, Simulation};
use codegen::{Naming, internal::DesignFiles};
use polar::{Arithmetic, Code, NodeSet, Precision, Spec};
use std::time::Instant;

const ROUNDS: usize = 7;

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// Frames a second for the whole chain: message, encoder, channel, decoder and comparison.
fn rate(
    code: &Code,
    (model, set): (Model, InstructionSet),
    threads: usize,
    frames: u64,
) -> anyhow::Result<f64> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
    let simulation =
        Simulation { code, model, limits: Limits { errors: u64::MAX, frames }, seed: 1 };
    let ebn0_db = polar::operating_point(code);
    let run = || simulation.run(Run { set, ..Run::at(ebn0_db) }).tally.point.frames;
    Ok(frames as f64 / seconds(|| assert_eq!(pool.install(run), frames)))
}

/// The most memory that this process has held, where Linux tells.
fn peak_kib() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}

fn simulator(n: usize) -> anyhow::Result<()> {
    let code = Spec::new(n, n / 8 * 7).construct()?.code;
    let arithmetic = design::arithmetic(&code, &Precision::default())?;
    let cores = std::thread::available_parallelism()?.get();
    let frames = (1 << 25) / n as u64;
    let best = InstructionSet::best();
    let fixed = Model::Fixed(&arithmetic);
    let lanes = |set, threads| {
        (format!("lanes, {set}"), (fixed, set), threads, 16 * frames * threads as u64)
    };
    let mut contenders = vec![
        ("scalar, floating point".into(), (Model::Float, best), 1, frames),
        ("scalar, bit-exact".into(), (Model::Scalar(&arithmetic), best), 1, frames),
    ];
    contenders
        .extend(InstructionSet::available().map(|set| lanes(set, 1)).chain([lanes(best, cores)]));
    let mut rates = vec![Vec::new(); contenders.len()];
    for _ in 0..ROUNDS {
        for (rates, &(_, model, threads, frames)) in rates.iter_mut().zip(&contenders) {
            rates.push(rate(&code, model, threads, frames)?);
        }
    }
    let rates: Vec<f64> = rates.into_iter().map(median).collect();
    for ((name, _, threads, _), rate) in contenders.iter().zip(&rates) {
        let ns = 1e9 / rate / n as f64;
        let ratio = rate / rates[0].max(rates[1]);
        println!("| ({n},{}) | {name} | {threads} | {rate:.0} | {ns:.2} | {ratio:.1} |", code.k());
    }
    Ok(())
}

/// Lists in lanes on one thread, beside the one-path simulator.
fn lists() -> anyhow::Result<()> {
    let alone = Spec::new(1024, 896).construct()?.code;
    let soft = Spec { nodes: NodeSet::Soft, ..Spec::new(1024, 896) };
    let checked = soft.construct_with(Some("0x107".parse()?))?.code;
    let mut decoders = vec![(&alone, design::arithmetic(&alone, &Precision::default())?)];
    for paths in [2, 4, 8, 32] {
        decoders
            .push((&checked, Arithmetic::choose_for_list(&checked, &Precision::default(), paths)?));
    }
    let mut rates = vec![Vec::new(); decoders.len()];
    for _ in 0..ROUNDS {
        for (rates, (code, arithmetic)) in rates.iter_mut().zip(&decoders) {
            let frames = (1 << 19) / arithmetic.paths().pow(2).min(256) as u64;
            rates.push(rate(code, (Model::Fixed(arithmetic), InstructionSet::best()), 1, frames)?);
        }
    }
    let rates: Vec<f64> = rates.into_iter().map(median).collect();
    println!("\n| paths | frames/s | share of one path's |\n|---|---|---|");
    for ((_, arithmetic), rate) in decoders.iter().zip(&rates) {
        println!("| {} | {rate:.0} | 1/{:.1} |", arithmetic.paths(), rates[0] / rate);
    }
    Ok(())
}

fn main() -> anyhow::Result<()> {
    let code = Spec::new(1024, 896).construct()?.code;
    let arithmetic = design::arithmetic(&code, &Precision::default())?;
    let peak_after = |frames| {
        rate(&code, (Model::Fixed(&arithmetic), InstructionSet::best()), 1, frames)
            .map(|_| peak_kib())
    };
    if let (Some(short), Some(long)) = (peak_after(50_000)?, peak_after(5_000_000)?) {
        println!(
            "Peak memory: {long} KiB after 5e6 frames, {:.2} times that after 5e4.\n",
            long / short
        );
    }
    println!(
        "| code | path | threads | frames/s | ns a bit | times the faster scalar path |\n|---|---|---|---|---|---|"
    );
    [1024, 16384].into_iter().try_for_each(simulator)?;
    lists()?;

    println!("\n| code | seconds to construct and generate |\n|---|---|");
    for (n, k) in [(1024, 896), (1024, 512), (16384, 14336), (16384, 8192)] {
        let generate = || -> anyhow::Result<()> {
            let code = Spec::new(n, k).construct()?.code;
            let arithmetic = design::arithmetic(&code, &Precision::default())?;
            let package =
                DesignFiles::unrolled(&code, &arithmetic, &Default::default(), &Naming::new("t"))?;
            package.write(tempfile::tempdir()?.path())
        };
        let times = (0..3).map(|_| seconds(|| generate().expect("the design is valid"))).collect();
        println!("| ({n},{k}) | {:.2} |", median(times));
    }
    searches()
}

/// `fpgen explore`, where one path does, and where every list is tried.
fn searches() -> anyhow::Result<()> {
    println!("\n| code | Eb/N0 for a BLER of 1e-3 | seconds to explore |\n|---|---|---|");
    for (k, ebn0_db) in [(896, 5.6), (896, 4.6), (512, 4.0), (512, 2.4)] {
        let needs = api::Explore::new(k, ebn0_db, 1e-3).n(1024).min_gbps(1000.0);
        let time = seconds(|| _ = needs.run(|_, _| {}).expect("the needs are valid"));
        println!("| (1024,{k}) | {ebn0_db} | {time:.0} |");
    }
    Ok(())
}
