//! The style rules that draw the dots. A row is one run of unseen text, with a background for each
//! cell, so the page stays small and the browser can search it.

use std::collections::HashMap;
use std::fmt::{self, Write};
use std::hash::Hash;

use dotpanel_frame::{Glyph, Size};
use dotpanel_simulator::Picture;
use embedded_graphics_core::pixelcolor::Rgb888;

use dotpanel_simulator::image::{CELL, Tints, Variant, dots_of, hex};

pub struct Looks {
    glass: Variant,
    size: Size,
    tints: Numbering<Tints>,
    glyphs: Numbering<(Glyph, Rgb888)>,
    /// The number of each cell's glyph, unless it is blank.
    rows: Numbering<Vec<Option<usize>>>,
}

/// Numbers things in the order in which they turn up.
struct Numbering<T>(HashMap<T, usize>);

impl<T: Hash + Eq> Numbering<T> {
    fn new() -> Self {
        Numbering(HashMap::new())
    }

    fn of(&mut self, thing: T) -> usize {
        let next = self.0.len();
        *self.0.entry(thing).or_insert(next)
    }

    fn in_order(&self) -> Vec<(&T, &usize)> {
        let mut all: Vec<_> = self.0.iter().collect();
        all.sort_by_key(|&(_, number)| number);
        all
    }
}

impl Looks {
    pub fn new(glass: Variant, size: Size) -> Looks {
        Looks {
            glass,
            size,
            tints: Numbering::new(),
            glyphs: Numbering::new(),
            rows: Numbering::new(),
        }
    }

    /// The class for the colours of `picture`, and one for each row.
    pub fn classes(&mut self, picture: &Picture) -> (String, Vec<String>) {
        let tints = self.glass.tints(&picture.appearance);
        let number = |glyph| (glyph != Glyph::BLANK).then(|| self.glyphs.of((glyph, tints.lit)));
        let cells: Vec<Option<usize>> = picture.dots().map(number).collect();
        let rows = cells
            .chunks(picture.size.columns.into())
            .map(|row| format!("r{}", self.rows.of(row.to_vec())));
        let rows = rows.collect();
        (format!("t{}", self.tints.of(tints)), rows)
    }
}

/// An image of one cell, with the lit dots of `glyph` in `colour`.
fn image(glyph: Glyph, colour: Rgb888) -> String {
    let mut path = String::new();
    for (place, _) in dots_of(glyph).filter(|&(_, lit)| lit) {
        let _ = write!(path, "M{} {}h.85v.85h-.85z", place.width, place.height);
    }
    format!(
        "url(\"data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {} {}'%3E%3Cpath fill='{}' d='{path}'/%3E%3C/svg%3E\")",
        CELL.width,
        CELL.height,
        hex(colour).replace('#', "%23")
    )
}

impl fmt::Display for Looks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Size { columns, rows, .. } = self.size;
        writeln!(f, ":root{{--columns:{columns};--rows:{rows};")?;
        for (&(glyph, colour), number) in self.glyphs.in_order() {
            writeln!(f, "--g{number}:{};", image(glyph, colour))?;
        }
        let places: Vec<String> =
            (0..columns).map(|column| format!("calc({column}*var(--cell)) 0")).collect();
        writeln!(f, "}}\n.lcd p{{background-position:{}}}", places.join(","))?;
        for (tints, number) in self.tints.in_order() {
            let (ground, lit, unlit) =
                (hex(tints.ground), hex(tints.lit), image(Glyph::BLOCK, tints.unlit));
            writeln!(f, ".t{number}{{--ground:{ground};--lit:{lit};--unlit:{unlit}}}")?;
        }
        for (cells, number) in self.rows.in_order() {
            let layer = |cell: &Option<usize>| {
                cell.map_or("none".to_owned(), |glyph| format!("var(--g{glyph})"))
            };
            let layers: Vec<String> = cells.iter().map(layer).collect();
            writeln!(f, ".r{number}{{background-image:{}}}", layers.join(","))?;
        }
        Ok(())
    }
}
