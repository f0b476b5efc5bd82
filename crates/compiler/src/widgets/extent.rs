//! The fields `width` and `height`.

use dotpanel_frame::{Area, MAX_SLOTS, Size};

use crate::compiler::Compiler;
use crate::layout::Need;
use crate::report::count;
use crate::syntax::Fields;
use crate::{Problem, Span};

/// The `width` field of a widget that is one row high.
#[derive(Clone, Copy)]
pub(crate) struct Width {
    pub cells: Option<u8>,
    pub span: Span,
}

impl Width {
    pub fn read(compiler: &mut Compiler<'_>, fields: &Fields<'_>, least: u8) -> Width {
        let cells = fields.optional(compiler, "width", |compiler, node| {
            compiler.whole(node, least..=Size::MAX.columns)
        });
        Width { cells, span: fields.span("width") }
    }

    /// The part of `area` that the widget takes.
    pub fn line(self, compiler: &mut Compiler<'_>, area: Area) -> Area {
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
pub(crate) struct Height {
    pub rows: Option<u8>,
    pub span: Span,
}

impl Height {
    pub fn read(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Height {
        let rows = fields.optional(compiler, "height", |compiler, node| {
            compiler.whole(node, 1..=Size::MAX.rows)
        });
        Height { rows, span: fields.span("height") }
    }

    pub fn need(self) -> Need {
        Need::given_or_shared(self.rows, 1)
    }

    /// The part of `area` that a widget of this height and of `width` takes.
    pub fn block(self, compiler: &mut Compiler<'_>, width: Width, area: Area) -> Area {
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

/// The size of a widget whose memory depends on it, so that it cannot be left to the layout.
#[derive(Clone, Copy)]
pub(crate) struct Block {
    pub columns: u8,
    pub rows: u8,
    width: Width,
    height: Height,
}

impl Block {
    pub fn read(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Option<Block> {
        fields.required(compiler, "width", |_, _| Some(()));
        let (width, mut height) =
            (Width::read(compiler, fields, 1), Height::read(compiler, fields));
        Some(Block { columns: width.cells?, rows: *height.rows.get_or_insert(1), width, height })
    }

    pub fn cells(self) -> usize {
        usize::from(self.columns) * usize::from(self.rows)
    }

    /// The part of `area` that it takes.
    pub fn within(self, compiler: &mut Compiler<'_>, area: Area) -> Area {
        self.height.block(compiler, self.width, area)
    }

    /// Reports a `thing` that has too many cells to give each a shape of its own.
    pub fn check_slots(self, compiler: &mut Compiler<'_>, thing: &str) -> Option<()> {
        if self.cells() <= MAX_SLOTS {
            return Some(());
        }
        let cause = format!(
            "this {thing} has {} cells, but a display has glyphs for only {MAX_SLOTS}",
            self.cells()
        );
        compiler.fail(self.width.span, cause, "lower its `width` or its `height`")
    }
}
