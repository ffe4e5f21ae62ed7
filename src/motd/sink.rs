//! What every reader writes into, so that rendering needs no list of components in between.

use super::{Code, Formatting, Style};

/// Receives a MOTD piece by piece.
pub(crate) trait Sink {
    /// Text that is not empty and holds no `§` or control character. Neighbours may have the same style.
    fn text(&mut self, text: &str, style: &Style<'_>);

    /// A code of a legacy MOTD, as it was written.
    fn code(&mut self, _code: Code<'_>) {}

    /// The start of a translated text.
    fn translation(&mut self, _key: &str) {}

    /// The start of the text that stands for a sprite. Sprites do not nest.
    fn sprite_start(&mut self) {}

    /// The end of that text.
    fn sprite_end(&mut self) {}

    /// Something for `lint` to report.
    fn take_note(&mut self, _note: Note) {}

    /// Readers call `markup`.
    #[cfg(any(feature = "wasm-editor", test))]
    fn take_markup(&mut self, _markup: Markup<'_>) {}
}

/// Whether this is the build for `motdkit/lite`, which has no `lint`.
pub(crate) const IS_LITE: bool = cfg!(all(target_arch = "wasm32", feature = "wasm-lite", not(feature = "wasm")));

impl dyn Sink + '_ {
    /// [`Sink::take_note`], which leaves no trace in a build without `lint`.
    #[inline(always)]
    pub(crate) fn note(&mut self, note: Note) {
        if !IS_LITE {
            self.take_note(note);
        }
    }

    /// Only the page's editor needs these, so other builds leave out the calls.
    #[inline(always)]
    pub(crate) fn markup(&mut self, _markup: Markup<'_>) {
        #[cfg(any(feature = "wasm-editor", test))]
        self.take_markup(_markup);
    }
}

/// What spans cannot tell of a MiniMessage, for an editor that must write it again.
#[cfg_attr(not(any(feature = "wasm-editor", test)), allow(dead_code))]
pub(crate) enum Markup<'a> {
    /// The tag that acts next, as it was spelt.
    Tag(&'a str),
    /// A tag that we do not know, which may be a plug-in's placeholder. The next text starts with it.
    Placeholder(&'a str),
    PaintStart,
    PaintEnd,
    /// The next text has its colour from the innermost gradient or rainbow.
    Painted,
    /// The start of what a tag inserts, with the style around it.
    InsertStart(Style<'a>),
    InsertEnd,
}

/// Something in the source that the game will not draw as we do, or as its author meant; or a clue to that.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Note {
    Mojibake,
    /// The character after the `§`, if any.
    UnknownCode(Option<char>),
    Ampersand,
    Hex,
    /// A code whose meaning depends on the edition.
    EditionCode(char),
    NoSuchDecoration(Formatting),
    NoHexColors,
    Invalid(Flaw),
    File(FileFault),
    /// A component that the game replaces with `...`.
    TooDeep,
    Tag(TagFault),
    /// An escape of server.properties that stands in the text.
    Escape,
    /// `\UHHHHHHHH`, or what Java leaves of it, with the character that was meant.
    LongEscape(char),
    /// A character that an editor hides and the game draws.
    Unseen(char),
    /// A hex colour in the spelling of some plug-in.
    PluginHex,
    ResetAfterLineFeed,
    ResetAfterWrap,
    /// The same, in the `§` text that we would write.
    ExportedReset,
    Clue(Clue),
    /// Where the MOTD stands, which decides the remedies.
    Home(Home),
}

/// What reads a MOTD before the game does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Home {
    /// Java's server.properties.
    Properties,
    /// That of a Bedrock server, which has no escapes.
    RawProperties,
    /// A container's variable.
    Container,
    BungeeCord,
    /// Velocity or MiniMOTD.
    Proxy,
    /// A velocity.toml from before MiniMessage.
    OldVelocity,
}

/// A fault in a JSON component for which Java 1.20.3 and later blank the whole MOTD.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flaw {
    NotAString,
    NotABoolean,
    ColorCase,
    ColorReset,
    Color,
    ShadowColor,
    Font,
    Type,
    Null,
    NoContent,
    EmptyArray,
    NotAnArray,
}

/// What is no fault by itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Clue {
    /// The MOTD is MiniMessage.
    MiniMessage,
    /// A control character was dropped.
    Control(char),
    /// A string with codes starts.
    Codes,
    /// The next text has its colour from a `§r`.
    Reset,
}

/// Why a MiniMessage tag does not do what its author meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TagFault {
    NotMiniMessage,
    Section,
    Color,
    HexLength,
    Gradient,
    NegativePhase,
    Arguments,
    Unopened,
    Hidden,
}

/// Why a server reads its file differently from us.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum FileFault {
    Utf16,
    MarkBeforeKey,
    /// One byte that is no UTF-8 makes Java's server read all of the file as Latin-1.
    Latin1,
    /// Every other program reads UTF-8 alone.
    NotUtf8,
    /// The line.
    BadEscape(u32),
}
