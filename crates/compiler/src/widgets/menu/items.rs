//! Reading the items of a menu.

use dotpanel_widgets::action::Actions;
use dotpanel_widgets::state::ListVar;

use super::Style;
use crate::actions::Origin;
use crate::built::Built;
use crate::compiler::Compiler;
use crate::condition::Condition;
use crate::editors::Editable;
use crate::syntax::{Fields, Node};
use crate::template::Template;
use crate::{Kind, Variable};

/// The most items in one page, so that a position can name each.
const MAX_ITEMS: usize = 30_000;

/// The items of one level.
pub(super) struct Page<'a>(pub Vec<Item<'a>>);

pub(super) struct Item<'a> {
    /// What tools call it: its label as written, or else its list.
    pub name: String,
    /// `None` for a list, and for a label that is wrong.
    pub label: Option<Template>,
    /// What shows at the right, in an item that is no editor.
    pub value: Option<Template>,
    pub visible: Option<Condition>,
    pub enabled: Option<Condition>,
    /// The screen that asks for its PIN, and the ticket that the right PIN brings.
    pub guard: Option<(u16, u16)>,
    pub role: Role<'a>,
}

pub(super) enum Role<'a> {
    /// With the event, if to raise one is all that it does.
    Button(Built<Actions<'a>>, Option<u16>),
    Edit(Box<Editable<'a>>),
    Submenu {
        page: Page<'a>,
        title: Option<Template>,
    },
    Each {
        list: Box<Variable>,
        max: u16,
        fixed: u8,
        run: Built<Actions<'a>>,
    },
}

type Reader = for<'a> fn(&mut Compiler<'a>, &Fields<'_>, Style) -> Option<Role<'a>>;

const EDIT_FIELDS: &[&str] = &[
    "label",
    "var",
    "visible",
    "enabled",
    "guard",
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
    ("Button", (&["label", "run", "value", "visible", "enabled", "guard"], button)),
    ("Edit", (EDIT_FIELDS, edit)),
    ("Show", (&["label", "var", "value", "visible"], show)),
    ("Submenu", (&["label", "items", "title", "value", "visible", "enabled", "guard"], submenu)),
    ("Each", (&["list", "run", "fixed", "visible", "enabled"], each)),
];

fn button<'a>(compiler: &mut Compiler<'a>, fields: &Fields<'_>, _: Style) -> Option<Role<'a>> {
    fields.required(compiler, "run", |compiler, node| {
        Some(Role::Button(compiler.actions(node, Origin::Single)?, compiler.sole_event(node)))
    })
}

fn edit<'a>(compiler: &mut Compiler<'a>, fields: &Fields<'_>, style: Style) -> Option<Role<'a>> {
    compiler.refuse_editor_in_overlay(fields.head);
    let mut editable = compiler.editable(fields, style == Style::Ring)?;
    if style == Style::Ring {
        editable.save_on_leave(fields);
        if let Some(guard) = fields.get("guard") {
            return compiler.fail(
                guard.span,
                "a ring's settings are always open to change",
                "put it in a `Submenu` with the `guard`",
            );
        }
    }
    Some(Role::Edit(editable.into()))
}

fn show<'a>(compiler: &mut Compiler<'a>, fields: &Fields<'_>, _: Style) -> Option<Role<'a>> {
    if let (Some(_), Some(value)) = (fields.get("var"), fields.get("value")) {
        return compiler.fail(
            value.span,
            "this item has both `var` and `value`",
            "remove one of the two",
        );
    }
    Some(Role::Button(compiler.action_list([]), None))
}

fn submenu<'a>(compiler: &mut Compiler<'a>, fields: &Fields<'_>, style: Style) -> Option<Role<'a>> {
    let title = fields.optional(compiler, "title", Compiler::template);
    compiler.lints.routes.submenus += 1;
    let page =
        fields.required(compiler, "items", |compiler, node| Page::read(compiler, node, style));
    compiler.lints.routes.submenus -= 1;
    Some(Role::Submenu { page: page?, title })
}

fn each<'a>(compiler: &mut Compiler<'a>, fields: &Fields<'_>, _: Style) -> Option<Role<'a>> {
    let list = fields.required(compiler, "list", Compiler::variable_at);
    let outer =
        std::mem::replace(&mut compiler.stage.list, list.as_ref().map(|list| ListVar(list.slot)));
    let run =
        fields.required(compiler, "run", |compiler, node| compiler.actions(node, Origin::ListRow));
    compiler.stage.list = outer;
    let fixed = fields.optional(compiler, "fixed", |compiler, node| {
        compiler.whole(node, 0..=compiler.size.columns / 2)
    });
    let list = list?;
    let Kind::List { max } = list.kind else {
        return compiler.check(fields.span("list"), Err(list.is_not("a `List`")));
    };
    Some(Role::Each { list: list.into(), max, fixed: fixed.unwrap_or(0), run: run? })
}

/// The value and the unit of the variable that `node` names.
fn value_of(compiler: &mut Compiler<'_>, node: &Node) -> Option<Template> {
    let variable = compiler.variable_at(node)?;
    if matches!(variable.kind, Kind::List { .. }) {
        return compiler.check(node.span, Err(variable.is_not("a variable with a single value")));
    }
    Some(Template::value_of(compiler, &variable, node.span))
}

impl<'a> Page<'a> {
    pub fn read(compiler: &mut Compiler<'a>, node: &Node, style: Style) -> Option<Page<'a>> {
        let nodes = compiler.list(node)?;
        if nodes.len() > MAX_ITEMS {
            return compiler.fail(
                node.span,
                "this menu has too many items",
                format!("use at most {MAX_ITEMS}, or a `List`"),
            );
        }
        Some(Page(nodes.iter().filter_map(|node| Item::read(compiler, node, style)).collect()))
    }

    pub fn levels(&self) -> u16 {
        1 + self.0.iter().filter_map(Item::page).map(Page::levels).max().unwrap_or(0)
    }
}

impl<'a> Item<'a> {
    fn read(compiler: &mut Compiler<'a>, node: &Node, style: Style) -> Option<Item<'a>> {
        let (known, read) = compiler.pick(node, "menu item", ITEMS)?;
        let name = &node.name()?.text;
        let fields = compiler.fields(node, name, known)?;
        let label = known
            .contains(&"label")
            .then(|| fields.required(compiler, "label", Compiler::template));
        let value = fields.optional(compiler, "value", Compiler::template);
        let var = (name == "Show").then(|| fields.optional(compiler, "var", value_of));
        let guard = fields.optional(compiler, "guard", Compiler::guard_at);
        Some(Item {
            name: fields.written("label").or(fields.written("list")).unwrap_or_default().to_owned(),
            label: label.flatten(),
            value: value.or(var.flatten()),
            visible: fields.optional(compiler, "visible", Compiler::condition),
            enabled: fields.optional(compiler, "enabled", Compiler::condition),
            guard: guard.map(|screen| (screen, compiler.stage.ticket())),
            // An item with one fault stays, as a button that does nothing, so that its label is checked too.
            role: read(compiler, &fields, style)
                .unwrap_or_else(|| Role::Button(compiler.action_list([]), None)),
        })
    }

    pub fn page(&self) -> Option<&Page<'a>> {
        match &self.role {
            Role::Submenu { page, .. } => Some(page),
            _ => None,
        }
    }
}
