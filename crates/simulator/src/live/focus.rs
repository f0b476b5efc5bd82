//! Finding the marked item again in an edited panel.
//!
//! The way there is made of steps, so that a recording still leads to the same place.

use std::collections::HashSet;

use dotpanel_compiler::outline::{Part, Role, outline};
use dotpanel_runtime::Key;
use dotpanel_runtime::menu::MenuState;

use super::machine::Machine;

/// The keys and the steps that may move a menu's mark up and down. A ring has only the last.
const MOVES: [[(Key, &str); 2]; 3] = [
    [(Key::Up, "press up"), (Key::Down, "press down")],
    [(Key::Anticlockwise, "turn -1"), (Key::Clockwise, "turn 1")],
    [(Key::Left, "press left"), (Key::Right, "press right")],
];

/// The index of an item on its page, and the row within it.
type Mark = (usize, u16);

/// Where the user is in a menu.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Focus {
    /// One for each level that is open.
    marks: Vec<Mark>,
    editing: bool,
    /// Whether an editor or an overlay takes the keys.
    captured: bool,
}

/// Has `take` carry out the steps that mark in `new` the item that is marked in `old`.
pub fn restore(old: &Machine, new: &mut Machine, mut take: impl FnMut(&mut Machine, &str)) {
    let (screen, Some(before)) = (old.screen(), focus(old)) else { return };
    let Some(wanted) = counterparts(old, new, &before.marks) else { return };
    let is_bound = |key| binds(new, key);
    let free: Vec<_> = MOVES.iter().filter(|pair| !pair.iter().any(|it| is_bound(it.0))).collect();
    let can_select = !is_bound(Key::Select);
    let mut moved = false;
    for [(_, up), (_, down)] in free {
        let mut seen = HashSet::new();
        while let Some(now) = focus(new).filter(|now| seen.insert(now.clone())) {
            let alike = now.marks.iter().zip(&wanted).take_while(|(is, should)| is == should);
            let (level, arrived) = (alike.count(), now.marks == wanted);
            let step = match (now.marks.get(level), wanted.get(level)) {
                _ if new.screen() != screen => return,
                _ if arrived && moved && before.editing && !now.editing && can_select => {
                    return take(new, "press select");
                }
                _ if arrived => return,
                _ if now.editing || now.captured || now.marks.len() > level + 1 => "press back",
                (Some(is), Some(should)) => [up, down][usize::from(is < should)],
                (Some(_), None) => "press back",
                (None, _) if can_select => "press select",
                (None, _) => return,
            };
            take(new, step);
            moved = true;
        }
    }
}

/// Whether the current screen has a binding of `key`.
fn binds(machine: &Machine, key: Key) -> bool {
    let screens = &*machine.panel().model.screens;
    let keys = &screens[machine.inspect(|engine| engine.screen())].keys;
    keys.iter().any(|binding| binding.gesture.plain_key() == Some(key))
}

fn focus(machine: &Machine) -> Option<Focus> {
    let (state, _) = menu(machine)?;
    Some(machine.inspect(|engine| {
        Focus {
            marks: (0..=state.open_submenus(engine))
                .map(|depth| state.marked(engine, depth.into()))
                .collect(),
            editing: engine.editing().is_open(),
            captured: engine.is_captured(),
        }
    }))
}

/// The menu of the current screen, unless it has several.
fn menu(machine: &Machine) -> Option<(MenuState, Part)> {
    let (panel, screen) = (machine.panel(), machine.inspect(|engine| engine.screen()));
    let mut parts = Vec::from_iter(outline(&panel.model).get(screen).cloned());
    let mut menus = Vec::new();
    while let Some(part) = parts.pop() {
        match part.role {
            Role::Menu(widget) => menus.push((panel.program.state_of(widget)?, part)),
            _ => parts.extend(part.parts),
        }
    }
    menus.pop().filter(|_| menus.is_empty())
}

/// The marks in `new` of the items with the labels that `marks` lead through in `old`.
fn counterparts(old: &Machine, new: &Machine, marks: &[Mark]) -> Option<Vec<Mark>> {
    let ((_, old_menu), (_, new_menu)) = (menu(old)?, menu(new)?);
    let (mut old_page, mut new_page) = (&old_menu, &new_menu);
    let counterpart = |&(index, row): &Mark| {
        let (item, label, _) = old_page.items().nth(index)?;
        let twins = old_page.items().take(index).filter(|(_, other, _)| *other == label).count();
        let namesakes = new_page.items().enumerate().filter(|(_, (_, other, _))| *other == label);
        let (index, (found, ..)) = namesakes.take(twins + 1).last()?;
        (old_page, new_page) = (item, found);
        Some((index, row))
    };
    marks.iter().map(counterpart).collect()
}
