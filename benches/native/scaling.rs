//! Time and peak memory at one size and at ten times that size. Linear growth is a factor of about ten.

use divan::{AllocProfiler, Bencher, black_box};
use motdkit::{Format, LayoutOptions, Motd, ParseOptions};

#[global_allocator]
static ALLOCATOR: AllocProfiler = AllocProfiler::system();

/// Input sizes in bytes.
const SIZES: [usize; 2] = [100_000, 1_000_000];

const LEGACY: &str = "§6§lWord §#12ab9fé & <★> ";

fn main() {
    divan::Divan::from_args().sample_count(100).main();
}

fn repeated(piece: &str, size: usize) -> String {
    piece.repeat(size / piece.len())
}

fn parse(bencher: Bencher, format: Format, text: &str) {
    let options = ParseOptions::new().format(format);
    bencher.bench_local(|| Motd::parse(black_box(text), &options).unwrap());
}

#[divan::bench(args = SIZES)]
fn parse_legacy(bencher: Bencher, size: usize) {
    parse(bencher, Format::Legacy, &repeated(LEGACY, size));
}

#[divan::bench(args = SIZES)]
fn parse_json(bencher: Bencher, size: usize) {
    let children = repeated(r#"{"text":"Word ","color":"gold","extra":[{"translate":"%s","with":["§lé"]}]},"#, size);
    parse(bencher, Format::Json, &format!(r#"["",{children}""]"#));
}

#[divan::bench(args = SIZES)]
fn parse_mini_message(bencher: Bencher, size: usize) {
    parse(
        bencher,
        Format::MiniMessage,
        &format!("<rainbow>{}", repeated("<b>Word</b> <gradient>é <3 ★</gradient>", size)),
    );
}

#[divan::bench(args = SIZES)]
fn parse_properties(bencher: Bencher, size: usize) {
    parse(bencher, Format::Properties, &format!("motd={}", repeated("\\u00A76Word \\u00A7l\\\n  é ", size)));
}

macro_rules! on_a_parsed_motd {
    ($($name:ident => |$motd:ident| $work:expr,)*) => {$(
        #[divan::bench(args = SIZES)]
        fn $name(bencher: Bencher, size: usize) {
            let motd: Motd = repeated(LEGACY, size).parse().unwrap();
            bencher.bench_local(|| {
                let $motd = black_box(&motd);
                $work
            });
        }
    )*};
}

on_a_parsed_motd! {
    simplify => |motd| motd.simplify(),
    layout => |motd| motd.layout(&LayoutOptions::new().max_lines(usize::MAX)),
    center => |motd| motd.center(&LayoutOptions::new()),
    spans => |motd| motd.spans(),
    to_html => |motd| motd.to_html(),
    to_plain => |motd| motd.to_plain(),
    to_minecraft => |motd| motd.to_minecraft(),
    to_ansi => |motd| motd.to_ansi(),
    to_json => |motd| motd.to_json(),
    to_mini_message => |motd| motd.to_mini_message(),
    to_properties => |motd| motd.to_properties(),
}
