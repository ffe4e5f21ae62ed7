//! The exports behind `motdkit/image`, whose other half is pkg/src/image.ts.
//!
//! This module has no reader of MOTDs: it is given the lines that `motdkit` laid out. An error is `code:message`.

use std::time::Duration;

use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::image::font::sheets;
use crate::image::{Banner, ImageOptions, Picture};
use crate::layout::advance::Metrics;
use crate::status::Favicon;
use crate::{Component, Edition, Error, ErrorKind, Formatting, Motd, ShadowColor, WebColor};

/// A status's own strings come beside this, since JSON text is refused when one holds a lone surrogate.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Request {
    is_svg: bool,
    scale: Option<u32>,
    width: Option<u32>,
    max_lines: Option<usize>,
    background: Option<String>,
    lines: Vec<Vec<LineSpan>>,
    players: Option<(f64, f64)>,
    latency_ms: Option<f64>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct LineSpan {
    text: String,
    color: Option<WebColor>,
    shadow_color: Option<ShadowColor>,
    bold: bool,
    italic: bool,
    underlined: bool,
    strikethrough: bool,
    obfuscated: bool,
    sprite: bool,
}

impl LineSpan {
    fn push_to(&self, components: &mut Vec<Component>) {
        let decorations = [
            (self.bold, Formatting::Bold),
            (self.italic, Formatting::Italic),
            (self.underlined, Formatting::Underlined),
            (self.strikethrough, Formatting::Strikethrough),
            (self.obfuscated, Formatting::Obfuscated),
        ];
        components.push(Component::Formatting(Formatting::Reset));
        components.extend(self.color.map(Component::WebColor));
        components.extend(self.shadow_color.map(Component::ShadowColor));
        components
            .extend(decorations.into_iter().filter_map(|(is_on, name)| is_on.then_some(Component::Formatting(name))));
        components.extend(self.sprite.then_some(Component::SpriteStart));
        components.push(Component::Text(self.text.clone()));
        components.extend(self.sprite.then_some(Component::SpriteEnd));
    }
}

impl Request {
    /// Each line fits already, so this MOTD wraps into the same ones.
    fn motd(&self) -> Motd {
        let mut components = Vec::new();
        for (index, line) in self.lines.iter().enumerate() {
            components.extend((index > 0).then(|| Component::Text("\n".into())));
            line.iter().for_each(|span| span.push_to(&mut components));
        }
        Motd::from_components(components, Edition::Java)
    }

    fn options(&self) -> Result<ImageOptions, Error> {
        let options = self.scale.into_iter().fold(ImageOptions::new(), ImageOptions::scale);
        let options = self.width.into_iter().fold(options, ImageOptions::width);
        let options = self.max_lines.into_iter().fold(options, ImageOptions::max_lines);
        let background = self.background.as_deref().map(str::parse).transpose()?;
        Ok(background.into_iter().fold(options, ImageOptions::background))
    }
}

fn answer(request: &str, draw: impl FnOnce(&Request, &Motd) -> Result<Picture, Error>) -> Result<Vec<u8>, String> {
    let request: Request = serde_json::from_str(request).map_err(|error| format!("input:{error}"))?;
    match draw(&request, &request.motd()) {
        Ok(picture) => Ok(if request.is_svg { picture.to_svg().into_bytes() } else { picture.to_png() }),
        Err(error) if error.kind() == ErrorKind::Limit => Err(format!("limit:{error}")),
        Err(error) => Err(format!("option:{error}")),
    }
}

/// `toPng` and `toSvg`
#[wasm_bindgen]
pub fn draw_motd(request: &str) -> Result<Vec<u8>, String> {
    answer(request, |request, motd| Picture::motd(motd, &request.options()?))
}

/// `bannerPng` and `bannerSvg`. The server is offline when there is a `failure`, and its MOTD was refused when there
/// is a `refusal`.
#[wasm_bindgen]
pub fn draw_banner(
    request: &str,
    name: Option<String>,
    favicon: Option<String>,
    failure: Option<String>,
    refusal: Option<String>,
) -> Result<Vec<u8>, String> {
    answer(request, |request, motd| {
        let banner = match (&failure, &refusal) {
            (Some(cause), _) => Banner::offline(cause),
            (None, Some(cause)) => Banner::unreadable(cause),
            (None, None) => Banner::from_motd(motd),
        };
        let favicon = favicon.and_then(|url| Favicon::from_data_url(&url).ok());
        let latency = request.latency_ms.map(|ms| Duration::from_millis(ms as u64));
        let banner = name.as_deref().into_iter().fold(banner, Banner::name);
        let banner = favicon.iter().fold(banner, Banner::favicon);
        let banner = latency.into_iter().fold(banner, Banner::latency);
        let banner =
            request.players.into_iter().fold(banner, |banner, (online, max)| banner.players(online as i64, max as i64));
        Picture::banner(&banner, &request.options()?)
    })
}

/// For scripts/font, as JSON text: each glyph's code point, advance and bold offset, and its regular and bold ink.
#[wasm_bindgen]
pub fn font_glyphs() -> Result<String, String> {
    let rows = sheets::read()?.into_iter().map(|(character, glyph)| {
        let [regular, bold] = [glyph.regular, glyph.bold].map(|bitmap| {
            let mut rects = Vec::new();
            bitmap.for_each_rect(|rect| rects.push([rect.x, rect.y, rect.width, rect.height]));
            rects
        });
        let bold_offset = (2.0 * Metrics::of(character).bold_offset()) as u8;
        format!("[{},{},{bold_offset},{regular:?},{bold:?}]", u32::from(character), glyph.advance)
    });
    Ok(format!("[{}]", rows.collect::<Vec<_>>().join(",")))
}
