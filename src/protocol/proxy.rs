//! HAProxy's PROXY header, by which a proxy tells a server whose connection it carries. It comes before all else.
//!
//! ```
//! use motdkit::protocol::Encode;
//! use motdkit::protocol::proxy::{Header, Version};
//!
//! let header = Header::new("192.0.2.7:40000".parse()?, "192.0.2.1:25565".parse()?).version(Version::V1);
//! assert_eq!(header.to_bytes()?, b"PROXY TCP4 192.0.2.7 192.0.2.1 40000 25565\r\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::net::{IpAddr, Ipv6Addr, SocketAddr};

use super::{Decode, Encode, Error, Reader, Writer};

const NO_HEADER: &str = "the connection does not start with a PROXY header";
const MALFORMED: Error = Error::Invalid("a PROXY header is malformed");

const TEXT_START: &str = "PROXY ";
const MAX_TEXT_BYTES: usize = 107;

const SIGNATURE: &[u8] = b"\r\n\r\n\0\r\nQUIT\n";
const LOCAL: u8 = 0x20;
const PROXY: u8 = 0x21;
const UNSPECIFIED: u8 = 0x00;
const TCP4: u8 = 0x11;
const TCP6: u8 = 0x21;
/// UDP over IPv4 and IPv6, and the two kinds of Unix socket. No further family exists.
const OTHER_FAMILIES: [u8; 4] = [0x12, 0x22, 0x31, 0x32];

/// The form of a header. Velocity, BungeeCord and Paper read both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Version {
    /// A line of text.
    V1,
    /// Binary.
    #[default]
    V2,
}

/// The two ends of the connection that a proxy carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Addresses {
    /// The client.
    pub source: SocketAddr,
    /// What the client dialled.
    pub destination: SocketAddr,
}

/// A PROXY header. The default names nobody, as that of a health check does.
///
/// Anyone can write one, so believe it only from a peer that you trust.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// The form on the wire.
    pub version: Version,
    /// `None` when the proxy speaks for itself, or for something other than TCP.
    pub addresses: Option<Addresses>,
}

impl Header {
    /// A header of version 2. If one end is IPv4 and the other IPv6, both are written as IPv6.
    pub fn new(source: SocketAddr, destination: SocketAddr) -> Self {
        // A socket on `[::]` sees IPv4 peers in their mapped form.
        let plain = |end: SocketAddr| SocketAddr::new(end.ip().to_canonical(), end.port());
        let addresses = Addresses { source: plain(source), destination: plain(destination) };
        Self { version: Version::V2, addresses: Some(addresses) }
    }

    /// Sets the form.
    #[must_use]
    pub fn version(self, version: Version) -> Self {
        Self { version, ..self }
    }
}

fn as_ipv6(ip: IpAddr) -> Ipv6Addr {
    match ip {
        IpAddr::V4(ip) => ip.to_ipv6_mapped(),
        IpAddr::V6(ip) => ip,
    }
}

fn write_text(addresses: Option<Addresses>, writer: &mut Writer<'_>) -> Result<(), Error> {
    let Some(Addresses { source, destination }) = addresses else { return writer.put(b"PROXY UNKNOWN\r\n") };
    // In full, since HAProxy reads no dots in an IPv6 address.
    let groups = |ip| as_ipv6(ip).segments().map(|group| format!("{group:x}")).join(":");
    let hosts = match (source.ip(), destination.ip()) {
        (IpAddr::V4(from), IpAddr::V4(to)) => format!("TCP4 {from} {to}"),
        (from, to) => format!("TCP6 {} {}", groups(from), groups(to)),
    };
    writer.put(format!("{TEXT_START}{hosts} {} {}\r\n", source.port(), destination.port()).as_bytes())
}

fn write_binary(addresses: Option<Addresses>, writer: &mut Writer<'_>) -> Result<(), Error> {
    writer.put(SIGNATURE)?;
    let Some(Addresses { source, destination }) = addresses else { return writer.put(&[LOCAL, UNSPECIFIED, 0, 0]) };
    match (source.ip(), destination.ip()) {
        (IpAddr::V4(from), IpAddr::V4(to)) => {
            writer.put(&[PROXY, TCP4, 0, 12])?;
            writer.put([from.octets(), to.octets()].as_flattened())?;
        }
        (from, to) => {
            writer.put(&[PROXY, TCP6, 0, 36])?;
            writer.put([as_ipv6(from).octets(), as_ipv6(to).octets()].as_flattened())?;
        }
    }
    writer.write(&source.port())?.write(&destination.port()).map(drop)
}

impl Encode for Header {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        match self.version {
            Version::V1 => write_text(self.addresses, writer),
            Version::V2 => write_binary(self.addresses, writer),
        }
    }
}

fn read_text(reader: &mut Reader<'_>) -> Result<Option<Addresses>, Error> {
    reader.expect(TEXT_START.as_bytes(), NO_HEADER)?;
    let (rest, room) = (reader.remaining(), MAX_TEXT_BYTES - TEXT_START.len());
    let Some(end) = rest.iter().take(room).position(|&byte| byte == b'\n') else {
        return Err(if rest.len() < room { Error::Incomplete } else { MALFORMED });
    };
    let line = reader.take(end + 1)?.strip_suffix(b"\r\n").ok_or(MALFORMED)?;
    if line.starts_with(b"UNKNOWN") {
        return Ok(None);
    }
    let fields: Vec<&str> = str::from_utf8(line).map_err(|_| MALFORMED)?.split(' ').collect();
    let [family @ ("TCP4" | "TCP6"), from, to, from_port, to_port] = fields[..] else { return Err(MALFORMED) };
    let end = |ip: &str, port: &str| {
        let ip = ip.parse().ok().filter(|ip: &IpAddr| ip.is_ipv4() == (family == "TCP4"))?;
        Some(SocketAddr::new(ip, port.parse().ok().filter(|number: &u16| number.to_string() == port)?))
    };
    let (source, destination) = end(from, from_port).zip(end(to, to_port)).ok_or(MALFORMED)?;
    Ok(Some(Addresses { source, destination }))
}

fn read_binary(reader: &mut Reader<'_>) -> Result<Option<Addresses>, Error> {
    reader.expect(SIGNATURE, NO_HEADER)?;
    let command @ (LOCAL | PROXY) = reader.read()? else { return Err(MALFORMED) };
    let family = reader.read()?;
    if !matches!(family, UNSPECIFIED | TCP4 | TCP6) && !OTHER_FAMILIES.contains(&family) {
        return Err(MALFORMED);
    }
    let length = reader.read::<u16>()?;
    // What follows the addresses is skipped.
    let mut body = Reader::new(reader.take(length.into())?);
    let addresses = match (command, family) {
        (PROXY, TCP4) => read_ends::<4>(&mut body),
        (PROXY, TCP6) => read_ends::<16>(&mut body),
        _ => return Ok(None),
    };
    addresses.map(Some).map_err(|_| MALFORMED)
}

fn read_ends<const N: usize>(body: &mut Reader<'_>) -> Result<Addresses, Error>
where
    IpAddr: From<[u8; N]>,
{
    let (from, to) = (IpAddr::from(body.array::<N>()?), IpAddr::from(body.array::<N>()?));
    Ok(Addresses { source: SocketAddr::new(from, body.read()?), destination: SocketAddr::new(to, body.read()?) })
}

impl Decode for Header {
    fn decode(reader: &mut Reader<'_>) -> Result<Self, Error> {
        Ok(if reader.remaining().starts_with(b"P") {
            Self { version: Version::V1, addresses: read_text(reader)? }
        } else {
            Self { version: Version::V2, addresses: read_binary(reader)? }
        })
    }
}
