//! The controller's own pins on GPIO, with R/W wired, so that the busy flag replaces the waits.

use embedded_hal::digital::OutputPin;

use super::{NoPin, OptionalPin, PHASES_NS, PULSE_NS, ReadablePins};
use crate::bus::delay::{hold, hold_async};
use crate::bus::{PollError, Port, Strobe};
use crate::driver::{Appearance, AsyncLink, Capabilities, Encoded, Link, Prices, Transfer};

/// The address counter moves this long after the flag has cleared.
const SETTLING_NS: u32 = 6000;
/// The flag counts as stuck after this many times the wait that it replaces.
const PATIENCE: u32 = 4;

/// GPIO pins to RS, R/W, E and `COUNT` data pins; see [`Hd44780::polled4`](crate::Hd44780::polled4).
#[derive(Debug)]
pub struct Polled<Rs, Rw, Enable, Data, const COUNT: usize, Light = NoPin> {
    rs: Rs,
    rw: Rw,
    enable: Enable,
    data: Data,
    light: Light,
    lit: bool,
}

impl<Rs, Rw, Enable, Data, const COUNT: usize> Polled<Rs, Rw, Enable, Data, COUNT> {
    pub(crate) fn new(rs: Rs, rw: Rw, enable: Enable, data: Data) -> Self {
        Polled { rs, rw, enable, data, light: NoPin, lit: true }
    }

    pub(crate) fn with_backlight<Pin>(
        self,
        light: Pin,
    ) -> Polled<Rs, Rw, Enable, Data, COUNT, Pin> {
        let Polled { rs, rw, enable, data, lit, .. } = self;
        Polled { rs, rw, enable, data, light, lit }
    }
}

/// How far the sending of a transfer has come. A transfer is one write: its flags, its byte, and
/// in two bytes the microseconds that it may take. With no flags it only idles the pins.
#[derive(Default)]
struct Job {
    /// The pulses so far, up to the end of the first read.
    pulse: u8,
    phase: u8,
    busy: bool,
    polled_ns: u32,
    done: bool,
}

fn parts(transfer: &Transfer) -> (Strobe, u32) {
    let [flags, byte, high, low] = *transfer.bytes().first_chunk().unwrap_or(&[0; 4]);
    (Strobe { flags, byte }, u32::from(u16::from_be_bytes([high, low])) * 1000)
}

impl<Rs, Rw, Enable, Data, const COUNT: usize, Light> Polled<Rs, Rw, Enable, Data, COUNT, Light>
where
    Rs: OutputPin,
    Rw: OutputPin<Error = Rs::Error>,
    Enable: OutputPin<Error = Rs::Error>,
    Data: ReadablePins<Rs::Error, COUNT>,
    Light: OptionalPin<Rs::Error>,
{
    const PULSES: u8 = if COUNT == 8 { 1 } else { 2 };

    /// Gives back RS, R/W, E, the data pins and the backlight's pin.
    pub fn release(self) -> (Rs, Rw, Enable, Data, Light) {
        (self.rs, self.rw, self.enable, self.data, self.light)
    }

    /// Moves the pins on by one phase, and gives the wait before the next.
    fn step(&mut self, job: &mut Job, transfer: &Transfer) -> Result<u32, PollError<Rs::Error>> {
        let (strobe, busy_ns) = parts(transfer);
        let phase = job.phase;
        self.drive(job, strobe).map_err(PollError::Pin)?;
        let wait_ns = PHASES_NS.get(usize::from(phase)).copied().unwrap_or(0);
        job.phase = if phase < 2 { phase + 1 } else { 0 };
        if job.phase != 0 {
            return Ok(wait_ns);
        }
        job.pulse += 1;
        job.done = strobe.flags == 0 || strobe.has(Strobe::LONE);
        if job.pulse < 2 * Self::PULSES {
            return Ok(wait_ns);
        }
        job.done = !job.busy;
        job.pulse = Self::PULSES;
        job.polled_ns += PULSE_NS * u32::from(Self::PULSES);
        match job.busy {
            false => Ok(SETTLING_NS),
            true if job.polled_ns > busy_ns * PATIENCE => Err(PollError::StuckBusy),
            true => Ok(wait_ns),
        }
    }

    fn drive(&mut self, job: &mut Job, strobe: Strobe) -> Result<(), Rs::Error> {
        let reading = job.pulse >= Self::PULSES;
        match job.phase {
            0 if strobe.flags == 0 => self.enable.set_low(),
            1 if strobe.flags == 0 => self.light.set(strobe.byte != 0),
            0 if reading && (job.pulse > Self::PULSES || job.busy) => Ok(()),
            0 if reading => {
                self.data.put(0xFF)?;
                self.rs.set_low()?;
                self.rw.set_high()
            }
            0 => {
                self.rw.set_low()?;
                self.rs.set_state(strobe.has(Strobe::DATA).into())?;
                self.data.put(if job.pulse == 0 { strobe.byte } else { strobe.byte << 4 })
            }
            1 => self.enable.set_high(),
            _ => {
                if job.pulse == Self::PULSES {
                    job.busy = self.data.top_is_high()?;
                }
                self.enable.set_low()
            }
        }
    }
}

impl<Rs, Rw, Enable, Data, const COUNT: usize, Light> Port
    for Polled<Rs, Rw, Enable, Data, COUNT, Light>
where
    Rs: OutputPin,
    Light: OptionalPin<Rs::Error>,
{
    const EIGHT_BIT: bool = COUNT == 8;

    fn set_up(&mut self, _: u8, out: &mut Transfer) {
        out.extend(&[0, self.lit.into(), 0, 0]);
        out.close();
    }

    fn write(&mut self, strobe: Strobe, busy_ns: u32, out: &mut Transfer) {
        let timed = strobe.has(Strobe::LONE);
        // A little more than the microseconds, without a division.
        let busy_us = u16::try_from((busy_ns >> 10) + (busy_ns >> 15) + 1).unwrap_or(u16::MAX);
        out.extend(&[strobe.flags, strobe.byte]);
        out.extend(&if timed { [0; 2] } else { busy_us.to_be_bytes() });
        out.wait(if timed { busy_ns } else { 0 });
    }

    fn light(&mut self, appearance: &Appearance, _: u8, out: &mut Transfer) -> Encoded {
        if !Light::WIRED || self.lit == (appearance.backlight != 0) {
            return Encoded::Done;
        }
        if out.is_empty() {
            self.lit = !self.lit;
            self.set_up(0, out);
        }
        Encoded::Retry
    }

    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        capabilities.backlight = Light::WIRED;
        capabilities
    }

    fn has_second_enable(&self) -> bool {
        false
    }

    /// With the slowest controller. A faster one is faster at everything alike.
    fn prices(&self, instruction_ns: u32, clear_ns: u32) -> Prices {
        let [instruction, clear] = [instruction_ns, clear_ns].map(with_pulses::<COUNT>);
        Prices::flat(instruction, instruction, clear)
    }

    fn duration_ns(&self, transfer: &Transfer) -> u32 {
        with_pulses::<COUNT>(parts(transfer).1)
    }
}

/// The longest that a write takes: its own pulses, the busy time, one more read, and the settling.
fn with_pulses<const COUNT: usize>(busy_ns: u32) -> u32 {
    busy_ns.wrapping_add(SETTLING_NS + if COUNT == 8 { 2 * PULSE_NS } else { 4 * PULSE_NS })
}

impl<Rs, Rw, Enable, Data, const COUNT: usize, Light> Link
    for Polled<Rs, Rw, Enable, Data, COUNT, Light>
where
    Rs: OutputPin,
    Rw: OutputPin<Error = Rs::Error>,
    Enable: OutputPin<Error = Rs::Error>,
    Data: ReadablePins<Rs::Error, COUNT>,
    Light: OptionalPin<Rs::Error>,
{
    type Error = PollError<Rs::Error>;

    fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        let mut job = Job::default();
        while !job.done {
            hold(delay, self.step(&mut job, transfer)?);
        }
        Ok(())
    }
}

impl<Rs, Rw, Enable, Data, const COUNT: usize, Light> AsyncLink
    for Polled<Rs, Rw, Enable, Data, COUNT, Light>
where
    Rs: OutputPin,
    Rw: OutputPin<Error = Rs::Error>,
    Enable: OutputPin<Error = Rs::Error>,
    Data: ReadablePins<Rs::Error, COUNT>,
    Light: OptionalPin<Rs::Error>,
{
    type Error = PollError<Rs::Error>;

    async fn send(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        let mut job = Job::default();
        while !job.done {
            hold_async(delay, self.step(&mut job, transfer)?).await;
        }
        Ok(())
    }
}
