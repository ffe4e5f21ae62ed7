//! HTML. Of the input, only escaped text is written, and never inside a tag.

use super::FIRST_CAPACITY;
use super::stream::stream;
use crate::append::{push_ascii, push_escaped, push_literal, push_text};
use crate::motd::Piece;
use crate::read::Source;
use crate::{
    Color, Edition, Error, Formatting, Input, MinecraftColor, Motd, ParseOptions, Style, Transformer, WebColor,
};

/// The colour in which the server list draws text that has none.
const DEFAULT_COLOR: WebColor = WebColor::from_rgb(0x80, 0x80, 0x80);

/// The game's font is 8 pixels to the em, and its shadow falls one pixel away.
const SHADOW: &str = "text-shadow:.125em .125em ";

/// Writes one `<span class="motd">` that holds text, `<br>` and flat spans.
///
/// ```
/// use motdkit::{HtmlTransformer, Motd};
///
/// let motd: Motd = "§4§lHi".parse()?;
/// let html = motd.transform(HtmlTransformer::new().classes(true));
/// assert!(html.contains(r#"<span class="mc-dark-red mc-bold">Hi</span>"#));
/// # Ok::<(), motdkit::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct HtmlTransformer {
    classes: bool,
    shadow: bool,
    edition: Edition,
    /// The style of the text written last, and whether that text stands in a span.
    current: Option<(Style<'static>, bool)>,
}

impl HtmlTransformer {
    /// Inline styles, and no shadow but an explicit one.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes `mc-…` classes in place of inline styles, wherever a class can say it.
    #[must_use]
    pub fn classes(mut self, classes: bool) -> Self {
        self.classes = classes;
        self
    }

    /// Adds the game's text shadow.
    #[must_use]
    pub fn shadow(mut self, shadow: bool) -> Self {
        self.shadow = shadow;
        self
    }

    /// The HTML of an input in one step. It equals [`Motd::parse`] and then [`Motd::transform`], and is several
    /// times faster, because it builds no components and keeps no copy of the input.
    ///
    /// ```
    /// use motdkit::{Edition, HtmlTransformer, ParseOptions};
    ///
    /// let description = serde_json::json!({ "text": "Hi", "color": "gold" });
    /// let html = HtmlTransformer::new().render(&description, &ParseOptions::server(Edition::Java))?;
    /// assert!(html.contains("#ffaa00"));
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Motd::parse`].
    pub fn render<'a>(&self, input: impl Into<Input<'a>>, options: &ParseOptions) -> Result<String, Error> {
        let source = Source::new(input.into(), options)?;
        let mut out = String::with_capacity(FIRST_CAPACITY);
        stream(&mut self.clone(), source.edition(options), &mut out, |sink| source.read(options, sink))?;
        Ok(out)
    }

    /// Opens a span, unless the style needs none.
    #[inline(always)]
    fn open(&self, style: &Style<'_>, out: &mut String) -> bool {
        // Nearly every span is a colour, bold or not.
        let is_usual = !(self.classes || self.shadow || style.shadow_color().is_some() || style.has_more_than_bold());
        match style.color() {
            Some(color) if is_usual => {
                push_literal(out, "<span style=\"color:");
                color.value().push_hex_inline(out);
                if style.has(Formatting::Bold) {
                    push_literal(out, ";font-weight:bold\">");
                } else {
                    push_literal(out, "\">");
                }
                true
            }
            None if is_usual && !style.is_decorated() => false,
            _ => self.open_in_general(style, out),
        }
    }

    #[inline(never)]
    fn open_in_general(&self, style: &Style<'_>, out: &mut String) -> bool {
        let game_shadow = self.shadow && style.shadow_color().is_none();
        let explicit_shadow = style.shadow_color().filter(|color| color.rgba()[3] != 0);
        if style.color().is_none() && !style.is_decorated() && !game_shadow && explicit_shadow.is_none() {
            return false;
        }
        let inline_color = style.color().filter(|color| !self.classes || color.named().is_none());
        let shadow_class = game_shadow && self.classes && inline_color.is_none();

        push_text(out, "<span");
        let mut class = Attribute::new(out, " class=\"", " ");
        if self.classes {
            write_classes(style, self.edition, &mut class);
        }
        class.add_if(shadow_class, "mc-shadow");
        class.add_if(style.has(Formatting::Obfuscated), "obfuscated");
        class.close();

        let mut css = Attribute::new(out, " style=\"", ";");
        if let Some(color) = inline_color {
            css.add("color:");
            color.value().push_hex(css.out);
        }
        if !self.classes {
            write_decorations(style, &mut css);
        }
        css.add_if(explicit_shadow.is_some() || (game_shadow && !shadow_class), SHADOW);
        if let Some(color) = explicit_shadow {
            color.push_hex(css.out);
        } else if game_shadow && !shadow_class {
            style.color().map_or(DEFAULT_COLOR, Color::value).shaded().push_hex(css.out);
        }
        css.close();
        push_text(out, ">");
        true
    }

    #[inline(always)]
    fn close(&mut self, out: &mut String) {
        if let Some((_, true)) = self.current.take() {
            push_literal(out, "</span>");
        }
    }
}

impl Transformer for HtmlTransformer {
    fn start(&mut self, edition: Edition, out: &mut String) {
        (self.edition, self.current) = (edition, None);
        push_literal(out, r#"<span class="motd" style="white-space:pre-wrap">"#);
    }

    #[inline(always)]
    fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String) {
        let style = style.without_font();
        if !matches!(&self.current, Some((current, _)) if *current == style) {
            self.close(out);
            self.current = Some((style, self.open(&style, out)));
        }
        push_escaped(out, text, entity);
    }

    fn finish(&mut self, out: &mut String) {
        self.close(out);
        push_literal(out, "</span>");
    }
}

/// An attribute that is written only once it has an item.
struct Attribute<'a> {
    out: &'a mut String,
    opening: &'static str,
    separator: &'static str,
    is_open: bool,
}

impl<'a> Attribute<'a> {
    fn new(out: &'a mut String, opening: &'static str, separator: &'static str) -> Self {
        Self { out, opening, separator, is_open: false }
    }

    /// Writes an item, or the start of one.
    #[inline(never)]
    fn add(&mut self, item: &str) {
        push_text(self.out, if self.is_open { self.separator } else { self.opening });
        push_text(self.out, item);
        self.is_open = true;
    }

    fn add_if(&mut self, condition: bool, item: &str) {
        if condition {
            self.add(item);
        }
    }

    fn close(self) {
        if self.is_open {
            push_text(self.out, "\"");
        }
    }
}

fn write_classes(style: &Style<'_>, edition: Edition, class: &mut Attribute<'_>) {
    if let Some(named) = style.color().and_then(Color::named) {
        class.add(match (edition, named) {
            // Sites' own style sheets know these two colours as `mc-bedrock-gray` and `mc-blue`.
            (Edition::Bedrock, MinecraftColor::Gray) => "mc-bedrock-",
            (Edition::Bedrock, MinecraftColor::Blue) => "mc-blue mc-bedrock-",
            _ => "mc-",
        });
        for byte in named.name().bytes() {
            push_ascii(class.out, if byte == b'_' { b'-' } else { byte }.into(), 1);
        }
    }
    for decoration in style.decorations().filter(|&decoration| decoration != Formatting::Obfuscated) {
        class.add("mc-");
        push_text(class.out, decoration.name());
    }
}

fn write_decorations(style: &Style<'_>, css: &mut Attribute<'_>) {
    css.add_if(style.has(Formatting::Bold), "font-weight:bold");
    css.add_if(style.has(Formatting::Italic), "font-style:italic");
    css.add_if(style.has(Formatting::Underlined), "text-decoration:underline");
    match (style.has(Formatting::Underlined), style.has(Formatting::Strikethrough)) {
        (true, true) => push_text(css.out, " line-through"),
        (false, true) => css.add("text-decoration:line-through"),
        (_, false) => {}
    }
}

#[inline(always)]
fn entity(byte: u8) -> Option<&'static str> {
    // One test of a bit lets nearly every byte pass.
    const SPECIAL: u64 = 1 << b'&' | 1 << b'<' | 1 << b'>' | 1 << b'"' | 1 << b'\'' | 1 << b'\n';
    if byte >= 64 || SPECIAL >> byte & 1 == 0 {
        return None;
    }
    Some(match byte {
        b'&' => "&amp;",
        b'<' => "&lt;",
        b'>' => "&gt;",
        b'"' => "&quot;",
        b'\'' => "&#39;",
        _ => "<br>",
    })
}

impl Motd {
    /// HTML with inline styles, safe to put in a page as it is. [`HtmlTransformer`] has the options.
    pub fn to_html(&self) -> String {
        /// About what a component of a real MOTD takes, so that the buffer seldom grows.
        const BYTES_EACH: usize = 32;

        // This transformer merges equal neighbours itself, so it needs no spans.
        let mut transformer = HtmlTransformer::new();
        let mut out = String::with_capacity(FIRST_CAPACITY + BYTES_EACH * self.parsed.len());
        transformer.start(self.edition, &mut out);
        self.resolve(|piece| {
            if let Piece::Text(text, style) = piece {
                transformer.span(text, &style, &mut out);
            }
        });
        transformer.finish(&mut out);
        out
    }
}
