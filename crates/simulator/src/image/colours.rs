//! The colours of a display.

use crate::Picture;
use dotpanel_frame::{Appearance, Colour};
use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};

/// A kind of display.
#[derive(Clone, Copy, PartialEq)]
pub enum Variant {
    /// Dark dots on yellow-green.
    Green,
    /// White dots on blue.
    Blue,
    /// Dark dots on the backlight's colour.
    Rgb,
}

/// The colours of one picture.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Tints {
    /// Between the dots.
    pub ground: Rgb888,
    /// A dot that is off.
    pub unlit: Rgb888,
    /// A dot that is on.
    pub lit: Rgb888,
}

impl Variant {
    /// The plainest variant that shows all that `pictures` ask for.
    pub fn suiting<'p>(mut pictures: impl Iterator<Item = &'p Picture>) -> Variant {
        let coloured = pictures.any(|picture| picture.appearance.colour != Colour::WHITE);
        if coloured { Variant::Rgb } else { Variant::Green }
    }

    /// Its colours with the light of `appearance`.
    pub fn tints(self, appearance: &Appearance) -> Tints {
        let Colour { red, green, blue } = appearance.colour;
        let ink = Rgb888::new(18, 28, 20);
        // The ground and a lit dot, by daylight alone and with the light full on.
        let (daylight, lamplight) = match self {
            Variant::Green => ([Rgb888::new(98, 112, 74), ink], [Rgb888::new(160, 204, 52), ink]),
            Variant::Blue => (
                [Rgb888::new(12, 18, 62), Rgb888::new(62, 74, 124)],
                [Rgb888::new(28, 72, 232), Rgb888::new(236, 244, 255)],
            ),
            Variant::Rgb => {
                let grey = Rgb888::new(84, 92, 88);
                // The light adds to the daylight, so that even deep blue stays readable.
                let add = |base: u8, light: u8| blend(base, 240, light);
                let ground =
                    Rgb888::new(add(grey.r(), red), add(grey.g(), green), add(grey.b(), blue));
                ([grey, ink], [ground, ink])
            }
        };
        let [ground, lit] = [0, 1].map(|at| mix(daylight[at], lamplight[at], appearance.backlight));
        let unlit = if appearance.on { mix(ground, Rgb888::BLACK, 22) } else { ground };
        Tints { ground, unlit, lit }
    }
}

/// The value that lies `share` 255ths of the way from `from` to `to`.
fn blend(from: u8, to: u8, share: u8) -> u8 {
    let [from, to, share] = [from, to, share].map(u32::from);
    ((from * (255 - share) + to * share) / 255) as u8
}

fn mix(from: Rgb888, to: Rgb888, share: u8) -> Rgb888 {
    let part = |of: fn(&Rgb888) -> u8| blend(of(&from), of(&to), share);
    Rgb888::new(part(Rgb888::r), part(Rgb888::g), part(Rgb888::b))
}

/// A colour as SVG and CSS write it.
pub fn hex(colour: Rgb888) -> String {
    format!("#{:02x}{:02x}{:02x}", colour.r(), colour.g(), colour.b())
}
