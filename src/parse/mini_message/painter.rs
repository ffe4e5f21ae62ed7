//! Colours text that stands inside a gradient or rainbow.

use super::paint::Paint;
use crate::motd::{Markup, Note, Sink};
use crate::parse::limits::{Limit, MAX_COLOR_CHANGES};
use crate::{Color, Edition, Style, WebColor};

/// A paint and the characters that its tag holds, counted from the start of the MOTD.
pub(super) struct Stretch {
    paint: Paint,
    start: usize,
    end: usize,
}

impl Stretch {
    fn color_at(&self, position: usize) -> WebColor {
        self.paint.color_at(position.saturating_sub(self.start), self.end.saturating_sub(self.start))
    }
}

/// A colour depends on how many characters are still to come, so a MOTD is read twice: the first painter has
/// no sink and measures the stretches, and the second paints with them.
pub(super) struct Painter<'s> {
    sink: Option<&'s mut dyn Sink>,
    edition: Edition,
    stretches: Vec<Stretch>,
    opened: usize,
    position: usize,
    color_changes: usize,
    /// The stretch that colours any text without a colour of its own.
    pub(super) active: Option<usize>,
}

impl<'s> Painter<'s> {
    pub(super) fn measuring(edition: Edition) -> Self {
        Self { sink: None, edition, stretches: Vec::new(), opened: 0, position: 0, color_changes: 0, active: None }
    }

    pub(super) fn into_painting(self, sink: &'s mut dyn Sink) -> Self {
        Self { sink: Some(sink), stretches: self.stretches, ..Self::measuring(self.edition) }
    }

    /// Starts a stretch, and gives its number.
    pub(super) fn open(&mut self, paint: Paint) -> usize {
        if self.sink.is_none() {
            self.stretches.push(Stretch { paint, start: self.position, end: self.position });
        }
        self.markup(Markup::PaintStart);
        self.opened += 1;
        self.opened - 1
    }

    pub(super) fn close(&mut self, number: usize) {
        self.markup(Markup::PaintEnd);
        if let Some(stretch) = self.stretches.get_mut(number) {
            stretch.end = self.position;
        }
    }

    /// Starts something that takes one place in a stretch. Gives that place, and the stretch's colour there.
    pub(super) fn open_insert(&self, stretch: Option<usize>) -> (usize, Option<Color>) {
        let stretch = stretch.and_then(|number| self.stretches.get(number));
        (self.position, stretch.map(|stretch| Color::from_web(stretch.color_at(self.position), self.edition)))
    }

    pub(super) fn close_insert(&mut self, place: usize) {
        self.position = place + 1;
    }

    #[inline(always)]
    pub(super) fn markup(&mut self, markup: Markup<'_>) {
        if let Some(sink) = &mut self.sink {
            sink.markup(markup);
        }
    }

    /// The real sink, in the second pass.
    fn tell(&mut self, tell: impl FnOnce(&mut dyn Sink)) {
        if let Some(sink) = &mut self.sink {
            tell(*sink);
        }
    }

    /// A sink cannot fail, so the painter stops at its limit, and says so here.
    pub(super) fn finish(self) -> Result<(), Limit> {
        if self.color_changes > MAX_COLOR_CHANGES { Err(Limit::ColorChanges) } else { Ok(()) }
    }
}

impl Sink for Painter<'_> {
    fn text(&mut self, text: &str, style: &Style<'_>) {
        let first = self.position;
        self.position += text.chars().count();
        let Some(sink) = &mut self.sink else { return };
        let stretch = self.active.and_then(|number| self.stretches.get(number)).filter(|_| style.color.is_none());
        let Some(stretch) = stretch else { return sink.text(text, style) };
        let mut painted = *style;
        let mut previous = None;
        for (character, position) in text.chars().zip(first..) {
            let color = stretch.color_at(position);
            // Fitting a colour to Bedrock's palette is slow, and long stretches repeat theirs.
            if previous.replace(color) != Some(color) {
                self.color_changes += 1;
                if self.color_changes > MAX_COLOR_CHANGES {
                    return;
                }
                painted.color = Some(Color::from_web(color, self.edition));
            }
            sink.markup(Markup::Painted);
            sink.text(character.encode_utf8(&mut [0; 4]), &painted);
        }
    }

    fn translation(&mut self, key: &str) {
        self.tell(|sink| sink.translation(key));
    }

    fn sprite_start(&mut self) {
        self.tell(|sink| sink.sprite_start());
    }

    fn sprite_end(&mut self) {
        self.tell(|sink| sink.sprite_end());
    }

    fn take_note(&mut self, note: Note) {
        self.tell(|sink| sink.note(note));
    }
}
