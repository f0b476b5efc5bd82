//! The groups of letters that a panel can ask for.

/// A part of the typeface. Each of its characters is in exactly one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Script {
    /// Printable ASCII and the rest of ISO 8859-1.
    Latin1,
    /// Latin Extended-A, Romanian `ș` and `ț`, and a few more.
    LatinExtended,
    /// Modern Greek.
    Greek,
    /// Russian, Ukrainian, Belarusian, Bulgarian, Serbian and Macedonian.
    Cyrillic,
    /// Half- and full-width katakana, their marks and punctuation, and `千 万 円`.
    Katakana,
    /// Arrows, units, signs, shapes and punctuation.
    Symbols,
}

impl Script {
    /// Every script.
    pub const ALL: &[Script] = &[
        Script::Latin1,
        Script::LatinExtended,
        Script::Greek,
        Script::Cyrillic,
        Script::Katakana,
        Script::Symbols,
    ];

    /// The script of `character`, if the typeface has it.
    pub fn of(character: char) -> Option<Script> {
        super::letter(character).map(|_| Script::by_block(character))
    }

    /// Its characters, in the order of their cells, which is that of a [`Font`](crate::Font).
    pub fn characters(self) -> impl Iterator<Item = char> {
        super::characters().filter(move |&character| Script::by_block(character) == self)
    }

    fn by_block(character: char) -> Script {
        match u32::from(character) {
            ..=0xFF => Script::Latin1,
            0x100..=0x24F | 0x1E00..=0x1EFF | 0x2C60..=0x2C7F => Script::LatinExtended,
            0x370..=0x3FF => Script::Greek,
            0x400..=0x4FF => Script::Cyrillic,
            0x3000..=0x9FFF | 0xFF61..=0xFF9F => Script::Katakana,
            _ => Script::Symbols,
        }
    }
}
