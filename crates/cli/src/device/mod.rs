//! A real display.
//!
//! The driver runs on the same rig as in every other command, and all that it does on the rig's
//! bus, its waits included, is done again on the real one.

mod locate;
mod port;

use std::time::Duration;

use dotpanel_compiler::Panel;
use dotpanel_emulator::Wire;
use dotpanel_simulator::{Picture, Rig, View, Watcher, Wiring};
pub use locate::locate;
pub use port::{Address, Port};

/// The time between tries to bring a display back.
const RETRY_MS: u32 = 1000;

/// Opens the port. It is called again after an error, as a device that was unplugged is a new one.
pub type Opener<'p> = Box<dyn FnMut() -> Result<Box<dyn Port>, String> + 'p>;

pub struct Device<'p> {
    panel: &'p Panel,
    wiring: Wiring,
    open: Opener<'p>,
    /// The I2C address in place of the usual one.
    address: Option<u8>,
    link: Option<(Rig<'p>, Box<dyn Port>)>,
    /// Why the display is out of reach, and since when on the panel's clock.
    trouble: Option<(String, u32)>,
}

impl<'p> Device<'p> {
    /// Nothing is opened until the first update.
    pub fn new(panel: &'p Panel, wiring: Wiring, address: Option<u8>, open: Opener<'p>) -> Self {
        Device { panel, wiring, open, address, link: None, trouble: None }
    }

    pub fn trouble(&self) -> Option<&str> {
        self.trouble.as_ref().map(|(message, _)| message.as_str())
    }

    fn send(&mut self, view: &View<'_>, now: u32) -> Result<(), String> {
        // A new rig resets the module and writes everything.
        let (mut rig, mut port) = match self.link.take() {
            Some(link) => link,
            None => (Rig::new(&self.wiring, self.panel)?, (self.open)()?),
        };
        rig.bench.record_wire();
        rig.update(view, now);
        let usual = rig.bench.i2c_address();
        for event in rig.bench.take_wire() {
            match event.wire {
                Wire::Delay(ns) => port.pause(Duration::from_nanos(ns)),
                Wire::Uart(bytes) => port.write(0, &bytes)?,
                Wire::I2c { address, bytes } if Some(address) == usual => {
                    port.write(self.address.unwrap_or(address), &bytes)?;
                }
                // A backlight chip must not keep the text away.
                Wire::I2c { address, bytes } => _ = port.write(address, &bytes),
                _ => return Err("the driver needs more than writes to this bus".to_owned()),
            }
        }
        self.link = Some((rig, port));
        Ok(())
    }
}

impl Watcher for Device<'_> {
    fn update(&mut self, view: &View<'_>, now: u32) {
        if self.trouble.is_none() || self.due_in(now) == Some(0) {
            self.trouble = self.send(view, now).err().map(|message| (message, now));
        }
    }

    fn due_in(&self, now: u32) -> Option<u32> {
        match &self.trouble {
            Some((_, since)) => Some(RETRY_MS.saturating_sub(now.wrapping_sub(*since))),
            None => self.link.as_ref()?.0.due_in(now),
        }
    }

    fn shown(&self) -> Option<Picture> {
        self.link.as_ref()?.0.shown()
    }
}

#[cfg(test)]
mod tests;
