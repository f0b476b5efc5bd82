//! The panel's custom widgets. Each draws what the `dotpanel` command shows in its place, so the two
//! share a snapshot. Once one draws something else, give `tests/panel.rs` pictures of its own.

use dotpanel::{Surface, Widget};

use crate::panel::widgets;
@WIDGETS@
fn placeholder(surface: &mut Surface<'_>, name: &str) {
    let (size, mut name) = (surface.size(), name.chars());
    for row in 0..size.rows {
        for column in 0..size.columns {
            surface.put(column, row, name.next().unwrap_or('.'));
        }
    }
}
