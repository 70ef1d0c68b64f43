//! Programs as users wrote them against each release's Rust API. They compile, and mean what they
//! did.
#![allow(deprecated)]

use bler::{Limits, Model, Simulation};
use codegen::unrolled::{DelayLines, Hold, Options};
use codegen::{Architecture, Design, Naming, Package};
use polar::{Arithmetic, Decoder, Precision, Spec};

#[test]
fn a_program_for_fc38560() {
    let code = Spec::new(64, 40).construct().unwrap().code;
    let arithmetic = Arithmetic::choose(&code, &Precision::uniform(5, 5)).unwrap();
    let llrs =
        Vec::from_iter(code.encode(&[1u8; 40]).iter().map(|&bit| 9.0 - 18.0 * f32::from(bit)));
    assert_eq!(Decoder::fixed(&code, &arithmetic).decode(&llrs), [1; 40]);

    let limits = Limits { errors: 20, frames: 10_000 };
    let point =
        Simulation { code: &code, model: Model::Fixed(&arithmetic), limits, seed: 1 }.point(1.0);
    assert!(point.frame_errors >= 20 && point.bler > 0.1);

    let options = Options {
        latency: Some(3),
        interval: 1,
        hold: Hold::Candidates,
        delay_lines: DelayLines::Shift,
        axis_llrs: None,
    };
    let Package { design, files } =
        codegen::unrolled::generate(&code, &arithmetic, &options, &Naming::new("mine")).unwrap();
    assert_eq!((design.format, &Design::from_json(&files["design.json"]).unwrap()), (1, &design));
    assert_eq!(design.model().unwrap(), (code, arithmetic));
}

/// It matches enums and takes structs apart without a wildcard, so a new variant or field would
/// stop it.
#[test]
fn a_program_for_86b284c() {
    use codegen::recursive::{Core, Engine};
    let size = polar::nr::Size::new(polar::nr::Channel::Dci, 40, 108, 0x4601).unwrap();
    let Engine { core: Core { n_max, lanes, channel_bits, internal_bits, nodes }, paths } =
        Engine::nr(2, None);
    let engine = Engine { core: Core { n_max, lanes, channel_bits, internal_bits, nodes }, paths };
    let Design {
        format: _,
        generator: _,
        command: _,
        top,
        channel_bits: _,
        input_scale: _,
        input_divisor: _,
        copies: _,
        axis_llrs: _,
        files: _,
        other_files: _,
        architecture,
    } = codegen::nr::generate(&engine, None, &Naming::new("mine")).unwrap().design;
    let list = match architecture {
        Architecture::Nr(design::NrRecord {
            list,
            lanes: _,
            internal_bits: _,
            axis_out_bytes: _,
        }) => list,
        Architecture::Unrolled(_) | Architecture::Recursive(_) => 0,
    };
    assert_eq!((&top[..], list, size.control()), ("mine", 2, 0x4601_006c_0028_0001));

    let needs = explore::Needs {
        k: 100,
        e: Some(128),
        ebn0_db: 0.0,
        bler: 1e-3,
        min_gbps: None,
        max_area_um2: None,
        max_latency_ns: None,
    };
    match explore::explore(&needs, &|_, _| ()).unwrap() {
        explore::Outcome::Impossible(why) => assert!(why.contains("bound")),
        explore::Outcome::Met(_) | explore::Outcome::Unmet(..) => panic!("no code can do that"),
    }
    let name = |family| match family {
        synth::Family::Ecp5 => "ecp5",
        synth::Family::Xilinx => "xilinx",
    };
    assert_eq!((name(synth::Family::Ecp5), Hold::default()), ("ecp5", Hold::Cheapest));
    assert!(design::area_model::planes(5) > 0.0);
}

/// A (32,12) code with a CRC, and the settings of an FPGA's decoder for it that has three retries.
fn retried_by_26b4f2b() -> (api::Code, design::Settings) {
    let options = "--n 32 --k 12 --crc crc11 --retries 3 --target xilinx";
    let code = api::Code::new(&api::CodeOptions::parse(options).unwrap()).unwrap();
    let settings = api::Unroll::parse("--latency 6").unwrap().settings(&code).unwrap();
    (code, settings)
}

#[test]
fn a_program_for_26b4f2b() {
    use design::{Estimate, Forecast, Manifest, Settings, Target};
    let (code, settings) = retried_by_26b4f2b();
    let Settings { options: Options { latency, .. }, target, .. } = settings;
    assert_eq!((latency, target), (Some(6), Target::Xilinx));
    let (parts, arithmetic) = (code.parts(), code.arithmetic().unwrap());

    let package =
        codegen::unrolled::build(parts, arithmetic, &settings, &Naming::new("t")).unwrap();
    let text = &package.files[Design::FILE];
    let Manifest { design, extras, .. } = Manifest::from_json(text).unwrap();
    assert_eq!((&design, &extras.retries), (&package.design, &settings.retries));
    assert_eq!(&Manifest::new(design, extras.clone()).to_json().unwrap(), text);
    assert!(Design::from_json(text).unwrap_err().to_string().contains("open it as a Manifest"));

    let Forecast { estimate: Estimate { latency, .. }, luts, .. } =
        codegen::unrolled::forecast(parts, arithmetic, &settings, true);
    assert_eq!((latency, luts.map(|luts| luts.round() as u32)), (6, extras.estimated_luts));

    let limits = Limits { errors: 50, frames: 10_000 };
    let simulation = Simulation { code: parts, model: Model::Fixed(arithmetic), limits, seed: 1 };
    let retries = settings.retries.as_ref().map(|retries| (retries, arithmetic));
    let set = bler::InstructionSet::best();
    let counted = simulation.with_retries(retries, set, bler::Shard::ALL, 3.0, |_| true);
    let once = simulation.share_on(set, bler::Shard::ALL, 3.0, |_| true);
    assert!(counted.passes > counted.tally.point.frames);
    assert!(counted.tally.point.bler < once.point.bler);

    let needs = explore::Needs {
        k: 100,
        e: Some(128),
        ebn0_db: 5.0,
        bler: 1e-3,
        min_gbps: None,
        max_area_um2: None,
        max_latency_ns: None,
    };
    let mut brief = explore::Brief::from(needs);
    brief.max_luts = Some(1000.0);
    assert!(explore::search(&brief, &|_, _| ()).unwrap_err().0.contains("--max-luts"));
}

#[test]
fn a_program_for_26b4f2b_that_runs_the_tools() {
    let directory = tempfile::tempdir().unwrap();
    let code = Spec::new(16, 8).construct().unwrap().code;
    let arithmetic = design::arithmetic(&code, &Precision::default()).unwrap();
    let naming = Naming::new("t");
    let package =
        codegen::unrolled::build(&code, &arithmetic, &Default::default(), &naming).unwrap();
    package.write(directory.path()).unwrap();

    let options = testbench::Options::new(testbench::Simulator::Icarus, 3);
    let suite = testbench::Suite::build(&[directory.path()], &options).unwrap();
    assert_eq!(suite.design(0), &package.design);
    assert!(testbench::streamed(suite.design(0)).is_none());

    let work =
        synth::Workspace::new(directory.path(), None, |_| ()).unwrap().at_ebn0(None).unwrap();
    let mapped = synth::map_to_fpga(&work, synth::Fabric::Xilinx, false).unwrap();
    let synth::FpgaReport { report: synth::Report { top, resources, .. }, total_luts, .. } =
        &mapped;
    assert_eq!((top.as_str(), resources.unwrap().luts), ("t", *total_luts));
    assert!(mapped.to_string().contains(&format!("LUTs           {total_luts} in all")));
    assert!(mapped.report.to_string().contains("as shift registers"));
}
