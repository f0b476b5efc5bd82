//! Keeping what devices have saved under the old name.

use std::collections::BTreeSet;

use dotpanel_compiler::tree::{Data, Node};
use dotpanel_compiler::{NameKind, Named};

use super::Renaming;
use crate::Edit;
use crate::editing::{append, escaped};
use crate::names::{Spot, full_name};
use crate::typed::{Typed, field_of, text_of};

impl Renaming<'_> {
    /// The edits that note the old name in each declaration that is saved.
    pub(super) fn former_names(&self) -> Result<Vec<Edit>, String> {
        let saved = self.names.iter().filter(|it| self.is_saved(it));
        let places = saved.filter_map(|it| {
            Some((self.analysis.declaration(it)?.value?, it.kind == NameKind::Option))
        });
        let edits = BTreeSet::from_iter(places).into_iter().map(|(spot, is_option)| {
            self.former_name(spot, is_option).ok_or_else(|| {
                let at = self.analysis.line_of(spot);
                format!(
                    "it is saved, and its old names at {at} are not written out; rename it by hand"
                )
            })
        });
        edits.collect()
    }

    fn is_saved(&self, named: &Named) -> bool {
        let mut saved = self.analysis.facts.variables.values().filter(|it| it.is_saved);
        match named.kind {
            NameKind::Variable | NameKind::Field => saved.any(|it| it.name == full_name(named)),
            NameKind::Records => saved.any(|it| it.records.as_ref() == Some(&named.name)),
            NameKind::Option => saved.any(|it| it.name == named.owner),
            _ => false,
        }
    }

    fn former_name(&self, (file, span): Spot, is_option: bool) -> Option<Edit> {
        let document = &self.analysis.documents[file];
        let path = Typed::root(document.root(), self.analysis.components()).path_to(span.start);
        let form = path.last()?.node;
        let [old, new] = [self.old, self.new].map(|it| format!("\"{}\"", escaped(it)));
        let (field, entry, whole) = match is_option {
            true => ("renamed_options", format!("{old}: {new}"), format!("{{{old}: {new}}}")),
            false => ("renamed_from", old.clone(), format!("[{old}]")),
        };
        let Some(known) = field_of(form, field) else {
            return Some(append(document, form, &format!("{field}: {whole}")));
        };
        // When it gets an earlier name back, the two change places.
        let is_new = |it: &&Node| text_of(it) == Some(self.new);
        let earlier = match &known.data {
            Data::List(names) => names.iter().find(is_new),
            Data::Map(entries) => {
                let own = entries.iter().filter(|(_, option)| text_of(option) == Some(self.old));
                own.map(|(key, _)| key).find(is_new)
            }
            _ => return (known.word() == "None").then(|| document.edit(known.span, &whole)),
        };
        Some(
            earlier
                .map_or_else(|| append(document, known, &entry), |it| document.edit(it.span, &old)),
        )
    }
}
