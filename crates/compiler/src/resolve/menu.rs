//! Menus and their items.

use dotpanel_runtime::Key;
use dotpanel_runtime::condition::Relation;

use super::Resolver;
use super::actions::Origin;
use super::editor::Setting;
use crate::limits::MAX_ITEMS;
use crate::model::{
    Actions, Check, Comparison, Condition, Id, Item, ItemId, ItemKind, Kind, Menu, MenuStyle,
    Operand, Scroll, Source, Submenu,
};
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
        let [scroll_marks, scroll_bar, adjusts] =
            ["scroll_marks", "scroll_bar", "adjust"].map(|it| fields.flag(self, it));
        if scroll_marks && scroll_bar {
            let message = "the last column has room for `scroll_marks` or `scroll_bar`, not both";
            self.refuse(fields.span("scroll_bar"), message, "remove one of the two");
        }
        if adjusts && style == MenuStyle::Ring {
            self.refuse(
                fields.span("adjust"),
                "in a ring, `Left` and `Right` turn the page",
                "remove `adjust`",
            );
        }
        Some(Menu {
            wrap: fields.read(self, "wrap", Self::boolean).unwrap_or(one_way),
            scroll_marks,
            scroll_bar,
            adjusts,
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
        if form.name == "Each" {
            return self.each_item(&fields);
        }
        Some(self.item_of(&fields, |it| it.item_kind(&fields, owner)))
    }

    /// Reads an item that is in no menu.
    pub(super) fn lone_item(&mut self, node: &Node) {
        self.item(node, Owner { style: MenuStyle::Rows, titled: false });
    }

    /// The item with `fields`, of which `kind` reads those that only its form has.
    pub(super) fn item_of(
        &mut self,
        fields: &Fields<'_>,
        kind: impl FnOnce(&mut Self) -> Option<ItemKind>,
    ) -> Item {
        let (form, label) = (fields.form, self.template_in(fields, "label"));
        // That of an `Edit` is its editor's.
        let value = if form.name == "Edit" { None } else { self.template_in(fields, "value") };
        let shown =
            if form.name == "Show" { fields.read(self, "var", Self::value_of) } else { None };
        self.items += 1;
        Item {
            id: ItemId::new(self.items - 1),
            name: fields.written("list").or(fields.written("label")).unwrap_or_default().to_owned(),
            label,
            value: value.or(shown),
            checked: fields.read(self, "checked", |it, node| it.check_mark(node, fields)),
            guard: fields.read(self, "guard", Self::guard_at),
            visible: fields.read(self, "visible", Self::condition),
            enabled: fields.read(self, "enabled", Self::condition),
            // An item with one fault stays, as a button that does nothing, so that its label is checked too.
            kind: kind(self).unwrap_or(ItemKind::Button(Actions::default())),
        }
    }

    fn check_mark(&mut self, node: &Node, fields: &Fields<'_>) -> Option<Check> {
        if fields.has("value") {
            return self.fail(
                node.span,
                "this item has both `checked` and `value`",
                "remove one of the two",
            );
        }
        Some(match self.condition(node)? {
            Condition::Compare(Comparison { var, relation, other: Operand::Constant(value) }) => {
                Check { var, relation, value }
            }
            other => {
                let (name, term) =
                    (&self.text(node)?.text, self.affordable(other.term(&self.model), node.span)?);
                let var = self.undeclared(name, node.span, Kind::Bool, Source::Computed(term))?;
                Check { var, relation: Relation::DIFFERENT, value: 0 }
            }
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
                let timeout_ms = self.duration(fields, "timeout_ms");
                let [enter, leave] =
                    ["enter", "leave"].map(|it| self.actions_in(fields, it, Origin::Single));
                Some(ItemKind::Submenu(Submenu {
                    items: self.items(fields, owner)?,
                    title,
                    timeout_ms,
                    enter,
                    leave,
                }))
            }
            "Heading" if owner.style != MenuStyle::Rows => self.fail(
                fields.head,
                "a menu of one item at a time would never show this heading",
                "use `Show`",
            ),
            "Heading" => Some(ItemKind::Heading),
            _ => Some(ItemKind::Button(self.actions_in(fields, "run", Origin::Single))),
        }
    }
}
