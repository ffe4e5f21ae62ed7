//! From a name to the socket addresses to dial.

use std::cmp::Reverse;
use std::net::{IpAddr, SocketAddr};
use std::pin::pin;
use std::sync::OnceLock;
use std::time::Duration;

use futures_util::future::{Either, select};
use hickory_resolver::TokioResolver;
use hickory_resolver::config::{NameServerConfig, ResolverConfig};
use hickory_resolver::net::runtime::TokioRuntimeProvider;
use hickory_resolver::proto::rr::{Name, RData, RecordType};
use tokio::time::{Instant, timeout, timeout_at};

use super::{Error, ErrorKind, SrvRecord};

/// A zone's owner chooses how many records there are, so only this many of each type are used.
const MAX_RECORDS: usize = 4;
/// How long to wait for more addresses once there are some. Some name servers never answer for one family.
const SPARE_ADDRESS_PATIENCE: Duration = Duration::from_millis(300);

/// One place where a server may be.
#[derive(Clone, Debug)]
pub(super) struct Endpoint {
    pub peer: SocketAddr,
    pub srv: Option<SrvRecord>,
}

/// A resolver and its cache, made on first use: IP addresses need neither.
#[derive(Debug, Default)]
pub(super) struct Dns {
    name_server: Option<SocketAddr>,
    resolver: OnceLock<Result<TokioResolver, Error>>,
}

impl Dns {
    pub fn at(name_server: SocketAddr) -> Self {
        Self { name_server: Some(name_server), resolver: OnceLock::new() }
    }

    fn resolver(&self) -> Result<&TokioResolver, Error> {
        let build = || match self.name_server {
            Some(address) => {
                let mut server = NameServerConfig::udp_and_tcp(address.ip());
                server.connections.iter_mut().for_each(|connection| connection.port = address.port());
                let config = ResolverConfig::from_name_servers(vec![server]);
                TokioResolver::builder_with_config(config, TokioRuntimeProvider::default()).build()
            }
            None => TokioResolver::builder_tokio()?.build(),
        };
        let unusable =
            |error| Error::new(ErrorKind::Dns, format_args!("the system's DNS settings are unusable: {error}"));
        self.resolver.get_or_init(|| build().map_err(unusable)).as_ref().map_err(|error| error.clone().permanent(true))
    }

    /// No record is an empty list; an error is a failure of the name server.
    async fn records(&self, name: &str, record_type: RecordType) -> Result<Vec<RData>, Error> {
        let failed =
            |error: &dyn std::fmt::Display| Error::new(ErrorKind::Dns, format!("cannot look up {name}: {error}"));
        let query = Name::from_ascii(name).map_err(|error| failed(&error).permanent(true))?;
        match self.resolver()?.lookup(query, record_type).await {
            Ok(found) => Ok(found.answers().iter().map(|record| record.data.clone()).collect()),
            Err(error) if error.is_no_records_found() => Ok(Vec::new()),
            Err(error) => Err(failed(&error)),
        }
    }

    async fn family(&self, host: &str, record_type: RecordType) -> Result<Vec<IpAddr>, Error> {
        Ok(self.records(host, record_type).await?.iter().filter_map(RData::ip_addr).take(MAX_RECORDS).collect())
    }

    /// The addresses of a host: IPv4 first, as the game has it, then the families in turn.
    async fn addresses(&self, host: &str) -> Result<Vec<IpAddr>, Error> {
        let (v4, v6) = (pin!(self.family(host, RecordType::A)), pin!(self.family(host, RecordType::AAAA)));
        let (Either::Left((early, late)) | Either::Right((early, late))) = select(v4, v6).await;
        let late = match &early {
            Ok(found) if !found.is_empty() => timeout(SPARE_ADDRESS_PATIENCE, late).await.unwrap_or(Ok(Vec::new())),
            _ => late.await,
        };
        let mut found: Vec<_> = [&early, &late].into_iter().flatten().flat_map(|ips| ips.iter().enumerate()).collect();
        found.sort_by_key(|&(place, ip)| (place, ip.is_ipv6()));
        if found.is_empty() {
            early.and(late)?;
            let message = format!("no address was found for {}", host.trim_end_matches('.'));
            return Err(Error::new(ErrorKind::Dns, message).permanent(true));
        }
        Ok(found.into_iter().map(|(_, &ip)| ip).collect())
    }

    pub async fn host(&self, host: &str, port: u16, deadline: Instant) -> Result<Vec<Endpoint>, Error> {
        // A zone may give an IP address as an SRV target, against the standard. The game follows it.
        let ips = match host.trim_end_matches('.').parse() {
            Ok(ip) => vec![ip],
            // Boxed, because its state is many times that of a ping to an IP address.
            Err(_) => timeout_at(deadline, Box::pin(self.addresses(host))).await.map_err(|_| silent(host))??,
        };
        Ok(ips.into_iter().map(|ip| Endpoint { peer: SocketAddr::new(ip, port), srv: None }).collect())
    }

    /// The targets of the host's SRV records, best first, else the host itself.
    pub async fn service(&self, host: &str, port: u16, deadline: Instant) -> Result<Vec<Endpoint>, Error> {
        let name = format!("_minecraft._tcp.{host}.");
        let records = timeout_at(halfway_to(deadline), self.records(&name, RecordType::SRV)).await;
        let records = records.unwrap_or_else(|_| Err(silent(host)));
        let mut targets: Vec<_> = (records.iter().flatten())
            .filter_map(|record| if let RData::SRV(srv) = record { Some(srv) } else { None })
            .filter(|srv| !srv.target.is_root())
            .collect();
        if targets.is_empty() {
            // Like the game, go on when the SRV lookup fails. It may work next time, so no error is final then.
            let found = self.host(host, port, deadline).await;
            return found.map_err(|error| records.err().into_iter().fold(error, Error::or_further));
        }
        targets.sort_by_key(|srv| (srv.priority, Reverse(srv.weight)));
        targets.truncate(MAX_RECORDS);
        let (mut endpoints, mut failures) = (Vec::new(), Vec::new());
        for srv in &targets {
            let target = srv.target.to_ascii();
            // One lame target must leave time for the others, and for the ping.
            let patience =
                if endpoints.is_empty() { halfway_to(deadline) } else { Instant::now() + SPARE_ADDRESS_PATIENCE };
            let patience = if targets.len() == 1 { deadline } else { patience.min(halfway_to(deadline)) };
            let record = Some(SrvRecord { host: target.trim_end_matches('.').to_owned(), port: srv.port });
            match self.host(&target, srv.port, patience).await {
                Ok(found) => endpoints.extend(found.iter().map(|at| Endpoint { peer: at.peer, srv: record.clone() })),
                Err(error) => failures.push(error),
            }
        }
        match failures.into_iter().reduce(Error::or_further) {
            Some(error) if endpoints.is_empty() => Err(error.about(format_args!("the SRV record of {host}"))),
            _ => Ok(endpoints),
        }
    }
}

fn halfway_to(deadline: Instant) -> Instant {
    let now = Instant::now();
    now + deadline.duration_since(now) / 2
}

fn silent(host: &str) -> Error {
    Error::new(
        ErrorKind::Dns,
        format_args!("the name server did not answer for {} in time", host.trim_end_matches('.')),
    )
}
