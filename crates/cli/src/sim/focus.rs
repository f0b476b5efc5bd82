//! Finding the marked item again in an edited panel.
//!
//! The way there is made of steps, so that a recording still leads to the same place.

use std::collections::HashSet;

use dotpanel_compiler::{Part, Role};
use dotpanel_widgets::engine::{Key, probe};
use dotpanel_widgets::menu::probe::{Memory, depth, marked};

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
pub fn restore(old: &mut Machine, new: &mut Machine, mut take: impl FnMut(&mut Machine, &str)) {
    let (screen, Some(before)) = (old.screen(), focus(old)) else { return };
    let Some(wanted) = counterparts(old, new, &before.marks) else { return };
    let is_bound = |key| new.bindings().contains(&key);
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

fn focus(machine: &mut Machine) -> Option<Focus> {
    let (memory, _) = menu(machine)?;
    Some(machine.act(|context| {
        Focus {
            marks: (0..=depth(context.state, memory))
                .map(|level| marked(context.state, memory, level))
                .collect(),
            editing: probe::editor(context).is_some(),
            captured: probe::is_captured(context),
        }
    }))
}

/// The menu of the current screen, unless it has several.
fn menu(machine: &Machine) -> Option<(Memory, &Part)> {
    let role = Role::Screen(machine.screen_index());
    let mut parts = Vec::from_iter(machine.panel().atlas.iter().find(|it| it.role == role));
    let mut menus = Vec::new();
    while let Some(part) = parts.pop() {
        match part.role {
            Role::Menu(memory) => menus.push((memory, part)),
            _ => parts.extend(&part.parts),
        }
    }
    menus.pop().filter(|_| menus.is_empty())
}

/// The marks in `new` of the items with the labels that `marks` lead through in `old`.
fn counterparts(old: &Machine, new: &Machine, marks: &[Mark]) -> Option<Vec<Mark>> {
    let (mut old_page, mut new_page) = (menu(old)?.1, menu(new)?.1);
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
