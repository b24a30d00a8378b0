//! A `Long` or a `Double` in a word of its own, so that a list or a tuple of them holds no boxes.
//!
//! Three bits go to the tag, so only some numbers fit. The others are boxed, and a number may come in either form.
//!
//! A `Long` fits if 61 bits hold it. For a `Double`, the tag takes the place of three bits of the exponent that say
//! nothing in the common cases, as in Melançon, Feeley and Serrano's "Float self-tagging". Its top five bits are
//! `01111` or `10000` from 1e-19 to 1e19, `00000` for zero, and `11111` for the infinities and NaN. Adding one to each
//! of these clears the middle three, so adding a little more puts the tag there. A rotation brings it to the low end.

use super::tag;

pub const TAG_BITS: u32 = 3;
pub const TAG_MASK: u64 = (1 << TAG_BITS) - 1;
pub const DOUBLE_BIAS: u64 = (1 + 2 * tag::DOUBLE as u64) << 58;
pub const DOUBLE_ROTATION: u32 = 5;

pub fn from_long(number: i64) -> Option<u64> {
    let word = (number << TAG_BITS) as u64 | u64::from(tag::LONG);
    if to_long(word) == number { Some(word) } else { None }
}

pub fn to_long(word: u64) -> i64 {
    word as i64 >> TAG_BITS
}

pub fn from_double(number: f64) -> Option<u64> {
    let word = number.to_bits().wrapping_add(DOUBLE_BIAS).rotate_left(DOUBLE_ROTATION);
    if word & TAG_MASK == u64::from(tag::DOUBLE) { Some(word) } else { None }
}

pub fn to_double(word: u64) -> f64 {
    f64::from_bits(word.rotate_right(DOUBLE_ROTATION).wrapping_sub(DOUBLE_BIAS))
}

#[cfg(test)]
mod tests {
    use super::{from_double, from_long, to_double, to_long};

    #[test]
    fn common_numbers_fit_and_come_back_whole() {
        for number in [0, -1, (1 << 60) - 1, -(1 << 60)] {
            assert_eq!(from_long(number).map(to_long), Some(number));
        }
        for number in [0.0, -0.0, 2e-19, -1.5, 1e19, f64::INFINITY, f64::NAN, f64::MAX] {
            assert_eq!(from_double(number).map(|word| to_double(word).to_bits()), Some(number.to_bits()));
        }
        assert_eq!([1 << 60, -(1 << 60) - 1, i64::MIN].map(from_long), [None; 3]);
        assert_eq!([1e-20, -1e20, 1e200].map(from_double), [None; 3]);
    }
}
