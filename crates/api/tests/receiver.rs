//! What a 5G receiver relies on, in the model of the core.

use api::{Answer, Code, CodeOptions, Nr, Precision};
use polar::channel::{self, Awgn};
use tempfile::TempDir;

fn core(list: usize) -> TempDir {
    let directory = TempDir::new().unwrap();
    Nr::parse(&format!("--list {list}"))
        .unwrap()
        .generate("")
        .unwrap()
        .write(directory.path())
        .unwrap();
    directory
}

fn dci(core: &TempDir, a: usize, e: usize, rnti: &str) -> Code {
    Code::new(
        &CodeOptions::parse(&format!("--nr dci --k {a} --e {e} --rnti {rnti}"))
            .unwrap()
            .for_design(core.path()),
    )
    .unwrap()
}

/// What is received of so many random messages.
fn symbols(code: &Code, frames: usize, sigma: f64, seed: u64) -> Vec<f64> {
    let mut random = channel::random(seed, 0);
    let mut messages = vec![0; frames * code.k()];
    channel::random_bits(&mut random, &mut messages);
    let mut received = vec![0.0; frames * code.e()];
    Awgn { sigma }.transmit(&code.encode(&messages).unwrap(), 1.0, &mut random, &mut received);
    received.into_iter().map(f64::from).collect()
}

fn answers(code: &Code, precision: Precision, symbols: &[f64]) -> Vec<Answer> {
    code.decoder(precision).unwrap().decode(symbols).unwrap().frames
}

fn passes(code: &Code, precision: Precision, symbols: &[f64]) -> usize {
    answers(code, precision, symbols).iter().filter(|own| own.ok).count()
}

#[test]
fn a_strong_message_for_a_near_rnti_never_passes_and_any_rnti_names_it() {
    for (core, a, e) in [(core(8), 48, 108), (core(2), 57, 108), (core(8), 40, 216)] {
        let ours = dci(&core, a, e, "0x4601");
        let any = dci(&core, a, e, "any");
        let scale = Precision::Scaled(ours.input_scale().unwrap());
        for bits in (0..16).flat_map(|bit| [1u16 << bit, 3u16.rotate_left(bit)]) {
            let theirs =
                symbols(&dci(&core, a, e, &(0x4601 ^ bits).to_string()), 100, 0.2, bits.into());
            assert_eq!(
                [scale, Precision::OwnScale].map(|own| passes(&ours, own, &theirs)),
                [0, 0],
                "{bits:#x}"
            );
            assert_eq!(answers(&any, scale, &theirs[..e])[0].rnti, Some(0x4601 ^ bits));
        }
    }
}

#[test]
fn its_own_scale_decodes_what_too_high_a_fixed_one_loses() {
    let code = dci(&core(8), 40, 864, "1");
    let received = symbols(&code, 400, 2.4, 1);
    let best = code.input_scale().unwrap();
    let errors = |precision, gain: f64| {
        400 - passes(
            &code,
            precision,
            &Vec::from_iter(received.iter().map(|own| (own * gain).round().clamp(-127.0, 127.0))),
        )
    };
    let fixed = errors(Precision::Exact, best);
    assert!(fixed > 3 && errors(Precision::Exact, 18.0) > 2 * fixed, "{fixed}");
    assert!(
        [2.3, 7.0, 18.0].iter().all(|&gain| errors(Precision::OwnScale, gain) <= fixed * 3 / 2)
    );
}

#[test]
fn the_metric_tells_aggregation_level_8_from_16() {
    let core = core(8);
    let [short, long] = [864, 1728].map(|e| dci(&core, 40, e, "1"));
    let excess = |frame: &[f64]| {
        let [own_8, own_16] = [(&short, &frame[..864]), (&long, frame)]
            .map(|(code, llrs)| answers(code, Precision::OwnScale, llrs)[0]);
        assert!(own_8.ok && own_16.ok);
        i32::from(own_16.metric.unwrap()) - i32::from(own_8.metric.unwrap())
    };
    for seed in 0..20 {
        let noise = symbols(&short, 1, 1e3, seed + 100).into_iter().map(|own| own * 7e-4);
        let level_8 = Vec::from_iter(symbols(&short, 1, 0.7, seed).into_iter().chain(noise));
        assert!(excess(&level_8) > 12 && excess(&symbols(&long, 1, 0.7, seed)).abs() < 12);
    }
}

#[test]
fn a_rival_marks_a_weak_neighbours_messages_and_hardly_any_of_ours() {
    let core = core(8);
    let [ours, theirs] = ["0x4601", "0xc601"].map(|rnti| dci(&core, 40, 216, rnti));
    let scale = Precision::Scaled(ours.input_scale().unwrap());
    let passed_and_marked = |sender: &Code| {
        let answers = answers(&ours, scale, &symbols(sender, 1000, 0.9, 1));
        let marked = answers.iter().filter(|own| own.rival == Some(true)).count();
        (answers.iter().filter(|own| own.ok).count(), marked)
    };
    let (passed, marked) = passed_and_marked(&theirs);
    assert!(passed > 30 && 10 * marked >= 9 * passed, "{marked} of {passed}");
    let (passed, marked) = passed_and_marked(&ours);
    assert!(passed > 990 && marked < 10, "{marked} of {passed}");
}

#[test]
fn noise_passes_a_limit_as_rarely_as_asked_but_not_much_more_rarely() {
    const FRAMES: usize = 10_000;
    let core = core(8);
    let uci = CodeOptions::parse("--nr uci --k 16 --e 108").unwrap().for_design(core.path());
    for code in [Code::new(&uci).unwrap(), dci(&core, 20, 108, "any")] {
        let limit = code.metric_limit(1e-2).unwrap();
        let mut noise = vec![0.0; FRAMES * code.e()];
        // Noise that is not halved fits best, so this level is near the one that sets the limit.
        channel::whole_noise(7.0, &mut channel::random(7, 0), &mut noise);
        let noise = Vec::from_iter(noise.into_iter().map(f64::from));
        let answers = answers(&code, Precision::OwnScale, &noise);
        let within =
            |limit| answers.iter().filter(|own| own.ok && own.metric <= Some(limit)).count();
        assert!(within(limit) <= FRAMES / 100 && within(limit + 4) > FRAMES / 100, "{limit}");
    }
}

#[test]
fn only_frames_too_weak_for_their_own_scale_get_a_warning() {
    let code = dci(&core(8), 40, 216, "1");
    for (gain, warns) in [(1.0, true), (5.0, false), (30.0, false)] {
        let llrs =
            Vec::from_iter(symbols(&code, 20, 0.9, 1).iter().map(|own| (own * gain).round()));
        let mut decoder = code.decoder(Precision::OwnScale).unwrap();
        decoder.decode(&llrs).unwrap();
        assert_eq!(decoder.warning().is_some_and(|text| text.contains("too weak")), warns);
    }
}
