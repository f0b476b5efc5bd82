//! `persist`, and the keys that variables and options have in storage.

use std::collections::HashMap;

use crc::{CRC_32_ISO_HDLC, Crc};
use dotpanel_runtime::formula::Column;
use dotpanel_runtime::setting::MAX_TEXT;

use super::Resolver;
use crate::limits::MAX_KEYS;
use crate::model::{Kind, Saved, SavedAs, Spanned, Variable};
use crate::report::{Report, Role, Span};
use crate::schema::{Fields, Read};
use crate::syntax::Node;

const CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// The keys that are taken, each with its name and place.
#[derive(Default)]
pub(super) struct Keys(HashMap<u32, (String, Span)>);

impl Keys {
    /// The key for `name`. If it is taken, that is reported.
    fn claim(&mut self, report: &mut impl Report, name: &str, span: Span) -> u32 {
        // The store has a use of its own for the top bit.
        let key = CRC.checksum(name.as_bytes()) & u32::MAX >> 1;
        if let Some((other, first)) = self.0.insert(key, (name.to_owned(), span)) {
            let (message, help) = match other == name {
                true => (
                    format!("two things would be loaded from what was saved as `{name}`"),
                    "use a name once, and never give an old name to something else",
                ),
                false => (
                    format!(
                        "`{name}` and `{other}` would be saved under the same key, {key:#010x}"
                    ),
                    "rename the one that no shipped product has saved yet",
                ),
            };
            report.refuse(span, message, help).relate(first, "the other");
        }
        key
    }
}

/// What an array of records says of how its fields are saved.
pub(super) struct Owner {
    pub count: u16,
    pub persists: bool,
    /// Its name, and then its earlier ones.
    pub names: Vec<String>,
}

impl Resolver<'_> {
    /// How `variable` is saved, if its `fields` say that it is.
    pub(super) fn saved(
        &mut self,
        variable: &Variable,
        fields: &Fields<'_>,
        keys: &mut Keys,
    ) -> Option<Saved> {
        self.persists(&variable.name, fields, false).then_some(())?;
        let key = keys.claim(self, &variable.name, variable.span);
        let former_keys = self
            .former_names(fields)
            .iter()
            .map(|it| keys.claim(self, &it.value, it.span))
            .collect();
        self.saved_as(vec![SavedAs { key, former_keys }], variable, fields)
    }

    /// That of the array `name`, whose count is yet to be filled in.
    pub(super) fn records_owner(&mut self, name: &str, fields: &Fields<'_>) -> Owner {
        let former = self.former_names(fields).into_iter().map(|it| it.value);
        let names = [name.to_owned()].into_iter().chain(former).collect();
        Owner { count: 0, persists: fields.flag(self, "persist"), names }
    }

    /// How the field `variable` is saved, which has a name of its `own`. Each chunk of records has
    /// the key of a name like `packs.cells[32]`, with the index of its first.
    pub(super) fn saved_field(
        &mut self,
        variable: &Variable,
        (own, fields): (&str, &Fields<'_>),
        owner: &Owner,
        keys: &mut Keys,
    ) -> Option<Saved> {
        self.persists(&variable.name, fields, owner.persists).then_some(())?;
        let mut own_names = self.former_names(fields);
        own_names.insert(0, Spanned { value: own.to_owned(), span: variable.span });
        let len = Column::chunk_len(matches!(variable.kind, Kind::Text { .. }));
        let (mut all, errors) = (Vec::new(), self.errors());
        for first in (0..owner.count).step_by(len.into()) {
            let names =
                owner.names.iter().flat_map(|array| own_names.iter().map(move |own| (array, own)));
            let mut each = Vec::from_iter(names.map(|(array, own)| {
                keys.claim(self, &format!("{array}.{}[{first}]", own.value), own.span)
            }));
            all.push(SavedAs { key: each.remove(0), former_keys: each });
            if keys.0.len() > MAX_KEYS {
                let help = "save fewer records or fields";
                return self.fail(
                    variable.span,
                    format!("this makes more than {MAX_KEYS} keys in storage"),
                    help,
                );
            }
            (self.errors() == errors).then_some(())?;
        }
        match (&variable.kind, self.model.most_saved_in_field()) {
            (&Kind::Text { max }, most) if max > most => {
                let message = format!("a text in saved records holds at most {most} characters");
                self.fail(
                    fields.span("max"),
                    message,
                    "lower `max`, or give the field `persist: false`",
                )
            }
            _ => self.saved_as(all, variable, fields),
        }
    }

    /// Whether `fields` have the variable `name` saved, where `usual` holds if they do not say.
    fn persists(&mut self, name: &str, fields: &Fields<'_>, usual: bool) -> bool {
        let errors = self.errors();
        let persists = fields.read(self, "persist", Self::boolean).unwrap_or(usual);
        let renames = fields.get("renamed_from").or(fields.get("renamed_options"));
        if let Some(node) =
            renames.filter(|_| !persists && !fields.has("value") && errors == self.errors())
        {
            let message = format!("`{name}` is not saved, so its old names mean nothing");
            self.warn(node.span, message, "add `persist: true`, or remove this");
        }
        persists && !fields.has("value")
    }

    fn former_names(&mut self, fields: &Fields<'_>) -> Vec<Spanned<String>> {
        let name =
            |it: &mut Self, old: &Node| Some(Spanned { value: it.name(old)?, span: old.span });
        fields.each(self, "renamed_from", name).unwrap_or_default()
    }

    fn saved_as(
        &mut self,
        own: Vec<SavedAs>,
        variable: &Variable,
        fields: &Fields<'_>,
    ) -> Option<Saved> {
        match variable.kind {
            Kind::List { .. } => {
                let message = "a `List` cannot be saved: its rows belong to the firmware";
                return self.fail(fields.span("persist"), message, "remove `persist`");
            }
            Kind::Text { max } if max > MAX_TEXT => {
                let message = format!("a text that is saved holds at most {MAX_TEXT} characters");
                return self.fail(fields.span("max"), message, "lower `max`, or remove `persist`");
            }
            _ => {}
        }
        let mut keys = Keys::default();
        let options = variable
            .style
            .options
            .iter()
            .map(|option| keys.claim(self, &option.text, option.span))
            .collect();
        let renames = fields
            .read(self, "renamed_options", |it, node| Some(it.map(node, "option", Self::name)));
        let former_options =
            renames.unwrap_or_default().into_iter().filter_map(|(old, place, new)| {
                self.note_option_at(&variable.kind, new, Role::Succeeds);
                let (key, new) = (keys.claim(self, &old, place.span), self.text(new)?);
                Some((key, self.check(new.span, variable.kind.parse_word(&new.text))? as usize))
            });
        Some(Saved { keys: own, options, former_options: former_options.collect() })
    }
}
