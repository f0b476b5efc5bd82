//! Menus and their items.

use dotpanel_runtime::Key;

use super::Resolver;
use super::actions::Origin;
use super::editor::Setting;
use crate::limits::MAX_ITEMS;
use crate::model::{Actions, Id, Item, ItemId, ItemKind, Kind, Menu, MenuStyle, Scroll};
use crate::report::Report;
use crate::schema::{Fields, ITEMS, Read, SCROLL};
use crate::syntax::Node;

/// What the items of a menu need to know of it.
#[derive(Clone, Copy)]
struct Owner {
    style: MenuStyle,
    titled: bool,
}

impl Resolver<'_> {
    pub(super) fn menu(&mut self, fields: &Fields<'_>) -> Option<Menu> {
        let style = match fields.word(self, "style") {
            "Pages" => MenuStyle::Pages,
            "Ring" => MenuStyle::Ring,
            _ => MenuStyle::Rows,
        };
        let title = self.template_in(fields, "title");
        let items = self.items(fields, Owner { style, titled: fields.has("title") });
        // Without `Left`, the only way back in a ring is round it.
        let one_way = style == MenuStyle::Ring && !self.model.controls.spares(Key::Left, Key::Back);
        Some(Menu {
            wrap: fields.read(self, "wrap", Self::boolean).unwrap_or(one_way),
            scroll_marks: fields.flag(self, "scroll_marks"),
            scroll: fields.read(self, "marquee", Self::label_scroll),
            items: items?,
            title,
            style,
        })
    }

    /// Reads `true`, `false` or a `Scroll`.
    fn label_scroll(&mut self, node: &Node) -> Option<Scroll> {
        let fields = match node.word() {
            "false" => return None,
            "true" => Fields::none(&SCROLL, node.span),
            _ => self.fields(node, &SCROLL)?,
        };
        Some(Scroll {
            pause_ms: fields.whole(self, "pause_ms"),
            step_ms: fields.whole(self, "step_ms"),
        })
    }

    fn items(&mut self, fields: &Fields<'_>, owner: Owner) -> Option<Vec<Item>> {
        let nodes = fields.read(self, "items", Self::list)?;
        if nodes.len() > MAX_ITEMS {
            let help = format!("use at most {MAX_ITEMS}, or a `List`");
            return self.fail(fields.span("items"), "this menu has too many items", help);
        }
        Some(nodes.iter().filter_map(|node| self.item(node, owner)).collect())
    }

    fn item(&mut self, node: &Node, owner: Owner) -> Option<Item> {
        let form = self.form(node, &ITEMS)?;
        let fields = self.fields(node, form)?;
        let (label, value) =
            (self.template_in(&fields, "label"), self.template_in(&fields, "value"));
        let shown =
            if form.name == "Show" { fields.read(self, "var", Self::value_of) } else { None };
        self.items += 1;
        Some(Item {
            id: ItemId::new(self.items - 1),
            name: fields.written("label").or(fields.written("list")).unwrap_or_default().to_owned(),
            label,
            value: value.or(shown),
            guard: fields.read(self, "guard", Self::guard_at),
            visible: fields.read(self, "visible", Self::condition),
            enabled: fields.read(self, "enabled", Self::condition),
            // An item with one fault stays, as a button that does nothing, so that its label is checked too.
            kind: self.item_kind(&fields, owner).unwrap_or(ItemKind::Button(Actions::default())),
        })
    }

    fn item_kind(&mut self, fields: &Fields<'_>, owner: Owner) -> Option<ItemKind> {
        match fields.form.name {
            "Edit" if owner.style == MenuStyle::Ring => {
                let editor = self.editor(fields, Setting::Ring)?;
                if fields.has("guard") {
                    let message = "a ring's settings are always open to change";
                    return self.fail(
                        fields.span("guard"),
                        message,
                        "put it in a `Submenu` with the `guard`",
                    );
                }
                Some(ItemKind::Edit(editor))
            }
            "Edit" => self.editor(fields, Setting::Row).map(ItemKind::Edit),
            "Show" if fields.has("var") && fields.has("value") => self.fail(
                fields.span("value"),
                "this item has both `var` and `value`",
                "remove one of the two",
            ),
            "Submenu" => {
                let title = self.template_in(fields, "title");
                if title.is_some() && !owner.titled {
                    self.refuse(
                        fields.span("title"),
                        "this menu has no row for titles",
                        "give the `Menu` a `title` too",
                    );
                }
                Some(ItemKind::Submenu { items: self.items(fields, owner)?, title })
            }
            "Each" => self.each_row(fields),
            _ => Some(ItemKind::Button(self.actions_in(fields, "run", Origin::Single))),
        }
    }

    fn each_row(&mut self, fields: &Fields<'_>) -> Option<ItemKind> {
        let list = fields.read(self, "list", |it, node| {
            let list = it.variable_at(node)?;
            if let Kind::List { .. } = it.model.variables[list].kind {
                Some(list)
            } else {
                it.unfit(list, node.span, "a `List`")
            }
        });
        let run = self.actions_in(fields, "run", list.map_or(Origin::Single, Origin::Row));
        let fixed = self.extent_within(fields, "fixed", 0..=self.largest_size().columns / 2);
        Some(ItemKind::Each { list: list?, fixed, run })
    }
}
