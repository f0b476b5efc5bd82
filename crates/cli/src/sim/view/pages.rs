//! Text that lies over the rest: errors, warnings and help.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::Text;
use ratatui::widgets::{Block, Clear, Paragraph};
use textwrap::{Options, WordSplitter};

use crate::output::printable;
use crate::sim::app::{App, Mode};

const HELP: &str = "\
Arrows        Up, Down, Left, Right
Enter, Space  Select
Esc, ⌫        Back
Wheel, + -    The knob
Mouse         Left holds Select, right Back
0-9 * # F1-F4 The keypad
h KEY         Hold a key for a second
k KEY         Put a key down, or let it up
Tab           Edit the variables
/             Search the variables by name
:             Type a step: spin 20 30
l             Next language
r             Record all steps, or stop
s             Add a snap to the steps
p             Stop the clock, or start it
x             Start the panel afresh
v             Text, braille, dots, or what fits
w             The compiler's warnings
PgUp, PgDn    Scroll the errors
q, Ctrl-C     Quit";

/// Enough for the start of a diagnostic.
const LEAST_ROWS: u16 = 6;

/// Errors leave the display in view if `below` it there is room.
pub fn draw(app: &mut App, body: Rect, below: Rect, frame: &mut Frame<'_>) {
    let warnings = &app.session.warnings;
    let roomy = if below.height >= LEAST_ROWS { below } else { body };
    let (title, text, colour, area) = match (&app.mode, &app.session.errors) {
        (Mode::Help, _) => (" Keys ", HELP, Color::Reset, body),
        (Mode::Warnings, _) if warnings.is_empty() => (" Warnings ", "None.", Color::Reset, roomy),
        (Mode::Warnings, _) => (" Warnings ", &**warnings, Color::Yellow, body),
        (_, Some(errors)) => (" The last good panel runs on ", &**errors, Color::Red, roomy),
        _ => return,
    };
    let lines = fold(text, area.width.saturating_sub(2));
    let hidden = lines.len().saturating_sub(area.height.saturating_sub(2).into());
    app.scroll = app.scroll.min(hidden.try_into().unwrap_or(u16::MAX));
    let mut block = Block::bordered().title(title).border_style(Style::new().fg(colour));
    if usize::from(app.scroll) < hidden {
        block = block.title_bottom(" PgDn for more ");
    }
    frame.render_widget(Clear, area);
    let page = Paragraph::new(Text::from_iter(lines)).scroll((app.scroll, 0));
    frame.render_widget(page.block(block), area);
}

/// What went wrong with the last key, at the foot of `body`.
pub fn complain(complaint: &str, body: Rect, frame: &mut Frame<'_>) {
    let lines = fold(complaint, body.width.saturating_sub(2));
    let height = (lines.len() + 2).min(body.height.into()) as u16;
    let area = Rect { y: body.bottom() - height, height, ..body };
    let block = Block::bordered().border_style(Style::new().red());
    frame.render_widget(Clear, area);
    frame.render_widget(Paragraph::new(Text::from_iter(lines)).block(block), area);
}

/// The lines of `text`, wrapped between words. What follows a break lines up under the message.
fn fold(text: &str, width: u16) -> Vec<String> {
    let fold = |line: &str| -> Vec<String> {
        let (line, width) = (printable(line), usize::from(width.max(1)));
        let label = line.find(": ").map_or(0, |at| at + 2);
        let indent = " ".repeat(if label < width / 4 { label } else { 0 });
        let options = Options::new(width).subsequent_indent(&indent);
        let options = options.word_splitter(WordSplitter::NoHyphenation);
        textwrap::wrap(&line, options).into_iter().map(String::from).collect()
    };
    text.trim_end().lines().flat_map(fold).collect()
}
