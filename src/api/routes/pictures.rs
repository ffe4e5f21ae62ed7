//! The icon and the banner of a record, for every family of routes.

use std::sync::Arc;
use std::time::Duration;

use super::Shared;
use super::params::Params;
use crate::api::response::{Content, PNG, Refusal, SVG};
use crate::api::snapshot::Snapshot;
use crate::api::statuses::Found;
use crate::image::{Background, Banner, ImageOptions, Picture, icon_png};
use crate::status::{JavaStatus, Status};

/// Lower than the library's limit, because the work grows with its square and any visitor may ask.
const MAX_SCALE: u32 = 8;
const USUAL_SCALE: u32 = 2;
const MAX_NAME_BYTES: usize = 1024;

/// How a visitor wants a banner.
pub(super) struct Look {
    name: String,
    options: ImageOptions,
    is_large: bool,
}

impl Look {
    pub fn new(address: &str, params: &Params) -> Result<Self, Refusal> {
        let scale = params.parsed("scale", "a whole number")?.unwrap_or(USUAL_SCALE);
        if !(1..=MAX_SCALE).contains(&scale) {
            return Err(Refusal::bad_request(format_args!("scale must be from 1 to {MAX_SCALE}")));
        }
        let name = params.text("name").unwrap_or(address);
        if name.len() > MAX_NAME_BYTES {
            return Err(Refusal::bad_request(format_args!("the name is over {MAX_NAME_BYTES} bytes")));
        }
        let width = params.parsed("width", "a whole number")?;
        let background = params.parsed::<Background>("background", "dark, light or clear")?;
        let options = width.into_iter().fold(ImageOptions::new().scale(scale), ImageOptions::width);
        let options = background.into_iter().fold(options, ImageOptions::background);
        options.check().map_err(Refusal::bad_request)?;
        Ok(Self { name: name.to_owned(), options, is_large: scale > USUAL_SCALE })
    }

    pub fn light(self, is_light: bool) -> Self {
        if is_light { Self { options: self.options.background(Background::Light), ..self } } else { self }
    }
}

pub(super) async fn icon(shared: &Shared, found: &Found) -> Content {
    let record = Arc::clone(&found.record);
    shared.lane.run(record.size(), move || Content::new(PNG, icon_png(Snapshot::of(&record).icon().as_ref()))).await
}

pub(super) fn default_icon() -> Content {
    Content::new(PNG, icon_png(None))
}

pub(super) async fn banner(
    shared: &Shared,
    found: &Found,
    look: Look,
    media_type: &'static str,
) -> Result<Content, Refusal> {
    let record = Arc::clone(&found.record);
    let work = if look.is_large { usize::MAX } else { record.size() };
    let draw = move || {
        let snapshot = Snapshot::of(&record);
        let status = row(&snapshot);
        let latency = Duration::try_from_secs_f64(snapshot.latency_ms / 1000.0).unwrap_or_default();
        let banner = if record.is_online() {
            Banner::new(&status).latency(latency)
        } else {
            Banner::offline(&snapshot.error.kind)
        };
        let picture = Picture::banner(&banner.name(&look.name), &look.options).map_err(Refusal::bad_request)?;
        Ok(Content::new(media_type, if media_type == SVG { picture.to_svg().into() } else { picture.to_png() }))
    };
    shared.lane.run(work, draw).await
}

/// What a row of the list shows.
fn row(snapshot: &Snapshot) -> Status {
    let mut status = JavaStatus { motd: snapshot.motd(), favicon: snapshot.icon(), ..JavaStatus::default() };
    (status.players.online, status.players.max) = (snapshot.players.online, snapshot.players.max);
    Status::Java(status)
}
