//! The status object: the one JSON shape of every kind of reply. Unknown values are absent, but there is always a MOTD.

use serde::ser::{Serialize, SerializeMap, SerializeStruct, Serializer};

use super::{BedrockStatus, Favicon, JavaStatus, LegacyStatus, Players, QueryStatus, Transport, Version};
use crate::{Edition, Motd};

struct MotdView<'a>(&'a Motd);

impl Serialize for MotdView<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Motd", 3)?;
        object.serialize_field("raw", &self.0.raw)?;
        object.serialize_field("plain", &self.0.to_plain())?;
        object.serialize_field("html", &self.0.to_html())?;
        object.end()
    }
}

fn unless_default<T: Default + PartialEq>(value: &T) -> Option<&T> {
    (*value != T::default()).then_some(value)
}

/// Writes the fields that every status has, then each of those given that is `Some`.
macro_rules! status_object {
    ($type:ty, |$status:ident| $via:expr, { $($key:literal: $value:expr),* $(,)? }) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $status = self;
                let edition = if self.motd.edition == Edition::Bedrock { "bedrock" } else { "java" };
                status_object!(@write serializer,
                    "edition": Some(edition),
                    "via": Some($via),
                    "version": unless_default::<Version>(&self.version),
                    "players": unless_default::<Players>(&self.players),
                    "motd": Some(MotdView(&self.motd))
                    $(, $key: $value)*
                )
            }
        }
    };
    (@write $serializer:ident, $($key:literal: $value:expr),*) => {{
        // A map of unknown length suits every format, where a struct must count its fields first.
        let mut object = $serializer.serialize_map(None)?;
        $(if let Some(value) = $value {
            object.serialize_entry($key, &value)?;
        })*
        SerializeMap::end(object)
    }};
}

status_object!(JavaStatus, |status| "status", {
    "favicon": status.favicon.as_ref().map(Favicon::to_data_url),
    "enforcesSecureChat": status.enforces_secure_chat,
    "previewsChat": status.previews_chat,
    "preventsChatReports": status.prevents_chat_reports,
    "isModded": status.is_modded,
    "contact": &status.contact,
    "forge": &status.forge,
    "dropped": unless_default(&status.dropped),
});

status_object!(LegacyStatus, |_status| "legacy", {});

status_object!(BedrockStatus, |status| if status.transport == Transport::RakNet { "raknet" } else { "nethernet" }, {
    "brand": &status.brand,
    "level": &status.level,
    "gameMode": &status.game_mode,
    "serverId": &status.server_id,
    "portV4": status.port_v4,
    "portV6": status.port_v6,
});

status_object!(QueryStatus, |status| "query", {
    "brand": &status.brand,
    "plugins": unless_default(&status.plugins),
    "level": &status.level,
    "gameType": &status.game_type,
    "gameId": &status.game_id,
    "hostIp": &status.host_ip,
    "hostPort": status.host_port,
});
