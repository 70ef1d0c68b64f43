//! Eight xoshiro256++ generators side by side, so that one vector instruction steps them all.

use crate::lanes::isa::Isa;
use polar::channel::Random;
use rand::Rng;

/// The steps taken at a time.
pub(crate) const STEPS: usize = 32;

/// The generators, and their latest numbers.
#[repr(C, align(64))]
pub struct Uniform {
    /// Word by word.
    states: [[u64; 8]; 4],
    numbers: [[u64; 8]; STEPS],
}

impl Uniform {
    /// Seeds each from `random`.
    pub fn new(random: &mut Random) -> Uniform {
        let states = [(); 4].map(|()| [(); 8].map(|()| random.next_u64()));
        Uniform { states, numbers: [[0; 8]; STEPS] }
    }

    /// The next numbers of each. Inlined, this would leave the states in scalar registers.
    #[inline(never)]
    pub(crate) fn next(&mut self, isa: Isa) -> &[[u64; 8]; STEPS] {
        isa.run(
            #[inline(always)]
            |isa| {
                for numbers in &mut self.numbers {
                    step(isa, &mut self.states, numbers);
                }
            },
        );
        &self.numbers
    }
}

#[inline(always)]
fn step(isa: Isa, [a, b, c, d]: &mut [[u64; 8]; 4], numbers: &mut [u64; 8]) {
    let first = *a;
    let mut sum = [0; 8];
    for i in 0..8 {
        sum[i] = a[i].wrapping_add(d[i]);
        let ca = c[i] ^ a[i];
        let db = d[i] ^ b[i];
        (a[i], b[i], c[i], d[i]) = (a[i] ^ db, b[i] ^ ca, ca ^ b[i] << 17, db);
    }
    *d = isa.rotate(*d, 45);
    sum = isa.rotate(sum, 23);
    for i in 0..8 {
        numbers[i] = sum[i].wrapping_add(first[i]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::SeedableRng;

    #[test]
    fn each_lane_is_the_librarys_generator() {
        let mut lanes = Uniform::new(&mut polar::channel::random(1, 0));
        let seed = |i: usize| {
            lanes.states.map(|words| words[i].to_le_bytes()).as_flattened().try_into().unwrap()
        };
        let mut single: [Random; 8] = std::array::from_fn(|i| Random::from_seed(seed(i)));
        for numbers in
            (0..3).flat_map(|_| crate::InstructionSet::best().run(|isa| *lanes.next(isa)))
        {
            assert_eq!(numbers, single.each_mut().map(|random| random.next_u64()));
        }
    }
}
