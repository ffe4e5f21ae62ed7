//! The options, packed into one number by pkg/src/boundary/options.ts.

use crate::parse::Settings;
use crate::{Ampersand, Edition, Format, HtmlTransformer};
#[cfg(feature = "wasm")]
use crate::{AnsiColors, CodePrefix, HexOutput};

/// Three bits for each option: 0 when it is unset, else one more than the index of its value.
#[derive(Clone, Copy)]
pub(super) struct Flags(pub(super) u32);

impl Flags {
    fn choice<T: Copy>(self, option: u32, values: &[T]) -> Option<T> {
        values.get(((self.0 >> (3 * option) & 7) as usize).checked_sub(1)?).copied()
    }

    pub(super) fn edition(self) -> Edition {
        self.choice(0, &[Edition::Java, Edition::Bedrock]).unwrap_or_default()
    }

    pub(super) fn settings(self) -> Settings {
        let formats =
            [Format::Legacy, Format::Json, Format::MiniMessage, Format::Properties, Format::Auto, Format::Config];
        Settings {
            edition: self.edition(),
            format: self.choice(1, &formats).unwrap_or_default(),
            ampersand: self.choice(2, &[Ampersand::Auto, Ampersand::On, Ampersand::Off]).unwrap_or_default(),
            hex: self.choice(3, &[true, false]),
        }
    }

    pub(super) fn html(self) -> HtmlTransformer {
        let is_on = |option| self.choice(option, &[false, true]).unwrap_or_default();
        HtmlTransformer::new().classes(is_on(4)).shadow(is_on(5))
    }

    #[cfg(feature = "wasm")]
    pub(super) fn hex_output(self) -> Option<HexOutput> {
        self.choice(6, &[HexOutput::Nearest, HexOutput::Bungee, HexOutput::Hash])
    }

    #[cfg(feature = "wasm")]
    pub(super) fn colors(self) -> AnsiColors {
        self.choice(7, &[AnsiColors::TrueColor, AnsiColors::Ansi256, AnsiColors::Ansi16, AnsiColors::Ansi8])
            .unwrap_or_default()
    }

    #[cfg(feature = "wasm")]
    pub(super) fn code_prefix(self) -> CodePrefix {
        self.choice(8, &[CodePrefix::Section, CodePrefix::Ampersand]).unwrap_or_default()
    }
}
