//! The model against first principles.

mod codec;
mod construction;
mod links;
mod lists;
mod nodes;
mod nr;

use polar::{Code, Decoder, channel};

fn symbols(bits: &[u8], level: f32) -> Vec<f32> {
    bits.iter().map(|&bit| if bit == 0 { level } else { -level }).collect()
}

fn message(code: &Code, seed: u64) -> Vec<u8> {
    let mut message = vec![0; code.k()];
    channel::random_bits(&mut channel::random(seed, 0), &mut message);
    message
}

/// Whether a noiseless frame comes back.
fn round_trips(code: &Code, seed: u64) -> bool {
    let message = message(code, seed);
    Decoder::float(code).decode(&symbols(&code.encode(&message), 1.0)) == message
}

fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
