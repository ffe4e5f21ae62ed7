//! The status of Java before 1.7.

use super::values::{motd, non_empty, number};
use super::{Players, Version};
use crate::{Edition, Error, ErrorKind, Motd};

/// The reply to a legacy ping.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LegacyStatus {
    /// The MOTD.
    pub motd: Motd,
    /// The game's version; unknown before 1.4.
    pub version: Version,
    /// The player counts.
    pub players: Players,
    /// The reply's text.
    pub raw: String,
}

impl LegacyStatus {
    /// Reads the text of a reply, of any of the three eras. Fails for an ordinary kick message.
    ///
    /// ```
    /// let status = motdkit::status::LegacyStatus::from_text("A server§3§20")?;
    /// assert_eq!(status.players.max, Some(20));
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn from_text(text: &str) -> Result<Self, Error> {
        let mut version = Version::default();
        let (description, players) = if let Some(fields) = text.strip_prefix("§1\0") {
            let mut fields = fields.splitn(3, '\0');
            version.protocol = fields.next().and_then(number);
            version.name = fields.next().and_then(non_empty);
            let rest = fields.next().unwrap_or("");
            split_counts(rest, '\0').unwrap_or_else(|| (rest.split('\0').next().unwrap_or(""), Players::default()))
        } else {
            split_counts(text, '§').filter(|(_, players)| *players != Players::default()).ok_or_else(|| {
                let start: String = text.chars().take(100).collect();
                Error::new(ErrorKind::Syntax, format!("the reply is a kick and no status: {start:?}"))
            })?
        };
        Ok(Self { motd: motd(description, Edition::Java), version, players, raw: text.to_owned() })
    }
}

/// From the right, because the MOTD may hold the separator.
fn split_counts(text: &str, separator: char) -> Option<(&str, Players)> {
    let (rest, max) = text.rsplit_once(separator)?;
    let (description, online) = rest.rsplit_once(separator)?;
    Some((description, Players::from_counts(Some(online), Some(max))))
}
