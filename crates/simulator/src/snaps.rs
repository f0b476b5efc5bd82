//! Named pictures.

use std::fmt;

use dotpanel_compiler::escape_controls;

use crate::Picture;

/// A picture with its name. That of a script without a `snap` has none.
pub type Snap = (String, Picture);

/// `snaps` as `dotpanel render` prints them.
pub fn listing(snaps: &[Snap]) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        for (index, (name, picture)) in snaps.iter().enumerate() {
            if index > 0 {
                writeln!(f)?;
            }
            if !name.is_empty() {
                writeln!(f, "snap {}", escape_controls(name))?;
            }
            fmt::Display::fmt(picture, f)?;
        }
        Ok(())
    })
}
