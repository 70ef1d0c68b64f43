//! A program that depends on this crate alone can do all that the command does, with typed options.

use api::{
    Channel, Code, CodeOptions, Construction, Crc, Design, Drawing, Explore, Fabric, FrameFiles,
    Idea, Modulation, Precision, Ranking, Recursive, Rnti, RtlSimulator, Sim, Simulation, Sweep,
    Synth, Unroll,
};
use std::fs;
use tempfile::TempDir;

fn small_code() -> Code {
    Code::new(&CodeOptions::default().n(16).k(8)).unwrap()
}

fn refusal<T>(result: api::Result<T>) -> String {
    let error = result.err().expect("it is refused");
    assert!(error.is_refusal(), "{error}");
    error.to_string()
}

#[test]
fn a_method_sets_what_its_flag_does() {
    let typed = CodeOptions::default().nr(Channel::Dci).k(40).e(108).rnti(Rnti::Only(0x4601));
    assert_eq!(typed, CodeOptions::parse("--nr dci --k 40 --e 108 --rnti 0x4601").unwrap());

    let typed = Unroll::default().name("mini").interval(2).without(Idea::Borrowing);
    let parsed = Unroll::parse("--name mini --interval 2 --without borrowing").unwrap();
    assert_eq!(format!("{typed:?}"), format!("{parsed:?}"));
}

#[test]
fn methods_cannot_set_what_the_command_line_refuses() {
    let options = CodeOptions::default().nr(Channel::Pbch).crc(Crc::CRC6);
    assert_eq!(refusal(Code::new(&options)), "--nr cannot be used with --crc");
    let options = CodeOptions::default().frozen_file("set.txt").frozen_base(2);
    assert!(refusal(Code::new(&options)).starts_with("--frozen-base 2"));

    let code = small_code();
    let simulator = |options: Simulation| refusal(code.simulator(&options));
    assert!(simulator(Simulation::default().frames(0)).starts_with("--frames 0"));
    assert!(simulator(Simulation::default().float(true).scalar(true)).contains("--scalar"));
    let both_lengths = Explore::new(8, 5.0, 1e-2).n(16).e(20);
    assert!(refusal(both_lengths.run(|_, _| ())).contains("--e"));
    assert!(refusal(Explore::new(8, f64::NAN, 1e-2).run(|_, _| ())).contains("--ebn0"));
}

#[test]
fn a_ranking_can_be_given_as_numbers() {
    let plain = CodeOptions::default().k(2).construction(Construction::Plain);
    let code = Code::new(&plain.clone().ranking(Ranking::Given(vec![7, 6, 5, 3, 4, 2, 1, 0])));
    assert_eq!(code.unwrap().parts().info_positions(), [6, 7]);
    refusal(Code::new(&plain.ranking(Ranking::Given(vec![7, 7, 5, 3, 4, 2, 1, 9]))));
}

#[test]
fn a_design_is_generated_checked_and_synthesized() {
    let directory = TempDir::new().unwrap();
    let generated = Unroll::default().name("mini").generate(&small_code(), "a test").unwrap();
    generated.write(directory.path()).unwrap();
    let design = Design::open(directory.path()).unwrap();
    assert_eq!(design.top(), "mini");

    let sim = Sim::default().simulator(RtlSimulator::Icarus).frames(5);
    assert_eq!(sim.run(&design, |_| ()).unwrap().frames, 5);

    let synth = Synth::default().generic(true);
    let figures = synth.run(&design, |_| ()).unwrap();
    assert!(figures.flip_flops > 0 && figures.total_luts.is_none(), "{figures}");
    assert!(refusal(synth.fpga(Fabric::Ecp5).run(&design, |_| ())).contains("--generic"));
    assert!(design.program(&small_code()).unwrap_err().to_string().contains("takes no program"));
}

#[test]
fn a_recursive_design_is_programmed() {
    let directory = TempDir::new().unwrap();
    Recursive::default().n_max(64).generate("a test").unwrap().write(directory.path()).unwrap();
    let code = Code::new(&CodeOptions::default().n(32).k(16)).unwrap();
    let program = Design::open(directory.path()).unwrap().program(&code).unwrap();
    // The first word has log2 N, and the second E.
    assert_eq!(program.words[..2], [5, 32]);
    assert_eq!(program.latency, Some(program.cycles + 2));
}

#[test]
fn a_search_says_when_no_code_can_do() {
    let explored = Explore::new(100, 0.0, 1e-3).n(128).run(|_, _| ()).unwrap();
    assert!(explored.designs.is_empty() && explored.unmet.unwrap().contains("bound"));
}

#[test]
fn shares_of_a_sweep_are_stored_merged_and_drawn() {
    let directory = TempDir::new().unwrap();
    let code = small_code();
    let paths = [1, 2].map(|share| {
        let shard = format!("{share}/2").parse().unwrap();
        let simulator = code.simulator(&Simulation::default().frames(2048).shard(shard)).unwrap();
        let mut sweep = Sweep::simulated(&simulator, Modulation::Qpsk);
        // At rate 1/2 a QPSK symbol carries one bit.
        assert_eq!(sweep.add(simulator.run(2.0, |_, _| true).unwrap()).esn0_db, 2.0);
        let path = directory.path().join(format!("{share}.json"));
        fs::write(&path, sweep.to_json().unwrap()).unwrap();
        path
    });
    let sum = Sweep::merge(&paths, |text| panic!("{text}")).unwrap();
    assert_eq!(sum.points[0].tally.point.frames, 2048);
    let svg = Drawing::default().ber(true).svg(&[sum], |text| panic!("{text}")).unwrap();
    assert!(svg.contains("BER"));
}

#[test]
fn files_of_frames_are_encoded_and_decoded() {
    let directory = TempDir::new().unwrap();
    let at = |name: &str| directory.path().join(name);
    let files =
        |input: &str, output: &str| FrameFiles::default().input(at(input)).output(at(output));
    let code = small_code();
    fs::write(at("messages"), "10110010\n").unwrap();
    files("messages", "sent").encode(&code, |text| panic!("{text}")).unwrap();
    let sent = fs::read_to_string(at("sent")).unwrap();
    fs::write(at("llrs"), sent.replace('0', "9 ").replace('1', "-9 ")).unwrap();
    files("llrs", "decoded").decode(&code, Precision::Exact, false, |_| ()).unwrap();
    assert_eq!(fs::read_to_string(at("decoded")).unwrap(), "10110010\n");
}
