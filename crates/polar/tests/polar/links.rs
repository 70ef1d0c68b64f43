//! What an operator relies on: a CRC that starts at ones, and the count of overruled signs.

use crate::message;
use polar::channel::{self, Awgn};
use polar::internal::Monitor;
use polar::{Arithmetic, Crc, Decoder, Precision, Spec};

/// The catalogues' check values are those of the text 123456789.
#[test]
fn a_crc_from_ones_has_the_catalogues_check_value() {
    let bits_of =
        |number: u64, count: usize| (0..count).rev().map(move |bit| (number >> bit & 1) as u8);
    let text = Vec::from_iter(b"123456789".iter().flat_map(|&byte| bits_of(byte.into(), 8)));
    // CRC-16/IBM-3740 and CRC-32/MPEG-2.
    for (polynomial, check) in [(0x1_1021, 0x29b1), (0x1_04c1_1db7, 0x0376_e6e7)] {
        let crc = Crc::new(polynomial).unwrap().starting_at_ones(true);
        assert_eq!(crc.to_string().parse(), Ok(crc));
        let spec = Spec { systematic: true, ..Spec::new(128, text.len()) };
        let code = spec.construct_with(Some(crc)).unwrap().code;
        let sent = code.send(&text);
        let checks = code.carriers()[text.len()..].iter().map(|&position| sent[position]);
        assert!(checks.eq(bits_of(check, crc.bits())), "{crc}");
    }
}

#[test]
fn the_monitor_counts_nearly_all_wrong_signs() {
    let code = Spec::new(256, 200).construct().unwrap().code;
    let arithmetic = Arithmetic::choose(&code, &Precision::default()).unwrap();
    let monitor = Monitor::new(&code).unwrap();
    let mut decoder = Decoder::fixed(&code, &arithmetic).with_monitor(Some(&monitor));
    let mut random = channel::random(1, 0);
    let mut llrs = vec![0.0; code.e()];
    let mut wrong = 0;
    let mut counted = 0;
    for seed in 0..2000 {
        let sent = code.send(&message(&code, seed));
        Awgn::new(5.5, code.rate()).transmit(&sent, arithmetic.scale(), &mut random, &mut llrs);
        arithmetic.quantise(&mut llrs);
        wrong += llrs.iter().zip(&sent).filter(|&(&llr, &bit)| (llr < 0.0) != (bit == 1)).count();
        decoder.decode(&llrs);
        counted += decoder.history()[0].flips.unwrap();
    }
    assert!(
        wrong > 4000 && (0.98..1.01).contains(&(counted as f64 / wrong as f64)),
        "{counted} of {wrong}"
    );
}
