//! Gives each widget its area on one display, in one language, and reports what does not fit.

mod constraint;
mod editor;
mod fit;
mod gauge;
mod menu;
mod overlay;
mod rooms;
mod stack;
mod text;

use std::collections::{HashMap, HashSet};

use constraint::Constraint;
use dotpanel_frame::{Area, Size};
use dotpanel_runtime::engine::overlay::InputMode;
use dotpanel_runtime::text::Align;
pub(crate) use editor::{EditorLayout, Prompt};
use fit::Sample;
pub(crate) use gauge::{Look, Track};
pub(crate) use menu::{ItemLayout, window};
pub(crate) use rooms::Rooms;
pub(crate) use text::{extremes, pages};

use super::charset::Charset;
use super::wording::Wording;
use crate::model::{
    Axis, Block, Control, EditorId, Extent, ItemId, Line, Model, ScreenId, Table, Widget, WidgetId,
    WidgetKind,
};
use crate::report::{Report, Reporter, count};

pub(crate) struct Layout {
    pub size: Size,
    /// The rows that each screen or overlay covers. A lock covers none.
    pub screens: Table<ScreenId, Area>,
    /// The area of each widget that draws.
    pub areas: HashMap<WidgetId, Area>,
    pub items: HashMap<ItemId, ItemLayout>,
    pub editors: Table<EditorId, EditorLayout>,
    /// The paragraphs that can have a further page to mark.
    pub continued: HashSet<WidgetId>,
    pub rooms: Rooms,
}

impl Layout {
    /// Whether the overlay `screen` leaves some rows bare.
    pub fn is_strip(&self, screen: ScreenId) -> bool {
        (1..self.size.rows).contains(&self.screens[screen].height)
    }

    /// What `screen` does with keys.
    pub fn input(&self, model: &Model, screen: ScreenId) -> InputMode {
        let overlay = model.screens[screen].overlay.as_ref();
        overlay.map_or(InputMode::Take, |it| {
            if self.is_strip(screen) { it.strip_input } else { it.input }
        })
    }

    /// Whether `Home` closes the overlay `screen`.
    pub fn yields(&self, model: &Model, screen: ScreenId) -> bool {
        let overlay = model.screens[screen].overlay.as_ref();
        overlay.is_some_and(|it| !it.locks && it.when.is_none())
            && self.input(model, screen) == InputMode::Take
    }
}

pub(super) fn arrange(
    model: &Model,
    charset: &Charset,
    wording: &Wording,
    size: Size,
    report: &mut Reporter,
) -> Layout {
    let (screens, areas, items, editors, continued, rooms) = Default::default();
    let layout = Layout { size, screens, areas, items, editors, continued, rooms };
    let mut it =
        Arranger { model, charset, wording, report, layout, samples: Vec::new(), slack: 0 };
    it.layout.editors =
        model.editors.entries().map(|(id, editor)| it.prepare_editor(id, editor)).collect();
    for screen in model.screens.iter() {
        let area = screen.overlay.as_ref().map_or(size.area(), |overlay| it.covered_rows(overlay));
        it.layout.screens.push(area);
        it.place_apart(&screen.body, area);
        it.samples.clear();
    }
    it.layout
}

struct Arranger<'a> {
    model: &'a Model,
    charset: &'a Charset,
    wording: &'a Wording,
    report: &'a mut Reporter,
    layout: Layout,
    /// The rows of text that the widgets placed so far show.
    samples: Vec<Sample>,
    /// The cells that the widget being placed could have besides its own, if its text were longer.
    slack: usize,
}

impl Report for Arranger<'_> {
    fn reporter(&mut self) -> &mut Reporter {
        self.report
    }
}

impl Arranger<'_> {
    /// What `widget` needs along `axis`.
    fn constraint(&self, widget: &Widget, axis: Axis) -> Constraint {
        let either = |across: &dyn Fn() -> Constraint, down: Constraint| {
            if axis == Axis::Across { across() } else { down }
        };
        let shared = |extent: Extent| Constraint::given_or_shared(extent, 1);
        let block = |block: Block| either(&|| shared(block.width), shared(block.height));
        let one = Constraint::exactly(1);
        match &widget.kind {
            WidgetKind::Nothing
            | WidgetKind::Caption(_)
            | WidgetKind::Question(_)
            | WidgetKind::Guard(_) => Constraint::default(),
            WidgetKind::Stack(own, children) => self.stack_constraint(*own, children, axis),
            WidgetKind::Spacer(own, width) => {
                let across = || Constraint::given_or_shared(*width, 0);
                let constraint = either(&across, Constraint::at_least(0));
                Constraint { grows: constraint.grows && axis == *own, ..constraint }
            }
            WidgetKind::Label(line) => {
                either(&|| Constraint::given_or(line.width, || self.natural_width(line.text)), one)
            }
            WidgetKind::Ticker(line) => either(
                &|| {
                    Constraint::given_or_shared(
                        line.width,
                        self.wording.texts[line.text].least().max(1),
                    )
                },
                one,
            ),
            WidgetKind::Marquee(it) => either(&|| shared(it.line.width), one),
            WidgetKind::Paragraph(it) => block(it.block),
            WidgetKind::BigDigits(line, height) => either(
                &|| Constraint::given_or(line.width, || self.big_width(line.text)),
                shared(*height),
            ),
            WidgetKind::Bar(it) => either(&|| shared(it.width), one),
            WidgetKind::Meter(it) => either(&|| Constraint::exactly(it.width()), shared(it.height)),
            WidgetKind::Sparkline(it) => block(it.block),
            WidgetKind::Canvas(_, own) => block(*own),
            WidgetKind::Custom(it) => block(it.block),
            WidgetKind::Switch(_)
            | WidgetKind::Pages(_)
            | WidgetKind::Cycle(_)
            | WidgetKind::Form(_) => widget
                .children()
                .into_iter()
                .map(|child| self.constraint(child, axis))
                .fold(Constraint::default(), Constraint::or),
            WidgetKind::Control(Control::Button(label, _)) => {
                either(&|| self.natural_width(*label), one)
            }
            WidgetKind::Edit(editor) | WidgetKind::Control(Control::Edit(editor)) => {
                either(&|| self.field_width(*editor), one)
            }
            WidgetKind::Menu(menu) => either(
                &|| Constraint::at_least(self.menu_width(menu)),
                Constraint::at_least(1 + usize::from(menu.title.is_some())),
            ),
        }
    }

    /// Gives `widget` its part of `area`, and reports it if that is too small.
    fn place(&mut self, widget: &Widget, area: Area) {
        let own = match &widget.kind {
            WidgetKind::Nothing => area,
            WidgetKind::Stack(axis, children) => self.stack(widget, *axis, children, area),
            WidgetKind::Spacer(_, width) => self.line(*width, area),
            WidgetKind::Label(line) => self.label(line, area),
            WidgetKind::Ticker(line) => self.ticker(line, area),
            WidgetKind::Marquee(it) => self.marquee(it, area),
            WidgetKind::Paragraph(it) => self.paragraph(widget.id, it, area),
            WidgetKind::BigDigits(line, height) => self.big_digits(line, *height, area),
            WidgetKind::Bar(it) => self.bar(it, area),
            WidgetKind::Meter(it) => self.meter(widget.span, it, area),
            WidgetKind::Sparkline(it) => self.block(it.block, area),
            WidgetKind::Canvas(_, block) => self.block(*block, area),
            WidgetKind::Custom(it) => self.block(it.block, area),
            WidgetKind::Switch(_)
            | WidgetKind::Pages(_)
            | WidgetKind::Cycle(_)
            | WidgetKind::Form(_) => {
                widget.children().into_iter().for_each(|child| self.place_apart(child, area));
                area
            }
            WidgetKind::Control(Control::Button(text, _)) => self
                .label(&Line { text: *text, width: Extent::default(), align: Align::Left }, area),
            WidgetKind::Edit(editor) | WidgetKind::Control(Control::Edit(editor)) => {
                self.field(*editor, area)
            }
            WidgetKind::Menu(menu) => self.menu(menu, area),
            WidgetKind::Caption(text) => self.caption(*text, area),
            WidgetKind::Question(it) => self.question(it, area),
            WidgetKind::Guard(it) => self.guard(it, area),
        };
        self.layout.areas.insert(widget.id, own);
    }

    /// The same, for one of several that take turns in `area`.
    fn place_apart(&mut self, widget: &Widget, area: Area) {
        let slack = self.slack;
        self.place(widget, area);
        self.slack = slack;
    }

    /// The part of `area` that one row of `width` takes.
    fn line(&mut self, width: Extent, area: Area) -> Area {
        let cells = width.given.unwrap_or(area.width);
        self.slack *= usize::from(width.given.is_none());
        if cells > area.width {
            let message = format!(
                "a `width` of {cells} does not fit in {}",
                count(area.width.into(), "cell")
            );
            self.refuse(width.span, message, "lower it, or leave it out");
        }
        Area { width: cells, height: 1, ..area }
    }

    /// The part of `area` that `block` takes.
    fn block(&mut self, block: Block, area: Area) -> Area {
        let height = block.height.given.unwrap_or(area.height);
        if height > area.height {
            let message = format!(
                "a `height` of {height} does not fit in {}",
                count(area.height.into(), "row")
            );
            self.refuse(block.height.span, message, "lower it, or give it more rows");
        }
        Area { height, ..self.line(block.width, area) }
    }

    /// The field `name`, if it is given and this display allows it.
    fn within(
        &mut self,
        name: &str,
        extent: Extent,
        range: std::ops::RangeInclusive<u8>,
    ) -> Option<u8> {
        match extent.given? {
            given if range.contains(&given) => Some(given),
            given => self.check(
                extent.span,
                Err(crate::schema::out_of_range(&format!("`{name}`"), given, range)),
            ),
        }
    }
}
