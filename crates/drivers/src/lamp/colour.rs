//! The light that an appearance asks for.

use dotpanel_frame::Appearance;

/// Red, green and blue at the backlight's brightness. No part that is lit rounds down to dark.
pub(crate) fn dimmed(appearance: &Appearance) -> [u8; 3] {
    let (colour, level) = (appearance.colour, u16::from(appearance.backlight));
    [colour.red, colour.green, colour.blue].map(|part| ((u16::from(part) * level + 255) >> 8) as u8)
}
