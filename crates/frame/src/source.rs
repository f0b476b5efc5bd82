//! What a display needs of whatever it shows.

use crate::dots::Dots;
use crate::memory::{Feature, Memory};
use crate::{Cell, Font, Frame, Glyph, Rom, Size, Typesetter, Want};

/// An array whose length a [`Source`] chooses.
pub trait Array<Item>: AsRef<[Item]> + AsMut<[Item]> + Copy {
    /// The number of items.
    const LEN: usize;
    /// All items zero or blank.
    const ZEROED: Self;
}

impl<const N: usize> Array<u8> for [u8; N] {
    const LEN: usize = N;
    const ZEROED: Self = [0; N];
}

impl<const N: usize> Array<u32> for [u32; N] {
    const LEN: usize = N;
    const ZEROED: Self = [0; N];
}

impl<const N: usize> Array<u16> for [u16; N] {
    const LEN: usize = N;
    const ZEROED: Self = [0; N];
}

/// Something that a display can show: a panel's `Ui`, or the test picture. Only dotpanel
/// implements it; name it to write code that suits any of them.
// Its types and constants size the display's memory, and leave out the code that it cannot need.
pub trait Source {
    /// A [`memory!`](crate::memory!) for the largest frame.
    #[doc(hidden)]
    type Memory: Memory;
    /// Whether every cell always has a [`common_code`](crate::Cell::common_code), so that no ROM
    /// table is needed.
    #[doc(hidden)]
    const PLAIN: bool;
    /// The frame's size, if it is known at compile time.
    #[doc(hidden)]
    const SIZE: Option<Size> = None;

    /// The picture.
    #[doc(hidden)]
    fn frame(&self) -> &Frame;

    /// The icons and letters that the picture can use.
    #[doc(hidden)]
    fn font(&self) -> &Font<'_>;

    /// The ROM to assume of a module that does not know its own.
    #[doc(hidden)]
    fn rom(&self) -> &'static Rom;

    /// The frame's size.
    #[doc(hidden)]
    #[inline(always)]
    fn size(&self) -> Size {
        Self::SIZE.unwrap_or(self.frame().size())
    }

    /// What the cell at `index` asks of a module. If that is a glyph, it is put in `dots`; else
    /// they may be overwritten with anything. `rom` is the module's own, if it knows it.
    ///
    /// A display learns of the cells only through this and [`Source::fallback`]. It asks for each
    /// once or twice in an update, and more often when a glyph has to be loaded.
    #[doc(hidden)]
    #[inline(always)]
    fn want(&self, index: u8, rom: Option<&'static Rom>, dots: &mut Dots) -> Want {
        let frame = self.frame();
        if Self::PLAIN {
            return Want::rom(frame.plain_code(index.into()).unwrap_or(b' '));
        }
        if !<Self::Memory as Memory>::Glyphs::NEEDED {
            let code =
                Typesetter::on(self, rom).encode(frame.cell_of(self.size().cells(), index.into()));
            return Want::rom(code.unwrap_or(b'?'));
        }
        if <Self::Memory as Memory>::Large::NEEDED
            && !self.font().overrides_ascii()
            && let Some(code) = frame.common_code(self.size().cells(), index.into())
        {
            return Want::rom(code);
        }
        look_up(self, index, rom, dots).0
    }

    /// The ROM code for a cell that wants a glyph and gets no slot. `scratch` is for its own use.
    #[doc(hidden)]
    #[inline(always)]
    fn fallback(&self, index: u8, rom: Option<&'static Rom>, scratch: &mut Dots) -> u8 {
        let (_, fallback) = look_up(self, index, rom, scratch);
        Typesetter::on(self, rom).in_rom(fallback, scratch).1
    }

    /// Whether the panel's own glyphs all fit so many `slots` at once. The firmware's text may
    /// want more.
    #[doc(hidden)]
    #[inline(always)]
    fn own_glyphs_fit(&self, rom: Option<&'static Rom>, slots: u8) -> bool {
        let block = rom.unwrap_or(self.rom()).block().is_none();
        self.font().own_glyphs.saturating_add(block.into()) <= slots
    }

    /// The glyphs of the icons, the letters and the full block, in that order, for a module that
    /// takes glyphs only at start-up.
    #[doc(hidden)]
    fn glyphs(&self, rom: Option<&'static Rom>) -> impl Iterator<Item = Glyph> {
        let typesetter = Typesetter::on(self, rom);
        self.font().cells().chain([Cell::BLOCK]).filter_map(move |cell| typesetter.glyph(cell))
    }
}

/// [`Typesetter::look_up`], once for each source, whose font and ROM are then constants.
#[inline(never)]
fn look_up<S: Source + ?Sized>(
    source: &S,
    index: u8,
    rom: Option<&'static Rom>,
    dots: &mut Dots,
) -> (Want, Cell) {
    let cells = source.size().cells();
    Typesetter::on(source, rom).look_up(cells, source.frame().cell_of(cells, index.into()), dots)
}
