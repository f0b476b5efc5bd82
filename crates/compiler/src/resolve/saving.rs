//! `persist`, and the keys that variables and options have in storage.

use std::collections::HashMap;

use crc::{CRC_32_ISO_HDLC, Crc};
use dotpanel_runtime::setting::MAX_TEXT;

use super::Resolver;
use crate::model::{Kind, Saved, Variable};
use crate::report::{Report, Span};
use crate::schema::{Fields, Read};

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

impl Resolver<'_> {
    /// How `variable` is saved, if its `fields` say that it is.
    pub(super) fn saved(
        &mut self,
        variable: &Variable,
        fields: &Fields<'_>,
        keys: &mut Keys,
    ) -> Option<Saved> {
        let errors = self.errors();
        if !fields.flag(self, "persist") {
            let renames = fields.get("renamed_from").or(fields.get("renamed_options"));
            if let Some(node) = renames.filter(|_| errors == self.errors()) {
                let message =
                    format!("`{}` is not saved, so its old names mean nothing", variable.name);
                self.warn(node.span, message, "add `persist: true`, or remove this");
            }
            return None;
        }
        let key = keys.claim(self, &variable.name, variable.span);
        let former_keys = fields.each(self, "renamed_from", |it, old| {
            let name = it.name(old)?;
            Some(keys.claim(it, &name, old.span))
        });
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
                let (key, new) = (keys.claim(self, &old, place.span), self.text(new)?);
                Some((key, self.check(new.span, variable.kind.parse_word(&new.text))? as usize))
            });
        Some(Saved {
            key,
            former_keys: former_keys.unwrap_or_default(),
            options,
            former_options: former_options.collect(),
        })
    }
}
