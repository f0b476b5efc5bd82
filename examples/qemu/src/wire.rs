//! An I2C bus and a delay that only print what they are asked to do.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use semihosting::{print, println};

pub struct Wire;

pub fn begin(step: &str) {
    // With an entry that does nothing, every real one can start with a comma.
    print!(r#"{{"step":"{step}","wire":[{{"delay_ns":0}}"#);
}

pub fn end() {
    println!("]}}");
}

impl ErrorType for Wire {
    type Error = Infallible;
}

impl I2c for Wire {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), Infallible> {
        for operation in operations {
            if let Operation::Write(bytes) = operation {
                print!(r#",{{"bus":"i2c","address":{address},"bytes":{bytes:?}}}"#);
            }
        }
        Ok(())
    }
}

impl DelayNs for Wire {
    fn delay_ns(&mut self, ns: u32) {
        print!(r#",{{"delay_ns":{ns}}}"#);
    }
}
