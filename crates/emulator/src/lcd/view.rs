//! From registers and RAM to what a person sees.

use super::{Controller, Lcd};
use crate::setup::Family;
use crate::{Backlight, Cell, Cursor, Glass, Ram, State};

impl Controller {
    fn is_lit(&self) -> bool {
        let State { display_on, extension, family, .. } = &self.state;
        let enough_volts = !family.is_sitronix() || extension.booster || self.five_volts;
        *display_on && extension.powered && enough_volts
    }

    /// What a cell that holds `code` shows.
    fn shape(&self, code: u8) -> Cell {
        let state = &self.state;
        let is_pcf2119 = matches!(state.family, Family::Pcf2119 { .. });
        let aliases = if state.family.is_sitronix() || is_pcf2119 { 0x08 } else { 0x10 };
        if code >= aliases || (code & 7) + state.extension.slots_in_rom >= 8 {
            return Cell::Rom(state.in_ascii_order(code));
        }
        let tall = state.tall_font && !state.two_lines;
        let start = usize::from(code & if tall { 6 } else { 7 }) * 8;
        Cell::Dots(std::array::from_fn(|row| state.cgram[start + row] & 0x1F))
    }
}

impl Lcd {
    /// The controller of a cell, and the address that the cell shows if it is driven.
    fn shown_at(&self, column: u8, row: u8) -> (&Controller, Option<u8>) {
        let source = self.module.source(column, row);
        let chip = &self.units[source.controller].chip;
        let line = match chip.state.tall_row() {
            _ if self.unplugged || chip.state.extension.graphics => None,
            Some(tall) if source.line == tall + 1 => None,
            Some(tall) if source.line > tall => Some(source.line - 1),
            _ => Some(source.line),
        };
        (chip, line.and_then(|line| chip.state.address_shown(line, source.position)))
    }

    fn places(&self) -> impl Iterator<Item = (u8, u8)> + use<> {
        let (columns, rows) = self.module.size();
        (0..rows).flat_map(move |row| (0..columns).map(move |column| (column, row)))
    }

    pub fn codes(&self) -> Vec<Option<u8>> {
        let shown = self.places().map(|(column, row)| self.shown_at(column, row));
        shown.map(|(chip, address)| chip.state.code_at(address?)).collect()
    }

    pub fn glass(&self) -> Glass {
        let (columns, rows) = self.module.size();
        let mut cells = Vec::with_capacity(usize::from(columns * rows));
        let mut cursors = Vec::new();
        for (column, row) in self.places() {
            let (chip, address) = self.shown_at(column, row);
            let code = address.and_then(|address| chip.state.code_at(address));
            cells.push(code.map_or(Cell::Undriven, |code| chip.shape(code)));
            // The cursor follows the address counter even while that points into CGRAM.
            let State { underline, blink, .. } = chip.state;
            if (underline || blink) && address == Some(chip.state.address) && chip.is_lit() {
                cursors.push(Cursor { column, row, underline, blink });
            }
        }
        let State { extension, family, .. } = self.state();
        let has_contrast =
            family.is_sitronix() || matches!(family, Family::Us2066 | Family::Pcf2119 { .. });
        let backlight = match family {
            _ if self.unplugged => Backlight::switched(false),
            Family::Noritake => Backlight::steady([255 - 64 * (extension.contrast & 3); 3]),
            _ => self.backlight,
        };
        Glass {
            columns,
            cells,
            cursors,
            display_on: !self.unplugged && self.units.iter().all(|unit| unit.chip.is_lit()),
            backlight,
            contrast: self.contrast.or(has_contrast.then_some(extension.contrast)),
            double_height: self.state().tall_row(),
            icons: if extension.icons_on { extension.icons } else { [0; 16] },
            font: extension.font,
            distorted: extension.mirrored || extension.inverted || extension.wide_font,
        }
    }

    /// The cell that the address counter points at, if the display were not shifted.
    pub fn place(&self) -> Option<(u8, u8)> {
        let State { ram, address, .. } = *self.state();
        self.places()
            .find(|&(column, row)| ram == Ram::Ddram && self.address_of(column, row) == address)
    }

    /// The address of a cell in two-line mode.
    pub fn address_of(&self, column: u8, row: u8) -> u8 {
        let source = self.module.source(column, row);
        source.line * 0x40 + source.position
    }
}
