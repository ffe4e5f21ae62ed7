//! Asks name servers, through hickory.

use std::io;
use std::net::SocketAddr;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use hickory_resolver::TokioResolver;
use hickory_resolver::config::{NameServerConfig, ResolveHosts, ResolverConfig};
use hickory_resolver::net::NetError;
use hickory_resolver::net::runtime::TokioRuntimeProvider;
use hickory_resolver::proto::rr::{self, Name, RData};

use super::sockets::{check_spare_files, is_shortage};
use crate::ping::driver::{Record, RecordType, Records, SHORTAGE};
use crate::ping::{SrvRecord, lock};

/// The system's settings change when a machine joins another network, so they are read again this often.
const SETTINGS_TIME: Duration = Duration::from_secs(10);

/// A resolver, made on first use: IP addresses need none.
#[derive(Debug)]
pub(super) struct Dns {
    pub name_server: Option<SocketAddr>,
    resolver: Mutex<Option<(Instant, Arc<TokioResolver>)>>,
}

impl Dns {
    pub fn new(name_server: Option<SocketAddr>) -> Self {
        Self { name_server, resolver: Mutex::default() }
    }

    /// Hickory asks two name servers at once, and a slow one three times, each from a new socket.
    pub fn most_sockets(&self) -> usize {
        if self.name_server.is_some() { 3 } else { 6 }
    }

    fn resolver(&self) -> io::Result<Arc<TokioResolver>> {
        let mut kept = lock(&self.resolver);
        if let Some((_, resolver)) = kept.as_ref().filter(|(made, _)| made.elapsed() < SETTINGS_TIME) {
            return Ok(Arc::clone(resolver));
        }
        let unusable = |error| {
            let unusable = || io::Error::other(format!("the system's DNS settings are unusable: {error}"));
            shortage_in(&error).or_else(|| check_spare_files().err()).unwrap_or_else(unusable)
        };
        let mut builder = match self.name_server {
            Some(address) => {
                let mut server = NameServerConfig::udp_and_tcp(address.ip());
                server.connections.iter_mut().for_each(|connection| connection.port = address.port());
                let config = ResolverConfig::from_name_servers(vec![server]);
                TokioResolver::builder_with_config(config, TokioRuntimeProvider::default())
            }
            None => TokioResolver::builder_tokio().map_err(unusable)?,
        };
        // The cache and the hosts file are the ping's own, so that every driver treats them alike.
        builder.options_mut().cache_size = 0;
        builder.options_mut().use_hosts_file = ResolveHosts::Never;
        Ok(Arc::clone(&kept.insert((Instant::now(), Arc::new(builder.build().map_err(unusable)?))).1))
    }

    pub async fn ask(&self, name: &str, record_type: RecordType) -> io::Result<Records> {
        let record_type = match record_type {
            RecordType::A => rr::RecordType::A,
            RecordType::Aaaa => rr::RecordType::AAAA,
            RecordType::Srv => rr::RecordType::SRV,
        };
        let name = Name::from_ascii(name).map_err(io::Error::other)?;
        match self.resolver()?.lookup(name, record_type).await {
            Ok(lookup) => Ok(Records {
                found: lookup.answers().iter().filter_map(|answer| record(&answer.data)).collect(),
                time_to_live: lookup.answers().iter().map(|answer| Duration::from_secs(answer.ttl.into())).min(),
            }),
            Err(error) if error.is_no_records_found() => Ok(Records::default()),
            Err(error) => Err(shortage_in(&error).unwrap_or_else(|| io::Error::other(error))),
        }
    }
}

fn shortage_in(error: &NetError) -> Option<io::Error> {
    let NetError::Io(cause) = error else { return None };
    is_shortage(cause).then(|| io::Error::new(SHORTAGE, Arc::clone(cause)))
}

fn record(data: &RData) -> Option<Record> {
    let RData::SRV(srv) = data else { return data.ip_addr().map(Record::Address) };
    let target = SrvRecord::new(&srv.target.to_ascii(), srv.port);
    Some(Record::Service { priority: srv.priority, weight: srv.weight, target })
}
