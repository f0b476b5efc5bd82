//! All that the engine must know of a program before it can read it.

use dotpanel_frame::Size;

use super::{Encoding, Feature, Features};

/// The bytes that each kind of number takes: 1, 2 or 4, as the panel's largest needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Widths {
    /// See [`Encoding::Node`].
    pub node: u8,
    /// See [`Encoding::State`].
    pub state: u8,
    /// See [`Encoding::Var`].
    pub var: u8,
    /// See [`Encoding::Index`].
    pub index: u8,
    /// See [`Encoding::Signed`].
    pub signed: u8,
    /// See [`Encoding::Unsigned`].
    pub unsigned: u8,
    /// See [`Encoding::Code`].
    pub code: u8,
}

/// The constants of one program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    /// What it uses.
    pub features: Features,
    /// How wide its numbers are.
    pub widths: Widths,
    /// The display's size.
    pub size: Size,
    /// The index of the screen that is always open, beneath the others.
    pub start: u16,
    /// The offset of the root node.
    pub root: usize,
    /// The offset of the alphabet: the cell for each byte of a text beyond ASCII.
    pub alphabet: usize,
    /// From this offset on, the program holds choices of a node for each language.
    pub variants: usize,
    /// The address of the first variable that takes four bytes. Those before it take one.
    pub first_word: usize,
    /// From this address on, a variable stands for one of the root's formulas.
    pub first_formula: usize,
    /// The address of the index of the language that is wanted.
    pub language: usize,
    /// The address of the queue of events.
    pub queue: usize,
    /// How many events it holds. One more place is for the news of an overflow.
    pub queue_len: usize,
    /// How many of them may wait while a turn of the knob goes on.
    pub queue_slack: usize,
    /// The code of the notice that the first variable was edited. Those of `Emit` come before it.
    pub first_edited: usize,
    /// The code of the notice that the first screen was entered. Its leaving is the next.
    pub first_entered: usize,
    /// The code of the first kind of beep.
    pub first_beep: usize,
}

impl Format {
    /// That of a program with nothing in it.
    pub const EMPTY: Format = Format {
        features: Features::NONE,
        widths: Widths { node: 1, state: 1, var: 1, index: 1, signed: 1, unsigned: 1, code: 1 },
        size: Size::new(1, 1),
        start: 0,
        root: 0,
        alphabet: 0,
        variants: 0,
        first_word: 0,
        first_formula: 0,
        language: 0,
        queue: 0,
        queue_len: 0,
        queue_slack: 0,
        first_edited: 0,
        first_entered: 0,
        first_beep: 0,
    };

    /// Whether the program uses `feature`.
    #[inline(always)]
    pub const fn has(&self, feature: Feature) -> bool {
        self.features.has(feature)
    }

    /// The bytes that a field takes.
    #[cfg_attr(any(target_os = "none", not(debug_assertions)), inline(always))]
    pub const fn width(&self, encoding: Encoding) -> usize {
        let widths = &self.widths;
        (match encoding {
            Encoding::Byte => 1,
            Encoding::Half => 2,
            Encoding::Word | Encoding::Area => 4,
            Encoding::Cell => 1 + self.has(Feature::WideCells) as u8,
            Encoding::Row => 2 * (self.has(Feature::Lists) || self.has(Feature::Records)) as u8,
            Encoding::Node => widths.node,
            Encoding::State => widths.state,
            Encoding::Var => widths.var,
            Encoding::Index => widths.index,
            Encoding::Signed => widths.signed,
            Encoding::Unsigned => widths.unsigned,
            Encoding::Code => widths.code,
        }) as usize
    }
}
