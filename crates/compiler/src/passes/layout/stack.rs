//! `Row` and `Column`, which leave nothing behind but their children's areas.

use dotpanel_frame::Area;

use super::constraint::share;
use super::{Arranger, Constraint, Sample};
use crate::model::{Axis, Widget};
use crate::report::{Diagnostic, Problem, Report, count};

impl Arranger<'_> {
    /// What a stack of `children` along `own` needs along `axis`.
    pub(super) fn stack_constraint(
        &self,
        own: Axis,
        children: &[Widget],
        axis: Axis,
    ) -> Constraint {
        let each = children.iter().map(|child| self.constraint(child, axis));
        let all = each.fold(
            Constraint::default(),
            if axis == own { Constraint::then } else { Constraint::or },
        );
        // Even an empty row is a row.
        all.or(Constraint::exactly(((own, axis) == (Axis::Across, Axis::Down)).into()))
    }

    pub(super) fn stack(
        &mut self,
        stack: &Widget,
        axis: Axis,
        children: &[Widget],
        area: Area,
    ) -> Area {
        let across = axis == Axis::Across;
        let room = usize::from(if across { area.width } else { area.height });
        let constraints = Vec::from_iter(children.iter().map(|child| self.constraint(child, axis)));
        let lengths = share(&constraints, room);
        let most = usize::from(area.width) + self.slack;
        let spare = most.saturating_sub(constraints.iter().map(|it| it.least).sum());
        let (mut offset, mut total, mut row) = (0u8, 0, Sample::default());
        // A child that is too long by itself gives the better message.
        let each_fits = lengths.iter().all(|&length| length <= room);
        for ((child, constraint), length) in
            children.iter().zip(constraints).zip(lengths.iter().map(|&it| it.min(room) as u8))
        {
            // So far past the edge, the error for the whole is all that matters.
            total += usize::from(length);
            if each_fits && total > room + Diagnostic::MOST_SHOWN {
                break;
            }
            // A child that no longer fits is an error, but is still checked within the area.
            offset = offset.min(room as u8 - length);
            if across {
                self.slack = (constraint.least + spare).saturating_sub(length.into());
                row = row.then(self.place_in_row(
                    child,
                    Area { column: area.column.saturating_add(offset), width: length, ..area },
                ));
            } else {
                self.slack = most - usize::from(area.width);
                self.place(
                    child,
                    Area { row: area.row.saturating_add(offset), height: length, ..area },
                );
            }
            offset = offset.saturating_add(length);
        }
        if each_fits {
            self.check_stack(stack, &lengths, room, across.then_some(&row));
        }
        self.samples.extend(across.then_some(row));
        area
    }

    /// Places `child`, and gives its cells of the row at its widest.
    fn place_in_row(&mut self, child: &Widget, area: Area) -> Sample {
        let first = self.samples.len();
        self.place(child, area);
        let widest = self.samples.drain(first..).max_by_key(Sample::width);
        let fill = if widest.is_some() || child.members().is_empty() { " " } else { "▒" };
        let widest = widest.unwrap_or_default();
        let rest = fill.repeat(usize::from(area.width).saturating_sub(widest.width()));
        widest.then(Sample::of(rest))
    }

    /// Reports children that fit one by one but not together. A `row` of them has a picture.
    fn check_stack(
        &mut self,
        stack: &Widget,
        lengths: &[usize],
        room: usize,
        row: Option<&Sample>,
    ) {
        let mut ends = lengths.iter().scan(0, |end, length| {
            *end += length;
            Some(*end)
        });
        let (Some(first_over), needed) = (ends.position(|end| end > room), lengths.iter().sum())
        else {
            return;
        };
        let error = match row {
            Some(row) => {
                let message =
                    format!("this row needs {}, but has room for {room}", count(needed, "cell"));
                self.overflow(
                    stack.span,
                    Problem::new(
                        message,
                        "shorten its texts or widths, or move some to another row",
                    ),
                    row,
                    room,
                )
            }
            None => {
                let message =
                    format!("this column needs {}, but has room for {room}", count(needed, "row"));
                self.refuse(stack.span, message, "remove a row, or use a `Menu`, which scrolls")
            }
        };
        if error.related.is_none() {
            error.relate(stack.children()[first_over].span, "this no longer fits");
        }
    }
}
