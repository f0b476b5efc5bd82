//! The simulator in a terminal.
//!
//! Keys become steps. The [`Session`] carries them out, and follows the files.

mod app;
mod list;
mod session;
mod terminal;
#[cfg(test)]
mod tests;
mod view;
mod watch;

use std::time::{Duration, Instant};

pub use app::App;
use ratatui::crossterm::event;
pub use session::Session;
use terminal::Takeover;
pub use terminal::require_terminal;
pub use view::Detail;

use crate::failure::Failure;

/// How often the clock moves on and the files are looked at.
const BEAT: Duration = Duration::from_millis(20);
/// Fine enough for whatever blinks.
const REDRAW: Duration = Duration::from_millis(100);

/// Runs `app` until the user quits.
pub fn run(app: &mut App) -> Result<(), Failure> {
    let lost = |error| Failure::Usage(format!("cannot use the terminal: {error}"));
    let mut takeover = Takeover::begin().map_err(lost)?;
    let (mut clock, mut next_redraw) = (Instant::now(), Instant::now());
    let mut stirred = true;
    while !app.done {
        if stirred || Instant::now() >= next_redraw {
            takeover.terminal.draw(|frame| view::draw(app, frame)).map_err(lost)?;
            next_redraw = Instant::now() + REDRAW;
        }
        let mut waiting = event::poll(BEAT).map_err(lost)?;
        let ms = clock.elapsed().as_millis() as u64;
        clock += Duration::from_millis(ms);
        // After a suspension, the panel goes on from where it was.
        stirred = app.beat(ms.min(1000) as u32) | waiting;
        while waiting && !app.done {
            app.handle(event::read().map_err(lost)?);
            waiting = event::poll(Duration::ZERO).map_err(lost)?;
        }
    }
    Ok(())
}
