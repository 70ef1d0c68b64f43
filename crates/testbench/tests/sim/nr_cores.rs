//! The 5G NR cores against the model, and their cycles.

use crate::written;
use codegen::internal::DesignFiles;
use codegen::nr::Beats;
use codegen::{Architecture, Naming, Profile};
use design::Engine;
use polar::channel;
use polar::nr::{Channel::*, Size};
use tempfile::TempDir;
use testbench::{Frame, Options, Simulator, Suite, nr::Scene};

/// The options of `fpgen nr`.
#[derive(Debug, Clone, Copy)]
pub struct Core {
    pub paths: usize,
    pub profile: Profile,
    pub lanes: Option<usize>,
    pub bytes: Option<usize>,
}

impl Core {
    pub fn fast(paths: usize) -> Core {
        Core { paths, profile: Profile::Fast, lanes: None, bytes: None }
    }

    pub fn small(paths: usize) -> Core {
        Core { profile: Profile::Small, ..Core::fast(paths) }
    }

    pub fn written(self, top: &str) -> TempDir {
        let engine = Engine::nr(self.paths, self.lanes);
        let widths = Beats { llrs: None, bytes: self.bytes };
        written(DesignFiles::nr(&engine, self.profile, widths, &Naming::new(top)).unwrap())
    }
}

pub fn scene(suite: &Suite, index: usize) -> Scene<'_> {
    let design = suite.record(index);
    let Architecture::Nr(record) = &design.architecture else { panic!("no 5G NR core") };
    Scene::of(design, record)
}

fn dci(a: usize, e: usize) -> Size {
    Size::new(Dci, a, e, 0x4601).unwrap()
}

/// The most candidates that a slot at 30 kHz can have: two sizes at three aggregation levels.
fn heavy_slot() -> Vec<Size> {
    let levels = [(10, 432), (6, 864), (2, 1728)];
    let candidates = |a| levels.into_iter().flat_map(move |(count, e)| vec![dci(a, e); count]);
    [41, 60].into_iter().flat_map(candidates).collect()
}

/// One core of a suite, to be timed.
struct Stopwatch<'a> {
    suite: &'a Suite,
    index: usize,
}

impl Stopwatch<'_> {
    /// The frames that fill a core before the count, and those that are counted.
    const FILLING: usize = 9;
    const COUNTED: usize = 24;

    fn messages(&self, sizes: impl Iterator<Item = Size>) -> Scene<'_> {
        let mut scene = scene(self.suite, self.index);
        for (number, size) in sizes.enumerate() {
            scene.push_random(size, 1, number, Some(8.0)).unwrap();
        }
        scene
    }

    fn noise(&self, sizes: impl Iterator<Item = Size>) -> Scene<'_> {
        let mut scene = scene(self.suite, self.index);
        for (number, size) in sizes.enumerate() {
            let zeros = vec![0; size.a()];
            let sent = size.code().unwrap().send(&zeros);
            let mut llrs = vec![0.0; size.e()];
            channel::whole_noise(6.0, &mut channel::random(1, number as u64), &mut llrs);
            let (kind, decoded, crc_ok) = ("noise".into(), zeros.clone(), Some(false));
            let frame = Frame { number, kind, llrs, decoded, crc_ok, failed: None };
            scene.push(size.control(), &frame, &zeros, &sent);
        }
        scene
    }

    /// The mean cycles of the decoder and of the encoder for frames of each size in turn, back to
    /// back. They hold messages, or else noise alone.
    fn interval(&self, sizes: &[Size], is_noise: bool) -> [usize; 2] {
        let sizes = sizes.iter().copied().cycle().take(Self::FILLING + Self::COUNTED + 2);
        let scene = if is_noise { self.noise(sizes) } else { self.messages(sizes) };
        let both = self.suite.stream_both(self.index, &scene.traffic).unwrap();
        let start = Self::FILLING - 1;
        both.map(|ends| (ends[start + Self::COUNTED] - ends[start]).div_ceil(Self::COUNTED))
    }

    /// The cycles from offering these frames to the idle decoder and encoder, until the last beat of
    /// the last.
    fn latency(&self, sizes: &[Size]) -> [usize; 2] {
        // A frame goes first, since a core takes a while to start after its reset.
        let mut scene = self.messages([dci(12, 54)].into_iter().chain(sizes.iter().copied()));
        for traffic in &mut scene.traffic {
            traffic.sources[0][1].after = 1;
        }
        let both = self.suite.stream_both(self.index, &scene.traffic).unwrap();
        both.map(|ends| ends[sizes.len()] - ends[0])
    }

    /// The decoder's cycles for a heavy slot that follows another.
    fn slot(&self) -> usize {
        let slot = heavy_slot();
        let scene = self.messages(slot.iter().copied().cycle().take(2 * slot.len() + 4));
        let ends = self.suite.stream(self.index, &scene.traffic).unwrap();
        ends[2 * slot.len() - 1] - ends[slot.len() - 1]
    }
}

/// A core's cycles. Each pair is for DCI (40, 432) and for UCI (189, 1024).
#[derive(Debug)]
struct Cycles {
    decoder: [usize; 2],
    encoder: [usize; 2],
    slot: usize,
}

/// Times a core, and prints all that the manual says of its cycles.
fn cycles(watch: &Stopwatch, core: Core) -> Cycles {
    let sizes = [dci(40, 432), codegen::nr::reference_size()];
    let intervals = sizes.map(|size| watch.interval(&[size], false));
    let [decoder, encoder] = [0, 1].map(|side| intervals.map(|both| both[side]));
    let latencies = sizes.map(|size| watch.latency(&[size]));
    let cycles = Cycles { decoder, encoder, slot: watch.slot() };
    let lone_slot = watch.latency(&heavy_slot())[0];
    println!("{core:?}: {cycles:?}; a lone slot {lone_slot}; latencies {latencies:?}");

    let engine = Engine::nr(core.paths, core.lanes);
    for (size, [measured, _]) in sizes.into_iter().zip(latencies) {
        let printed = engine.nr_latency(size, core.profile, Engine::LLRS).unwrap();
        let is_near = printed.abs_diff(measured) <= measured / 10;
        assert!(is_near, "{core:?}: a latency of {printed} printed, {measured} measured");
    }
    for (size, measured) in sizes.into_iter().zip(decoder) {
        let printed = engine.nr_cycles(size, core.profile, Engine::LLRS).unwrap();
        let is_near = printed.abs_diff(measured) <= measured / 30;
        assert!(is_near, "{core:?}: {printed} printed, {measured} measured");
    }

    // A change of size costs nothing, and a frame that cannot pass is given up.
    let changing = [dci(40, 432), dci(39, 430), dci(38, 434)];
    let [own, noise] = [false, true].map(|is_noise| watch.interval(&changing, is_noise)[0]);
    let long = [false, true].map(|is_noise| watch.interval(&[dci(100, 432)], is_noise)[0]);
    println!("  changing sizes {own}, and as noise {noise}; DCI (100, 432) and its noise {long:?}");
    assert!(own <= decoder[0] + decoder[0] / 30 && noise <= own && long[1] < long[0]);
    cycles
}

/// The bounds on the cycles of the cores that the manual has figures for.
fn assert_is_fast_enough(core: Core, cycles: &Cycles) {
    let is_within = |own: [usize; 2], most: [usize; 2]| own[0] <= most[0] && own[1] <= most[1];
    let most = match (core.paths, core.profile, core.lanes) {
        (8, Profile::Fast, None) => Some(([330, 900], 14_000)),
        (8, Profile::Small, None) => Some(([1200, 3450], 49_000)),
        (1, _, None) => Some(([200, 450], 12_000)),
        _ => None,
    };
    if let Some((decoder, slot)) = most {
        assert!(is_within(cycles.decoder, decoder) && cycles.slot <= slot, "{core:?}: {cycles:?}");
    }
    assert!(is_within(cycles.encoder, [200, 450]), "{core:?}: {cycles:?}");
}

/// Checks cores on so many frames, and times them.
fn check_cores(cores: &[Core], frames: usize) -> Vec<Cycles> {
    let options = Options::new(Simulator::Verilator, frames);
    let designs = (0..).zip(cores).map(|(index, core)| core.written(&format!("nr{index}")));
    let suite = Suite::build(&Vec::from_iter(designs), &options).unwrap();
    let check = |(index, &core): (usize, &Core)| {
        assert_eq!(suite.check(index, &options).unwrap().codes, frames);
        let cycles = cycles(&Stopwatch { suite: &suite, index }, core);
        assert_is_fast_enough(core, &cycles);
        cycles
    };
    cores.iter().enumerate().map(check).collect()
}

fn assert_four_paths_save_three_tenths(eight: &Cycles, four: &Cycles) {
    let all = |cycles: &Cycles| [cycles.decoder[0], cycles.decoder[1], cycles.slot];
    let saves = all(four).into_iter().zip(all(eight)).all(|(four, eight)| 10 * four <= 7 * eight);
    assert!(saves, "{four:?} against {eight:?}");
}

#[test]
fn the_default_core_matches_the_model_in_its_cycles() {
    check_cores(&[Core { profile: Profile::default(), ..Core::fast(8) }], 72);
}

#[test]
fn the_small_cores_match_the_model_in_their_cycles() {
    let cycles = check_cores(&[Core::small(8), Core { bytes: Some(4), ..Core::small(4) }], 72);
    assert_four_paths_save_three_tenths(&cycles[0], &cycles[1]);
}

#[test]
fn the_short_lists_match_the_model_in_their_cycles() {
    let cores = [Core::fast(1), Core { lanes: Some(16), ..Core::fast(2) }];
    check_cores(&crate::sample(2, cores), 72);
}

#[test]
#[ignore = "takes long: make sim-nr"]
fn the_cores_match_the_model_on_2000_sizes() {
    let wide = |core| Core { bytes: Some(4), ..core };
    let cores = [Core::fast(8), wide(Core::fast(4)), wide(Core::small(8)), Core::small(4)];
    let cycles = check_cores(&cores, 2000);
    assert_four_paths_save_three_tenths(&cycles[0], &cycles[1]);
    assert_four_paths_save_three_tenths(&cycles[2], &cycles[3]);
    check_cores(&[Core::fast(1), Core::fast(2)], 2000);
    check_cores(&[Core { lanes: Some(64), bytes: Some(16), ..Core::small(2) }], 300);
}
