//! The exponential quantile, without a branch or a table, so that it takes two numbers at a time.
//! It uses the four basic operations alone, which round alike in every lane and on every platform.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2};

use wide::{f64x2, u64x2};

const FRACTION_BITS: u32 = 52;
/// The lowest bits of this number count in ones.
const TWO_TO_52: f64 = (1_u64 << FRACTION_BITS) as f64;

/// −ln(1 − u) for 0 ≤ u < 1, to within four units of the last place.
#[inline]
pub fn unit_exponential(u: f64) -> f64 {
    unit_exponentials([u; 2])[0]
}

/// The vectors are spelt out, since a compiler that optimises for size makes none.
#[inline(always)]
pub(super) fn unit_exponentials(u: [f64; 2]) -> [f64; 2] {
    let bits = |value: f64| u64x2::splat(value.to_bits());
    // 1 − u = 2^power · m, with m between √½ and √2.
    let shifted = (1.0 - f64x2::from_array(u)).to_bits() + (bits(1.0) - bits(FRAC_1_SQRT_2));
    let power = f64x2::from_bits(bits(TWO_TO_52) | shifted >> FRACTION_BITS) - (TWO_TO_52 + 1023.0);
    let m = f64x2::from_bits((shifted & u64x2::splat((1 << FRACTION_BITS) - 1)) + bits(FRAC_1_SQRT_2));
    // ln m = 2 artanh s = 2s (1 + z/3 + z²/5 + …). With z under 0.03, nine more terms reach the last bit.
    let s = (m - 1.0) / (m + 1.0);
    let z = s * s;
    let z2 = z * z;
    let pair = |odd: f64| 2.0 / odd + z * (2.0 / (odd + 2.0));
    let late = pair(11.0) + z2 * (pair(15.0) + z2 * (2.0 / 19.0));
    let series = (pair(3.0) + z2 * pair(7.0)) + (z2 * z2) * late;
    (power * -LN_2 - ((s + s) + (s * z) * series)).to_array()
}
