//! Runs of advances, packed as the crate compiles. A list of strings would cost a page a kilobyte in addresses.

/// A first code point, and a hex digit or a dot for each from there on.
type Runs = &'static [(u32, &'static str)];

const NO_GLYPH: u8 = 15;

pub(super) struct Table<const RUNS: usize, const BYTES: usize> {
    firsts: [u32; RUNS],
    /// Where each run's digits end.
    ends: [u16; RUNS],
    /// Two digits a byte.
    digits: [u8; BYTES],
}

pub(super) const fn packed_length(mut runs: Runs) -> usize {
    let mut digits = 0;
    while let [(_, run), rest @ ..] = runs {
        (digits, runs) = (digits + run.len(), rest);
    }
    digits.div_ceil(2)
}

impl<const RUNS: usize, const BYTES: usize> Table<RUNS, BYTES> {
    pub(super) const fn pack(runs: Runs) -> Self {
        let mut table = Self { firsts: [0; RUNS], ends: [0; RUNS], digits: [0; BYTES] };
        let (mut run, mut at) = (0, 0);
        while run < RUNS {
            let mut digits = runs[run].1.as_bytes();
            while let [digit, rest @ ..] = digits {
                let value = if let Some(value) = (*digit as char).to_digit(15) { value as u8 } else { NO_GLYPH };
                table.digits[at / 2] |= value << (at % 2 * 4);
                (at, digits) = (at + 1, rest);
            }
            (table.firsts[run], table.ends[run]) = (runs[run].0, at as u16);
            run += 1;
        }
        table
    }

    /// With `holds_on`, a run's last digit holds up to the next run.
    #[inline]
    pub(super) fn get(&self, character: char, holds_on: bool) -> Option<u8> {
        let code = u32::from(character);
        let run = self.firsts.partition_point(|&first| first <= code).checked_sub(1)?;
        let start = run.checked_sub(1).map_or(0, |before| self.ends[before]);
        let (at, last) = (usize::from(start) + (code - self.firsts[run]) as usize, usize::from(self.ends[run]) - 1);
        let at = (at <= last || holds_on).then(|| at.min(last))?;
        Some(self.digits[at / 2] >> (at % 2 * 4) & 15).filter(|&advance| advance != NO_GLYPH)
    }
}
