//! The firmware's own widgets.

use crate::Surface;

/// Draws a panel's `Custom` widget. For `Custom(name: "battery")` the macro makes the type
/// `widgets::Battery`, and the firmware implements this trait for it.
///
/// ```
/// dotpanel::ui!(mod torch, Ui(
///     size: (8, 1),
///     vars: { "charge": Number(min: 0, max: 5) },
///     screens: {
///         "home": Screen(body: Custom(name: "battery", width: 1, values: ["charge"], shapes: 1)),
///     },
/// ));
///
/// impl dotpanel::Widget for torch::widgets::Battery {
///     fn draw(surface: &mut dotpanel::Surface<'_>) {
///         let row = |level| if surface.value(0) >= level { 0b11111 } else { 0b10001 };
///         let dots = [0b01110, 0b11111, row(5), row(4), row(3), row(2), row(1), 0b11111];
///         surface.shape(0, 0, dots);
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "the panel's custom widget `{Self}` has no drawing code",
    label = "this panel has a `Custom` widget",
    note = "write `impl dotpanel::Widget for {Self}`, with `fn draw(surface: &mut dotpanel::Surface<'_>)`"
)]
pub trait Widget {
    /// Draws all of the widget on a blank `surface`. It is called whenever the panel redraws while
    /// the widget shows, so it should be quick, and depend only on what `surface` gives it.
    fn draw(surface: &mut Surface<'_>);
}
