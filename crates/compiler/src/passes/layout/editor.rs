//! Editors: in a row, as a field, and on the whole display.

use dotpanel_frame::Area;

use super::{Arranger, Constraint};
use crate::model::{Editor, EditorId, Guard, Kind};
use crate::passes::wording::{Method, Part, Text};
use crate::report::{Problem, Report, count};

/// The fewest cells that a text scrolls in, unless its editor has a `width`.
const SCROLLING_TEXT: usize = 4;

pub(crate) struct EditorLayout {
    /// What its row or its field shows.
    pub value: Text,
    /// What it shows while it is open, if it then takes the whole display.
    pub full_value: Option<Text>,
    /// The cells that a text scrolls in.
    pub width: u8,
}

/// A request at the top left of the display, and a value in its middle or after it.
pub(crate) struct Prompt {
    /// The cells for the request.
    pub room: u8,
    pub line: Area,
}

impl Prompt {
    /// The one on `display` for a value of `width` cells, if that fits.
    pub fn new(display: Area, width: usize) -> Option<Prompt> {
        let spare = usize::from(display.width).checked_sub(width)? as u8;
        let (room, column) = if display.height == 1 {
            (spare.saturating_sub(1), spare)
        } else {
            (display.width, spare / 2)
        };
        Some(Prompt {
            room,
            line: Area { column, row: display.height / 2, width: width as u8, height: 1 },
        })
    }
}

impl Arranger<'_> {
    /// The layout of an editor that has all the room it wants.
    pub(super) fn prepare_editor(&mut self, id: EditorId, editor: &Editor) -> EditorLayout {
        let columns = self.layout.size.columns;
        let given = self.within("width", editor.width, 1..=columns).unwrap_or(columns);
        // One cell more than the text shows the end mark after a full one.
        let width = self.text_length(editor).map_or(0, |max| (max + 1).min(given.into()) as u8);
        let mut value = self.at_rest(editor, width);
        let own = editor.summary.map(|it| self.wording.texts[it].clone());
        let summary = own
            .filter(|_| editor.title.is_some())
            .or_else(|| Some(value.clone()).filter(|it| 2 * it.widest() <= columns.into()));
        value.widen(if let Method::Dial { face, .. } = &self.wording.methods[id] {
            face.widest()
        } else {
            width.into()
        });
        if editor.title.is_none() {
            return EditorLayout { value, full_value: None, width };
        }
        EditorLayout {
            value: summary.unwrap_or_else(|| Text::new(editor.span, Vec::new())),
            full_value: Some(value),
            width,
        }
    }

    /// The most characters of the text that `editor` is for.
    fn text_length(&self, editor: &Editor) -> Option<usize> {
        if let Kind::Text { max } = self.model.variables[editor.var].kind {
            Some(max.into())
        } else {
            None
        }
    }

    /// The value of `editor`, of which a text shows its first `width` characters.
    fn at_rest(&self, editor: &Editor, width: u8) -> Text {
        let mut text = self.wording.texts
            [editor.summary.filter(|_| editor.title.is_none()).unwrap_or(editor.value)]
        .clone();
        if let [Part::RunTime { max, .. }] = &mut text.parts[..] {
            *max = usize::from(width).min(*max);
        }
        text
    }

    /// The cells that show it well. A text's editor can do without the cell after a full text.
    pub(super) fn wanted_by(&self, id: EditorId) -> usize {
        let layout = &self.layout.editors[id];
        let length =
            self.text_length(&self.model.editors[id]).filter(|_| layout.full_value.is_none());
        layout.value.widest().min(length.unwrap_or(usize::MAX))
    }

    /// The cells that it cannot do without. A text's editor with no `width` scrolls in what is left.
    pub(super) fn least_for(&self, id: EditorId) -> usize {
        let editor = &self.model.editors[id];
        let scrolls =
            editor.wheel.is_some() && editor.width.given.is_none() && editor.title.is_none();
        self.wanted_by(id).min(if scrolls { SCROLLING_TEXT } else { usize::MAX })
    }

    /// Gives it `room` cells in its row, and checks it on the whole display if it takes that.
    pub(super) fn fit_editor(&mut self, id: EditorId, room: usize) {
        let (editor, layout) = (&self.model.editors[id], &self.layout.editors[id]);
        if let Some((title, value)) = editor.title.zip(layout.full_value.clone()) {
            self.full_screen(&self.wording.texts[title], &value);
        } else if editor.wheel.is_some() && room < layout.value.widest() {
            self.layout.editors[id] = EditorLayout {
                value: self.at_rest(editor, room as u8),
                full_value: None,
                width: room as u8,
            };
        }
    }

    fn full_screen(&mut self, title: &Text, value: &Text) {
        let display = self.layout.size.area();
        let prompt = Prompt::new(display, value.widest()).or_else(|| {
            let message = format!(
                "this value can be {} wide, more than the display",
                count(value.widest(), "cell")
            );
            let problem = Problem::new(message, "give it a shorter format or unit");
            self.overflow(value.span, problem, &self.sample(value), display.width.into());
            Prompt::new(display, 0)
        });
        let help = "shorten it, or give the editor a title of its own: `full_screen: \"..\"`";
        prompt.into_iter().for_each(|prompt| self.check_fit(title, prompt.room.into(), help));
    }

    pub(super) fn field_width(&self, id: EditorId) -> Constraint {
        Constraint {
            least: self.least_for(id),
            wanted: self.layout.editors[id].value.widest(),
            grows: false,
        }
    }

    pub(super) fn field(&mut self, id: EditorId, area: Area) -> Area {
        let room = usize::from(area.width);
        self.fit_editor(id, self.least_for(id).max(room));
        let value = self.layout.editors[id].value.clone();
        let (width, sample) = (value.widest(), self.sample(&value));
        self.offer_room(&value, room);
        if width > room {
            let message =
                format!("this value can be {} wide, but has room for {room}", count(width, "cell"));
            self.overflow(
                value.span,
                Problem::new(message, "give it more room, or a shorter format, unit or `width`"),
                &sample,
                room,
            );
        }
        self.samples.push(sample);
        Area { width: width as u8, height: 1, ..area }
    }

    pub(super) fn guard(&mut self, guard: &Guard, area: Area) -> Area {
        let Some(prompt) = self.layout.pin_prompt(guard) else {
            self.refuse(
                guard.pin_span,
                "this PIN is wider than the display",
                "give it fewer `digits`",
            );
            return area;
        };
        for text in guard.texts {
            self.check_fit(
                &self.wording.texts[text],
                prompt.room.into(),
                "give the guard a shorter `text`, `wrong` or `blocked`",
            );
        }
        area
    }
}

impl super::Layout {
    /// Where `guard` shows its request, and the PIN or the time to wait.
    pub fn pin_prompt(&self, guard: &Guard) -> Option<Prompt> {
        Prompt::new(
            self.size.area(),
            self.editors[guard.editor].value.widest().max(guard.wait_digits()),
        )
    }
}
