//! An [`Op`] in two bytes, which is all that has to be kept while a driver works on it.

use dotpanel_frame::Source;

use super::Pass;
use crate::Op;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Order(pub Kind, pub u8);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Write,
    Address,
    Clear,
    Appearance,
    Reset,
    Select,
    GlyphRow,
    GlyphAddress,
    Glyph,
}

impl<'a, S: Source> Pass<'a, S> {
    /// The op that `order` stands for.
    #[inline(always)]
    pub fn op(&self, Order(kind, value): Order) -> Op<'a> {
        match (kind, self.display.shadow.slots()) {
            (Kind::Write, _) => Op::Write(value),
            (Kind::Address, _) => Op::Address(value),
            (Kind::Clear, _) => Op::Clear,
            (Kind::Reset, _) => Op::Reset(self.display.reset),
            (Kind::Select, _) if Self::SPLIT => Op::Select(value),
            (Kind::GlyphRow, Some(_)) => Op::GlyphRow(value),
            (Kind::GlyphAddress, Some(_)) => Op::GlyphAddress(value),
            (Kind::Glyph, Some(slots)) => Op::Glyph { slot: value, glyph: slots.glyph(value) },
            _ => Op::Appearance(self.source.frame().appearance()),
        }
    }
}
