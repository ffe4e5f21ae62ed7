//! `--verify`: shows each verified player a code, and prints who got which.

use std::time::Duration;

use clap::{Args, value_parser};
use motdkit::net::serve::{Profile, SessionServer, Verifier, Visitor};
use motdkit::{Format, Motd, ParseOptions};
use serde::Serialize;
use tracing::warn;

use super::plugins::Plugins;
use super::printer::Printer;
use crate::cli::Failure;
use crate::cli::flags::{Builder, positive_seconds};

/// A relay can show a real code to its own players, so they must know where alone it belongs.
const DEFAULT_MESSAGE: &str = "Hello, {name}. Your code is §a§l{code}§r\nEnter it only on {site}. \
                               Any other site or person that asks for it is trying to pass as you.";
const UNNAMED_SITE: &str = "the website where you are linking your own account";
const NO_CODE: &str = "This server could not make you a code. Try again later.";
/// 32 characters, so that a random byte favours none, and no I, O, 0 or 1, which look alike.
const ALPHABET: &[u8; 32] = b"ABCDEFGHJKLMNPQRSTUVWXYZ23456789";
const CODE_LENGTH: usize = 6;

#[derive(Args)]
#[command(next_help_heading = "Verified logins")]
pub struct Verify {
    /// Verify who joins, show them a code through {code} and {name} in --kick, and print {id, name, code} as JSON
    #[arg(long, conflicts_with = "upstream")]
    pub verify: bool,
    /// Where alone a code may be entered, such as example.com/link: for the default message, and {site} in --kick
    #[arg(long, value_name = "SITE", requires = "verify")]
    code_site: Option<String>,
    /// Send the player's address to the session server, which stops relays, and players on this server's own network
    #[arg(long, requires = "verify")]
    check_ip: bool,
    /// The service that says who a player is
    #[arg(long, value_name = "URL", default_value = SessionServer::MOJANG, requires = "verify")]
    session_server: String,
    /// The time for the session server's answer [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = positive_seconds, requires = "verify")]
    session_timeout: Option<Duration>,
    /// The time for a client's part of a login [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = positive_seconds, requires = "verify")]
    login_timeout: Option<Duration>,
    /// Logins that are being checked, in all [default: 512]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..), requires = "verify")]
    max_logins: Option<u32>,
    /// Logins a minute for one address [default: 30]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..), requires = "verify")]
    max_logins_per_minute: Option<u32>,
}

impl Verify {
    pub fn verifier(&self, kick: Option<&str>, plugins: Plugins, printer: Printer) -> Result<Verifier, Failure> {
        let text = kick.unwrap_or(DEFAULT_MESSAGE);
        if text.contains("{site}") && self.code_site.is_none() {
            warn!("pass --code-site, so that players are told where alone to enter their codes");
        }
        let text = text.replace("{site}", self.code_site.as_deref().unwrap_or(UNNAMED_SITE));
        let template = Template::new(&text).map_err(|error| Failure::about("--kick", error))?;
        let service =
            SessionServer::new(&self.session_server).map_err(|error| Failure::about("--session-server", error))?;
        let handler = move |profile, visitor| {
            let (template, plugins, printer) = (template.clone(), plugins.clone(), printer.clone());
            async move {
                give_code(profile, &visitor, &template, &plugins, &printer).await.unwrap_or_else(|Failure(error)| {
                    warn!(error, "cannot give a verified player a code");
                    NO_CODE.parse().unwrap_or_default()
                })
            }
        };
        Ok(Verifier::new(service.set(self.session_timeout, SessionServer::timeout), handler)?
            .check_ip(self.check_ip)
            .set(self.login_timeout, Verifier::timeout)
            .set(self.max_logins.map(|logins| logins as usize), Verifier::in_flight)
            .set(self.max_logins_per_minute, Verifier::per_address_per_minute))
    }
}

#[derive(Serialize)]
struct Line {
    id: String,
    name: String,
    code: String,
}

/// A code is shown only once its line is out, so whoever reads the lines knows every code that a player can type.
async fn give_code(
    profile: Profile,
    visitor: &Visitor,
    template: &Template,
    plugins: &Plugins,
    printer: &Printer,
) -> Result<Motd, Failure> {
    let mut random = [0; CODE_LENGTH];
    aws_lc_rs::rand::fill(&mut random)?;
    let code: String = random.iter().map(|&byte| char::from(ALPHABET[usize::from(byte) % ALPHABET.len()])).collect();
    let message = match plugins.greet(visitor, &profile, &code, template.fill(&profile.name, &code)?).await {
        Ok(message) => message,
        Err(refusal) => return Ok(refusal),
    };
    printer.print(serde_json::to_string(&Line { id: profile.id, name: profile.name, code })?).await?;
    Ok(message)
}

/// A message with `{name}` and `{code}`. They are filled in before it is read, so that a gradient can run over them.
#[derive(Clone)]
struct Template {
    text: String,
    format: Format,
}

impl Template {
    fn new(text: &str) -> Result<Self, motdkit::Error> {
        if !text.contains("{code}") {
            warn!("--kick has no {{code}}, so players will not see theirs");
        }
        // Decided once, so that no name can change it.
        let template = Self { text: text.to_owned(), format: Format::detect(&fill(text, "Name", "CODE")) };
        template.fill("Name", "CODE").map(|_| template)
    }

    fn fill(&self, name: &str, code: &str) -> Result<Motd, motdkit::Error> {
        Motd::parse(fill(&self.text, name, code), &ParseOptions::new().format(self.format))
    }
}

fn fill(template: &str, name: &str, code: &str) -> String {
    // Another service than Mojang's may allow names that would be markup.
    let name = name.replace(|c: char| !c.is_alphanumeric() && !"_-. ".contains(c), "?");
    template.replace("{code}", code).replace("{name}", &name)
}
