use dotpanel_frame::{Area, Cell};
use dotpanel_widgets::engine::Key;
use dotpanel_widgets::template::{Align, Print};
use dotpanel_widgets::widget::{self, PageKeys, Placed, Wrap};

use super::cycle::duration;
use super::pages::page_keys;
use super::samples::extreme_states;
use super::{Axis, Boxed, Element, Height, Placements, Width, label};
use crate::atlas::{Role, Turner};
use crate::built::build;
use crate::compiler::Compiler;
use crate::layout::Need;
use crate::proof::Demand;
use crate::report::count;
use crate::syntax::Node;
use crate::template::Template;
use crate::{Problem, Span};

const FIELDS: &[&str] =
    &["text", "width", "height", "align", "more", "every_ms", "next", "previous"];

struct Paragraph {
    text: Template,
    width: Width,
    height: Height,
    align: Align,
    more: (char, Span),
    every_ms: u32,
    keys: PageKeys,
}

impl Compiler<'_> {
    /// Reads the text `node` as a template that may have line breaks.
    pub fn lines(&mut self, node: &Node) -> Option<Template> {
        self.repertoire.line_breaks = true;
        let text = self.template(node);
        self.repertoire.line_breaks = false;
        text
    }
}

pub(super) fn read<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Paragraph", FIELDS)?;
    let text = fields.required(compiler, "text", Compiler::lines);
    let every_ms = duration(compiler, &fields, "every_ms");
    let more = fields.optional(compiler, "more", Compiler::character).unwrap_or('↓');
    Some(Box::new(Paragraph {
        width: Width::read(compiler, &fields, 1),
        height: Height::read(compiler, &fields),
        align: label::alignment(compiler, &fields),
        more: (more, fields.span("more")),
        every_ms: every_ms.unwrap_or(0),
        keys: page_keys(compiler, &fields, every_ms.is_some()),
        text: text?,
    }))
}

impl Paragraph {
    /// The mark for further pages, which is linked only if there can be some.
    fn mark(&self, compiler: &mut Compiler<'_>, text: &dyn Print, area: Area) -> Cell {
        let wrap = Wrap { width: area.width, height: area.height, reserve: 0 };
        let states = extreme_states(compiler);
        let overflows = states.iter().any(|state| wrap.lines(text, state, &mut |_| {}) > 1);
        let turns = self.every_ms != 0 || self.keys.next != 0;
        if overflows && !turns {
            let cause = format!(
                "this text does not fit in {} of {}, and nothing turns its pages",
                count(area.height.into(), "row"),
                count(area.width.into(), "cell"),
            );
            let cure = "shorten it, give it more room, or give it `every_ms` or `next` keys";
            compiler.error(self.text.span, Problem::new(cause, cure));
        }
        let varies = compiler.watches != 0;
        if turns && (overflows || varies) {
            compiler.cell(self.more.0, self.more.1)
        } else {
            Cell::BLANK
        }
    }
}

/// Any page of the constant `text`.
fn pages(text: &dyn Print, area: Area, more: Cell) -> Demand {
    let (wrap, count) = widget::Paragraph::paginate(text, more, &[], area);
    let mut pages = vec![Vec::new(); count.into()];
    wrap.lines(text, &[], &mut |line| {
        let page = &mut pages[usize::from(line.page)];
        line.print(&[], &mut |cell| page.push(cell));
        page.push(Cell::BLANK);
    });
    pages.iter_mut().rev().skip(1).for_each(|page| page.push(more));
    Demand::any(pages.into_iter().map(Demand::Cells))
}

impl<'a> Element<'a> for Paragraph {
    fn width(&self) -> Need {
        Need::given_or_shared(self.width.cells, 1)
    }

    fn height(&self) -> Need {
        self.height.need()
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let area = self.height.block(compiler, self.width, area);
        compiler.placed(area, |compiler| {
            let key = Key::ALL.iter().find(|&&key| self.keys.next & PageKeys::bit(key) != 0);
            let turner = key.map_or(Turner::Time(self.every_ms), |&key| Turner::Key(key));
            compiler.atlas.cast(Role::Text(turner));
            let window = usize::from(area.width) * usize::from(area.height);
            let (text, mut demand) = compiler.apart(|it| self.text.build_moving(it, window, None));
            let more = self.mark(compiler, text.value, area);
            if compiler.watches == 0 {
                demand = pages(text.value, area, more);
            } else {
                compiler.show(Demand::Cells(vec![more]));
            }
            compiler.show(demand);
            let memory = compiler.memory.scratch(widget::Paragraph::WORDS.into());
            // A key must redraw it even if it shows no variable.
            compiler.watch(memory);
            if self.every_ms != 0 {
                compiler.watches |= Placed::TIME;
            }
            build!(in compiler.arena, widget::Paragraph {
                text: text,
                align: self.align,
                more: more,
                every_ms: self.every_ms,
                keys: self.keys,
                memory: memory,
            })
        })
    }
}
