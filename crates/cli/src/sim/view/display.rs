//! The display.

use clap::ValueEnum;
use dotpanel_simulator::Picture;
use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::{Color, Style};
use ratatui::widgets::{Block, Widget};

use super::dots::Packing;
use crate::output::printable;
use crate::sim::App;
use dotpanel_simulator::image::{Variant, phase};

/// The rows that the panes need, for a finer display to be worth its room.
const PANE_ROWS: u16 = 7;

/// How the display is drawn.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Detail {
    /// Each dot is half a character
    Dots,
    /// Each dot is one of a braille pattern
    Braille,
    /// Each cell is a character
    Text,
}

impl Detail {
    /// The next to try. `None` is the finest that fits.
    pub fn after(detail: Option<Detail>) -> Option<Detail> {
        match detail {
            None => Some(Detail::Text),
            Some(Detail::Text) => Some(Detail::Braille),
            Some(Detail::Braille) => Some(Detail::Dots),
            Some(Detail::Dots) => None,
        }
    }

    fn packing(self) -> Option<Packing> {
        match self {
            Detail::Dots => Some(Packing::Blocks),
            Detail::Braille => Some(Packing::Braille),
            Detail::Text => None,
        }
    }

    /// The characters from one cell to the next, and those of them that are a gap.
    fn pitch(self) -> (Size, Size) {
        match self {
            Detail::Dots => (Size::new(6, 5), Size::new(1, 1)),
            Detail::Braille => (Size::new(3, 3), Size::new(0, 1)),
            Detail::Text => (Size::new(1, 1), Size::ZERO),
        }
    }

    /// The glass around the cells, or for text its frame.
    fn margin(self) -> Size {
        if self == Detail::Text { Size::new(1, 1) } else { Size::new(2, 1) }
    }

    fn size(self, picture: &Picture) -> Size {
        let ((pitch, gap), margin) = (self.pitch(), self.margin());
        Size::new(
            u16::from(picture.size.columns) * pitch.width - gap.width + 2 * margin.width,
            u16::from(picture.size.rows) * pitch.height - gap.height + 2 * margin.height,
        )
    }
}

/// Draws at the top of `area`, and returns the rest.
pub fn draw(app: &App, area: Rect, buffer: &mut Buffer) -> Rect {
    let machine = app.session.machine();
    let picture = machine.picture();
    let fits = |detail: &Detail, spare: u16| {
        let size = detail.size(&picture);
        size.width <= area.width && size.height + spare <= area.height
    };
    let finest = [Detail::Dots, Detail::Braille].into_iter().find(|it| fits(it, PANE_ROWS));
    let detail = app.detail.filter(|it| fits(it, 0)).or(finest).unwrap_or(Detail::Text);

    let (picture, _) = phase(&picture, machine.now().into());
    let glass = app.glass.unwrap_or_else(|| Variant::suiting([&picture].into_iter()));
    let tints = glass.tints(&picture.appearance);
    let colour = |tint| colour(tint, app.true_colour);
    let cell_style = Style::new().fg(colour(tints.lit)).bg(colour(tints.unlit));

    let Size { width, height } = detail.size(&picture);
    let whole = Rect::new(area.x + area.width.saturating_sub(width) / 2, area.y, width, height);
    let whole = whole.intersection(area);
    let ((pitch, _), margin) = (detail.pitch(), detail.margin());
    let columns = u16::from(picture.size.columns);
    let corners = (0..).map(|index: u16| {
        let (x, y) = (index % columns * pitch.width, index / columns * pitch.height);
        Position::new(whole.x + margin.width + x, whole.y + margin.height + y)
    });
    if let Some(packing) = detail.packing() {
        buffer.set_style(whole, Style::new().bg(colour(tints.ground)));
        for (corner, glyph) in corners.zip(picture.dots()) {
            packing.draw(glyph, corner, cell_style, buffer);
        }
    } else {
        Block::bordered().render(whole, buffer);
        for (corner, (symbol, style)) in corners.zip(characters(&picture, cell_style)) {
            if whole.contains(corner) {
                buffer[corner].set_symbol(&symbol).set_style(style);
            }
        }
    }
    Rect { y: whole.bottom(), height: area.height - whole.height, ..area }
}

/// Each cell as one narrow character, with the cursor.
fn characters(picture: &Picture, plain: Style) -> impl Iterator<Item = (String, Style)> {
    let (stand_ins, cursor) = (picture.stand_ins(), picture.appearance.cursor);
    picture.spots.iter().enumerate().map(move |(index, spot)| {
        if !picture.appearance.on {
            return (" ".to_owned(), plain);
        }
        let stand_in = stand_ins.iter().find(|(wide, _)| *wide == spot.character);
        let character = stand_in.map_or(spot.character, |&(_, narrow)| narrow);
        let marked = index == usize::from(cursor.cell);
        let style = if marked && cursor.underline { plain.underlined() } else { plain };
        let style = if marked && cursor.blink { style.reversed() } else { style };
        (printable(&character.to_string()), style)
    })
}

/// `tint`, or the nearest in the 256 colours' cube.
fn colour(tint: Rgb888, true_colour: bool) -> Color {
    if true_colour {
        return Color::Rgb(tint.r(), tint.g(), tint.b());
    }
    const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    let level = |part: u8| (0..6).min_by_key(|&at| LEVELS[usize::from(at)].abs_diff(part));
    let [red, green, blue]: [u8; 3] =
        [tint.r(), tint.g(), tint.b()].map(|it| level(it).unwrap_or(0));
    Color::Indexed(16 + 36 * red + 6 * green + blue)
}
