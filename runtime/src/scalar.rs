//! Printing, parsing, hashing and classifying scalars as Scala does. The evaluator uses these too.

use alloc::{format, string::String};
use core::fmt::{Display, UpperExp, Write};
use core::str::FromStr;

pub fn double_to_string(number: f64) -> String {
    floating_to_string(number)
}

pub fn float_to_string(number: f32) -> String {
    floating_to_string(number)
}

/// The JVM's form: the shortest digits that read back, with an exponent outside `0.001` until `1.0E7`.
fn floating_to_string(number: impl Copy + Into<f64> + Display + UpperExp) -> String {
    let wide: f64 = number.into();
    if !wide.is_finite() {
        let infinity = if wide < 0.0 { "-Infinity" } else { "Infinity" };
        return if wide.is_nan() { "NaN" } else { infinity }.into();
    }
    let is_plain = wide == 0.0 || (1e-3..1e7).contains(&wide.abs());
    let mut text = String::with_capacity(32);
    // Writing to a string cannot fail.
    let _ = if is_plain { write!(text, "{number}") } else { write!(text, "{number:E}") };
    if !text.contains('.') {
        if is_plain {
            text.push_str(".0");
        } else {
            // A second digit is shown anyway, so it is the closest one: the least double is 4.9E-324, not 5.0E-324.
            text = format!("{number:.1E}");
        }
    }
    text
}

/// The nearest double to a decimal number or to `Infinity`, and NaN for any other text.
pub fn parse_double(text: &str) -> f64 {
    parse_floating(text).unwrap_or(f64::NAN)
}

/// Going by way of a double would round twice.
pub fn parse_float(text: &str) -> f32 {
    parse_floating(text).unwrap_or(f32::NAN)
}

fn parse_floating<N: FromStr>(text: &str) -> Option<N> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is_number =
        unsigned == "Infinity" || unsigned.starts_with(|first: char| first.is_ascii_digit() || first == '.');
    if is_number { text.parse().ok() } else { None }
}

/// A number or a character, as `==` and `##` see it where its type is not known.
#[derive(Clone, Copy)]
pub enum Number {
    Whole(i64),
    Float(f32),
    Double(f64),
}

impl Number {
    /// The narrower of the two is converted to the other's type, as it would be if the types were known.
    #[inline]
    pub fn equals(self, other: Number) -> bool {
        use Number::{Double, Float, Whole};
        match (self, other) {
            (Whole(a), Whole(b)) => a == b,
            (Float(a), Float(b)) => a == b,
            (Double(a), Double(b)) => a == b,
            (Whole(a), Float(b)) | (Float(b), Whole(a)) => a as f32 == b,
            (Whole(a), Double(b)) | (Double(b), Whole(a)) => a as f64 == b,
            (Float(a), Double(b)) | (Double(b), Float(a)) => f64::from(a) == b,
        }
    }

    /// Scala's `##`, under which equal numbers of different types hash alike.
    #[inline]
    pub fn hash(self) -> i32 {
        match self {
            Number::Whole(number) => hash_long(number),
            Number::Float(number) if number.is_nan() => f32::NAN.to_bits() as i32,
            Number::Float(number) => hash_double(number.into()),
            Number::Double(number) => hash_double(number),
        }
    }
}

fn hash_long(number: i64) -> i32 {
    i32::try_from(number).unwrap_or_else(|_| fold(number as u64))
}

fn hash_double(number: f64) -> i32 {
    if number as i64 as f64 == number {
        hash_long(number as i64)
    } else if f64::from(number as f32) == number {
        (number as f32).to_bits() as i32
    } else {
        fold(if number.is_nan() { f64::NAN } else { number }.to_bits())
    }
}

fn fold(bits: u64) -> i32 {
    (bits ^ bits >> 32) as i32
}

/// A character whose upper case is several characters stays as it is.
pub fn to_upper(character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_uppercase();
    }
    let mut upper = character.to_uppercase();
    if upper.len() == 1 { upper.next().unwrap_or(character) } else { character }
}

pub fn to_lower(character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_lowercase();
    }
    character.to_lowercase().next().unwrap_or(character)
}

pub fn is_letter(character: char) -> bool {
    character.is_alphabetic()
}

pub fn is_upper(character: char) -> bool {
    character.is_uppercase()
}

pub fn is_lower(character: char) -> bool {
    character.is_lowercase()
}

/// As on the JVM, which counts the four separator controls, and no space that forbids a line break.
pub fn is_whitespace(character: char) -> bool {
    match character {
        '\u{1c}'..='\u{1f}' => true,
        '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}' => false,
        _ => character.is_whitespace(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubles_print_as_on_the_jvm() {
        let cases = [
            (0.0, "0.0"),
            (-0.0, "-0.0"),
            (100.0, "100.0"),
            (0.1 + 0.2, "0.30000000000000004"),
            (0.001, "0.001"),
            (0.00099, "9.9E-4"),
            (9999999.0, "9999999.0"),
            (1e7, "1.0E7"),
            (1e23, "1.0E23"),
            (-1.25e10, "-1.25E10"),
            (5e-324, "4.9E-324"),
            (f64::MAX, "1.7976931348623157E308"),
            (f64::NEG_INFINITY, "-Infinity"),
        ];
        for (number, text) in cases {
            assert_eq!(double_to_string(number), text);
            assert_eq!(parse_double(text).to_bits(), number.to_bits());
        }
        assert_eq!(double_to_string(f64::NAN), "NaN");
    }

    #[test]
    fn other_texts_are_not_numbers() {
        for text in ["", "inf", "infinity", "1x", "-", ".", "--1", " 1"] {
            assert!(parse_double(text).is_nan(), "{text}");
        }
    }

    #[test]
    fn equal_numbers_hash_alike() {
        assert_eq!([hash_long(-7), hash_double(-7.0), hash_double(-0.0)], [-7, -7, 0]);
        assert_eq!([hash_long(1 << 40), hash_double((1u64 << 40) as f64)], [256, 256]);
        assert_eq!([hash_double(1.5), hash_double(0.1)], [1069547520, -1507852285]);
    }
}
