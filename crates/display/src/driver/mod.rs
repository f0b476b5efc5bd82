//! What the planner asks of a module.

mod capabilities;
mod layout;
mod op;
mod prices;
mod transfer;

pub use capabilities::{Capabilities, Uploads};
use dotpanel_frame::{MAX_SLOTS, Rom, Size};
pub use layout::Layout;
pub(crate) use layout::OFF_SCREEN;
pub use op::{Op, Reset};
pub use prices::{Opening, Prices};
pub use transfer::Transfer;

/// The protocol of a module. It turns [`Op`]s into bytes and waits, and does no I/O.
///
/// A driver may assume that whatever it encodes arrives. If it does not, the next op is a
/// [`Reset::Recover`].
pub trait Driver {
    /// How the module takes glyphs.
    const UPLOADS: Uploads = Uploads::Rows;

    /// Gets ready to show `size` cells, or refuses with `None`. It is called at the start of each
    /// update that has work to do. `rom` is what the cells' codes will refer to.
    fn prepare(&mut self, size: Size, rom: &'static Rom) -> Option<Layout>;

    /// What the module can do besides text.
    fn capabilities(&self) -> Capabilities;

    /// What each op would cost if an update began now.
    fn prices(&self) -> Prices;

    /// The same in a larger unit, in which they are whole numbers and no way of writing a frame
    /// takes 65,536. The planner then reckons in 16 bits. A type gives them always or never.
    #[doc(hidden)]
    #[inline(always)]
    fn small_prices(&self) -> Option<Prices> {
        None
    }

    /// Adds `op` to `out`, which may already hold earlier ops, but not before an [`Op::Reset`].
    /// `step` is 0, and goes up by one after each [`Encoded::More`].
    fn encode(&mut self, op: Op<'_>, step: u8, out: &mut Transfer) -> Encoded;

    /// Adds an [`Op::Write`] for as many of `codes` as it can in a quicker way than `encode`, and
    /// returns how many. It stops when `out` is full.
    #[doc(hidden)]
    #[inline(always)]
    fn encode_text(&mut self, _codes: &[u8], _out: &mut Transfer) -> usize {
        0
    }

    /// The nanoseconds that it takes to send `transfer`, without the wait that follows it.
    fn duration_ns(&self, transfer: &Transfer) -> u32;

    /// The module's character ROM. With `None`, the panel's word is taken.
    fn rom(&self) -> Option<&'static Rom> {
        None
    }

    /// How many glyphs the module holds.
    fn slots(&self) -> u8 {
        MAX_SLOTS as u8
    }

    /// Whether the driver has something of its own to send, such as icons. An update is then due,
    /// and its [`Op::Appearance`] may leave the address counter anywhere.
    fn has_news(&self) -> bool {
        false
    }
}

/// How far [`Driver::encode`] got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoded {
    /// The op is complete. Later ops may join the transfer, unless it is closed or has a wait.
    Done,
    /// Send the transfer, then go on with the next step.
    More,
    /// The op cannot join this transfer. Send that, then ask again with an empty one.
    Retry,
}
