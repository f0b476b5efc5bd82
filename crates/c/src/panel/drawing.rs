//! Canvases and custom widgets.

use core::cell::Cell;

use dotpanel::{Canvas, Size, Surface};
use dotpanel_runtime::memory::{Memory, Redraw};

use super::{Exported, Instance};
use crate::Text;

/// Draws a custom widget.
pub type DrawHook = extern "C" fn(surface: &mut Surface<'_>);

/// The hook of one custom widget, which is blank until it has one.
pub struct Drawer(Cell<Option<DrawHook>>);

// SAFETY: as for `Instance`.
unsafe impl Sync for Drawer {}

impl Drawer {
    /// With no hook.
    #[allow(clippy::new_without_default, reason = "it is only ever a static")]
    pub const fn new() -> Drawer {
        Drawer(Cell::new(None))
    }

    /// Draws the widget.
    #[inline(always)]
    pub fn draw(&self, surface: &mut Surface<'_>) {
        if let Some(hook) = self.0.get() {
            hook(surface);
        }
    }
}

impl Text {
    /// Shows it on `surface` from a cell on, as far as it fits in the row.
    #[inline(always)]
    pub fn print(self, surface: &mut Surface<'_>, column: u8, row: u8) {
        for (column, character) in (column..surface.size().columns).zip(self) {
            surface.put(column, row, character);
        }
    }
}

impl<P: Exported> Instance<P> {
    /// Has `hook` draw the widget of `drawer`, from the next tick on.
    #[inline(always)]
    pub fn draw_with(&self, drawer: &Drawer, hook: Option<DrawHook>) {
        drawer.0.set(hook);
        self.change(|ui| Redraw::ALL.request(ui.engine_mut().memory_mut()));
    }

    /// What `draw` makes of the canvas at `address`.
    #[inline(always)]
    pub fn canvas<T>(
        &self,
        (address, size, redraw): (usize, Size, u8),
        draw: impl FnOnce(&mut Canvas<'_>) -> T,
    ) -> Option<T> {
        self.change(|ui| {
            draw(&mut Canvas::new(address, size, ui.engine_mut().memory_mut(), Redraw(redraw)))
        })
    }
}
