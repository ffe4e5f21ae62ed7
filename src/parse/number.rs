//! The numbers of JSON text that are not plain integers.
//!
//! In the npm package JavaScript converts them, because the tables for that would be a tenth of the module.

#[cfg(all(target_arch = "wasm32", feature = "wasm"))]
mod convert {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_name = Number)]
        fn number(spelling: &str) -> f64;
        #[wasm_bindgen(js_name = String)]
        fn string(number: f64) -> String;
    }

    pub(super) fn value(spelling: &str) -> Option<f64> {
        Some(number(spelling)).filter(|number| number.is_finite())
    }

    pub(super) fn spelling(number: f64) -> String {
        // JavaScript drops the sign of zero.
        let spelling = if number == 0.0 && number.is_sign_negative() { "-0".into() } else { string(number) };
        if spelling.contains(['.', 'e']) { spelling } else { spelling + ".0" }
    }
}

#[cfg(not(all(target_arch = "wasm32", feature = "wasm")))]
mod convert {
    use serde_json::{Number, Value};

    pub(super) fn value(spelling: &str) -> Option<f64> {
        spelling.parse::<Number>().ok()?.as_f64()
    }

    pub(super) fn spelling(number: f64) -> String {
        Value::from(number).to_string()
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
        return Some((convert::value(text.get(..end)?)?, end));
    }
    let whole = bytes[start..end].iter().fold(0.0, |number, digit| number * 10.0 + f64::from(digit - b'0'));
    Some((if start == 0 { whole } else { -whole }, end))
}

/// The integer that a spelling is, if serde_json would hold it as one.
pub(super) fn integer(spelling: &str) -> Option<serde_json::Number> {
    let negative = || spelling.parse::<i64>().ok().filter(|&number| number < 0).map(Into::into);
    spelling.parse::<u64>().ok().map(Into::into).or_else(negative)
}

/// A number in its shortest spelling, which for one that was written as a float has a fraction or an exponent.
pub(super) fn shortest(spelling: &str, value: f64) -> String {
    if integer(spelling).is_some() { spelling.to_owned() } else { convert::spelling(value) }
}
