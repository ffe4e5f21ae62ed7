//! Which column of a table holds what.

use std::net::Ipv6Addr;

use clap::Args;
use motdkit::net::Address;

use super::entry::{Entry, trimmed};

#[derive(Args)]
pub struct ColumnFlags {
    /// The table's column of addresses, by its header or its number from 1 [default: found by its header]
    #[arg(long, value_name = "COLUMN")]
    pub address_column: Option<String>,
    /// The same for the servers' names
    #[arg(long, value_name = "COLUMN")]
    pub name_column: Option<String>,
}

/// Headers in lower case, with letters and digits only. The first that a table has is taken.
const ADDRESS_HEADERS: &str = "address serveraddress addresses addr hostname domain serverip ipaddress ipport ip hostport \
    host adresse serveradresse ipadresse dirección direccion endereço endereco indirizzo adres адрес 地址 服务器地址 주소 \
    アドレス url server";
const NAME_HEADERS: &str = "name servername displayname title label server nom nombre nome nazwa naam название имя 名称 \
    名字 服务器名称 이름 名前";
const PORT_HEADERS: &str = "port serverport puerto porta порт 端口 포트 ポート";
const EDITION_HEADERS: &str = "edition platform kind type";

pub struct Columns {
    pub delimiter: u8,
    address: usize,
    name: Option<usize>,
    port: Option<usize>,
    edition: Option<usize>,
    /// Empty if there is none.
    header: Vec<String>,
}

impl Columns {
    /// `None` unless this row is the header, or the flags name the columns by number.
    pub fn of(row: Vec<String>, delimiter: u8, flags: &ColumnFlags) -> Option<Self> {
        let is_data = row.iter().any(|cell| looks_like_address(cell));
        let header = if is_data { Vec::new() } else { row.iter().map(|cell| simplified(cell)).collect() };
        let find = |names: &str, except: Option<usize>| {
            let place = |name| (0..header.len()).find(|&index| header[index] == name && Some(index) != except);
            names.split(' ').find_map(place)
        };
        let named = |flag: &str| {
            let by_header = row.iter().position(|cell| simplified(cell) == simplified(flag));
            let by_number = flag.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            by_number
                .map_or(by_header, |index| row.get(index).filter(|cell| !trimmed(cell).is_empty()).and(Some(index)))
        };
        let address = flags.address_column.as_deref().map_or_else(|| find(ADDRESS_HEADERS, None), named)?;
        let name = match &flags.name_column {
            Some(flag) => Some(named(flag)?),
            None => find(NAME_HEADERS, Some(address)),
        };
        let (port, edition) = (find(PORT_HEADERS, None), find(EDITION_HEADERS, None));
        // Some other header may look like an address.
        let is_named = flags.address_column.as_ref().is_some_and(|flag| flag.parse::<usize>().is_err());
        let header =
            if is_data && !is_named { Vec::new() } else { row.iter().map(|cell| trimmed(cell).into()).collect() };
        Some(Self { delimiter, address, name, port, edition, header })
    }

    pub fn has_header(&self) -> bool {
        !self.header.is_empty()
    }

    /// `None` for an empty row, a comment, and the header again, as in files that were joined.
    pub fn entry(&self, line: usize, row: &[&str]) -> Option<Entry> {
        let cell = |index: Option<usize>| trimmed(index.and_then(|index| row.get(index)).unwrap_or(&""));
        let cells = || row.iter().map(|cell| trimmed(cell));
        let address = cell(Some(self.address));
        let is_comment = cell(Some(0)).starts_with('#') && (self.address == 0 || !looks_like_address(address));
        if is_comment || cells().all(str::is_empty) || cells().eq(&self.header) {
            return None;
        }
        let address = completed(address, cell(self.port), cell(self.edition));
        Some(Entry::new(line, &address, cell(self.name)))
    }
}

fn simplified(header: &str) -> String {
    header.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// A bare word is an address too, but more likely a header.
pub fn looks_like_address(cell: &str) -> bool {
    let cell = trimmed(cell).trim_end_matches(['.', ':']);
    cell.contains(['.', ':']) && cell.parse::<Address>().is_ok() || cell == "localhost"
}

/// The address with what its row says in other columns, where it says nothing of that itself.
fn completed(address: &str, port: &str, edition: &str) -> String {
    let Ok(parsed) = address.parse::<Address>() else { return address.into() };
    let is_bedrock = matches!(simplified(edition).as_str(), "bedrock" | "bedrockedition" | "be" | "pe" | "mcpe");
    let scheme = if is_bedrock && !address.contains("://") { "bedrock://" } else { "" };
    if port.is_empty() || parsed.port().is_some() {
        return format!("{scheme}{address}");
    }
    // A spreadsheet takes a port for a number: 25565.0, or 25,565.
    let whole = [".0", ".00", ",0", ",00"].iter().find_map(|zeros| port.strip_suffix(zeros)).unwrap_or(port);
    let groups: Vec<_> = whole.split([',', '.', '\'', ' ', '\u{a0}', '\u{202f}']).collect();
    let port = if groups[1..].iter().all(|group| group.len() == 3) { groups.concat() } else { port.into() };
    if address.parse::<Ipv6Addr>().is_ok() {
        format!("{scheme}[{address}]:{port}")
    } else {
        format!("{scheme}{address}:{port}")
    }
}
