//! The status object: the one JSON shape of every kind of reply. Unknown values are absent, but there is always a MOTD.

use std::borrow::Borrow;

use serde::{Serialize, Serializer};

use super::values::is_default;
use super::{BedrockStatus, Favicon, JavaStatus, LegacyStatus, Players, QueryStatus, Transport, Version, Via};
use crate::Motd;
use crate::motd::write_present;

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
    (!is_default(value)).then_some(value)
}

/// Writes the fields that every status has, then each of those given that is `Some`.
macro_rules! status_object {
    ($serializer:ident, $status:expr, $via:expr, $motd:expr, { $($key:literal: $value:expr),* $(,)? }) => {
        write_present!($serializer, {
            "edition": Some($status.motd.edition.name()),
            "via": Some($via),
            "version": unless_default::<Version>(&$status.version),
            "players": unless_default::<Players>(&$status.players),
            "motd": Some($motd),
            $($key: $value,)*
        })
    };
}

/// A Java status, with something else in the places of its MOTD and its `other`.
pub(crate) struct JavaView<J, M, O> {
    pub(crate) status: J,
    pub(super) motd: M,
    pub(super) other: Option<O>,
}

impl<J: Borrow<JavaStatus>, M: Serialize, O: Serialize> Serialize for JavaView<J, M, O> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let status = self.status.borrow();
        status_object!(serializer, status, Via::Status, &self.motd, {
            "favicon": status.favicon.as_ref().map(Favicon::data_url),
            "enforcesSecureChat": status.enforces_secure_chat,
            "previewsChat": status.previews_chat,
            "preventsChatReports": status.prevents_chat_reports,
            "isModded": status.is_modded,
            "contact": &status.contact,
            "forge": &status.forge,
            "other": &self.other,
            "dropped": unless_default(&status.dropped),
        })
    }
}

impl Serialize for JavaStatus {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        JavaView { status: self, motd: motd_view(&self.motd), other: unless_default(&self.other) }.serialize(serializer)
    }
}

impl Serialize for LegacyStatus {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        status_object!(serializer, self, Via::Legacy, motd_view(&self.motd), {})
    }
}

impl Serialize for BedrockStatus {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let via = if self.transport == Transport::RakNet { Via::RakNet } else { Via::NetherNet };
        status_object!(serializer, self, via, motd_view(&self.motd), {
            "brand": &self.brand,
            "level": &self.level,
            "gameMode": &self.game_mode,
            "serverId": &self.server_id,
            "portV4": self.port_v4,
            "portV6": self.port_v6,
        })
    }
}

impl Serialize for QueryStatus {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        status_object!(serializer, self, Via::Query, motd_view(&self.motd), {
            "brand": &self.brand,
            "plugins": unless_default(&self.plugins),
            "level": &self.level,
            "gameType": &self.game_type,
            "gameId": &self.game_id,
            "hostIp": &self.host_ip,
            "hostPort": self.host_port,
        })
    }
}
