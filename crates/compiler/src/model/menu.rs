//! Menus.

use super::{Actions, Condition, EditorId, Extent, ItemId, ScreenId, Spanned, TemplateId, VarId};

/// A scrolling list of items.
#[derive(Debug)]
pub struct Menu {
    /// The top level.
    pub items: Vec<Item>,
    /// Whether the first item follows the last.
    pub wrap: bool,
    /// The title of the top level. With it, every level has one.
    pub title: Option<TemplateId>,
    /// How the items show.
    pub style: MenuStyle,
    /// Whether the last column shows where there are more items.
    pub scroll_marks: bool,
    /// How long labels scroll, if they do.
    pub scroll: Option<Scroll>,
}

/// How a menu's items show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MenuStyle {
    /// One on each row.
    Rows,
    /// One at a time.
    Pages,
    /// The same, with each setting always open to change.
    Ring,
}

/// The times of a text that scrolls.
#[derive(Clone, Copy, Debug)]
pub struct Scroll {
    /// The rest before it moves.
    pub pause_ms: u32,
    /// The time for one cell.
    pub step_ms: u32,
}

/// An entry of a menu.
#[derive(Debug)]
pub struct Item {
    /// Its id.
    pub id: ItemId,
    /// What tools call it: its label as written, or else its list.
    pub name: String,
    /// Its label. A list has none.
    pub label: Option<TemplateId>,
    /// What shows at the right, in an item that is no editor.
    pub value: Option<TemplateId>,
    /// When it is there.
    pub visible: Option<Condition>,
    /// When it works.
    pub enabled: Option<Condition>,
    /// The screen that asks for its PIN.
    pub guard: Option<Spanned<ScreenId>>,
    /// What it is.
    pub kind: ItemKind,
}

/// What an item is.
#[derive(Debug)]
#[allow(missing_docs, reason = "the variants say what their fields are")]
pub enum ItemKind {
    /// Runs actions, of which a `Show` has none.
    Button(Actions),
    /// Edits a variable.
    Edit(EditorId),
    /// Opens another level, whose title is the item's label unless it has its own.
    Submenu { items: Vec<Item>, title: Option<TemplateId> },
    /// A row for each row of a list, whose first `fixed` cells do not scroll.
    Each { list: VarId, fixed: Extent, run: Actions },
}

/// The marks that menus and dialogs draw. Those that the panel does not give have no place.
#[derive(Debug, Default)]
#[allow(missing_docs, reason = "each is the field of `Theme` with its name")]
pub struct Theme {
    pub focus: Spanned<char>,
    pub edit: Spanned<char>,
    pub disabled: Spanned<char>,
    pub disabled_focus: Spanned<char>,
    pub submenu: Spanned<char>,
    pub up: Spanned<char>,
    pub down: Spanned<char>,
    pub both: Spanned<char>,
}

impl Default for Spanned<char> {
    fn default() -> Self {
        Spanned { value: ' ', span: Default::default() }
    }
}

impl Menu {
    /// Its items on all levels, each with the number of submenus around it.
    pub fn all_items(&self) -> Vec<(usize, &Item)> {
        let mut pending = Vec::from_iter(self.items.iter().rev().map(|item| (0, item)));
        let mut all = Vec::new();
        while let Some((depth, item)) = pending.pop() {
            pending.extend(item.items().iter().rev().map(|inner| (depth + 1, inner)));
            all.push((depth, item));
        }
        all
    }

    /// The most levels that can be open at once.
    pub fn levels(&self) -> usize {
        let within = |(depth, item): (usize, &Item)| depth + usize::from(item.is_submenu());
        1 + self.all_items().into_iter().map(within).max().unwrap_or(0)
    }
}

impl Item {
    /// Whether it opens another level.
    pub fn is_submenu(&self) -> bool {
        matches!(self.kind, ItemKind::Submenu { .. })
    }

    /// The items of that level.
    pub fn items(&self) -> &[Item] {
        if let ItemKind::Submenu { items, .. } = &self.kind { items } else { &[] }
    }

    /// The title of that level.
    pub fn title(&self) -> Option<TemplateId> {
        if let ItemKind::Submenu { title, .. } = self.kind { title.or(self.label) } else { None }
    }

    /// Whether it shows the `theme`'s mark for a submenu.
    pub fn has_arrow(&self, theme: &Theme) -> bool {
        theme.submenu.value != ' ' && self.is_submenu() && self.value.is_none()
    }
}
