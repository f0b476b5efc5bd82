//! What a module can do.

/// The parts of an [`Appearance`](dotpanel_frame::Appearance) that a module can show. A driver
/// starts from [`Capabilities::NONE`] and sets what it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Capabilities {
    /// The backlight can be switched on and off.
    pub backlight: bool,
    /// The backlight has levels between on and off.
    pub dimming: bool,
    /// The backlight has colours.
    pub colour: bool,
    /// The backlight can blink by itself.
    pub blinking: bool,
    /// The contrast can be set.
    pub contrast: bool,
    /// The display can be switched off.
    pub on_off: bool,
    /// There is a cursor.
    pub cursor: bool,
}

impl Capabilities {
    /// Text and nothing else.
    pub const NONE: Capabilities = Capabilities {
        backlight: false,
        dimming: false,
        colour: false,
        blinking: false,
        contrast: false,
        on_off: false,
        cursor: false,
    };
}

/// How a module takes glyphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Uploads {
    /// Row by row, at the price of text. The cells that show a slot change with it.
    Rows,
    /// A glyph at a time. The cells that show a slot change with it.
    Whole,
    /// A glyph at a time. A cell keeps the dots that it was written with, as on a pixel display.
    Copied,
    /// A glyph at a time, and only at start-up, because an upload clears the screen or wears an
    /// EEPROM. The slots go to the panel's icons, then to its letters, then to the ends of bars.
    AtStart,
}
