//! Named pictures.

use std::fmt;

use dotpanel_compiler::escape_controls;

use crate::Picture;

/// The pictures that a script keeps: one for each `snap`, or the last if it has none. Printed, they
/// are what `dotpanel render` shows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snaps {
    /// The names and the pictures, in order. The picture of a script without a `snap` has no name.
    pub pictures: Vec<(String, Picture)>,
}

impl fmt::Display for Snaps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (name, picture)) in self.pictures.iter().enumerate() {
            if index > 0 {
                writeln!(f)?;
            }
            if !name.is_empty() {
                writeln!(f, "snap {}", escape_controls(name))?;
            }
            picture.fmt(f)?;
        }
        Ok(())
    }
}
