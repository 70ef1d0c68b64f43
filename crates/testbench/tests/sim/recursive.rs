use crate::{code, recursive};
use codegen::recursive::Core;
use polar::{Copies, NodeSet, Spec, channel};
use rand::RngExt;
use testbench::recursive::{Session, device, transfer_with};
use testbench::{Bench, Drive, Frames, Options, Script, Simulator, Suite, check, tool};

#[test]
fn one_netlist_runs_250_codes() {
    let design = recursive("flexible", &Core::new(1024, 512));
    assert_eq!(check(design.path(), &Options::new(Simulator::Verilator, 1000)).unwrap().codes, 250);
    assert_eq!(check(design.path(), &Options::new(Simulator::Icarus, 24)).unwrap().codes, 6);
}

fn check_cores(cores: &[Core], options: &Options) {
    let designs: Vec<_> =
        cores.iter().enumerate().map(|(i, core)| recursive(&format!("core{i}"), core)).collect();
    let suite = Suite::build(&designs, options).unwrap();
    for (index, core) in cores.iter().enumerate() {
        let report =
            suite.check(index, options).unwrap_or_else(|error| panic!("{core:?}: {error}"));
        assert_eq!(report.frames, options.frames);
    }
}

#[test]
fn small_cores_work_with_every_lane_count_and_width() {
    let mut cores: Vec<Core> =
        (5..=7).flat_map(|n| (4..n).map(move |p| Core::new(1 << n, 1 << p))).collect();
    cores.push(Core {
        nodes: NodeSet::Soft,
        channel_bits: 3,
        internal_bits: 4,
        ..Core::new(128, 16)
    });
    cores.push(Core {
        nodes: NodeSet::Soft,
        channel_bits: 8,
        internal_bits: 8,
        ..Core::new(64, 32)
    });
    check_cores(&crate::sample(3, cores), &Options::new(Simulator::Verilator, 400));
}

/// Plays what `script` writes into a core under Icarus, and returns the trace.
fn play(core: &Core, script: &Script) -> testbench::Trace {
    let directory = recursive("core", core);
    let design = design::internal::DesignRecord::load(directory.path()).unwrap();
    let device = device("core", core);
    let stage = |work: &std::path::Path| tool::copy_verilog(&design, directory.path(), work);
    let trace =
        Bench::build_with(Simulator::Icarus, vec![device.clone()], Vec::new(), false, stage)
            .unwrap()
            .run(0, script)
            .unwrap();
    script.check(&device, &trace).unwrap_or_else(|error| panic!("{core:?}: {error}"));
    trace
}

/// A few frames of a code of each length.
fn every_length(core: &Core) -> Script {
    let mut session = Session::new(core);
    let mut random = channel::random(1, 0);
    for n in (5..=core.n_max.ilog2()).map(|level| 1 << level) {
        let program =
            core.program(&code(Spec { nodes: core.nodes, ..Spec::new(n, n / 16 * 13) })).unwrap();
        let arithmetic = core.arithmetic(&program.code).unwrap();
        let mut frames = Frames::new(&program.code, &arithmetic, 1, None);
        session.configure(&program.words);
        for number in [1, 4] {
            let frame = frames.frame(number);
            let transfer = transfer_with(core, &program.code, Copies::Summed, &frame, &mut random);
            session.send(&program, &transfer);
        }
    }
    session.drain();
    session.script
}

#[test]
fn large_cores_work_at_every_length_with_every_lane_count() {
    let cores = (4..10).map(|p| Core::new(1024, 1 << p));
    for core in crate::sample(
        3,
        cores.chain([Core { nodes: NodeSet::Soft, ..Core::new(1024, 512) }, Core::new(4096, 64)]),
    ) {
        let script = every_length(&core);
        assert_eq!(play(&core, &script).len(), script.cycles.len());
    }
}

#[test]
fn no_configuration_hangs_the_core() {
    const WAIT: usize = 200;
    let core = Core { nodes: NodeSet::Soft, ..Core::new(64, 16) };
    let mut random = channel::random(1, 0);
    let mut script = Session::new(&core).script;
    let mut ends = Vec::new();
    let cycle = |write: Option<[u32; 2]>, valid: bool| {
        let [address, data] = write.unwrap_or_default();
        let address = Drive::number(address, core.cfg_addr_bits());
        let data = Drive::number(data, 17);
        vec![
            Drive::flag(true),
            Drive::flag(write.is_some()),
            address,
            data,
            Drive::flag(valid),
            Drive::Bits(vec![1; 320]),
        ]
    };
    for _ in 0..60 {
        script.cycles.extend((0..8).map(|address| {
            cycle(
                Some([address, random.random::<u32>() & if random.random() { 0x7f } else { !0 }]),
                false,
            )
        }));
        script.cycles.extend((0..WAIT).map(|at| cycle(None, at == 0)));
        ends.push(script.cycles.len());
    }
    let trace = play(&core, &script);
    for end in ends {
        assert_eq!(trace[end - WAIT..end].iter().filter(|outputs| outputs[0][0] == 1).count(), 1);
        assert_eq!(trace[end - 1][2][0], 1, "in_ready");
    }
}
