//! SVG. Of the input, only the title is written as text, and that is escaped.

use std::fmt::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::Picture;
use super::shape::{Rect, Shape};

pub(super) fn write(picture: &Picture) -> String {
    let mut out = String::new();
    // Writing to a string cannot fail.
    let _ = write_document(picture, &mut out);
    out
}

fn write_document(picture: &Picture, out: &mut String) -> fmt::Result {
    let ((width, height), (right, bottom)) = (picture.size(), picture.extent);
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}""#)?;
    write!(out, r#" viewBox="0 0 {right} {bottom}" role="img""#)?;
    // At scale 1 a dot is smaller than a pixel, and only smoothing keeps it.
    out.push_str(if picture.scale > 1 { r#" shape-rendering="crispEdges"><title>"# } else { "><title>" });
    push_text(&picture.description.join("\n"), out);
    out.push_str("</title>\n");

    if picture.background[3] != 0 {
        let all = Rect { x: 0, y: 0, width: right, height: bottom };
        write_shape(&Shape::upright(picture.background, vec![all]), out)?;
    }
    if let Some((Rect { x, y, width, height }, icon)) = &picture.icon {
        write!(out, r#"<image x="{x}" y="{y}" width="{width}" height="{height}""#)?;
        if picture.scale > 1 {
            // Firefox and Safari know the attribute, Chromium the style.
            out.push_str(r#" image-rendering="optimizeSpeed" style="image-rendering:pixelated""#);
        }
        out.push_str(r#" href="data:image/png;base64,"#);
        STANDARD.encode_string(icon.to_png(), out);
        out.push_str("\"/>\n");
    }
    picture.shapes.iter().try_for_each(|shape| write_shape(shape, out))?;
    out.write_str("</svg>\n")
}

fn write_shape(shape: &Shape, out: &mut String) -> fmt::Result {
    let [red, green, blue, alpha] = shape.color;
    write!(out, r##"<path fill="#{red:02x}{green:02x}{blue:02x}""##)?;
    if alpha != 255 {
        write!(out, r#" fill-opacity="0.{:03}""#, u32::from(alpha) * 1000 / 255)?;
    }
    if let Some(pivot) = shape.pivot {
        write!(out, r#" transform="matrix(1 0 -.25 1 {}.{:02} 0)""#, pivot / 4, pivot % 4 * 25)?;
    }
    out.push_str(" d=\"");
    // A path's first move counts from the origin, and each later one from the start of the last rectangle.
    let mut last = (0, 0);
    for &Rect { x, y, width, height } in &shape.rects {
        write!(out, "m{} {}h{width}v{height}h-{width}z", x - last.0, y - last.1)?;
        last = (x, y);
    }
    out.write_str("\"/>\n")
}

fn push_text(text: &str, out: &mut String) {
    for character in text.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&#39;"),
            '\n' | '\t' => out.push(character),
            // XML has no way to write these.
            _ if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => out.push('\u{fffd}'),
            _ => out.push(character),
        }
    }
}
