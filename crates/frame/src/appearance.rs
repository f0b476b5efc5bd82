//! What a frame holds besides its cells.

/// The colour of a backlight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour {
    /// The red part.
    pub red: u8,
    /// The green part.
    pub green: u8,
    /// The blue part.
    pub blue: u8,
}

impl Colour {
    /// All three parts at full strength.
    pub const WHITE: Colour = Colour::new(255, 255, 255);

    /// A colour from its parts.
    pub const fn new(red: u8, green: u8, blue: u8) -> Colour {
        Colour { red, green, blue }
    }
}

/// The display's own cursor. It is hidden unless `underline` or `blink` is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    /// The cell that it marks, counted in reading order.
    pub cell: u8,
    /// Whether the cell is underlined.
    pub underline: bool,
    /// Whether the cell alternates with a full block.
    pub blink: bool,
}

impl Cursor {
    /// No cursor.
    pub const HIDDEN: Cursor = Cursor { cell: 0, underline: false, blink: false };

    /// Whether it can be seen.
    pub const fn is_visible(self) -> bool {
        self.underline | self.blink
    }
}

/// The light, the contrast and the cursor. A module ignores what it cannot do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Appearance {
    /// The backlight's brightness. One that cannot dim is on above 0.
    pub backlight: u8,
    /// The backlight's colour.
    pub colour: Colour,
    /// Whether the backlight blinks by itself, once a second.
    pub blinking: bool,
    /// The contrast from 1 to 255, or 0 for the module's own default.
    pub contrast: u8,
    /// Whether the display shows anything.
    pub on: bool,
    /// The cursor.
    pub cursor: Cursor,
}

impl Appearance {
    /// On, fully lit in white, with no cursor.
    pub const DEFAULT: Appearance = Appearance {
        backlight: 255,
        colour: Colour::WHITE,
        blinking: false,
        contrast: 0,
        on: true,
        cursor: Cursor::HIDDEN,
    };
}

impl Default for Appearance {
    fn default() -> Appearance {
        Appearance::DEFAULT
    }
}
