//! The language as data: each form's fields, with their types, defaults and meanings.
//!
//! It decides which fields are known, required and in range, and what is suggested for a slip. The
//! manual's tables are checked against it.

mod actions;
mod fields;
mod menus;
mod noting;
mod panel;
mod read;
mod screens;
mod variables;
mod widgets;
mod words;

use std::fmt;

pub use actions::ACTIONS;
pub(crate) use fields::Fields;
pub use menus::{FIELD, ITEMS, SCROLL};
pub use panel::{COMPONENT, CONTROLS, FIRMWARE, GESTURES, GLYPH, KEYS, PART, REPEAT, THEME, UI};
pub(crate) use read::{Read, Reader, out_of_range};
pub use screens::{ANSWER, GUARD, LIGHT, OVERLAYS, SCREEN, SLEEP};
pub use variables::{UNIT, VARIABLES};
pub use widgets::{CASE, PAGE, PEAK, WIDGETS};
pub(crate) use words::takes_word;

/// Something that is written `Name(..)`.
pub struct Form {
    /// Its name.
    pub name: &'static str,
    /// What it is, in one line.
    pub doc: &'static str,
    /// What stands in its brackets.
    pub contents: Contents,
}

/// What stands in the brackets of a [`Form`].
pub enum Contents {
    /// Named fields, in groups that several forms may share.
    Fields(&'static [&'static [Field]]),
    /// Values without names, and an example of the whole.
    Arguments(&'static [Type], &'static str),
}

/// Forms that can stand in the same place.
pub struct Family {
    /// What messages call one.
    pub noun: &'static str,
    /// The forms.
    pub forms: &'static [&'static Form],
}

/// A named field.
#[derive(Clone, Copy)]
pub struct Field {
    /// Its name.
    pub name: &'static str,
    /// What it takes.
    pub kind: Type,
    /// What holds if it is left out.
    pub default: DefaultValue,
    /// What it means, in one line.
    pub doc: &'static str,
}

/// What a field takes.
#[derive(Clone, Copy)]
pub enum Type {
    /// `true` or `false`.
    Flag,
    /// A whole number from the first to the second.
    Whole(u32, u32),
    /// A number in display units.
    Number,
    /// One character.
    Character,
    /// A string.
    Text,
    /// A string that names something new.
    Name,
    /// A string with placeholders.
    Template,
    /// A string that is true or false.
    Condition,
    /// A string that gives a value.
    Expression,
    /// The name of a variable.
    Variable,
    /// The name of a screen or an overlay.
    Screen,
    /// What messages call a word without quotes, and the choices for it.
    Word(&'static str, &'static [&'static str]),
    /// This form.
    Form(&'static Form),
    /// Any of these forms. It is a function, since forms hold each other.
    Family(fn() -> &'static Family),
    /// A list.
    List(&'static Type),
    /// A map.
    Map(&'static Type, &'static Type),
    /// Values in round brackets.
    Tuple(&'static [Type]),
    /// Any one of these.
    Either(&'static [Type]),
}

/// What holds for a field that is left out.
#[derive(Clone, Copy, PartialEq)]
pub enum DefaultValue {
    /// It cannot be.
    Required,
    /// Nothing, or something that depends on other fields.
    Absent,
    /// This truth.
    Flag(bool),
    /// This number.
    Whole(u32),
    /// This character.
    Character(char),
    /// This string.
    Text(&'static str),
    /// This word.
    Word(&'static str),
}

/// The longest time in a panel: a day, which keeps sums of times well within 32 bits.
pub(crate) const MAX_MS: u32 = 86_400_000;
/// A time in milliseconds.
pub(crate) const TIME: Type = Type::Whole(1, MAX_MS);
const TIME_OR_ZERO: Type = Type::Whole(0, MAX_MS);
/// A time without input, which the user may set.
const TIMEOUT: Type = Type::Either(&[TIME, Type::Expression]);
const BYTE: Type = Type::Whole(0, u8::MAX as u32);
const WIDGET: Type = Type::Family(|| &WIDGETS);
const ACTION_LIST: Type = Type::List(&Type::Family(|| &ACTIONS));
const KEY: Type = Type::Word("key", KEYS);

const fn form(name: &'static str, doc: &'static str, groups: &'static [&'static [Field]]) -> Form {
    Form { name, doc, contents: Contents::Fields(groups) }
}

const fn call(
    name: &'static str,
    doc: &'static str,
    values: &'static [Type],
    example: &'static str,
) -> Form {
    Form { name, doc, contents: Contents::Arguments(values, example) }
}

const fn field(name: &'static str, kind: Type, doc: &'static str) -> Field {
    Field { name, kind, default: DefaultValue::Absent, doc }
}

const fn flag(name: &'static str, default: bool, doc: &'static str) -> Field {
    field(name, Type::Flag, doc).or(DefaultValue::Flag(default))
}

impl Field {
    const fn or(self, default: DefaultValue) -> Field {
        Field { default, ..self }
    }

    const fn required(self) -> Field {
        self.or(DefaultValue::Required)
    }
}

impl Form {
    /// Its named fields.
    pub fn fields(&self) -> impl Iterator<Item = &'static Field> + Clone + use<> {
        let groups = if let Contents::Fields(groups) = self.contents { groups } else { &[] };
        groups.iter().copied().flatten()
    }

    /// The field called `name`.
    pub fn field(&self, name: &str) -> Option<&'static Field> {
        self.fields().find(|field| field.name == name)
    }
}

impl Family {
    /// The form called `name`.
    pub fn form(&self, name: &str) -> Option<&'static Form> {
        self.forms.iter().copied().find(|form| form.name == name)
    }
}

/// As a panel would write it.
impl fmt::Display for DefaultValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DefaultValue::Required => f.write_str("required"),
            DefaultValue::Absent => f.write_str("None"),
            DefaultValue::Flag(flag) => flag.fmt(f),
            DefaultValue::Whole(number) => number.fmt(f),
            DefaultValue::Character(character) => write!(f, "{character:?}"),
            DefaultValue::Text(text) => write!(f, "{text:?}"),
            DefaultValue::Word(word) => f.write_str(word),
        }
    }
}
