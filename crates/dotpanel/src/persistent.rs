//! What the macros say about a panel's saved variables.

use dotpanel_frame::{Array, Flash};
use dotpanel_runtime::program::{Format, KindId, Packing};

use crate::Panel;

/// A panel that has variables with `persist: true`. Only the macros implement it.
#[diagnostic::on_unimplemented(
    message = "the panel `{Self}` has nothing to save",
    note = "give at least one of its variables `persist: true`"
)]
pub trait Persistent: Panel {
    /// The bytes of all saved variables.
    #[doc(hidden)]
    type Values: Array<u8>;
    /// A byte for each.
    #[doc(hidden)]
    type Flags: Array<u8>;
    /// Two for each.
    #[doc(hidden)]
    type Pages: Array<u16>;
    /// Four for each.
    #[doc(hidden)]
    type Ranks: Array<u32>;
    /// The longest record, and its margin.
    #[doc(hidden)]
    type Buffer: AsMut<[u8]> + Default;

    #[doc(hidden)]
    const TABLE: Flash<'static>;
    #[doc(hidden)]
    const FORMAT: &'static Format;

    #[doc(hidden)]
    fn packing(kind: KindId) -> Packing<'static>;
}
