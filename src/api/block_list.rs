//! Mojang's list of blocked servers.

use std::collections::HashSet;
use std::net::Ipv4Addr;
use std::sync::Arc;

use sha1::{Digest, Sha1};

use crate::{Error, ErrorKind, decode_text};

const HASH_DIGITS: usize = 40;

/// The servers that the game refuses to join, as SHA-1 hashes of names and patterns.
///
/// ```
/// use motdkit::api::BlockList;
///
/// // The SHA-1 of `*.example.com`.
/// let list = BlockList::from_bytes(b"8c7122d652cb7be22d1986f1f30b07fd5108d9c0\n")?;
/// assert!(list.blocks("Play.Example.com") && !list.blocks("example.org"));
/// assert!(BlockList::from_bytes(b"").is_err());
/// # Ok::<(), motdkit::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct BlockList(Arc<HashSet<String>>);

impl BlockList {
    /// Reads a file with one hash at the start of each line. What follows a hash is a comment, as are lines with `#`.
    ///
    /// # Errors
    ///
    /// Names the first line that is neither, or says that the file has no hash.
    pub fn from_bytes(file: &[u8]) -> Result<Self, Error> {
        let text = decode_text(file)?;
        let lines =
            (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
        let hashes = lines.map(|(number, line)| {
            let digits = line.bytes().take_while(u8::is_ascii_hexdigit).count();
            let no_hash = || Error::new(ErrorKind::Syntax, format!("line {number} is no SHA-1 hash of 40 hex digits"));
            (digits == HASH_DIGITS).then(|| line[..digits].to_ascii_lowercase()).ok_or_else(no_hash)
        });
        let hashes: HashSet<_> = hashes.collect::<Result<_, _>>()?;
        if hashes.is_empty() {
            return Err(Error::new(ErrorKind::Syntax, "the file has no hash; did its download fail?"));
        }
        Ok(Self(Arc::new(hashes)))
    }

    /// Whether the list has this name or IPv4 address, or a pattern that covers it.
    pub fn blocks(&self, host: &str) -> bool {
        if self.0.is_empty() {
            return false;
        }
        let host = host.trim_end_matches('.').to_ascii_lowercase();
        let is_listed = |pattern: &str| self.0.contains(&format!("{:x}", Sha1::digest(pattern)));
        let mut dots = host.match_indices('.').map(|(place, _)| place);
        is_listed(&host)
            || if host.parse::<Ipv4Addr>().is_ok() {
                dots.any(|dot| is_listed(&format!("{}.*", &host[..dot])))
            } else {
                // The game's first pattern has the whole name, so `*.example.com` covers `example.com`.
                is_listed(&format!("*.{host}")) || dots.any(|dot| is_listed(&format!("*{}", &host[dot..])))
            }
    }
}
