//! Widgets. Their fields are those that the schema describes, with every default filled in.
#![allow(missing_docs, reason = "the schema documents the fields")]

use std::fmt;

use dotpanel_frame::Size;
use dotpanel_runtime::Key;
use dotpanel_runtime::text::Align;
use dotpanel_runtime::widget::Motion;

use super::{
    Actions, CanvasId, Condition, Control, CustomId, EditorId, Form, LiteralId, Menu, Scroll,
    Spanned, TemplateId, VarId, WidgetId,
};
use crate::report::Span;

/// Something on a screen.
#[derive(Debug, Default)]
pub struct Widget {
    pub id: WidgetId,
    /// Where its form is named.
    pub span: Span,
    pub kind: WidgetKind,
}

/// What a widget is.
#[derive(Debug, Default)]
pub enum WidgetKind {
    /// Takes no room and draws nothing. It also stands in for a widget that could not be read, so
    /// that its neighbours are still checked.
    #[default]
    Nothing,
    /// `Row` and `Column`.
    Stack(Axis, Vec<Widget>),
    /// Empty room, within a stack along this axis.
    Spacer(Axis, Extent),
    Label(Line),
    Ticker(Line),
    Marquee(Marquee),
    Paragraph(Paragraph),
    BigDigits(Line, Extent),
    Bar(Bar),
    Meter(Meter),
    Sparkline(Sparkline),
    Canvas(CanvasId, Block),
    Custom(Custom),
    /// `If` and `Switch`. The last case always holds.
    Switch(Vec<Case>),
    Pages(Pages),
    /// `Blink` and `Spinner`.
    Cycle(Cycle),
    Edit(EditorId),
    Menu(Menu),
    Form(Form),
    /// An `Edit` or a `Button` within a form.
    Control(Control),
    /// The `text` of an overlay.
    Caption(TemplateId),
    /// The body of a `Dialog` or a `Confirm`.
    Question(Question),
    /// The body of a `Guard`.
    Guard(Guard),
}

/// The direction in which a stack lines up its children.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Axis {
    Across,
    Down,
}

/// A number of cells or rows that the panel may leave to the layout.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub given: Option<u8>,
    /// Its place, or else its form's.
    pub span: Span,
}

/// A width and a height.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub width: Extent,
    pub height: Extent,
}

/// A text on one row.
#[derive(Debug)]
pub struct Line {
    pub text: TemplateId,
    pub width: Extent,
    pub align: Align,
}

#[derive(Debug)]
pub struct Marquee {
    pub line: Line,
    pub scroll: Scroll,
    /// Where `step_ms` stands.
    pub step_span: Span,
    pub gap: u8,
    pub motion: Motion,
}

#[derive(Debug)]
pub struct Paragraph {
    pub text: TemplateId,
    pub block: Block,
    pub align: Align,
    pub more: Spanned<char>,
    pub every_ms: Option<u32>,
    pub keys: PageKeys,
}

/// The keys that turn pages.
#[derive(Debug)]
pub struct PageKeys {
    pub next: Vec<Key>,
    pub previous: Vec<Key>,
}

/// A number, and the values at the ends of its bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scale {
    pub var: VarId,
    pub min: i32,
    pub max: i32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BarStyle {
    Solid,
    Outlined,
    Striped,
    Narrow,
    Steps(LiteralId),
    Line,
}

/// What bars and the bands of meters have in common.
#[derive(Debug)]
pub struct Fill {
    pub style: BarStyle,
    pub base: u8,
    pub peak: Option<Peak>,
}

#[derive(Clone, Copy, Debug)]
pub struct Peak {
    pub hold_ms: u32,
    pub fall_ms: u32,
}

#[derive(Debug)]
pub struct Bar {
    pub scale: Scale,
    pub width: Extent,
    pub origin: i32,
    pub fill: Fill,
}

#[derive(Debug)]
pub struct Meter {
    pub bands: Vec<Scale>,
    pub height: Extent,
    pub thickness: u8,
    pub gap: u8,
    pub fill: Fill,
}

#[derive(Debug)]
pub struct Sparkline {
    pub scale: Scale,
    pub block: Block,
    pub every_ms: u32,
    pub style: BarStyle,
}

/// Dots that the firmware draws. Widgets of one name show the same ones.
#[derive(Debug)]
pub struct Canvas {
    pub name: Spanned<String>,
    pub size: Size,
}

#[derive(Debug)]
pub struct Custom {
    pub id: CustomId,
    pub block: Block,
    pub values: Vec<VarId>,
    pub shapes: u8,
    pub characters: LiteralId,
}

/// A widget, and when it may show. With no condition, it always may.
#[derive(Debug)]
pub struct Case {
    pub when: Option<Condition>,
    pub show: Widget,
}

#[derive(Debug)]
pub struct Pages {
    pub pages: Vec<Page>,
    pub wrap: bool,
    pub page: Option<VarId>,
    pub keys: PageKeys,
}

#[derive(Debug)]
pub struct Page {
    pub show: Widget,
    pub visible: Condition,
    pub ms: Option<u32>,
}

#[derive(Debug)]
pub struct Cycle {
    /// The frames of the animation, each with the time at which it ends.
    pub frames: Vec<(Widget, u32)>,
    pub when: Condition,
}

#[derive(Debug)]
pub struct Question {
    pub text: TemplateId,
    pub answers: Vec<Answer>,
    /// Where those stand.
    pub answers_span: Span,
    /// The index of the answer that is marked at first.
    pub default: usize,
    /// That of the one which `Back` gives.
    pub cancel: Option<usize>,
}

#[derive(Debug)]
pub struct Answer {
    pub label: TemplateId,
    pub run: Actions,
}

#[derive(Debug)]
pub struct Guard {
    /// What takes the PIN.
    pub editor: EditorId,
    /// Where `pin` stands.
    pub pin_span: Span,
    pub tries: u8,
    pub lockout_ms: u32,
    /// `text`, `wrong` and `blocked`.
    pub texts: [TemplateId; 3],
    pub run: Actions,
    pub refused: Actions,
}

impl Widget {
    /// The widgets right within it.
    pub fn children(&self) -> Vec<&Widget> {
        match &self.kind {
            WidgetKind::Stack(_, children) => children.iter().collect(),
            WidgetKind::Switch(cases) => cases.iter().map(|case| &case.show).collect(),
            WidgetKind::Pages(it) => it.pages.iter().map(|page| &page.show).collect(),
            WidgetKind::Cycle(it) => it.frames.iter().map(|(show, _)| show).collect(),
            WidgetKind::Form(it) => vec![&it.body],
            WidgetKind::Nothing
            | WidgetKind::Control(_)
            | WidgetKind::Spacer(..)
            | WidgetKind::Label(_)
            | WidgetKind::Ticker(_)
            | WidgetKind::Marquee(_)
            | WidgetKind::Paragraph(_)
            | WidgetKind::BigDigits(..)
            | WidgetKind::Bar(_)
            | WidgetKind::Meter(_)
            | WidgetKind::Sparkline(_)
            | WidgetKind::Canvas(..)
            | WidgetKind::Custom(_)
            | WidgetKind::Edit(_)
            | WidgetKind::Menu(_)
            | WidgetKind::Caption(_)
            | WidgetKind::Question(_)
            | WidgetKind::Guard(_) => Vec::new(),
        }
    }

    /// The variable that holds its focus or its page.
    pub fn place_variable(&self) -> Option<VarId> {
        match &self.kind {
            WidgetKind::Form(it) => it.focus,
            WidgetKind::Pages(it) => it.page,
            _ => None,
        }
    }

    /// It and all within it, in the order of the panel's text.
    pub fn descendants(&self) -> Vec<&Widget> {
        let (mut all, mut pending) = (Vec::new(), vec![self]);
        while let Some(widget) = pending.pop() {
            pending.extend(widget.children().into_iter().rev());
            all.push(widget);
        }
        all
    }

    /// The widgets that draw for it: itself, or for a stack those of its children.
    pub fn members(&self) -> Vec<&Widget> {
        match &self.kind {
            WidgetKind::Nothing | WidgetKind::Spacer(..) => Vec::new(),
            WidgetKind::Stack(_, children) => children.iter().flat_map(Widget::members).collect(),
            _ => vec![self],
        }
    }
}

impl Block {
    /// Its size, if both extents are given.
    pub fn size(self) -> Option<Size> {
        Some(Size::new(self.width.given?, self.height.given?))
    }
}

impl Meter {
    /// The cells across all its bands.
    pub fn width(&self) -> usize {
        self.bands.len() * usize::from(self.thickness + self.gap) - usize::from(self.gap)
    }
}

impl Guard {
    /// The digits of the longest wait, in seconds.
    pub fn wait_digits(&self) -> usize {
        self.lockout_ms.div_ceil(1000).to_string().len()
    }
}

impl fmt::Debug for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.given {
            Some(given) => given.fmt(f),
            None => f.write_str("None"),
        }
    }
}
