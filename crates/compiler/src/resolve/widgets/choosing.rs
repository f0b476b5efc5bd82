//! Widgets that show one of several others.

use dotpanel_runtime::Key;

use crate::model::{
    Axis, Case, Condition, Cycle, Extent, Line, Page, PageKeys, Pages, Template, WidgetKind,
};
use crate::report::Report;
use crate::resolve::Resolver;
use crate::schema::{CASE, Fields, PAGE, Read};
use crate::syntax::Node;

/// A turning line.
const USUAL_FRAMES: [char; 4] = ['|', '/', '-', '\\'];

impl Resolver<'_> {
    /// The cases of an `If` or a `Switch`.
    pub(super) fn cases(&mut self, fields: &Fields<'_>, axis: Axis) -> Option<Vec<Case>> {
        let case = |it: &mut Self, fields: &Fields<'_>| Case {
            when: Some(it.condition_or_always(fields, "when")),
            show: it.child(fields, "show", axis),
        };
        let cases = match fields.form.name {
            "If" => Some(vec![case(self, fields)]),
            _ => fields.read(self, "cases", |it, node| {
                it.some(node, |it, node| it.fields(node, &CASE).map(|fields| case(it, &fields)))
            }),
        };
        let otherwise = Case { when: None, show: self.child(fields, "otherwise", axis) };
        Some(cases?.into_iter().chain([otherwise]).collect())
    }

    pub(super) fn pages(&mut self, fields: &Fields<'_>, axis: Axis) -> Option<Pages> {
        let every_ms = fields.given(self, "every_ms");
        let page = |it: &mut Self, node: &Node| {
            if node.name().is_some_and(|name| name.text != PAGE.name) {
                return Some(Page {
                    show: it.widget(node, axis),
                    visible: Condition::ALWAYS,
                    ms: every_ms,
                });
            }
            let fields = it.fields(node, &PAGE)?;
            Some(Page {
                show: it.child(&fields, "show", axis),
                visible: it.condition_or_always(&fields, "visible"),
                ms: fields.given(it, "ms").or(every_ms),
            })
        };
        let pages = fields.read(self, "pages", |it, node| it.some(node, page));
        let keys = self.page_keys(fields, pages.iter().flatten().any(|page| page.ms.is_some()));
        let last = pages.as_ref().map_or(0, |pages| pages.len() as i32 - 1);
        let page = fields.read(self, "page", |it, node| it.place_variable(node, last));
        Some(Pages { wrap: fields.flag(self, "wrap"), pages: pages?, page, keys })
    }

    /// Reads the fields `next` and `previous`. Pages that are `timed` take no keys unless asked to.
    pub(super) fn page_keys(&mut self, fields: &Fields<'_>, timed: bool) -> PageKeys {
        let key = |it: &mut Self, node: &Node| match it.key(node)? {
            Key::Back => it.fail(
                node.span,
                "`Back` leaves a screen, so it cannot turn pages",
                "use another key",
            ),
            key => Some(key),
        };
        let [next, previous] = match ["next", "previous"].map(|name| fields.each(self, name, key)) {
            [None, None] if !timed => {
                [vec![Key::Down, Key::Clockwise], vec![Key::Up, Key::Anticlockwise]]
            }
            given => given.map(Option::unwrap_or_default),
        };
        if Key::ALL.iter().any(|key| next.contains(key) && previous.contains(key)) {
            self.refuse(
                fields.span("previous"),
                "a key is in both `next` and `previous`",
                "remove it from one",
            );
        }
        PageKeys { next, previous }
    }

    pub(super) fn blink(&mut self, fields: &Fields<'_>, axis: Axis) -> Cycle {
        let on_ms: u32 = fields.whole(self, "on_ms");
        let period = on_ms + fields.given(self, "off_ms").unwrap_or(on_ms);
        let frames = vec![
            (self.child(fields, "show", axis), on_ms),
            (self.child(fields, "otherwise", axis), period),
        ];
        Cycle { frames, when: self.condition_or_always(fields, "when") }
    }

    pub(super) fn spinner(&mut self, fields: &Fields<'_>) -> Option<Cycle> {
        let (step_ms, span): (u32, _) = (fields.whole(self, "step_ms"), fields.head);
        let (when, align) = (self.condition_or_always(fields, "when"), self.alignment(fields));
        let texts = match fields.has("frames") {
            true => fields.read(self, "frames", |it, node| it.some(node, Self::template))?,
            false => USUAL_FRAMES
                .map(|character| self.model.templates.push(Template::Mark { character, span }))
                .into(),
        };
        if texts.len() as u64 * u64::from(step_ms) > i32::MAX as u64 {
            return self.fail(
                fields.span("step_ms"),
                "one round of this spinner would take weeks",
                "lower `step_ms`",
            );
        }
        let label = |text| WidgetKind::Label(Line { text, width: Extent::default(), align });
        let frames = texts
            .into_iter()
            .zip(1..)
            .map(|(text, nth)| (self.new_widget(span, label(text)), nth * step_ms));
        Some(Cycle { frames: frames.collect(), when })
    }

    /// A condition that is wrong counts as left out, so that what depends on it is still checked.
    fn condition_or_always(&mut self, fields: &Fields<'_>, name: &'static str) -> Condition {
        fields.read(self, name, Self::condition).unwrap_or(Condition::ALWAYS)
    }
}
