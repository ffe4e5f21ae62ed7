//! Picks an upstream by the host that a visitor names.

use super::{HostPattern, Upstream, Visitor};

#[derive(Debug, Default)]
pub(super) struct Routes {
    pub by_host: Vec<(HostPattern, Upstream)>,
    pub default: Option<Upstream>,
}

impl Routes {
    pub fn is_empty(&self) -> bool {
        self.by_host.is_empty() && self.default.is_none()
    }

    /// The closest fit wins, and of two equal patterns the later.
    pub fn pick(&self, visitor: &Visitor) -> Option<&Upstream> {
        let hostname = if self.by_host.is_empty() { None } else { visitor.hostname() };
        let fits = self.by_host.iter().filter_map(|(pattern, to)| Some((pattern.closeness(hostname.as_ref()?)?, to)));
        fits.max_by_key(|(closeness, _)| *closeness).map(|(_, upstream)| upstream).or(self.default.as_ref())
    }
}
