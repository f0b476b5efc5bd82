//! The named fields of a call, read as the schema says.

use super::{DefaultValue, Field, Form, Read, Type, UI};
use crate::report::Span;
use crate::syntax::{Data, Name, Node, Quoted};

/// Fields that have been checked against the names that their form knows. A wrong one is reported,
/// and counts as left out.
pub(crate) struct Fields<'n> {
    pub form: &'static Form,
    /// The form's name in the source.
    pub head: Span,
    pub(super) given: &'n [(Name, Node)],
    /// Fields that an error has already suggested, which need not be reported missing too.
    pub(super) suggested: Vec<&'static str>,
}

impl<'n> Fields<'n> {
    /// `form` with every field left out.
    pub fn none(form: &'static Form, head: Span) -> Fields<'n> {
        Fields { form, head, given: &[], suggested: Vec::new() }
    }

    /// Those of `node`, which have been checked as `form` before.
    pub fn checked(node: &'n Node, form: &'static Form) -> Fields<'n> {
        let given = if let Data::Call(call) = &node.data { &call.fields[..] } else { &[] };
        Fields { given, ..Fields::none(form, node.head()) }
    }

    /// The field, unless it is left out or `None`.
    pub fn get(&self, name: &str) -> Option<&'n Node> {
        self.form.field(name)?;
        let (_, node) = self.given.iter().find(|(field, _)| field.text == name)?;
        node.name().is_none_or(|word| word.text != "None").then_some(node)
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// The field's place, or else its form's.
    pub fn span(&self, name: &str) -> Span {
        self.get(name).map_or(self.head, |node| node.span)
    }

    /// The field's text, if it is one. Nothing is reported.
    pub fn written(&self, name: &str) -> Option<&'n str> {
        let Data::Text(quoted) = &self.get(name)?.data else { return None };
        Some(&quoted.text)
    }

    /// Reads a field that is there. One that is required and missing is reported.
    pub fn read<R: Read, T>(
        &self,
        reader: &mut R,
        name: &'static str,
        read: impl FnOnce(&mut R, &'n Node) -> Option<T>,
    ) -> Option<T> {
        match self.get(name) {
            Some(node) => reader.as_field(name, node, read),
            None if self.default(name) == DefaultValue::Required => self.lack(reader, name),
            None => None,
        }
    }

    /// Reports that the field is missing.
    pub fn lack<T>(&self, reader: &mut impl Read, name: &str) -> Option<T> {
        if self.suggested.contains(&name) {
            return None;
        }
        let message = format!("`{}` lacks its field `{name}`", self.form.name);
        // A part is read as a panel, whose fields it need not have.
        reader.refuse(self.head, message, format!("add `{name}: ..`")).is_local =
            self.form.name != UI.name;
        None
    }

    /// Reads each entry of a list, and gives them all if none was wrong.
    pub fn each<R: Read, T>(
        &self,
        reader: &mut R,
        name: &'static str,
        read: impl FnMut(&mut R, &'n Node) -> Option<T>,
    ) -> Option<Vec<T>> {
        self.read(reader, name, |reader, node| reader.each(node, read))
    }

    /// A whole number that the panel gives.
    pub fn given<T: TryFrom<u32>>(&self, reader: &mut impl Read, name: &'static str) -> Option<T> {
        self.read(reader, name, |reader, node| reader.typed_whole(node, self.kind(name)?))
    }

    /// A whole number, or its default, or else 0.
    pub fn whole<T: TryFrom<u32> + Default>(
        &self,
        reader: &mut impl Read,
        name: &'static str,
    ) -> T {
        self.given(reader, name).or_else(|| self.default_whole(name)).unwrap_or_default()
    }

    pub fn default_whole<T: TryFrom<u32>>(&self, name: &str) -> Option<T> {
        if let DefaultValue::Whole(default) = self.default(name) {
            default.try_into().ok()
        } else {
            None
        }
    }

    pub fn flag(&self, reader: &mut impl Read, name: &'static str) -> bool {
        self.read(reader, name, Read::boolean)
            .unwrap_or(self.default(name) == DefaultValue::Flag(true))
    }

    /// One of the field's words, or its default, or else nothing.
    pub fn word(&self, reader: &mut impl Read, name: &'static str) -> &'static str {
        let given =
            self.read(reader, name, |reader, node| reader.typed_word(node, self.kind(name)?));
        given.unwrap_or(if let DefaultValue::Word(default) = self.default(name) {
            default
        } else {
            ""
        })
    }

    /// A character, or its default, or else a blank.
    pub fn character(&self, reader: &mut impl Read, name: &'static str) -> char {
        let given = self.read(reader, name, Read::character);
        given.unwrap_or(if let DefaultValue::Character(default) = self.default(name) {
            default
        } else {
            ' '
        })
    }

    /// A text, or its default.
    pub fn text(&self, reader: &mut impl Read, name: &'static str) -> Option<Quoted> {
        self.read(reader, name, Read::text).cloned().or_else(|| self.default_text(name))
    }

    pub fn default_text(&self, name: &str) -> Option<Quoted> {
        let DefaultValue::Text(default) = self.default(name) else { return None };
        Some(Quoted::implied(default, self.head))
    }

    pub fn kind(&self, name: &str) -> Option<Type> {
        self.form.field(name).map(|field| field.kind)
    }

    fn default(&self, name: &str) -> DefaultValue {
        self.form.field(name).map_or(DefaultValue::Absent, |field: &Field| field.default)
    }
}
