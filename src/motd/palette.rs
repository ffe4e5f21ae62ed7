//! The named colours of both editions, in one table.

use serde::{Deserialize, Serialize};

use super::{Edition, WebColor, is_same};

macro_rules! palette {
    ($($variant:ident = $code:literal, $name:literal, $rgb:literal;)*) => {
        /// A colour with a name and a `§` code. The first sixteen are on both editions, the rest on Bedrock only.
        ///
        /// ```
        /// use motdkit::{Edition, MinecraftColor};
        ///
        /// let gold = MinecraftColor::from_code('6', Edition::Java).unwrap();
        /// assert_eq!((gold.name(), gold.rgb(Edition::Java)), ("gold", [255, 170, 0]));
        /// ```
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum MinecraftColor {
            $(#[doc = concat!("`§", $code, "`")] $variant,)*
        }

        const COLORS: &[MinecraftColor] = &[$(MinecraftColor::$variant),*];
        const CODES: &[char] = &[$($code),*];
        const NAMES: &[&str] = &[$($name),*];
        const VALUES: &[u32] = &[$($rgb),*];

    };
}

// Bedrock's values are those of the 26.70 preview.
palette! {
    Black = '0', "black", 0x000000;
    DarkBlue = '1', "dark_blue", 0x0000AA;
    DarkGreen = '2', "dark_green", 0x00AA00;
    DarkAqua = '3', "dark_aqua", 0x00AAAA;
    DarkRed = '4', "dark_red", 0xAA0000;
    DarkPurple = '5', "dark_purple", 0xAA00AA;
    Gold = '6', "gold", 0xFFAA00;
    Gray = '7', "gray", 0xAAAAAA;
    DarkGray = '8', "dark_gray", 0x555555;
    Blue = '9', "blue", 0x5555FF;
    Green = 'a', "green", 0x55FF55;
    Aqua = 'b', "aqua", 0x55FFFF;
    Red = 'c', "red", 0xFF5555;
    LightPurple = 'd', "light_purple", 0xFF55FF;
    Yellow = 'e', "yellow", 0xFFFF55;
    White = 'f', "white", 0xFFFFFF;
    MinecoinGold = 'g', "minecoin_gold", 0xDDD605;
    MaterialQuartz = 'h', "material_quartz", 0xD9CCB8;
    MaterialIron = 'i', "material_iron", 0xA9B4B7;
    MaterialNetherite = 'j', "material_netherite", 0x8F727D;
    MaterialRedstone = 'm', "material_redstone", 0xEE222C;
    MaterialCopper = 'n', "material_copper", 0xC87363;
    MaterialGold = 'p', "material_gold", 0xFFBF1E;
    MaterialEmerald = 'q', "material_emerald", 0x13A045;
    MaterialDiamond = 's', "material_diamond", 0x5FECFF;
    MaterialLapis = 't', "material_lapis", 0x577BFF;
    MaterialAmethyst = 'u', "material_amethyst", 0xB66CDD;
    MaterialResin = 'v', "material_resin", 0xFF6A00;
    PartyBlue = 'w', "party_blue", 0x8CB3FF;
}

/// The colour of each code, from `0` to `z`.
const BY_CODE: [Option<MinecraftColor>; 75] = {
    let mut table = [None; 75];
    let mut index = 0;
    while index < COLORS.len() {
        table[CODES[index] as usize - '0' as usize] = Some(COLORS[index]);
        table[CODES[index].to_ascii_uppercase() as usize - '0' as usize] = Some(COLORS[index]);
        index += 1;
    }
    table
};

const BEDROCK_BLUE: u32 = 0x447FFF;

impl MinecraftColor {
    /// Every colour that the edition has, in the order of their codes.
    pub fn all(edition: Edition) -> impl Iterator<Item = Self> {
        COLORS.iter().copied().take_while(move |color| color.exists_in(edition))
    }

    /// The colour of a code on the edition, in either case.
    pub fn from_code(code: char, edition: Edition) -> Option<Self> {
        BY_CODE.get((code as usize).wrapping_sub('0' as usize))?.filter(|color| color.exists_in(edition))
    }

    /// The colour of a name such as `dark_red` on the edition, in any case.
    pub fn from_name(name: &str, edition: Edition) -> Option<Self> {
        Self::from_exact_name(name, edition)
            .or_else(|| Self::all(edition).find(|color| color.name().eq_ignore_ascii_case(name)))
    }

    pub(crate) fn from_exact_name(name: &str, edition: Edition) -> Option<Self> {
        // Length and first letter rule out nearly every other name, at less cost than a comparison.
        let is_match = |known: &&str| {
            known.len() == name.len() && known.bytes().next() == name.bytes().next() && is_same(known, name)
        };
        Self::from_index(NAMES.iter().position(is_match)?).filter(|color| color.exists_in(edition))
    }

    /// The character after `§`.
    pub fn code(self) -> char {
        CODES[self as usize]
    }

    /// The name in JSON components and MiniMessage.
    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }

    /// Red, green and blue. Only blue differs between the editions.
    pub fn rgb(self, edition: Edition) -> [u8; 3] {
        self.value(edition).rgb()
    }

    pub(crate) fn value(self, edition: Edition) -> WebColor {
        let is_bedrock_blue = self == Self::Blue && edition == Edition::Bedrock;
        WebColor::from_number(if is_bedrock_blue { BEDROCK_BLUE } else { VALUES[self as usize] })
    }

    pub(crate) fn from_index(index: usize) -> Option<Self> {
        COLORS.get(index).copied()
    }

    pub(crate) fn exists_in(self, edition: Edition) -> bool {
        edition == Edition::Bedrock || self as u8 <= Self::White as u8
    }
}
