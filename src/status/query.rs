//! The status that the Query protocol gives.

use super::values::{motd, non_empty, number};
use super::{Player, Players, Version};
use crate::protocol::Reader;
use crate::{Edition, Error, ErrorKind, Motd};

const KEYS: [&str; 10] =
    ["hostname", "gametype", "game_id", "version", "plugins", "map", "numplayers", "maxplayers", "hostport", "hostip"];
const FULL_PADDING: usize = 11;
const PLAYERS_MARKER: &[u8] = b"\0\x01player_\0\0";

/// The reply to a Query, basic or full.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct QueryStatus {
    /// The MOTD.
    pub motd: Motd,
    /// The version's name (full only).
    pub version: Version,
    /// The counts, and in the full form every player's name.
    pub players: Players,
    /// The server's software, such as `Paper on 1.21.10` (full only).
    pub brand: Option<String>,
    /// Each plugin's name and version (full only).
    pub plugins: Vec<String>,
    /// The world's name.
    pub level: Option<String>,
    /// Always `SMP` on a vanilla server.
    pub game_type: Option<String>,
    /// `MINECRAFT`, or `MINECRAFTPE` on Bedrock (full only).
    pub game_id: Option<String>,
    /// The address that the game listens on.
    pub host_ip: Option<String>,
    /// The port that the game listens on.
    pub host_port: Option<u16>,
    /// Every key and value, in order. The fields of the basic form have the keys of the full one.
    pub raw: Vec<(String, String)>,
}

type Pairs = Vec<(String, String)>;

impl QueryStatus {
    /// Reads the body of a reply of either form: what follows its type and session.
    pub fn from_bytes(body: &[u8]) -> Result<Self, Error> {
        let is_full = |pairs: &&[u8]| body.starts_with(b"splitnum\0") || pairs.starts_with(b"hostname\0");
        let (raw, sample) = match body.get(FULL_PADDING..).filter(is_full) {
            Some(pairs) => read_full(pairs),
            None => (read_basic(body).unwrap_or_default(), Vec::new()),
        };
        if raw.is_empty() {
            return Err(Error::new(ErrorKind::Syntax, "the Query reply ends before its fields"));
        }
        let get = |key| raw.iter().find(|pair| pair.0 == key).map(|pair| pair.1.as_str());
        let text = |key| get(key).and_then(non_empty);
        let edition = if get("game_id") == Some("MINECRAFTPE") { Edition::Bedrock } else { Edition::Java };
        let software = get("plugins").unwrap_or("");
        let (brand, plugins) = software.split_once(':').unwrap_or((software, ""));
        Ok(Self {
            motd: motd(get("hostname").unwrap_or(""), edition),
            version: Version { name: text("version"), protocol: None },
            players: Players { sample, ..Players::from_counts(get("numplayers"), get("maxplayers")) },
            brand: non_empty(brand.trim()),
            plugins: plugins.split(';').map(str::trim).filter_map(non_empty).collect(),
            level: text("map"),
            game_type: text("gametype"),
            game_id: text("game_id"),
            host_ip: text("hostip"),
            host_port: get("hostport").and_then(|port| port.parse().ok()),
            raw,
        })
    }
}

/// UTF-8 on new servers, Latin-1 on old ones.
fn decode(bytes: &[u8]) -> String {
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), str::to_owned)
}

fn strings(bytes: &[u8]) -> Vec<String> {
    bytes.split(|&byte| byte == 0).map(decode).collect()
}

fn read_full(body: &[u8]) -> (Pairs, Vec<Player>) {
    let (fields, names) = match body.windows(PLAYERS_MARKER.len()).rposition(|window| window == PLAYERS_MARKER) {
        Some(place) => (&body[..place], &body[place + PLAYERS_MARKER.len()..]),
        None => (body, &[][..]),
    };
    let (fields, mut pairs) = (strings(fields), Pairs::new());
    let mut rest = fields.as_slice();
    while let [key, after @ ..] = rest
        && !key.is_empty()
        && !after.is_empty()
    {
        // An old server sends the low byte of each character, so `─` (U+2500) puts a NUL inside the MOTD.
        let is_first_motd = key == "hostname" && pairs.iter().all(|pair| pair.0 != "hostname");
        let more = is_first_motd.then(|| after[1..].iter().position(|field| KEYS.contains(&field.as_str())));
        let (value, next) = after.split_at(1 + more.flatten().unwrap_or(0));
        pairs.push((key.clone(), value.join("\0")));
        rest = next;
    }
    (pairs, strings(names).into_iter().take_while(|name| !name.is_empty()).map(Player::new).collect())
}

fn read_basic(body: &[u8]) -> Option<Pairs> {
    // There are no keys to find the place by, but the two counts follow the MOTD and two more fields.
    let fields = strings(body);
    let counts = fields.windows(2).skip(3).position(|pair| pair.iter().all(|field| number(field).is_some()));
    let nuls_in_motd = counts.unwrap_or(0);
    let mut reader = Reader::new(body);
    for _ in 0..nuls_in_motd + 5 {
        reader.take_until_nul().ok()?;
    }
    let (description, rest) = fields.split_at(nuls_in_motd + 1);
    let mut values = vec![("hostname", description.join("\0"))];
    values.extend(["gametype", "map", "numplayers", "maxplayers"].into_iter().zip(rest.iter().cloned()));
    values.extend(reader.read::<u16>().map(|port| ("hostport", port.swap_bytes().to_string())));
    values.extend(reader.take_until_nul().map(|ip| ("hostip", decode(ip))));
    Some(values.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())
}
