//! The game's own list of servers, in NBT.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, Read};

use fastnbt::DeOpts;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::entry::Entry;

/// Each server brings its icon, of about 10 kB.
const MAX_FILE_BYTES: usize = 64 << 20;
const MAX_SERVERS: usize = 100_000;
/// The root, the list, a server, and its fields.
const FIELD_DEPTH: usize = 3;
/// Mods add fields of their own.
const MAX_DEPTH: usize = 32;

pub fn entries(source: impl Read) -> io::Result<Vec<Entry>> {
    let mut bytes = Vec::new();
    if source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)? > MAX_FILE_BYTES {
        return Err(io::Error::other("this is larger than the limit of 64 MiB for servers.dat"));
    }
    let root: Tag = fastnbt::from_bytes_with_opts(&bytes, DeOpts::new().max_seq_len(MAX_SERVERS)).map_err(|_| {
        io::Error::other("this servers.dat is damaged or cut short; the game keeps a copy as servers.dat_old")
    })?;
    let Tag::List(servers) = root.field("servers") else {
        return Err(io::Error::other("this is an NBT file, but it has no list of servers as servers.dat does"));
    };
    // The game also keeps the servers of Direct Connection here, and does not show them.
    let shown = servers.iter().filter(|server| !matches!(server.field("hidden"), Tag::Flag(true)));
    Ok(shown.zip(1..).map(|(server, place)| Entry::new(place, server.text("ip"), server.text("name"))).collect())
}

/// What the list needs of an NBT value.
enum Tag {
    Text(String),
    Flag(bool),
    List(Vec<Tag>),
    Compound(BTreeMap<String, Tag>),
    Other,
}

impl Tag {
    fn field(&self, name: &str) -> &Self {
        if let Self::Compound(fields) = self { fields.get(name).unwrap_or(&Self::Other) } else { &Self::Other }
    }

    fn text(&self, name: &str) -> &str {
        if let Self::Text(text) = self.field(name) { text } else { "" }
    }
}

impl<'de> Deserialize<'de> for Tag {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(AtDepth(0))
    }
}

/// Counts the depth. A derived reader would skip unknown fields by a recursion that has no bound.
#[derive(Clone, Copy)]
struct AtDepth(usize);

impl<'de> DeserializeSeed<'de> for AtDepth {
    type Value = Tag;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Tag, D::Error> {
        if self.0 > MAX_DEPTH { Err(de::Error::custom("too deep")) } else { deserializer.deserialize_any(self) }
    }
}

impl<'de> Visitor<'de> for AtDepth {
    type Value = Tag;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an NBT value")
    }

    fn visit_str<E>(self, text: &str) -> Result<Tag, E> {
        Ok(Tag::Text(text.into()))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Tag, E> {
        Ok(Tag::Flag(number != 0))
    }

    fn visit_f64<E>(self, _: f64) -> Result<Tag, E> {
        Ok(Tag::Other)
    }

    fn visit_bytes<E>(self, _: &[u8]) -> Result<Tag, E> {
        Ok(Tag::Other)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Tag, A::Error> {
        let mut kept = Vec::new();
        while let Some(item) = items.next_element_seed(Self(self.0 + 1))? {
            kept.extend((self.0 == 1).then_some(item));
        }
        Ok(Tag::List(kept))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Tag, A::Error> {
        let mut kept = BTreeMap::new();
        while let Some(name) = fields.next_key::<String>()? {
            let value = fields.next_value_seed(Self(self.0 + 1))?;
            if self.0 < FIELD_DEPTH && matches!(name.as_str(), "servers" | "ip" | "name" | "hidden") {
                kept.insert(name, value);
            }
        }
        Ok(Tag::Compound(kept))
    }
}
