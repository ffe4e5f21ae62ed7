//! A MOTD from a file or a flag, cut loose from the configuration around it.

use std::borrow::Cow;

use motdkit::files::{Encoding, FileKind, detect_encoding, find_motd, value_at};
use motdkit::{Edition, Error, ErrorKind, Format, Input, MAX_INPUT_BYTES, Motd, ParseOptions, Raw, decode_text};

use super::Failure;
use super::flags::Builder;

/// What to tell the user, if the file's encoding had to be guessed.
pub fn encoding_note(bytes: &[u8], chosen: Option<Encoding>) -> Option<String> {
    if chosen.is_some() || bytes.len() > MAX_INPUT_BYTES {
        return None;
    }
    let reading = match detect_encoding(bytes).ok().filter(|detected| detected.is_guess)?.name {
        "UTF-8" => "has bytes that are not UTF-8, which were read as Windows-1252".to_owned(),
        "EUC-KR" => "is not UTF-8, so it was read as EUC-KR (CP949)".to_owned(),
        name => format!("is not UTF-8, so it was read as {}", name.replace("windows", "Windows")),
    };
    Some(format!("the file {reading}; if letters look wrong, name its encoding with --encoding, or save it as UTF-8"))
}

pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<Cow<'_, str>, Error> {
    encoding.map_or_else(|| decode_text(bytes), |encoding| encoding.decode(bytes))
}

/// Calls `read` with the input, or with its value at `key`.
pub fn read_keyed<T>(
    input: Input<'_>,
    options: &ParseOptions,
    encoding: Option<Encoding>,
    key: Option<&str>,
    read: impl Fn(Input<'_>, &ParseOptions) -> Result<T, Error>,
) -> Result<T, Failure> {
    let text = match &input {
        Input::Bytes(bytes) if bytes.len() <= MAX_INPUT_BYTES => decode(bytes, encoding)?,
        Input::Text(text) => Cow::Borrowed(&**text),
        _ => return Ok(read(input, options)?),
    };
    let Some(key) = key else {
        return read(input.clone(), &options.clone().set(encoding, ParseOptions::encoding)).map_err(|error| {
            let is_about_settings = error.kind() == ErrorKind::Input && FileKind::detect(&text).is_some();
            let hint = "; --key takes a value out of any file, as in --key server.motd";
            Failure(format!("{error}{}", if is_about_settings { hint } else { "" }))
        });
    };
    let is_bedrock = find_motd(&text).is_ok_and(|found| found.is_some_and(|found| found.edition == Edition::Bedrock));
    let options = options.clone().set(is_bedrock.then_some(Edition::Bedrock), ParseOptions::edition);
    // As bytes, since a value may be a whole file in its turn.
    Ok(read(value_at(&text, key)?.as_bytes().into(), &options)?)
}

/// A message such as `--kick`. That may have many lines of `name: value`, and no flag names its format.
pub fn parse_text(text: &str, options: &ParseOptions) -> Result<Motd, Failure> {
    let has_tags = || !text.contains('§') && text.lines().any(|line| Format::detect(line) == Format::MiniMessage);
    let is_prose = FileKind::detect(text) == Some(FileKind::Other) && !text.contains(['=', '{']);
    let format = is_prose.then(|| if has_tags() { Format::MiniMessage } else { Format::Legacy });
    let mut motd = Motd::parse(text, &options.clone().set(format, ParseOptions::format))?;
    cut_loose(&mut motd);
    Ok(motd)
}

/// Leaves only the MOTD in `raw`. Says whether a reader of ours took it out of a file, or it is a JSON component.
pub fn cut_loose(motd: &mut Motd) -> bool {
    let Raw::Text(whole) = &motd.raw else { return true };
    let (text, has_reader) = match find_motd(whole) {
        Ok(None) => return whole.trim_start().starts_with('{') && Format::detect(whole) == Format::Json,
        Ok(Some(found)) => (found.text, found.kind != FileKind::Markdown),
        // Read all the same, because `--from` named its format.
        Err(_) => (motd.to_minecraft(), false),
    };
    motd.raw = Raw::Text(text);
    has_reader
}
