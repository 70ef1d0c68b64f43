//! The fast simulator against the scalar model, and against theory.

use bler::internal::Run;
use bler::{
    Axes, Curve, InstructionSet, LANES, LaneDecoder, Limits, Line, Model, Point, Row, Sampler,
    Simulation,
};
use polar::channel::{self, Awgn};
use polar::{Arithmetic, Code, Construction, Decoder, Kind, NodeSet, Precision, Ranking, Spec};
use rand::RngExt;
use std::collections::BTreeSet;

fn code(spec: Spec) -> Code {
    spec.construct().unwrap().code
}

fn arithmetic(code: &Code) -> Arithmetic {
    Arithmetic::choose(code, &Precision::default()).unwrap()
}

fn point(code: &Code, model: Model, ebn0_db: f64, errors: u64) -> Point {
    Simulation { code, model, limits: Limits { errors, frames: 1 << 30 }, seed: 1 }
        .run(Run::at(ebn0_db))
        .tally
        .point
}

#[test]
fn every_lane_equals_the_golden_decoder() {
    let nr = |k, e| Spec {
        k,
        e: Some(e),
        construction: Construction::Plain,
        ranking: Ranking::Nr,
        ..Spec::default()
    };
    let specs = [
        Spec::new(1024, 896),
        Spec { construction: Construction::Reallocate, ..Spec::new(1024, 896) },
        Spec { nodes: NodeSet::Soft, systematic: true, ..Spec::new(1024, 600) },
        Spec::new(512, 20),
        Spec::new(8, 1),
        nr(20, 100),
        nr(90, 110),
        nr(10, 500),
    ];
    let mut random = channel::random(1, 0);
    let mut kinds = BTreeSet::new();
    for code in specs.map(code) {
        kinds.extend(code.leaves().iter().map(|leaf| leaf.kind));
        for precision in [
            Precision::default(),
            Precision::uniform(3, 3),
            Precision::uniform(8, 8),
            Precision::uniform(4, 6),
            Precision::uniform(7, 4),
        ] {
            let arithmetic = Arithmetic::choose(&code, &precision).unwrap();
            let mut lanes = LaneDecoder::new(&code, &arithmetic);
            let mut golden = Decoder::fixed(&code, &arithmetic);
            let mut llr = |lane: usize| random.random_range(-128..=127i8) >> (lane % 8);
            let rows: Vec<Row> =
                (0..code.e()).map(|_| std::array::from_fn(|lane| llr(lane) as u8)).collect();
            let decoded = lanes.decode(&rows);
            for lane in 0..LANES {
                let llrs: Vec<f32> = rows.iter().map(|row| f32::from(row[lane] as i8)).collect();
                let bits: Vec<u8> = decoded.iter().map(|row| row[lane]).collect();
                assert_eq!(
                    bits,
                    golden.decode(&llrs),
                    "{} with {precision:?}",
                    code.tree().layout()
                );
            }
        }
    }
    assert_eq!(kinds, Kind::ALL.into());
}

#[test]
fn the_lanes_and_the_scalar_chain_agree_within_the_statistics() {
    let shortened = Spec { k: 70, e: Some(100), systematic: true, ..Spec::default() };
    for code in [Spec::new(256, 192), shortened].map(code) {
        let arithmetic = arithmetic(&code);
        let [lanes, scalar] = [Model::Fixed(&arithmetic), Model::Scalar(&arithmetic)]
            .map(|model| point(&code, model, 3.5, 5000));
        assert!((lanes.bler / scalar.bler - 1.0).abs() < 0.07, "{lanes:?} {scalar:?}");
        assert!((lanes.ber / scalar.ber - 1.0).abs() < 0.09, "{lanes:?} {scalar:?}");
    }
}

#[test]
fn one_seed_gives_one_result_on_any_number_of_threads() {
    let code = code(Spec::new(128, 96));
    let arithmetic = arithmetic(&code);
    for model in [Model::Float, Model::Fixed(&arithmetic)] {
        let on = |threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| point(&code, model, 4.5, 200))
        };
        assert_eq!([on(2), on(7)], [on(1); 2]);
        let other = Simulation {
            code: &code,
            model,
            limits: Limits { errors: 200, frames: 1 << 30 },
            seed: 2,
        };
        assert_ne!(other.run(Run::at(4.5)).tally.point, on(1));
    }
}

#[test]
fn one_seed_gives_one_result_on_every_instruction_set() {
    let code = code(Spec::new(128, 96));
    for channel_bits in [3, 5, 8] {
        let arithmetic =
            Arithmetic::choose(&code, &Precision { channel_bits, ..Precision::default() }).unwrap();
        let limits = Limits { errors: 300, frames: 1 << 30 };
        let simulation =
            Simulation { code: &code, model: Model::Fixed(&arithmetic), limits, seed: 1 };
        let wanted =
            simulation.run(Run { set: InstructionSet::Portable, ..Run::at(4.0) }).tally.point;
        assert!(
            InstructionSet::available().all(|set| simulation
                .run(Run { set, ..Run::at(4.0) })
                .tally
                .point
                == wanted)
        );
    }
}

#[test]
fn repeated_codes_come_within_0_3_db_of_floating_point() {
    for (n, k, e, channel_bits) in [
        (256, 20, 8192, 5),
        (32, 4, 8192, 5),
        (32, 12, 100, 5),
        (128, 60, 1100, 5),
        (64, 20, 2000, 8),
    ] {
        let code = code(Spec {
            e: Some(e),
            construction: Construction::Plain,
            ranking: Ranking::Nr,
            ..Spec::new(n, k)
        });
        let arithmetic =
            Arithmetic::choose(&code, &Precision { channel_bits, ..Precision::default() }).unwrap();
        let ebn0_db = polar::operating_point(&code) - 0.5;
        let [float, fixed] = [
            point(&code, Model::Float, ebn0_db, 1000),
            point(&code, Model::Fixed(&arithmetic), ebn0_db + 0.3, 2000),
        ];
        assert!(fixed.bler < float.bler, "({e},{k}): {fixed:?} against {float:?}");
    }
}

#[test]
fn density_evolution_predicts_the_bler_with_levels() {
    let code = code(Spec { construction: Construction::Compact, ..Spec::new(512, 400) });
    let arithmetic = arithmetic(&code);
    let ebn0_db = polar::operating_point(&code);
    let ratio = point(&code, Model::Fixed(&arithmetic), ebn0_db, 3000).bler
        / polar::estimated_bler(&code, &arithmetic, ebn0_db);
    assert!(arithmetic.has_levels() && (0.8..1.1).contains(&ratio), "{ratio}");
}

#[test]
fn the_frame_limit_is_exact_and_the_intervals_hold_the_truth() {
    let code = Code::from_layout("rate1:8").unwrap();
    let arithmetic = arithmetic(&code);
    let truth = channel::tail(1.0 / Awgn::new(3.0, 1.0).sigma);
    let covers = |&seed: &u64| {
        let limits = Limits { errors: u64::MAX, frames: 1001 };
        let point = Simulation { code: &code, model: Model::Fixed(&arithmetic), limits, seed }
            .run(Run::at(3.0))
            .tally
            .point;
        assert_eq!(point.frames, 1001);
        (point.bler_low..point.bler_high).contains(&(1.0 - (1.0 - truth).powi(8)))
    };
    let hits = (0..400).filter(covers).count();
    assert!((365..395).contains(&hits), "{hits} of 400");
}

#[test]
fn levels_rarer_than_the_table_resolves_are_drawn_at_their_rate() {
    let sampler = Sampler::scaled(Awgn { sigma: 0.22 }, 10.0, 15);
    let mut random = channel::random(1, 0);
    let rows = 8_000_000;
    let mut uniform = bler::Uniform::new(&mut random);
    let mut negative = || {
        let mut llrs = [[0; LANES]; bler::BATCH];
        sampler.draw(&mut uniform, &mut random, &mut llrs);
        llrs.as_flattened().iter().map(|&llr| u32::from(llr >> 7)).sum::<u32>()
    };
    let seen: u32 = (0..rows / bler::BATCH).map(|_| negative()).sum();
    let expected = channel::tail(1.05 / 0.22) * (rows * LANES) as f64;
    assert!((f64::from(seen) - expected).abs() < 4.0 * expected.sqrt(), "{seen} for {expected}");
}

#[test]
fn the_default_is_no_worse_than_the_papers_design() {
    let ours = code(Spec::new(1024, 896));
    let papers = code(Spec { construction: Construction::Reallocate, ..Spec::new(1024, 896) });
    let narrow = arithmetic(&ours);
    let wide = Arithmetic::choose(&papers, &Precision::uniform(5, 5)).unwrap();
    for (ebn0_db, errors) in [(5.0, 40_000), (6.0, 200)] {
        let ours = point(&ours, Model::Fixed(&narrow), ebn0_db, errors);
        let papers = point(&papers, Model::Fixed(&wide), ebn0_db, errors);
        assert!(ours.bler < papers.bler.min(1e-2), "{ours:?} {papers:?}");
    }
}

#[test]
fn soft_nodes_come_within_0_05_db_of_the_plain_code() {
    for (k, ebn0_db) in [(768, 3.65), (832, 4.1), (896, 4.7), (960, 5.6)] {
        let bler = |spec: Spec, ebn0_db: f64| {
            let code = code(spec);
            let arithmetic = Arithmetic::choose(&code, &Precision::uniform(5, 5)).unwrap();
            point(&code, Model::Fixed(&arithmetic), ebn0_db, 4000).bler
        };
        let plain = bler(Spec { construction: Construction::Plain, ..Spec::new(1024, k) }, ebn0_db);
        let soft = bler(Spec { nodes: NodeSet::Soft, ..Spec::new(1024, k) }, ebn0_db + 0.05);
        assert!(soft < plain && (5e-3..2e-2).contains(&plain), "K = {k}: {soft} against {plain}");
    }
}

#[test]
fn a_label_in_a_plot_stays_text() {
    let code = code(Spec::new(32, 16));
    let points = [1.0, 2.0].map(|db| point(&code, Model::Float, db, 10)).into();
    let curve = Curve { label: "<script>&\u{1}".into(), points };
    let svg =
        bler::plot_lines(&[Line::new(&curve, Axes::default(), 0.0)], Axes::default()).unwrap();
    assert!(
        svg.contains("&lt;script&gt;&amp;") && !svg.contains("<script") && !svg.contains('\u{1}')
    );
}
