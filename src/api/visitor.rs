//! Who is asking.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use axum::extract::{ConnectInfo, Request};

use crate::net::network::Network;

/// The address that a request counts against. Each proxy appends its own peer to `X-Forwarded-For`, so the list is
/// read from its end, and only as far as trusted proxies wrote it.
pub(super) fn address(request: &Request, trusted_proxies: &[Network]) -> IpAddr {
    let peer = request.extensions().get::<ConnectInfo<SocketAddr>>();
    let mut address = peer.map_or(Ipv4Addr::UNSPECIFIED.into(), |peer| peer.ip().to_canonical());
    let headers = request.headers().get_all("x-forwarded-for");
    let mut hops = headers.iter().rev().flat_map(|header| header.as_bytes().rsplit(|&byte| byte == b','));
    while trusted_proxies.iter().any(|network| network.contains(address))
        && let Some(hop) = hops.next().and_then(parse_hop)
    {
        address = hop.to_canonical();
    }
    address
}

/// Some proxies write the port too.
fn parse_hop(hop: &[u8]) -> Option<IpAddr> {
    let hop = str::from_utf8(hop).ok()?.trim();
    hop.parse().ok().or_else(|| Some(hop.parse::<SocketAddr>().ok()?.ip()))
}
