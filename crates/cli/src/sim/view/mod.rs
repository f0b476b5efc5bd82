//! What the terminal shows. All text from a panel or a user goes through [`printable`].

mod display;
mod dots;
mod pages;
mod panes;

pub use display::Detail;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};

use super::app::{App, Mode, Prompt};
use crate::output::printable;

pub fn draw(app: &mut App, frame: &mut Frame<'_>) {
    let parts = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(1)];
    let [top, body, bottom] = Layout::vertical(parts).areas(frame.area());
    let below = display::draw(app, body, frame.buffer_mut());
    panes::draw(app, body, below, frame);
    pages::draw(app, body, below, frame);
    frame.render_widget(title(app), top);
    frame.render_widget(footer(app, bottom), bottom);
    if let Some(complaint) = &app.complaint {
        pages::complain(complaint, body, frame);
    }
}

fn title(app: &App) -> Line<'static> {
    let (session, machine) = (&app.session, app.session.machine());
    let file = session.file.file_name().unwrap_or_default().display().to_string();
    let mut parts = vec![printable(&file).bold(), printable(&machine.screen()).into()];
    if let [_, _, ..] = &*machine.panel().model.languages {
        parts.extend(
            machine
                .panel()
                .model
                .languages
                .get(machine.language())
                .map(|it| printable(&it.code.value).into()),
        );
    }
    parts.extend(session.errors.as_ref().map(|_| "not reloaded".red()));
    parts.extend(app.paused.then(|| "paused".yellow()));
    if !app.down.is_empty() {
        parts.push(format!("down: {}", app.down.join(" ")).yellow());
    }
    if let Some(path) = &session.recording {
        parts.push(printable(&format!("recording {}", path.display())).red());
    }
    parts.extend((!session.warnings.is_empty()).then(|| "warnings: w".yellow()));
    parts.into_iter().flat_map(|part| [" ".into(), part, " ".into()]).collect()
}

fn footer(app: &App, area: Rect) -> Line<'static> {
    let hints: &[(&str, &str)] = match &app.mode {
        Mode::Prompt(asked, typed) => return prompt(question(asked), typed, area),
        Mode::Hold => return " Hold which key?".into(),
        Mode::Latch => return " Which key goes down, or up?".into(),
        Mode::Help | Mode::Warnings => &[("Esc", "close"), ("↑↓", "scroll")],
        Mode::Search => &[("↑↓", "choose"), ("Enter", "type"), ("Esc", "clear")],
        Mode::Variables if !app.list.search.is_empty() => &[
            ("Tab", "panel"),
            ("Esc", "clear"),
            ("/", "search"),
            ("↑↓", "choose"),
            ("←→", "change"),
            ("Enter", "type"),
        ],
        Mode::Variables => &[
            ("Tab", "panel"),
            ("/", "search"),
            ("↑↓", "choose"),
            ("←→", "change"),
            ("Enter", "type"),
        ],
        Mode::Panel => &[
            ("?", "help"),
            ("q", "quit"),
            ("Enter", "select"),
            ("Esc", "back"),
            ("+-", "knob"),
            ("Tab", "variables"),
            ("r", "record"),
            ("l", "language"),
            (":", "step"),
        ],
    };
    let mut line = match app.mode {
        Mode::Search => prompt("Search", &app.list.search, area),
        _ => Line::default(),
    };
    for (key, meaning) in hints {
        let hint = [format!(" {key} ").bold(), format!("{meaning} ").dim()];
        if line.width() + hint.iter().map(Span::width).sum::<usize>() <= area.width.into() {
            line.extend(hint);
        }
    }
    line
}

fn question(prompt: &Prompt) -> &str {
    match prompt {
        Prompt::Step => "Step",
        Prompt::Value(name) => name,
        Prompt::SnapName => "Snap",
        Prompt::RecordingFile => "Record to",
    }
}

fn prompt(asked: &str, typed: &str, area: Rect) -> Line<'static> {
    let asked = format!(" {}: ", printable(asked)).bold();
    let line = Line::from(vec![asked, printable(typed).into(), " ".reversed()]);
    // The end of a long line is the part that is being typed.
    if line.width() > area.width.into() { line.right_aligned() } else { line }
}
