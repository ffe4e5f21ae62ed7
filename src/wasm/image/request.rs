//! What pkg/src/image.ts hands over.

use std::time::Duration;

use serde::Deserialize;
use serde_wasm_bindgen::preserve;
use wasm_bindgen::JsValue;

use crate::image::{Banner, ImageOptions, Picture};
use crate::status::{Favicon, Version};
use crate::{Component, Edition, Error, Formatting, Motd, ShadowColor, WebColor};

/// As the caller gave them, so that a value of the wrong type gets the error that names the right ones.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Options {
    #[serde(with = "preserve")]
    scale: JsValue,
    #[serde(with = "preserve")]
    width: JsValue,
    #[serde(with = "preserve")]
    max_lines: JsValue,
    #[serde(with = "preserve")]
    background: JsValue,
}

impl Options {
    pub(super) fn checked(&self) -> Result<ImageOptions, Error> {
        let given = |value: &JsValue| (!value.is_undefined()).then(|| value.clone());
        // What is no whole number is as far out of range as 0.
        let count = |value: JsValue| value.as_f64().filter(|number| number.fract() == 0.0).unwrap_or(0.0) as u32;
        let options = given(&self.scale).map(count).into_iter().fold(ImageOptions::new(), ImageOptions::scale);
        let options = given(&self.width).map(count).into_iter().fold(options, ImageOptions::width);
        let lines = given(&self.max_lines).map(|lines| count(lines) as usize);
        let options = lines.into_iter().fold(options, ImageOptions::max_lines);
        options.check_ranges()?;
        let background = given(&self.background).map(|name| name.as_string().unwrap_or_default().parse());
        Ok(background.transpose()?.into_iter().fold(options, ImageOptions::background))
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Request {
    is_svg: bool,
    pub(super) options: Options,
    lines: Vec<Vec<LineSpan>>,
}

impl Request {
    /// Each line fits already, so this MOTD wraps into the same ones.
    pub(super) fn motd(&self) -> Motd {
        let mut components = Vec::new();
        for (index, line) in self.lines.iter().enumerate() {
            components.extend((index > 0).then(|| Component::Text("\n".into())));
            line.iter().for_each(|span| span.push_to(&mut components));
        }
        Motd::from_components(components, Edition::Java)
    }

    pub(super) fn file(&self, picture: &Picture) -> Vec<u8> {
        if self.is_svg { picture.to_svg().into_bytes() } else { picture.to_png() }
    }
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

/// All of a banner but its MOTD.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Row {
    name: Option<String>,
    favicon: Option<String>,
    players: Option<Players>,
    latency_ms: Option<f64>,
    version: Version,
    /// The protocol number that the row is drawn for.
    client: Option<i32>,
    is_bedrock: bool,
    level: String,
    /// Why the server is offline.
    failure: Option<String>,
    /// Why its MOTD was refused.
    refusal: Option<String>,
}

#[derive(Deserialize)]
struct Players {
    online: f64,
    max: f64,
}

impl Row {
    pub(super) fn draw(self, motd: &Motd, options: &ImageOptions) -> Result<Picture, Error> {
        let mut banner = match (&self.failure, &self.refusal) {
            (Some(cause), _) => Banner::offline(cause),
            (None, Some(cause)) => Banner::unreadable(cause),
            (None, None) => Banner::from_motd(motd),
        };
        banner.edition = if self.is_bedrock { Edition::Bedrock } else { Edition::Java };
        let favicon = self.favicon.and_then(|url| Favicon::from_data_url(&url).ok());
        let latency = self.latency_ms.map(|ms| Duration::from_millis(ms as u64));
        let banner = self.name.as_deref().into_iter().fold(banner, Banner::name);
        let banner = favicon.iter().fold(banner, Banner::favicon);
        let banner = latency.into_iter().fold(banner, Banner::latency);
        let banner = self.client.into_iter().fold(banner, Banner::protocol);
        let banner = self.players.iter().fold(banner, |banner, it| banner.players(it.online as i64, it.max as i64));
        Picture::banner(&banner.version(&self.version).level(&self.level), options)
    }
}
