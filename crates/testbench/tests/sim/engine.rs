//! The 5G NR cores and the recursive decoders with a list, which share the list engine.

use crate::faults::{planted, verdict};
use crate::{unrolled, written};
use codegen::internal::DesignFiles;
use codegen::recursive::{Core, Engine};
use codegen::{Architecture, Naming, Profile};
use polar::channel::{self, Awgn};
use polar::nr::{Channel::*, Size};
use polar::{Arithmetic, Decoder, NodeSet, Precision};
use tempfile::TempDir;
use testbench::{Frame, Options, Simulator, Suite, check, nr::Scene};

fn nr(top: &str, paths: usize, lanes: Option<usize>, profile: Profile) -> TempDir {
    written(DesignFiles::nr(&Engine::nr(paths, lanes), profile, None, &Naming::new(top)).unwrap())
}

fn listed(top: &str, paths: usize, core: Core) -> TempDir {
    written(DesignFiles::listed(&Engine { core, paths }, None, &Naming::new(top)).unwrap())
}

/// The mean cycles of frames that come back to back: noisy ones of each size in turn, or noise
/// alone.
fn cycles(suite: &Suite, index: usize, sizes: &[Size], is_noise: bool) -> usize {
    const FRAMES: usize = 24;
    let design = suite.record(index);
    let Architecture::Nr(record) = &design.architecture else { panic!("no 5G NR core") };
    let mut scene = Scene::of(design, record);
    for (number, &size) in sizes.iter().cycle().take(FRAMES + 3).enumerate() {
        if !is_noise {
            scene.push_random(size, 1, number, Some(8.0)).unwrap();
            continue;
        }
        let code = design.fit(&size.code().unwrap()).unwrap();
        let arithmetic = design.arithmetic(&code, None).unwrap();
        let zeros = vec![0; code.k()];
        let sent = code.send(&zeros);
        let mut llrs = vec![0.0; code.e()];
        Awgn { sigma: 1e3 }.transmit(
            &sent,
            6e-3,
            &mut channel::random(1, number as u64),
            &mut llrs,
        );
        arithmetic.quantise(&mut llrs);
        let decoded = Decoder::fixed(&code, &arithmetic).decode(&llrs).to_vec();
        let kind = "noise".into();
        let crc_ok = Some(false);
        let frame = Frame { number, kind, llrs, decoded, crc_ok, failed: None };
        scene.push(size.control(), &frame, &zeros, &sent);
    }
    let ends = suite.stream(index, &scene.traffic).unwrap();
    (ends[FRAMES + 1] - ends[1]).div_ceil(FRAMES)
}

/// The most cycles of a frame of UCI and of DCI, for the cores that the manual has figures for.
fn most_cycles(paths: usize, profile: Profile) -> Option<[usize; 2]> {
    match (paths, profile) {
        (8, Profile::Fast) => Some([800, 450]),
        (8, Profile::Small) => Some([3800, 1400]),
        (1, _) => Some([500, 350]),
        _ => None,
    }
}

/// Checks cores with these lists and profiles, and that they take the cycles that `fpgen nr`
/// prints.
fn check_cores(cores: &[(usize, Option<usize>, Profile)], frames: usize) {
    let options = Options::new(Simulator::Verilator, frames);
    let design =
        |(index, &(paths, lanes, profile))| nr(&format!("nr{index}"), paths, lanes, profile);
    let suite = Suite::build(&Vec::from_iter((0usize..).zip(cores).map(design)), &options).unwrap();
    let uci = [codegen::nr::reference_size()];
    let dci = |a: usize, e: usize| Size::new(Dci, a, e, 0x4601).unwrap();
    let changing = [dci(40, 432), dci(41, 430), dci(39, 434)];
    let wide = [dci(100, 432)];
    for (index, &(paths, lanes, profile)) in cores.iter().enumerate() {
        assert_eq!(suite.check(index, &options).unwrap().codes, frames);
        let runs = [
            (&uci[..], false),
            (&changing[..1], false),
            (&changing, false),
            (&changing, true),
            (&wide, false),
            (&wide, true),
        ];
        let measured = runs.map(|(sizes, is_noise)| cycles(&suite, index, sizes, is_noise));
        println!(
            "list of {paths}, {profile:?}: cycles for UCI, DCI, changing DCI, noise, DCI of 100 bits, noise: {measured:?}"
        );
        for (size, cycles) in [uci[0], changing[0]].into_iter().zip(measured) {
            let printed = Engine::nr(paths, lanes).nr_cycles(size, profile, Engine::LLRS).unwrap();
            assert!(
                printed.abs_diff(cycles) <= cycles / 30,
                "{printed} printed, {cycles} measured"
            );
        }
        assert!(measured[3] <= measured[2] && measured[5] < measured[4]);
        if let Some([uci, dci]) = most_cycles(paths, profile).filter(|_| lanes.is_none()) {
            assert!(measured[0] <= uci && measured[1].max(measured[2]) <= dci, "{measured:?}");
        }
    }
}

#[test]
fn the_default_5g_core_matches_the_model_in_its_cycles() {
    check_cores(&[(8, None, Profile::default())], 72);
}

#[test]
fn the_other_5g_cores_match_the_model_in_their_cycles() {
    let others =
        [(1, None, Profile::Fast), (4, None, Profile::Small), (2, Some(16), Profile::Fast)];
    check_cores(&[vec![(8, None, Profile::Small)], crate::sample(3, others)].concat(), 72);
}

#[test]
#[ignore = "takes long: make sim-nr"]
fn the_5g_cores_match_the_model_on_2000_sizes() {
    check_cores(
        &[(8, None, Profile::Fast), (8, None, Profile::Small), (1, None, Profile::Fast)],
        2000,
    );
    check_cores(&[(2, Some(64), Profile::Small), (4, None, Profile::Fast)], 300);
}

/// One short frame shows each, so Icarus is fast enough.
#[test]
fn faults_in_the_5g_and_loading_blocks_are_caught() {
    let design = nr("t", 2, Some(16), Profile::Small);
    let size = Size::new(Dci, 1, 100, 0x4601).unwrap();
    let run = || {
        let suite = Suite::build(&[&design], &Options::new(Simulator::Icarus, 1))?;
        let Architecture::Nr(record) = &suite.record(0).architecture else {
            panic!("no 5G NR core")
        };
        let mut scene = Scene::of(suite.record(0), record);
        let code = size.code()?;
        let sent = code.send(&[1]);
        let mut llrs = vec![0.0; code.e()];
        Awgn { sigma: 0.6 }.transmit(&sent, 40.0, &mut channel::random(1, 0), &mut llrs);
        llrs.iter_mut().for_each(|llr| *llr = llr.round().clamp(-127.0, 127.0));
        let frame = Frame {
            number: 0,
            kind: String::new(),
            llrs,
            decoded: vec![1],
            crc_ok: Some(true),
            failed: None,
        };
        scene.push(
            size.control() ^ 5 << 48 | Size::ANY_RNTI | Size::OWN_SCALE,
            &frame,
            &[1],
            &sent,
        );
        scene.traffic[1] = Default::default();
        suite.stream(0, &scene.traffic)
    };
    run().unwrap();
    for (module, right, wrong) in [
        ("_list_insert", "1'b0} < {key", "1'b0} > {key"),
        ("_list_paths", "spent + spends_q", "spent"),
        ("_list_checker", "~ignored & ", ""),
        ("_load", "shift_q + 1'b1", "shift_q + 4'd4"),
        ("_load_copier", "sign_3 && scaled != 0", "1'b0"),
        ("_load_total", "+ {{(T-W-1){1'b0}}, all_q}", ""),
        ("_nr_sizer", "remainder[15:0] ^ rnti", "remainder[15:0]"),
        ("_nr_misfit", "<= shift;", "<= 4'd0;"),
    ] {
        let error = planted(&design, (module, right, wrong), run).expect_err(wrong).to_string();
        assert!(error.starts_with("mismatch in"), "{wrong}: {error}");
    }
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
    let design = listed("t", 2, Core::new(32, 16));
    let options = Options::new(Simulator::Icarus, 12);
    check(design.path(), &options).unwrap();
    for fault in [
        ("_sort_least", "KEY] <= words", "KEY] < words"), // a tie goes the other way
        ("_list_checker", "(share & {R{bits[p]}})", "share"), // every bit counts as 1
        ("_list_moves", "^signs ^ check", "~^signs ^ check"), // even parity is mended
    ] {
        verdict(&design, fault, &options);
    }
}

#[test]
fn a_size_of_each_5g_channel_unrolls() {
    let code = |channel, a, e| Size::new(channel, a, e, 77).unwrap().code().unwrap();
    let parity = code(Uci, 12, 30);
    let usual = Default::default();
    let list = Arithmetic::choose_for_list(&parity, &Precision::default(), 2).unwrap();
    let designs = [
        unrolled("dci", &code(Dci, 9, 108), Precision::default(), &usual),
        unrolled("uci", &code(Uci, 21, 140), Precision::default(), &usual),
        unrolled("parity", &code(Uci, 17, 60), Precision::default(), &usual),
        written(DesignFiles::unrolled(&parity, &list, &usual, &Naming::new("two")).unwrap()),
    ];
    let options = Options::new(Simulator::Icarus, 33);
    let suite = Suite::build(&designs, &options).unwrap();
    (0..designs.len())
        .for_each(|index| assert_eq!(suite.check(index, &options).unwrap().frames, 33));
}

/// Quartus is played by its macro, and by a RAM that inverts a word for the cycle after its
/// writing.
#[test]
fn the_bypass_for_quartus_hides_a_word_that_is_undefined() {
    let design = nr("t", 2, Some(16), Profile::Small);
    let path = design.path().join("rtl/t_lutram.v");
    let unsettled = "data_q : words[read_address] ^ {W{wrote_q && read_address == address_q}}";
    let text = std::fs::read_to_string(&path).unwrap();
    let text = text.replace("data_q : words[read_address]", unsettled);
    assert!(text.contains(unsettled));
    std::fs::write(&path, format!("`define ALTERA_RESERVED_QIS\n{text}")).unwrap();
    crate::run(&design, "verilator", &["--lint-only", "-Wall", "-f", "t.f"]);
    let options = Options::new(Simulator::Verilator, 24);
    assert_eq!(check(design.path(), &options).unwrap().frames, 24);
    verdict(&design, ("_lutram", "read_data = wrote_q &&", "read_data = 1'b0 &&"), &options);
}
