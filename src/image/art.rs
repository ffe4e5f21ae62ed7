//! The default icon and the ping bars, from the file that the elements draw too.

use std::sync::LazyLock;
use std::time::Duration;

use serde::Deserialize;

use super::shape::{PIXEL, Rect, Shape, opaque};
use crate::WebColor;

static ART: LazyLock<Art> =
    LazyLock::new(|| serde_json::from_str(include_str!("../../pkg/font/icons.json")).expect("icons.json is sound"));

/// The default icon is 16 cells wide, in a place of 32 pixels.
const ICON_CELL: i32 = 2 * PIXEL;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Art {
    default_icon: Vec<Layer>,
    ping: Ping,
}

#[derive(Deserialize)]
struct Layer {
    fill: WebColor,
    rects: Vec<[i32; 4]>,
}

#[derive(Deserialize)]
struct Ping {
    lit: WebColor,
    unlit: WebColor,
    bars: Vec<Bar>,
    cross: Layer,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Bar {
    rect: [i32; 4],
    under_ms: Option<u32>,
}

fn shape(fill: WebColor, rects: &[[i32; 4]], cell: i32, (left, top): (i32, i32)) -> Shape {
    let rects = rects.iter().map(|rect| rect.map(|cells| cells * cell));
    Shape::upright(
        opaque(fill),
        rects.map(|[x, y, width, height]| Rect { x, y, width, height }.moved(left, top)).collect(),
    )
}

pub(super) fn default_icon(corner: (i32, i32)) -> impl Iterator<Item = Shape> {
    ART.default_icon.iter().map(move |layer| shape(layer.fill, &layer.rects, ICON_CELL, corner))
}

/// With no latency, no bar is lit.
pub(super) fn ping_bars(latency: Option<Duration>, corner: (i32, i32)) -> impl Iterator<Item = Shape> {
    ART.ping.bars.iter().map(move |bar| {
        let is_lit = latency.is_some_and(|latency| bar.under_ms.is_none_or(|limit| latency.as_millis() < limit.into()));
        shape(if is_lit { ART.ping.lit } else { ART.ping.unlit }, &[bar.rect], PIXEL, corner)
    })
}

/// Goes over the bars of a server that is offline, or of another version.
pub(super) fn cross(corner: (i32, i32)) -> Shape {
    shape(ART.ping.cross.fill, &ART.ping.cross.rects, PIXEL, corner)
}
