//! Reads the sheets of pkg/font, whose README describes them. The web font is made from what is read here.

use std::collections::BTreeMap;

use super::bitmap::Bitmap;
use crate::image::shape::PIXEL;

/// A sheet may use the glyphs of those before it.
const SHEETS: [&str; 6] = [
    include_str!("../../../pkg/font/ascii.txt"),
    include_str!("../../../pkg/font/latin.txt"),
    include_str!("../../../pkg/font/cyrillic.txt"),
    include_str!("../../../pkg/font/symbols.txt"),
    include_str!("../../../pkg/font/greek.txt"),
    include_str!("../../../pkg/font/fine.txt"),
];

const BASELINE: i32 = 7 * PIXEL;
const WIDE_ADVANCE: i32 = 9 * PIXEL;
const MAX_COLUMNS: usize = 24;
/// From a full-width form to its ASCII character.
const FULL_WIDTH_SHIFT: u32 = 0xFEE0;
const MARKS: std::ops::RangeInclusive<char> = '\u{300}'..='\u{36f}';
const MARKS_BELOW: std::ops::RangeInclusive<char> = '\u{323}'..='\u{328}';
const OGONEK: char = '\u{328}';

/// Lengths are in dots.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Glyph {
    pub(crate) regular: Bitmap,
    pub(crate) bold: Bitmap,
    pub(crate) advance: i32,
}

impl Glyph {
    fn new(regular: Bitmap, advance: i32, bold_offset: i32) -> Self {
        Self { regular, bold: regular.doubled(bold_offset), advance }
    }

    fn moved(self, right: i32, down: i32) -> Self {
        Self { regular: self.regular.moved(right, down), bold: self.bold.moved(right, down), ..self }
    }
}

#[derive(Default)]
struct Reader {
    glyphs: BTreeMap<char, Glyph>,
}

/// The error says what is wrong with a sheet.
pub(crate) fn read() -> Result<BTreeMap<char, Glyph>, String> {
    let mut reader = Reader::default();
    SHEETS.iter().try_for_each(|sheet| reader.read_sheet(sheet))?;
    // Marks are only parts: alone, they would be drawn beside their letter.
    reader.glyphs.retain(|character, _| !MARKS.contains(character));
    Ok(reader.glyphs)
}

impl Reader {
    fn read_sheet(&mut self, sheet: &str) -> Result<(), String> {
        let (mut cell, mut is_bold) = (PIXEL, false);
        let mut table = Vec::new();
        for line in sheet.lines().filter(|line| !line.starts_with("//")).chain([""]) {
            let words: Vec<&str> = line.split_ascii_whitespace().collect();
            match words[..] {
                [] => self.read_table(&std::mem::take(&mut table), cell, std::mem::take(&mut is_bold))?,
                ["half-pixels"] => cell = 1,
                ["bold"] => is_bold = true,
                ["same", ref pairs @ ..] => self.derive(pairs, Ok)?,
                ["mark", name, ref pairs @ ..] => {
                    let (name, mark) = (character(name)?, self.get(character(name)?)?);
                    self.derive(pairs, |base| {
                        marked(base, mark, name).ok_or_else(|| format!("{line}: a part is blank"))
                    })?;
                }
                ["widen", ref names @ ..] => names.iter().try_for_each(|name| self.widen(character(name)?))?,
                _ => table.push(words),
            }
        }
        Ok(())
    }

    fn read_table(&mut self, table: &[Vec<&str>], cell: i32, is_bold: bool) -> Result<(), String> {
        let Some((names, rows)) = table.split_first() else { return Ok(()) };
        for (column, name) in names.iter().enumerate() {
            let rows: Vec<&str> = rows.iter().map(|row| row.get(column).copied().unwrap_or_default()).collect();
            let columns = rows.first().map_or(0, |row| row.len());
            if columns * cell as usize > MAX_COLUMNS || rows.iter().any(|row| row.len() != columns) {
                return Err(format!("the rows of {name} are uneven or too long"));
            }
            let (character, bitmap) = (character(name)?, read_bitmap(&rows, cell));
            if is_bold {
                self.glyphs.insert(character, Glyph { bold: bitmap, ..self.get(character)? });
            } else {
                self.add(character, Glyph::new(bitmap, (columns as i32 * cell / PIXEL + 1) * PIXEL, cell))?;
            }
        }
        Ok(())
    }

    /// Each pair is a new character, `=`, and the one that it is made from.
    fn derive(&mut self, pairs: &[&str], change: impl Fn(Glyph) -> Result<Glyph, String>) -> Result<(), String> {
        pairs.iter().try_for_each(|pair| {
            let (new, old) = pair.split_once('=').ok_or_else(|| format!("{pair} is not a pair"))?;
            self.add(character(new)?, change(self.get(character(old)?)?)?)
        })
    }

    fn widen(&mut self, wide: char) -> Result<(), String> {
        let narrow = self.get(char::from_u32(u32::from(wide).wrapping_sub(FULL_WIDTH_SHIFT)).unwrap_or(wide))?;
        self.add(wide, Glyph::new(narrow.regular.moved((WIDE_ADVANCE - narrow.advance) / 2, 0), WIDE_ADVANCE, 1))
    }

    fn get(&self, character: char) -> Result<Glyph, String> {
        self.glyphs.get(&character).copied().ok_or_else(|| format!("{character} is used before it is drawn"))
    }

    fn add(&mut self, character: char, glyph: Glyph) -> Result<(), String> {
        self.glyphs.insert(character, glyph).map_or(Ok(()), |_| Err(format!("{character} is drawn a second time")))
    }
}

fn character(name: &str) -> Result<char, String> {
    let character = match name.strip_prefix("U+") {
        Some(digits) => u32::from_str_radix(digits, 16).ok().and_then(char::from_u32),
        None => name.parse().ok(),
    };
    character.ok_or_else(|| format!("{name} is not one character"))
}

fn read_bitmap(rows: &[&str], cell: i32) -> Bitmap {
    let inked = (1 << cell) - 1;
    let read_row = |row: &&str| row.bytes().rfold(0, |dots, byte| dots << cell | if byte == b'#' { inked } else { 0 });
    let rows: Vec<u32> = rows.iter().map(read_row).collect();
    Bitmap::from_fn(|y| if y < 0 { 0 } else { rows.get((y / cell) as usize).copied().unwrap_or(0) })
}

/// A mark stands a pixel above its letter, or hangs from the baseline.
fn marked(base: Glyph, mark: Glyph, name: char) -> Option<Glyph> {
    let advance = base.advance.max(mark.advance);
    let centred = |part: Glyph| (advance - part.advance) / PIXEL / 2 * PIXEL;
    let (letter, accent) = (base.regular.ink()?, mark.regular.ink()?);
    let down = if MARKS_BELOW.contains(&name) { BASELINE } else { letter.y - PIXEL - accent.y - accent.height };
    let right = if name == OGONEK { advance - mark.advance } else { centred(mark) };
    let (base, mark) = (base.moved(centred(base), 0), mark.moved(right, down));
    Some(Glyph { regular: base.regular | mark.regular, bold: base.bold | mark.bold, advance })
}
