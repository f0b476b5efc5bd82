use dotpanel_frame::Area;

use crate::action::Actions;
use crate::arithmetic::divide;
use crate::editor::{Command, Draft, Method, Progress};
use crate::engine::stage::{Moment, Service};
use crate::engine::{Context, Key};
use crate::state::{Slot, State};
use crate::template::Print;
use crate::widget::Widget;

/// Asks for a PIN, and refuses to for a while after too many wrong ones.
pub struct Gate<'a> {
    /// The variable with the right PIN.
    pub pin: Slot,
    /// What keys do to the attempt.
    pub method: &'a dyn Method,
    /// Where the attempt shows.
    pub line: Area,
    /// The request.
    pub text: &'a dyn Print,
    /// What shows in its place after a wrong PIN.
    pub wrong: &'a dyn Print,
    /// What shows in its place during a lock-out.
    pub blocked: &'a dyn Print,
    /// Prints the attempt's word, which then holds the seconds that are left.
    pub seconds: &'a dyn Print,
    /// The wrong PINs in a row that start a lock-out.
    pub tries: u8,
    /// How long a lock-out lasts.
    pub lockout_ms: u32,
    /// What runs after the right PIN, unless a menu's item asked for it.
    pub run: Actions<'a>,
    /// What runs after a wrong one.
    pub refused: Actions<'a>,
    /// The index of its screen.
    pub screen: u16,
    /// [`Gate::RECORD_WORDS`] words that outlast the screen: the wrong PINs in a row, and when the
    /// last was given.
    pub record: Slot,
    /// [`Gate::WORDS`] words, which follow the screen's first: the [ticket](crate::menu::Gated::ticket) of
    /// the item that asked, whether a PIN was just refused, and the attempt's [`Draft`].
    pub memory: Slot,
}

impl Gate<'_> {
    /// The words that it takes among its screen's.
    pub const WORDS: u16 = 3 + Draft::CURSOR_WORDS;
    /// Which of them says that a PIN was just refused.
    pub const REFUSED: u16 = 1;
    /// Which of them holds the attempt.
    pub const ATTEMPT: u16 = 2;
    /// The words of its record.
    pub const RECORD_WORDS: u16 = 2;

    fn draft(&self) -> Draft {
        let value = self.memory.plus(Gate::ATTEMPT);
        Draft::new(value, value, value.plus(1))
    }

    /// Forgets the attempt, and notes whether it was `refused`.
    fn reset(&self, state: &mut [i32], refused: bool) {
        (2..Gate::WORDS).for_each(|word| state.put(self.memory.plus(word), 0));
        state.put(self.memory.plus(Gate::REFUSED), refused.into());
    }

    /// The rest of the lock-out, if there is one.
    fn lockout(&self, context: &mut Context<'_, '_>) -> Option<u32> {
        let record = context.state.word(self.record);
        if record & !Lockout::OVER < self.tries.into() {
            return None;
        }
        let since = context.since(self.record.plus(1));
        let left =
            if record & Lockout::OVER == 0 { self.lockout_ms.saturating_sub(since) } else { 0 };
        if left == 0 {
            context.state.put(self.record, 0);
            self.reset(context.state, false);
        }
        (left != 0).then_some(left)
    }

    fn admit(&self, context: &mut Context<'_, '_>) {
        let ticket = context.state.word(self.memory) as u16;
        context.state.put(self.record, 0);
        context.close(self.screen);
        if ticket == 0 {
            return self.run.run(context, None);
        }
        context.ticket = ticket;
        context.key_to_widgets(Key::Select);
        context.ticket = 0;
    }
}

impl Widget for Gate<'_> {
    fn draw(&self, context: &mut Context<'_, '_>, area: Area) {
        context.clear(area);
        if let Some(left) = self.lockout(context) {
            let (seconds, rest) = divide(left.wrapping_sub(1), 1000);
            context.redraw_in(rest.wrapping_add(1));
            context.state.put(self.draft().value, seconds.wrapping_add(1).cast_signed());
            context.print(self.blocked, area, 0);
            return context.print_aligned(self.seconds, self.line, crate::template::Align::Right);
        }
        let refused = context.state.word(self.memory.plus(Gate::REFUSED)) != 0;
        context.print(if refused { self.wrong } else { self.text }, area, 0);
        self.method.draw(context, self.line, self.draft());
    }

    fn key<'a>(&'a self, context: &mut Context<'a, '_>, key: Key) -> bool {
        let Some(command) = Command::of(key).filter(|_| context.is_for_fields()) else {
            return false;
        };
        // With no place further left, the key may stand for `Back`.
        let leaves = command == Command::Move(-1) && context.state.word(self.draft().cursor) == 0;
        if leaves || self.lockout(context).is_some() {
            return !leaves;
        }
        context.state.put(self.memory.plus(Gate::REFUSED), 0);
        if self.method.command(context, self.draft(), command) != Progress::Done {
            return true;
        }
        let right = context.state.word(self.draft().value) == context.state.word(self.pin);
        self.reset(context.state, !right);
        if right {
            self.admit(context);
        } else {
            context.state.put(self.record, (context.state.word(self.record) & !Lockout::OVER) + 1);
            context.stamp(self.record.plus(1), 0);
            self.refused.run(context, None);
        }
        true
    }
}

/// Notes that the lock-outs of a PIN are over, before the clock can wrap and bring them back.
pub struct Lockout {
    /// The [`Gate::record`] of the PIN.
    pub record: Slot,
    /// The fewest wrong PINs that start one.
    pub tries: u8,
    /// The longest.
    pub ms: u32,
}

impl Lockout {
    const OVER: i32 = 1 << 16;
}

impl Service for Lockout {
    fn serve(&self, context: &mut Context<'_, '_>, moment: Moment) -> bool {
        let misses = context.state.word(self.record);
        if moment == Moment::Finish && (self.tries.into()..Lockout::OVER).contains(&misses) {
            match self.ms.saturating_sub(context.since(self.record.plus(1))) {
                0 => context.state.put(self.record, misses | Lockout::OVER),
                left => context.redraw_in(left),
            }
        }
        false
    }
}
