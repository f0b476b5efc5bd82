//! SVG. Unseen text lies over the dots, so that it can be searched, copied and read aloud.

use std::io::{self, Write};

use crate::Snap;
use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::dots::{BEZEL, CELL};
use super::sheet::{PAPER, Pane, Sheet};
use super::{Look, hex};
use crate::Markup;

/// Writes `snaps` as one SVG.
pub fn svg(snaps: &[Snap], look: Look, out: &mut impl Write) -> io::Result<()> {
    let sheet = Sheet::new(snaps, look);
    let Size { width, height } = sheet.size;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="monospace">"#
    )?;
    writeln!(out, r#"<rect width="{width}" height="{height}" fill="{}"/>"#, hex(PAPER))?;
    sheet.panes.iter().try_for_each(|pane| write_pane(&sheet, pane, out))?;
    writeln!(out, "</svg>")
}

fn write_pane(sheet: &Sheet<'_>, pane: &Pane<'_>, out: &mut impl Write) -> io::Result<()> {
    let look = sheet.look;
    writeln!(out, "<g>")?;
    if !pane.name.is_empty() {
        writeln!(out, "<title>{}</title>", Markup(pane.name))?;
    }
    if let Some(Rectangle { top_left, size }) = pane.caption {
        let height = 8 * sheet.caption_scale;
        // A viewport of its own keeps a long name off its neighbour.
        writeln!(
            out,
            r#"<svg x="{}" y="{}" width="{}" height="{}"><text y="{height}" font-size="{height}" fill="{}">{}</text></svg>"#,
            top_left.x,
            top_left.y,
            size.width,
            size.height,
            hex(BEZEL),
            Markup(pane.name)
        )?;
    }
    // A path for each colour, in the order of first use.
    let mut paths: Vec<(Rgb888, String)> = Vec::new();
    look.draw(pane.picture, pane.corner, |area, colour| {
        let (Point { x, y }, Size { width, height }) = (area.top_left, area.size);
        let outline = format!("M{x} {y}h{width}v{height}h-{width}z");
        match paths.iter_mut().find(|(other, _)| *other == colour) {
            Some((_, path)) => path.push_str(&outline),
            None => paths.push((colour, outline)),
        }
    });
    for (colour, path) in paths {
        writeln!(out, r#"<path fill="{}" d="{path}"/>"#, hex(colour))?;
    }
    let length = u32::from(pane.picture.size.columns) * CELL.width * look.scale;
    let height = (CELL.height - 1) * look.scale;
    for (row, text) in (0..).zip(pane.picture.rows()) {
        let Point { x, y } = pane.corner + look.cell_at(0, row) + Size::new(0, height - look.scale);
        writeln!(
            out,
            r#"<text x="{x}" y="{y}" font-size="{height}" textLength="{length}" fill-opacity="0" xml:space="preserve">{}</text>"#,
            Markup(&text)
        )?;
    }
    writeln!(out, "</g>")
}
