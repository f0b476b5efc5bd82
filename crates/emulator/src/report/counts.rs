/// Totals since the bench was built, or since [`take_counts`](crate::Bench::take_counts).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// All that the controllers executed: commands and data writes.
    pub instructions: u64,
    /// Bytes written to DDRAM.
    pub data_writes: u64,
    /// Bytes written to CGRAM.
    pub cgram_writes: u64,
    /// Runs of writes into one CGRAM slot.
    pub glyph_uploads: u64,
    /// Clear instructions.
    pub clears: u64,
    /// Reads of the busy flag or of RAM.
    pub reads: u64,
    /// I2C and SPI transactions, and UART writes.
    pub transfers: u64,
    /// Bytes on a serial bus, I2C addresses included.
    pub bytes: u64,
    /// Writes to GPIO pins.
    pub pin_writes: u64,
    /// Bytes that a module stored in its EEPROM.
    pub eeprom_writes: u64,
    /// The time of the delays alone.
    pub delay_ns: u64,
    /// Delays plus the time on the wire. In bit times, an I2C byte takes 9 and a transaction 2
    /// more, an SPI byte 8 and a UART byte 10. Pin writes and idle time add nothing.
    pub bus_ns: u64,
}
