//! Takes the terminal over, and gives it back however the program ends.

use std::io::{self, IsTerminal, Stdout};
use std::sync::atomic::{AtomicBool, Ordering};

use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::event::{DisableBracketedPaste, DisableMouseCapture};
use ratatui::crossterm::event::{EnableBracketedPaste, EnableMouseCapture};
use ratatui::crossterm::style::ResetColor;
use ratatui::crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen};
use ratatui::crossterm::terminal::{disable_raw_mode, enable_raw_mode};
use ratatui::crossterm::{cursor, execute};

use crate::failure::Failure;

static TAKEN: AtomicBool = AtomicBool::new(false);

pub fn require_terminal() -> Result<(), Failure> {
    if io::stdin().is_terminal() && io::stdout().is_terminal() {
        return Ok(());
    }
    Err(Failure::Usage(
        "the simulator needs a terminal for its input and its output\n\
         help: in a script, use `dotpanel render`"
            .to_owned(),
    ))
}

/// The terminal in raw mode, on its second screen.
pub struct Takeover {
    pub terminal: Terminal<CrosstermBackend<Stdout>>,
}

impl Takeover {
    pub fn begin() -> io::Result<Takeover> {
        #[cfg(unix)]
        restore_on_signals()?;
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
        }));
        let takeover = Takeover { terminal: Terminal::new(CrosstermBackend::new(io::stdout()))? };
        // The lock keeps a signal's `restore` from coming between these.
        let mut out = io::stdout().lock();
        TAKEN.store(true, Ordering::SeqCst);
        enable_raw_mode()?;
        execute!(out, EnterAlternateScreen, EnableMouseCapture)?;
        // Without this, pasted text is taken for keys. Old Windows consoles lack it.
        let _ = execute!(out, EnableBracketedPaste);
        Ok(takeover)
    }
}

impl Drop for Takeover {
    fn drop(&mut self) {
        restore();
    }
}

/// Each part is tried even if one before it fails.
fn restore() {
    let mut out = io::stdout().lock();
    if TAKEN.swap(false, Ordering::SeqCst) {
        let _ = execute!(out, DisableBracketedPaste);
        let _ = execute!(out, DisableMouseCapture);
        let _ = execute!(out, ResetColor, LeaveAlternateScreen, cursor::Show);
        let _ = disable_raw_mode();
    }
}

/// On a thread of its own, so that it works while the panel is busy too.
#[cfg(unix)]
fn restore_on_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    std::thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            // Held to the end, so that nothing more is drawn.
            let _out = io::stdout().lock();
            restore();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    Ok(())
}
