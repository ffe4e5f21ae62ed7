//! The icon and the banner of a record, for every family of routes.

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use super::params::Params;
use super::views::{Shape, honest_part};
use super::{Answer, Visit};
use crate::api::record::Record;
use crate::api::response::{Content, PNG, Refusal, SVG};
use crate::api::statuses::Found;
use crate::image::{Background, Banner, ImageOptions, Picture, icon_png};

/// Lower than the library's limit, because the work grows with its square and any visitor may ask.
const MAX_SCALE: u32 = 8;
const USUAL_SCALE: u32 = 2;
const MAX_NAME_BYTES: usize = 1024;

/// How a visitor wants a banner.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Look {
    media_type: &'static str,
    name: String,
    scale: u32,
    width: Option<u32>,
    background: Option<Background>,
    protocol: Option<i32>,
}

impl Look {
    pub fn new(address: &str, params: &Params, media_type: &'static str) -> Result<Self, Refusal> {
        let scale = params.parsed("scale", "a whole number")?.unwrap_or(USUAL_SCALE);
        if !(1..=MAX_SCALE).contains(&scale) {
            return Err(Refusal::bad_request(format_args!("scale must be from 1 to {MAX_SCALE}")));
        }
        let name = params.text("name").unwrap_or(address);
        if name.len() > MAX_NAME_BYTES {
            return Err(Refusal::bad_request(format_args!("the name is over {MAX_NAME_BYTES} bytes")));
        }
        let look = Self {
            media_type,
            name: name.to_owned(),
            scale,
            width: params.parsed("width", "a whole number")?,
            background: params.parsed("background", "dark, light or clear")?,
            protocol: params.parsed("protocol", "a whole number")?,
        };
        look.options().check().map_err(Refusal::bad_request)?;
        Ok(look)
    }

    pub fn light(self, is_light: bool) -> Self {
        if is_light { Self { background: Some(Background::Light), ..self } } else { self }
    }

    /// Whether it is long work whatever the status, and the bytes that it holds itself.
    pub fn cost(&self) -> (bool, usize) {
        (self.scale > USUAL_SCALE, self.name.len())
    }

    fn options(&self) -> ImageOptions {
        let options = self.width.into_iter().fold(ImageOptions::new().scale(self.scale), ImageOptions::width);
        self.background.into_iter().fold(options, ImageOptions::background)
    }

    fn draw(&self, record: &Record) -> Result<Content, Refusal> {
        let status = honest_part(record);
        let motd = status.parse_motd();
        let banner = if let Some(failure) = &status.error {
            Banner::offline(&failure.kind)
        } else {
            let latency = status.latency_ms.and_then(|time| Duration::try_from_secs_f64(time / 1000.0).ok());
            let players = status.players.online.zip(status.players.max);
            let banner = Banner::from_motd(&motd).latency(latency.unwrap_or_default()).version(&status.version);
            let banner = status.level.as_deref().into_iter().fold(banner, Banner::level);
            let banner = self.protocol.into_iter().fold(banner, Banner::protocol);
            let banner =
                players.into_iter().fold(banner, |banner, (online, max)| banner.players(online.into(), max.into()));
            status.favicon.iter().fold(banner, Banner::favicon)
        };
        let picture = Picture::banner(&banner.name(&self.name), &self.options()).map_err(Refusal::bad_request)?;
        Ok(Content::new(
            self.media_type,
            if self.media_type == SVG { picture.to_svg().into() } else { picture.to_png() },
        ))
    }
}

pub(super) async fn icon(visit: &Visit, found: &Found) -> Answer {
    let record = Arc::clone(&found.record);
    let draw = move || Ok(Content::new(PNG, icon_png(record.read().favicon.as_ref())));
    visit.answer(found, visit.view((&found.record, None), Shape::Icon, draw).await?)
}

pub(super) fn default_icon() -> Content {
    static ICON: LazyLock<Content> = LazyLock::new(|| Content::new(PNG, icon_png(None)));
    ICON.clone()
}

pub(super) async fn banner(visit: &Visit, found: &Found, look: Look) -> Answer {
    let (record, shape) = (Arc::clone(&found.record), Shape::Banner(look.clone()));
    visit.answer(found, visit.view((&found.record, None), shape, move || look.draw(&record)).await?)
}
