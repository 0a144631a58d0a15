//! The exponential quantile, without a branch or a table, so that a block of draws compiles to vector code.
//! It uses the four basic operations alone, which round alike in every lane and on every platform.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2};

const FRACTION_BITS: u32 = 52;
/// The lowest bits of this number count in ones.
const TWO_TO_52: f64 = (1_u64 << FRACTION_BITS) as f64;

/// −ln(1 − u) for 0 ≤ u < 1, to within four units of the last place.
#[inline(always)]
pub fn unit_exponential(u: f64) -> f64 {
    // 1 − u = 2^power · m, with m between √½ and √2.
    let shifted = (1.0 - u).to_bits() + (1_f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let power = f64::from_bits(TWO_TO_52.to_bits() | shifted >> FRACTION_BITS) - (TWO_TO_52 + 1023.0);
    let m = f64::from_bits((shifted & ((1 << FRACTION_BITS) - 1)) + FRAC_1_SQRT_2.to_bits());
    // ln m = 2 artanh s = 2s (1 + z/3 + z²/5 + …). With z under 0.03, nine more terms reach the last bit.
    let s = (m - 1.0) / (m + 1.0);
    let z = s * s;
    let z2 = z * z;
    let pair = |odd: f64| 2.0 / odd + z * (2.0 / (odd + 2.0));
    let late = pair(11.0) + z2 * (pair(15.0) + z2 * (2.0 / 19.0));
    let series = (pair(3.0) + z2 * pair(7.0)) + (z2 * z2) * late;
    power * -LN_2 - ((s + s) + (s * z) * series)
}
