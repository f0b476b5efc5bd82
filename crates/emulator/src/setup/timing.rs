/// How long a controller needs, in nanoseconds. Start from a constant and change what differs.
///
/// ```
/// use dotpanel_emulator::{Module, Timing};
///
/// let mut timing = Timing::TYPICAL;
/// timing.clear_ns = 4_000_000;
/// assert_eq!(Module::hd44780(16, 2).with_timing(timing).timing().clear_ns, 4_000_000);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timing {
    /// From power-on until the first write is accepted.
    pub power_on_ns: u64,
    /// To execute Clear.
    pub clear_ns: u64,
    /// To execute Home.
    pub home_ns: u64,
    /// To execute any other instruction.
    pub instruction_ns: u64,
    /// To write or read a byte of RAM.
    pub data_ns: u64,
    /// From one rise of E to the next.
    pub enable_cycle_ns: u64,
    /// From the rise of E to its fall.
    pub enable_high_ns: u64,
    /// From a change of RS or R/W to the rise of E.
    pub address_setup_ns: u64,
    /// From the fall of E to a change of RS or R/W.
    pub address_hold_ns: u64,
    /// From a change of data to the fall of E.
    pub data_setup_ns: u64,
    /// From the fall of E to a change of data.
    pub data_hold_ns: u64,
    /// From the rise of E until the controller's answer is valid.
    pub read_delay_ns: u64,
}

impl Timing {
    /// An HD44780 at 190 kHz, with the longest pin times of any supported module.
    pub const SLOWEST: Self = Self {
        power_on_ns: 40_000_000,
        clear_ns: 2_180_000,
        home_ns: 2_180_000,
        instruction_ns: 56_000,
        data_ns: 61_100,
        enable_cycle_ns: 1200,
        enable_high_ns: 450,
        address_setup_ns: 100,
        address_hold_ns: 20,
        data_setup_ns: 195,
        data_hold_ns: 10,
        read_delay_ns: 360,
    };

    /// An HD44780 at its typical 270 kHz, with the same pin times.
    pub const TYPICAL: Self = Self::SLOWEST.executing_in(1_520_000, 37_000, 41_000);

    /// With other execution times: of Clear and Home, of other instructions, and of data.
    #[must_use]
    pub const fn executing_in(mut self, clear_ns: u64, instruction_ns: u64, data_ns: u64) -> Self {
        self.clear_ns = clear_ns;
        self.home_ns = clear_ns;
        self.instruction_ns = instruction_ns;
        self.data_ns = data_ns;
        self
    }

    pub(super) const fn waking_in_ms(mut self, ms: u64) -> Self {
        self.power_on_ns = ms * 1_000_000;
        self
    }
}
