//! Finds a display on an I2C bus.
//!
//! ```
//! use dotpanel_drivers::{Hd44780, probe};
//!
//! # fn firmware(mut i2c: impl embedded_hal::i2c::I2c) {
//! let address = probe::find(&mut i2c).map_or(0x27, |found| found.address);
//! let module = Hd44780::pcf8574(i2c, address);
//! # }
//! ```
//!
//! # What goes on the wire
//!
//! | Address | What may be there | What it gets |
//! |---|---|---|
//! | 0x20 to 0x27 | PCF8574, MCP23008, MCP23017 | A read of 44 bytes, and perhaps the check below |
//! | 0x38, 0x39 | PCF8574A | A read of 44 bytes |
//! | 0x3A to 0x3F | PCF8574A, or a controller with its own I2C | A write of no bytes |
//! | 0x28, 0x72, any other | A module with a microcontroller | A write of no bytes |
//!
//! A controller is never read, since a read can hang the bus of an AiP31068. That is also why a
//! PCF8574A at 0x3A to 0x3F cannot be told from one.
//!
//! The check is for a chip whose 44 bytes are all the same, with bits 0 to 2 high, as the usual
//! PCF8574 board's are after power-on. The probe writes that byte back, and reads one more. An
//! MCP23008 or MCP23017 takes the byte as the number of a register, and changes none. A PCF8574
//! already has those levels on its pins, so E does not move. A pin that was only held low from
//! outside then stays low until the next write, so the light may be off until the first update.
//!
//! # Limits
//!
//! - The probe knows only the chips of displays. Another chip at one of these addresses is found too.
//! - A HAL that refuses a write of no bytes, as those for the RP2040 do, finds only what is read.
//! - A SerLCD does not answer for the first second after power-on.

use embedded_hal::i2c::I2c;

/// A chip that answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Found {
    /// Its 7-bit address.
    pub address: u8,
    /// What it is, as far as that can be told safely.
    pub kind: Kind,
}

/// What a chip is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Kind {
    /// A PCF8574 or PCF8574A.
    Pcf8574,
    /// An MCP23008.
    Mcp23008,
    /// An MCP23017.
    Mcp23017,
    /// The probe cannot tell. That is so wherever it may not read. It is also so, as a rule, for a
    /// backpack that a driver has used since power-on: an MCP23008 then repeats one register, just
    /// as a PCF8574 repeats its pins.
    Unknown,
}

/// The addresses that displays come with, the likeliest first: those that the
/// [table](self#what-goes-on-the-wire) names.
pub const ADDRESSES: &[u8] = &[
    0x27, 0x3F, 0x3E, 0x3C, 0x20, 0x72, 0x28, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x3D, 0x3B, 0x3A,
    0x39, 0x38,
];

/// The registers of one port of an MCP23008 or MCP23017, which a read goes round.
const REGISTERS: usize = 11;
/// RS, R/W and E of the usual PCF8574 board. They are all high only after power-on.
const CONTROL_PINS: u8 = 0x07;

/// The first chip that answers at one of the [`ADDRESSES`], in their order.
pub fn find(i2c: &mut impl I2c) -> Option<Found> {
    ADDRESSES.iter().find_map(|&address| identify(i2c, address))
}

/// The chip at the 7-bit `address`. `None` if nothing answers or the bus fails. The reserved
/// addresses, below 0x08 and above 0x77, are not tried.
pub fn identify(i2c: &mut impl I2c, address: u8) -> Option<Found> {
    let kind = match address {
        0x20..=0x27 | 0x38 | 0x39 => expander(i2c, address)?,
        0x08..=0x77 => i2c.write(address, &[]).ok().map(|()| Kind::Unknown)?,
        _ => return None,
    };
    Some(Found { address, kind })
}

fn expander(i2c: &mut impl I2c, address: u8) -> Option<Kind> {
    let mut bytes = [0; 4 * REGISTERS];
    i2c.read(address, &mut bytes).ok()?;
    let (pins, may_be_mcp) = (bytes[0], address <= 0x27);
    if bytes.iter().any(|&byte| byte != pins) {
        return Some(match () {
            () if may_be_mcp && goes_round(&bytes, 1) => Kind::Mcp23008,
            () if may_be_mcp && goes_round(&bytes, 2) => Kind::Mcp23017,
            () => Kind::Unknown,
        });
    }
    if pins & CONTROL_PINS != CONTROL_PINS {
        return Some(Kind::Unknown);
    }
    let mut again = [pins];
    if may_be_mcp {
        // Each such number is that of a register which reads as 0, or of none.
        i2c.write(address, &[pins]).ok()?;
        i2c.read(address, &mut again).ok()?;
    }
    Some(if again == [pins] { Kind::Pcf8574 } else { Kind::Unknown })
}

/// Whether `bytes` are the registers of so many `ports`, over and over.
fn goes_round(bytes: &[u8; 4 * REGISTERS], ports: usize) -> bool {
    let period = ports * REGISTERS;
    let rounds = |at: usize| (0..4).filter_map(move |round| bytes.get(at + round * period));
    let is_steady = |at: usize| rounds(at).all(|it| Some(it) == bytes.get(at));
    let steady = || (0..period).filter(|&at| is_steady(at)).filter_map(|at| bytes.get(at));
    // Only the register with a port's pins may change, since they float. A chip that repeats one
    // byte or two has no registers to show.
    let varied = steady().zip(steady().skip(2)).any(|(one, other)| one != other);
    steady().count() + ports >= period && varied
}
