//! A map by number. The numbers are our own and count up, so they need none of SipHash's costly care.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

pub(super) type Table<T> = HashMap<u32, T, BuildHasherDefault<Spread>>;

#[derive(Default)]
pub(super) struct Spread(u32);

impl Hasher for Spread {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(byte.into()));
    }

    /// By the golden ratio, which fills the high bits that the table also looks at.
    fn write_u32(&mut self, number: u32) {
        self.0 = (self.0 ^ number).wrapping_mul(0x9e37_79b9);
    }

    fn finish(&self) -> u64 {
        self.0.into()
    }
}
