//! The items of a menu.

use dotpanel_frame::Area;
use dotpanel_widgets::action::Actions;
use dotpanel_widgets::menu;
use dotpanel_widgets::state::{ListVar, RowCache};

use crate::actions::Origin;
use crate::built::{Built, build};
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::editors::Editable;
use crate::syntax::{Fields, Node};
use crate::template::{self, BuiltPrint, Template};
use crate::{Kind, Variable};

/// The column of the focus mark.
const MARK: usize = 1;
/// The least space between a label and its value.
const GAP: usize = 1;
/// The most items in one page, so that a position can name each.
const MAX_ITEMS: usize = 30_000;

/// The items of one level.
pub(super) struct Page<'a>(Vec<Item<'a>>);

struct Item<'a> {
    /// `None` for a list, and for a label that is wrong.
    label: Option<Template>,
    visible: Option<Condition>,
    role: Role<'a>,
}

enum Role<'a> {
    Button(Built<Actions<'a>>),
    Edit(Box<Editable<'a>>),
    Submenu(Page<'a>),
    Each { list: Box<Variable>, max: u16, run: Built<Actions<'a>> },
}

type Reader = for<'a> fn(&mut Compiler<'a>, &Fields<'_>) -> Option<Role<'a>>;

const EDIT_FIELDS: &[&str] = &[
    "label",
    "var",
    "visible",
    "commit",
    "timeout_ms",
    "on_timeout",
    "accelerate",
    "digits",
    "steps",
    "characters",
    "width",
    "full_screen",
    "run",
];

const ITEMS: &[(&str, (&[&str], Reader))] = &[
    ("Button", (&["label", "run", "visible"], button)),
    ("Edit", (EDIT_FIELDS, edit)),
    ("Submenu", (&["label", "items", "visible"], submenu)),
    ("Each", (&["list", "run", "visible"], each)),
];

fn button<'a>(compiler: &mut Compiler<'a>, fields: &Fields<'_>) -> Option<Role<'a>> {
    fields
        .required(compiler, "run", |compiler, node| compiler.actions(node, Origin::Single))
        .map(Role::Button)
}

fn edit<'a>(compiler: &mut Compiler<'a>, fields: &Fields<'_>) -> Option<Role<'a>> {
    compiler.refuse_editor_in_overlay(fields.head);
    compiler.editable(fields).map(Box::new).map(Role::Edit)
}

fn submenu<'a>(compiler: &mut Compiler<'a>, fields: &Fields<'_>) -> Option<Role<'a>> {
    fields.required(compiler, "items", Page::read).map(Role::Submenu)
}

fn each<'a>(compiler: &mut Compiler<'a>, fields: &Fields<'_>) -> Option<Role<'a>> {
    let list = fields.required(compiler, "list", Compiler::variable_at);
    compiler.stage.list = list.as_ref().map(|list| ListVar(list.slot));
    let run =
        fields.required(compiler, "run", |compiler, node| compiler.actions(node, Origin::ListRow));
    compiler.stage.list = None;
    let list = list?;
    let Kind::List { max } = list.kind else {
        return compiler.check(fields.span("list"), Err(list.is_not("a `List`")));
    };
    Some(Role::Each { list: list.into(), max, run: run? })
}

impl<'a> Page<'a> {
    pub fn read(compiler: &mut Compiler<'a>, node: &Node) -> Option<Page<'a>> {
        let nodes = compiler.list(node)?;
        if nodes.len() > MAX_ITEMS {
            return compiler.fail(
                node.span,
                "this menu has too many items",
                format!("use at most {MAX_ITEMS}, or a `List`"),
            );
        }
        Some(Page(nodes.iter().filter_map(|node| Item::read(compiler, node)).collect()))
    }

    pub fn least_width(&self) -> usize {
        self.0.iter().map(Item::least_width).max().unwrap_or(MARK)
    }

    pub fn levels(&self) -> u16 {
        1 + self.0.iter().filter_map(Item::page).map(Page::levels).max().unwrap_or(0)
    }

    pub fn build(&self, compiler: &mut Compiler<'a>, area: Area) -> Built<menu::Page<'a>> {
        let arena = compiler.arena;
        build!(menu::Page(Built::slice(
            arena,
            self.0.iter().map(|item| item.build(compiler, area))
        )))
    }
}

impl<'a> Item<'a> {
    fn read(compiler: &mut Compiler<'a>, node: &Node) -> Option<Item<'a>> {
        let (known, read) = compiler.pick(node, "menu item", ITEMS)?;
        let fields = compiler.fields(node, &node.name()?.text, known)?;
        let label = known
            .contains(&"label")
            .then(|| fields.required(compiler, "label", Compiler::template))
            .flatten();
        let visible = fields.optional(compiler, "visible", Compiler::condition);
        // An item with one fault stays, as a button that does nothing, so that its label is checked too.
        let idle = Role::Button(build!(action::Actions(Built::slice(compiler.arena, []))));
        Some(Item { label, visible, role: read(compiler, &fields).unwrap_or(idle) })
    }

    fn page(&self) -> Option<&Page<'a>> {
        match &self.role {
            Role::Submenu(page) => Some(page),
            _ => None,
        }
    }

    /// The cells of its row that are not for the label.
    fn reserved(&self) -> usize {
        match &self.role {
            Role::Edit(editable) => MARK + GAP + editable.value.widest(),
            _ => MARK,
        }
    }

    fn least_width(&self) -> usize {
        let own = self.reserved() + self.label.as_ref().map_or(1, Template::least);
        own.max(self.page().map_or(0, Page::least_width))
    }

    fn label(&self, compiler: &mut Compiler<'a>, area: Area) -> BuiltPrint<'a> {
        let Some(label) = &self.label else {
            return build!(in compiler.arena, template::Sequence { parts: Built::slice(compiler.arena, []) });
        };
        let (width, reserved) = (usize::from(area.width), self.reserved());
        let room = width.saturating_sub(reserved);
        let Role::Edit(editable) = &self.role else {
            label.check_fit(compiler, room, "shorten it; the first column is for the mark");
            return label.build(compiler, room);
        };
        let value = editable.value.widest();
        editable.value.offer_room(compiler, width.saturating_sub(MARK + GAP + label.least()));
        let cure = format!(
            "of the {width} cells, the mark takes 1, a blank 1 and the widest value {value}; shorten the label or the value"
        );
        if reserved > width {
            compiler.error(
                editable.value.span,
                crate::Problem::new("this value is too wide for its menu", cure),
            );
        } else {
            label.check_fit(compiler, room, &cure);
        }
        let built = label.build(compiler, room);
        if label.widest() > room { template::clipped(compiler, built, room) } else { built }
    }

    fn build(&self, compiler: &mut Compiler<'a>, area: Area) -> Built<&'a dyn menu::Item> {
        let arena = compiler.arena;
        let item: Built<&dyn menu::Item> = match &self.role {
            Role::Button(run) => {
                build!(in arena, menu::Button { label: self.label(compiler, area), run: run.clone() })
            }
            Role::Edit(editable) => {
                build!(in arena, menu::Edit { label: self.label(compiler, area), editor: editable.build(compiler) })
            }
            Role::Submenu(page) => {
                build!(in arena, menu::Submenu { label: self.label(compiler, area), page: page.build(compiler, area) })
            }
            Role::Each { list, max, run } => {
                // Only what can be seen of a row is kept.
                let width =
                    if compiler.is_translated() { compiler.size.columns } else { area.width };
                let (rows, max) = (
                    area.height.next_power_of_two(),
                    (*max).min(u16::from(width.saturating_sub(1))),
                );
                let slot = compiler.memory.take(RowCache::words(rows, max));
                let cache = RowCache {
                    list: ListVar(compiler.watch(list.slot)),
                    id: list.id,
                    slot,
                    rows,
                    max,
                };
                compiler.caches.push(cache);
                compiler.repertoire.run_time_text = true;
                build!(in arena, menu::Each { cache: cache, run: run.clone() })
            }
        };
        match &self.visible {
            Some(visible) => {
                build!(in arena, menu::Guarded { visible: visible.build(compiler), item: item })
            }
            None => item,
        }
    }
}
