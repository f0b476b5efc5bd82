//! How long each translation may be, for the translator.

use std::collections::HashMap;
use std::hash::Hash;

use super::Arranger;
use crate::gettext::ANY_LENGTH;
use crate::model::VarId;
use crate::passes::wording::{Lookup, Part, Text};
use crate::report::Span;

#[derive(Default)]
pub(crate) struct Rooms {
    /// The least room that was found for the text at each place.
    texts: HashMap<Span, usize>,
    /// The fewest cells that were found to spare beside each variable.
    spares: HashMap<VarId, usize>,
}

fn lower<K: Eq + Hash>(least: &mut HashMap<K, usize>, key: K, cells: usize) {
    least.entry(key).and_modify(|known| *known = cells.min(*known)).or_insert(cells);
}

impl Rooms {
    /// The cells that a translation of `lookup` may take, if that is known.
    pub fn of(&self, lookup: &Lookup) -> Option<usize> {
        let original = &lookup.message.original;
        match lookup.var.filter(|_| lookup.is_name) {
            // The names in one list are equally long before they are translated.
            Some(var) => Some(original.text.len() + self.spares.get(&var)?),
            None => self.texts.get(&original.span).copied(),
        }
    }

    /// Takes the lesser of its own and of `other`, which are for another display.
    pub fn narrow(&mut self, other: Rooms) {
        other.texts.into_iter().for_each(|(text, cells)| lower(&mut self.texts, text, cells));
        other.spares.into_iter().for_each(|(var, cells)| lower(&mut self.spares, var, cells));
    }
}

impl Arranger<'_> {
    /// Notes how long the words of `text` may be, if it can have `room` cells.
    pub(super) fn offer_room(&mut self, text: &Text, room: usize) {
        if self.wording.language != 0 {
            return;
        }
        let (spare, rooms) =
            ((room + self.slack).saturating_sub(text.least()), &mut self.layout.rooms);
        let literal: usize = text
            .parts
            .iter()
            .filter(|part| matches!(part, Part::Literal(_)))
            .map(Part::widest)
            .sum();
        lower(&mut rooms.texts, text.words, literal + spare);
        for var in text.variables() {
            let labels = &self.wording.words[var].labels;
            let longest = labels.iter().map(|label| label.text.chars().count()).max().unwrap_or(0);
            labels.iter().for_each(|label| lower(&mut rooms.texts, label.span, longest + spare));
            lower(&mut rooms.spares, var, spare);
        }
        for part in &text.parts {
            let Part::Value { var, .. } = *part else { continue };
            let special = &self.wording.words[var].special;
            special
                .iter()
                .for_each(|(_, word)| lower(&mut rooms.texts, word.span, part.widest() + spare));
        }
    }

    /// Notes that `text` scrolls or turns pages.
    pub(super) fn offer_any_room(&mut self, text: &Text) {
        self.offer_room(text, 2 * ANY_LENGTH);
    }
}
