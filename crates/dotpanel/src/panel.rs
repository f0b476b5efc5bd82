//! What the macros say about a panel.

use core::fmt::Debug;

use dotpanel_frame::{Font, Memory, Rom};
use dotpanel_runtime::engine::Access;
use dotpanel_runtime::{Engine, Program};

use crate::Notice;

/// A panel, as a type. Only [`include_ui!`](crate::include_ui) and [`ui!`](crate::ui) implement
/// it; name it to write code that suits any panel.
pub trait Panel: Copy + Debug + Eq + 'static {
    /// The struct with a getter and a setter for each variable.
    type Vars;
    /// The enum that names the variables.
    type Var: Copy + Debug + Eq;
    /// The enum that names the screens.
    type Screen: Copy + Debug + Eq;
    /// The enum that names the languages.
    type Language: Copy + Debug + Eq;
    /// The enum of events.
    type Event: Copy + Debug + Eq;

    #[doc(hidden)]
    type Program: Program<Memory = Self::Vars>;
    #[doc(hidden)]
    type Memory: Memory;

    #[doc(hidden)]
    const SOURCE: &'static str;
    #[doc(hidden)]
    const FILES: &'static [(&'static str, &'static [u8])];
    #[doc(hidden)]
    const PLAIN: bool;
    #[doc(hidden)]
    const SIZE: dotpanel_frame::Size;
    #[doc(hidden)]
    const ROM: &'static Rom;
    #[doc(hidden)]
    const FONT: &'static Font<'static>;
    #[doc(hidden)]
    const ENGINE: Engine<Self::Program>;

    #[doc(hidden)]
    fn emitted(event: u16, row: Option<u16>) -> Option<Self::Event>;
    #[doc(hidden)]
    fn noticed(notice: Notice<Self>) -> Self::Event;
    #[doc(hidden)]
    fn var(index: usize) -> Option<Self::Var>;
    #[doc(hidden)]
    fn access(var: Self::Var) -> Access;
    #[doc(hidden)]
    fn screen(index: usize) -> Self::Screen;
    #[doc(hidden)]
    fn screen_index(screen: Self::Screen) -> usize;
    #[doc(hidden)]
    fn language(index: usize) -> Self::Language;
    #[doc(hidden)]
    fn language_index(language: Self::Language) -> usize;
}
