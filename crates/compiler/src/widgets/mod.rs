//! The widgets of the language. Each is read, says what room it needs, and is then placed.

mod bar;
mod branch;
mod cycle;
mod items;
mod label;
mod marquee;
mod menu;
mod pages;
mod paragraph;
mod samples;
mod stack;
mod switch;

use dotpanel_frame::{Area, Size};
use dotpanel_widgets::widget::{Group, Placed, Widget};

use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::report::count;
use crate::syntax::{Fields, Node};
use crate::{Problem, Span};

/// The direction in which a widget's parent lines up its children.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Axis {
    Across,
    Down,
}

/// A widget that has been read but not yet placed.
pub(crate) trait Element<'a> {
    fn width(&self) -> Need;

    fn height(&self) -> Need {
        Need::exactly(1)
    }

    /// Builds what draws it in `area`, and reports it if that is too small.
    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a>;
}

pub(crate) type Boxed<'a> = Box<dyn Element<'a> + 'a>;
pub(crate) type Placements<'a> = Vec<Built<Placed<'a>>>;
type Reader = for<'a> fn(&mut Compiler<'a>, &Node, Axis) -> Option<Boxed<'a>>;

const WIDGETS: &[(&str, Reader)] = &[
    ("Column", stack::column),
    ("Row", stack::row),
    ("Spacer", stack::spacer),
    ("Label", label::read),
    ("Marquee", marquee::read),
    ("Ticker", marquee::ticker),
    ("Paragraph", paragraph::read),
    ("Bar", bar::read),
    ("If", branch::read),
    ("Switch", switch::read),
    ("Pages", pages::read),
    ("Blink", cycle::blink),
    ("Spinner", cycle::spinner),
    ("Menu", menu::read),
];

/// Takes no room and draws nothing. It also stands in for a widget that could not be read, so
/// that its neighbours are still checked.
pub(crate) struct Nothing;

impl<'a> Element<'a> for Nothing {
    fn width(&self) -> Need {
        Need::default()
    }

    fn height(&self) -> Need {
        Need::default()
    }

    fn place(&self, _: &mut Compiler<'a>, _: Area) -> Placements<'a> {
        Vec::new()
    }
}

/// The `width` field of a widget that is one row high.
#[derive(Clone, Copy)]
struct Width {
    cells: Option<u8>,
    span: Span,
}

impl Width {
    fn read(compiler: &mut Compiler<'_>, fields: &Fields<'_>, least: u8) -> Width {
        let cells = fields.optional(compiler, "width", |compiler, node| {
            compiler.whole(node, least..=Size::MAX.columns)
        });
        Width { cells, span: fields.span("width") }
    }

    /// The part of `area` that the widget takes.
    fn line(self, compiler: &mut Compiler<'_>, area: Area) -> Area {
        let width = self.cells.unwrap_or(area.width);
        compiler.slack *= usize::from(self.cells.is_none());
        if width > area.width {
            let cause = format!(
                "a `width` of {width} does not fit in {}",
                count(area.width.into(), "cell")
            );
            compiler.error(self.span, Problem::new(cause, "lower it, or leave it out"));
        }
        Area { width, height: 1, ..area }
    }
}

/// The `height` field of a widget that can be several rows high.
#[derive(Clone, Copy)]
struct Height {
    rows: Option<u8>,
    span: Span,
}

impl Height {
    fn read(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Height {
        let rows = fields.optional(compiler, "height", |compiler, node| {
            compiler.whole(node, 1..=Size::MAX.rows)
        });
        Height { rows, span: fields.span("height") }
    }

    fn need(self) -> Need {
        Need::given_or_shared(self.rows, 1)
    }

    /// The part of `area` that a widget of this height and of `width` takes.
    fn block(self, compiler: &mut Compiler<'_>, width: Width, area: Area) -> Area {
        let height = self.rows.unwrap_or(area.height);
        if height > area.height {
            let cause = format!(
                "a `height` of {height} does not fit in {}",
                count(area.height.into(), "row")
            );
            compiler.error(self.span, Problem::new(cause, "lower it, or give it more rows"));
        }
        Area { height, ..width.line(compiler, area) }
    }
}

/// The room for whichever of `elements` shows, along one axis.
fn largest<'e, 'a: 'e>(elements: impl Iterator<Item = &'e Boxed<'a>>, axis: Axis) -> Need {
    let need = |element: &Boxed<'a>| match axis {
        Axis::Across => element.width(),
        Axis::Down => element.height(),
    };
    elements.map(need).fold(Need::default(), Need::or)
}

impl<'a> Compiler<'a> {
    /// Reads the widget in the field `name`, if there is one.
    fn child(&mut self, fields: &Fields<'_>, name: &str, axis: Axis) -> Boxed<'a> {
        fields
            .get(name)
            .map_or_else(|| Box::new(Nothing) as Boxed<'a>, |node| self.widget(node, axis))
    }

    /// Reads the widget in the field `show`, which must be there.
    fn shown(&mut self, fields: &Fields<'_>, axis: Axis) -> Boxed<'a> {
        fields.required(self, "show", |_, _| Some(()));
        self.child(fields, "show", axis)
    }

    /// Reads a list that must have an entry.
    fn some<'n, T>(
        &mut self,
        node: &'n Node,
        read: impl FnMut(&mut Self, &'n Node) -> Option<T>,
    ) -> Option<Vec<T>> {
        let entries = self.each(node, read)?;
        if entries.is_empty() {
            return self.fail(node.span, "this list is empty", "give it at least one entry");
        }
        Some(entries)
    }

    /// Reads the widget `node`, whose parent lines its children up along `axis`.
    pub fn widget(&mut self, node: &Node, axis: Axis) -> Boxed<'a> {
        let read = self.pick(node, "widget", WIDGETS);
        read.and_then(|read| read(self, node, axis)).unwrap_or_else(|| Box::new(Nothing))
    }

    /// Places `element` in `area`, as one group.
    pub fn group(&mut self, element: &dyn Element<'a>, area: Area) -> Built<Group<'a>> {
        let slack = self.slack;
        let placements = element.place(self, area);
        self.slack = slack;
        build!(widget::Group(Built::slice(self.arena, placements)))
    }

    /// Puts in `area` the widget that `build` makes, noting the variables that it shows.
    pub fn placed(
        &mut self,
        area: Area,
        build: impl FnOnce(&mut Self) -> Built<&'a dyn Widget>,
    ) -> Placements<'a> {
        let outer = std::mem::take(&mut self.watches);
        let widget = build(self);
        let watches = self.watches;
        self.watches |= outer;
        vec![build!(widget::Placed { widget: widget, area: area, watches: watches })]
    }
}
