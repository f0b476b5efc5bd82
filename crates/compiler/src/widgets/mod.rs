//! The widgets of the language. Each is read, says what room it needs, and is then placed.

mod big;
mod branch;
mod canvas;
mod custom;
mod cycle;
mod edit;
mod extent;
mod gauge;
mod label;
mod marquee;
mod menu;
mod pages;
mod paragraph;
mod samples;
mod shapes;
mod stack;
mod switch;

use dotpanel_frame::Area;
use dotpanel_widgets::widget::gauge::History;
use dotpanel_widgets::widget::{Bitmap, Group, Placed, Widget};
use extent::{Block, Height, Width};

use crate::Span;
use crate::atlas::Role;
use crate::built::{Built, build};
use crate::compiler::{Compiler, Names};
use crate::layout::Need;
use crate::syntax::{Fields, Node};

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
    ("BigDigits", big::read),
    ("Bar", gauge::bar::read),
    ("Meter", gauge::meter::read),
    ("Sparkline", gauge::sparkline::read),
    ("Canvas", canvas::read),
    ("Custom", custom::read),
    ("If", branch::read),
    ("Switch", switch::read),
    ("Pages", pages::read),
    ("Blink", cycle::blink),
    ("Spinner", cycle::spinner),
    ("Edit", edit::read),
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

/// What the panel's widgets declare, for all its screens.
#[derive(Default)]
pub(crate) struct Declared {
    pub histories: Vec<History>,
    pub canvases: Vec<(String, Span, Bitmap)>,
    pub customs: Names,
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
        self.watched.clear();
        let widget = self.charted(Role::Widget, |compiler| compiler.within(area, build));
        let watches = self.watches;
        self.watches |= outer;
        vec![build!(widget::Placed { widget: widget, area: area, watches: watches })]
    }
}
