//! The characters that a panel's displays can show, and the cell for each.

mod direction;
mod encoder;

use std::collections::BTreeMap;

pub(super) use direction::check_direction;
use dotpanel_frame::{Cell, Font, Letter, Rom, Spelling};
pub(super) use encoder::{Encoder, unmarked};

use crate::model::Model;
use crate::report::{Report, Reporter};

pub(crate) struct Charset {
    roms: Vec<&'static Rom>,
    pub icons: BTreeMap<Cell, Letter>,
    /// The icons whose characters have no cell of their own.
    pub borrowed: Vec<char>,
}

impl Charset {
    pub fn of(model: &Model, report: &mut Reporter) -> Charset {
        let mut charset =
            Charset { roms: model.roms.clone(), icons: BTreeMap::new(), borrowed: Vec::new() };
        for icon in &model.icons {
            let character = icon.character.value;
            if character.len_utf16() > 1 && charset.cell(character) == Cell::UNKNOWN {
                if charset.borrowed.len() == Font::MAX_BORROWED {
                    let message = format!(
                        "only {} glyphs may be characters past U+FFFF that are not emoji",
                        Font::MAX_BORROWED
                    );
                    report.refuse(icon.character.span, message, "pick another character");
                }
                charset.borrowed.push(character);
            }
            let (cell, fallback) = (
                charset.cell(character),
                Encoder::new(&charset, report).cell(icon.fallback.value, icon.fallback.span),
            );
            charset.icons.insert(cell, Letter { cell, glyph: icon.glyph, fallback });
        }
        charset
    }

    /// The cell that shows `character`.
    pub fn cell(&self, character: char) -> Cell {
        self.with_font(|font| font.cell(character))
    }

    /// The reverse of [`Self::cell`].
    pub fn character(&self, cell: Cell) -> char {
        self.with_font(|font| font.character(cell)).unwrap_or('?')
    }

    /// Whether `cell` takes a slot on any of the ROMs.
    pub fn may_need_slot(&self, cell: Cell) -> bool {
        self.icons.contains_key(&cell) || self.is_lacking(cell)
    }

    pub fn is_icon(&self, character: char) -> bool {
        self.icons.contains_key(&self.cell(character))
    }

    /// Whether `cell` is no icon, and any of the ROMs lacks it.
    pub fn is_lacking(&self, cell: Cell) -> bool {
        self.roms.iter().any(|rom| rom.encode(cell).is_none()) && !self.icons.contains_key(&cell)
    }

    /// Whether a voiced katakana takes two cells, since a ROM has the mark.
    pub fn splits_kana(&self) -> bool {
        self.roms.iter().any(|rom| rom.encode(Cell::new('ﾞ')).is_some())
    }

    fn with_font<T>(&self, ask: impl FnOnce(&Font<'_>) -> T) -> T {
        let spelling = Spelling { borrowed: &self.borrowed, ..Spelling::NONE };
        ask(&Font { spelling: Some(spelling), ..Font::EMPTY })
    }
}
