//! Widgets.

mod choosing;
mod firmware;
mod form;
mod text;

use std::ops::RangeInclusive;

use super::Resolver;
use crate::model::{Axis, Block, Extent, Id, Widget, WidgetId, WidgetKind};
use crate::report::{Report, Span};
use crate::schema::{Fields, Read, WIDGETS};
use crate::syntax::Node;

impl Resolver<'_> {
    /// Reads the widget in the field `name`, if there is one.
    pub(super) fn child(&mut self, fields: &Fields<'_>, name: &'static str, axis: Axis) -> Widget {
        fields.read(self, name, |it, node| Some(it.widget(node, axis))).unwrap_or_default()
    }

    pub(super) fn new_widget(&mut self, span: Span, kind: WidgetKind) -> Widget {
        // The first id is left to widgets that are not there.
        self.widgets += 1;
        Widget { id: WidgetId::new(self.widgets), span, kind }
    }

    /// Reads the widget `node`, whose parent lines its children up along `axis`.
    pub(in crate::resolve) fn widget(&mut self, node: &Node, axis: Axis) -> Widget {
        let kind = self.widget_kind(node, axis).unwrap_or_default();
        self.new_widget(node.head(), kind)
    }

    fn widget_kind(&mut self, node: &Node, axis: Axis) -> Option<WidgetKind> {
        let form = self.form(node, &WIDGETS)?;
        if let "Row" | "Column" = form.name {
            let ([children], axis) = (
                self.arguments(node, form)?,
                if form.name == "Row" { Axis::Across } else { Axis::Down },
            );
            return Some(WidgetKind::Stack(
                axis,
                self.each(children, |it, child| Some(it.widget(child, axis)))?,
            ));
        }
        let fields = &self.fields(node, form)?;
        Some(match form.name {
            "Spacer" => WidgetKind::Spacer(axis, self.extent(fields, "width")),
            "Label" => WidgetKind::Label(self.line(fields)?),
            "Ticker" => WidgetKind::Ticker(self.line(fields)?),
            "Marquee" => WidgetKind::Marquee(self.marquee(fields)?),
            "Paragraph" => WidgetKind::Paragraph(self.paragraph(fields)?),
            "BigDigits" => self.big_digits(fields)?,
            "Bar" => WidgetKind::Bar(self.bar(fields)?),
            "Meter" => WidgetKind::Meter(self.meter(fields)?),
            "Sparkline" => WidgetKind::Sparkline(self.sparkline(fields)?),
            "Canvas" => self.canvas(fields)?,
            "Custom" => WidgetKind::Custom(self.custom(fields)?),
            "If" | "Switch" => WidgetKind::Switch(self.cases(fields, axis)?),
            "Pages" => WidgetKind::Pages(self.pages(fields, axis)?),
            "Blink" => WidgetKind::Cycle(self.blink(fields, axis)),
            "Spinner" => WidgetKind::Cycle(self.spinner(fields)?),
            "Edit" | "Button" => self.control(fields)?,
            "Form" => WidgetKind::Form(self.form_widget(fields, axis)?),
            "Menu" if self.site.is_in_form => {
                let help = "give the form `Edit`s and `Button`s, or `Open` a screen with the menu";
                return self.fail(
                    fields.head,
                    "a `Form` cannot hold a `Menu`: both take the same keys",
                    help,
                );
            }
            "Menu" => WidgetKind::Menu(self.menu(fields)?),
            other => unreachable!("the schema's widget `{other}` has no reader"),
        })
    }

    /// The width or the height in the field `name`, or its default.
    pub(super) fn extent(&mut self, fields: &Fields<'_>, name: &'static str) -> Extent {
        Extent {
            given: fields.given(self, name).or_else(|| fields.default_whole(name)),
            span: fields.span(name),
        }
    }

    /// The same, where the display's size narrows the schema's range.
    pub(super) fn extent_within(
        &mut self,
        fields: &Fields<'_>,
        name: &'static str,
        range: RangeInclusive<u8>,
    ) -> Extent {
        Extent {
            given: fields.read(self, name, |it, node| it.whole(node, range)),
            span: fields.span(name),
        }
    }

    pub(super) fn block(&mut self, fields: &Fields<'_>) -> Block {
        Block { width: self.extent(fields, "width"), height: self.extent(fields, "height") }
    }
}
