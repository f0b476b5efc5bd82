//! The controller's own pins on GPIO, with R/W grounded.

use embedded_hal::digital::OutputPin;

use super::{DataPins, NoPin, OptionalPin, PHASES_NS, PULSE_NS};
use crate::bus::delay::{hold, hold_async};
use crate::bus::{Port, Strobe};
use crate::driver::{Appearance, AsyncLink, Capabilities, Encoded, Link, Prices, Transfer};

// A transfer is pairs of flags and data. With neither enable, a pair only sets E low and the light.
const ENABLES: u8 = Strobe::FIRST | Strobe::SECOND;

/// GPIO pins to RS, E and `COUNT` data pins; see [`Hd44780::parallel4`](crate::Hd44780::parallel4).
#[derive(Debug)]
pub struct Parallel<Rs, Enable, Data, const COUNT: usize, Second = NoPin, Light = NoPin> {
    rs: Rs,
    enable: Enable,
    data: Data,
    second: Second,
    light: Light,
    lit: bool,
}

impl<Rs, Enable, Data, const COUNT: usize> Parallel<Rs, Enable, Data, COUNT> {
    pub(crate) fn new(rs: Rs, enable: Enable, data: Data) -> Self {
        Parallel { rs, enable, data, second: NoPin, light: NoPin, lit: true }
    }
}

impl<Rs, Enable, Data, const COUNT: usize, Second, Light>
    Parallel<Rs, Enable, Data, COUNT, Second, Light>
{
    pub(crate) fn with_second_enable<Pin>(
        self,
        second: Pin,
    ) -> Parallel<Rs, Enable, Data, COUNT, Pin, Light> {
        let Parallel { rs, enable, data, light, lit, .. } = self;
        Parallel { rs, enable, data, second, light, lit }
    }

    pub(crate) fn with_backlight<Pin>(
        self,
        light: Pin,
    ) -> Parallel<Rs, Enable, Data, COUNT, Second, Pin> {
        let Parallel { rs, enable, data, second, lit, .. } = self;
        Parallel { rs, enable, data, second, light, lit }
    }
}

impl<Rs, Enable, Data, const COUNT: usize, Second, Light>
    Parallel<Rs, Enable, Data, COUNT, Second, Light>
where
    Rs: OutputPin,
    Enable: OutputPin<Error = Rs::Error>,
    Data: DataPins<Rs::Error, COUNT>,
    Second: OptionalPin<Rs::Error>,
    Light: OptionalPin<Rs::Error>,
{
    /// Gives back RS, E, the data pins, the second E and the backlight's pin.
    pub fn release(self) -> (Rs, Enable, Data, Second, Light) {
        (self.rs, self.enable, self.data, self.second, self.light)
    }

    fn drive(&mut self, [flags, byte]: [u8; 2], phase: usize) -> Result<(), Rs::Error> {
        let (flags, high) = match (flags & ENABLES, phase) {
            (0, 0) => (ENABLES, false),
            (0, 1) => return self.light.set(byte != 0),
            (0, _) => return Ok(()),
            (_, 0) => {
                self.rs.set_state((flags & Strobe::DATA != 0).into())?;
                return self.data.put(byte);
            }
            _ => (flags, phase == 1),
        };
        if flags & Strobe::FIRST != 0 {
            self.enable.set_state(high.into())?;
        }
        if flags & Strobe::SECOND != 0 {
            self.second.set(high)?;
        }
        Ok(())
    }
}

impl<Rs, Enable, Data, const COUNT: usize, Second, Light> Port
    for Parallel<Rs, Enable, Data, COUNT, Second, Light>
where
    Rs: OutputPin,
    Second: OptionalPin<Rs::Error>,
    Light: OptionalPin<Rs::Error>,
{
    const EIGHT_BIT: bool = COUNT == 8;

    fn set_up(&mut self, _: u8, out: &mut Transfer) {
        out.extend(&[0, u8::from(self.lit)]);
    }

    fn write(&mut self, strobe: Strobe, busy_ns: u32, out: &mut Transfer) {
        out.extend(&[strobe.flags, strobe.byte]);
        if !Self::EIGHT_BIT && !strobe.has(Strobe::LONE) {
            out.extend(&[strobe.flags, strobe.byte << 4]);
        }
        out.wait(busy_ns);
    }

    fn light(&mut self, appearance: &Appearance, _: u8, out: &mut Transfer) -> Encoded {
        if Light::WIRED && self.lit != (appearance.backlight != 0) {
            self.lit = !self.lit;
            self.set_up(0, out);
        }
        Encoded::Done
    }

    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        capabilities.backlight = Light::WIRED;
        capabilities
    }

    fn has_second_enable(&self) -> bool {
        Second::WIRED
    }

    fn prices(&self, instruction_ns: u32, clear_ns: u32) -> Prices {
        let pulses = if Self::EIGHT_BIT { PULSE_NS } else { 2 * PULSE_NS };
        let instruction = instruction_ns.wrapping_add(pulses);
        Prices::flat(instruction, instruction, clear_ns.wrapping_add(pulses))
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        transfer.bytes().len() as u32 * (PULSE_NS / 2)
    }
}

impl<Rs, Enable, Data, const COUNT: usize, Second, Light> Link
    for Parallel<Rs, Enable, Data, COUNT, Second, Light>
where
    Rs: OutputPin,
    Enable: OutputPin<Error = Rs::Error>,
    Data: DataPins<Rs::Error, COUNT>,
    Second: OptionalPin<Rs::Error>,
    Light: OptionalPin<Rs::Error>,
{
    type Error = Rs::Error;

    fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Rs::Error> {
        for &pair in transfer.bytes().as_chunks().0 {
            for (phase, &ns) in PHASES_NS.iter().enumerate() {
                self.drive(pair, phase)?;
                hold(delay, ns);
            }
        }
        Ok(())
    }
}

impl<Rs, Enable, Data, const COUNT: usize, Second, Light> AsyncLink
    for Parallel<Rs, Enable, Data, COUNT, Second, Light>
where
    Rs: OutputPin,
    Enable: OutputPin<Error = Rs::Error>,
    Data: DataPins<Rs::Error, COUNT>,
    Second: OptionalPin<Rs::Error>,
    Light: OptionalPin<Rs::Error>,
{
    type Error = Rs::Error;

    async fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Rs::Error> {
        for &pair in transfer.bytes().as_chunks().0 {
            for (phase, &ns) in PHASES_NS.iter().enumerate() {
                self.drive(pair, phase)?;
                hold_async(delay, ns).await;
            }
        }
        Ok(())
    }
}
