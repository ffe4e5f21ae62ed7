//! Gives each flag of `serve` and `api` a variable.
//!
//! A variable becomes the flag that it stands for. Clap's own reading of them takes an empty one for a value, keeps
//! the spaces of a list, and lets a switch that is `false` conflict with other flags.

use std::env;
use std::ffi::OsString;

use clap::builder::{BoolishValueParser, TypedValueParser};
use clap::{Arg, ArgAction, Command, Parser};

use super::output;

const PREFIXES: [(&str, &str); 2] = [("serve", "MOTDKIT_SERVE_"), ("api", "MOTDKIT_")];

/// Like [`Parser::parse`]. A flag that was typed wins over its variable.
pub fn parse<P: Parser>() -> P {
    let (mut command, mut words) = (P::command(), env::args_os().collect::<Vec<_>>());
    let mut used = Vec::new();
    command = command.mut_subcommands(|daemon| {
        let Some((name, prefix)) = PREFIXES.into_iter().find(|(name, _)| *name == daemon.get_name()) else {
            return daemon;
        };
        let is_chosen = words.get(1).is_some_and(|word| word == name);
        daemon.mut_args(|flag| {
            let Some(long) = flag.get_long() else { return flag };
            let (variable, long) = (format!("{prefix}{}", long.to_uppercase().replace('-', "_")), format!("--{long}"));
            let help = format!("{} [env: {variable}]", flag.get_help().cloned().unwrap_or_default());
            let is_typed = |word: &OsString| word.to_string_lossy().split('=').next() == Some(&long);
            if let Some(value) = env::var_os(&variable).filter(|_| is_chosen && !words.iter().any(is_typed)) {
                words.extend(as_words(&flag, &long, value));
                used.push((long, variable));
            }
            flag.help(help)
        })
    });
    command.try_get_matches_from(words).and_then(|matches| P::from_arg_matches(&matches)).unwrap_or_else(|error| {
        let (_, message) = (error.print(), error.to_string());
        let is_named =
            |long: &str| message.lines().next().unwrap_or_default().split([' ', '\'']).any(|word| word == long);
        for (long, variable) in used.iter().filter(|(long, _)| is_named(long)) {
            output::remark(format_args!("{long} comes from {variable}"));
        }
        std::process::exit(error.exit_code())
    })
}

fn as_words(flag: &Arg, long: &str, value: OsString) -> Vec<OsString> {
    let with = |value: &OsString| OsString::from_iter([long.as_ref(), "=".as_ref(), value.as_os_str()]);
    let Some(text) = value.to_str().map(str::trim) else { return vec![with(&value)] };
    let is_for = |kind: &str| flag.get_value_names().is_some_and(|names| names.iter().any(|name| name == kind));
    let pairs_closed_up = text.split('=').map(str::trim).collect::<Vec<_>>().join("=");
    let items: Vec<&str> = match flag.get_action() {
        // A Compose file passes an unset variable on as an empty one.
        _ if text.is_empty() => return Vec::new(),
        ArgAction::SetTrue => match BoolishValueParser::new().parse_ref(&Command::new(""), None, text.as_ref()) {
            Ok(is_on) => return is_on.then(|| long.into()).into_iter().collect(),
            Err(_) => Vec::new(),
        },
        ArgAction::Append if is_for("COMMAND") => text.lines().map(str::trim).collect(),
        ArgAction::Append => pairs_closed_up.split(|c: char| c == ',' || c.is_whitespace()).collect(),
        // Spaces centre a MOTD.
        _ if is_for("TEXT") => Vec::new(),
        _ => vec![text],
    };
    let words: Vec<_> = items.into_iter().filter(|item| !item.is_empty()).map(|item| with(&item.into())).collect();
    if words.is_empty() { vec![with(&value)] } else { words }
}
