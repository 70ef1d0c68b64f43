//! Faults that are planted in the 5G NR cores, to show that their bench can fail.

use crate::faults::{planted, verdict};
use crate::nr_cores::{Core, scene};
use anyhow::Result;
use polar::Decoder;
use polar::channel::{self, Awgn};
use polar::nr::{Cell, Channel::*, Size};
use tempfile::TempDir;
use testbench::{Frame, Options, Simulator, Suite, check};

/// A frame for both cores: the size that it is sent with, and the decoder's control word.
struct Case {
    sent_as: Size,
    control: u64,
    sigma: f64,
    scale: f32,
    seed: u64,
}

impl Case {
    /// A clean frame.
    fn of(size: Size) -> Case {
        Case { sent_as: size, control: size.control(), sigma: 0.6, scale: 10.0, seed: 1 }
    }

    fn payload(&self) -> Vec<u8> {
        let mut payload = vec![0; self.sent_as.a()];
        channel::random_bits(&mut channel::random(self.seed, 1), &mut payload);
        payload
    }

    /// The frame as the model decodes it, and whether it has a rival.
    fn decoded(&self, suite: &Suite, number: usize) -> Result<(Frame, bool)> {
        let sent = self.sent_as.code()?.send(&self.payload());
        let mut llrs = vec![0.0; sent.len()];
        let mut random = channel::random(self.seed, 0);
        Awgn { sigma: self.sigma }.transmit(&sent, self.scale, &mut random, &mut llrs);
        llrs.iter_mut().for_each(|llr| *llr = llr.round().clamp(-127.0, 127.0));

        let design = suite.record(0);
        let (code, finds_scale) = design.asked_by(self.control)?;
        let mut model = Decoder::fixed(&code, &design.arithmetic(&code, Some(1))?);
        if finds_scale {
            model.find_own_scale();
        }
        let decoded = model.decode(&llrs).to_vec();
        let crc_ok = model.crc_ok();
        let frame = Frame { number, kind: String::new(), llrs, decoded, crc_ok, failed: None };
        Ok((frame, model.rival() == Some(true)))
    }
}

/// A few short frames show each fault, so Icarus is fast enough. But a fault among several workers
/// hangs the core, and the bench then waits for long.
fn build(design: &TempDir) -> Result<Suite> {
    let has_workers = design.path().join("rtl/t_list_collect.v").exists();
    let simulator = if has_workers { Simulator::Verilator } else { Simulator::Icarus };
    Suite::build(&[design], &Options::new(simulator, 1))
}

/// Sends frames through the decoder, or else through the encoder.
fn run(design: &TempDir, cases: &[Case], encodes: bool) -> Result<Vec<usize>> {
    let suite = build(design)?;
    let mut scene = scene(&suite, 0);
    for (number, case) in cases.iter().enumerate() {
        let payload = case.payload();
        let sent = Size::from_control(case.control)?.code()?.send(&payload);
        scene.push(case.control, &case.decoded(&suite, number)?.0, &payload, &sent);
    }
    scene.traffic[usize::from(!encodes)] = Default::default();
    suite.stream(0, &scene.traffic)
}

fn are_caught(design: &TempDir, cases: &[Case], encodes: bool, faults: &[(&str, &str, &str)]) {
    run(design, cases, encodes).unwrap();
    for &fault in faults {
        let error = planted(design, fault, || run(design, cases, encodes)).expect_err(fault.1);
        assert!(error.to_string().starts_with("mismatch in"), "{fault:?}: {error}");
    }
}

fn small_core() -> TempDir {
    Core { lanes: Some(16), ..Core::small(2) }.written("t")
}

fn broadcast() -> Case {
    Case::of(Size::broadcast(Cell::new(967, 8).unwrap()))
}

#[test]
fn faults_in_the_loading_and_the_engine_are_caught() {
    let size = Size::new(Dci, 1, 100, 0x4601).unwrap();
    let control = size.control() ^ 5 << 48 | Size::ANY_RNTI | Size::OWN_SCALE;
    let faults = [
        ("_list_insert", "1'b0} < {key", "1'b0} > {key"),
        ("_list_paths", "spent + spends_q", "spent"),
        ("_list_fold", "f[M*N+i] && f[b*N+i]", "f[b*N+i]"),
        ("_list_walker", "last_turn | STORED", "last_turn"),
        ("_list_checker", "~ignored & ", ""),
        ("_load", "shift_q + 1'b1", "shift_q + 4'd4"),
        ("_load_copier", "sign_3 && scaled != 0", "1'b0"),
        ("_load_total", "+ {{(T-W-1){1'b0}}, all_q}", ""),
        ("_nr_sizer", "remainder[RNTI-1:0] ^ rnti", "remainder[RNTI-1:0]"),
        ("_nr_marks", "8'd1 << position[2:0]", "8'd128 >> position[2:0]"),
        ("_nr_misfit", "<= shift;", "<= 4'd0;"),
    ];
    are_caught(&small_core(), &[Case { control, scale: 40.0, ..Case::of(size) }], false, &faults);
}

#[test]
fn faults_in_the_verdict_and_the_broadcast_block_are_caught() {
    let design = small_core();
    let suite = build(&design).unwrap();
    let [ours, theirs] = [0x4601, 0xc601].map(|rnti| Size::new(Dci, 40, 216, rnti).unwrap());
    let neighbour = |seed| Case { sent_as: theirs, sigma: 1.0, scale: 5.0, seed, ..Case::of(ours) };
    let has_rival = |case: &Case| case.decoded(&suite, 0).unwrap().1;
    let rivalled = (0..2000).map(neighbour).find(has_rival).expect("some neighbours pass");
    let fault = ("_list_checker", "has_rival = is_found", "has_rival = 1'b0");
    are_caught(&design, &[rivalled], false, &[fault]);
    let fault = ("_nr_payload", "if (broadcast) place_3", "if (1'b0) place_3");
    are_caught(&design, &[broadcast()], false, &[fault]);
}

#[test]
fn faults_among_the_workers_are_caught() {
    let design = Core { lanes: Some(16), ..Core::fast(2) }.written("t");
    let cases = [(12, 40), (25, 40)].map(|(a, e)| Case::of(Size::new(Uci, a, e, 0).unwrap()));
    let faults = [
        ("_list_collect", ".selects(worker_q)", ".selects(~worker_q)"),
        ("_nr_queues", "fills_q <= 1;", "fills_q <= 2;"),
    ];
    are_caught(&design, &cases, false, &crate::sample(2, faults));
}

#[test]
fn faults_in_the_encoder_are_caught() {
    // The first has parity-check bits, and a triangle whose columns start with empty lanes.
    let cases = [Case::of(Size::new(Uci, 19, 70, 0).unwrap()), broadcast()];
    let faults = [
        ("_nr_broadcast_order", "8*place +: BCH", "8*place +: BCH-1"),
        ("_nr_broadcast_key", "{1'b1, site[CELL-1:0]}", "{1'b0, site[CELL-1:0]}"),
        ("_nr_place", "{sums_q[2:0], sums_q[RING-1:3]}", "sums_q"),
        ("_nr_transform", ".position (octet_2)", ".position (read_octet)"),
        ("_nr_send", "bits_4 >> lead", "bits_4"),
    ];
    are_caught(&small_core(), &cases, true, &faults);
}

/// Quartus is played by its macro, and by a RAM that inverts a word for the cycle after its
/// writing.
#[test]
fn the_bypass_for_quartus_hides_a_word_that_is_undefined() {
    let design = small_core();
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
