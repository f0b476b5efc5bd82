//! Reading and writing a variable that is known only at run time.

use dotpanel_frame::Font;

use crate::memory::{ABSENT, Characters, Date, Memory, Redraw, TextValue, TextVar, Var};
use crate::{Engine, Program};

/// All that it takes to read and write a variable.
#[derive(Clone, Copy)]
pub struct Access {
    /// Its address.
    pub var: Var,
    /// How many values it has.
    pub count: u16,
    /// What those are.
    pub holds: Holds,
}

/// What a variable holds.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "the fields are those of its declaration")]
pub enum Holds {
    /// One word.
    Word { min: i32, max: i32, optional: bool, is_date: bool, is_computed: bool },
    /// A text.
    Text { max: u16 },
    /// The rows of a list.
    Rows,
}

impl<P: Program> Engine<P> {
    /// The word of a variable in the record `index`, if it has one.
    pub fn word_of(&self, Access { var, count, holds }: Access, index: u16) -> Option<i32> {
        let Holds::Word { optional, .. } = holds else { return None };
        Some(self.view().value(var, index))
            .filter(|&it| index < count && !(optional && it == ABSENT))
    }

    /// Sets that, and returns whether it is a word that the variable can have.
    pub fn set_word_of(&mut self, access: Access, index: u16, word: Option<i32>) -> bool {
        let Holds::Word { min, max, optional, is_date, is_computed: false } = access.holds else {
            return false;
        };
        let fits = word
            .map_or(optional, |it| (min..=max).contains(&it) && (!is_date || Date::is_word(it)));
        let is_taken = fits && index < access.count;
        if is_taken {
            self.store_word(access.var, index, word.unwrap_or(ABSENT));
        }
        is_taken
    }

    fn store_word(&mut self, var: Var, index: u16, word: i32) {
        let program = self.bare();
        match program.column(var) {
            Some(_) => program.set_field(self.memory_mut(), var, index, word),
            None => var.assign(program.0.format(), self.memory_mut(), word, Redraw::ALL),
        }
    }

    /// The text of a variable in the record `index`, if it has one.
    pub fn text_of<'e>(
        &'e self,
        access: Access,
        index: u16,
        font: &'e Font<'e>,
    ) -> Option<TextValue<'e>> {
        let has_one = matches!(access.holds, Holds::Text { .. }) && index < access.count;
        has_one.then(|| self.view().text_value(access.var, index, font))
    }

    /// Sets that to the start of `text`, and returns whether it has one.
    pub fn set_text_of(
        &mut self,
        Access { var, count, holds }: Access,
        index: u16,
        text: impl Characters,
    ) -> bool {
        let (Holds::Text { max }, true, program) = (holds, index < count, self.bare()) else {
            return false;
        };
        match program.column(var) {
            Some(_) => program.set_text_field(self.memory_mut(), var, max, index, text),
            None => text.push_to(&mut TextVar(var.0).writer(
                max,
                self.memory_mut(),
                &program.0.font(),
                Redraw::ALL,
            )),
        }
        true
    }
}
