//! From a name to the socket addresses to dial.
//!
//! A name server is asked directly where that is enough, because such a question takes no thread and can be cancelled.
//! The system's resolver gets the names that only it can know, and those for which the name server has nothing.

mod cache;
mod hosts;

use std::cmp::Reverse;
use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use self::cache::{Cache, Source};
use self::hosts::Hosts;
use super::driver::{Moment, Record, RecordType, Records, SHORTAGE};
use super::files::Purse;
use super::race::{Winner, either, until};
use super::reply::Endpoint;
use super::{Driver, Error, ErrorKind, SrvRecord};

/// A zone's owner chooses how many records there are, so only this many of each type are used.
const MAX_RECORDS: usize = 4;
/// How long to wait for more addresses once there are some. Some name servers never answer for one family.
const SPARE_ADDRESS_PATIENCE: Duration = Duration::from_millis(300);

/// What a client remembers of names.
#[derive(Debug, Default)]
pub(super) struct Names {
    cache: Cache,
    hosts: Hosts,
}

#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub names: &'a Names,
    pub driver: &'a dyn Driver,
    pub purse: &'a Purse<'a>,
    /// Whether errors must keep quiet about the records and the name servers, which may be private.
    pub is_discreet: bool,
}

impl Search<'_> {
    fn dns(self, record_type: RecordType) -> Source {
        Source::Dns(record_type, self.driver.dns_epoch())
    }

    /// No record is an empty list; an error is a failure of the name server, and is not kept.
    async fn records(self, name: &str, source: Source) -> Result<Vec<Record>, Error> {
        let asked = self.driver.now();
        if let Some(found) = self.names.cache.get(name, source, asked) {
            return Ok(found);
        }
        let ask = || async { self.ask(name, source).await.map_err(|cause| self.failure(name, cause)) };
        let mut records = self.purse.spend(self.driver.files_for_a_question(), ask).await?;
        records.found = best(records.found);
        self.names.cache.put(name, source, asked, &records);
        Ok(records.found)
    }

    async fn ask(self, name: &str, source: Source) -> io::Result<Records> {
        let Source::Dns(record_type, _) = source else {
            let found = self.driver.ask_system(name).await?.into_iter().map(Record::Address).collect();
            return Ok(Records { found, time_to_live: None });
        };
        self.driver.ask_dns(name, record_type).await
    }

    fn failure(self, name: &str, cause: io::Error) -> Error {
        if cause.kind() == SHORTAGE {
            Error::io(cause)
        } else if self.is_discreet {
            Error::new(ErrorKind::Dns, format_args!("cannot look up {name}: the name server failed"))
        } else {
            Error::new(ErrorKind::Dns, format_args!("cannot look up {name}: {cause}")).because(cause)
        }
    }

    async fn both_families(self, host: &str) -> Result<Vec<Record>, Error> {
        let mut v4 = pin!(self.records(host, self.dns(RecordType::A)));
        let mut v6 = pin!(self.records(host, self.dns(RecordType::Aaaa)));
        let (early, late) = match either(&mut v4, &mut v6).await {
            Winner::First(early) => (early, v6),
            Winner::Second(early) => (early, v4),
        };
        match early {
            Ok(found) if !found.is_empty() => {
                let spare = until(self.driver, self.driver.now() + SPARE_ADDRESS_PATIENCE, late).await;
                Ok([found, spare.and_then(Result::ok).unwrap_or_default()].concat())
            }
            _ => late.await.and_then(|found| if found.is_empty() { early } else { Ok(found) }),
        }
    }

    async fn addresses(self, name: &str, has_queued: &AtomicBool) -> Result<Vec<Record>, Error> {
        let host = name.trim_end_matches('.');
        let ask_system = || {
            has_queued.store(self.driver.is_system_full(), Ordering::Relaxed);
            self.records(host, Source::System)
        };
        let read_hosts = || async { self.names.hosts.lists(host, self.driver) };
        let is_listed = host != "localhost" && self.purse.spend(0, read_hosts).await?;
        if is_loopback(host) && !is_listed {
            return Ok(vec![Record::Address(Ipv4Addr::LOCALHOST.into()), Record::Address(Ipv6Addr::LOCALHOST.into())]);
        }
        let has_system = self.driver.name_server().is_none();
        if is_listed || has_system && (!host.contains('.') || host.ends_with(".local")) {
            return ask_system().await;
        }
        let direct = self.both_families(name).await;
        if !has_system || direct.as_ref().is_ok_and(|found| !found.is_empty()) {
            return direct;
        }
        ask_system().await.and_then(|found| if found.is_empty() { direct } else { Ok(found) })
    }

    /// The addresses of a host: IPv4 first, as the game has it, then the families in turn.
    pub async fn host(self, name: &str, port: u16, deadline: Moment) -> Result<Vec<Endpoint>, Error> {
        let host = name.trim_end_matches('.');
        let endpoint = |ip| Endpoint { peer: SocketAddr::new(ip, port), srv: None };
        // A zone may give an IP address as an SRV target, against the standard. The game follows it.
        if let Ok(ip) = host.parse() {
            return Ok(vec![endpoint(ip)]);
        }
        let has_queued = AtomicBool::new(false);
        let found = match until(self.driver, deadline, self.addresses(name, &has_queued)).await {
            Some(found) => found?,
            None if has_queued.load(Ordering::Relaxed) && self.driver.is_system_full() => {
                return Err(Error::busy("other lookups held the system's resolver").permanent(false));
            }
            None => return Err(silent(host)),
        };
        let (v4, v6): (Vec<_>, Vec<_>) = found.iter().filter_map(Record::address).partition(IpAddr::is_ipv4);
        if v4.is_empty() && v6.is_empty() {
            return Err(Error::new(ErrorKind::Dns, format_args!("no address was found for {host}")).permanent(true));
        }
        Ok((0..MAX_RECORDS).flat_map(|place| [v4.get(place), v6.get(place)]).flatten().copied().map(endpoint).collect())
    }

    /// The targets of the host's SRV records, best first, else the host itself. With `keeps_port` the records' ports
    /// are not used, and the host itself is the last resort.
    pub async fn service(
        self,
        host: &str,
        port: u16,
        keeps_port: bool,
        deadline: Moment,
    ) -> Result<Vec<Endpoint>, Error> {
        let name = format!("_minecraft._tcp.{host}.");
        let records = if is_loopback(host) || name.len() > 254 {
            Ok(Vec::new())
        } else {
            let lookup = self.records(&name, self.dns(RecordType::Srv));
            until(self.driver, self.halfway_to(deadline), lookup).await.unwrap_or_else(|| Err(silent(host)))
        };
        let mut targets: Vec<Option<SrvRecord>> = (records.iter().flatten())
            .filter_map(|record| if let Record::Service { target, .. } = record { Some(target.clone()) } else { None })
            .map(Some)
            .collect();
        if targets.is_empty() {
            // Like the game, go on when the SRV lookup fails. It may work next time, so no error is final then.
            let found = self.host(host, port, deadline).await;
            return found.map_err(|error| records.err().into_iter().fold(error, Error::or_further));
        }
        targets.extend(keeps_port.then_some(None));
        let (mut endpoints, mut failures) = (Vec::new(), Vec::new());
        for srv in &targets {
            // One lame target must leave time for the others, and for the ping.
            let patience = match targets.len() {
                1 => deadline,
                _ if endpoints.is_empty() => self.halfway_to(deadline),
                _ => self.halfway_to(deadline).min(self.driver.now() + SPARE_ADDRESS_PATIENCE),
            };
            let (name, port) = srv.as_ref().map_or((host.to_owned(), port), |srv| {
                (format!("{}.", srv.host), if keeps_port { port } else { srv.port })
            });
            match self.host(&name, port, patience).await {
                Ok(found) => endpoints.extend(found.into_iter().map(|at| Endpoint { srv: srv.clone(), ..at })),
                Err(error) => failures.push(error),
            }
        }
        match failures.into_iter().reduce(Error::or_further) {
            Some(error) if endpoints.is_empty() && self.is_discreet && error.kind() != ErrorKind::Busy => {
                let message = format!("no address was found for {host}");
                Err(Error::new(ErrorKind::Dns, message).permanent(error.is_permanent()))
            }
            Some(error) if endpoints.is_empty() => Err(error.about(format_args!("the SRV record of {host}"))),
            _ => Ok(endpoints),
        }
    }

    fn halfway_to(self, deadline: Moment) -> Moment {
        let now = self.driver.now();
        now + deadline.saturating_sub(now) / 2
    }
}

/// The records worth keeping, in the order of use.
fn best(mut found: Vec<Record>) -> Vec<Record> {
    // The root as a target means that there is no such service.
    found.retain(|record| !matches!(record, Record::Service { target, .. } if target.host.is_empty()));
    found.sort_by_key(|record| match *record {
        Record::Address(_) => None,
        Record::Service { priority, weight, .. } => Some((priority, Reverse(weight))),
    });
    let mut counts = [0; 2];
    found.retain(|record| {
        let count = &mut counts[usize::from(matches!(record, Record::Address(IpAddr::V6(_))))];
        *count += 1;
        *count <= MAX_RECORDS
    });
    found
}

/// RFC 6761 keeps these names from name servers.
fn is_loopback(host: &str) -> bool {
    host.rsplit('.').next() == Some("localhost")
}

fn silent(host: &str) -> Error {
    Error::new(ErrorKind::Dns, format_args!("the name server did not answer for {host} in time"))
}
