//! 5G NR's chain. `make test-reference` holds it against other projects' vectors.

use crate::{message, symbols};
use polar::channel::{self, Awgn};
use polar::nr::{Channel::*, Size};
use polar::{Decoder, Precision, serial};

#[test]
fn every_payload_length_comes_back_at_its_least_and_at_larger_e() {
    let dci = (1..=140).map(|a| (Dci, a));
    let uci = (12..40).chain((40..1706).step_by(61)).chain([359, 360, 1012, 1013, 1706]);
    for (channel, a) in dci.chain(uci.map(|a| (Uci, a))) {
        let least = (a..).find(|&e| Size::new(channel, a, e, 0).is_ok()).unwrap();
        for e in [least, least * 3 / 2, 4 * least + 1] {
            let size = Size::new(channel, a, e, e as u16).unwrap();
            assert_eq!(Size::from_control(size.control()), Ok(size));
            let code = size.code().unwrap();
            let payload = message(&code, 1);
            let mut decoder = Decoder::float(&code);
            assert_eq!(decoder.decode(&symbols(&code.send(&payload), 1.0)), payload, "{size:?}");
            assert_eq!(decoder.crc_ok(), Some(true), "{size:?}");
        }
    }
}

#[test]
fn an_illegal_size_is_refused_with_its_rule() {
    for (channel, a, e, rule) in [
        (Pbch, 32, 863, "A must be 32, and E 864"),
        (Dci, 141, 432, "A must be from 1 to 140"),
        (Dci, 5, 35, "E must be at least 36"),
        (Dci, 40, 8193, "E must be at most 8192"),
        (Uci, 11, 100, "less takes no polar code"),
        (Uci, 19, 27, "E must be at least 28"),
        (Uci, 1707, 4000, "A must be from 12 to 1706"),
        (Uci, 400, 16386, "E must be at most 16385"),
    ] {
        let error = Size::new(channel, a, e, 0).unwrap_err().to_string();
        assert!(error.ends_with(rule), "{error}");
    }
}

#[test]
fn another_rnti_fails_and_so_does_silence() {
    let [ours, theirs] = [0, 1].map(|rnti| Size::new(Dci, 40, 108, rnti).unwrap().code().unwrap());
    let mut decoder = Decoder::float_list(&ours, 8).unwrap();
    decoder.decode(&symbols(&theirs.send(&message(&ours, 1)), 1.0));
    assert_eq!(decoder.crc_ok(), Some(false));
    // The all-zero word is a codeword of these.
    for size in [Size::PBCH, Size::new(Uci, 30, 100, 0).unwrap()] {
        let code = size.code().unwrap();
        let mut decoder = Decoder::float_list(&code, 8).unwrap();
        decoder.decode(&vec![0.0; code.e()]);
        assert_eq!(decoder.crc_ok(), Some(false));
    }
}

#[test]
fn noise_passes_the_engines_crc_as_often_as_chance_says() {
    let code = serial::split(&Size::new(Uci, 20, 60, 0).unwrap().code().unwrap());
    let arithmetic = serial::arithmetic(&code, &Precision::uniform(6, 7), 8).unwrap();
    let mut decoder = Decoder::fixed(&code, &arithmetic);
    let mut random = channel::random(1, 0);
    let mut llrs = [0.0; 60];
    let mut passed = 0;
    // With 8 paths and 11 check bits, one frame in 256 should.
    for _ in 0..100 * 256 {
        Awgn { sigma: 1e3 }.transmit(&[0; 60], 6e-3, &mut random, &mut llrs);
        arithmetic.quantise(&mut llrs);
        decoder.decode(&llrs);
        passed += usize::from(decoder.crc_ok() == Some(true));
    }
    assert!((70..130).contains(&passed), "{passed}");
}
