//! The `motd` line of server.properties.

use std::fmt::Write;

use crate::{HexOutput, MinecraftTransformer, Motd};

impl Motd {
    /// A `motd=` line in pure ASCII, which every version of the server reads alike. Hex colours become the
    /// nearest named ones.
    ///
    /// ```
    /// let motd: motdkit::Motd = "§6Café\nOpen".parse()?;
    /// assert_eq!(motd.to_properties(), r"motd=\u00A76Caf\u00E9\nOpen");
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn to_properties(&self) -> String {
        self.to_properties_with(HexOutput::Nearest)
    }

    /// [`to_properties`](Self::to_properties), with a choice of how hex colours are spelt.
    pub fn to_properties_with(&self, hex_output: HexOutput) -> String {
        let value = self.transform(MinecraftTransformer::new().hex_output(hex_output));
        let mut line = String::from("motd=");
        for (index, unit) in value.encode_utf16().enumerate() {
            match u8::try_from(unit) {
                // Spaces are skipped up to the first character that is none, and an escape is none.
                Ok(b' ') if index == 0 => line.push_str("\\ "),
                // Or the line alone would read as Velocity's.
                Ok(quote @ (b'"' | b'\'')) if index == 0 && value[1..].starts_with('<') => {
                    line.extend(['\\', quote.into()])
                }
                Ok(b'\\') => line.push_str("\\\\"),
                Ok(b'\n') => line.push_str("\\n"),
                Ok(b'\t') => line.push_str("\\t"),
                Ok(byte @ b' '..=b'~') => line.push(char::from(byte)),
                _ => {
                    let _ = write!(line, "\\u{unit:04X}");
                }
            }
        }
        line
    }
}
