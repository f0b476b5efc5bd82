//! Declarative user interfaces and menus for character LCDs.
//!
//! Describe the front panel in RON, with [`include_ui!`] or [`ui!`]. It becomes constant data and a
//! typed module, whose [`Ui`] takes keys and values and gives pictures and events.
//!
//! ```
//! use dotpanel::{Input, Key};
//!
//! dotpanel::ui!(mod kettle, Ui(
//!     size: (16, 2),
//!     vars: { "temp": Number(min: 0, max: 100) },
//!     screens: {
//!         "home": Screen(
//!             body: Column([Label(text: "{temp:>3}°C"), Bar(value: "temp")]),
//!             keys: { Select: [Emit("boil")] },
//!         ),
//!     },
//! ));
//!
//! let mut ui = kettle::Ui::new();
//! ui.vars_mut().set_temp(64);
//! ui.input(Input::Click(Key::Select), 0);
//! ui.tick(0);
//! assert_eq!(ui.next_event(), Some(kettle::Event::Boil));
//! ```
//!
//! The features `eeprom` and `nor-flash` add the module `settings`, `embedded-graphics` adds pixel
//! displays and a `DrawTarget` for a [`Canvas`], `embedded-io-06` adds an adapter for older UARTs,
//! and `defmt` adds `Format` for errors and inputs.
#![no_std]

mod notice;
mod panel;
mod persistent;
#[cfg(any(feature = "eeprom", feature = "nor-flash"))]
pub mod settings;
mod ui;
mod widget;

pub use dotpanel_drivers as drivers;
pub use dotpanel_drivers::{Budget, Error, Hd44780, Lcd, Progress, Repair};
pub use dotpanel_frame::{Appearance, Colour, Cursor, Size};
// The command has compiled the panel of an export, which need not build the compiler again.
#[cfg(not(dotpanel_export))]
pub use dotpanel_macros::{include_ui, ui};
pub use dotpanel_runtime::input;
pub use dotpanel_runtime::memory::{Date, Fixed, TextValue, TextWriter, Time};
pub use dotpanel_runtime::widget::{Canvas, Surface};
pub use dotpanel_runtime::{Input, Key};
pub use notice::Notice;
pub use panel::Panel;
pub use persistent::Persistent;
pub use ufmt;
pub use ui::Ui;
pub use widget::Widget;

/// What generated code needs. It is no part of the API.
#[doc(hidden)]
pub mod __private {
    pub use dotpanel_frame as frame;
    pub use dotpanel_runtime as rt;
}
