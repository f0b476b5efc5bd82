//! Widgets that show a text.

use dotpanel_runtime::text::Align;
use dotpanel_runtime::widget::Motion;

use crate::model::{Line, Marquee, Paragraph, Scroll, Spanned, WidgetKind};
use crate::report::Report;
use crate::resolve::Resolver;
use crate::schema::Fields;

impl Resolver<'_> {
    pub(super) fn alignment(&mut self, fields: &Fields<'_>) -> Align {
        match fields.word(self, "align") {
            "Center" => Align::Center,
            "Right" => Align::Right,
            _ => Align::Left,
        }
    }

    pub(super) fn line(&mut self, fields: &Fields<'_>) -> Option<Line> {
        let text = self.template_in(fields, "text");
        Some(Line {
            width: self.extent(fields, "width"),
            align: self.alignment(fields),
            text: text?,
        })
    }

    pub(super) fn marquee(&mut self, fields: &Fields<'_>) -> Option<Marquee> {
        let (line, gap) = (self.line(fields), fields.whole(self, "gap"));
        let mut scroll = Scroll {
            pause_ms: fields.whole(self, "pause_ms"),
            step_ms: fields.whole(self, "step_ms"),
        };
        let motion = match fields.word(self, "mode") {
            "Bounce" => Motion::Bounce,
            "Once" => Motion::Once,
            _ => Motion::Loop,
        };
        if motion != Motion::Loop && fields.has("gap") {
            self.refuse(fields.span("gap"), "only a marquee that loops has a `gap`", "remove it");
        }
        // Without a rest, the first character would never be seen.
        if motion != Motion::Loop && scroll.pause_ms == 0 {
            scroll.pause_ms = scroll.step_ms;
        }
        Some(Marquee { line: line?, scroll, step_span: fields.span("step_ms"), gap, motion })
    }

    pub(super) fn paragraph(&mut self, fields: &Fields<'_>) -> Option<Paragraph> {
        let (text, every_ms) =
            (fields.read(self, "text", Self::lines), fields.given(self, "every_ms"));
        Some(Paragraph {
            block: self.block(fields),
            align: self.alignment(fields),
            more: Spanned { value: fields.character(self, "more"), span: fields.span("more") },
            every_ms,
            keys: self.page_keys(fields, every_ms.is_some()),
            text: text?,
        })
    }

    pub(super) fn big_digits(&mut self, fields: &Fields<'_>) -> Option<WidgetKind> {
        let (line, height) = (self.line(fields), self.extent(fields, "height"));
        if !matches!(height.given, Some(2 | 4)) {
            self.refuse(height.span, "big digits are 2 or 4 rows high", "use one of those");
        }
        Some(WidgetKind::BigDigits(line?, height))
    }
}
