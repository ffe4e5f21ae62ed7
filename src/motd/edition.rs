//! The two editions of the game.

use serde::{Deserialize, Serialize};

/// The edition of the game, which decides what each `§` code means.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Edition {
    /// Java Edition.
    #[default]
    Java,
    /// Bedrock Edition: more named colours, but no underline, strikethrough or hex.
    Bedrock,
}

impl Edition {
    /// `java` or `bedrock`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Java => "java",
            Self::Bedrock => "bedrock",
        }
    }
}
