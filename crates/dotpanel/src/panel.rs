//! What the macros say about a panel.

use core::fmt::Debug;

use dotpanel_frame::{Array, Font, Glyphs, Rom};
use dotpanel_widgets::Tree;
use dotpanel_widgets::engine::{AnyEngine, Languages};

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
    type Engine: AnyEngine<'static>;
    #[doc(hidden)]
    type Codes: Array<u8>;
    #[doc(hidden)]
    type Glyphs: Glyphs;

    #[doc(hidden)]
    const SOURCE: &'static str;
    #[doc(hidden)]
    const VARS: &'static [Self::Var];
    #[doc(hidden)]
    const SCREENS: &'static [Self::Screen];
    #[doc(hidden)]
    const OVERLAYS: &'static [u16];
    #[doc(hidden)]
    const LANGUAGES: &'static [Self::Language];
    #[doc(hidden)]
    const OWN_LANGUAGE: Self::Language;
    #[doc(hidden)]
    const SWITCH: Option<&'static Languages<'static>>;
    #[doc(hidden)]
    const FILES: &'static [(&'static str, &'static [u8])];
    #[doc(hidden)]
    const PLAIN: bool;
    #[doc(hidden)]
    const SIZE: dotpanel_frame::Size;
    #[doc(hidden)]
    const ROM: &'static Rom;
    #[doc(hidden)]
    const TREE: &'static Tree<'static>;
    #[doc(hidden)]
    const FONT: &'static Font<'static>;
    #[doc(hidden)]
    const START: Self::Screen;
    #[doc(hidden)]
    const DEFAULTS: Self::Vars;
    #[doc(hidden)]
    const ENGINE: Self::Engine;
    #[doc(hidden)]
    const PARTS: dotpanel_widgets::engine::Parts<'static>;

    #[doc(hidden)]
    fn emitted(event: u16, row: Option<u16>) -> Option<Self::Event>;
    #[doc(hidden)]
    fn noticed(notice: Notice<Self>) -> Self::Event;
    #[doc(hidden)]
    fn language_index(language: Self::Language) -> i32;
    #[doc(hidden)]
    fn screen_index(screen: Self::Screen) -> u16;
    #[doc(hidden)]
    fn state(vars: &Self::Vars) -> &[i32];
    #[doc(hidden)]
    fn state_mut(vars: &mut Self::Vars) -> &mut [i32];
}
