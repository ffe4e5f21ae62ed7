//! A row of the server list, with the geometry of `<minecraft-server>`.

use std::time::Duration;

use super::letter::{Letter, width};
use super::options::{Background, ImageOptions};
use super::pen::{LINE_HEIGHT, Pen};
use super::picture::{Picture, describe};
use super::shape::{PIXEL, Rect};
use super::{art, icon};
use crate::status::{Favicon, Status};
use crate::{Color, Edition, Error, Motd, ShadowColor, Style, WebColor};

const HEIGHT: i32 = 36 * PIXEL;
const ICON: Rect = Rect { x: 2 * PIXEL, y: 2 * PIXEL, width: 32 * PIXEL, height: 32 * PIXEL };
const TEXT_LEFT: i32 = 37 * PIXEL;
const NAME_TOP: i32 = 3 * PIXEL;
const MOTD_TOP: i32 = 14 * PIXEL;
const PING_TOP: i32 = 2 * PIXEL;
const PING_FROM_RIGHT: i32 = 17 * PIXEL;
/// Between the name, the players and the ping bars.
const GAP: i32 = 5 * PIXEL;
const LINES: usize = 2;

const DEFAULT_NAME: &str = "Minecraft Server";
const OFFLINE: &str = "Offline";
/// More than the widest row holds.
const MAX_LABEL: usize = 600;

/// What a row of the server list shows. [`Picture::banner`] draws it.
#[derive(Debug, Clone)]
pub struct Banner<'a> {
    body: Body<'a>,
    name: &'a str,
    favicon: Option<&'a Favicon>,
    players: Option<(i64, i64)>,
    latency: Option<Duration>,
}

#[derive(Debug, Clone, Copy)]
enum Body<'a> {
    Motd(&'a Motd),
    Problem { headline: &'a str, cause: &'a str },
}

impl<'a> Banner<'a> {
    /// The row of a server that answered.
    pub fn new(status: &'a Status) -> Self {
        let players = status.players();
        Self {
            favicon: if let Status::Java(status) = status { status.favicon.as_ref() } else { None },
            players: players.online.map(i64::from).zip(players.max.map(i64::from)),
            ..Self::from_motd(status.motd())
        }
    }

    /// A row with this MOTD, the default icon, and `???` for the players.
    pub fn from_motd(motd: &'a Motd) -> Self {
        Self::with_body(Body::Motd(motd))
    }

    /// The row of a server that did not answer. The cause may be empty; everyone who sees the banner can read it.
    pub fn offline(cause: &'a str) -> Self {
        Self::with_body(Body::Problem { headline: OFFLINE, cause })
    }

    /// A status object, unlike a [`Status`], may hold a MOTD that is refused.
    #[cfg(feature = "wasm-image")]
    pub(crate) fn unreadable(cause: &'a str) -> Self {
        Self::with_body(Body::Problem { headline: "Can't read this MOTD", cause })
    }

    fn with_body(body: Body<'a>) -> Self {
        Self { body, name: DEFAULT_NAME, favicon: None, players: None, latency: None }
    }

    /// Sets the name, which is plain text. One that is too long ends in `…`.
    #[must_use]
    pub fn name(mut self, name: &'a str) -> Self {
        self.name = name;
        self
    }

    /// Sets the icon. In place of one that [`icon_png`](super::icon_png) refuses, the default icon is drawn.
    #[must_use]
    pub fn favicon(mut self, favicon: &'a Favicon) -> Self {
        self.favicon = Some(favicon);
        self
    }

    /// Sets how many players are online, and how many fit.
    #[must_use]
    pub fn players(mut self, online: i64, max: i64) -> Self {
        self.players = Some((online, max));
        self
    }

    /// Sets the latency. Without it, no ping bar is lit.
    #[must_use]
    pub fn latency(mut self, latency: Duration) -> Self {
        self.latency = Some(latency);
        self
    }

    fn is_offline(&self) -> bool {
        matches!(self.body, Body::Problem { headline: OFFLINE, .. })
    }
}

/// The styles of the row's own text.
struct Labels {
    name: Style<'static>,
    count: Style<'static>,
    slash: Style<'static>,
    headline: Style<'static>,
    cause: Style<'static>,
}

impl Labels {
    fn on(background: Background) -> Self {
        let is_light = background == Background::Light;
        let style = |on_dark, on_light| {
            let mut style = Style::default();
            let color = WebColor::from_number(if is_light { on_light } else { on_dark });
            style.color = Some(Color::from_web(color, Edition::Java));
            // A dark shadow would blur dark letters.
            style.shadow_color = is_light.then_some(ShadowColor::from_rgba(0, 0, 0, 0));
            style
        };
        Self {
            name: style(0xffffff, 0x202020),
            count: style(0xaaaaaa, 0x555555),
            slash: style(0x555555, 0x909090),
            headline: style(0xff5555, 0xaa0000),
            cause: style(0x808080, 0x555555),
        }
    }
}

/// In dots.
fn size(options: &ImageOptions) -> (i32, i32) {
    (TEXT_LEFT + options.width as i32 * PIXEL + PIXEL, HEIGHT)
}

impl ImageOptions {
    /// Gives the error that any banner would get with these options, so that you need not ping a server first.
    pub fn check(&self) -> Result<(), Error> {
        self.check_ranges()?;
        self.check_size(size(self))
    }
}

impl Picture {
    /// A row of the server list: 305 by 36 GUI pixels, at the default width.
    ///
    /// # Errors
    ///
    /// Those of [`ImageOptions::check`]. Nothing that a server sends is one.
    pub fn banner(banner: &Banner<'_>, options: &ImageOptions) -> Result<Self, Error> {
        options.check_ranges()?;
        let picture = Self::blank(size(options), options)?;
        let mut row = Row { picture, pen: Pen::default(), labels: Labels::on(options.background) };
        row.draw_icon(banner.favicon);
        row.draw_heading(banner);
        row.draw_body(banner.body, options);
        row.picture.shapes.extend(row.pen.finish());
        row.picture.description.retain(|line| !line.is_empty());
        Ok(row.picture)
    }
}

struct Row {
    picture: Picture,
    pen: Pen,
    labels: Labels,
}

impl Row {
    fn draw_icon(&mut self, favicon: Option<&Favicon>) {
        match favicon.and_then(icon::decode) {
            Some(icon) => self.picture.icon = Some((ICON, icon)),
            None => self.picture.shapes.extend(art::default_icon((ICON.x, ICON.y))),
        }
    }

    /// From the right. A row that is too narrow for a part leaves it out.
    fn draw_heading(&mut self, banner: &Banner<'_>) {
        let mut left = self.picture.extent.0 - PING_FROM_RIGHT;
        if left >= TEXT_LEFT {
            let latency = banner.latency.filter(|_| !banner.is_offline());
            self.picture.shapes.extend(art::ping_bars(latency, (left, PING_TOP)));
            self.picture.shapes.extend(banner.is_offline().then(|| art::cross((left, PING_TOP))));
        }
        let players = banner.players.filter(|_| !banner.is_offline());
        if !banner.is_offline() {
            left = self.draw_players(players, left - GAP).unwrap_or(left);
        }
        self.draw_label(banner.name, self.labels.name, NAME_TOP, left - GAP);
        self.picture.description.extend(players.map(|(online, max)| format!("{online}/{max} players")));
    }

    /// Gives where they start.
    fn draw_players(&mut self, players: Option<(i64, i64)>, right: i32) -> Option<i32> {
        let Labels { count, slash, .. } = self.labels;
        let parts = match players {
            Some((online, max)) => {
                vec![letters(&online.to_string(), count), letters("/", slash), letters(&max.to_string(), count)]
            }
            None => vec![letters("???", count)],
        };
        let left = right + PIXEL - parts.iter().map(|part| width(part) + PIXEL).sum::<i32>();
        (left >= TEXT_LEFT).then(|| {
            parts.into_iter().fold(left, |left, part| self.pen.write(part, left, NAME_TOP) + PIXEL);
            left
        })
    }

    fn draw_body(&mut self, body: Body<'_>, options: &ImageOptions) {
        match body {
            Body::Motd(motd) => {
                let lines = motd.layout(&options.layout().max_lines(LINES)).lines;
                self.pen.write_lines(&lines, TEXT_LEFT, MOTD_TOP);
                self.picture.description.extend(lines.iter().map(describe));
            }
            Body::Problem { headline, cause } => {
                self.draw_label(headline, self.labels.headline, MOTD_TOP, self.picture.extent.0);
                self.draw_label(cause, self.labels.cause, MOTD_TOP + LINE_HEIGHT, self.picture.extent.0);
            }
        }
    }

    /// Plain text on one line.
    fn draw_label(&mut self, text: &str, style: Style<'static>, top: i32, right: i32) {
        let as_space =
            |character: char| if character.is_whitespace() || character.is_control() { ' ' } else { character };
        let mut characters: Vec<char> = text.chars().take(MAX_LABEL).map(as_space).collect();
        characters.dedup_by(|a, b| (*a, *b) == (' ', ' '));
        let text = String::from_iter(characters);
        self.pen.write(shortened(letters(&text, style), right - TEXT_LEFT), TEXT_LEFT, top);
        self.picture.description.push(text);
    }
}

fn letters(text: &str, style: Style<'static>) -> Vec<Letter> {
    text.chars().map(|character| Letter::new(character, style)).collect()
}

fn shortened(mut letters: Vec<Letter>, room: i32) -> Vec<Letter> {
    let mut used = width(&letters);
    let Some(first) = letters.first().filter(|_| used > room) else { return letters };
    let ellipsis = Letter::new('…', first.style);
    while used + ellipsis.advance() > room {
        let Some(last) = letters.pop() else { return letters };
        used -= last.advance();
    }
    letters.push(ellipsis);
    letters
}
