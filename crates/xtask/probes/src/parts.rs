//! More hardware that the optimiser cannot see through, for every reader and driver.

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Size};
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::i2c::{self, I2c};
use embedded_hal::spi::{self, SpiDevice};

use crate::board::{report, sense};

/// Any pin, bus or pixel display. Each call may fail.
#[derive(Clone, Copy)]
pub struct Part;

#[inline(never)]
fn exchange<E>(value: u32, error: E) -> Result<u32, E> {
    report(value);
    sense().checked_sub(1).ok_or(error)
}

#[inline(never)]
fn send<E>(bytes: &[u8], error: E) -> Result<u32, E> {
    bytes.iter().for_each(|&byte| report(byte.into()));
    exchange(0, error)
}

impl digital::ErrorType for Part {
    type Error = digital::ErrorKind;
}

impl OutputPin for Part {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        exchange(0, digital::ErrorKind::Other).map(drop)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        exchange(1, digital::ErrorKind::Other).map(drop)
    }
}

impl InputPin for Part {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        exchange(2, digital::ErrorKind::Other).map(|level| level != 0)
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.is_high().map(|high| !high)
    }
}

impl i2c::ErrorType for Part {
    type Error = i2c::ErrorKind;
}

impl I2c for Part {
    fn transaction(&mut self, address: u8, list: &mut [i2c::Operation]) -> Result<(), Self::Error> {
        report(address.into());
        list.iter_mut().try_for_each(|operation| match operation {
            i2c::Operation::Write(bytes) => send(bytes, i2c::ErrorKind::Bus).map(drop),
            i2c::Operation::Read(bytes) => {
                exchange(0, i2c::ErrorKind::Bus).map(|_| bytes.fill_with(|| sense() as u8))
            }
        })
    }
}

impl spi::ErrorType for Part {
    type Error = spi::ErrorKind;
}

impl SpiDevice for Part {
    fn transaction(&mut self, list: &mut [spi::Operation<u8>]) -> Result<(), Self::Error> {
        list.iter().try_for_each(|operation| match operation {
            spi::Operation::Write(bytes) => send(bytes, spi::ErrorKind::Other).map(drop),
            spi::Operation::DelayNs(ns) => exchange(*ns, spi::ErrorKind::Other).map(drop),
            _ => Err(spi::ErrorKind::Other),
        })
    }
}

impl embedded_io::ErrorType for Part {
    type Error = embedded_io::ErrorKind;
}

impl embedded_io::Write for Part {
    /// It may claim to have taken nothing, or more than it was given.
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        send(bytes, embedded_io::ErrorKind::Other).map(|count| count as usize)
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        exchange(0, embedded_io::ErrorKind::Other).map(drop)
    }
}

impl OriginDimensions for Part {
    fn size(&self) -> Size {
        Size::new(sense(), sense())
    }
}

impl DrawTarget for Part {
    type Color = BinaryColor;
    type Error = ();

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, dots: I) -> Result<(), ()> {
        dots.into_iter().try_for_each(|Pixel(at, colour)| {
            exchange((at.x ^ at.y).cast_unsigned() ^ u32::from(colour.is_on()), ()).map(drop)
        })
    }
}

/// `value`, of which the optimiser now knows nothing.
#[inline(always)]
pub fn any<T>(value: T) -> T {
    core::hint::black_box(value)
}
