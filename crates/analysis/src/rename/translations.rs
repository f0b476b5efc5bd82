//! Keeping translations whose `msgid` or `msgctxt` holds the name.

use std::collections::{BTreeMap, HashMap, HashSet};

use dotpanel_compiler::Span;
use dotpanel_compiler::tree::{PoEntry, placeholder_names, po_entries, po_quote};

use super::Renaming;
use crate::document::Document;
use crate::facts::Text;
use crate::{Analysis, Edit};

/// A `msgctxt` and a `msgid`.
type Key<'t> = (Option<&'t str>, &'t str);
/// A text before and after.
type Pair<'t> = (&'t Text, &'t Text);

impl Renaming<'_> {
    /// The edits after which each text of `after` finds the translation that it had.
    pub(super) fn translations(&self, after: &Analysis) -> Vec<Edit> {
        let facts = &self.analysis.facts;
        let mut uses: HashMap<&str, Vec<Pair<'_>>> = HashMap::new();
        let mut contexts = HashMap::new();
        for pair in facts.texts.iter().zip(&after.facts.texts).filter(|it| it.0.context.is_some()) {
            uses.entry(&pair.0.id).or_default().push(pair);
            contexts.insert(pair.0.context.as_deref(), pair.1.context.as_deref());
        }
        let files =
            self.analysis.documents.iter().filter(|it| facts.translations.contains(&it.path));
        files.flat_map(|document| edits_in(document, &uses, &contexts)).collect()
    }
}

fn key(entry: &PoEntry) -> Key<'_> {
    (entry.context.as_ref().map(|it| it.text.as_str()), &entry.id.text)
}

fn edits_in(
    document: &Document,
    uses: &HashMap<&str, Vec<Pair<'_>>>,
    contexts: &HashMap<Option<&str>, Option<&str>>,
) -> Vec<Edit> {
    let (entries, mut edits) = (po_entries(document.text()), Vec::new());
    let keys = HashSet::<Key<'_>>::from_iter(entries.iter().map(key));
    for entry in &entries {
        let own @ (context, id) = key(entry);
        let served = uses.get(id).into_iter().flatten();
        let served =
            served.filter(|(old, _)| context.is_none() || old.context.as_deref() == context);
        let mut wanted: BTreeMap<Key<'_>, Pair<'_>> = served
            .map(|&(old, new)| ((context.and(new.context.as_deref()), new.id.as_str()), (old, new)))
            .collect();
        // The names of days and months have a variable for their context, and stand in no panel.
        if let (Some(old), Some(&Some(new))) = (&entry.context, contexts.get(&context))
            && wanted.is_empty()
            && old.text != new
        {
            edits.push(document.edit(old.span, &po_quote(new)));
        }
        // An entry that also serves a text which stays is copied.
        let mut is_needed = wanted.remove(&own).is_some();
        // An option that takes a word which has a translation shows that.
        wanted.retain(|key, (old, _)| !(old.is_option && keys.contains(key)));
        for ((context, id), pair) in wanted {
            let text = renamed(&entry.text.text, pair);
            if std::mem::replace(&mut is_needed, true) {
                let flag = if entry.is_fuzzy { "#, fuzzy\n" } else { "" };
                let context =
                    context.map_or(String::new(), |it| format!("msgctxt {}\n", po_quote(it)));
                let copy = format!(
                    "\n\n{flag}{context}msgid {}\nmsgstr {}",
                    po_quote(id),
                    po_quote(&text)
                );
                let rest = &document.text()[entry.text.span.end..];
                let end = entry.text.span.end + rest.find('\n').unwrap_or(rest.len());
                edits.push(document.insert(end, &copy));
                continue;
            }
            let strings = [(&entry.id, id), (&entry.text, &text)].into_iter();
            let changed = strings
                .chain(entry.context.as_ref().zip(context))
                .filter(|(old, new)| old.text != *new);
            edits.extend(changed.map(|(old, new)| document.edit(old.span, &po_quote(new))));
        }
    }
    edits
}

/// `translation`, with the placeholders of the new text for those of the old.
fn renamed(translation: &str, (old, new): Pair<'_>) -> String {
    let mut text = translation.to_owned();
    for name in placeholder_names(translation).into_iter().rev() {
        if let Some((_, new)) =
            old.placeholders.iter().zip(&new.placeholders).find(|it| it.0 == name)
        {
            let Span { start, end } = Span::of(name, translation);
            text.replace_range(start..end, new);
        }
    }
    text
}
