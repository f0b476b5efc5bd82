//! The instructions of the planner.

use dotpanel_frame::{Appearance, Glyph};

/// One thing for a module to do. It is indivisible: a time budget ends an update only between
/// ops, or between the steps of a [`Reset`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Op<'a> {
    /// Put the module into its working state, from any state. Afterwards the address counter may
    /// be anywhere, and the driver must take the appearance as unknown, except for settings that
    /// the module stores in an EEPROM.
    Reset(Reset),
    /// Show this appearance. It starts each update: the driver compares it with the last one,
    /// and sends only what differs. The planner itself moves the cursor, with [`Op::Address`].
    Appearance(&'a Appearance),
    /// Direct the next clears, addresses and writes to this controller. Only a [`Layout`] with
    /// two controllers gets it. Every other op is for both.
    ///
    /// [`Layout`]: crate::Layout
    Select(u8),
    /// Blank every cell.
    Clear,
    /// Move the address counter to this position of the [`Layout`](crate::Layout).
    Address(u8),
    /// Write a code at the address counter, which moves on. Codes 0 to 7 are slots.
    Write(u8),
    /// Move the address counter to a row of dots: the slot times 8, plus the row.
    /// Only with [`Uploads::Rows`](crate::Uploads::Rows).
    GlyphAddress(u8),
    /// Write a row of dots at the address counter, which moves on.
    /// Only with [`Uploads::Rows`](crate::Uploads::Rows).
    GlyphRow(u8),
    /// Define a whole glyph, after which the address counter may be anywhere.
    /// Never with [`Uploads::Rows`](crate::Uploads::Rows).
    Glyph {
        /// From 0 to 7.
        slot: u8,
        /// The dots.
        glyph: Glyph,
    },
}

/// Why a module is reset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reset {
    /// The firmware has started, and perhaps the power has too. Leave every cell blank.
    Start,
    /// A transfer failed or was dropped, and the module may have just been plugged in. Send
    /// something before any long wait, so that a missing module fails at once. Every cell and
    /// glyph will be written again.
    Recover,
    /// A precaution against noise. Nothing may blink or be cleared, and no EEPROM be written.
    Repair,
}
