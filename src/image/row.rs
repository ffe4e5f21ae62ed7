//! Draws a row of the server list, with the geometry of `<minecraft-server>`.

use super::banner::{Banner, Body};
use super::letter::{Letter, letters_of, width};
use super::options::{Background, ImageOptions};
use super::pen::{LINE_HEIGHT, Pen};
use super::picture::{Picture, describe};
use super::shape::{PIXEL, Rect};
use super::{art, icon};
use crate::layout::row::RowText;
use crate::parse::{NoTranslations, Settings, legacy};
use crate::status::Favicon;
use crate::{Ampersand, Color, Edition, Error, Line, ShadowColor, Style, WebColor};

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

/// More than the widest row holds.
const MAX_LABEL: usize = 600;
/// The same, for a text with codes.
const MAX_CODED_LABEL: usize = 1024;

/// The styles of the row's own text.
struct Labels {
    name: Style<'static>,
    count: Style<'static>,
    faint: Style<'static>,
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
            faint: style(0x555555, 0x909090),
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
        row.draw_body(banner, options);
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
        let other_version = banner.other_version();
        let is_crossed = banner.is_offline() || other_version.is_some();
        let mut left = self.picture.extent.0 - PING_FROM_RIGHT;
        if left >= TEXT_LEFT {
            self.picture.shapes.extend(art::ping_bars(banner.latency.filter(|_| !is_crossed), (left, PING_TOP)));
            self.picture.shapes.extend(is_crossed.then(|| art::cross((left, PING_TOP))));
        }
        let mut described = None;
        if !banner.is_offline() {
            let corner;
            (corner, described) = match other_version {
                Some(name) => self.version(name, left - 2 * GAP - TEXT_LEFT),
                None => self.players(banner.players),
            };
            let start = left - GAP - width(&corner);
            if start >= TEXT_LEFT {
                self.pen.write(corner, start, NAME_TOP);
                left = start;
            }
        }
        self.draw_label(banner.name, self.labels.name, NAME_TOP, left - GAP);
        self.picture.description.extend(described);
    }

    /// The letters of the corner, and their text alternative.
    fn players(&self, players: Option<(i64, i64)>) -> (Vec<Letter>, Option<String>) {
        let Labels { count, faint, .. } = self.labels;
        let Some((online, max)) = players else { return (letters("???", faint), None) };
        let parts = [letters(&online.to_string(), count), letters("/", faint), letters(&max.to_string(), count)];
        (parts.concat(), Some(format!("{online}/{max} players")))
    }

    /// The same.
    fn version(&self, name: &str, room: i32) -> (Vec<Letter>, Option<String>) {
        let name = read_codes(name, Edition::Java);
        let line = name.version_line(room as f32 / PIXEL as f32);
        let mut letters = letters_of(&line);
        let Style { color, shadow_color, .. } = self.labels.headline;
        for letter in letters.iter_mut().filter(|letter| letter.style.color.is_none()) {
            (letter.style.color, letter.style.shadow_color) = (color, shadow_color);
        }
        (letters, Some(describe(&line)))
    }

    fn draw_body(&mut self, banner: &Banner<'_>, options: &ImageOptions) {
        match (banner.body, banner.world()) {
            (Body::Motd(motd), None) => {
                self.draw_lines(&motd.layout(&options.layout().max_lines(LINES)).lines, MOTD_TOP)
            }
            (Body::Motd(motd), Some(world)) => {
                let one = options.layout().max_lines(1);
                self.draw_lines(&motd.layout(&one).lines, MOTD_TOP);
                let draw = |line: &Line<'_>| self.draw_lines(std::slice::from_ref(line), MOTD_TOP + LINE_HEIGHT);
                read_codes(&world, Edition::Bedrock).for_each_line(&one, draw);
            }
            (Body::Problem { headline, cause }, _) => {
                self.draw_label(headline, self.labels.headline, MOTD_TOP, self.picture.extent.0);
                self.draw_label(cause, self.labels.cause, MOTD_TOP + LINE_HEIGHT, self.picture.extent.0);
            }
        }
    }

    fn draw_lines(&mut self, lines: &[Line<'_>], top: i32) {
        self.pen.write_lines(lines, TEXT_LEFT, top);
        self.picture.description.extend(lines.iter().map(describe));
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

/// As the game reads a server's words. `Motd::parse` would bring every other reader into `motdkit/image`.
fn read_codes(text: &str, edition: Edition) -> RowText {
    let text: String = text.chars().take(MAX_CODED_LABEL).collect();
    let rules = Settings { edition, hex: Some(false), ..Settings::default() }.rules(&NoTranslations);
    let mut read = RowText::default();
    legacy::read(&text, Ampersand::Off, rules, &mut read);
    read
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
