//! When a pong is sent.

use std::str::FromStr;
use std::time::Duration;

use crate::{Error, ErrorKind};

/// When a Java client gets its pong, by which it measures the latency.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pong {
    /// At once.
    #[default]
    Prompt,
    /// After this long.
    Delayed(Duration),
    /// Never, so the game shows no latency.
    Withheld,
}

/// Reads `prompt`, `withheld`, or a delay in seconds.
impl FromStr for Pong {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let delay = || Duration::try_from_secs_f64(text.parse().ok()?).ok();
        match text {
            "prompt" => Ok(Self::Prompt),
            "withheld" => Ok(Self::Withheld),
            _ => delay()
                .map(Self::Delayed)
                .ok_or_else(|| Error::new(ErrorKind::Syntax, "write prompt, withheld, or a number of seconds")),
        }
    }
}
