//! Each node module, and the comparator, alone.

use codegen::unrolled::delay_model;
use polar::{Kind, channel, channel::Random, decide};
use rand::RngExt;
use testbench::{Bench, Device, Drive, Port, Script, Simulator, Value};

/// LLRs with signed zeros. Small ranges are full of ties.
fn llrs(random: &mut Random, size: usize, q: u32) -> Vec<f32> {
    let limit = (1 << (q - 1)) - 1;
    let low = random.random_range(0..=limit);
    let high = random.random_range(0..=limit);
    let range = low.min(high)..=low.max(high);
    let negative = random.random_range(0.05..0.6);
    (0..size)
        .map(|_| {
            random.random_range(range.clone()) as f32
                * if random.random_bool(negative) { -1.0 } else { 1.0 }
        })
        .collect()
}

fn magnitudes(llrs: &[f32], planes: u32) -> Value {
    (0..planes)
        .flat_map(|plane| llrs.iter().map(move |llr| (llr.abs() as u32 >> plane & 1) as u8))
        .collect()
}

/// A block, and a script of frames that come out after as many cycles as `cuts` has ones.
fn case(
    device: Device,
    cuts: u32,
    mut frame: impl FnMut() -> (Vec<Value>, Vec<Value>),
) -> (Device, Script) {
    let mut script = Script::default();
    let latency = cuts.count_ones() as usize;
    for number in 0..200 {
        let (inputs, outputs) = frame();
        script.cycles.push(inputs.into_iter().map(Drive::Bits).collect());
        outputs
            .into_iter()
            .enumerate()
            .for_each(|(port, value)| script.expect(number + latency, port, value, number));
    }
    script.cycles.extend(vec![vec![Drive::Keep; device.inputs.len()]; latency]);
    (device, script)
}

fn node(kind: Kind, size: usize, q: u32, random: &mut Random) -> (Device, Script) {
    let cuts = random.random_range(0..1 << (delay_model::node(kind, size, q).len() - 1));
    let device = Device {
        module: format!("t_node_{kind}"),
        parameters: format!("#(.M({size}), .Q({q}), .CUTS({cuts}))"),
        inputs: vec![Port::new("llr", size * q as usize)],
        outputs: vec![Port::new("x", size)],
    };
    case(device, cuts, || {
        let llrs = llrs(random, size, q);
        let mut x = vec![0; size];
        decide::decide(kind, &llrs, &mut x);
        let signs = llrs.iter().map(|llr| u8::from(llr.is_sign_negative())).collect();
        (vec![[magnitudes(&llrs, q - 1), signs].concat()], vec![x])
    })
}

fn comparator(size: usize, planes: u32, groups: usize, random: &mut Random) -> (Device, Script) {
    let cuts = random.random_range(0..1 << planes.div_ceil(3));
    let device = Device {
        module: "t_bitplane_min".into(),
        parameters: format!("#(.M({size}), .B({planes}), .GROUPS({groups}), .CUTS({cuts}))"),
        inputs: vec![Port::new("magnitude", size * planes as usize), Port::new("live", size)],
        outputs: vec![Port::new("weakest", size), Port::new("least", groups * planes as usize)],
    };
    case(device, cuts, || {
        let llrs = llrs(random, size, planes + 1);
        let found: Vec<usize> =
            (0..groups).map(|group| decide::weakest(&llrs, group, groups)).collect();
        let least: Vec<f32> = found.iter().map(|&at| llrs[at]).collect();
        let weakest = (0..size).map(|at| u8::from(found.contains(&at))).collect();
        (vec![magnitudes(&llrs, planes), vec![1; size]], vec![weakest, magnitudes(&least, planes)])
    })
}

#[test]
fn every_node_and_the_comparator_equal_the_model() {
    let random = &mut channel::random(1, 0);
    // Verilator's time goes into compiling, so it gets one width.
    for (simulator, q) in crate::sample(6, 2..=8)
        .into_iter()
        .map(|q| (Simulator::Icarus, q))
        .chain([(Simulator::Verilator, 5)])
    {
        let mut cases = Vec::new();
        for kind in Kind::ALL.into_iter().filter(|&kind| kind != Kind::Rate0) {
            let sizes =
                if kind.is_grafted() { vec![16] } else { vec![kind.min_size(), 4 << q.min(6)] };
            cases.extend(sizes.into_iter().map(|size| node(kind, size, q, random)));
        }
        cases.extend(
            [(2, 1), (16, 2), (128, 4)]
                .map(|(size, groups)| comparator(size, q - 1, groups, random)),
        );
        let bench = Bench::build_with(
            simulator,
            cases.iter().map(|case| case.0.clone()).collect(),
            Vec::new(),
            false,
            |work| {
                std::fs::write(work.join("library.v"), codegen::library::text("t")?)?;
                Ok(vec!["library.v".into()])
            },
        )
        .unwrap();
        for (index, (device, script)) in cases.iter().enumerate() {
            let result = script.check(device, &bench.run(index, script).unwrap());
            assert_eq!(
                result,
                Ok(()),
                "{} {} under {simulator:?}",
                device.module,
                device.parameters
            );
        }
    }
}
