//! The light, the contrast and the cursor.

use core::mem::MaybeUninit;

use dotpanel::{Colour, Cursor};

use super::{Exported, Instance};

/// The header's `appearance`. Its booleans are bytes here, since C may have left any in them.
#[repr(C)]
pub struct Appearance {
    backlight: u8,
    red: u8,
    green: u8,
    blue: u8,
    blinking: u8,
    contrast: u8,
    on: u8,
    cursor_cell: u8,
    cursor_underline: u8,
    cursor_blink: u8,
}

impl<P: Exported> Instance<P> {
    /// Copies the panel's appearance to `place`, or else the default.
    #[inline(always)]
    pub fn read_appearance(&self, place: Option<&mut MaybeUninit<Appearance>>) {
        let Some(place) = place else { return };
        let it = self.read(|ui| *ui.appearance()).unwrap_or_default();
        place.write(Appearance {
            backlight: it.backlight,
            red: it.colour.red,
            green: it.colour.green,
            blue: it.colour.blue,
            blinking: it.blinking.into(),
            contrast: it.contrast,
            on: it.on.into(),
            cursor_cell: it.cursor.cell,
            cursor_underline: it.cursor.underline.into(),
            cursor_blink: it.cursor.blink.into(),
        });
    }

    /// Gives the panel the appearance `new`.
    #[inline(always)]
    pub fn write_appearance(&self, new: Option<&Appearance>) {
        let Some(new) = new else { return };
        self.change(|ui| {
            let it = ui.appearance_mut();
            (it.backlight, it.contrast) = (new.backlight, new.contrast);
            (it.blinking, it.on) = (new.blinking != 0, new.on != 0);
            it.colour = Colour::new(new.red, new.green, new.blue);
            let (underline, blink) = (new.cursor_underline != 0, new.cursor_blink != 0);
            it.cursor = Cursor { cell: new.cursor_cell, underline, blink };
        });
    }
}
