//! The status object: the one JSON shape of every kind of reply. Unknown values are absent, but there is always a MOTD.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{BedrockStatus, Favicon, JavaStatus, LegacyStatus, Players, QueryStatus, Transport, Version};
use crate::{Edition, Motd};

#[derive(serde::Serialize)]
#[serde(rename = "Motd")]
struct MotdView<R> {
    raw: R,
    plain: String,
    html: String,
}

fn motd_view(motd: &Motd) -> impl Serialize {
    MotdView { raw: &motd.raw, plain: motd.to_plain(), html: motd.to_html() }
}

fn unless_default<T: Default + PartialEq>(value: &T) -> Option<&T> {
    (*value != T::default()).then_some(value)
}

/// A status object, with something else in the place of its MOTD.
struct View<'a, T, M>(&'a T, M);

/// The same, owned.
#[cfg(any(feature = "wasm", feature = "wasm-ping"))]
pub(crate) struct WithMotd<M>(pub(crate) JavaStatus, pub(crate) M);

#[cfg(any(feature = "wasm", feature = "wasm-ping"))]
impl<M: Serialize> Serialize for WithMotd<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        View(&self.0, &self.1).serialize(serializer)
    }
}

/// Writes the fields that every status has, then each of those given that is `Some`.
macro_rules! status_object {
    ($type:ty, |$status:ident| $via:expr, { $($key:literal: $value:expr),* $(,)? }) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                View(self, motd_view(&self.motd)).serialize(serializer)
            }
        }

        impl<M: Serialize> Serialize for View<'_, $type, M> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let View($status, motd) = self;
                let edition = if $status.motd.edition == Edition::Bedrock { "bedrock" } else { "java" };
                status_object!(@write serializer,
                    "edition": Some(edition),
                    "via": Some($via),
                    "version": unless_default::<Version>(&$status.version),
                    "players": unless_default::<Players>(&$status.players),
                    "motd": Some(motd)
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
    "favicon": status.favicon.as_ref().map(Favicon::data_url),
    "enforcesSecureChat": status.enforces_secure_chat,
    "previewsChat": status.previews_chat,
    "preventsChatReports": status.prevents_chat_reports,
    "isModded": status.is_modded,
    "contact": &status.contact,
    "forge": &status.forge,
    "dropped": unless_default(&status.dropped),
});

status_object!(LegacyStatus, |status| "legacy", {});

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
