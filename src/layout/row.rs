//! What the server list shows in the corner of a row.

use crate::Edition;

/// The numbers of releases. Those below were never used.
const RELEASES: std::ops::Range<i32> = 4..1000;
/// A snapshot's number has this bit, and no higher one.
const FIRST_SNAPSHOT: i32 = 1 << 30;

/// Whether the version's name and crossed bars stand in for the players and the ping.
///
/// With no `client` named, that is so for a number that no client has, which is how owners announce maintenance.
/// Bedrock counts its protocols apart, and its list has no such corner.
pub(crate) fn is_other_version(edition: Edition, protocol: Option<i32>, client: Option<i32>) -> bool {
    let suits = |protocol| match client {
        Some(client) => protocol == client,
        None => RELEASES.contains(&protocol) || protocol >= FIRST_SNAPSHOT,
    };
    edition == Edition::Java && !protocol.is_none_or(suits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_that_no_client_has_is_another_version() {
        let is_other = |protocol| is_other_version(Edition::Java, Some(protocol), None);
        assert_eq!([i32::MIN, -1, 0, 3, 1000, 1337, 99_999_999, (1 << 30) - 1].map(is_other), [true; 8]);
        assert_eq!([4, 47, 777, 999, 1 << 30, (1 << 30) + 255].map(is_other), [false; 6]);
    }

    #[test]
    fn a_named_client_takes_only_its_own_number() {
        assert!(is_other_version(Edition::Java, Some(47), Some(777)));
        assert!(!is_other_version(Edition::Java, Some(1001), Some(1001)));
        assert!(!is_other_version(Edition::Java, None, Some(777)));
        assert!(!is_other_version(Edition::Bedrock, Some(1001), Some(777)));
    }
}
