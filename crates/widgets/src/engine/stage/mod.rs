//! What goes on around the screens: overlays, conditions that act, and the light. Only a panel
//! that asks for one of them links it.

mod light;
mod overlays;
mod watches;

pub use light::{Lamp, Level, Lighting, Sleep};
pub use overlays::{Grip, Overlay, Overlays};
pub use watches::{Announcer, Feedback, Pulse, Watch, Watches};

use super::{Context, Key, Needs, Parts};
use crate::state::{Slot, State};

/// How often the services may set each other off before the picture is drawn as it stands.
const MAX_ROUNDS: u8 = 8;

/// A point at which the engine lets the services act.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Moment {
    /// Before a redraw. Taking it asks for another round.
    Prepare,
    /// The screen is about to be drawn. Taking it leaves the screen undrawn.
    Cover,
    /// After the screen is drawn.
    Finish,
    /// A key went down. Taking it swallows the key.
    Attend {
        /// Whether it has a binding that acts over everything.
        stop: bool,
    },
    /// A key or a gesture has been told. Taking it says that it goes to a screen which is hidden.
    Act,
    /// A key is about to act.
    Key(Key),
    /// The screen with this index is to open.
    Open(u16),
    /// The screen with this index is to close.
    Close(u16),
    /// `Back` runs.
    Back,
    /// `Home` runs.
    Home,
}

/// Takes part in running a panel.
pub trait Service: Sync {
    /// Acts on `moment`, and returns whether it took it.
    fn serve(&self, context: &mut Context<'_, '_>, moment: Moment) -> bool;

    /// The index of the overlay that has the keys.
    fn captor(&self, _state: &[i32]) -> Option<u16> {
        None
    }
}

/// A panel's services, which are offered each moment in turn until one takes it.
pub struct Stage<'a> {
    /// The services.
    pub services: &'a [&'a dyn Service],
    /// A word for the index of the screen on top, so that a condition can ask about it.
    pub screen: Slot,
}

impl Service for Stage<'_> {
    fn serve(&self, context: &mut Context<'_, '_>, moment: Moment) -> bool {
        // Rounds, not recursion: actions that set each other off for ever cannot fill the stack.
        for _ in 0..MAX_ROUNDS {
            context.state.put(self.screen, context.session.screen.into());
            let taken = self.services.iter().any(|service| service.serve(context, moment));
            if !taken || moment != Moment::Prepare {
                return taken;
            }
        }
        context.redraw_in(1);
        false
    }

    fn captor(&self, state: &[i32]) -> Option<u16> {
        self.services.iter().find_map(|service| service.captor(state))
    }
}

impl<'a> Context<'a, '_> {
    /// Offers `moment` to the panel's services, and returns whether one took it.
    #[inline(never)]
    pub(super) fn offer(&mut self, moment: Moment) -> bool {
        self.tree.and_then(|tree| tree.stage).is_some_and(|stage| stage.serve(self, moment))
    }

    #[inline(always)]
    pub(super) fn offer_in(&mut self, parts: Parts<'a>, moment: Moment) -> bool {
        parts.has(Needs::STAGE) && self.offer(moment)
    }

    /// The index of the overlay that has the keys.
    pub(super) fn captor(&self) -> Option<u16> {
        self.tree?.stage?.captor(self.state)
    }
}
