//! What each screen can show at once: its cells and shapes, and on what those depend.
//!
//! Saying too much here risks only a false alarm from the proof.

mod menu;
mod shapes;
mod text;

use std::collections::{BTreeMap, BTreeSet};

use dotpanel_frame::{Area, Cell, Glyph};
use dotpanel_runtime::proportion;
use shapes::Shapes;

use super::charset::{Charset, Encoder};
use super::layout::{Layout, Track};
use super::wording::Wording;
use crate::model::{
    BarStyle, Condition, Control, Model, Question, ScreenId, Spanned, Sparkline, Widget, WidgetKind,
};
use crate::report::{Reporter, Span};

/// What a part of a screen can show.
#[derive(Clone)]
pub(super) enum Usage {
    /// All these cells.
    Cells(Vec<Cell>),
    /// Any one of these marks.
    Mark(BTreeSet<Cell>),
    /// Up to so many of these cells and shapes. Of none, so many that only the firmware knows.
    Among(BTreeSet<Cell>, BTreeSet<Glyph>, usize),
    All(Vec<Usage>),
    /// The first whose condition holds.
    First(Vec<(Condition, Usage)>),
    /// So many in a row of those whose condition holds, starting anywhere.
    Window(usize, Vec<(Condition, Usage)>),
    /// What lies within an area.
    At(Area, Box<Usage>),
}

impl Usage {
    const NOTHING: Usage = Usage::All(Vec::new());

    /// Any one of `usages`.
    fn any(usages: impl IntoIterator<Item = Usage>) -> Usage {
        Usage::Window(1, usages.into_iter().map(|it| (Condition::ALWAYS, it)).collect())
    }

    /// The same for a draft or a row for a record, whose values need not be those elsewhere.
    fn untied(self) -> Usage {
        match self {
            Usage::All(parts) => Usage::All(parts.into_iter().map(Usage::untied).collect()),
            Usage::First(cases) => Usage::any(cases.into_iter().map(|(_, usage)| usage.untied())),
            other => other,
        }
    }
}

/// A screen, an overlay or a full-screen editor.
pub(super) struct Scene {
    /// The screen that it is, or belongs to.
    pub screen: ScreenId,
    pub span: Span,
    /// What a message calls it.
    pub noun: String,
    pub area: Area,
    pub usage: Usage,
}

/// What a panel can show in one language, on one display.
#[derive(Default)]
pub(super) struct Survey {
    pub scenes: Vec<Scene>,
    /// The cells that widgets draw of their own accord.
    pub cells: BTreeSet<Cell>,
    /// The shapes that they draw.
    pub shapes: BTreeSet<Glyph>,
    /// Whether there are more, which only the firmware knows.
    pub unknown_shapes: bool,
    /// The most different shapes of a screen.
    pub most_shapes: usize,
    /// The same for an overlay that leaves some rows to the screen beneath.
    pub strip_shapes: usize,
    /// Whether it shows text that the firmware sets.
    pub run_time_text: bool,
}

pub(super) fn survey(
    model: &Model,
    charset: &Charset,
    wording: &Wording,
    layout: &Layout,
    report: &mut Reporter,
) -> Survey {
    let (survey, screen, shapes, shape_sets) = Default::default();
    let mut it = Surveyor {
        model,
        wording,
        layout,
        encoder: Encoder::new(charset, report),
        survey,
        screen,
        shapes,
        shape_sets,
    };
    for (id, screen) in model.screens.entries() {
        (it.screen, it.shapes, it.shape_sets) = (id, 0, BTreeMap::new());
        let noun =
            screen.name.as_ref().map_or("this overlay".to_owned(), |name| format!("`{name}`"));
        let usage = it.group(&screen.body);
        it.survey.scenes.push(Scene {
            screen: id,
            span: screen.span,
            noun,
            area: layout.screens[id],
            usage,
        });
        it.survey.most_shapes = it.survey.most_shapes.max(it.shapes);
        if layout.is_strip(id) {
            it.survey.strip_shapes = it.survey.strip_shapes.max(it.shapes);
        }
    }
    Survey { cells: it.encoder.used, ..it.survey }
}

struct Surveyor<'a> {
    model: &'a Model,
    wording: &'a Wording,
    layout: &'a Layout,
    encoder: Encoder<'a>,
    survey: Survey,
    /// The screen at hand, its shapes so far, and how many of each set it has counted.
    screen: ScreenId,
    shapes: usize,
    shape_sets: BTreeMap<BTreeSet<Glyph>, usize>,
}

impl Surveyor<'_> {
    fn group(&mut self, widget: &Widget) -> Usage {
        let members = widget.members().into_iter().filter_map(|member| {
            let area = *self.layout.areas.get(&member.id)?;
            Some(Usage::At(area, self.widget(member, area).into()))
        });
        Usage::All(members.collect())
    }

    fn widget(&mut self, widget: &Widget, area: Area) -> Usage {
        let (wording, cells) = (self.wording, usize::from(area.width) * usize::from(area.height));
        match &widget.kind {
            WidgetKind::Nothing | WidgetKind::Stack(..) | WidgetKind::Spacer(..) => Usage::NOTHING,
            WidgetKind::Label(line) | WidgetKind::Ticker(line) => {
                self.text(&wording.texts[line.text])
            }
            WidgetKind::Marquee(it) => self.marquee(it, area),
            WidgetKind::Paragraph(it) => self.paragraph(widget.id, it, area),
            WidgetKind::BigDigits(line, _) => self.big_digits(&wording.texts[line.text], area),
            WidgetKind::Bar(it) => {
                let track = Track::lying(it.fill.style, area.width, wording);
                let zero =
                    proportion(it.origin, it.scale.min, it.scale.max, track.geometry.steps());
                self.draw(Shapes::of(&track, zero, it.fill.base, it.fill.peak.is_some()))
            }
            WidgetKind::Meter(it) => {
                let (track, bands) = Track::bands(it, area, wording);
                let shapes = Shapes::of(&track, 0, it.fill.base, it.fill.peak.is_some());
                Usage::All(bands.map(|_| self.draw(shapes.clone())).collect())
            }
            WidgetKind::Sparkline(Sparkline { style: BarStyle::Line, .. })
            | WidgetKind::Canvas(..) => self.draw(Shapes::any(cells)),
            WidgetKind::Sparkline(it) => self.draw(
                Shapes::of(&Track::upright(it.style, area.height, wording), 0, 0, false)
                    .times(area.width.into()),
            ),
            WidgetKind::Custom(it) => Usage::All(vec![
                self.draw(Shapes::any(it.shapes.into())),
                Usage::Cells(wording.literals[it.characters].clone()),
            ]),
            WidgetKind::Switch(cases) => Usage::First(
                cases
                    .iter()
                    .map(|it| (it.when.clone().unwrap_or(Condition::ALWAYS), self.group(&it.show)))
                    .collect(),
            ),
            WidgetKind::Pages(it) => Usage::Window(
                1,
                it.pages.iter().map(|it| (it.visible.clone(), self.group(&it.show))).collect(),
            ),
            WidgetKind::Cycle(it) => Usage::any(it.frames.iter().map(|(show, _)| self.group(show))),
            WidgetKind::Edit(editor) | WidgetKind::Control(Control::Edit(editor)) => {
                self.editor(*editor)
            }
            WidgetKind::Control(Control::Button(label, _)) => self.text(&wording.texts[*label]),
            WidgetKind::Form(it) => self.group(&it.body),
            WidgetKind::Menu(menu) => self.menu(menu, area),
            WidgetKind::Caption(text) if wording.texts[*text].is_one_line(area) => {
                self.text(&wording.texts[*text])
            }
            WidgetKind::Caption(text) => self.moving(&wording.texts[*text], cells, None),
            WidgetKind::Question(it) => self.question(it, cells),
            WidgetKind::Guard(it) => {
                Usage::any(it.texts.map(|text| self.text(&wording.texts[text])))
            }
        }
    }

    fn question(&mut self, question: &Question, cells: usize) -> Usage {
        let (texts, theme) = (&self.wording.texts, &self.model.theme);
        let mut parts =
            Vec::from_iter(question.answers.iter().map(|answer| self.text(&texts[answer.label])));
        parts.extend([
            self.moving(&texts[question.text], cells, None),
            self.marks(&[theme.focus, theme.down]),
        ]);
        Usage::All(parts)
    }

    fn mark(&mut self, mark: Spanned<char>) -> Cell {
        self.encoder.cell(mark.value, mark.span)
    }

    fn marks(&mut self, marks: &[Spanned<char>]) -> Usage {
        Usage::All(marks.iter().map(|&mark| Usage::Cells(vec![self.mark(mark)])).collect())
    }
}
