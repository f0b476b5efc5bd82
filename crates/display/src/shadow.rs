//! The codes in the module's cells.

use dotpanel_frame::{Array, Glyphs, Rom, Source};

use crate::plan::{Due, Share};
use crate::slots::Slots;
use crate::{BLANK, UNKNOWN};

type SlotsOf<S> = Slots<<<S as Source>::Glyphs as Glyphs>::Marks>;

/// Without glyphs, a cell's code follows from the frame at any time, and `codes` are what the glass
/// shows. With them, the slots fit only the frame that a pass began with. So `codes` become that
/// frame's at once, and the slots keep marks on the cells that have yet to be written.
#[repr(C)]
pub(crate) struct Shadow<S: Source> {
    slots: <S::Glyphs as Glyphs>::Room<SlotsOf<S>>,
    codes: Aligned<S::Codes>,
}

/// Bytes that a 32-bit chip can copy a word at a time.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_arch = "avr"), repr(align(4)))]
pub(crate) struct Aligned<Bytes>(pub Bytes);

impl<S: Source> Shadow<S> {
    #[inline(always)]
    pub fn new() -> Self {
        Shadow { slots: S::Glyphs::room(Slots::NEW), codes: Aligned(S::Codes::ZEROED) }
    }

    #[inline(always)]
    pub fn slots(&self) -> Option<&SlotsOf<S>> {
        self.slots.as_ref().first()
    }

    #[inline(always)]
    pub fn parts(&mut self) -> (Option<&mut SlotsOf<S>>, &mut [u8]) {
        (self.slots.as_mut().first_mut(), self.codes.0.as_mut())
    }

    #[inline(always)]
    pub fn parts_aligned(&mut self) -> (Option<&mut SlotsOf<S>>, &mut Aligned<S::Codes>) {
        (self.slots.as_mut().first_mut(), &mut self.codes)
    }

    /// For a panel without glyphs: `source` beside these codes, or beside a `cleared` glass.
    #[inline(always)]
    pub fn compare<'a>(
        &'a self,
        source: &'a S,
        rom: Option<&'static Rom>,
        cleared: bool,
    ) -> Comparison<'a, S> {
        Comparison { source, rom, shown: &self.codes.0, cleared }
    }

    /// Gives up to `count` cells from `first` on the same code.
    // As a plain fill, this would link the general `memset`, which is eight times the size.
    #[inline(never)]
    pub fn fill(&mut self, first: u8, count: u8, code: u8) {
        for offset in 0..count {
            match self.codes.0.as_mut().get_mut(usize::from(first.wrapping_add(offset))) {
                Some(cell) => *cell = code,
                None => return,
            }
        }
    }
}

/// A frame without glyphs, beside the codes on the glass.
pub(crate) struct Comparison<'a, S: Source> {
    source: &'a S,
    rom: Option<&'static Rom>,
    shown: &'a S::Codes,
    /// Whether to take the glass as blank instead.
    cleared: bool,
}

impl<S: Source> Comparison<'_, S> {
    /// The old and the new code of `cell`.
    #[inline(never)]
    fn codes(&self, cell: u8) -> (u8, u8) {
        let Some(&old) = self.shown.as_ref().get(usize::from(cell)) else { return (BLANK, BLANK) };
        (if self.cleared { BLANK } else { old }, code_without_glyphs(self.source, self.rom, cell))
    }

    /// Whether a clear of `share` is steady.
    #[inline(always)]
    pub fn may_clear(&self, share: Share) -> bool {
        (0..share.count).all(|cell| {
            let (old, new) = self.codes(share.first.wrapping_add(cell));
            may_blank(old, new)
        })
    }
}

impl<S: Source> Due for Comparison<'_, S> {
    #[inline(never)]
    fn count(&self, first: u8, most: u8, member: bool) -> u8 {
        let differs =
            |offset| matches!(self.codes(first.wrapping_add(offset)), (old, new) if old != new);
        (0..most).find(|&offset| differs(offset) != member).unwrap_or(most)
    }
}

/// Whether a clear may take a cell that goes from `old` to `new`. An unknown one may be right.
#[inline(always)]
pub(crate) fn may_blank(old: u8, new: u8) -> bool {
    old == BLANK || old != new && old != UNKNOWN
}

#[inline(always)]
pub(crate) fn code_without_glyphs<S: Source>(source: &S, rom: Option<&Rom>, cell: u8) -> u8 {
    let code = match S::PLAIN {
        true => source.frame().plain_code(cell.into()),
        false => rom.unwrap_or(source.rom()).encode(source.frame().cell(cell.into())),
    };
    code.unwrap_or(b'?')
}
