//! Menus.

use dotpanel_runtime::condition::Relation;

use super::{
    Actions, Condition, Duration, EditorId, Extent, ItemId, RecordsId, ScreenId, Spanned,
    TemplateId, VarId,
};
use crate::report::Span;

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
    /// Whether it shows how far down the focus is, instead.
    pub scroll_bar: bool,
    /// Whether `Left` and `Right` change the setting that has the focus.
    pub adjusts: bool,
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
    /// Where the name of its form stands.
    pub span: Span,
    /// What tools call it: its label as written, or else its list.
    pub name: String,
    /// Its label. A list has none.
    pub label: Option<TemplateId>,
    /// What shows at the right, in an item that is no editor.
    pub value: Option<TemplateId>,
    /// When a mark shows there instead.
    pub checked: Option<Check>,
    /// When it is there.
    pub visible: Option<Condition>,
    /// When it works.
    pub enabled: Option<Condition>,
    /// The screen that asks for its PIN.
    pub guard: Option<Spanned<ScreenId>>,
    /// What it is.
    pub kind: ItemKind,
}

/// A variable against a constant.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "they are the parts of a comparison")]
pub struct Check {
    pub var: VarId,
    pub relation: Relation,
    pub value: i32,
}

/// What an item is.
#[derive(Debug)]
#[allow(missing_docs, reason = "the variants say what their fields are")]
pub enum ItemKind {
    /// Runs actions, of which a `Show` has none.
    Button(Actions),
    /// Edits a variable.
    Edit(EditorId),
    /// Opens another level.
    Submenu(Submenu),
    /// Never has the focus.
    Heading,
    /// A row for each record. All of the item's texts and conditions are for the record at hand.
    EachRecord { records: RecordsId, run: Actions },
    /// A row for each row of a list, whose first `fixed` cells do not scroll.
    Each { list: VarId, fixed: Extent, run: Actions },
}

/// A level within a menu.
#[derive(Debug)]
pub struct Submenu {
    /// Its items.
    pub items: Vec<Item>,
    /// Its title, if that is not its item's label.
    pub title: Option<TemplateId>,
    /// The time without input after which it closes.
    pub timeout_ms: Option<Duration>,
    /// What runs when it comes to show.
    pub enter: Actions,
    /// What runs when it closes, or its screen ceases to show.
    pub leave: Actions,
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
    pub checked: Spanned<char>,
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

    /// Whether its last column is taken.
    pub fn has_margin(&self) -> bool {
        self.scroll_marks || self.scroll_bar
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
        matches!(self.kind, ItemKind::Submenu(_))
    }

    /// The items of that level.
    pub fn items(&self) -> &[Item] {
        if let ItemKind::Submenu(it) = &self.kind { &it.items } else { &[] }
    }

    /// The title of that level.
    pub fn title(&self) -> Option<TemplateId> {
        if let ItemKind::Submenu(it) = &self.kind { it.title.or(self.label) } else { None }
    }

    /// The mark of the `theme` that it can show at the right.
    pub fn mark(&self, theme: &Theme) -> Option<Spanned<char>> {
        let has_arrow = theme.submenu.value != ' ' && self.is_submenu() && self.value.is_none();
        self.checked.map(|_| theme.checked).or(has_arrow.then_some(theme.submenu))
    }
}
