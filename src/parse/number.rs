//! The numbers of JSON text that are not plain integers.
//!
//! A component from JavaScript has only a number's value, so every way in spells one as JavaScript does. In the npm
//! package JavaScript itself converts them, because the tables for that would be a tenth of a module.

#[cfg(all(target_arch = "wasm32", any(feature = "wasm", feature = "wasm-image", feature = "wasm-ping")))]
mod convert {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_name = Number)]
        pub(super) fn value(spelling: &str) -> f64;
        #[wasm_bindgen(js_name = String)]
        pub(super) fn spelling(magnitude: f64) -> String;
    }
}

#[cfg(not(all(target_arch = "wasm32", any(feature = "wasm", feature = "wasm-image", feature = "wasm-ping"))))]
mod convert {
    /// serde_json's own reading can be off in the last digit.
    pub(super) fn value(spelling: &str) -> f64 {
        spelling.parse().unwrap_or(f64::NAN)
    }

    pub(super) fn spelling(magnitude: f64) -> String {
        // Between two shortest spellings serde_json picks the even one, as JavaScript does and `format!` does not.
        let written = serde_json::Value::from(magnitude).to_string();
        let (mantissa, exponent) = written.split_once('e').unwrap_or((&written, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let padded = [whole, fraction].concat();
        let digits = padded.trim_start_matches('0');
        // How many digits stand before the point.
        let point = digits.len() as isize - fraction.len() as isize + exponent.parse().unwrap_or(0);
        let digits = digits.trim_end_matches('0');
        let places = point.unsigned_abs();
        match point {
            _ if digits.is_empty() => "0".to_owned(),
            1..=21 if digits.len() <= places => format!("{digits:0<places$}"),
            1..=21 => format!("{}.{}", &digits[..places], &digits[places..]),
            -5..=0 => format!("0.{}{digits}", "0".repeat(places)),
            _ if digits.len() == 1 => format!("{digits}e{:+}", point - 1),
            _ => format!("{}.{}e{:+}", &digits[..1], &digits[1..], point - 1),
        }
    }
}

/// The value of the number at the start of a text, and its length.
pub(super) fn read(text: &str) -> Option<(f64, usize)> {
    /// Up to here, every integer is exact as a float.
    const EXACT_DIGITS: usize = 15;

    let bytes = text.as_bytes();
    let digits_end = |start: usize| {
        let count = bytes.get(start..)?.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (count > 0).then_some(start + count)
    };
    let start = usize::from(bytes.first() == Some(&b'-'));
    let whole_end = digits_end(start).filter(|&end| end == start + 1 || bytes[start] != b'0')?;
    let mut end = whole_end;
    if bytes.get(end) == Some(&b'.') {
        end = digits_end(end + 1)?;
    }
    if let Some(b'e' | b'E') = bytes.get(end) {
        end = digits_end(end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-'))))?;
    }
    if end > whole_end.min(EXACT_DIGITS) {
        return Some((convert::value(text.get(..end)?), end)).filter(|(value, _)| value.is_finite());
    }
    let whole = bytes[start..end].iter().fold(0.0, |number, digit| number * 10.0 + f64::from(digit - b'0'));
    Some((if start == 0 { whole } else { -whole }, end))
}

/// The integer that a spelling is, if serde_json would hold it as one.
pub(super) fn integer(spelling: &str) -> Option<serde_json::Number> {
    let negative = || spelling.parse::<i64>().ok().filter(|&number| number < 0).map(Into::into);
    spelling.parse::<u64>().ok().map(Into::into).or_else(negative)
}

/// The shortest spelling of a float, with an exponent below 0.000001 and from 1e21. A zero keeps its sign.
pub(super) fn float_text(value: f64) -> String {
    String::from(if value.is_sign_negative() { "-" } else { "" }) + &convert::spelling(value.abs())
}

/// The text of a number that was spelt so. An integer of up to 64 bits keeps every digit, as in the game.
pub(super) fn text(spelling: &str, value: f64) -> String {
    if integer(spelling).is_some() { spelling.to_owned() } else { float_text(value) }
}

/// The same, but what was written as a float keeps a fraction or an exponent: a version 1.0 is not called 1.
pub(super) fn shortest(spelling: &str, value: f64) -> String {
    let text = text(spelling, value);
    if integer(spelling).is_some() || text.contains(['.', 'e']) { text } else { text + ".0" }
}
