//! Booleans and choices.

use dotpanel_frame::Flash;

use super::{Format, Sink, Text};

/// A label for each value from 0 up.
pub struct Words<'a> {
    /// The labels.
    pub labels: Flash<'a, Text<'a>>,
}

impl Format for Words<'_> {
    fn format(&self, value: i32, out: &mut dyn Sink) {
        if let Some(label) = self.labels.get(value as usize) {
            label.write(out);
        }
    }
}
