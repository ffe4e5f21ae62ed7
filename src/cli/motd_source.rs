//! A MOTD from a file or a flag, cut loose from the configuration around it.

use motdkit::files::{Encoding, detect_encoding, find_motd};
use motdkit::{Input, MAX_INPUT_BYTES, Motd, ParseOptions, Raw};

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

/// The MOTD of a file, with the [`encoding_note`]. Its `raw` holds that MOTD alone.
pub fn parse_file(
    bytes: &[u8],
    options: &ParseOptions,
    encoding: Option<Encoding>,
) -> Result<(Motd, Option<String>), Failure> {
    let options = options.clone().set(encoding, ParseOptions::encoding);
    Ok((parse(bytes.into(), &options)?, encoding_note(bytes, encoding)))
}

/// The same for the value of a flag.
pub fn parse_text(text: &str, options: &ParseOptions) -> Result<Motd, Failure> {
    parse(text.into(), options)
}

fn parse(input: Input<'_>, options: &ParseOptions) -> Result<Motd, Failure> {
    let mut motd = Motd::parse(input, options)?;
    if let Raw::Text(whole) = &motd.raw {
        match find_motd(whole) {
            Ok(None) => {}
            Ok(Some(found)) => motd.raw = Raw::Text(found.text),
            // Read all the same, because `--from` named its format.
            Err(_) => motd.raw = Raw::Text(motd.to_minecraft()),
        }
    }
    Ok(motd)
}
