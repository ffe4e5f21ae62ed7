//! HTML. Of the input, only escaped text is written, and never inside a tag.

use crate::motd::push_hex;
use crate::{Color, Edition, Formatting, Motd, Style, Transformer};

/// The colour in which the server list draws text that has none.
const DEFAULT_RGB: [u8; 3] = [0x80; 3];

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

    /// Opens a span, unless the style needs none.
    fn open(&self, style: &Style<'_>, out: &mut String) -> bool {
        let explicit_shadow = style.shadow_color().map(|color| color.rgba());
        let game_shadow = self.shadow && explicit_shadow.is_none();
        let explicit_shadow = explicit_shadow.filter(|[.., alpha]| *alpha != 0);
        if style.color().is_none() && !style.is_decorated() && !game_shadow && explicit_shadow.is_none() {
            return false;
        }
        let inline_color = style.color().filter(|color| !self.classes || color.named().is_none());
        let shadow_class = game_shadow && self.classes && inline_color.is_none();

        out.push_str("<span");
        let mut class = Attribute::new(out, " class=\"", ' ');
        if self.classes {
            write_classes(style, &mut class);
        }
        if shadow_class {
            class.item("mc-shadow");
        }
        if style.has(Formatting::Obfuscated) {
            class.item("obfuscated");
        }
        class.close();

        let mut css = Attribute::new(out, " style=\"", ';');
        if let Some(color) = inline_color {
            push_hex(css.item("color:"), &color.rgb());
        }
        if !self.classes && style.is_decorated() {
            write_decorations(style, &mut css);
        }
        if let Some(rgba) = explicit_shadow {
            write_shadow(&rgba, &mut css);
        } else if game_shadow && !shadow_class {
            write_shadow(&style.color().map_or(DEFAULT_RGB, Color::rgb).map(|channel| channel / 4), &mut css);
        }
        css.close();
        out.push('>');
        true
    }

    fn close(&mut self, out: &mut String) {
        if let Some((_, true)) = self.current.take() {
            out.push_str("</span>");
        }
    }
}

impl Transformer for HtmlTransformer {
    fn start(&mut self, _edition: Edition, out: &mut String) {
        self.current = None;
        out.push_str(r#"<span class="motd" style="white-space:pre-wrap">"#);
    }

    fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String) {
        let style = style.without_font();
        if !matches!(&self.current, Some((current, _)) if *current == style) {
            self.close(out);
            self.current = Some((style, self.open(&style, out)));
        }
        push_escaped(text, out);
    }

    fn finish(&mut self, out: &mut String) {
        self.close(out);
        out.push_str("</span>");
    }
}

/// An attribute that is written only once it has an item.
struct Attribute<'a> {
    out: &'a mut String,
    opening: &'static str,
    separator: char,
    is_open: bool,
}

impl<'a> Attribute<'a> {
    fn new(out: &'a mut String, opening: &'static str, separator: char) -> Self {
        Self { out, opening, separator, is_open: false }
    }

    /// Starts an item, and gives the buffer for the rest of it.
    #[inline]
    fn item(&mut self, start: &'static str) -> &mut String {
        if self.is_open {
            self.out.push(self.separator);
        } else {
            self.out.push_str(self.opening);
            self.is_open = true;
        }
        self.out.push_str(start);
        self.out
    }

    fn close(self) {
        if self.is_open {
            self.out.push('"');
        }
    }
}

fn write_classes(style: &Style<'_>, class: &mut Attribute<'_>) {
    if let Some((color, named)) = style.color().and_then(|color| Some((color, color.named()?))) {
        let out = class.item(if color.rgb() == named.rgb(Edition::Java) { "mc-" } else { "mc-bedrock-" });
        named.name().bytes().for_each(|byte| out.push(if byte == b'_' { '-' } else { char::from(byte) }));
    }
    for decoration in style.decorations().filter(|&decoration| decoration != Formatting::Obfuscated) {
        class.item("mc-").push_str(decoration.name());
    }
}

fn write_decorations(style: &Style<'_>, css: &mut Attribute<'_>) {
    if style.has(Formatting::Bold) {
        css.item("font-weight:bold");
    }
    if style.has(Formatting::Italic) {
        css.item("font-style:italic");
    }
    let lines = match (style.has(Formatting::Underlined), style.has(Formatting::Strikethrough)) {
        (true, true) => "underline line-through",
        (true, false) => "underline",
        (false, true) => "line-through",
        (false, false) => return,
    };
    css.item("text-decoration:").push_str(lines);
}

fn write_shadow(channels: &[u8], css: &mut Attribute<'_>) {
    // The game's font is 8 pixels to the em, and its shadow falls one pixel away.
    push_hex(css.item("text-shadow:.125em .125em "), channels);
}

fn push_escaped(mut text: &str, out: &mut String) {
    let is_special = |byte: u8| matches!(byte, b'&' | b'<' | b'>' | b'"' | b'\'' | b'\n');
    while let Some((plain, rest)) = text.bytes().position(is_special).and_then(|at| text.split_at_checked(at)) {
        out.push_str(plain);
        let mut rest = rest.chars();
        out.push_str(match rest.next() {
            Some('&') => "&amp;",
            Some('<') => "&lt;",
            Some('>') => "&gt;",
            Some('"') => "&quot;",
            Some('\'') => "&#39;",
            _ => "<br>",
        });
        text = rest.as_str();
    }
    out.push_str(text);
}

impl Motd {
    /// HTML with inline styles, safe to put in a page as it is. [`HtmlTransformer`] has the options.
    pub fn to_html(&self) -> String {
        self.transform(HtmlTransformer::new())
    }
}
