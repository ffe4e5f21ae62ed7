//! Tells public addresses from those that a visitor must not make us dial.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

/// IANA's special-purpose blocks that are not globally reachable, and multicast. The clouds' metadata services lie in
/// them, but for Azure's platform address.
const SPECIAL_V4: [([u8; 4], u32); 15] = [
    ([0, 0, 0, 0], 8),
    ([10, 0, 0, 0], 8),
    ([100, 64, 0, 0], 10),
    ([127, 0, 0, 0], 8),
    ([168, 63, 129, 16], 32),
    ([169, 254, 0, 0], 16),
    ([172, 16, 0, 0], 12),
    ([192, 0, 0, 0], 24),
    ([192, 0, 2, 0], 24),
    ([192, 88, 99, 0], 24),
    ([192, 168, 0, 0], 16),
    ([198, 18, 0, 0], 15),
    ([198, 51, 100, 0], 24),
    ([203, 0, 113, 0], 24),
    ([224, 0, 0, 0], 3),
];

pub(crate) fn is_public(ip: IpAddr) -> bool {
    match destination(ip) {
        IpAddr::V4(ip) => {
            SPECIAL_V4.iter().all(|&(block, bits)| (ip.to_bits() ^ u32::from_be_bytes(block)) >> (32 - bits) != 0)
        }
        IpAddr::V6(ip) => match ip.segments() {
            // Protocol assignments (Teredo among them) and documentation.
            [0x2001, ..0x200 | 0xdb8, ..] | [0x3fff, ..0x1000, ..] => false,
            [first, ..] => matches!(first, 0x2000..0x4000),
        },
    }
}

/// Where a connection to `ip` ends up.
pub(crate) fn destination(ip: IpAddr) -> IpAddr {
    let IpAddr::V6(v6) = ip else { return if ip.is_unspecified() { Ipv4Addr::LOCALHOST.into() } else { ip } };
    match v6.segments() {
        [0, 0, 0, 0, 0, 0, 0, 0] => Ipv6Addr::LOCALHOST.into(),
        // IPv4-mapped, NAT64 and 6to4 addresses lead to the IPv4 address inside them.
        [0, 0, 0, 0, 0, 0xffff, high, low] | [0x64, 0xff9b, 0, 0, 0, 0, high, low] | [0x2002, high, low, ..] => {
            destination(Ipv4Addr::from_bits(u32::from(high) << 16 | u32::from(low)).into())
        }
        _ => ip,
    }
}

#[cfg(test)]
mod tests {
    use super::is_public;

    #[test]
    fn special_blocks_are_not_public_in_any_spelling() {
        let addresses = "0.0.0.0 0.255.0.1 10.0.0.1 100.64.0.0 100.127.255.255 127.0.0.1 127.255.255.254 169.254.0.1
            172.16.0.0 172.31.255.255 192.0.0.8 192.0.2.1 192.88.99.1 192.168.1.1 198.18.0.1 198.19.255.255
            198.51.100.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::127.0.0.1 ::ffff:127.0.0.1
            ::ffff:10.0.0.1 ::ffff:0:10.0.0.1 64:ff9b::10.0.0.1 64:ff9b:1::1 100::1 2001::1 2001:1ff::1 2001:db8::1
            2002:7f00:1::1 2002:c0a8:101:: 3fff::1 5f00::1 fc00::1 fdff::1 fe80::1 fec0::1 ff02::1
            168.63.129.16 ::ffff:168.63.129.16 64:ff9b::168.63.129.16 2002:a83f:8110::";
        for address in addresses.split_whitespace() {
            assert!(!is_public(address.parse().unwrap()), "{address}");
        }
    }

    #[test]
    fn the_neighbours_of_special_blocks_are_public() {
        let addresses = "1.0.0.0 9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 128.0.0.0 172.15.255.255 172.32.0.0
            192.169.0.0 198.20.0.0 223.255.255.255 ::ffff:11.0.0.0 64:ff9b::11.0.0.0 2002:b00:: 2001:200::1 2a00::1
            168.63.129.15 168.63.129.17";
        for address in addresses.split_whitespace() {
            assert!(is_public(address.parse().unwrap()), "{address}");
        }
    }
}
