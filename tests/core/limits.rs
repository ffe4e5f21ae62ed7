use motdkit::{ErrorKind, Format, MAX_DEPTH, MAX_INPUT_BYTES, Motd, ParseOptions};
use serde_json::json;

use crate::format;

fn outcome(text: &str, kind: Format) -> Result<usize, ErrorKind> {
    Motd::parse(text, &format(kind)).map(|motd| motd.to_plain().len()).map_err(|error| error.kind())
}

#[test]
fn input_is_bounded_in_every_format() {
    let largest = "a".repeat(MAX_INPUT_BYTES);
    for kind in [Format::Legacy, Format::MiniMessage, Format::Auto] {
        assert_eq!(outcome(&largest, kind), Ok(MAX_INPUT_BYTES));
    }
    let too_large = largest + "a";
    for kind in [Format::Legacy, Format::Json, Format::MiniMessage, Format::Properties, Format::Auto] {
        assert_eq!(outcome(&too_large, kind), Err(ErrorKind::Limit));
    }
    assert_eq!(Motd::parse(too_large.as_bytes(), &ParseOptions::new()).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(Motd::parse(json!([too_large]), &ParseOptions::new()).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn components_and_tags_nest_to_the_limit() {
    let json = |depth: usize| r#"{"text":"a","extra":["#.repeat(depth - 1) + r#""a""# + &"]}".repeat(depth - 1);
    assert_eq!(outcome(&json(MAX_DEPTH), Format::Json), Ok(MAX_DEPTH));
    assert_eq!(outcome(&"<b>a".repeat(MAX_DEPTH), Format::MiniMessage), Ok(MAX_DEPTH));
    for depth in [MAX_DEPTH + 1, 40_000] {
        for text in [json(depth), "[".repeat(depth) + &"]".repeat(depth), "<gradient>a".repeat(depth)] {
            assert_eq!(outcome(&text, Format::Auto), Err(ErrorKind::Limit));
        }
    }
}

#[test]
fn translate_cannot_multiply_text_or_work() {
    for seed in ["a", ""] {
        let bomb = (0..40).fold(json!(seed), |inner, _| json!({ "translate": "%1$s%1$s", "with": [inner] }));
        assert_eq!(outcome(&bomb.to_string(), Format::Json), Err(ErrorKind::Limit));
    }
    let template = "%1$s".repeat(2000);
    assert_eq!(
        outcome(&format!("<lang:{template}:'<lang:{template}:\"\">'>"), Format::MiniMessage),
        Err(ErrorKind::Limit)
    );
}

#[test]
fn gradients_cannot_multiply_spans() {
    let rainbows = |count| format!("<rainbow>{}</rainbow>", "a".repeat(100)).repeat(count);
    assert_eq!(outcome(&rainbows(3500), Format::MiniMessage), Ok(350_000));
    assert_eq!(outcome(&rainbows(3501), Format::MiniMessage), Err(ErrorKind::Limit));
    // A long gradient repeats its colours.
    assert_eq!(outcome(&format!("<gradient>{}", "a".repeat(1_000_000)), Format::MiniMessage), Ok(1_000_000));
}

/// This never ends if a visit reads the whole of a field that it does not pay for.
#[test]
fn a_long_field_is_not_read_again_on_each_visit() {
    for key in ["font", "color", "type", "bold", "shadow_color", "selector", "fallback", "unknown"] {
        let bomb = json!({ "translate": "%1$s".repeat(100_000), "with": [{ "text": "a", key: "x".repeat(500_000) }] });
        assert_eq!(outcome(&bomb.to_string(), Format::Json), Ok(100_000), "{key}");
    }
}

#[test]
fn the_densest_input_stays_within_the_bound_on_work() {
    assert_eq!(outcome(&format!("[{}0]", "0,".repeat(500_000)), Format::Json), Ok(500_001));
    assert_eq!(outcome(&"<".repeat(MAX_INPUT_BYTES), Format::MiniMessage), Ok(MAX_INPUT_BYTES));
}

#[test]
fn a_syntax_error_gives_its_line_and_column_in_characters() {
    let error = Motd::parse("{\n \"text\": \"§§\" oops}", &format(Format::Json)).unwrap_err();
    assert_eq!(error.to_string(), "invalid JSON at line 2, column 15: expected `,` or `}`");
}
