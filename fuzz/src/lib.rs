//! What must hold for any input. A panic here is a finding.

use std::fmt::Debug;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::thread;

use motdkit::protocol::{Decode, Encode};
use motdkit::{
    Ampersand, Edition, Format, HexOutput, HtmlTransformer, Input, LayoutOptions, MinecraftTransformer, Motd,
    ParseOptions, Span, Style,
};

pub const ANY_PORT: SocketAddr = SocketAddr::new(IpAddr::V4(Ipv4Addr::LOCALHOST), 0);

/// Starts a server on loopback that runs `script` for each connection, one at a time.
pub fn serve_each(script: fn(TcpStream)) -> SocketAddr {
    let listener = TcpListener::bind(ANY_PORT).unwrap();
    let address = listener.local_addr().unwrap();
    thread::spawn(move || listener.incoming().flatten().for_each(script));
    address
}

/// What decodes must encode, to its stated size, and read back the same.
pub fn decode<T: Decode + Encode + PartialEq + Debug>(data: &[u8]) {
    if let Ok(value) = T::from_bytes(data) {
        let bytes = value.to_bytes().unwrap();
        assert_eq!(bytes.len(), value.encoded_size());
        assert_eq!(T::from_bytes(&bytes).unwrap(), value);
    }
}

/// A status must serialize, with a MOTD that is safe to show.
pub fn check_status(status: &impl serde::Serialize) {
    let object = serde_json::to_value(status).unwrap();
    if let Some(motd) = object.get("motd") {
        assert_inert(motd["plain"].as_str().unwrap());
        assert_only_our_markup(motd["html"].as_str().unwrap());
    }
}

fn assert_inert(text: &str) {
    assert!(!text.contains(|c: char| c.is_control() && c != '\n' && c != '\t'), "{text:?}");
}

fn assert_only_our_markup(html: &str) {
    assert_inert(html);
    for piece in html.split('<').skip(1) {
        let (tag, _) = piece.split_once('>').unwrap();
        let is_attribute_text = |c: char| c.is_ascii_alphanumeric() || " =\"#:;.-".contains(c);
        assert!(
            matches!(tag, "br" | "/span") || tag.starts_with("span ") && tag.chars().all(is_attribute_text),
            "{html}"
        );
    }
}

fn assert_only_colors(ansi: &str) {
    for (index, piece) in ansi.split("\x1b[").enumerate() {
        let after_parameters = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        assert!(index == 0 || after_parameters.starts_with('m'), "{ansi:?}");
        assert_inert(piece);
    }
}

/// Reads a MOTD with the options that `choice` picks, and runs it through everything that takes one.
pub fn check_text(input: Input<'_>, format: Format, choice: usize) {
    let edition = [Edition::Java, Edition::Java, Edition::Bedrock][choice % 3];
    let ampersand = [Ampersand::Auto, Ampersand::On, Ampersand::Off][choice / 3 % 3];
    let options =
        ParseOptions::new().format(format).edition(edition).ampersand(ampersand).hex(!choice.is_multiple_of(5));
    let room = LayoutOptions::new().width([267, 20][choice % 2]);
    let (motd, warnings) = (Motd::parse(input.clone(), &options), motdkit::lint(input, &options, &room));
    assert_eq!(motd.is_ok(), warnings.is_ok());
    warnings.iter().flatten().for_each(|warning| assert_inert(&warning.message));
    match motd {
        Ok(motd) => {
            check_outputs(&motd);
            check_rewrites(&motd, &room);
        }
        Err(error) => assert_inert(&error.to_string()),
    }
}

/// Each character with its style. That of a line feed draws nothing, and `§` text may reset it.
fn drawn<'a>(spans: &[Span<'a>]) -> Vec<(char, Option<Style<'a>>)> {
    spans.iter().flat_map(|span| span.text.chars().map(|c| (c, (c != '\n').then_some(span.style)))).collect()
}

fn check_outputs(motd: &Motd) {
    assert_inert(&motd.to_plain());
    assert_only_our_markup(&motd.to_html());
    assert_only_our_markup(&motd.transform(HtmlTransformer::new().classes(true).shadow(true)));
    assert_only_colors(&motd.to_ansi());

    let spans = motd.spans();
    let reads_back = |written: String, format| {
        let options = ParseOptions::new().edition(motd.edition).ampersand(Ampersand::Off).format(format);
        // An output may be longer than its input, and so pass the limit.
        if written.len() <= motdkit::MAX_INPUT_BYTES {
            let read = Motd::parse(&written, &options).unwrap();
            match format {
                Format::Legacy | Format::Properties => assert_eq!(drawn(&read.spans()), drawn(&spans), "{written}"),
                _ => assert_eq!(read.spans(), spans, "{written}"),
            }
        }
    };
    reads_back(motd.to_json().to_string(), Format::Json);
    reads_back(motd.to_mini_message(), Format::MiniMessage);
    let has_codes = |span: &Span<'_>| span.style.font().is_none() && span.style.shadow_color().is_none();
    if spans.iter().all(has_codes) {
        reads_back(motd.transform(MinecraftTransformer::new().hex_output(HexOutput::Bungee)), Format::Legacy);
        reads_back(motd.to_properties_with(HexOutput::Bungee), Format::Properties);
    }
}

fn check_rewrites(motd: &Motd, room: &LayoutOptions) {
    let simple = motd.simplify();
    assert_eq!(simple.spans(), motd.spans());
    assert_eq!(simple.simplify().parsed, simple.parsed);
    assert_eq!(motd.with_named_colors().to_plain(), motd.to_plain());

    let centered = motd.center(room);
    assert_eq!(centered.center(room).spans(), centered.spans());
    assert!(motd.layout(room).lines.len() <= 2);
    assert!(motd.layout(room).overflow || !centered.layout(room).overflow, "centring cut text off");
}
