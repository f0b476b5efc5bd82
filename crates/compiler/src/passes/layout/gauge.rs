//! Bars and meters, and how their cells are divided into steps.

use dotpanel_frame::{Area, Cell, Glyph, MAX_SLOTS};
use dotpanel_runtime::widget::{Columns, Geometry, Ink, Outlined, Reach, Rows, Steps};

use super::Arranger;
use crate::model::{Bar, BarStyle, Block, Extent, Meter};
use crate::passes::wording::Wording;
use crate::report::{Report, Span, count};

/// A narrow bar is the middle three dots.
const NARROW: u8 = 0b01110;
/// An exact peak mark can double the shapes of a band, and the block may need a slot too.
const MAX_EXACT_BANDS: usize = (MAX_SLOTS - 1) / 2;

/// A bar of some length.
pub(crate) struct Track<'w> {
    pub look: Look<'w>,
    pub geometry: Geometry,
    pub upright: bool,
}

/// The runtime's styles, with their fields.
pub(crate) enum Look<'w> {
    Columns { gap: u8 },
    Outlined,
    Rows { dots: u8, coarse: bool },
    Steps(&'w [Cell]),
}

impl<'w> Track<'w> {
    pub fn lying(style: BarStyle, cells: u8, wording: &'w Wording) -> Track<'w> {
        let (look, pitch, inset) = match style {
            BarStyle::Steps(steps) => {
                (Look::Steps(&wording.literals[steps]), wording.literals[steps].len() - 1, 0)
            }
            BarStyle::Outlined => (Look::Outlined, Glyph::WIDTH, Outlined::INSET),
            BarStyle::Striped => (Look::Columns { gap: 1 }, Glyph::WIDTH.div_ceil(2), 0),
            _ => (Look::Columns { gap: 0 }, Glyph::WIDTH, 0),
        };
        Track { look, geometry: Geometry { pitch: pitch as u8, inset, cells }, upright: false }
    }

    pub fn upright(style: BarStyle, cells: u8, wording: &'w Wording) -> Track<'w> {
        let look = Look::Rows {
            dots: if style == BarStyle::Narrow { NARROW } else { Glyph::FULL_ROW },
            coarse: false,
        };
        match style {
            BarStyle::Steps(_) => Track { upright: true, ..Track::lying(style, cells, wording) },
            _ => Track {
                look,
                geometry: Geometry { pitch: Glyph::HEIGHT as u8, inset: 0, cells },
                upright: true,
            },
        }
    }

    /// That of each band of `meter`, and their areas within its `area`.
    pub fn bands(
        meter: &Meter,
        area: Area,
        wording: &'w Wording,
    ) -> (Track<'w>, impl Iterator<Item = Area> + use<>) {
        let (mut track, width) =
            (Track::upright(meter.fill.style, area.height, wording), meter.thickness);
        if let Look::Rows { coarse, .. } = &mut track.look {
            *coarse = meter.fill.peak.is_some() && meter.bands.len() > MAX_EXACT_BANDS;
        }
        let columns =
            (area.column..=u8::MAX).step_by((width + meter.gap).into()).take(meter.bands.len());
        (track, columns.map(move |column| Area { column, width, ..area }))
    }

    /// What its `nth` cell shows.
    pub fn ink(&self, nth: u8, reach: Reach) -> Ink {
        let cell = self.geometry.cell(nth, reach);
        match self.look {
            Look::Columns { gap } => Columns::ink(gap, cell),
            Look::Outlined => Outlined::ink(cell),
            Look::Rows { dots, coarse } => Rows::ink(dots, coarse, cell),
            Look::Steps(cells) => Ink::Cell(cells[Steps::index(cell)]),
        }
    }
}

impl Arranger<'_> {
    pub(super) fn bar(&mut self, bar: &Bar, area: Area) -> Area {
        let area = self.line(bar.width, area);
        if let BarStyle::Steps(text) = bar.fill.style
            && let steps @ 256.. = (self.wording.literals[text].len() - 1) * usize::from(area.width)
        {
            let help = "use at most 255: make it shorter, or give it fewer characters";
            self.refuse(
                self.model.literals[text].text.span,
                format!("this bar has {steps} steps"),
                help,
            );
        }
        area
    }

    pub(super) fn meter(&mut self, span: Span, meter: &Meter, area: Area) -> Area {
        let area = self.block(Block { width: Extent::default(), height: meter.height }, area);
        if meter.width() > area.width.into() {
            let message = format!(
                "this meter needs {}, but has room for {}",
                count(meter.width(), "cell"),
                area.width
            );
            self.refuse(span, message, "give it fewer `values`, or lower its `thickness` or `gap`");
        }
        area
    }
}
