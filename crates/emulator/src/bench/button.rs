use crate::Bench;

/// A button of the Adafruit RGB shield, in the order of pins A0 to A4.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Button {
    /// A0.
    Select,
    /// A1.
    Right,
    /// A2.
    Down,
    /// A3.
    Up,
    /// A4.
    Left,
}

impl Bench {
    /// Holds a button down or lets it go. Only an MCP23017 or MCP23008 notices.
    ///
    /// A button that is up reads at random unless its pin's pull-up is on.
    pub fn set_button(&self, button: Button, pressed: bool) {
        self.rig().chips.iter_mut().for_each(|chip| chip.ground(button as u8, pressed));
    }
}
