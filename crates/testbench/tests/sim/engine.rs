//! The 5G NR cores and the recursive decoders with a list, which share the list engine.

use crate::faults::verdict;
use crate::{unrolled, written};
use codegen::recursive::{Core, Engine, generate_list};
use codegen::{Architecture, Naming};
use polar::channel::{self, Awgn};
use polar::nr::{Channel::*, Size};
use polar::{Arithmetic, Decoder, NodeSet, Precision};
use tempfile::TempDir;
use testbench::{Frame, Options, Simulator, Suite, check, nr::Scene};

fn nr(top: &str, paths: usize, lanes: Option<usize>) -> TempDir {
    written(codegen::nr::generate(&Engine::nr(paths, lanes), None, &Naming::new(top)).unwrap())
}

fn listed(top: &str, paths: usize, core: Core) -> TempDir {
    written(generate_list(&Engine { core, paths }, None, &Naming::new(top)).unwrap())
}

/// The mean cycles of frames that come back to back: noisy ones of each size in turn, or noise alone.
fn cycles(suite: &Suite, index: usize, sizes: &[Size], is_noise: bool) -> usize {
    const FRAMES: usize = 24;
    let design = suite.design(index);
    let Architecture::Nr(record) = &design.architecture else { panic!("no 5G NR core") };
    let mut scene = Scene::new(design, record);
    for (number, &size) in sizes.iter().cycle().take(FRAMES + 3).enumerate() {
        if !is_noise {
            scene.push_random(size, 1, number, Some(8.0)).unwrap();
            continue;
        }
        let code = design.fit(&size.code().unwrap()).unwrap();
        let (arithmetic, zeros) = (design.arithmetic(&code, None).unwrap(), vec![0; code.k()]);
        let (sent, mut llrs) = (code.send(&zeros), vec![0.0; code.e()]);
        Awgn { sigma: 1e3 }.transmit(
            &sent,
            6e-3,
            &mut channel::random(1, number as u64),
            &mut llrs,
        );
        arithmetic.quantise(&mut llrs);
        let decoded = Decoder::fixed(&code, &arithmetic).decode(&llrs).to_vec();
        let (kind, crc_ok) = ("noise".into(), Some(false));
        let frame = Frame { number, kind, llrs, decoded, crc_ok, failed: None };
        scene.push(size.control(), &frame, &zeros, &sent);
    }
    let ends = suite.stream(index, &scene.traffic).unwrap();
    (ends[FRAMES + 1] - ends[1]).div_ceil(FRAMES)
}

fn check_default_cores(frames: usize) {
    let options = Options::new(Simulator::Verilator, frames);
    let designs = [nr("nr8", 8, None), nr("nr1", 1, None)];
    let suite = Suite::build(&designs, &options).unwrap();
    let uci = [codegen::nr::reference_size()];
    let dci = |a: usize, e: usize| Size::new(Dci, a, e, 0x4601).unwrap();
    let (changing, wide) = ([dci(40, 432), dci(41, 430), dci(39, 434)], [dci(100, 432)]);
    for (index, (paths, most)) in [(8, [800, 450]), (1, [500, 350])].into_iter().enumerate() {
        assert_eq!(suite.check(index, &options).unwrap().codes, frames);
        let [uci, dci, noise, wide, wide_noise] = [
            (&uci[..], false),
            (&changing, false),
            (&changing, true),
            (&wide, false),
            (&wide, true),
        ]
        .map(|(sizes, is_noise)| cycles(&suite, index, sizes, is_noise));
        println!(
            "list of {paths}: cycles for UCI {uci}, DCI {dci} or {noise} for noise, \
             DCI of 100 bits {wide} or {wide_noise} for noise"
        );
        assert!(uci <= most[0] && dci <= most[1] && noise <= dci && wide_noise < wide);
    }
}

#[test]
fn the_5g_cores_match_the_model_in_their_cycles() {
    check_default_cores(120);
}

#[test]
#[ignore = "takes long: make sim-nr"]
fn the_5g_cores_match_the_model_on_2000_sizes() {
    check_default_cores(2000);
    let (designs, options) =
        ([nr("nr2", 2, Some(64)), nr("nr4", 4, None)], Options::new(Simulator::Verilator, 300));
    let suite = Suite::build(&designs, &options).unwrap();
    (0..2).for_each(|index| assert_eq!(suite.check(index, &options).unwrap().codes, 300));
}

fn check_listed(paths: usize, core: Core) {
    let design = listed("listed", paths, core);
    for options in [Options::new(Simulator::Verilator, 300), Options::new(Simulator::Icarus, 3)] {
        assert_eq!(check(design.path(), &options).unwrap().codes, options.frames / 3);
    }
}

#[test]
fn a_recursive_list_runs_many_codes() {
    check_listed(
        2,
        Core { nodes: NodeSet::Soft, channel_bits: 3, internal_bits: 4, ..Core::new(64, 16) },
    );
}

#[test]
#[ignore = "takes long: make sim-nr"]
fn larger_recursive_lists_run_many_codes() {
    check_listed(4, Core { internal_bits: 7, ..Core::new(256, 32) });
}

#[test]
fn faults_in_the_list_engine_are_caught() {
    let (design, options) =
        (listed("t", 2, Core::new(32, 16)), Options::new(Simulator::Icarus, 12));
    check(design.path(), &options).unwrap();
    for fault in [
        ("_list_cheapest", "KEY] <= words", "KEY] < words"), // a tie goes the other way
        ("_list_checker", "(share & {R{bits_q[p*W]}})", "share"), // every bit counts as 1
        ("_list_moves", "^signs ^ check", "~^signs ^ check"), // even parity is mended
    ] {
        verdict(&design, fault, &options);
    }
}

#[test]
fn a_size_of_each_5g_channel_unrolls() {
    let code = |channel, a, e| Size::new(channel, a, e, 77).unwrap().code().unwrap();
    let (parity, usual) = (code(Uci, 12, 30), Default::default());
    let list = Arithmetic::choose_for_list(&parity, &Precision::default(), 2).unwrap();
    let designs = [
        unrolled("dci", &code(Dci, 9, 108), Precision::default(), &usual),
        unrolled("uci", &code(Uci, 21, 140), Precision::default(), &usual),
        unrolled("parity", &code(Uci, 17, 60), Precision::default(), &usual),
        written(codegen::unrolled::generate(&parity, &list, &usual, &Naming::new("two")).unwrap()),
    ];
    let options = Options::new(Simulator::Icarus, 33);
    let suite = Suite::build(&designs, &options).unwrap();
    (0..designs.len())
        .for_each(|index| assert_eq!(suite.check(index, &options).unwrap().frames, 33));
}
