//! What draws on a screen. Rows, columns and spacers are not here: the compiler turns them into
//! areas.

mod bar;
mod big;
mod branch;
mod canvas;
mod custom;
mod cycle;
mod fingerprint;
pub mod gauge;
mod label;
mod marquee;
mod pace;
mod pages;
mod paragraph;
mod scroll;
mod switch;
mod wrap;

pub use bar::Bar;
pub use big::BigDigits;
pub use branch::If;
pub use canvas::{Bitmap, Canvas};
pub use custom::{Custom, Surface};
pub use cycle::{Cycle, Stage};
use dotpanel_frame::Area;
pub use label::Label;
pub use marquee::Marquee;
pub use pace::Scroll;
pub use pages::{Page, PageKeys, Pages};
pub use paragraph::Paragraph;
pub use scroll::{AlignedIfShort, Shuttle, Ticker};
pub use switch::{Case, Switch};
pub use wrap::{LINE_BREAK, Line, Wrap};

use crate::engine::{Context, Key};

/// Something that draws in an area.
pub trait Widget: Sync {
    /// Draws all of `area`, which still holds what it drew last unless it has just
    /// [appeared](Context::appeared).
    fn draw(&self, context: &mut Context<'_, '_>, area: Area);

    /// Offers it a key, and returns whether it took it.
    fn key<'a>(&'a self, _context: &mut Context<'a, '_>, _key: Key) -> bool {
        false
    }
}

/// A widget with its place.
pub struct Placed<'a> {
    /// The widget.
    pub widget: &'a dyn Widget,
    /// Where it draws.
    pub area: Area,
    /// The [bits](crate::state::Slot::bit) of the variables that it shows. It is redrawn only when
    /// one of them changes.
    pub watches: u32,
}

impl Placed<'_> {
    /// The bit to watch for a widget that moves with time. Every redraw has it set, so each
    /// redraw learns afresh when the next is due.
    pub const TIME: u32 = 1;
}

/// Widgets that do not overlap, in the order of the panel's text.
#[derive(Clone, Copy)]
pub struct Group<'a>(pub &'a [Placed<'a>]);

impl<'a> Group<'a> {
    /// Redraws those that need it.
    pub(crate) fn draw(self, context: &mut Context<'_, '_>) {
        for placed in self.0 {
            if context.appeared() || context.has_changed(placed.watches) {
                placed.widget.draw(context, placed.area);
            }
        }
    }

    /// Offers `key` to each until one takes it.
    pub(crate) fn key(self, context: &mut Context<'a, '_>, key: Key) -> bool {
        self.0.iter().any(|placed| placed.widget.key(context, key))
    }
}
