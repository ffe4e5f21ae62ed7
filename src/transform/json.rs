//! A JSON component.

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::{Motd, Span};

/// One span as a component; several as the children of an empty one, so that none inherits from another.
struct Root<'a>(Vec<Child<'a>>);

struct Child<'a>(Span<'a>);

impl Serialize for Root<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let [only] = self.0.as_slice() {
            return only.serialize(serializer);
        }
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("text", "")?;
        // The game refuses an empty `extra`.
        if !self.0.is_empty() {
            map.serialize_entry("extra", &self.0)?;
        }
        map.end()
    }
}

impl Serialize for Child<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Span { text, style, .. } = &self.0;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("text", text)?;
        if let Some(color) = style.color() {
            map.serialize_entry("color", color.java_name().unwrap_or(&color.hex()))?;
        }
        for decoration in style.decorations() {
            map.serialize_entry(decoration.name(), &true)?;
        }
        if let Some(color) = style.shadow_color() {
            map.serialize_entry("shadow_color", &color.argb().cast_signed())?;
        }
        if let Some(font) = style.font() {
            map.serialize_entry("font", font)?;
        }
        map.end()
    }
}

impl Motd {
    /// A component that the current Java game accepts. Colours that only Bedrock names are written as hex.
    ///
    /// ```
    /// let motd: motdkit::Motd = "§6§lHi".parse()?;
    /// assert_eq!(motd.to_json(), serde_json::json!({ "text": "Hi", "color": "gold", "bold": true }));
    /// # Ok::<(), motdkit::Error>(())
    /// ```
    pub fn to_json(&self) -> serde_json::Value {
        serde_json::json!(self.json_view())
    }

    /// What `to_json` holds, for a serialiser that needs no tree of values in memory.
    pub(crate) fn json_view(&self) -> impl Serialize {
        Root(self.spans().into_iter().map(Child).collect())
    }
}
