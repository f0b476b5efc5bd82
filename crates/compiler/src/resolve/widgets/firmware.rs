//! Widgets that the firmware draws.

use dotpanel_frame::MAX_SLOTS;

use crate::model::{Block, Canvas, Custom, Kind, LiteralUse, Spanned, WidgetKind};
use crate::report::Report;
use crate::resolve::Resolver;
use crate::schema::{Fields, Read};

impl Resolver<'_> {
    pub(super) fn canvas(&mut self, fields: &Fields<'_>) -> Option<WidgetKind> {
        let (name, block) = (self.widget_name(fields), self.block(fields));
        self.check_slots(block, "canvas")?;
        let (name, size) = (name?, block.size()?);
        let Some((id, known)) =
            self.model.canvases.entries().find(|(_, it)| it.name.value == name.value)
        else {
            return Some(WidgetKind::Canvas(
                self.model.canvases.push(Canvas { name, size }),
                block,
            ));
        };
        if known.size != size {
            let (first, message) = (
                known.name.span,
                format!("the canvas `{}` has another size elsewhere", name.value),
            );
            self.refuse(name.span, message, "give both one size, or give this one another name")
                .relate(first, "here");
        }
        Some(WidgetKind::Canvas(id, block))
    }

    pub(super) fn custom(&mut self, fields: &Fields<'_>) -> Option<Custom> {
        let (name, block, shapes) =
            (self.widget_name(fields), self.block(fields), fields.whole(self, "shapes"));
        let values = fields.each(self, "values", |it, node| {
            let var = it.variable_at(node)?;
            match it.model.variables[var].kind {
                Kind::Text { .. } | Kind::List { .. } => {
                    it.unfit(var, node.span, "a `Number`, a `Bool` or a `Choice`")
                }
                _ => Some(var),
            }
        });
        let characters = fields.text(self, "characters")?;
        let (characters, name) = (self.literal(characters, LiteralUse::Custom), name?);
        let id = self.customs.get(&name.value).unwrap_or_else(|| {
            self.customs.add(&name.value, self.model.customs.push(name.clone()))
        });
        Some(Custom { id, block, values: values.unwrap_or_default(), shapes, characters })
    }

    /// Reports a `thing` that has too many cells to give each a shape of its own.
    pub(in crate::resolve) fn check_slots(&mut self, block: Block, thing: &str) -> Option<()> {
        let cells = block.size()?.cells();
        if cells > MAX_SLOTS {
            let message = format!(
                "this {thing} has {cells} cells, but a display has glyphs for only {MAX_SLOTS}"
            );
            return self.fail(block.width.span, message, "lower its `width` or its `height`");
        }
        Some(())
    }

    fn widget_name(&mut self, fields: &Fields<'_>) -> Option<Spanned<String>> {
        Some(Spanned { value: fields.read(self, "name", Self::name)?, span: fields.span("name") })
    }
}
