//! Lists in lanes against the golden decoder, and what a list gains.

use bler::internal::Run;
use bler::{InstructionSet, LANES, LaneDecoder, Limits, Model, Point, Row, Simulation};
use polar::channel::{self, Awgn};
use polar::{Arithmetic, Code, Decoder, Kind, NodeSet, Precision, Spec, Tree};
use rand::RngExt;
use std::collections::BTreeSet;

fn checked(spec: Spec, crc: &str) -> Code {
    spec.construct_with(crc.parse().ok()).unwrap().code
}

fn simulation<'a>(code: &'a Code, model: Model<'a>, errors: u64) -> Simulation<'a> {
    Simulation { code, model, limits: Limits { errors, frames: 1 << 30 }, seed: 1 }
}

#[test]
fn every_lane_of_a_list_equals_the_golden_decoder() {
    let layout = |text, systematic, crc: &str| {
        let code = Code::from_tree(Tree::from_layout(text).unwrap(), None, systematic).unwrap();
        code.with_crc(crc.parse().ok()).unwrap()
    };
    let codes = [
        checked(Spec { nodes: NodeSet::Soft, ..Spec::new(512, 440) }, "0x107"),
        checked(Spec { k: 40, e: Some(100), ..Spec::default() }, "0xb"),
        checked(Spec { k: 5, e: Some(300), n: Some(32), ..Spec::default() }, "0x7"),
        layout("rate0:8 rep:8 rep2:16 pcr:16 bch7:16 bch11:16 rate0:16 spc2:32", true, "0x13"),
        layout("soft5:16 soft7:16 soft11:16 rpc:16 rpc:64", false, "0x7"),
        layout("rate1:1 rate0:1 rep:2 spc:4 rate1:8", false, "none"),
    ];
    let kinds: BTreeSet<Kind> = codes.iter().flat_map(Code::leaves).map(|leaf| leaf.kind).collect();
    assert_eq!(kinds, Kind::ALL.into());
    let mut random = channel::random(1, 0);
    let precisions = [
        Precision::default(),
        Precision::uniform(3, 3),
        Precision::uniform(8, 8),
        Precision::uniform(6, 4),
    ];
    for (code, precision) in codes.iter().flat_map(|code| precisions.map(|own| (code, own))) {
        for paths in [2, 4, 8, 16, 32] {
            let arithmetic = Arithmetic::choose_for_list(code, &precision, paths).unwrap();
            // Half the lanes have noisy codewords, and the rest noise of any size, full of ties.
            let frame = |lane: usize| -> Vec<f32> {
                let mut message = vec![0; code.k()];
                let mut llrs = vec![0.0; code.e()];
                channel::random_bits(&mut random, &mut message);
                Awgn::new(2.5, code.rate()).transmit(
                    &code.encode(&message),
                    arithmetic.scale(),
                    &mut random,
                    &mut llrs,
                );
                arithmetic.quantise(&mut llrs);
                if lane % 2 == 1 {
                    llrs.fill_with(|| (random.random_range(-128..=127i8) >> (lane / 2 % 8)).into());
                }
                llrs
            };
            let frames: Vec<Vec<f32>> = (0..LANES).map(frame).collect();
            let row =
                |at: usize| -> Row { std::array::from_fn(|lane| frames[lane][at] as i8 as u8) };
            let decoded =
                LaneDecoder::new(code, &arithmetic).decode(&Vec::from_iter((0..code.e()).map(row)));
            let mut golden = Decoder::fixed(code, &arithmetic);
            for (lane, llrs) in frames.iter().enumerate() {
                let bits: Vec<u8> = decoded.iter().map(|row| row[lane]).collect();
                assert_eq!(
                    bits,
                    golden.decode(llrs),
                    "{} with {paths}, {precision:?}",
                    code.tree().layout()
                );
            }
        }
    }
}

#[test]
fn undetected_errors_are_counted_alike_in_lanes_and_alone() {
    let code = checked(Spec::new(64, 40), "0x13");
    for paths in [1, 4] {
        let arithmetic = Arithmetic::choose_for_list(&code, &Precision::default(), paths).unwrap();
        let share = |point: Point| point.undetected_errors as f64 / point.frame_errors as f64;
        let [lanes, alone] = [Model::Fixed(&arithmetic), Model::Scalar(&arithmetic)]
            .map(|model| simulation(&code, model, 4000));
        let [in_lanes, alone] = [lanes, alone].map(|own| share(own.run(Run::at(1.0)).tally.point));
        // Each wrong path passes four check bits one time in sixteen.
        let expected = 1.0 - (15.0f64 / 16.0).powi(paths as i32);
        assert!(
            (in_lanes - alone).abs() < 0.03 && (0.6..1.4).contains(&(alone / expected)),
            "{in_lanes} {alone}"
        );
        assert!(
            InstructionSet::available().all(|set| lanes
                .run(Run { set, ..Run::at(1.0) })
                .tally
                .point
                == lanes.run(Run::at(1.0)).tally.point)
        );
    }
    let unchecked = Spec::new(64, 40).construct().unwrap().code;
    let point = simulation(&unchecked, Model::FloatList(2), 100).run(Run::at(1.0)).tally.point;
    assert_eq!(point.undetected_errors, point.frame_errors);
}

#[test]
fn the_soft_codes_lists_reach_their_error_rates() {
    let code = checked(Spec { nodes: NodeSet::Soft, ..Spec::new(1024, 896) }, "0x107");
    for (paths, points) in [(2, [4.55, 5.0]), (4, [4.33, 4.72]), (8, [4.2, 4.57])] {
        let arithmetic = Arithmetic::choose_for_list(&code, &Precision::default(), paths).unwrap();
        for (ebn0_db, most) in points.into_iter().zip([1e-2, 1e-3]) {
            let point =
                simulation(&code, Model::Fixed(&arithmetic), 600).run(Run::at(ebn0_db)).tally.point;
            assert!(point.bler < most, "{paths} paths: {point:?}");
        }
    }
}
