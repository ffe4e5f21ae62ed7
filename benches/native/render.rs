//! Parse to HTML, beside the Rust peers, on the file in MOTD_WORKLOAD, already read as JSON.

use std::fmt::Write;

use azalea_chat::FormattedText;
use divan::{Bencher, black_box};
use mc_legacy_formatting::{Span, SpanIter};
use motdkit::{HtmlTransformer, Motd, ParseOptions, Raw};
use serde::Deserialize;
use serde_json::Value;

/// Inputs are built a few at a time, off the clock, as replies are. Thousands of waiting trees do not fit the CPU's
/// cache, and fetching them would take longer than the work.
const BATCH: usize = 50;

fn main() {
    divan::main();
}

fn java_descriptions() -> Vec<Value> {
    let path = std::env::var("MOTD_WORKLOAD").unwrap_or_else(|_| "../workload.jsonl".into());
    let file = std::fs::read_to_string(path).unwrap();
    let rows = file.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    rows.filter(|row| row["edition"] == "java").map(|mut row| row["description"].take()).collect()
}

fn coded_strings() -> Vec<Value> {
    java_descriptions().into_iter().filter(|value| value.as_str().is_some_and(|text| text.contains('§'))).collect()
}

fn run(bencher: Bencher, inputs: &[Value], to_html: impl Fn(&Value) -> String) {
    let mut endless = inputs.iter().cycle().cloned();
    let next_batch = || endless.by_ref().take(BATCH).collect::<Vec<_>>();
    bencher.counter(BATCH).with_inputs(next_batch).bench_local_refs(|batch| {
        for input in batch.iter() {
            black_box(to_html(black_box(input)));
        }
    });
}

fn motdkit_html(description: &Value) -> String {
    HtmlTransformer::new().render(description, &ParseOptions::new()).unwrap()
}

/// This also builds the components, and clones the JSON value into `raw`.
fn motdkit_via_motd_html(description: &Value) -> String {
    Motd::parse(description, &ParseOptions::new()).unwrap().to_html()
}

fn azalea_html(description: &Value) -> String {
    FormattedText::deserialize(description).map(|text| text.to_html()).unwrap_or_default()
}

/// This peer only parses, so it gets the least that could pass for HTML: colours, and no escaping.
fn mc_legacy_formatting_html(description: &Value) -> String {
    let mut html = String::new();
    for span in SpanIter::new(description.as_str().unwrap()) {
        match span {
            Span::Plain(text) => html.push_str(text),
            Span::Styled { text, color, .. } | Span::StrikethroughWhitespace { text, color, .. } => {
                write!(html, r#"<span style="color:{}">{text}</span>"#, color.foreground_hex_str()).unwrap();
            }
        }
    }
    html
}

/// A caller that has no more use for the value gives it away, and nothing is cloned. mcstatus keeps a reference too.
#[divan::bench(min_time = 2, sample_size = 1)]
fn all_motdkit_via_motd_of_owned_value(bencher: Bencher) {
    let inputs = java_descriptions();
    let mut endless = inputs.iter().cycle().cloned();
    let next_batch = || endless.by_ref().take(BATCH).collect::<Vec<_>>();
    bencher.counter(BATCH).with_inputs(next_batch).bench_local_refs(|batch| {
        for input in batch {
            let motd = Motd::parse(black_box(input.take()), &ParseOptions::new()).unwrap();
            black_box(motd.to_html());
            // Like every other contender's input, the value is freed off the clock.
            *input = match motd.raw {
                Raw::Json(value) => value,
                Raw::Text(text) => text.into(),
                _ => Value::Null,
            };
        }
    });
}

macro_rules! benches {
    ($($name:ident: $inputs:ident, $to_html:ident;)*) => {$(
        #[divan::bench(min_time = 2, sample_size = 1)]
        fn $name(bencher: Bencher) {
            run(bencher, &$inputs(), $to_html);
        }
    )*};
}

benches! {
    all_motdkit: java_descriptions, motdkit_html;
    all_motdkit_via_motd: java_descriptions, motdkit_via_motd_html;
    all_azalea_chat: java_descriptions, azalea_html;
    strings_motdkit: coded_strings, motdkit_html;
    strings_motdkit_via_motd: coded_strings, motdkit_via_motd_html;
    strings_azalea_chat: coded_strings, azalea_html;
    strings_mc_legacy_formatting: coded_strings, mc_legacy_formatting_html;
}
