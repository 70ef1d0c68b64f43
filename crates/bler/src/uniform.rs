//! Eight xoshiro256++ generators side by side, so that one vector instruction steps them all.

use polar::channel::Random;
use rand::Rng;

/// The generators' states, word by word.
pub struct Uniform([[u64; 8]; 4]);

impl Uniform {
    /// Seeds each from `random`.
    pub fn new(random: &mut Random) -> Uniform {
        Uniform([(); 4].map(|()| [(); 8].map(|()| random.next_u64())))
    }

    /// The next number of each.
    #[inline(always)]
    pub(crate) fn next(&mut self) -> [u64; 8] {
        let ([a, b, c, d], mut numbers) = (&mut self.0, [0; 8]);
        for i in 0..8 {
            numbers[i] = a[i].wrapping_add(d[i]).rotate_left(23).wrapping_add(a[i]);
            let (ca, db) = (c[i] ^ a[i], d[i] ^ b[i]);
            (a[i], b[i], c[i], d[i]) = (a[i] ^ db, b[i] ^ ca, ca ^ b[i] << 17, db.rotate_left(45));
        }
        numbers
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
            lanes.0.map(|words| words[i].to_le_bytes()).as_flattened().try_into().unwrap()
        };
        let mut single: [Random; 8] = std::array::from_fn(|i| Random::from_seed(seed(i)));
        for _ in 0..100 {
            assert_eq!(lanes.next(), single.each_mut().map(|random| random.next_u64()));
        }
    }
}
