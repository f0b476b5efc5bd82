//! Runs a tree: keys go in; frames and events come out.

mod clock;
mod drawing;
mod editing;
mod events;
pub mod gestures;
mod input;
mod languages;
mod navigation;
mod parts;
#[doc(hidden)]
pub mod probe;
pub mod stage;

use clock::Clock;
use dotpanel_frame::{Frame, Size};
pub use events::Message;
use events::Queue;
pub use input::{Input, Key};
pub use languages::{Language, Languages, Unbroken};
pub use parts::{Needs, Parts};

use crate::Tree;
use crate::editor::Editor;

/// Where the user is, and when.
// Flags come first, where a Cortex-M0 reaches them in one instruction.
#[repr(C)]
pub struct Session {
    screen: u16,
    /// Whether the time-out has yet to fire.
    waiting: bool,
    /// Whether the screen has yet to be drawn.
    fresh: bool,
    /// Whether the editor is a field on the screen, which does not capture keys.
    field: bool,
    /// Whether an editor has set the cursor.
    pointing: bool,
    /// Whether a menu has asked for a row of a list since the last were filled.
    lacks_rows: bool,
    /// Whether the firmware has told the time yet.
    clock_set: bool,
    clock: Clock,
}

/// What only a panel with editors or time-outs has to keep.
#[derive(Clone, Copy)]
struct Attention<'a> {
    editor: Option<&'a dyn Editor>,
    /// When the screen's time-out began.
    idle_since: u32,
}

impl Session {
    /// The index of the screen on top.
    pub fn screen(&self) -> u16 {
        self.screen
    }

    /// Whether [`Context::fill_rows`] may have work: a list or its focus can change after a tick.
    #[inline(always)]
    pub fn may_lack_rows(&self, state: &[i32]) -> bool {
        self.lacks_rows || state.first() != Some(&0)
    }

    /// Whether nothing but the time can call for a redraw.
    #[inline(always)]
    fn is_still(&self, state: &[i32]) -> bool {
        !self.fresh && state.first() == Some(&0)
    }

    /// The time from `now` until a tick has work, if that ever comes without input.
    pub fn due_in(&self, needs: Needs, state: &[i32], now: u32) -> Option<u32> {
        if self.is_still(state) {
            self.clock.due_in(now).filter(|_| needs.has(Needs::CLOCK))
        } else {
            Some(0)
        }
    }
}

/// All that a running panel keeps besides its state: a frame of `BYTES`, and a queue with room
/// for `EVENTS`. `DETAILS` is the same number if a message can have a row or a pitch, and else 0.
/// `ATTENTION` is 1 if [`Needs::has_attention`], and else 0.
#[repr(C)]
pub struct Engine<
    'a,
    const BYTES: usize,
    const EVENTS: usize,
    const DETAILS: usize,
    const ATTENTION: usize,
> {
    session: Session,
    attention: [Attention<'a>; ATTENTION],
    events: [u16; EVENTS],
    details: [u16; DETAILS],
    frame: Frame<[u8; BYTES]>,
}

impl<const BYTES: usize, const EVENTS: usize, const DETAILS: usize, const ATTENTION: usize>
    Engine<'_, BYTES, EVENTS, DETAILS, ATTENTION>
{
    /// An engine on the screen `start`, which has drawn nothing yet.
    pub const fn new(size: Size, start: u16) -> Self {
        let session = Session {
            clock: Clock::UNSET,
            clock_set: false,
            screen: start,
            waiting: false,
            fresh: true,
            field: false,
            pointing: false,
            lacks_rows: false,
        };
        Engine {
            session,
            attention: [Attention { editor: None, idle_since: 0 }; ATTENTION],
            events: [Queue::FREE; EVENTS],
            details: [0; DETAILS],
            frame: Frame::new(size),
        }
    }
}

/// An [`Engine`] of any capacity.
pub trait AnyEngine<'a> {
    /// The picture as of the last tick.
    fn frame(&self) -> &Frame;

    /// Where the user is.
    fn session(&self) -> &Session;

    /// Whether an editor is open.
    fn is_editing(&self) -> bool;

    /// Moves the clock to `now` and returns true, if that is all that a tick would do.
    fn idle(&mut self, needs: Needs, state: &[i32], now: u32) -> bool;

    /// The oldest message that the firmware has not had.
    fn next_message(&mut self, needs: Needs) -> Option<Message>;

    /// Joins the engine to its tree and its state, to act on them.
    fn context<'s>(
        &'s mut self,
        tree: Option<&'a Tree<'a>>,
        state: &'s mut [i32],
    ) -> Context<'a, 's>;
}

impl<'a, const BYTES: usize, const EVENTS: usize, const DETAILS: usize, const ATTENTION: usize>
    AnyEngine<'a> for Engine<'a, BYTES, EVENTS, DETAILS, ATTENTION>
{
    fn frame(&self) -> &Frame {
        &self.frame
    }

    fn session(&self) -> &Session {
        &self.session
    }

    fn is_editing(&self) -> bool {
        self.attention.iter().any(|attention| attention.editor.is_some())
    }

    #[inline(always)]
    fn idle(&mut self, needs: Needs, state: &[i32], now: u32) -> bool {
        self.session.is_still(state) && (!needs.has(Needs::CLOCK) || self.session.clock.idle(now))
    }

    #[inline(always)]
    fn next_message(&mut self, needs: Needs) -> Option<Message> {
        Queue { heads: &mut self.events, details: &mut self.details }.take_first(needs)
    }

    #[inline]
    fn context<'s>(
        &'s mut self,
        tree: Option<&'a Tree<'a>>,
        state: &'s mut [i32],
    ) -> Context<'a, 's> {
        Context {
            tree,
            session: &mut self.session,
            attention: self.attention.first_mut(),
            events: Queue { heads: &mut self.events, details: &mut self.details },
            frame: &mut self.frame,
            state,
            changes: 0,
            appeared: false,
            repaint: false,
            editor_shown: false,
            substituted: false,
            privileged: false,
            turns_page: false,
            ticket: 0,
        }
    }
}

/// A running panel, as widgets and actions see it.
#[repr(C)]
pub struct Context<'a, 's> {
    appeared: bool,
    /// Whether even widgets that show no variable must draw again.
    repaint: bool,
    editor_shown: bool,
    /// Whether the key at hand stands for another, also in editors.
    substituted: bool,
    /// Whether the key at hand went to a lock, or to what a lock's keys have opened.
    privileged: bool,
    /// Whether the key at hand would turn the page that it is offered to.
    pub(crate) turns_page: bool,
    /// The guarded item for which the right PIN has just been given, or 0.
    pub(crate) ticket: u16,
    /// None only for a panel that has no [`Needs::TREE`].
    tree: Option<&'a Tree<'a>>,
    session: &'s mut Session,
    attention: Option<&'s mut Attention<'a>>,
    events: Queue<'s>,
    /// The picture.
    pub frame: &'s mut Frame,
    /// The variables, and the widgets' own words.
    pub state: &'s mut [i32],
    /// What the redraw under way is for.
    changes: u32,
}
