//! The lossy step from a 24-bit colour to a named one.

use super::{Edition, MinecraftColor, WebColor};

impl MinecraftColor {
    /// The edition's colour at the least squared distance in HSV, with the circular hue difference tripled.
    ///
    /// This is the metric of Kyori Adventure, so the result is what a proxy sends to an old client.
    ///
    /// ```
    /// use motdkit::{Edition, MinecraftColor, WebColor};
    ///
    /// let orange = WebColor::from_rgb(255, 136, 0);
    /// assert_eq!(MinecraftColor::nearest(orange, Edition::Java), MinecraftColor::Gold);
    /// ```
    pub fn nearest(color: WebColor, edition: Edition) -> Self {
        let wanted = hsv(color.rgb());
        let mut best = (Self::Black, f32::MAX);
        for candidate in Self::all(edition) {
            let distance = squared_distance(wanted, hsv(candidate.rgb(edition)));
            if distance < best.1 {
                best = (candidate, distance);
            }
        }
        best.0
    }
}

fn squared_distance([h1, s1, v1]: [f32; 3], [h2, s2, v2]: [f32; 3]) -> f32 {
    let apart = (h1 - h2).abs();
    let hue = 3.0 * if apart > 0.5 { 1.0 - apart } else { apart };
    hue * hue + (s1 - s2) * (s1 - s2) + (v1 - v2) * (v1 - v2)
}

/// Hue, saturation and value, each from 0 to 1.
fn hsv([red, green, blue]: [u8; 3]) -> [f32; 3] {
    let unit = |channel: u8| f32::from(channel) / 255.0;
    let (most, least) = (red.max(green).max(blue), red.min(green).min(blue));
    if most == least {
        return [0.0, 0.0, unit(most)];
    }
    let range = unit(most) - unit(least);
    let sector = if most == red {
        (unit(green) - unit(blue)) / range
    } else if most == green {
        2.0 + (unit(blue) - unit(red)) / range
    } else {
        4.0 + (unit(red) - unit(green)) / range
    };
    [if sector < 0.0 { sector + 6.0 } else { sector } / 6.0, range / unit(most), unit(most)]
}
