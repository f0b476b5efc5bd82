//! `Row`, `Column` and `Spacer`, which leave nothing behind but their children's areas.

use dotpanel_frame::Area;

use super::{Axis, Boxed, Element, Placements, Width};
use crate::compiler::Compiler;
use crate::layout::{Need, share};
use crate::overflow::Sample;
use crate::report::count;
use crate::syntax::Node;
use crate::{Problem, Span};

struct Stack<'a> {
    axis: Axis,
    span: Span,
    children: Vec<(Boxed<'a>, Span)>,
}

pub(super) fn row<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    read(compiler, node, Axis::Across, "`Row([.., ..])`")
}

pub(super) fn column<'a>(compiler: &mut Compiler<'a>, node: &Node, _: Axis) -> Option<Boxed<'a>> {
    read(compiler, node, Axis::Down, "`Column([.., ..])`")
}

fn read<'a>(
    compiler: &mut Compiler<'a>,
    node: &Node,
    axis: Axis,
    example: &str,
) -> Option<Boxed<'a>> {
    let [children] = compiler.arguments(node, example)?;
    let children = compiler
        .each(children, |compiler, child| Some((compiler.widget(child, axis), child.head())))?;
    Some(Box::new(Stack { axis, span: node.head(), children }))
}

impl Stack<'_> {
    fn needs(&self, axis: Axis) -> impl Iterator<Item = Need> {
        self.children.iter().map(move |(child, _)| match axis {
            Axis::Across => child.width(),
            Axis::Down => child.height(),
        })
    }

    fn need(&self, axis: Axis) -> Need {
        self.needs(axis)
            .fold(Need::default(), if axis == self.axis { Need::then } else { Need::or })
    }

    /// Reports children that fit one by one but not together.
    fn check_fit(&self, compiler: &mut Compiler<'_>, lengths: &[usize], room: usize, row: &Sample) {
        let mut total = 0;
        let Some(first_over) = lengths.iter().position(|length| {
            total += length;
            total > room
        }) else {
            return;
        };
        let needed = lengths.iter().sum();
        let problem = match self.axis {
            Axis::Across => Problem::new(
                format!("this row needs {}, but has room for {room}", count(needed, "cell")),
                "shorten its texts or widths, or move some to another row",
            ),
            Axis::Down => Problem::new(
                format!("this column needs {}, but has room for {room}", count(needed, "row")),
                "remove a row, or use a `Menu`, which scrolls",
            ),
        };
        let error = match self.axis {
            Axis::Across => compiler.overflow(self.span, problem, row, room),
            Axis::Down => compiler.error(self.span, problem),
        };
        if error.related.is_none() {
            error.relate(self.children[first_over].1, "this no longer fits");
        }
    }
}

impl<'a> Element<'a> for Stack<'a> {
    fn width(&self) -> Need {
        self.need(Axis::Across)
    }

    fn height(&self) -> Need {
        self.need(Axis::Down).or(Need::exactly((self.axis == Axis::Across).into()))
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        let room = usize::from(if self.axis == Axis::Across { area.width } else { area.height });
        let mut lengths = share(&self.needs(self.axis).collect::<Vec<_>>(), room);
        // A child that is too long by itself gives the better message.
        let each_fits = lengths.iter().all(|&length| length <= room);
        let (first, mut row) = (compiler.samples.len(), Sample::default());
        lengths.iter_mut().for_each(|length| *length = room.min(*length));
        let mut placements = Vec::new();
        let (mut offset, mut total) = (0u8, 0);
        let most = usize::from(area.width) + compiler.slack;
        let spare = most.saturating_sub(self.width().least);
        for ((child, _), length) in
            self.children.iter().zip(lengths.iter().map(|&length| length as u8))
        {
            // So far past the edge, the error for the whole is all that matters.
            total += usize::from(length);
            if each_fits && total > room + crate::Diagnostic::MOST_SHOWN {
                break;
            }
            // A child that no longer fits is an error, but is still checked within the area.
            offset = offset.min(room as u8 - length);
            let part = match self.axis {
                Axis::Across => {
                    Area { column: area.column.saturating_add(offset), width: length, ..area }
                }
                Axis::Down => Area { row: area.row.saturating_add(offset), height: length, ..area },
            };
            let most = if self.axis == Axis::Across { child.width().least + spare } else { most };
            compiler.slack = most.saturating_sub(part.width.into());
            let placed = child.place(compiler, part);
            if self.axis == Axis::Across {
                let widest = compiler.samples.drain(first..).max_by_key(Sample::width);
                let fill = if widest.is_some() || placed.is_empty() { " " } else { "▒" };
                let widest = widest.unwrap_or_default();
                let rest = fill.repeat(usize::from(length).saturating_sub(widest.width()));
                row = row.then(widest).then(Sample::of(rest));
            }
            placements.extend(placed);
            offset = offset.saturating_add(length);
        }
        if each_fits {
            self.check_fit(compiler, &lengths, room, &row);
        }
        compiler.samples.extend((self.axis == Axis::Across).then_some(row));
        placements
    }
}

struct Spacer {
    axis: Axis,
    width: Width,
}

pub(super) fn spacer<'a>(
    compiler: &mut Compiler<'a>,
    node: &Node,
    axis: Axis,
) -> Option<Boxed<'a>> {
    let fields = compiler.fields(node, "Spacer", &["width"])?;
    Some(Box::new(Spacer { axis, width: Width::read(compiler, &fields, 0) }))
}

impl<'a> Element<'a> for Spacer {
    fn width(&self) -> Need {
        let need = Need::given_or_shared(self.width.cells, 0);
        Need { grows: need.grows && self.axis == Axis::Across, ..need }
    }

    fn height(&self) -> Need {
        Need { grows: self.axis == Axis::Down, ..Need::default() }
    }

    fn place(&self, compiler: &mut Compiler<'a>, area: Area) -> Placements<'a> {
        self.width.line(compiler, area);
        Vec::new()
    }
}
