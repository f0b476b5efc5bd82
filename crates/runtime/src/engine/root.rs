//! The top of a program.

use super::gestures::Rules;
use super::light::Lighting;
use super::overlay::Overlay;
use super::sleep::Sleep;
use super::watch::{Announcer, Pulse, Watch};
use super::{Latch, Sound, Timeout};
use crate::Key;
use crate::action::Action;
use crate::editor::DraftVars;
use crate::formula::Formula;
use crate::memory::Address;
use crate::menu::{RowCache, SubmenuTimeout};
use crate::program::List;
use crate::widget::{Group, History, Lockout};

node! {
    /// A whole panel.
    struct Root {
        /// Every screen and overlay.
        screens: List<Screen>,
        /// The overlays among them.
        overlays: List<Overlay> where Overlays,
        /// The bytes that `Home` zeroes: the depths of menus, and a PIN that is half typed.
        homing: List<Address> where Homing,
        /// What keys do, besides a screen's plain bindings.
        rules: Option<Rules> where Rules,
        /// The longest pause between detents that still counts as a hurry.
        quick_ms: u32 where Pace,
        /// What runs at every key.
        feedback: List<Action> where Feedback,
        /// Conditions that act.
        watches: List<Watch> where Watches,
        /// Actions that time sets off.
        pulses: List<Pulse> where Pulses,
        /// The screen that the firmware was last told of.
        announcer: Option<Announcer> where ScreenEvents,
        /// The light.
        lighting: Option<Lighting> where Lights,
        /// When the display sleeps.
        sleep: Option<Sleep> where Sleep,
        /// The samples of sparklines, which go on whichever screen shows.
        histories: List<History> where Histories,
        /// The lock-outs of each PIN.
        lockouts: List<Lockout> where Lockouts,
        /// The rows that menus keep of the firmware's lists.
        caches: List<RowCache> where Lists,
        /// What works out each variable that does not lie in memory, in the order of their addresses.
        formulas: List<Formula> where Formulas,
        /// Where formulas find the edit under way.
        draft: Option<DraftVars> where Drafts,
        /// The submenus that close by themselves.
        submenu_timeouts: List<SubmenuTimeout> where SubmenuTimeouts,
        /// Where the time-outs of screens and editors are kept, if formulas give them.
        idle_latches: List<Latch> where TimeoutFormulas,
        /// The sounds, in the order of their codes.
        sounds: List<Sound> where Sounds,
    }
}

node! {
    /// What fills the display at one time, or lies over it.
    struct Screen {
        /// Its widgets.
        body: Group,
        /// Keys that it takes before its widgets do.
        keys: List<Binding> where Bindings,
        /// The time without input after which the panel goes home, or the overlay closes; 0 for never.
        timeout_ms: u32 where Timeouts,
        /// What takes its place.
        timeout: Option<Timeout> where TimeoutFormulas,
        /// Its state. That of its widgets follows, and all is zeroed when it opens.
        state: ScreenState where Screens,
        /// The end of that.
        state_end: Address where Screens,
        /// What makes it an overlay.
        overlay: Option<Overlay> where Overlays,
    }
}

state! {
    /// Where a screen lies among the open ones. No screen is open twice, so no stack can overflow.
    struct ScreenState {
        /// The index of the screen beneath. For an overlay, 0 while it is closed, and else its
        /// place in the order of opening.
        link: usize,
        /// Whether a lock's own keys have opened it. It is left out of a panel with no lock.
        over_lock: bool,
    }
}

node! {
    /// What a key does on a screen.
    struct Binding {
        /// The key.
        key: Key,
        /// What it runs.
        run: List<Action>,
    }
}
