//! From a typed status to its [`StatusObject`], and back.

use serde::{Deserialize, Deserializer, Serialize, de};
use serde_json::Value;

use super::object::Fields;
use super::{BedrockStatus, JavaStatus, LegacyStatus, QueryStatus, Status, StatusObject, Transport, Via};
use crate::{Error, ErrorKind};

fn object_of(status: &impl Serialize) -> StatusObject {
    serde_json::to_value(status).and_then(Fields::deserialize).expect("every status is written as a status object")
}

macro_rules! converts {
    ($($type:ty: $vias:pat, |$object:ident| $status:expr;)*) => {$(
        impl From<&$type> for StatusObject {
            fn from(status: &$type) -> Self {
                object_of(status)
            }
        }

        /// Fails for a server that is offline or of another kind. The object does not hold the reply, so `raw` is empty.
        impl TryFrom<StatusObject> for $type {
            type Error = Error;

            fn try_from($object: StatusObject) -> Result<Self, Error> {
                match $object.via {
                    Some($vias) => Ok($status),
                    _ => Err(Error::new(ErrorKind::Input, concat!("the object holds no ", stringify!($type)))),
                }
            }
        }

        /// Reads the status object, from a format that describes itself, as JSON does. For any other, store a
        /// [`StatusObject`].
        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Fields::deserialize(deserializer)?.try_into().map_err(de::Error::custom)
            }
        }
    )*};
}

converts! {
    Status: Via::Status | Via::Legacy | Via::RakNet | Via::NetherNet, |object| match object.via {
        Some(Via::Status) => Self::Java(object.try_into()?),
        Some(Via::Legacy) => Self::Legacy(object.try_into()?),
        _ => Self::Bedrock(object.try_into()?),
    };

    JavaStatus: Via::Status, |object| Self {
        motd: object.parse_motd(),
        version: object.version,
        players: object.players,
        favicon: object.favicon,
        enforces_secure_chat: object.enforces_secure_chat,
        previews_chat: object.previews_chat,
        prevents_chat_reports: object.prevents_chat_reports,
        is_modded: object.is_modded,
        contact: object.contact,
        forge: object.forge,
        other: object.other,
        dropped: object.dropped,
        raw: Value::Null,
    };

    LegacyStatus: Via::Legacy, |object| Self {
        motd: object.parse_motd(),
        version: object.version,
        players: object.players,
        raw: String::new(),
    };

    BedrockStatus: Via::RakNet | Via::NetherNet, |object| Self {
        motd: object.parse_motd(),
        version: object.version,
        players: object.players,
        brand: object.brand,
        level: object.level,
        game_mode: object.game_mode,
        server_id: object.server_id,
        port_v4: object.port_v4,
        port_v6: object.port_v6,
        transport: if object.via == Some(Via::RakNet) { Transport::RakNet } else { Transport::NetherNet },
        raw: String::new(),
    };

    QueryStatus: Via::Query, |object| Self {
        motd: object.parse_motd(),
        version: object.version,
        players: object.players,
        brand: object.brand,
        plugins: object.plugins,
        level: object.level,
        game_type: object.game_type,
        game_id: object.game_id,
        host_ip: object.host_ip,
        host_port: object.host_port,
        raw: Vec::new(),
    };
}
