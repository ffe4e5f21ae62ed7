//! A stranger's PNG, decoded under limits.

use std::borrow::Cow;
use std::io::Cursor;
use std::sync::LazyLock;

use png::{Decoder, Limits, Transformations};

use super::art;
use super::canvas::Canvas;
use crate::status::Favicon;

/// The size that the game asks for. Other icons are brought to it.
const SIZE: (u32, u32) = (64, 64);
/// These two are the limits of `<minecraft-server>` too.
const MAX_SIDE: u32 = 256;
const MAX_BYTES: usize = 192 * 1024;
const MAX_DECODER_BYTES: usize = 1024 * 1024;

static DEFAULT_PNG: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let mut canvas = Canvas::new(SIZE, [0; 4]);
    art::default_icon((0, 0)).for_each(|shape| canvas.fill(&shape, 2));
    canvas.to_png()
});

/// The icon that a banner would show, as a PNG: the server's own file, or else the default icon, 64 by 64.
///
/// The server's is taken when it decodes, has at most 256 pixels a side, and is no larger than 192 KiB.
///
/// ```
/// use motdkit::image::icon_png;
/// use motdkit::status::Favicon;
///
/// let cut_short = Favicon::from_png(icon_png(None)[..40].to_vec())?;
/// assert_eq!(icon_png(Some(&cut_short)), icon_png(None));
/// # Ok::<(), motdkit::Error>(())
/// ```
pub fn icon_png(favicon: Option<&Favicon>) -> Cow<'_, [u8]> {
    Cow::Borrowed(favicon.filter(|favicon| decode(favicon).is_some()).map_or(&DEFAULT_PNG, Favicon::png))
}

pub(super) fn decode(favicon: &Favicon) -> Option<Canvas> {
    let (width, height) = favicon.size();
    if width.max(height) > MAX_SIDE || favicon.png().len() > MAX_BYTES {
        return None;
    }
    let mut decoder = Decoder::new_with_limits(Cursor::new(favicon.png()), Limits { bytes: MAX_DECODER_BYTES });
    // These chunks are compressed, and nothing here needs them.
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    decoder.set_transformations(Transformations::ALPHA | Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().ok()?;
    // The decoder panics on a palette that ends within a colour.
    if reader.info().palette.as_ref().is_some_and(|palette| palette.len() % 3 != 0) {
        return None;
    }
    let mut samples = vec![0; reader.output_buffer_size()?];
    let frame = reader.next_frame(&mut samples).ok()?;
    let samples = samples.get(..frame.buffer_size()).filter(|samples| !samples.is_empty())?;
    let pixels = match frame.color_type {
        png::ColorType::Rgba => samples.as_chunks().0.to_vec(),
        png::ColorType::GrayscaleAlpha => {
            samples.as_chunks().0.iter().map(|&[gray, alpha]| [gray, gray, gray, alpha]).collect()
        }
        _ => return None,
    };
    Some(Canvas::of(frame.width, pixels).resized(SIZE))
}
