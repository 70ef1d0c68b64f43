//! Programs as users wrote them against each release's Rust API. They compile, and mean what they did.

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

/// It matches enums and takes structs apart without a wildcard, so a new variant or field would stop it.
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
