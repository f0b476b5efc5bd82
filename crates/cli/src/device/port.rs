//! Serial ports and I2C devices.

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use dotpanel_drivers::probe::Found;
use serialport::SerialPort;

use crate::output::shown;

/// Longer than any write takes, so that only a port that is stuck runs into it.
const TIMEOUT: Duration = Duration::from_secs(5);

pub trait Port {
    /// Returns once the bytes have left. A serial port has no use for the `address`.
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), String>;

    /// The chip at an I2C `address`, if one answers.
    fn identify(&mut self, _address: u8) -> Option<Found> {
        None
    }

    fn pause(&mut self, time: Duration) {
        std::thread::sleep(time);
    }
}

/// Where a display is.
pub enum Address {
    Serial { path: String, baud: u32 },
    I2c(PathBuf),
}

impl Address {
    pub fn open(&self) -> Result<Box<dyn Port>, String> {
        match self {
            Address::Serial { path, baud } => {
                match serialport::new(path, *baud).timeout(TIMEOUT).open() {
                    Ok(port) => Ok(Box::new(Serial(port))),
                    Err(error) => Err(format!(
                        "cannot open {} as a serial port: {error}\n\
                         help: check the name, and that you may use it (on Linux, the group `dialout`)",
                        shown(path)
                    )),
                }
            }
            Address::I2c(path) => i2c::open(path),
        }
    }
}

struct Serial(Box<dyn SerialPort>);

impl Port for Serial {
    fn write(&mut self, _: u8, bytes: &[u8]) -> Result<(), String> {
        let sent = self.0.write_all(bytes).and_then(|()| self.0.flush());
        sent.map_err(|error| format!("cannot write to the serial port: {error}"))
    }
}

#[cfg(target_os = "linux")]
mod i2c {
    use std::path::Path;

    use dotpanel_drivers::probe::{self, Found};
    use embedded_hal::i2c::I2c;
    use linux_embedded_hal::I2cdev;

    use super::Port;
    use crate::output::shown;

    pub fn open(path: &Path) -> Result<Box<dyn Port>, String> {
        match I2cdev::new(path) {
            Ok(device) => Ok(Box::new(device)),
            Err(error) => Err(format!(
                "cannot open {} as an I2C device: {error}\n\
                 help: check that I2C is switched on, and that you may use it (the group `i2c`)",
                shown(path)
            )),
        }
    }

    impl Port for I2cdev {
        fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), String> {
            I2c::write(self, address, bytes).map_err(|error| {
                format!(
                    "cannot write to the I2C address {address:#04x}: {error}\n\
                     help: `i2cdetect` lists the addresses that answer; give one to `--address`"
                )
            })
        }

        fn identify(&mut self, address: u8) -> Option<Found> {
            probe::identify(self, address)
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod i2c {
    pub fn open(_: &std::path::Path) -> Result<Box<dyn super::Port>, String> {
        Err("`--i2c` works only on Linux\nhelp: use a module with a UART, and `--serial`"
            .to_owned())
    }
}
