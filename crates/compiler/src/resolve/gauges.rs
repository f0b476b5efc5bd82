//! `Bar`, `Meter` and `Sparkline`: numbers as lengths.

use super::Resolver;
use crate::model::{Bar, BarStyle, Fill, Kind, LiteralUse, Meter, Number, Peak, Scale, Sparkline};
use crate::report::Report;
use crate::schema::{Fields, PEAK, Read, Type};
use crate::syntax::Node;

impl Resolver<'_> {
    pub(super) fn bar(&mut self, fields: &Fields<'_>) -> Option<Bar> {
        let scale = fields.read(self, "value", |it, node| it.scale(fields, node));
        let (width, fill) = (self.extent(fields, "width"), self.fill(fields));
        let (scale, range) = scale?;
        let origin = fields.read(self, "origin", |it, node| {
            let origin = it.fixed(node, range.decimals)?;
            it.check(node.span, range.admit(origin))
        });
        let origin = origin.unwrap_or(scale.min);
        if fill.peak.is_some() && origin != scale.min {
            self.refuse(
                fields.span("peak"),
                "a bar that grows both ways has no one peak",
                "remove `peak` or `origin`",
            );
        }
        Some(Bar { scale, width, origin, fill })
    }

    pub(super) fn meter(&mut self, fields: &Fields<'_>) -> Option<Meter> {
        let bands = fields.read(self, "values", |it, node| {
            it.some(node, |it, node| Some(it.scale(fields, node)?.0))
        });
        Some(Meter {
            thickness: fields.whole(self, "thickness"),
            gap: fields.whole(self, "gap"),
            height: self.extent(fields, "height"),
            fill: self.fill(fields),
            bands: bands?,
        })
    }

    pub(super) fn sparkline(&mut self, fields: &Fields<'_>) -> Option<Sparkline> {
        let scale = fields.read(self, "value", |it, node| it.scale(fields, node));
        let (every_ms, style, block) =
            (fields.whole(self, "every_ms"), self.bar_style(fields), self.block(fields));
        if style == BarStyle::Line {
            self.check_slots(block, "line")?;
        }
        block.size()?;
        Some(Sparkline { scale: scale?.0, block, every_ms, style })
    }

    /// The number that `node` names, with its range or that of the fields `min` and `max`.
    fn scale(&mut self, fields: &Fields<'_>, node: &Node) -> Option<(Scale, Number)> {
        let var = self.variable_at(node)?;
        let Kind::Number(own) = self.model.variables[var].kind else {
            return self.unfit(var, node.span, "a `Number`");
        };
        let [min, max] = ["min", "max"]
            .map(|name| fields.read(self, name, |it, node| it.fixed(node, own.decimals)));
        let range = Number { min: min.unwrap_or(own.min), max: max.unwrap_or(own.max), ..own };
        if range.min >= range.max {
            let span = fields.span(if fields.has("min") { "min" } else { "max" });
            return self.fail(
                span,
                format!("a bar cannot run from {}", range.range()),
                "give it a `min` below its `max`",
            );
        }
        Some((Scale { var, min: range.min, max: range.max }, range))
    }

    fn fill(&mut self, fields: &Fields<'_>) -> Fill {
        let peak = fields.read(self, "peak", |it, node| {
            let fields = it.fields(node, &PEAK)?;
            Some(Peak {
                hold_ms: fields.whole(it, "hold_ms"),
                fall_ms: fields.whole(it, "fall_ms"),
            })
        });
        Fill { style: self.bar_style(fields), base: fields.whole(self, "base"), peak }
    }

    fn bar_style(&mut self, fields: &Fields<'_>) -> BarStyle {
        let style = fields.read(self, "style", |it, node| {
            let Type::Family(styles) = fields.kind("style")? else { return None };
            let form = it.form(node, styles())?;
            if form.name == "Steps" {
                let [text] = it.arguments(node, form)?;
                let text = it.text(text)?.clone();
                return Some(BarStyle::Steps(it.literal(text, LiteralUse::Steps)));
            }
            it.arguments(node, form).map(|[]| match form.name {
                "Outlined" => BarStyle::Outlined,
                "Striped" => BarStyle::Striped,
                "Narrow" => BarStyle::Narrow,
                "Line" => BarStyle::Line,
                _ => BarStyle::Solid,
            })
        });
        for name in ["peak", "origin"] {
            if matches!(style, Some(BarStyle::Steps(_))) && fields.has(name) {
                let message = format!("a bar of `Steps` has no characters for `{name}`");
                self.refuse(fields.span(name), message, "remove it, or use another style");
            }
        }
        style.unwrap_or(BarStyle::Solid)
    }
}
