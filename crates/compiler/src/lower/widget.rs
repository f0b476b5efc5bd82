//! Widgets.

use dotpanel_frame::{Area, Cell};
use dotpanel_runtime::action::{Action, ForRecord, WithRow};
use dotpanel_runtime::program::{Fields, List, New};
use dotpanel_runtime::text::Align;
use dotpanel_runtime::widget::{self as rt, Group, Motion, Placed, TurningKeys};
use dotpanel_runtime::{Key, KeySet};

use super::{Lowerer, Owner, none};
use crate::model::{
    Actions, Case, Custom, Cycle, Id, Marquee, PageKeys, Pages, Paragraph, Question, Scroll,
    Spanned,
};
use crate::model::{TemplateId, Widget, WidgetId, WidgetKind};

/// The rest before an overlay's long text scrolls, and the time for each cell.
const CAPTION: Scroll = Scroll { pause_ms: 1500, step_ms: 175 };

impl Lowerer<'_> {
    /// All that draws for `widget`.
    pub(super) fn group(&mut self, widget: &Widget) -> Group {
        let members =
            Vec::from_iter(widget.members().into_iter().flat_map(|member| self.member(member)));
        self.graph.list(members)
    }

    fn member(&mut self, widget: &Widget) -> Vec<Placed> {
        let area = self.layout.areas[&widget.id];
        match &widget.kind {
            // Each band is a widget of its own, so that only those that change are redrawn.
            WidgetKind::Meter(meter) => self.meter(widget.id, meter, area),
            _ => vec![self.placed(area, |it| it.widget(widget, area))],
        }
    }

    fn widget(&mut self, widget: &Widget, area: Area) -> rt::Widget {
        let id = widget.id;
        match &widget.kind {
            WidgetKind::Nothing
            | WidgetKind::Stack(..)
            | WidgetKind::Spacer(..)
            | WidgetKind::Meter(_) => none(),
            WidgetKind::Label(line) => self.label(line.text, line.align, area),
            WidgetKind::Ticker(line) => self.make(|it| New::<rt::Ticker> {
                text: it.template(line.text, usize::MAX),
                align: line.align,
            }),
            WidgetKind::BigDigits(line, _) => self.make(|it| New::<rt::BigDigits> {
                text: it.template(line.text, usize::MAX),
                align: line.align,
            }),
            WidgetKind::Marquee(it) => self.marquee(id, it, area),
            WidgetKind::Paragraph(it) => self.paragraph(id, it),
            WidgetKind::Bar(it) => self.bar(id, it, area),
            WidgetKind::Sparkline(it) => self.sparkline(it, area),
            WidgetKind::Canvas(canvas, _) => {
                self.redraws.note_canvas();
                self.make(|it| New::<rt::Bitmap> { dots: it.variables.canvases[*canvas] })
            }
            WidgetKind::Custom(it) => self.custom(it),
            WidgetKind::Switch(cases) => self.switch(id, cases),
            WidgetKind::Pages(it) => self.pages(id, it),
            WidgetKind::Cycle(it) => self.cycle(id, it),
            WidgetKind::Edit(editor) => self.field(id, *editor),
            WidgetKind::Menu(it) => self.menu(id, it, area),
            WidgetKind::Form(it) => self.form(id, it),
            WidgetKind::Control(it) => self.control(id, it, area),
            WidgetKind::Caption(text) => self.caption(id, *text, area),
            WidgetKind::Question(it) => self.question(id, it),
            WidgetKind::Guard(it) => self.guard(id, it),
        }
    }

    /// The widget with the fields that `fields` makes.
    pub(super) fn make<F: Fields<Node: Into<rt::Widget>>>(
        &mut self,
        fields: impl FnOnce(&mut Self) -> F,
    ) -> rt::Widget {
        let fields = fields(self);
        self.graph.node(fields).into()
    }

    /// The list of a node for each of `items`.
    pub(super) fn nodes<T, F: Fields>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut fields: impl FnMut(&mut Self, T) -> F,
    ) -> List<F::Node> {
        let nodes = Vec::from_iter(items.into_iter().map(|item| {
            let fields = fields(self, item);
            self.graph.node(fields)
        }));
        self.graph.list(nodes)
    }

    pub(super) fn mark(&self, mark: Spanned<char>) -> Cell {
        self.analysis.charset.cell(mark.value)
    }

    pub(super) fn scroll(
        &mut self,
        widget: WidgetId,
        Scroll { pause_ms, step_ms }: Scroll,
        motion: Motion,
    ) -> rt::Scroll {
        self.redraws.note_timer();
        let state = self.scratch_state(Owner::Widget(widget));
        self.graph.node(New::<rt::Scroll> { pause_ms, step_ms, state, motion })
    }

    fn label(&mut self, text: TemplateId, align: Align, area: Area) -> rt::Widget {
        self.make(|it| New::<rt::Label> { text: it.template(text, area.width.into()), align })
    }

    fn marquee(&mut self, id: WidgetId, marquee: &Marquee, area: Area) -> rt::Widget {
        let Marquee { ref line, scroll, gap, motion, .. } = *marquee;
        let fits = |(wording, layout): (&super::Wording, &super::Layout)| {
            wording.texts[line.text].widest() <= layout.areas[&id].width.into()
        };
        if self.analysis.wordings.iter().zip(&self.analysis.layouts).all(fits) {
            return self.label(line.text, line.align, area);
        }
        self.make(|it| New::<rt::Marquee> {
            text: it.template(line.text, usize::MAX),
            scroll: it.scroll(id, scroll, motion),
            gap,
            align: line.align,
        })
    }

    fn paragraph(&mut self, id: WidgetId, paragraph: &Paragraph) -> rt::Widget {
        paragraph.every_ms.inspect(|_| self.redraws.note_timer());
        self.make(|it| New::<rt::Paragraph> {
            text: it.template(paragraph.text, usize::MAX),
            more: if it.layout.continued.contains(&id) {
                it.mark(paragraph.more)
            } else {
                Cell::BLANK
            },
            every_ms: paragraph.every_ms.unwrap_or(0),
            keys: it.turning_keys(&paragraph.keys),
            state: it.scratch_state(Owner::Widget(id)),
            align: paragraph.align,
        })
    }

    fn turning_keys(&mut self, keys: &PageKeys) -> TurningKeys {
        let [next, previous] = [&keys.next, &keys.previous].map(|keys| {
            let mut set = KeySet::EMPTY;
            keys.iter().for_each(|&key| set.set(key, true));
            set
        });
        self.graph.node(New::<TurningKeys> { next, previous })
    }

    fn custom(&mut self, custom: &Custom) -> rt::Widget {
        // It may ask for a redraw, and such a request must be renewed at each.
        self.redraws.note_timer();
        // It may show what the panel knows nothing of, such as the time.
        self.redraws.note_every_redraw();
        let values = Vec::from_iter(custom.values.iter().map(|&var| self.read(var)));
        self.make(|it| New::<rt::Custom> {
            index: custom.id.index(),
            values: it.graph.list(values),
            shapes: custom.shapes,
        })
    }

    fn switch(&mut self, id: WidgetId, cases: &[Case]) -> rt::Widget {
        let case = |it: &mut Self, case: &Case| New::<rt::Case> {
            when: case.when.as_ref().map_or(none(), |when| it.condition(when)),
            show: it.group(&case.show),
        };
        self.make(|it| New::<rt::Switch> {
            cases: it.nodes(cases, case),
            branch: it.screen_state(Owner::Widget(id)),
        })
    }

    fn pages(&mut self, id: WidgetId, pages: &Pages) -> rt::Widget {
        self.redraws.note_timer();
        let outer = self.select_turns;
        self.select_turns |=
            pages.keys.next.iter().chain(&pages.keys.previous).any(|&key| key == Key::Select);
        let list = self.nodes(&pages.pages, |it, page| New::<rt::Page> {
            show: it.group(&page.show),
            visible: it.condition(&page.visible),
            ms: page.ms.unwrap_or(0),
        });
        self.select_turns = outer;
        self.make(|it| New::<rt::Pages> {
            pages: list,
            keys: it.turning_keys(&pages.keys),
            stops: !pages.wrap,
            variable: pages.page.map(|var| {
                let (var, state) = (it.read(var), it.screen_state(Owner::Widget(id)));
                it.graph.node(New::<rt::PageVariable> { var, state })
            }),
            state: it.screen_state(Owner::Widget(id)),
            branch: it.screen_state(Owner::Widget(id)),
        })
    }

    fn cycle(&mut self, id: WidgetId, cycle: &Cycle) -> rt::Widget {
        self.redraws.note_timer();
        let period_ms = cycle.frames.last().map_or(0, |(_, until_ms)| *until_ms);
        self.make(|it| New::<rt::Cycle> {
            steps: it.nodes(&cycle.frames, |it, (show, until_ms)| New::<rt::Step> {
                show: it.group(show),
                until_ms: *until_ms,
            }),
            period_ms,
            when: it.condition(&cycle.when),
            phase: it.screen_state(Owner::Period(it.screen, period_ms)),
            branch: it.screen_state(Owner::Widget(id)),
        })
    }

    fn caption(&mut self, id: WidgetId, text: TemplateId, area: Area) -> rt::Widget {
        if self.wording.texts[text].is_one_line(area) {
            return self.label(text, Align::Center, area);
        }
        let timer = self.timer();
        let scroll =
            self.scroll(id, CAPTION, if timer.is_some() { Motion::Follow } else { Motion::Repeat });
        self.make(|it| New::<rt::Caption> { text: it.template(text, usize::MAX), scroll, timer })
    }

    fn question(&mut self, id: WidgetId, question: &Question) -> rt::Widget {
        let theme = &self.model.theme;
        self.make(|it| New::<rt::Question> {
            text: it.template(question.text, usize::MAX),
            answers: it.nodes(&question.answers, |it, answer| New::<rt::Answer> {
                label: it.template(answer.label, usize::MAX),
                run: it.reply(&answer.run),
            }),
            default: question.default as u8,
            cancel: question
                .cancel
                .map_or(List::EMPTY, |index| it.reply(&question.answers[index].run)),
            focus: it.mark(theme.focus),
            more: it.mark(theme.down),
            screen: it.screen.index(),
            state: it.screen_state(Owner::Widget(id)),
        })
    }

    /// `actions`, for the row that the overlay at hand asks about if it does.
    pub(super) fn reply(&mut self, actions: &Actions) -> List<Action> {
        let (run, overlay) = (self.actions(actions), &self.model.screens[self.screen].overlay);
        if let Some(record) = overlay.as_ref().and_then(|it| it.record).filter(|_| !run.is_empty())
        {
            let index = self.formula_of(record);
            return self.only(New::<ForRecord> { index, run });
        }
        if run.is_empty() || overlay.as_ref().is_none_or(|overlay| overlay.list.is_none()) {
            return run;
        }
        let kept = self.lasting_state(Owner::Screen(self.screen));
        self.only(New::<WithRow> { kept, run })
    }
}
