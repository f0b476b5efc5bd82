use dotpanel_frame::{Area, Glyph};
use dotpanel_widgets::Screen;
use dotpanel_widgets::state::Slot;
use dotpanel_widgets::widget::gauge::History;
use dotpanel_widgets::widget::{Placed, Widget};
use quote::quote;

use super::scale;
use super::style::{Direction, Style, UPRIGHT, shapes_of};
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::syntax::Node;
use crate::widgets::cycle::duration;
use crate::widgets::shapes::Shapes;
use crate::widgets::{Axis, Block, Boxed, Element, Placements};

const FIELDS: &[&str] = &["value", "width", "height", "every_ms", "min", "max", "style"];

struct Sparkline {
    history: History,
    block: Block,
    /// `None` for a line.
    bars: Option<Style>,
}

impl From<History> for Built<History> {
    fn from(history: History) -> Self {
        let History { scale, steps, every_ms, len, memory } = history;
        build!(widget::gauge::History {
            scale: scale,
            steps: steps,
            every_ms: every_ms,
            len: len,
            memory: memory
        })
    }
}

pub(crate) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Sparkline", FIELDS)?;
    let scale = fields.required(compiler, "value", |compiler, node| scale(compiler, &fields, node));
    let every_ms = duration(compiler, &fields, "every_ms").unwrap_or(1000);
    let is_line = fields.get("style").and_then(Node::name).is_some_and(|name| name.text == "Line");
    let mut styles = UPRIGHT.to_vec();
    styles.push(("Line", |compiler, node| {
        compiler.arguments::<0>(node, "`Line`").map(|_| Style::Solid)
    }));
    let style = Style::read(compiler, &fields, &styles);
    let block = Block::read(compiler, &fields)?;
    let (len, pitch) = match &style {
        _ if is_line => {
            block.check_slots(compiler, "line")?;
            (block.columns * Glyph::WIDTH as u8, Glyph::HEIGHT)
        }
        Style::Steps(cells, _) => (block.columns, cells.len() - 1),
        _ => (block.columns, Glyph::HEIGHT),
    };
    let steps = block.rows * pitch as u8;
    let history =
        compiler.history(History { scale: scale?.0, steps, every_ms, len, memory: Slot(0) });
    Some(Box::new(Sparkline { history, block, bars: (!is_line).then_some(style) }))
}

impl<'a> Element<'a> for Sparkline {
    fn width(&self) -> Need {
        Need::exactly(self.block.columns.into())
    }

    fn height(&self) -> Need {
        Need::exactly(self.block.rows.into())
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let area = self.block.within(compiler, area);
        compiler.placed(area, |compiler| {
            compiler.watches |= Placed::TIME;
            let Some(style) = &self.bars else {
                compiler.add_shapes(Shapes::any(self.block.cells()));
                return build!(in compiler.arena, widget::gauge::Trace { history: self.history });
            };
            let track = style.track(compiler, area.height, Direction::Up { coarse: false });
            compiler.add_shapes(shapes_of(&track.value, 0, 0, false).times(area.width.into()));
            build!(in compiler.arena, widget::gauge::Sparkline { history: self.history, track: track })
        })
    }
}

impl<'a> Compiler<'a> {
    /// `wanted` with its memory, which equal histories share.
    fn history(&mut self, wanted: History) -> History {
        let same = |other: &&History| History { memory: wanted.memory, ..**other } == wanted;
        if let Some(history) = self.declared.histories.iter().find(same) {
            return *history;
        }
        let memory = self.memory.take(History::words(wanted.len).into());
        *self.declared.histories.push_mut(History { memory, ..wanted })
    }

    /// `screen`, made to keep up the histories of all the panel's sparklines.
    pub fn recording(&mut self, screen: Built<Screen<'a>>) -> Built<Screen<'a>> {
        if self.declared.histories.is_empty() {
            return screen;
        }
        let arena = self.arena;
        let recording: Built<&dyn Widget> = build!(in arena, widget::gauge::Recording {
            histories: Built::slice(arena, self.declared.histories.iter().copied().map(Built::from)),
            body: Built { value: screen.value.body, code: quote!(SCREEN.body) },
        });
        let placed = build!(widget::Placed {
            widget: recording,
            area: self.size.area(),
            watches: Placed::TIME
        });
        let body = build!(widget::Group(Built::slice(arena, [placed])));
        let (screen_code, body_code) = (screen.code, body.code);
        Built {
            value: Screen { body: body.value, ..screen.value },
            code: quote!({
                const SCREEN: rt::Screen<'static> = #screen_code;
                rt::Screen { body: #body_code, ..SCREEN }
            }),
        }
    }
}
