//! What the keyboard and the mouse do.

use std::path::Path;

use ratatui::crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use ratatui::crossterm::event::{MouseButton, MouseEventKind};

use super::list::List;
use super::{Detail, Session};
use dotpanel_simulator::image::Variant;

/// Longer than a panel's usual `long_ms`.
const HOLD_MS: u32 = 1000;

/// Where the keys go.
#[derive(Clone, PartialEq)]
pub enum Mode {
    Panel,
    /// The next key is held for a while.
    Hold,
    /// The next key goes down and stays so, or comes up.
    Latch,
    Variables,
    /// A part of a variable's name is being typed.
    Search,
    /// A line of text is being typed.
    Prompt(Prompt, String),
    Help,
    Warnings,
}

#[derive(Clone, PartialEq)]
pub enum Prompt {
    Step,
    /// The value of the variable with this name.
    Value(String),
    SnapName,
    RecordingFile,
}

pub struct App {
    pub session: Session,
    pub mode: Mode,
    pub list: List,
    /// The keys that are down.
    pub down: Vec<String>,
    pub paused: bool,
    /// `None` for the finest that fits.
    pub detail: Option<Detail>,
    /// `None` for the one that suits the picture.
    pub glass: Option<Variant>,
    pub true_colour: bool,
    /// What went wrong with the last key.
    pub complaint: Option<String>,
    /// The first line shown of the errors, the warnings or the help.
    pub scroll: u16,
    pub done: bool,
}

impl App {
    pub fn new(session: Session) -> App {
        App {
            session,
            mode: Mode::Panel,
            list: List::default(),
            down: Vec::new(),
            paused: false,
            detail: None,
            glass: None,
            true_colour: true,
            complaint: None,
            scroll: 0,
            done: false,
        }
    }

    /// Lets `ms` pass, and tells whether there is something new to show.
    pub fn beat(&mut self, ms: u32) -> bool {
        let before = self.session.machine().cost();
        // The panel waits while the user types or reads, so that it does not time out meanwhile.
        let waits =
            matches!(self.mode, Mode::Prompt(..) | Mode::Search | Mode::Help | Mode::Warnings);
        if !self.paused && !waits {
            self.session.wait(ms);
        }
        if self.session.follow_files() {
            self.scroll = 0;
            self.list.mark(0, &self.session);
            return true;
        }
        self.session.machine().cost() != before
    }

    pub fn handle(&mut self, event: Event) {
        let outcome = match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                self.complaint = None;
                self.key(key)
            }
            Event::Mouse(mouse) => self.mouse(mouse.kind),
            Event::Paste(text) => {
                let text = text.chars().filter(|it| !it.is_control());
                match &mut self.mode {
                    Mode::Prompt(_, typed) => typed.extend(text),
                    Mode::Search => self.list.refine(|it| it.extend(text), &self.session),
                    _ => {}
                }
                Ok(())
            }
            _ => Ok(()),
        };
        if let Err(complaint) = outcome {
            self.complaint = Some(complaint);
        }
    }

    fn mouse(&mut self, kind: MouseEventKind) -> Result<(), String> {
        let key_of = |button| if button == MouseButton::Right { "back" } else { "select" };
        let turn = match kind {
            MouseEventKind::ScrollDown => 1,
            MouseEventKind::ScrollUp => -1,
            MouseEventKind::Down(button) if self.mode == Mode::Panel => {
                return self.move_key(key_of(button), true);
            }
            MouseEventKind::Up(button) => return self.move_key(key_of(button), false),
            _ => return Ok(()),
        };
        match self.mode {
            Mode::Variables => return self.nudge(-turn),
            Mode::Search => self.list.mark(turn as isize, &self.session),
            Mode::Help | Mode::Warnings => self.scroll_by(turn as i16),
            Mode::Prompt(..) => {}
            _ => return self.session.step(&format!("turn {turn}")),
        }
        Ok(())
    }

    fn key(&mut self, KeyEvent { code, modifiers, .. }: KeyEvent) -> Result<(), String> {
        // AltGr arrives as both Control and Alt.
        if modifiers.contains(KeyModifiers::CONTROL) && !modifiers.contains(KeyModifiers::ALT) {
            match (code, &mut self.mode) {
                (KeyCode::Char('c'), _) => self.done = true,
                (KeyCode::Char('u'), Mode::Prompt(_, typed)) => typed.clear(),
                (KeyCode::Char('u'), Mode::Search) => {
                    self.list.refine(String::clear, &self.session)
                }
                _ => {}
            }
            return Ok(());
        }
        match (std::mem::replace(&mut self.mode, Mode::Panel), panel_key(code)) {
            (Mode::Prompt(asked, typed), _) => self.type_in(asked, typed, code),
            (Mode::Variables, _) => self.edit(code),
            (Mode::Search, _) => self.search(code),
            (page @ (Mode::Help | Mode::Warnings), _) => {
                self.read(page, code);
                Ok(())
            }
            (Mode::Hold, Some(key)) => self.session.step(&format!("hold {key} {HOLD_MS}")),
            (Mode::Latch, Some(key)) => self.move_key(&key, !self.down.contains(&key)),
            (_, Some(key)) => self.session.step(&format!("press {key}")),
            (_, None) => self.command(code),
        }
    }

    fn command(&mut self, code: KeyCode) -> Result<(), String> {
        match code {
            KeyCode::Char('+' | '=' | '.') => return self.session.step("turn 1"),
            KeyCode::Char('-' | ',') => return self.session.step("turn -1"),
            KeyCode::Char('h') => self.mode = Mode::Hold,
            KeyCode::Char('k') => self.mode = Mode::Latch,
            KeyCode::Tab => self.mode = Mode::Variables,
            KeyCode::Char('/') => {
                self.list.search.clear();
                self.mode = Mode::Search;
            }
            KeyCode::Char(':') => self.mode = Mode::Prompt(Prompt::Step, String::new()),
            KeyCode::Char('l') => {
                let (machine, codes) =
                    (self.session.machine(), &self.session.machine().panel().model.languages);
                if codes.len() < 2 {
                    return Err("the panel has no translations".to_owned());
                }
                let step =
                    format!("lang {}", codes[(machine.language() + 1) % codes.len()].code.value);
                return self.session.step(&step);
            }
            KeyCode::Char('r') if self.session.recording.is_some() => {
                return self.session.stop_recording();
            }
            KeyCode::Char('r') => {
                let name = free_name(&self.session.file);
                self.mode = Mode::Prompt(Prompt::RecordingFile, name);
            }
            KeyCode::Char('s') => {
                self.mode = Mode::Prompt(Prompt::SnapName, self.session.live.snap_name());
            }
            KeyCode::Char('p') => self.paused = !self.paused,
            KeyCode::Char('x') => {
                self.down.clear();
                return self.session.restart();
            }
            KeyCode::Char('v') => self.detail = Detail::after(self.detail),
            KeyCode::Char('w') => (self.mode, self.scroll) = (Mode::Warnings, 0),
            KeyCode::Char('?') => (self.mode, self.scroll) = (Mode::Help, 0),
            KeyCode::Char('q') => self.done = true,
            KeyCode::PageDown => self.scroll_by(5),
            KeyCode::PageUp => self.scroll_by(-5),
            _ => {}
        }
        Ok(())
    }

    fn move_key(&mut self, key: &str, down: bool) -> Result<(), String> {
        if down == self.down.iter().any(|it| it == key) {
            return Ok(());
        }
        self.down.retain(|it| it != key);
        self.down.extend(down.then(|| key.to_owned()));
        self.session.step(&format!("key{} {key}", if down { "down" } else { "up" }))
    }

    fn edit(&mut self, code: KeyCode) -> Result<(), String> {
        self.mode = Mode::Variables;
        match code {
            KeyCode::Up => self.list.mark(-1, &self.session),
            KeyCode::Down => self.list.mark(1, &self.session),
            KeyCode::Home => self.list.mark(isize::MIN, &self.session),
            KeyCode::End => self.list.mark(isize::MAX, &self.session),
            KeyCode::Left | KeyCode::Char('-') => return self.nudge(-1),
            KeyCode::Right | KeyCode::Char('+' | '=') => return self.nudge(1),
            KeyCode::PageDown => return self.nudge(-10),
            KeyCode::PageUp => return self.nudge(10),
            KeyCode::Enter => {
                let machine = self.session.machine();
                if let Some(index) = self.list.marked(&self.session) {
                    let name = machine.names().swap_remove(index);
                    self.mode =
                        Mode::Prompt(Prompt::Value(name), machine.values().swap_remove(index));
                }
            }
            KeyCode::Esc if !self.list.search.is_empty() => self.list.search.clear(),
            KeyCode::Tab | KeyCode::BackTab | KeyCode::Esc => self.mode = Mode::Panel,
            _ => return self.command(code),
        }
        Ok(())
    }

    fn search(&mut self, code: KeyCode) -> Result<(), String> {
        self.mode = Mode::Search;
        match code {
            KeyCode::Char(character) => self.list.refine(|it| it.push(character), &self.session),
            KeyCode::Backspace => self.list.refine(|it| _ = it.pop(), &self.session),
            KeyCode::Esc => {
                self.list.search.clear();
                self.mode = Mode::Variables;
            }
            KeyCode::Enter if self.list.marked(&self.session).is_none() => {}
            KeyCode::Enter | KeyCode::Tab | KeyCode::BackTab => return self.edit(code),
            _ => {
                let outcome = self.edit(code);
                self.mode = Mode::Search;
                return outcome;
            }
        }
        Ok(())
    }

    fn nudge(&mut self, steps: i32) -> Result<(), String> {
        let Some(index) = self.list.marked(&self.session) else { return Ok(()) };
        let machine = self.session.machine();
        let value = machine.nudged(index, steps).ok_or("press Enter to type a value")?;
        let step = format!("set {} {value}", machine.names()[index]);
        self.session.step(&step)
    }

    fn type_in(&mut self, asked: Prompt, mut typed: String, code: KeyCode) -> Result<(), String> {
        if matches!(asked, Prompt::Value(_)) {
            self.mode = Mode::Variables;
        }
        let mut outcome = Ok(());
        match code {
            KeyCode::Esc => return Ok(()),
            KeyCode::Enter => {
                outcome = match &asked {
                    Prompt::Step => self.session.step(&typed),
                    Prompt::Value(name) => self.session.step(&format!("set {name} {typed}")),
                    Prompt::SnapName => self.session.step(&format!("snap {typed}")),
                    Prompt::RecordingFile => self.session.record(Path::new(&typed)),
                };
                if outcome.is_ok() {
                    return outcome;
                }
            }
            KeyCode::Backspace => drop(typed.pop()),
            KeyCode::Char(character) => typed.push(character),
            _ => {}
        }
        self.mode = Mode::Prompt(asked, typed);
        outcome
    }

    /// Scrolls `page`. Any other key closes it.
    fn read(&mut self, page: Mode, code: KeyCode) {
        match code {
            KeyCode::Down => self.scroll_by(1),
            KeyCode::Up => self.scroll_by(-1),
            KeyCode::PageDown => self.scroll_by(5),
            KeyCode::PageUp => self.scroll_by(-5),
            _ => return self.scroll = 0,
        }
        self.mode = page;
    }

    fn scroll_by(&mut self, lines: i16) {
        self.scroll = self.scroll.saturating_add_signed(lines);
    }
}

/// The panel's key for `code`, as steps name it.
fn panel_key(code: KeyCode) -> Option<String> {
    Some(match code {
        KeyCode::Up => "up".to_owned(),
        KeyCode::Down => "down".to_owned(),
        KeyCode::Left => "left".to_owned(),
        KeyCode::Right => "right".to_owned(),
        KeyCode::Enter | KeyCode::Char(' ') => "select".to_owned(),
        KeyCode::Esc | KeyCode::Backspace => "back".to_owned(),
        KeyCode::Char(key @ ('0'..='9' | '*' | '#')) => key.to_string(),
        KeyCode::F(number @ 1..=4) => format!("f{number}"),
        _ => return None,
    })
}

/// A name for steps beside `panel` that no file has.
fn free_name(panel: &Path) -> String {
    let stem = panel.with_extension("").display().to_string();
    let numbered = (2..).map(|number| format!("{stem}-{number}.steps"));
    let mut names = [format!("{stem}.steps")].into_iter().chain(numbered);
    names.find(|name| !Path::new(name).exists()).unwrap_or_default()
}
