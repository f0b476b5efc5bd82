//! The variables, the events, the slots and the bus cost.

use dotpanel_simulator::live::Machine;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;
use ratatui::widgets::{Block, Clear, Paragraph, Row, Table, TableState};

use super::dots::Packing;
use crate::output::{count, printable};
use crate::sim::app::{App, Mode, Prompt};

/// Eight slots in braille, in a frame.
const NARROW: u16 = 35;
/// Eight slots in blocks, in a frame.
const WIDE: u16 = 51;
const LEAST_WIDTH: u16 = 20;
/// Enough for the events above the slots.
const STACKED_ROWS: u16 = 10;

/// Draws in `area`. If that has no room for the variables, they cover `body` while they are edited.
pub fn draw(app: &mut App, body: Rect, area: Rect, frame: &mut Frame<'_>) {
    let editing =
        matches!(app.mode, Mode::Variables | Mode::Search | Mode::Prompt(Prompt::Value(_), _));
    if area.height < 3 || area.width < NARROW + LEAST_WIDTH {
        match (editing, area.height) {
            (true, 0..3) => variables(app, true, body, frame),
            (true, _) => variables(app, true, area, frame),
            (false, 0..3) => {}
            (false, _) => watch(app, area, frame),
        }
        return;
    }
    let width =
        if area.width >= WIDE + 2 * LEAST_WIDTH && area.height >= 12 { WIDE } else { NARROW };
    let side = if area.height < STACKED_ROWS { LEAST_WIDTH } else { NARROW };
    if area.width >= width + 2 * side {
        let parts = [Constraint::Fill(1), Constraint::Fill(1), Constraint::Length(width)];
        let [left, middle, right] = Layout::horizontal(parts).areas(area);
        variables(app, editing, left, frame);
        events(app, middle, frame);
        bus(app.session.machine(), right, frame);
    } else {
        let parts = [Constraint::Fill(1), Constraint::Length(width)];
        let [left, right] = Layout::horizontal(parts).areas(area);
        variables(app, editing, left, frame);
        watch(app, right, frame);
    }
}

/// The events, and the bus below them if there is room.
fn watch(app: &App, area: Rect, frame: &mut Frame<'_>) {
    let rows = if area.height >= STACKED_ROWS {
        if area.width >= WIDE && area.height >= 12 { 9 } else { 7 }
    } else {
        0
    };
    let [top, bottom] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)]).areas(area);
    events(app, top, frame);
    bus(app.session.machine(), bottom, frame);
}

fn variables(app: &mut App, editing: bool, area: Rect, frame: &mut Frame<'_>) {
    let (list, values) = (&mut app.list, app.session.machine().values());
    let matches = list.matches(&app.session);
    let border = if editing { Style::new().yellow() } else { Style::new() };
    let mut block = Block::bordered().title(" Variables ").border_style(border);
    let height = usize::from(block.inner(area).height);
    if !list.search.is_empty() {
        block = block.title(format!(" /{} ", printable(&list.search)));
    }
    frame.render_widget(Clear, area);
    let Some(place) = list.place(&matches) else {
        let text = if list.search.is_empty() { "" } else { " No name matches." };
        return frame.render_widget(Paragraph::new(text).block(block), area);
    };
    if matches.len() > height {
        let position = format!(" {} of {} ", place + 1, matches.len());
        block = block.title_bottom(Line::from(position).right_aligned());
    }
    let widest = matches.iter().map(|(_, name)| Line::from(&**name).width()).max().unwrap_or(0);
    let widest = widest.min(usize::from(area.width) / 2) as u16;
    // A list that has shrunk must not leave rows above the pane and blanks in it.
    let scroll = list.scroll.min(matches.len().saturating_sub(height));
    let rows = matches
        .into_iter()
        .map(|(index, name)| Row::new([Line::from(name).dim(), printable(&values[index]).into()]));
    let table = Table::new(rows, [Constraint::Length(widest), Constraint::Fill(1)])
        .block(block)
        .row_highlight_style(if editing { Style::new().reversed() } else { Style::new() })
        .highlight_symbol(if editing { ">" } else { " " });
    let mut state = TableState::new().with_offset(scroll).with_selected(place);
    frame.render_stateful_widget(table, area, &mut state);
    list.scroll = state.offset();
}

fn events(app: &App, area: Rect, frame: &mut Frame<'_>) {
    let events = &app.session.events;
    let hidden = events.len().saturating_sub(area.height.saturating_sub(2).into());
    let lines = events.iter().skip(hidden).map(|(ms, text)| {
        let time = format!(" {}.{} ", ms / 1000, ms % 1000 / 100);
        Line::from(vec![
            if area.width >= NARROW { time.dim() } else { "".into() },
            printable(text).into(),
        ])
    });
    let pane = Paragraph::new(lines.collect::<Vec<_>>());
    frame.render_widget(pane.block(Block::bordered().title(" Events ")), area);
}

fn bus(machine: &Machine, area: Rect, frame: &mut Frame<'_>) {
    let block = Block::bordered().title(" Last update and slots ");
    let inside = block.inner(area);
    let cost = machine.cost();
    let micros = cost.nanoseconds.div_ceil(1000);
    let mut lines = vec![
        Line::from(format!(" {}.{:03} ms, {} bytes", micros / 1000, micros % 1000, cost.bytes)),
        Line::from(format!(
            " {}, {}",
            count(cost.instructions as usize, "instruction"),
            count(cost.uploads as usize, "upload")
        )),
    ];
    if let Some(trouble) = machine.trouble() {
        lines[1] = printable(&trouble).red().into();
    }
    frame.render_widget(Paragraph::new(lines).block(block), area);
    let packing =
        if area.width >= WIDE && inside.height >= 7 { Packing::Blocks } else { Packing::Braille };
    let size = packing.size();
    if area.width < NARROW || inside.height < 3 + size.height {
        return;
    }
    for (number, slot) in (0..).zip(machine.slots()) {
        let (x, y) = (inside.x + 1 + number * (size.width + 1), inside.y + 2);
        let style = if slot.in_use { Style::new().bold() } else { Style::new().dim() };
        let label = format!("{number}{}", if slot.in_use { "*" } else { "" });
        frame.buffer_mut().set_string(x, y, label, style);
        packing.draw(slot.glyph, Position::new(x, y + 1), style, frame.buffer_mut());
    }
}
