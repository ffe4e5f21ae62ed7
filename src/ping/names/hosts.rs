//! Which names the hosts file has. It overrides DNS, and the system's resolver says with what.

use std::collections::HashSet;
use std::sync::Mutex;

use super::cache::FAILURE_TIME;
use crate::ping::driver::{Moment, SHORTAGE};
use crate::ping::{Driver, Error, lock};

/// The names, and when to read them again.
#[derive(Debug, Default)]
pub(super) struct Hosts(Mutex<(Moment, HashSet<String>)>);

impl Hosts {
    pub fn lists(&self, host: &str, driver: &dyn Driver) -> Result<bool, Error> {
        let (now, (expiry, names)) = (driver.now(), &mut *lock(&self.0));
        if now >= *expiry {
            let text = match driver.hosts_file() {
                Err(error) if error.kind() == SHORTAGE => return Err(Error::io(error)),
                text => text.unwrap_or_default(),
            };
            (*expiry, *names) = (now + FAILURE_TIME, names_in(&text));
        }
        Ok(names.contains(host))
    }
}

fn names_in(text: &str) -> HashSet<String> {
    // Notepad can save the file as UTF-16, which puts a NUL beside each letter.
    let text = text.replace(['\0', '\u{feff}', '\u{fffd}'], "").to_ascii_lowercase();
    let entries = text.split(['\n', '\r']).filter_map(|line| line.split('#').next());
    entries.flat_map(|entry| entry.split_whitespace().skip(1)).map(|name| name.trim_end_matches('.').into()).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_and_aliases_count_and_comments_do_not() {
        let text = "# 127.0.0.2 old.test\r\n  127.0.0.1\tPlay.Test. mc #note\r\n::1 six.test";
        let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for saved in [text.into(), format!("\u{feff}{text}").into(), String::from_utf8_lossy(&utf16)] {
            assert_eq!(super::names_in(&saved), ["play.test", "mc", "six.test"].map(String::from).into());
        }
    }
}
