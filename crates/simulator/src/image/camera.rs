//! Films an emulated display by the panel's clock.

use super::TooLarge;
use crate::{Action, Cost, Picture, Rig, Step, View, Watcher};

/// Over an hour of a marquee.
const MAX_SHOTS: usize = 10_000;
/// An HD44780 at its usual clock shows each phase of a blinking cursor for this long.
const CURSOR_PHASE_MS: u64 = 410;
const LIGHT_PHASE_MS: u64 = 500;

/// A picture, and the milliseconds for which it stays.
pub type Shot = (Picture, u64);

/// Keeps each picture of a display, with its time.
pub struct Camera<'p, 's> {
    /// The display.
    pub rig: Rig<'p>,
    steps: &'s [Step],
    pause_ms: u16,
    shots: Vec<Shot>,
    /// The panel's clock at the last update.
    now: u32,
}

impl<'p, 's> Camera<'p, 's> {
    /// For a run of `steps`. A picture that takes no time shows for `pause_ms`.
    pub fn new(rig: Rig<'p>, steps: &'s [Step], pause_ms: u16) -> Camera<'p, 's> {
        Camera { rig, steps, pause_ms, shots: Vec::new(), now: 0 }
    }

    /// Once `done` steps have run, keeps the picture in view if it would otherwise pass unseen.
    pub fn between_steps(&mut self, done: usize) {
        let action = |index: Option<usize>| Some(&self.steps.get(index?)?.action);
        let pauses = match (action(done.checked_sub(1)), action(Some(done))) {
            // Values that are set in a row appear together.
            (None | Some(Action::Set(..)), Some(Action::Set(..))) => false,
            (_, Some(Action::Wait(1..) | Action::Snap(_) | Action::Expect(_))) => false,
            _ => true,
        };
        if pauses && let Some((_, time @ 0)) = self.shots.last_mut() {
            *time = self.pause_ms.into();
        }
    }

    /// The film, with what the module blinks by itself.
    pub fn film(self) -> Result<Vec<Shot>, TooLarge> {
        let (mut film, mut clock) = (Vec::new(), 0);
        for (picture, time) in &self.shots {
            let end = clock + time;
            while clock < end && film.len() <= MAX_SHOTS {
                let (phase, lasts) = phase(picture, clock);
                let time = lasts.min(end - clock);
                film.push((phase, time));
                clock += time;
            }
        }
        if self.shots.len().max(film.len()) > MAX_SHOTS {
            return Err(TooLarge(format!(
                "the GIF would have more than {MAX_SHOTS} frames\nhelp: shorten the waits"
            )));
        }
        if film.is_empty() {
            film.extend(self.shots.into_iter().next_back());
        }
        Ok(film)
    }
}

/// `picture` as it blinks at the time `clock`, and how long it stays so.
pub fn phase(picture: &Picture, clock: u64) -> Shot {
    let (mut picture, mut lasts) = (picture.clone(), u64::MAX);
    let mut is_off = |period: u64| {
        lasts = lasts.min(period - clock % period);
        clock / period % 2 == 1
    };
    let appearance = &mut picture.appearance;
    if appearance.cursor.blink && is_off(CURSOR_PHASE_MS) {
        appearance.cursor.blink = false;
    }
    if appearance.blinking && is_off(LIGHT_PHASE_MS) {
        appearance.backlight = 0;
    }
    (picture, lasts)
}

impl Watcher for Camera<'_, '_> {
    fn update(&mut self, view: &View<'_>, now: u32) {
        self.rig.update(view, now);
        let passed = now.wrapping_sub(std::mem::replace(&mut self.now, now));
        if let Some((_, time)) = self.shots.last_mut() {
            *time += u64::from(passed);
        }
        if self.is_full() {
            return;
        }
        let picture = self.rig.picture();
        if self.shots.last().is_none_or(|(last, _)| *last != picture) {
            self.shots.pop_if(|(_, time)| *time == 0);
            self.shots.push((picture, 0));
        }
    }

    fn due_in(&self, now: u32) -> Option<u32> {
        self.rig.due_in(now)
    }

    fn is_full(&self) -> bool {
        self.shots.len() > MAX_SHOTS
    }

    fn shown(&self) -> Option<Picture> {
        self.rig.shown()
    }

    fn spent(&self) -> Cost {
        self.rig.spent()
    }
}
