//! The rows of an overlay, and the texts that it shows by itself.

use dotpanel_frame::Area;
use dotpanel_runtime::text::LINE_BREAK;

use super::{Arranger, Sample};
use crate::limits::MAX_CAPTION;
use crate::model::{Overlay, Question, TemplateId};
use crate::passes::wording::Text;
use crate::report::{Problem, Report, count};

impl Text {
    /// Whether, as a caption, it always fits one row of `area`.
    pub fn is_one_line(&self, area: Area) -> bool {
        self.widest() <= area.width.into() && !self.has(LINE_BREAK)
    }
}

impl Arranger<'_> {
    pub(super) fn covered_rows(&mut self, overlay: &Overlay) -> Area {
        let whole = self.layout.size.area();
        let row = self.within("row", overlay.row, 1..=whole.height).map(|row| row - 1);
        let room = whole.height - row.unwrap_or(0);
        let height = self.within("rows", overlay.rows, 1..=room).unwrap_or(if row.is_some() {
            1
        } else {
            room
        });
        Area {
            row: row.unwrap_or(whole.height - height),
            height: if overlay.locks { 0 } else { height },
            ..whole
        }
    }

    pub(super) fn caption(&mut self, text: TemplateId, area: Area) -> Area {
        self.message(text);
        let middle = Area { row: area.row + (area.height - 1) / 2, height: 1, ..area };
        if self.wording.texts[text].is_one_line(area) { middle } else { area }
    }

    pub(super) fn question(&mut self, question: &Question, area: Area) -> Area {
        self.message(question.text);
        let (labels, room) = (
            question.answers.iter().map(|answer| &self.wording.texts[answer.label]),
            usize::from(area.width),
        );
        let labels = Vec::from_iter(labels);
        let needed = labels.iter().map(|label| label.widest() + 2).sum::<usize>() - 1;
        labels.iter().for_each(|label| {
            self.offer_room(label, (label.widest() + room).saturating_sub(needed))
        });
        if needed > room {
            let message =
                format!("these answers need {}, but have room for {room}", count(needed, "cell"));
            let problem = Problem::new(
                message,
                "shorten the labels; each has a mark before it and a blank after it",
            );
            let row = labels
                .iter()
                .map(|label| self.sample(label))
                .reduce(|row, next| row.then(Sample::of("  ")).then(next));
            self.overflow(
                question.answers_span,
                problem,
                &Sample::of(">").then(row.unwrap_or_default()),
                room,
            );
        }
        area
    }

    fn message(&mut self, text: TemplateId) {
        let text = &self.wording.texts[text];
        if text.widest() > MAX_CAPTION {
            self.refuse(
                text.span,
                format!("this text can be {} cells long", text.widest()),
                format!("keep it within {MAX_CAPTION}"),
            );
        }
        self.offer_any_room(text);
    }
}
